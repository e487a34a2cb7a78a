import { seededRandom } from '../model/random.ts';
import { normalise, removeAlong } from './long-vector.ts';

/** A symmetric tridiagonal matrix. `beside[i]` joins rows i and i + 1. */
export interface Tridiagonal {
  readonly diagonal: Float64Array;
  readonly beside: Float64Array;
}

/** Every eigenvalue, largest first, by the QL algorithm with implicit Wilkinson shifts. */
export function tridiagonalEigenvalues({ diagonal, beside }: Tridiagonal): Float64Array {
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
export function tridiagonalEigenvectors(matrix: Tridiagonal, values: Float64Array): Float64Array {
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
