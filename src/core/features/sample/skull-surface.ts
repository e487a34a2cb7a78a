import type { Point } from '../../model/configuration.ts';
import type { Bounds, Mesh } from '../../model/mesh.ts';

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
export const tomium = (x: number): number => -1.5 - 0.0075 * Math.max(0, x - 7) ** 2;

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
export const skullField: Field = (x, y, signed) => {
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
export function surfaceNets(field: Field, { min, max }: Bounds, step: number): Mesh {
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
