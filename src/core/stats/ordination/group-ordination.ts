import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import { denseMatrix, gram, mapEntries, multiply, rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { addScaled, sumOf } from '../../linalg/long-vector.ts';
import { symmetricEigen } from '../../linalg/symmetric-eigen.ts';
import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { seededRandom } from '../../model/random.ts';
import { counted } from '../../model/wording.ts';
import { groupsAmong, stratifiedFolds } from '../resampling/shuffles.ts';
import { labelledGroups, membersOf, type Factor } from '../samples/attributes.ts';
import {
  centred,
  centredWithin,
  leadingColumns,
  meanRow,
  rowsOf,
  selectRows,
  stackRows,
  weightedRows,
  type Groups,
} from '../samples/rows.ts';
import { coordinatesOf, requireCount, requireRange, shapeLike, type Sample } from '../samples/sample.ts';
import { principalComponents, rankOf, requireVariation, scoresOn, shapeSigns } from './components.ts';
import { axisLabels, type Ordination, type OrdinationMethod } from './ordination.ts';
import { componentLimit, componentsForMost, weightedGroupMeans, withinDegrees, withinWhitening } from './scatter.ts';

interface GroupAxes {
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
function betweenGroupAxes(data: DenseMatrix, groups: Groups): GroupAxes {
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
function canonicalAxes(data: DenseMatrix, groups: Groups, components?: number): GroupAxes {
  const most = Math.min(components ?? componentLimit(groups), withinDegrees(groups));
  const space = principalComponents(data, most);
  const count = Math.min(space.axes.rows, components ?? componentsForMost(space.variance, sumOf(space.variance)));
  const scores = leadingColumns(space.scores, count);
  const toData = selectRows(space.axes, [...Array(count).keys()]);
  const whitening = withinWhitening(scores, groups);
  const between = betweenGroupAxes(multiply(scores, whitening, { transposeB: true }), groups);
  const weights = multiply(between.axes, whitening);
  const products = multiply(weights, gram(centredWithin(scores, groups), 'columns'));
  const changes = mapEntries(products, (value) => value / withinDegrees(groups));
  return {
    mean: meanRow(data, groups.flat()),
    axes: multiply(weights, toData),
    changes: multiply(changes, toData),
    variance: between.variance,
    components: count,
  };
}

/** The leading eigenvectors of total + between · B − within · W. Rows in no group count toward the total alone. */
function discriminantAxes(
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

export interface GroupOrdinationOptions {
  readonly method: Exclude<OrdinationMethod, 'pca'>;
  /** The column that holds the groups. Specimens without one are placed in the space, but do not count as a group. */
  readonly group: string;
  /**
   * Canonical variates: the principal components that they are fitted to. Default: enough for 95% of the variance, but
   * at most 30 and one for every three specimens. Discriminant PCA: the axes to keep. Default: 10.
   */
  readonly components?: number;
  /** Discriminant PCA: the weight added for scatter between groups. Default: 1. */
  readonly between?: number;
  /** Discriminant PCA: the weight taken off for scatter within groups. Default: 1. */
  readonly within?: number;
  /** Deals the specimens into folds. Default: 1. */
  readonly seed?: number;
  readonly onProgress?: OnProgress;
}

const FOLDS = 10;
const PREFIXES = { 'between-group': 'bgPC', canonical: 'CV', discriminant: 'DPC' };

function fitAxes(data: DenseMatrix, groups: Groups, options: GroupOrdinationOptions): GroupAxes {
  const { method, components, between = 1, within = 1 } = options;
  if (method === 'between-group') return betweenGroupAxes(data, groups);
  if (method === 'canonical') return canonicalAxes(data, groups, components);
  return discriminantAxes(data, groups, { between, within, most: components ?? 10 });
}

/** The rotation or reflection that best takes one set of scores onto another. */
function turnOnto(from: DenseMatrix, to: DenseMatrix): DenseMatrix {
  const cross = multiply(centred(from), centred(to), { transposeA: true });
  const svd = new SingularValueDecomposition(Matrix.from1DArray(cross.rows, cross.columns, cross.values), {
    autoTranspose: true,
  });
  const turn = svd.leftSingularVectors.mmul(svd.rightSingularVectors.transpose());
  return denseMatrix(cross.rows, cross.columns, Float64Array.from(turn.to1DArray()));
}

/** Each fold's axes are turned onto the final ones, by the training specimens, so that one plot holds all folds. */
function heldOutScores(data: DenseMatrix, scores: DenseMatrix, factor: Factor, options: GroupOrdinationOptions) {
  const { codes } = factor;
  const groups = membersOf(factor);
  const result = rowsOf(scores);
  const unlabelled = [...codes.keys()].filter((row) => codes[row] < 0);
  const folds = stratifiedFolds(groups, FOLDS, seededRandom(options.seed ?? 1));
  folds.forEach(({ training: labelled, heldOut }, done) => {
    options.onProgress?.(done / folds.length);
    const training = [...labelled, ...unlabelled];
    const seen = selectRows(data, training);
    const fitted = fitAxes(seen, groupsAmong(codes, groups.length, training), options);
    const target = selectRows(scores, training);
    let placed = denseMatrix(heldOut.length, scores.columns);
    if (fitted.axes.rows > 0)
      placed = multiply(scoresOn(fitted, selectRows(data, heldOut)), turnOnto(scoresOn(fitted, seen), target));
    heldOut.forEach((row, at) => (result[row] = rowOf(placed, at)));
  });
  return result;
}

/** Between-group PCA, canonical variates or discriminant PCA, with scores cross-validated over ten folds. */
export function groupOrdination(sample: Sample, options: GroupOrdinationOptions): Ordination {
  const { method, components } = options;
  if (!(method in PREFIXES)) throw new DataError(`there is no ordination called "${method}".`);
  requireCount('components', components);
  requireRange('between', options.between, 0);
  requireRange('within', options.within, 0);
  const { factor, warnings } = labelledGroups(sample, options.group);
  const groups = membersOf(factor);
  const coordinates = coordinatesOf(sample);
  requireVariation(coordinates);
  const space = principalComponents(coordinates);
  const fitted = fitAxes(space.scores, groups, options);
  if (fitted.axes.rows === 0)
    throw new DataError(
      method === 'discriminant'
        ? 'no direction has more total and between-group scatter than is taken off for that within groups. Lower the within-group weight.'
        : `the groups of "${factor.name}" have the same mean shape.`,
    );
  if (fitted.components && components && fitted.components < components)
    warnings.push(
      `Used ${counted(fitted.components, 'component')}, not ${components}: the shapes span ${space.axes.rows}, with ` +
        `${withinDegrees(groups)} degrees of freedom within groups.`,
    );

  const signs = shapeSigns(multiply(fitted.axes, space.axes), shapeLike(sample, space.mean));
  const signed = (rows: DenseMatrix) => mapEntries(rows, (value, at) => value * signs[Math.floor(at / rows.columns)]);
  const axes = signed(fitted.axes);
  const scores = scoresOn({ mean: fitted.mean, axes }, space.scores);
  const total = fitted.total ?? sumOf(fitted.variance);
  return {
    method,
    names: sample.names,
    mean: shapeLike(sample, addScaled(weightedRows(space.axes, fitted.mean), space.mean, 1)),
    labels: axisLabels(PREFIXES[method], axes),
    variance: fitted.variance,
    proportion: fitted.variance.map((part) => part / total),
    scores: rowsOf(scores),
    axes: rowsOf(multiply(axes, space.axes)),
    changes: rowsOf(multiply(signed(fitted.changes ?? fitted.axes), space.axes)),
    heldOutScores: heldOutScores(space.scores, scores, factor, options),
    warnings,
  };
}
