import { denseMatrix, gram, multiply, rowOf, solvePositive, type DenseMatrix } from '../linalg/dense.ts';
import { doublesAt, kernels, reserve } from '../linalg/kernels.ts';
import { addScaled, inner, normalise, removeAlong, sumOfSquares } from '../linalg/long-vector.ts';
import { Panels } from '../linalg/panels.ts';
import type { SparseFactor } from './screening.ts';

// Two ways to solve K λ + Q a = b with Qᵀλ = 0. `kernel` holds the lower tiles of K; the rows of `sides` are the twelve
// columns of Q, and then b. Both need an enclosing `withScratch`, and give undefined if they fail.

export interface DualSolution {
  readonly multipliers: Float64Array;
  readonly affine: Float64Array;
}

const MOTIONS = 12;

/** The least-squares fit of the last row by the others. */
function affineFit(whitened: DenseMatrix): Float64Array | undefined {
  const { columns, values } = whitened;
  const motions = denseMatrix(MOTIONS, columns, values.subarray(0, MOTIONS * columns));
  return solvePositive(gram(motions), multiply(motions, denseMatrix(columns, 1, rowOf(whitened, MOTIONS))))?.values;
}

/** Overwrites `kernel` with its factor. */
export function solveByCholesky(kernel: Panels, sides: DenseMatrix): DualSolution | undefined {
  if (kernel.factor() >= 0) return undefined;
  const whitened = Panels.of(sides).solveForward(kernel).read();
  const affine = affineFit(whitened);
  if (!affine) return undefined;
  const rest = rowOf(whitened, MOTIONS);
  affine.forEach((share, motion) => addScaled(rest, rowOf(whitened, motion), -share));
  return {
    affine,
    multipliers: Panels.of(denseMatrix(1, rest.length, rest))
      .solveBackward(kernel)
      .read().values,
  };
}

/** The share of the specimen's bending, as a length, that may be left unsolved. */
const TOLERANCE = 1e-10;
/** A factorisation takes as long as one step for every so many unknowns. */
const UNKNOWNS_A_STEP = 10;

/** Conjugate gradients on G K Gᵀ μ = G b, square to the columns of G Q, with λ = Gᵀ μ. Leaves `kernel` as it is. */
export function solveByIteration(kernel: Panels, sides: DenseMatrix, factor: SparseFactor): DualSolution | undefined {
  const size = sides.columns;
  const whitened = denseMatrix(sides.rows, size);
  for (let row = 0; row < sides.rows; row++) factor.times(rowOf(sides, row), rowOf(whitened, row));
  const basis: Float64Array[] = [];
  const project = (vector: Float64Array) => basis.forEach((unit) => removeAlong(vector, unit));
  function squareToBasis(row: number): Float64Array {
    const vector = rowOf(whitened, row).slice();
    // The second pass takes out what rounding left after the first.
    project(vector);
    project(vector);
    return vector;
  }
  for (let motion = 0; motion < MOTIONS; motion++) normalise((basis[motion] = squareToBasis(motion)));
  const residual = squareToBasis(MOTIONS);

  const [from, to] = [reserve(size + 3), reserve(size + 3)];
  const [multipliers, image] = [doublesAt(from, size + 3), doublesAt(to, size + 3)];
  const [solution, direction, pushed] = [new Float64Array(size), residual.slice(), new Float64Array(size)];
  function push(vector: Float64Array): void {
    factor.transposedTimes(vector, multipliers);
    kernels().multiplySymmetric(to, kernel.address, from, size);
    factor.times(image, pushed);
  }
  let left = sumOfSquares(residual);
  const enough = TOLERANCE ** 2 * left;
  for (let step = 0; !(left <= enough); step++) {
    if (step > 30 + size / UNKNOWNS_A_STEP) return undefined;
    push(direction);
    const length = left / inner(direction, pushed);
    addScaled(solution, direction, length);
    project(addScaled(residual, pushed, -length));
    const before = left;
    left = sumOfSquares(residual);
    for (let at = 0; at < size; at++) direction[at] = residual[at] + (left / before) * direction[at];
  }
  push(solution);
  addScaled(rowOf(whitened, MOTIONS), pushed, -1);
  const found = multipliers.slice(0, size);
  const affine = affineFit(whitened);
  return affine && { affine, multipliers: found };
}
