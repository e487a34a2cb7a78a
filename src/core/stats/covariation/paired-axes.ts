import { denseMatrix, gram, multiply, rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { leadingEigenvector } from '../../linalg/lanczos.ts';
import { inner, normalise, sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import { symmetricEigen } from '../../linalg/symmetric-eigen.ts';
import { principalComponents, rankOf } from '../ordination/components.ts';
import { rowsOf, scaledColumns, stackRows, weightedRows } from '../samples/rows.ts';

/**
 * A block in its own principal components, each divided by the root of its variance shrunk toward the mean variance. With
 * a shrinkage of 0 they are white, as canonical correlation needs; without any they stay as they are, for PLS.
 */
export function reducedBlock(data: DenseMatrix, shrinkage?: number) {
  const { mean, variance, axes, scores } = principalComponents(data);
  const typical = sumOf(variance) / variance.length;
  const factors = variance.map((own) =>
    shrinkage === undefined ? 1 : ((1 - shrinkage) * own + shrinkage * typical) ** -0.5,
  );
  return {
    mean,
    scores: scaledColumns(scores, factors),
    toWeights: (pairs: DenseMatrix) => multiply(scaledColumns(pairs, factors), axes),
  };
}

/** The singular values and vectors of the cross-covariance of two centred blocks. */
export function pairedAxes(
  first: DenseMatrix,
  second: DenseMatrix,
  most: number,
): { values: Float64Array; axes: DenseMatrix[] } {
  if (first.columns > second.columns) {
    const { values, axes } = pairedAxes(second, first, most);
    return { values, axes: axes.reverse() };
  }
  const cross = multiply(first, second, { transposeA: true });
  const eigen = symmetricEigen(gram(cross).values, cross.rows);
  const rank = rankOf(eigen.values);
  const left = denseMatrix(Math.min(most, rank), cross.rows, eigen.vectors(Math.min(most, rank)));
  const right = multiply(left, cross);
  rowsOf(right).forEach(normalise);
  return {
    values: eigen.values.slice(0, rank).map((square) => Math.sqrt(square) / (first.rows - 1)),
    axes: [left, right],
  };
}

export function correlation(a: Float64Array, b: Float64Array): number {
  const [x, y] = [a, b].map((values) => {
    const mean = sumOf(values) / values.length;
    return values.map((value) => value - mean);
  });
  return inner(x, y) / Math.sqrt(sumOfSquares(x) * sumOfSquares(y));
}

/** Gives the correlation of the leading pair of scores when the rows of `second` are taken in another order. */
export function leadingCorrelation(first: DenseMatrix, second: DenseMatrix): (order: Int32Array) => number {
  const scoresOf = (block: DenseMatrix) => {
    const rows = rowsOf(block);
    return (axis: Float64Array) => {
      const scores = new Float64Array(rows.length);
      for (let row = 0; row < rows.length; row++) scores[row] = inner(rows[row], axis);
      return scores;
    };
  };
  const start = Float64Array.from({ length: first.columns }, (_, at) => 1 / (1 + at));
  const firstScores = scoresOf(first);
  return (order) => {
    const moved = stackRows(Array.from(order, (row) => rowOf(second, row)));
    const secondScores = scoresOf(moved);
    const answer = (scores: Float64Array) => secondScores(weightedRows(moved, scores));
    const scores = firstScores(leadingEigenvector((axis) => weightedRows(first, answer(firstScores(axis))), start));
    return correlation(scores, answer(scores)) || 0;
  };
}
