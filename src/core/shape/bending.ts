import { inverse, Matrix } from 'ml-matrix';
import { denseMatrix, multiply, type DenseMatrix } from '../linalg/dense.ts';
import { withScratch } from '../linalg/kernels.ts';
import { Panels } from '../linalg/panels.ts';
import { radialMatrix } from '../linalg/radial.ts';
import { indicesUpTo, landmarkCount, pointOf, selectLandmarks, type Configuration } from '../model/configuration.ts';
import { landmarkNumber } from '../model/wording.ts';
import { sourceFault, type SplineSource } from './spline-source.ts';

/** The rows (1, x, y, z), on which an affine map acts as a matrix. */
function homogeneous(points: Configuration): DenseMatrix {
  const { dims, coordinates } = points;
  const rows = denseMatrix(landmarkCount(points), dims + 1);
  for (let row = 0; row < rows.rows; row++) {
    rows.values[row * (dims + 1)] = 1;
    for (let axis = 0; axis < dims; axis++) rows.values[row * (dims + 1) + 1 + axis] = coordinates[row * dims + axis];
  }
  return rows;
}

function tooClose({ points, landmarks, name }: SplineSource, point: number): Error {
  const here = pointOf(points, point);
  const gaps = landmarks.map((_, other) =>
    other === point ? Infinity : Math.hypot(...pointOf(points, other).map((value, axis) => value - here[axis])),
  );
  const pair = [point, gaps.indexOf(Math.min(...gaps))]
    .map((index) => landmarkNumber(landmarks[index]))
    .sort((a, b) => a - b);
  return sourceFault(
    name,
    `landmarks ${pair.join(' and ')} all but coincide, and a thin-plate spline needs distinct points.`,
  );
}

/**
 * The spline's equations, factored. The anchors take up the affine part, and the kernel between the other points, less
 * its affine interpolation from the anchors, is positive definite (Beatson, Light and Billings 2000). So one Cholesky
 * factor L serves in 2D and 3D. It lives in the kernels' memory, until the enclosing `withScratch` ends.
 */
export class BendingSystem {
  /** Turns the anchors' images into the matrix of the affine map that takes them there. */
  readonly affineFromAnchors: DenseMatrix;
  readonly #source: SplineSource;
  readonly #others: number[];
  /** The barycentric coordinates of the other points among the anchors. */
  readonly #shares: DenseMatrix;
  readonly #lower: Panels;

  constructor(source: SplineSource) {
    this.#source = source;
    this.#others = indicesUpTo(source.landmarks.length).filter((point) => !source.anchors.includes(point));
    const anchors = selectLandmarks(source.points, source.anchors);
    const others = selectLandmarks(source.points, this.#others);
    const corners = source.anchors.length;
    const inverted = inverse(Matrix.from1DArray(corners, corners, homogeneous(anchors).values));
    this.affineFromAnchors = denseMatrix(corners, corners, Float64Array.from(inverted.to1DArray()));
    this.#shares = multiply(homogeneous(others), this.affineFromAnchors);

    const shares = Panels.of(this.#shares);
    const cross = radialMatrix(others, anchors).addProduct(shares, radialMatrix(anchors, anchors), { scale: -0.5 });
    const subtract = { scale: -1, lower: true };
    // Read and packed again, so that the columns which pad it are zero.
    const crossed = Panels.of(cross.read());
    this.#lower = radialMatrix(others).addProduct(shares, crossed, subtract).addProduct(crossed, shares, subtract);
    const failed = this.#lower.factor();
    if (failed >= 0) throw tooClose(source, this.#others[failed]);
  }

  /** What the energies of the source at size 1 must be multiplied by, to be those of the source as it was given. */
  get energyScale(): number {
    return this.#source.size ** (this.#source.points.dims === 3 ? -1 : -2);
  }

  /** Takes one column of values at the points for each function; gives a row for each, whose squares sum to its energy. */
  whiten({ columns, values }: DenseMatrix): Panels {
    const { anchors } = this.#source;
    const bends = denseMatrix(columns, this.#others.length);
    this.#others.forEach((point, index) => {
      for (let column = 0; column < columns; column++) {
        let bend = values[point * columns + column];
        for (let corner = 0; corner < anchors.length; corner++)
          bend -= this.#shares.values[index * anchors.length + corner] * values[anchors[corner] * columns + column];
        bends.values[column * bends.columns + index] = bend;
      }
    });
    return Panels.of(bends).solveForward(this.#lower);
  }

  /** The spline's weight at each point (rows) for each function (columns). Overwrites `whitened`. */
  weights(whitened: Panels): DenseMatrix {
    const { anchors, landmarks } = this.#source;
    const solved = whitened.solveBackward(this.#lower).read();
    const atAnchors = multiply(solved, this.#shares).values;
    const weights = denseMatrix(landmarks.length, solved.rows);
    for (let column = 0; column < solved.rows; column++) {
      this.#others.forEach((point, index) => {
        weights.values[point * solved.rows + column] = solved.values[column * solved.columns + index];
      });
      anchors.forEach((point, corner) => {
        weights.values[point * solved.rows + column] = -atAnchors[column * anchors.length + corner];
      });
    }
    return weights;
  }
}

export function sumOfSquares(values: Float64Array): number {
  return values.reduce((sum, value) => sum + value * value, 0);
}

/** The bending-energy matrix B of the source at size 1: the energy of a target Y is the trace of YᵀBY. */
export function bendingEnergyMatrix(source: SplineSource): DenseMatrix {
  const count = source.landmarks.length;
  const identity = denseMatrix(count, count);
  for (let point = 0; point < count; point++) identity.values[point * (count + 1)] = 1;
  return withScratch(() => {
    const root = new BendingSystem(source).whiten(identity);
    return Panels.zeros(count, count).addProduct(root, root, { lower: true }).read(true);
  });
}

/** The bending energy from the source to each of `shapes`, which hold the same landmarks. */
export function bendingEnergies(source: SplineSource, shapes: readonly Configuration[]): number[] {
  return withScratch(() => {
    const system = new BendingSystem(source);
    return shapes.map(({ dims, coordinates }) => {
      const values = denseMatrix(coordinates.length / dims, dims, coordinates);
      return withScratch(() => sumOfSquares(system.whiten(values).read().values) * system.energyScale);
    });
  });
}
