import { addScaled, inner, normalise } from './long-vector.ts';
import { tridiagonalEigenvalues, tridiagonalEigenvectors, type Tridiagonal } from './tridiagonal.ts';

export interface SymmetricEigen {
  /** Every eigenvalue, largest first. */
  readonly values: Float64Array;
  /** The unit eigenvectors of the `count` largest, one after another. */
  vectors(count: number): Float64Array;
}

/**
 * Decomposes a symmetric matrix of finite numbers, of which it reads the lower triangle. All the values cost one
 * Householder reduction; each vector costs only size² more, so asking for the leading few is cheap.
 */
export function symmetricEigen(matrix: Float64Array, size: number): SymmetricEigen {
  // At unit scale no square can overflow, nor vanish while it still matters.
  let scale = 0;
  for (let at = 0; at < matrix.length; at++) scale = Math.max(scale, Math.abs(matrix[at]));
  if (!Number.isFinite(scale)) throw new RangeError('The matrix holds a number that is not finite.');
  const reflectors = new Float64Array(matrix.length);
  if (scale > 0) for (let at = 0; at < matrix.length; at++) reflectors[at] = matrix[at] / scale;
  const reduced = tridiagonalise(reflectors, size);
  const values = tridiagonalEigenvalues(reduced);
  return {
    values: values.map((value) => value * scale),
    vectors(count) {
      const vectors = tridiagonalEigenvectors(reduced, values.subarray(0, count));
      for (let row = 2; row < size; row++) {
        const reflector = reflectors.subarray(row * size, row * size + row);
        for (let at = 0; at < vectors.length; at += size) {
          const head = vectors.subarray(at, at + row);
          addScaled(head, reflector, -2 * inner(reflector, head));
        }
      }
      return vectors;
    },
  };
}

const NEGLIGIBLE = 1e-100;

/** Turns `row` into the unit normal of the mirror that sends it onto its last axis, and returns where it lands. */
function makeReflector(row: Float64Array): number {
  const last = row.length - 1;
  const length = Math.sqrt(inner(row, row));
  if (last === 0 || length < NEGLIGIBLE) {
    const kept = row[last];
    row.fill(0);
    return kept;
  }
  const image = row[last] > 0 ? -length : length;
  row[last] -= image;
  normalise(row);
  return image;
}

/** Reduces from the last row up, and leaves each row's reflector in its place. */
function tridiagonalise(a: Float64Array, size: number): Tridiagonal {
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  // The update A −= v wᵀ + w vᵀ of each step waits for the next, so that one pass over the matrix serves both.
  let v: Float64Array = new Float64Array(size);
  let w: Float64Array = new Float64Array(size);
  for (let row = size - 1; row >= 0; row--) {
    const start = row * size;
    for (let column = 0; column <= row; column++) a[start + column] -= v[row] * w[column] + w[row] * v[column];
    diagonal[row] = a[start + row];
    if (row === 0) break;
    const next = a.subarray(start, start + row);
    beside[row - 1] = makeReflector(next);
    const product = updateAndMultiply(a, size, v, w, next);
    addScaled(product, next, -inner(next, product));
    [v, w] = [next, product.map((value) => 2 * value)];
  }
  return { diagonal, beside };
}

/** Subtracts v wᵀ + w vᵀ from the leading block that `x` spans, and multiplies the new block by `x`. */
function updateAndMultiply(a: Float64Array, size: number, v: Float64Array, w: Float64Array, x: Float64Array) {
  const count = x.length;
  const product = new Float64Array(count);
  const finishRow = (row: number, from: number, sum: number) => {
    for (let column = from; column <= row; column++) {
      const value = (a[row * size + column] -= v[row] * w[column] + w[row] * v[column]);
      sum += value * x[column];
      if (column < row) product[column] += value * x[row];
    }
    product[row] += sum;
  };
  if (count % 2 === 1) finishRow(0, 0, 0);
  // Two rows at a time share the loads of the four vectors.
  for (let row = count % 2; row < count; row += 2) {
    const upper = row * size;
    const lower = upper + size;
    const v0 = v[row];
    const w0 = w[row];
    const x0 = x[row];
    const v1 = v[row + 1];
    const w1 = w[row + 1];
    const x1 = x[row + 1];
    let sum0 = 0;
    let sum1 = 0;
    for (let column = 0; column < row; column++) {
      const vc = v[column];
      const wc = w[column];
      const xc = x[column];
      const first = a[(upper + column) | 0] - (v0 * wc + w0 * vc);
      const second = a[(lower + column) | 0] - (v1 * wc + w1 * vc);
      a[(upper + column) | 0] = first;
      a[(lower + column) | 0] = second;
      sum0 += first * xc;
      sum1 += second * xc;
      product[column] += first * x0 + second * x1;
    }
    finishRow(row, row, sum0);
    finishRow(row + 1, row, sum1);
  }
  return product;
}
