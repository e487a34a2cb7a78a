import { denseMatrix, gram, multiply, type DenseMatrix } from '../../linalg/dense.ts';
import { addScaled, sumOf } from '../../linalg/long-vector.ts';
import { symmetricEigen } from '../../linalg/symmetric-eigen.ts';
import { centred, centredWithin, leadingColumns, meanRow, rowsOf, selectRows, stackRows } from '../samples/rows.ts';
import { principalComponents, rankOf } from './components.ts';
import {
  componentLimit,
  componentsForMost,
  weightedGroupMeans,
  withinDegrees,
  withinWhitening,
  type Groups,
} from './scatter.ts';

export interface GroupAxes {
  readonly mean: Float64Array;
  readonly axes: DenseMatrix;
  /** The change in the data for one unit of score, where that is not the axis itself. */
  readonly changes?: DenseMatrix;
  readonly variance: Float64Array;
  /** What `variance` is a share of, where that is not its sum. */
  readonly total?: number;
  readonly components?: number;
}

/** The principal axes of the group means, weighted by group size (Mitteroecker and Bookstein 2011). */
export function betweenGroupAxes(data: DenseMatrix, groups: Groups): GroupAxes {
  const means = weightedGroupMeans(data, groups);
  const eigen = symmetricEigen(gram(means).values, means.rows);
  const count = Math.min(rankOf(eigen.values), means.rows - 1);
  const directions = rowsOf(multiply(denseMatrix(count, means.rows, eigen.vectors(count)), means));
  const axes = directions.map((axis, at) => axis.map((value) => value / Math.sqrt(eigen.values[at])));
  const members = groups.flat();
  return {
    mean: meanRow(data, members),
    axes: stackRows(axes, data.columns),
    variance: eigen.values.slice(0, count).map((value) => value / (members.length - 1)),
  };
}

/** Canonical variates of the leading principal components, scaled to unit pooled variance within groups. */
export function canonicalAxes(data: DenseMatrix, groups: Groups, components?: number): GroupAxes {
  const most = Math.min(components ?? componentLimit(groups), withinDegrees(groups));
  const space = principalComponents(data, most);
  const count = Math.min(space.axes.rows, components ?? componentsForMost(space.variance, sumOf(space.variance)));
  const scores = leadingColumns(space.scores, count);
  const toData = selectRows(space.axes, [...Array(count).keys()]);
  const whitening = withinWhitening(scores, groups);
  const between = betweenGroupAxes(multiply(scores, whitening, { transposeB: true }), groups);
  const weights = multiply(between.axes, whitening);
  const changes = multiply(weights, gram(centredWithin(scores, groups), 'columns'));
  changes.values.set(changes.values.map((value) => value / withinDegrees(groups)));
  return {
    mean: meanRow(data, groups.flat()),
    axes: multiply(weights, toData),
    changes: multiply(changes, toData),
    variance: between.variance,
    components: count,
  };
}

/** The leading eigenvectors of total + between · B − within · W. Rows in no group count toward the total alone. */
export function discriminantAxes(
  data: DenseMatrix,
  groups: Groups,
  { between, within, most }: { between: number; within: number; most: number },
): GroupAxes {
  const mean = meanRow(data);
  const deviations = centred(data, mean);
  const total = gram(deviations, 'columns');
  const criterion = total.values.slice();
  addScaled(criterion, gram(weightedGroupMeans(data, groups), 'columns').values, between);
  addScaled(criterion, gram(centredWithin(data, groups), 'columns').values, -within);
  const eigen = symmetricEigen(criterion, data.columns);
  const count = Math.min(most, rankOf(eigen.values));
  const axes = denseMatrix(count, data.columns, eigen.vectors(count));
  const varianceIn = ({ rows, values }: DenseMatrix) =>
    Float64Array.from({ length: rows }, (_, at) => values[at * rows + at] / (data.rows - 1));
  const variance = varianceIn(multiply(multiply(axes, total), axes, { transposeB: true }));
  return { mean, axes, variance, total: sumOf(varianceIn(total)) };
}
