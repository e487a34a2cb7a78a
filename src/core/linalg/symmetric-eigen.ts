import { seededRandom } from '../model/random.ts';
import { doublesAt, kernels, reserve, withScratch } from './kernels.ts';
import { addScaled, inner, normalise, removeAlong } from './long-vector.ts';

/** A symmetric tridiagonal matrix. `beside[i]` joins rows i and i + 1. */
interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
}

/** Every eigenvalue, largest first, by the QL algorithm with implicit Wilkinson shifts. */
function tridiagonalEigenvalues({ diagonal, beside }: Tridiagonal): Float64Array {
  const size = diagonal.length;
  const d = diagonal.slice();
  const e = new Float64Array(size);
  e.set(beside.subarray(0, Math.max(0, size - 1)));
  const negligible = Number.EPSILON * normOf({ diagonal, beside });
  for (let top = 0; top < size;) {
    let end = top;
    while (end < size - 1 && Math.abs(e[end]) > negligible) end++;
    if (end === top) top++;
    else sweep(d, e, top, end);
  }
  return d.sort().reverse();
}

/** Chases one shifted rotation up the unreduced block from `end` to `top`. */
function sweep(d: Float64Array, e: Float64Array, top: number, end: number): void {
  const half = (d[top + 1] - d[top]) / (2 * e[top]);
  let pivot = d[end] - d[top] + e[top] / (half + (half < 0 ? -1 : 1) * Math.sqrt(half * half + 1));
  let [sine, cosine, moved] = [1, 1, 0];
  for (let row = end - 1; row >= top; row--) {
    const bulge = sine * e[row];
    const kept = cosine * e[row];
    const radius = Math.sqrt(bulge * bulge + pivot * pivot);
    e[row + 1] = radius;
    if (radius === 0) {
      d[row + 1] -= moved;
      e[end] = 0;
      return;
    }
    sine = bulge / radius;
    cosine = pivot / radius;
    const below = d[row + 1] - moved;
    const turn = (d[row] - below) * sine + 2 * cosine * kept;
    moved = sine * turn;
    d[row + 1] = below + moved;
    pivot = cosine * turn - kept;
  }
  d[top] -= moved;
  e[top] = pivot;
  e[end] = 0;
}

function normOf({ diagonal, beside }: Tridiagonal): number {
  return diagonal.reduce((most, value, row) => Math.max(most, Math.abs(value) + 2 * Math.abs(beside[row] ?? 0)), 0);
}

/** Factors T − shift·I with partial pivoting, and gives a function that solves with it in place. */
function shiftedSolver({ diagonal, beside }: Tridiagonal, shift: number, tiny: number): (x: Float64Array) => void {
  const size = diagonal.length;
  const main = diagonal.map((value) => value - shift);
  const [first, second, factor] = [0, 1, 2].map(() => new Float64Array(size));
  first.set(beside.subarray(0, size - 1));
  const swapped = new Uint8Array(size);
  for (let row = 0; row < size; row++) {
    const below = row + 1 < size ? beside[row] : 0;
    if (Math.abs(below) > Math.max(Math.abs(main[row]), tiny)) {
      swapped[row] = 1;
      factor[row] = main[row] / below;
      const above = first[row];
      main[row] = below;
      first[row] = main[row + 1];
      second[row] = first[row + 1];
      main[row + 1] = above - factor[row] * first[row];
      first[row + 1] = -factor[row] * second[row];
    } else {
      if (Math.abs(main[row]) < tiny) main[row] = tiny;
      factor[row] = below / main[row];
      if (row + 1 < size) main[row + 1] -= factor[row] * first[row];
    }
  }
  return (x) => {
    for (let row = 0; row + 1 < size; row++) {
      const upper = x[row + swapped[row]];
      x[row + 1] = x[row + 1 - swapped[row]] - factor[row] * upper;
      x[row] = upper;
    }
    for (let row = size - 1, next = 0, last = 0; row >= 0; row--) {
      x[row] = (x[row] - first[row] * next - second[row] * last) / main[row];
      last = next;
      next = x[row];
    }
  };
}

/** Eigenvalues closer than this share of the norm have their vectors made orthogonal by hand. */
const CLOSE = 1e-5;
/** Shifting a little off each eigenvalue makes all the vectors of a repeated one grow alike. */
const OFFSET = 1e-13;

/** Unit eigenvectors, one a row, for `values` (largest first), by inverse iteration. */
function tridiagonalEigenvectors(matrix: Tridiagonal, values: Float64Array): Float64Array {
  const size = matrix.diagonal.length;
  const norm = normOf(matrix) || 1;
  const vectors = new Float64Array(values.length * size);
  const random = seededRandom(1);
  values.forEach((value, index) => {
    const vector = vectors.subarray(index * size, (index + 1) * size);
    for (let at = 0; at < size; at++) vector[at] = random.uniform() - 0.5;
    const solve = shiftedSolver(matrix, value + OFFSET * norm, Number.EPSILON * norm);
    for (let round = 0; round < 3; round++) {
      solve(vector);
      for (let other = index - 1; other >= 0 && values[other] - value < CLOSE * norm; other--)
        removeAlong(vector, vectors.subarray(other * size, (other + 1) * size));
      normalise(vector);
    }
  });
  return vectors;
}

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
    const [aAt, vAt, wAt, productAt] = [size * size, size, size, size].map(reserve);
    const a = doublesAt(aAt, size * size);
    // The update A −= v wᵀ + w vᵀ of each step waits for the next, so that one pass over the matrix serves both.
    const [v, w, product] = [vAt, wAt, productAt].map((address) => doublesAt(address, size).fill(0));
    a.set(matrix);
    for (let row = size - 1; row >= 0; row--) {
      const start = row * size;
      for (let column = 0; column <= row; column++) a[start + column] -= v[row] * w[column] + w[row] * v[column];
      diagonal[row] = a[start + row];
      if (row === 0) break;
      const next = a.subarray(start, start + row);
      beside[row - 1] = makeReflector(next);
      product.fill(0);
      kernels().updateAndMultiply(aAt, size, row, vAt, wAt, next.byteOffset, productAt);
      const along = inner(next, product);
      for (let at = 0; at < row; at++) w[at] = 2 * (product[at] - along * next[at]);
      v.set(next);
    }
    matrix.set(a);
  });
  return { diagonal, beside };
}

const TOLERANCE = 1e-10;
const STEPS_BETWEEN_CHECKS = 4;

/**
 * The unit eigenvector of the largest eigenvalue of a positive semidefinite matrix that is known only by its products,
 * by Lanczos steps from `start`, which must not be orthogonal to it.
 */
export function leadingEigenvector(
  multiply: (vector: Float64Array) => Float64Array,
  start: Float64Array,
): Float64Array {
  const size = start.length;
  const basis: Float64Array[] = [start.slice()];
  normalise(basis[0]);
  const [diagonal, beside] = [new Float64Array(size), new Float64Array(size)];
  for (let steps = 1; ; steps++) {
    const next = multiply(basis[steps - 1]);
    diagonal[steps - 1] = inner(next, basis[steps - 1]);
    for (let pass = 0; pass < 2; pass++) for (const earlier of basis) removeAlong(next, earlier);
    const remainder = normalise(next);
    const isExhausted = steps === size || remainder <= TOLERANCE * diagonal[0];
    if (isExhausted || steps % STEPS_BETWEEN_CHECKS === 0) {
      const reduced = { diagonal: diagonal.subarray(0, steps), beside: beside.subarray(0, steps) };
      const largest = tridiagonalEigenvalues(reduced).subarray(0, 1);
      const weights = tridiagonalEigenvectors(reduced, largest);
      if (isExhausted || Math.abs(remainder * weights[steps - 1]) <= TOLERANCE * largest[0])
        return basis.reduce((sum, vector, step) => addScaled(sum, vector, weights[step]), new Float64Array(size));
    }
    beside[steps - 1] = remainder;
    basis.push(next);
  }
}
