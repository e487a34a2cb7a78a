import { denseMatrix, gram, multiply, rowOf, transpose, type DenseMatrix } from '../../linalg/dense.ts';
import { inner, normalise, sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import { leadingEigenvector, symmetricEigen } from '../../linalg/symmetric-eigen.ts';
import type { Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { seededRandom } from '../../model/random.ts';
import { counted, listedNames, namesOf } from '../../model/wording.ts';
import { individualsOf } from '../models/anova.ts';
import { parseFormula } from '../models/formula.ts';
import { readVariables } from '../models/model-variables.ts';
import {
  compacted,
  principalComponents,
  rankOf,
  requireVariation,
  scoresOn,
  shapeSigns,
} from '../ordination/components.ts';
import {
  permutedValues,
  significanceOf,
  type PermutationOptions,
  type Significance,
} from '../resampling/permutation-test.ts';
import { inOrder, shuffler, stratifiedFolds } from '../resampling/shuffles.ts';
import { attributeNames, membersOf } from '../samples/attributes.ts';
import {
  centred,
  columnOf,
  rowsOf,
  scaledColumns,
  selectRows,
  stackRows,
  weightedRows,
  type Groups,
} from '../samples/rows.ts';
import { coordinatesOf, requireCount, requireRange, shapeLike, type Sample } from '../samples/sample.ts';

/** Variables of the same specimens: a sample of shapes, or attributes of the other block's sample. */
type Block = Sample | AttributeBlock;

export interface AttributeBlock {
  /** Columns, or their `log()` or `factor()`. A factor becomes one indicator for each group. */
  readonly attributes: readonly string[];
  /** Give each variable unit variance, so that its unit does not matter. Default: true. */
  readonly standardise?: boolean;
}

export interface BlockData {
  readonly data: DenseMatrix;
  /** For attributes: the name of each column. */
  readonly variables?: readonly string[];
  readonly warnings: readonly string[];
}

function attributeData(sample: Sample, { attributes, standardise = true }: AttributeBlock): BlockData {
  if (attributes.length === 0) throw new DataError('the second block needs at least one attribute.');
  const known = attributeNames(sample.table);
  const terms = attributes.flatMap((name) =>
    known.includes(name) ? [[{ label: name, attribute: name }]] : parseFormula(name),
  );
  const { variables, warnings } = readVariables(sample, terms);
  const columns = [...variables].flatMap(([name, attribute]) =>
    attribute.kind === 'number'
      ? [{ name, values: attribute.values }]
      : attribute.levels.map((level, code) => ({
          name: `${name} = ${level}`,
          values: Float64Array.from(attribute.codes, (own) => Number(own === code)),
        })),
  );
  const data = centred(transpose(stackRows(columns.map(({ values }) => values))));
  const factors = columns.map((_, at) =>
    standardise ? Math.sqrt((data.rows - 1) / sumOfSquares(columnOf(data, at))) : 1,
  );
  return { data: scaledColumns(data, factors), variables: namesOf(columns), warnings };
}

/** A block's variables, with its rows in the order of `first`. Specimens are matched by name. */
function blockData(first: Sample, block: Block): BlockData {
  if ('attributes' in block) return attributeData(first, block);
  const shapes = new Map(block.names.map((name, at) => [name, block.shapes[at]]));
  const own = new Set(first.names);
  const faults = [
    { lacking: first.names.filter((name) => !shapes.has(name)), from: 'second' },
    { lacking: block.names.filter((name) => !own.has(name)), from: 'first' },
  ].flatMap(({ lacking, from }) => (lacking.length > 0 ? [`the ${from} block lacks ${listedNames(lacking)}`] : []));
  if (faults.length > 0)
    throw new DataError(`the blocks must hold the same specimens, by name, but ${faults.join(', and ')}.`);
  const data = coordinatesOf({ shapes: first.names.map((name) => shapes.get(name)!) });
  requireVariation(data);
  return { data, warnings: [] };
}

/**
 * A block in its own principal components, each divided by the root of its variance shrunk toward the mean variance. With
 * a shrinkage of 0 they are white, as canonical correlation needs; without any they stay as they are, for PLS.
 */
function reducedBlock(data: DenseMatrix, shrinkage?: number) {
  const { mean, variance, axes, scores } = principalComponents(data);
  const typical = sumOf(variance) / variance.length;
  const factors = variance.map((own) =>
    shrinkage === undefined ? 1 : ((1 - shrinkage) * own + shrinkage * typical) ** -0.5,
  );
  const toWeights = (pairs: DenseMatrix) => multiply(scaledColumns(pairs, factors), axes);
  return { mean, scores: scaledColumns(scores, factors), toWeights };
}

type PairedAxes = { values: Float64Array; axes: DenseMatrix[] };

/** The singular values and vectors of the cross-covariance of two centred blocks. */
function pairedAxes(first: DenseMatrix, second: DenseMatrix, most: number): PairedAxes {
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
  const values = eigen.values.slice(0, rank).map((square) => Math.sqrt(square) / (first.rows - 1));
  return { values, axes: [left, right] };
}

export function correlation(a: Float64Array, b: Float64Array): number {
  const [x, y] = [a, b].map((values) => {
    const mean = sumOf(values) / values.length;
    return values.map((value) => value - mean);
  });
  return inner(x, y) / Math.sqrt(sumOfSquares(x) * sumOfSquares(y));
}

/** Gives the correlation of the leading pair of scores when the rows of `second` are taken in another order. */
function leadingCorrelation(first: DenseMatrix, second: DenseMatrix): (order: Int32Array) => number {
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

export interface PlsOptions extends PermutationOptions {
  /** How many pairs of axes to work out. Every singular value is given regardless. Default: 5. */
  readonly components?: number;
  /** For repeated measures: the column that says which individual a specimen is. */
  readonly within?: string;
}

export interface CanonicalCorrelationOptions extends PlsOptions {
  /** How far each block's variances move toward their mean: 0 is the classical analysis, 1 gives the axes of PLS. Default: 0.2. */
  readonly shrinkage?: number;
}

export interface BlockAxes {
  /** Of a block of shapes. */
  readonly mean?: Configuration;
  /** Of a block of attributes. */
  readonly variables?: readonly string[];
  /** For each pair of axes, the weights that turn the centred variables into a score. */
  readonly weights: readonly Float64Array[];
  /** For each pair, the change in the variables that goes with one unit of score. */
  readonly changes: readonly Float64Array[];
  /** `scores[pair][specimen]`. */
  readonly scores: readonly Float64Array[];
}

export interface Covariation extends Significance {
  readonly names: readonly string[];
  readonly singularValues: Float64Array;
  /** Each pair's share of the summed squared singular values. */
  readonly proportion: Float64Array;
  /** Of each pair of scores. */
  readonly correlations: Float64Array;
  /** The first of them, which `z` and `p` test. */
  readonly r: number;
  /** The same for specimens that the axes were not fitted to, over ten folds. With many variables, `r` is high by chance. */
  readonly heldOutR: number;
  readonly blocks: readonly [BlockAxes, BlockAxes];
  readonly warnings: readonly string[];
}

export const DEFAULT_SHRINKAGE = 0.2;

function fitBlocks(blocks: readonly DenseMatrix[], most: number, shrinkage?: number) {
  const reduced = blocks.map((data) => reducedBlock(data, shrinkage));
  if (reduced.some(({ scores }) => scores.columns === 0)) return undefined;
  const { values, axes } = pairedAxes(reduced[0].scores, reduced[1].scores, most);
  if (values.length === 0) return undefined;
  return { reduced, values, fits: reduced.map(({ mean, toWeights }, at) => ({ mean, axes: toWeights(axes[at]) })) };
}

/** An individual's specimens are held out together. Products about the training means do not depend on an axis's sign. */
function heldOutCorrelation(blocks: readonly DenseMatrix[], units: Groups, seed: number, shrinkage?: number): number {
  const compact = blocks.map((data) => compacted(centred(data)));
  const [first, second]: number[][] = [[], []];
  for (const fold of stratifiedFolds([[...units.keys()]], 10, seededRandom(seed))) {
    const [training, heldOut] = [fold.training, fold.heldOut].map((own) => own.flatMap((unit) => units[unit]));
    const seen = compact.map((data) => selectRows(data, training));
    const fitted = training.length > 1 && fitBlocks(seen, 1, shrinkage);
    if (fitted)
      [first, second].forEach((scores, at) =>
        scores.push(...scoresOn(fitted.fits[at], selectRows(compact[at], heldOut)).values),
      );
  }
  const [x, y] = [first, second].map((scores) => Float64Array.from(scores));
  return inner(x, y) / Math.sqrt(sumOfSquares(x) * sumOfSquares(y));
}

function covariation(sample: Sample, other: Block, options: PlsOptions, shrinkage?: number): Covariation {
  const { components = 5, seed = 1 } = options;
  requireCount('components', components);
  const count = sample.names.length;
  if (count < 3) throw new DataError(`a correlation needs at least 3 specimens, but there are ${count}.`);
  const individuals = options.within === undefined ? undefined : individualsOf(sample, options.within);
  const blocks = [sample, other].map((block) => blockData(sample, block));
  const data = blocks.map((block) => block.data);
  const fitted = fitBlocks(data, components, shrinkage);
  if (!fitted) throw new DataError('the two blocks do not covary at all.');
  const [first, second] = fitted.reduced.map(({ scores }) => scores);
  if (shrinkage === 0 && first.columns + second.columns >= count)
    throw new DataError(
      `the blocks have ${first.columns} and ${second.columns} dimensions for ${counted(count, 'specimen')}, so without shrinkage any data would correlate perfectly. Set it above 0.`,
    );

  const signs = shapeSigns(fitted.fits[0].axes, shapeLike(sample, fitted.fits[0].mean));
  const axes = fitted.fits.map(({ mean, axes }, at): BlockAxes => {
    rowsOf(axes).forEach((axis, pair) => axis.set(axis.map((weight) => weight * signs[pair])));
    const deviations = centred(data[at], mean);
    const matrix = multiply(deviations, axes, { transposeB: true });
    const scores = signs.map((_, pair) => columnOf(matrix, pair));
    const block = at === 0 ? sample : other;
    // PLS axes are themselves the patterns that covary. Canonical weights are not, so the variables are regressed on the scores.
    const perUnit = (own: Float64Array) => own.map((score) => score / sumOfSquares(own));
    const changes =
      shrinkage === undefined ? rowsOf(axes) : scores.map((own) => weightedRows(deviations, perUnit(own)));
    const shape = 'shapes' in block ? shapeLike(block, mean) : undefined;
    return { mean: shape, variables: blocks[at].variables, weights: rowsOf(axes), changes, scores };
  });
  const correlations = Float64Array.from(signs, (_, pair) => correlation(axes[0].scores[pair], axes[1].scores[pair]));
  const correlationIn =
    first.columns <= second.columns ? leadingCorrelation(first, second) : leadingCorrelation(second, first);
  const shuffle = shuffler(count, 'within', individuals);
  const observed = [correlationIn(inOrder(count))];
  const [values] = permutedValues(observed, (random) => [correlationIn(shuffle(random))], options);
  const units = individuals ? membersOf(individuals) : sample.names.map((_, row) => [row]);
  const squares = sumOfSquares(fitted.values);
  return {
    names: sample.names,
    singularValues: fitted.values,
    proportion: fitted.values.map((value) => value ** 2 / squares),
    correlations,
    r: correlations[0],
    ...significanceOf(values),
    heldOutR: heldOutCorrelation(data, units, seed, shrinkage),
    blocks: [axes[0], axes[1]],
    warnings: blocks[1].warnings,
  };
}

/** Two-block partial least squares (Rohlf and Corti 2000): the singular value decomposition of the cross-covariance. */
export function pls(sample: Sample, other: Block, options: PlsOptions = {}): Covariation {
  return covariation(sample, other, options);
}

/** Canonical correlation with each block's covariance shrunk toward a multiple of the identity (after Vinod 1976). */
export function canonicalCorrelation(
  sample: Sample,
  other: Block,
  options: CanonicalCorrelationOptions = {},
): Covariation {
  requireRange('shrinkage', options.shrinkage, 0, 1);
  return covariation(sample, other, options, options.shrinkage ?? DEFAULT_SHRINKAGE);
}
