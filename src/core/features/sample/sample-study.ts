import { Euler, Matrix4, Vector3 } from 'three';
import { evenlySpaced } from '../../geometry/polyline.ts';
import { surfaceCurve } from '../../geometry/surface-curve.ts';
import { SurfaceIndex } from '../../geometry/surface-index.ts';
import { add, lerp, scaled } from '../../geometry/vector.ts';
import { configurationOf, indicesUpTo, pointOf, type OnProgress, type Point } from '../../model/configuration.ts';
import { verticesOf, type Bounds, type Mesh } from '../../model/mesh.ts';
import { seededRandom, type Random } from '../../model/random.ts';
import type { Specimen, Study } from '../../model/study.ts';
import type { Curve, Landmark, LandmarkPair, Template } from '../../model/template.ts';

/** Roughly the distance to a solid, negative inside it. */
type Field = (x: number, y: number, z: number) => number;

const norm = (x: number, y: number, z: number) => Math.sqrt(x * x + y * y + z * z);

function ellipsoid([cx, cy, cz]: Point, [a, b, c]: Point): Field {
  return (x, y, z) => {
    const [u, v, w] = [(x - cx) / a, (y - cy) / b, (z - cz) / c];
    const radius = norm(u, v, w);
    return (radius * (radius - 1)) / (norm(u / a, v / b, w / c) || 1);
  };
}

/** A rod with round ends whose radius runs from `first` to `last`, and which is `tall` times as high as it is wide. */
function rod([ax, ay, az]: Point, [bx, by, bz]: Point, first: number, last: number, tall = 1): Field {
  const [dx, dy, dz] = [bx - ax, (by - ay) / tall, bz - az];
  return (x, y, z) => {
    const [u, v, w] = [x - ax, (y - ay) / tall, z - az];
    const along = Math.min(1, Math.max(0, (u * dx + v * dy + w * dz) / (dx * dx + dy * dy + dz * dz)));
    return norm(u - along * dx, v - along * dy, w - along * dz) - first - along * (last - first);
  };
}

/** The union of two solids, with a fillet of about `width`. */
function blend(a: number, b: number, width: number): number {
  const overlap = Math.max(0, width - Math.abs(a - b));
  return Math.min(a, b) - (overlap * overlap) / (4 * width);
}

const carve = (solid: number, hollow: number, width: number) => -blend(-solid, hollow, width);

/** The height of the bill's cutting edge. */
const tomium = (x: number): number => -1.5 - 0.0075 * Math.max(0, x - 7) ** 2;

const vault = ellipsoid([-7, 1.6, 0], [8.2, 6.6, 7.4]);
const hemisphere = ellipsoid([-5.4, 3.4, 2.7], [6.8, 5.5, 5.5]);
const cerebellum = ellipsoid([-12.2, -0.2, 0], [3.7, 4.3, 3.2]);
const forehead = rod([-2, 4, 0], [5.8, 2.1, 0], 4.3, 2.7);
const septum = ellipsoid([1.5, 1, 0], [6.5, 4.2, 1.1]);
const prefrontal = ellipsoid([6, 1.2, 0], [1.3, 3.1, 4.1]);
const orbit = ellipsoid([1.2, 0.9, 5.2], [4.6, 4.5, 4.7]);
const fenestra = ellipsoid([0.6, 1.2, 0], [1.7, 1.2, 3]);
const ear = ellipsoid([-7.6, -2.2, 6.6], [1.5, 1.3, 1.7]);
const foramen = ellipsoid([-10, -5.2, 0], [1.9, 2.2, 1.9]);
const upperBill = ellipsoid([3.5, -1.5, 0], [16.5, 6.1, 4.4]);
const lowerBill = ellipsoid([5, -1.5, 0], [14.2, 4.2, 4.2]);
const throat = ellipsoid([3, -3.5, 0], [8, 6, 2.9]);
const naris = ellipsoid([9.4, 1.15, 2.6], [1.75, 1.2, 2.9]);
const jugal = rod([7, -1.1, 3.3], [-4, -3.6, 6.1], 0.46, 0.38);
const quadrate = rod([-4.2, -3.8, 5.9], [-5.4, -1.2, 5.8], 0.95, 0.7);
const postorbital = rod([-3.6, 1.2, 6.6], [-2.3, -1.2, 7], 1, 0.35);
const ramus = rod([10, -3.8, 2.1], [-5.4, -5.4, 5.8], 0.85, 0.5, 1.9);

/** A made-up finch's skull, in millimetres: x runs to the tip of the bill, y up, and z to its right. */
const skullField: Field = (x, y, signed) => {
  const z = Math.abs(signed);
  let cranium = blend(blend(vault(x, y, z), hemisphere(x, y, z), 0.9), cerebellum(x, y, z), 1.2);
  cranium = blend(blend(cranium, forehead(x, y, z), 2.5), prefrontal(x, y, z), 1.5);
  cranium = blend(carve(cranium, orbit(x, y, z), 0.8), septum(x, y, z), 0.8);
  cranium = carve(carve(carve(cranium, fenestra(x, y, z), 0.5), ear(x, y, z), 0.7), foramen(x, y, z), 0.5);
  cranium = blend(blend(cranium, quadrate(x, y, z), 0.9), postorbital(x, y, z), 0.9);

  // Both halves of the bill are ellipsoids, bent down and pinched to a point.
  const pinch = 1 + 0.0052 * Math.max(0, x - 6) ** 2;
  const above = y - tomium(x);
  const [bentY, pinchedZ] = [-1.5 + above * pinch, z * pinch];
  let upper = carve(carve(upperBill(x, bentY, pinchedZ) / pinch, above, 0.55), x - 6, 0.8);
  upper = carve(upper, naris(x, y, z), 0.5);
  let lower = carve(carve(lowerBill(x, bentY, pinchedZ) / pinch, -0.5 - above, 0.55), x - 6.2, 0.8);
  lower = blend(carve(lower, throat(x, y, z), 0.6), ramus(x, y, z), 1);
  return Math.min(blend(blend(cranium, upper, 0.7), jugal(x, y, z), 0.5), lower);
};

function gradientOf(field: Field, [x, y, z]: Point, step: number): Point {
  const slope = (dx: number, dy: number, dz: number) =>
    (field(x + dx, y + dy, z + dz) - field(x - dx, y - dy, z - dz)) / (2 * step);
  return [slope(step, 0, 0), slope(0, step, 0), slope(0, 0, step)];
}

function sampled(field: Field, min: Point, [nx, ny, nz]: readonly number[], step: number): Float32Array {
  const values = new Float32Array(nx * ny * nz);
  for (let k = 0; k < nz; k++)
    for (let j = 0; j < ny; j++)
      for (let i = 0, row = (k * ny + j) * nx; i < nx;) {
        const value = field(min[0] + i * step, min[1] + j * step, min[2] + k * step);
        // Far from the surface only the sign matters, and it holds for a good share of the distance.
        const end = Math.min(nx, i + Math.max(1, Math.floor(Math.abs(value) / step / 2) - 1));
        values.fill(value, row + i, row + end);
        i = end;
      }
  return values;
}

/** The field's zero surface by Gibson's surface nets: a vertex in each cell that it crosses, a quad on each such edge. */
function surfaceNets(field: Field, { min, max }: Bounds, step: number): Mesh {
  const sizes = max.map((high, axis) => Math.ceil((high - min[axis]) / step) + 1);
  const strides = [1, sizes[0], sizes[0] * sizes[1]];
  const values = sampled(field, min, sizes, step);
  const vertices = new Map<number, number>();
  const positions: number[] = [];
  const triangles: number[] = [];

  function vertexOf(cell: number): number {
    const known = vertices.get(cell);
    if (known !== undefined) return known;
    const centre = (axis: number) => min[axis] + ((Math.floor(cell / strides[axis]) % sizes[axis]) + 0.5) * step;
    let point: Point = [centre(0), centre(1), centre(2)];
    for (let round = 0; round < 2; round++) {
      const [x, y, z] = gradientOf(field, point, step / 4);
      const slope = Math.hypot(x, y, z) || 1;
      const move = Math.max(-step, Math.min(step, field(...point) / slope)) / slope;
      point = [point[0] - move * x, point[1] - move * y, point[2] - move * z];
    }
    vertices.set(cell, vertices.size);
    positions.push(...point);
    return vertices.size - 1;
  }

  for (let axis = 0; axis < 3; axis++) {
    const [along, u, v] = [0, 1, 2].map((turn) => strides[(axis + turn) % 3]);
    for (let at = strides[2]; at < values.length - strides[2]; at++) {
      if (values[at] < 0 === values[at + along] < 0) continue;
      const quad = [at, at - u, at - u - v, at - v].map(vertexOf);
      const [a, b, c, d] = values[at] < 0 ? quad : quad.reverse();
      triangles.push(a, b, c, a, c, d);
    }
  }
  return { positions: new Float32Array(positions), triangles: new Uint32Array(triangles) };
}

/** Each is the nearest point of the skull to the place given. One off the midline has a partner on the left. */
const FIXED: readonly (readonly [name: string, description: string, near: Point])[] = [
  ['bill tip', 'The front end of the upper bill', [21, -2.7, 0]],
  ['hinge', 'On the midline, where the bill meets the forehead', [7.6, 5, 0]],
  ['vertex', 'The top of the vault, on the midline', [-5.5, 9.5, 0]],
  ['occiput', 'The hindmost point of the cerebellar prominence', [-17, 0, 0]],
  ['gape', 'The hind end of the cutting edge of the upper bill', [7.4, tomium(7.4) + 0.25, 4.6]],
  ['naris', 'The front corner of the nostril', [11.4, 0.9, 2.8]],
  ['prefrontal', 'The outer corner of the front wall of the orbit', [6.2, 1.6, 4.6]],
  ['orbit top', 'The highest point of the rim of the orbit', [0.6, 5.9, 4.3]],
  ['postorbital', 'The tip of the process behind the orbit', [-2, -1.8, 7.4]],
  ['quadrate', 'The joint of the jugal bar with the quadrate', [-4, -3.7, 7.4]],
  ['ear', 'The hind rim of the ear opening', [-9.6, -1.8, 6.8]],
];

const BONE = [236, 228, 212];
const HORN = [196, 160, 108];

/** Bone with a horn-coloured bill, darker where less light would reach. */
function coloursOf({ mesh: { positions }, normals }: SurfaceIndex): Uint8Array {
  const colours = new Uint8Array(positions.length);
  for (let at = 0; at < positions.length; at += 3) {
    const [x, y, z] = [positions[at], positions[at + 1], positions[at + 2]];
    const room = (reach: number) =>
      skullField(x + reach * normals[at], y + reach * normals[at + 1], z + reach * normals[at + 2]) / reach;
    const light = Math.max(0.58, Math.min(1, 0.5 + 0.3 * (room(1.2) + room(3.6))));
    const horn = Math.max(0, Math.min(1, (x - 9) / 8));
    for (let channel = 0; channel < 3; channel++)
      colours[at + channel] = (BONE[channel] + horn * (HORN[channel] - BONE[channel])) * light ** (1 + channel / 5);
  }
  return colours;
}

/** The mean skull of the sample, with its template and the true place of every landmark. */
function sampleAtlas(): { mesh: Mesh; surface: SurfaceIndex; template: Template; points: Point[] } {
  const bare = surfaceNets(skullField, { min: [-17, -8, -9], max: [21, 10.5, 9] }, 0.25);
  const surface = new SurfaceIndex(bare);
  const landmarks: Landmark[] = [];
  const points: Point[] = [];
  const pairs: LandmarkPair[] = [];

  function place(landmark: Landmark, near: Point): number[] {
    const [x, y, z] = surface.closest(near).point;
    const sides = near[2] === 0 ? { '': 0 } : { ' R': z, ' L': -z };
    const placed = Object.entries(sides).map(([side, across]) => {
      landmarks.push({ ...landmark, name: landmark.name + side });
      return points.push([x, y, across]) - 1;
    });
    if (placed.length === 2) pairs.push([placed[1], placed[0]]);
    return placed;
  }

  const fixed = Object.fromEntries(
    FIXED.map(([name, description, near]) => [name, place({ name, description, kind: 'fixed' }, near)]),
  );

  function curve(name: string, from: string, through: Point, to: string, count: number): Curve[] {
    const handles = [points[fixed[from][0]], surface.closest(through).point, points[fixed[to][0]]];
    const between = evenlySpaced(surfaceCurve(handles, { surface }), count + 2)
      .slice(1, -1)
      .map(([x, y, z], at) => place({ name: `${name} ${at + 1}`, kind: 'curve' }, [x, y, through[2] && z]));
    return between[0].map((_, side, sides) => ({
      name: sides.length === 1 ? name : `${name} ${'RL'[side]}`,
      landmarks: [fixed[from], ...between, fixed[to]].map((each) => each[side] ?? each[0]),
    }));
  }

  const curves = [
    ...curve('culmen', 'bill tip', [13.5, 2.4, 0], 'hinge', 6),
    ...curve('vault', 'hinge', [1, 8, 0], 'vertex', 5),
    ...curve('nape', 'vertex', [-12.5, 7, 0], 'occiput', 5),
    ...curve('tomium', 'bill tip', [13, tomium(13) + 0.4, 3.4], 'gape', 5),
  ];
  for (const [row, count] of [4, 4, 3].entries())
    for (let column = 0; column < count; column++) {
      const [tilt, turn] = [0.45 + 0.42 * row, 1.4 + 0.4 * column + 0.13 * row];
      const out: Point = [Math.cos(turn), Math.sin(turn) * Math.cos(tilt), Math.sin(turn) * Math.sin(tilt) + 0.12];
      place({ name: `braincase ${4 * row + column + 1}`, kind: 'surface' }, add([-5.4, 2, 0], scaled(out, 8.5)));
    }

  const bill = points.flatMap(([x], at) => (x > 7 ? [at] : []));
  const groups = [
    { name: 'bill', landmarks: bill },
    { name: 'cranium', landmarks: [...points.keys()].filter((at) => !bill.includes(at)) },
  ];
  const measurements = [
    { name: 'bill length', landmarks: [fixed['bill tip'][0], fixed.hinge[0]] },
    { name: 'bill angle', landmarks: [fixed.hinge[0], fixed['bill tip'][0], fixed.gape[0]] },
  ];
  const template = { landmarks, curves, pairs, links: [], groups, measurements };
  return { mesh: { ...bare, colours: coloursOf(surface) }, surface, template, points };
}

/** How each group's bill differs from the atlas's, as shares of its size. */
const DIETS = {
  seeds: { length: -0.12, depth: 0.3, bend: 0 },
  insects: { length: 0.1, depth: -0.14, bend: -0.03 },
  nectar: { length: 0.5, depth: -0.2, bend: 0.2 },
};
const PER_DIET = 6;

const smoothStep = (share: number) => (share <= 0 ? 0 : share >= 1 ? 1 : share * share * (3 - 2 * share));

/** A smooth change of the whole space: one bird's shape, size and pose in the scanner. */
function birdWarp(diet: keyof typeof DIETS, grown: number, { normal }: Random): (point: Point) => Point {
  const length = DIETS[diet].length + 0.2 * (grown - 0.6) + 0.06 * normal();
  const depth = DIETS[diet].depth + 0.045 * normal();
  const bend = DIETS[diet].bend + 0.04 * normal();
  const dome = 0.14 * (0.6 - grown) + 0.025 * normal();
  const [width, skew] = [1 + 0.025 * normal(), 0.012 * normal()];
  const size = 0.86 + 0.2 * grown + 0.12 * DIETS[diet].depth + 0.02 * normal();
  const pose = new Matrix4()
    .makeRotationFromEuler(new Euler(0.12 * normal(), 0.12 * normal(), 0.08 * normal()))
    .scale(new Vector3(size, size, size))
    .setPosition(4 * normal(), 4 * normal(), 4 * normal());
  const moved = new Vector3();
  return (point) => {
    const [x, y, z] = [point[0], point[1], point[2]];
    const bill = smoothStep((x + 1) / 11);
    const forward = (x - 7 + Math.sqrt((x - 7) * (x - 7) + 6)) / 2;
    const thick = 1 + depth * bill + dome * (1 - bill);
    const curl = (forward * forward) / 13;
    moved.set(x + length * forward, -1.5 + (y + 1.5) * thick - bend * curl, z * width * Math.sqrt(thick) + skew * curl);
    moved.applyMatrix4(pose);
    return [moved.x, moved.y, moved.z];
  };
}

/** Eighteen made-up finches of three diets and many ages, each with its mesh. No animal was measured for them. */
export function sampleStudy(onProgress?: OnProgress): { study: Study; meshes: Mesh[] } {
  const { mesh, surface, template, points } = sampleAtlas();
  const vertices = verticesOf(mesh);
  const random = seededRandom(1);
  const diets = Object.keys(DIETS) as (keyof typeof DIETS)[];

  /** Where a person would have clicked: close for fixed landmarks, and off along the curve or the surface for the rest. */
  function digitised(point: Point, landmark: number): Point {
    const { kind } = template.landmarks[landmark];
    const curve = kind === 'curve' && template.curves.find(({ landmarks }) => landmarks.includes(landmark))?.landmarks;
    const along = curve ? lerp(point, points[curve[curve.indexOf(landmark) + 1]], 0.12 * random.normal()) : point;
    const error = () => (kind === 'surface' ? 0.3 : 0.05) * random.normal();
    return surface.closest(add(along, [error(), error(), error()])).point;
  }

  const birds = indicesUpTo(diets.length * PER_DIET).map((at, _, all) => {
    onProgress?.(at / all.length);
    const diet = diets[at % diets.length];
    const age = Math.round(2 + (22 * (((Math.floor(at / diets.length) + 3) % PER_DIET) + random.uniform())) / PER_DIET);
    const warp = birdWarp(diet, Math.log(age / 2) / Math.log(12), random);
    const name = `synthetic_${`${at + 1}`.padStart(2, '0')}`;
    const specimen: Specimen = { ...configurationOf(points.map(digitised).map(warp), 3), name };
    const positions = new Float32Array(mesh.positions.length);
    for (let vertex = 0; vertex < positions.length / 3; vertex++) {
      const point = warp(pointOf(vertices, vertex));
      for (let axis = 0; axis < 3; axis++) positions[vertex * 3 + axis] = point[axis];
    }
    return { specimen, mesh: { ...mesh, positions }, row: { specimen: name, cells: [diet, `${age}`] } };
  });

  const table = { columns: [{ name: 'diet' }, { name: 'age' }], rows: birds.map(({ row }) => row) };
  return {
    study: { dims: 3, template, specimens: birds.map(({ specimen }) => specimen), table, space: { unit: 'mm' } },
    meshes: birds.map((bird) => bird.mesh),
  };
}
