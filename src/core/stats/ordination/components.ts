import { NO_TURN, transformConfiguration, transformOf } from '../../geometry/transform.ts';
import { denseMatrix, gram, multiply, transpose, type DenseMatrix } from '../../linalg/dense.ts';
import { normalise, squaredDistance, sumOfSquares } from '../../linalg/long-vector.ts';
import { symmetricEigen } from '../../linalg/symmetric-eigen.ts';
import { centroid, type Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { principalAxes } from '../../shape/orientation.ts';
import { centred, meanRow, rowsOf, scaledColumns } from '../samples/rows.ts';

export interface Components {
  readonly mean: Float64Array;
  /** Of every component that has any, largest first; divisor n − 1. */
  readonly variance: Float64Array;
  /** A unit row for each component that was asked for. */
  readonly axes: DenseMatrix;
  /** A row for each specimen, a column for each axis. */
  readonly scores: DenseMatrix;
}

/** An eigenvalue below this share of the largest is rounding error. */
const NEGLIGIBLE = 1e-13;

export function rankOf(eigenvalues: Float64Array): number {
  return eigenvalues.filter((value) => value > 0 && value > NEGLIGIBLE * eigenvalues[0]).length;
}

/** Refuses rows that differ by rounding error alone, of which any analysis would be noise. */
export function requireVariation(data: DenseMatrix): void {
  const [first, ...others] = rowsOf(data);
  const least = 1e-20 * sumOfSquares(first);
  if (!others.some((row) => squaredDistance(row, first) > least))
    throw new DataError('all specimens have the same shape, so there is no variation to analyse.');
}

/** An axis has no sign of its own. This gives the one that makes its largest entry positive. */
function signOf(axis: Float64Array): 1 | -1 {
  // The margin lets the first of two mirrored landmarks decide, not their last digits.
  const largest = axis.reduce((most, value) => (Math.abs(value) > Math.abs(most) * (1 + 1e-6) ? value : most), 0);
  return largest < 0 ? -1 : 1;
}

/** The signs of axes of shape. They are settled along the mean's principal axes, and so hold however the sample lies. */
export function shapeSigns(axes: DenseMatrix, mean: Configuration): (1 | -1)[] {
  const atOrigin = transformConfiguration(transformOf(NO_TURN, centroid(mean)), mean);
  const frame = transformOf(principalAxes(atOrigin).flat());
  return rowsOf(axes).map((coordinates) =>
    signOf(transformConfiguration(frame, { dims: mean.dims, coordinates }).coordinates),
  );
}

/** The leading principal components of the rows, found in the smaller of the specimen and the variable space. */
export function principalComponents(data: DenseMatrix, most = Infinity): Components {
  const mean = meanRow(data);
  const deviations = centred(data, mean);
  const isWide = data.columns > data.rows;
  const size = Math.min(data.rows, data.columns);
  const eigen = symmetricEigen(gram(deviations, isWide ? 'rows' : 'columns').values, size);
  const rank = Math.min(rankOf(eigen.values), data.rows - 1);
  const count = Math.min(most, rank);
  const vectors = denseMatrix(count, size, eigen.vectors(count));
  const axes = isWide ? multiply(vectors, deviations) : vectors;
  for (const axis of rowsOf(axes)) {
    normalise(axis);
    if (signOf(axis) < 0) axis.forEach((value, at) => (axis[at] = -value));
  }
  const variance = eigen.values.slice(0, rank).map((value) => value / (data.rows - 1));
  return { mean, variance, axes, scores: multiply(deviations, axes, { transposeB: true }) };
}

/** The scores of other rows on finished axes. */
export function scoresOn({ mean, axes }: Pick<Components, 'mean' | 'axes'>, data: DenseMatrix): DenseMatrix {
  return multiply(centred(data, mean), axes, { transposeB: true });
}

/** Rows with the same inner products as those of `data`, in no more columns than there are rows. */
export function compacted(data: DenseMatrix): DenseMatrix {
  if (data.columns <= data.rows) return data;
  const eigen = symmetricEigen(gram(data).values, data.rows);
  const rank = Math.max(1, rankOf(eigen.values));
  return scaledColumns(transpose(denseMatrix(rank, data.rows, eigen.vectors(rank))), eigen.values.map(Math.sqrt));
}
