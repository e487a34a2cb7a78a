import { doublesAt, kernels, reserve, withScratch } from './kernels.ts';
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
function tridiagonalise(matrix: Float64Array, size: number): Tridiagonal {
  const diagonal = new Float64Array(size);
  const beside = new Float64Array(size);
  withScratch(() => {
    const addresses = [size * size, size, size, size].map(reserve);
    const a = doublesAt(addresses[0], size * size);
    // The update A −= v wᵀ + w vᵀ of each step waits for the next, so that one pass over the matrix serves both.
    const [v, w, product] = addresses.slice(1).map((address) => doublesAt(address, size).fill(0));
    a.set(matrix);
    for (let row = size - 1; row >= 0; row--) {
      const start = row * size;
      for (let column = 0; column <= row; column++) a[start + column] -= v[row] * w[column] + w[row] * v[column];
      diagonal[row] = a[start + row];
      if (row === 0) break;
      const next = a.subarray(start, start + row);
      beside[row - 1] = makeReflector(next);
      product.fill(0);
      kernels().updateAndMultiply(
        a.byteOffset,
        size,
        row,
        v.byteOffset,
        w.byteOffset,
        next.byteOffset,
        product.byteOffset,
      );
      const along = inner(next, product);
      for (let at = 0; at < row; at++) w[at] = 2 * (product[at] - along * next[at]);
      v.set(next);
    }
    matrix.set(a);
  });
  return { diagonal, beside };
}
