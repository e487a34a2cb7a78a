import type { Point } from '../../model/configuration.ts';
import type { Bounds, Mesh } from '../../model/mesh.ts';
import type { Field } from './skull-field.ts';

export function gradientOf(field: Field, [x, y, z]: Point, step: number): Point {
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
