import { denseMatrix, gram, type DenseMatrix } from '../../linalg/dense.ts';
import { symmetricEigen } from '../../linalg/symmetric-eigen.ts';
import { DataError } from '../../model/data-error.ts';
import { counted } from '../../model/wording.ts';
import { centred, centredWithin, meanRow, rowsOf, stackRows, type Groups } from '../samples/rows.ts';

/** Each group's mean less the mean of all grouped rows, times the root of its size: their scatter is that between groups. */
export function weightedGroupMeans(data: DenseMatrix, groups: Groups): DenseMatrix {
  const filled = groups.filter((members) => members.length > 0);
  const means = centred(stackRows(filled.map((members) => meanRow(data, members))), meanRow(data, groups.flat()));
  return stackRows(rowsOf(means).map((mean, at) => mean.map((value) => value * Math.sqrt(filled[at].length))));
}

export function withinDegrees(groups: Groups): number {
  return groups.reduce((sum, members) => sum + Math.max(0, members.length - 1), 0);
}

/** Rows that take `data` to coordinates in which the pooled covariance within groups is the identity. */
export function withinWhitening(data: DenseMatrix, groups: Groups): DenseMatrix {
  const { columns } = data;
  const degrees = withinDegrees(groups);
  const eigen = symmetricEigen(gram(centredWithin(data, groups), 'columns').values, columns);
  if (!(eigen.values[columns - 1] > 1e-14 * eigen.values[0]))
    throw new DataError(
      `the specimens do not vary within their groups along all of ${counted(columns, 'component')}. Use fewer components.`,
    );
  const whitening = denseMatrix(columns, columns, eigen.vectors(columns));
  rowsOf(whitening).forEach((row, at) => row.set(row.map((value) => value * Math.sqrt(degrees / eigen.values[at]))));
  return whitening;
}

/** The most components that a discriminant gets by default: it needs several specimens for each. */
export function componentLimit(groups: Groups): number {
  return Math.max(1, Math.min(30, Math.floor(withinDegrees(groups) / 3)));
}

/** How many of the leading variances make up 95% of the total; all of them if they do not. */
export function componentsForMost(variance: Float64Array, total: number): number {
  let [count, sum] = [0, 0];
  while (count < variance.length && sum < 0.95 * total) sum += variance[count++];
  return count;
}
