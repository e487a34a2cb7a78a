import fc from 'fast-check';
import { Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { rewound, sphereMesh } from '../../../testing/test-meshes.ts';
import { indicesUpTo, pointOf } from '../model/configuration.ts';
import { verticesOf } from '../model/mesh.ts';
import { lineOfSight } from './line-of-sight.ts';
import { facesInward } from './normals.ts';
import { SurfaceIndex } from './surface-index.ts';
import { add, distance, dot, normalised, scaled } from './vector.ts';

const egg = sphereMesh({ rings: 8, squash: [1, 0.6, 1.4] });
const vertices = indicesUpTo(egg.positions.length / 3).map((at) => pointOf(verticesOf(egg), at));
const places = fc.tuple(...[0, 1, 2].map(() => fc.integer({ min: -200, max: 200 }).map((value) => value / 100)));

test('the closest point is the one that a search of every triangle finds, also far from the origin', () => {
  const offset = [1e6, -2e6, 3e6];
  const far = new SurfaceIndex({ ...egg, offset });
  const triangles = indicesUpTo(egg.triangles.length / 3).map(
    (at) => new Triangle(...[0, 1, 2].map((corner) => new Vector3(...vertices[egg.triangles[3 * at + corner]]))),
  );
  fc.assert(
    fc.property(places, (place) => {
      const gaps = triangles.map((each) =>
        distance(each.closestPointToPoint(new Vector3(...place), new Vector3()).toArray(), place),
      );
      expect(distance(far.closest(add(place, offset)).point, add(place, offset))).toBeCloseTo(Math.min(...gaps), 8);
    }),
  );
});

test('on a point cloud the closest point is the nearest vertex', () => {
  const cloud = new SurfaceIndex({ ...egg, triangles: new Uint32Array() });
  fc.assert(
    fc.property(places, (place) => {
      expect(cloud.closest(place).distance).toBeCloseTo(Math.min(...vertices.map((each) => distance(each, place))), 12);
    }),
  );
});

test.each([
  ['outward', sphereMesh(), false],
  ['inverted', rewound(sphereMesh(), 1), false],
  ['mixed', rewound(sphereMesh(), 2), true],
])('a ray meets both walls of a mesh of %s winding, with radial normals', (_, mesh, mixed) => {
  const index = new SurfaceIndex(mesh);
  const hits = index.hits([0.31, 0.2, 5], [0, 0, -1]);
  expect(index.mixedWinding).toBe(mixed);
  expect(hits.map(({ point }) => Math.sign(point[2]))).toEqual([1, -1]);
  // A facet lies inside the sphere by at most the sag of its half diagonal.
  for (const { point } of hits)
    expect(Math.abs(Math.hypot(...point) - 1)).toBeLessThan(1 - Math.cos(Math.PI / 24 / Math.SQRT2));
  expect(index.firstHit([0.31, 0.2, 5], [0, 0, -1], 5).point).toEqual(hits[1].point);
  for (const { point, normal } of hits) expect(Math.abs(dot(normal, normalised(point)))).toBeGreaterThan(0.99);
});

test('an inverted mesh is known by its volume', () => {
  expect([egg, rewound(egg, 1)].map((mesh) => facesInward(mesh, [0, 0, 0]))).toEqual([false, true]);
});

test('a line of sight to a point on the far side comes from outside, and a good view is kept', () => {
  const index = new SurfaceIndex(rewound(sphereMesh(), 1));
  const point = index.closest([0.2, 0.1, -1]).point;
  expect(dot(lineOfSight(index, point, [0, 0, 1]), point)).toBeGreaterThan(0.7);
  expect(lineOfSight(index, scaled(point, -1), [0, 0, 1])).toEqual([0, 0, 1]);
});
