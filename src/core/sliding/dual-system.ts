import { denseMatrix, gram, multiply, Panels, rowOf, solvePositive, type DenseMatrix } from '../linalg/dense.ts';
import { doublesAt, kernels, reserve, withScratch } from '../linalg/kernels.ts';
import { addScaled, inner, normalise, removeAlong, sumOfSquares } from '../linalg/long-vector.ts';
import { indicesUpTo, landmarkCount, type Configuration } from '../model/configuration.ts';
import { seededRandom } from '../model/random.ts';

// Under the kernel −r, a point's near neighbours all but screen it from the rest. So the inverse of the Cholesky factor
// is nearly sparse, and each row of it can be had from a small system (Vecchia 1988; Schäfer, Katzfuss and Owhadi 2021).

/** The entries in a row of the sparse factor. */
const WIDTH = 24;

/** For each point, the nearest of those that come before it in one order, nearest first. */
export type Screens = readonly (readonly number[])[];

/** The order is random, so that it runs from coarse to fine; but points of a lower `rank` come first. */
export function screensOf(target: Configuration, rank: (point: number) => number): Screens {
  const order = seededRandom(1)
    .shuffle(indicesUpTo(landmarkCount(target)))
    .sort((a, b) => rank(a) - rank(b));
  const [x, y, z] = [0, 1, 2].map((axis) => Float64Array.from(order, (point) => target.coordinates[3 * point + axis]));
  const [gaps, nearest] = [new Float64Array(WIDTH), new Int32Array(WIDTH)];
  function screenAt(turn: number): number[] {
    gaps.fill(Infinity);
    for (let earlier = 0; earlier < turn; earlier++) {
      const gap = (x[earlier] - x[turn]) ** 2 + (y[earlier] - y[turn]) ** 2 + (z[earlier] - z[turn]) ** 2;
      if (gap >= gaps[WIDTH - 1]) continue;
      let slot = WIDTH - 1;
      for (; slot > 0 && gaps[slot - 1] > gap; slot--) {
        gaps[slot] = gaps[slot - 1];
        nearest[slot] = nearest[slot - 1];
      }
      gaps[slot] = gap;
      nearest[slot] = order[earlier];
    }
    const screen: number[] = [];
    for (let slot = 0; slot < Math.min(turn, WIDTH); slot++) screen.push(nearest[slot]);
    return screen;
  }
  const screens: number[][] = order.map(() => []);
  order.forEach((point, turn) => (screens[point] = screenAt(turn)));
  return screens;
}

/** A sparse G with GᵀG near the inverse of the constraint matrix. Rows that are short end in zeros. */
export class SparseFactor {
  readonly #columns: Int32Array;
  readonly #weights: Float64Array;
  /** False if some neighbours' constraints depend on each other. */
  readonly sound: boolean;

  /** `points` gives each constraint's point, in rising order; `places` and `directions` are as for `fillConstraints`. */
  constructor(points: readonly number[], screens: Screens, places: Panels, directions: Panels) {
    const columns = (this.#columns = new Int32Array(points.length * WIDTH));
    const weights = (this.#weights = new Float64Array(points.length * WIDTH));
    const firsts = new Int32Array(screens.length + 1);
    for (const point of points) firsts[point + 1]++;
    for (let point = 0; point < screens.length; point++) firsts[point + 1] += firsts[point];
    this.sound = withScratch(() => {
      const [listAt, rowAt, scratch] = [reserve(WIDTH), reserve(WIDTH), reserve((WIDTH + 12) * WIDTH)];
      const [list, solved, { inverseRow }] = [doublesAt(listAt, WIDTH), doublesAt(rowAt, WIDTH), kernels()];
      return points.every((point, row) => {
        let count = 0;
        for (let own = firsts[point]; own < row; own++) list[count++] = own;
        for (const other of screens[point])
          for (let at = firsts[other]; at < firsts[other + 1] && count < WIDTH - 1; at++) list[count++] = at;
        list[count++] = row;
        if (!inverseRow(rowAt, listAt, count, places.address, directions.address, scratch)) return false;
        for (let entry = 0; entry < count; entry++) {
          columns[row * WIDTH + entry] = list[entry];
          weights[row * WIDTH + entry] = solved[entry];
        }
        return true;
      });
    });
  }

  /** Writes G x into `product`. */
  times(x: Float64Array, product: Float64Array): void {
    const [columns, weights] = [this.#columns, this.#weights];
    for (let row = 0; row * WIDTH < columns.length; row++) {
      let sum = 0;
      for (let at = row * WIDTH; at < (row + 1) * WIDTH; at++) sum += weights[at] * x[columns[at]];
      product[row] = sum;
    }
  }

  /** Writes Gᵀ x into `product`. */
  transposedTimes(x: Float64Array, product: Float64Array): void {
    const [columns, weights] = [this.#columns, this.#weights];
    product.fill(0);
    for (let row = 0; row * WIDTH < columns.length; row++) {
      const value = x[row];
      for (let at = row * WIDTH; at < (row + 1) * WIDTH; at++) product[columns[at]] += weights[at] * value;
    }
  }
}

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
  const solved = Panels.of(denseMatrix(1, rest.length, rest)).solveBackward(kernel);
  return { affine, multipliers: solved.read().values };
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
