import type { Matrix3 } from '../geometry/transform.ts';
import { cross, dot, length, normalised } from '../geometry/vector.ts';
import type { Dimensions, Point } from '../model/configuration.ts';

export interface Rotation {
  /** 3×3, row by row. In 2D it leaves z alone. */
  readonly matrix: number[];
  /** The summed products of the turned points with their targets: the sum of the signed singular values. */
  readonly agreement: number;
  readonly mirrors: boolean;
}

export interface SingularAxes {
  /** Both are right-handed sets of unit vectors, so the last value carries the sign of the determinant. */
  readonly left: readonly Point[];
  readonly right: readonly Point[];
  /** By falling magnitude. */
  readonly values: readonly number[];
}

/** A singular value below this share of the largest is rounding error. */
const NEGLIGIBLE = 1e-14;

/** Turns two columns of `a` until they are orthogonal, and those of `v` with them. False if they already were. */
function orthogonalise(a: number[], v: number[], p: number, q: number): boolean {
  const pp = a[p] ** 2 + a[p + 3] ** 2 + a[p + 6] ** 2;
  const qq = a[q] ** 2 + a[q + 3] ** 2 + a[q + 6] ** 2;
  const pq = a[p] * a[q] + a[p + 3] * a[q + 3] + a[p + 6] * a[q + 6];
  if (!(Math.abs(pq) > 2 * Number.EPSILON * Math.sqrt(pp * qq))) return false;
  const cotangent = (qq - pp) / (2 * pq);
  const tangent = (cotangent < 0 ? -1 : 1) / (Math.abs(cotangent) + Math.sqrt(1 + cotangent ** 2));
  const cos = 1 / Math.sqrt(1 + tangent ** 2);
  const sin = cos * tangent;
  for (let row = 0; row < 9; row += 3) {
    const ap = a[row + p];
    const vp = v[row + p];
    a[row + p] = cos * ap - sin * a[row + q];
    a[row + q] = sin * ap + cos * a[row + q];
    v[row + p] = cos * vp - sin * v[row + q];
    v[row + q] = sin * vp + cos * v[row + q];
  }
  return true;
}

/** The singular value decomposition by one-sided Jacobi rotations (Hestenes 1958), exact for small values too. */
export function singularAxes(matrix: Matrix3): SingularAxes {
  let largest = 0;
  for (let at = 0; at < 9; at++) largest = Math.max(largest, Math.abs(matrix[at]));
  const a: number[] = [];
  for (let at = 0; at < 9; at++) a.push(matrix[at] / (largest || 1));
  const v = [1, 0, 0, 0, 1, 0, 0, 0, 1];
  for (let sweep = 0; sweep < 30; sweep++) {
    const turned = Number(orthogonalise(a, v, 0, 1)) + Number(orthogonalise(a, v, 0, 2));
    if (!orthogonalise(a, v, 1, 2) && turned === 0) break;
  }
  const column = (m: number[], at: number): Point => [m[at], m[at + 3], m[at + 6]];
  const lengths = [length(column(a, 0)), length(column(a, 1)), length(column(a, 2))];
  const [first, second, third] = [0, 1, 2].sort((p, q) => lengths[q] - lengths[p]);

  // Where the matrix has no rank left, any direction square to the earlier ones will do.
  const u1: Point = largest > 0 ? normalised(column(a, first)) : [1, 0, 0];
  const u2 = normalised(
    lengths[second] > NEGLIGIBLE ? column(a, second) : cross(u1, Math.abs(u1[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0]),
  );
  const left = [u1, u2, cross(u1, u2)];
  const right = [column(v, first), column(v, second), cross(column(v, first), column(v, second))];
  const last = dot(left[2], column(a, third)) * dot(right[2], column(v, third));
  return { left, right, values: [lengths[first] * largest, lengths[second] * largest, last * largest] };
}

function bestInPlane(m: Matrix3, reflect: boolean): Rotation {
  const turning = Math.hypot(m[0] + m[4], m[3] - m[1]);
  const mirroring = Math.hypot(m[0] - m[4], m[3] + m[1]);
  const mirrors = reflect && mirroring > turning * (1 + 100 * NEGLIGIBLE);
  const [hand, agreement] = mirrors ? [-1, mirroring] : [1, turning];
  const [cos, sin] = agreement > 0 ? [(m[0] + hand * m[4]) / agreement, (m[3] - hand * m[1]) / agreement] : [1, 0];
  return { matrix: [cos, -hand * sin, 0, sin, hand * cos, 0, 0, 0, 1], agreement, mirrors };
}

/** The rotation that brings centred points nearest their targets, from the sum of target × pointᵀ (Kabsch 1976). */
export function bestRotation(products: Matrix3, dims: Dimensions, reflect = false): Rotation {
  if (dims === 2) return bestInPlane(products, reflect);
  const { left, right, values } = singularAxes(products);
  // A flat shape fits as well either way, and is then left unmirrored.
  const mirrors = reflect && values[2] < -100 * NEGLIGIBLE * values[0];
  const hand = mirrors ? -1 : 1;
  const matrix: number[] = [];
  for (let row = 0; row < 3; row++)
    for (let column = 0; column < 3; column++)
      matrix.push(
        left[0][row] * right[0][column] + left[1][row] * right[1][column] + hand * left[2][row] * right[2][column],
      );
  return { matrix, agreement: values[0] + values[1] + hand * values[2], mirrors };
}

/** The linear part of a similarity: a rotation with a change of scale. In 2D, z keeps its scale. */
export function withScale(rotation: readonly number[], scale: number, dims: Dimensions): number[] {
  return rotation.map((entry, at) => (dims === 2 && at === 8 ? entry : entry * scale));
}

/** The sum of target × pointᵀ over complete, flat coordinates, as a 3×3 matrix. */
export function crossProducts(points: Float64Array, targets: Float64Array, dims: Dimensions): number[] {
  // Separate numbers, because this is the inner loop of every superimposition and they stay in registers.
  // prettier-ignore
  let xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0;
  for (let at = 0; at < points.length; at += dims) {
    const x = points[at];
    const y = points[at + 1];
    const toX = targets[at];
    const toY = targets[at + 1];
    xx += toX * x;
    xy += toX * y;
    yx += toY * x;
    yy += toY * y;
    if (dims === 2) continue;
    const z = points[at + 2];
    const toZ = targets[at + 2];
    xz += toX * z;
    yz += toY * z;
    zx += toZ * x;
    zy += toZ * y;
    zz += toZ * z;
  }
  return [xx, xy, xz, yx, yy, yz, zx, zy, zz];
}
