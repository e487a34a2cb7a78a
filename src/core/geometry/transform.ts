import type { Configuration, Point } from '../model/configuration.ts';
import { verticesOf, withVertices, type Mesh } from '../model/mesh.ts';

/** An affine map as a 4×4 matrix, row by row, acting on column vectors. One between 2D shapes leaves z alone. */
export type Transform = readonly number[];

/** A 3×3 matrix, row by row. */
export type Matrix3 = ArrayLike<number>;

const ORIGIN: Point = [0, 0, 0];

/** Applies `linear` about `from`, and brings `from` to `to`. */
export function transformOf(linear: Matrix3, from: Point = ORIGIN, to: Point = ORIGIN): Transform {
  const matrix: number[] = [];
  for (let row = 0; row < 3; row++) {
    const [x, y, z] = [linear[3 * row], linear[3 * row + 1], linear[3 * row + 2]];
    matrix.push(x, y, z, to[row] - x * from[0] - y * from[1] - z * from[2]);
  }
  matrix.push(0, 0, 0, 1);
  return matrix;
}

export const NO_TURN: readonly number[] = [1, 0, 0, 0, 1, 0, 0, 0, 1];
export const IDENTITY = transformOf(NO_TURN);

/** `first`, and then `second`. */
export function chained(first: Transform, second: Transform): Transform {
  return first.map((_, at) => {
    const [row, column] = [at - (at % 4), at % 4];
    let sum = 0;
    for (let term = 0; term < 4; term++) sum += second[row + term] * first[4 * term + column];
    return sum;
  });
}

export function determinant([a, b, c, , d, e, f, , g, h, i]: Transform): number {
  return a * (e * i - f * h) - b * (d * i - f * g) + c * (d * h - e * g);
}

/** Whether it turns a left hand into a right one. */
export const mirrors = (transform: Transform) => determinant(transform) < 0;

export function inverse(transform: Transform): Transform {
  const [a, b, c, x, d, e, f, y, g, h, i, z] = transform;
  const adjugate = [
    [e * i - f * h, c * h - b * i, b * f - c * e],
    [f * g - d * i, a * i - c * g, c * d - a * f],
    [d * h - e * g, b * g - a * h, a * e - b * d],
  ];
  const volume = determinant(transform);
  const linear = adjugate.flat().map((entry) => entry / volume);
  return transformOf(linear, [x, y, z]);
}

export function rowsOf(transform: Transform): number[][] {
  return [0, 4, 8, 12].map((start) => transform.slice(start, start + 4));
}

export function transformPoint(m: Transform, [x, y, z]: Point): Point {
  return [
    m[0] * x + m[1] * y + m[2] * z + m[3],
    m[4] * x + m[5] * y + m[6] * z + m[7],
    m[8] * x + m[9] * y + m[10] * z + m[11],
  ];
}

/** A moved copy, with whatever else the shape carries. Missing landmarks stay missing. */
export function transformConfiguration<T extends Configuration>(transform: Transform, shape: T): T {
  const [xx, xy, xz, x0, yx, yy, yz, y0, zx, zy, zz, z0] = transform;
  const { dims, coordinates: from } = shape;
  const coordinates = new Float64Array(from.length);
  for (let at = 0; at < from.length; at += dims) {
    const x = from[at];
    const y = from[at + 1];
    const z = dims === 3 ? from[at + 2] : 0;
    coordinates[at] = xx * x + xy * y + xz * z + x0;
    coordinates[at + 1] = yx * x + yy * y + yz * z + y0;
    if (dims === 3) coordinates[at + 2] = zx * x + zy * y + zz * z + z0;
  }
  return { ...shape, coordinates };
}

/** Swaps the last two corners of every triangle, where a corner is `width` values. */
function rewound<T extends Uint32Array | Float32Array>(corners: T, width: number): T {
  const swapped = corners.slice() as T;
  for (let second = width; second < corners.length; second += 3 * width)
    for (let at = second; at < second + width; at++) {
      swapped[at] = corners[at + width];
      swapped[at + width] = corners[at];
    }
  return swapped;
}

export function turnedInsideOut(mesh: Mesh): Mesh {
  return { ...mesh, triangles: rewound(mesh.triangles, 1), uvs: mesh.uvs && rewound(mesh.uvs, 2) };
}

/** Normals move by the inverse transpose, which keeps them square to the surface. */
function transformNormals(transform: Transform, normals: Float32Array): Float32Array {
  const back = inverse(transform);
  const moved = new Float32Array(normals.length);
  for (let at = 0; at < normals.length; at += 3) {
    const x = back[0] * normals[at] + back[4] * normals[at + 1] + back[8] * normals[at + 2];
    const y = back[1] * normals[at] + back[5] * normals[at + 1] + back[9] * normals[at + 2];
    const z = back[2] * normals[at] + back[6] * normals[at + 1] + back[10] * normals[at + 2];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    moved[at] = x / length;
    moved[at + 1] = y / length;
    moved[at + 2] = z / length;
  }
  return moved;
}

/** A moved copy. A mirrored mesh keeps its faces outward. The anatomical axes no longer hold and are dropped. */
export function transformMesh(transform: Transform, mesh: Mesh): Mesh {
  const moved: Mesh = {
    ...withVertices(mesh, transformConfiguration(transform, verticesOf(mesh)).coordinates),
    normals: mesh.normals && transformNormals(transform, mesh.normals),
    axes: undefined,
  };
  return mirrors(transform) ? turnedInsideOut(moved) : moved;
}
