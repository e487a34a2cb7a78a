/** A sphere, or with `squash` an ellipsoid, wound to face outward. Its poles lie on y. */
export function sphereMesh({ radius = 1, rings = 24, squash = [1, 1, 1] } = {}) {
  const around = 2 * rings;
  const points = [[0, 1, 0]];
  for (let ring = 1; ring < rings; ring++)
    for (let step = 0; step < around; step++) {
      const [tilt, turn] = [(Math.PI * ring) / rings, (Math.PI * step) / rings];
      points.push([Math.sin(tilt) * Math.sin(turn), Math.cos(tilt), Math.sin(tilt) * Math.cos(turn)]);
    }
  points.push([0, -1, 0]);
  const at = (ring, step) =>
    ring === 0 ? 0 : ring === rings ? points.length - 1 : 1 + (ring - 1) * around + (step % around);
  const faces = [];
  for (let ring = 0; ring < rings; ring++)
    for (let step = 0; step < around; step++) {
      if (ring < rings - 1) faces.push(at(ring, step), at(ring + 1, step), at(ring + 1, step + 1));
      if (ring > 0) faces.push(at(ring, step), at(ring + 1, step + 1), at(ring, step + 1));
    }
  const positions = Float32Array.from(points.flat(), (value, index) => value * radius * squash[index % 3]);
  return { positions, triangles: Uint32Array.from(faces) };
}

/** The mesh with every `nth` triangle wound the other way. */
export function rewound(mesh, nth) {
  const triangles = mesh.triangles.slice();
  for (let at = 0; at < triangles.length; at += 3 * nth) triangles.subarray(at, at + 3).reverse();
  return { ...mesh, triangles };
}
