import { addScaled, inner, normalise, removeAlong } from './long-vector.ts';
import { tridiagonalEigenvalues, tridiagonalEigenvectors } from './tridiagonal.ts';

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
