import { multiply, rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { inner, sumOfSquares } from '../../linalg/long-vector.ts';
import type { Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { seededRandom } from '../../model/random.ts';
import { counted } from '../../model/wording.ts';
import { individualsOf } from '../models/anova.ts';
import { compacted, scoresOn, shapeSigns } from '../ordination/components.ts';
import { stratifiedFolds } from '../resampling/folds.ts';
import {
  permutedValues,
  significanceOf,
  type PermutationOptions,
  type Significance,
} from '../resampling/permutation-test.ts';
import { inOrder, shuffler } from '../resampling/shuffles.ts';
import { membersOf } from '../samples/attributes.ts';
import { requireCount, requireRange } from '../samples/option-checks.ts';
import { centred, columnOf, rowsOf, selectRows, weightedRows } from '../samples/rows.ts';
import { shapeLike, type Sample } from '../samples/sample.ts';
import { blockData, type Block } from './blocks.ts';
import { correlation, leadingCorrelation, pairedAxes, reducedBlock } from './paired-axes.ts';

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
function heldOutCorrelation(
  blocks: readonly DenseMatrix[],
  units: number[][],
  seed: number,
  shrinkage?: number,
): number {
  const compact = blocks.map((data) => compacted(centred(data)));
  const [first, second]: number[][] = [[], []];
  for (const fold of stratifiedFolds([[...units.keys()]], 10, seededRandom(seed))) {
    const [training, heldOut] = [fold.training, fold.heldOut].map((own) => own.flatMap((unit) => units[unit]));
    const fitted =
      training.length > 1 &&
      fitBlocks(
        compact.map((data) => selectRows(data, training)),
        1,
        shrinkage,
      );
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
    const changes = scores.map((own, pair) =>
      shrinkage === undefined
        ? rowOf(axes, pair)
        : weightedRows(
            deviations,
            own.map((score) => score / sumOfSquares(own)),
          ),
    );
    return {
      mean: 'shapes' in block ? shapeLike(block, mean) : undefined,
      variables: blocks[at].variables,
      weights: rowsOf(axes),
      changes,
      scores,
    };
  });
  const correlations = Float64Array.from(signs, (_, pair) => correlation(axes[0].scores[pair], axes[1].scores[pair]));
  const correlationIn =
    first.columns <= second.columns ? leadingCorrelation(first, second) : leadingCorrelation(second, first);
  const shuffle = shuffler(count, 'within', individuals);
  const [values] = permutedValues(
    [correlationIn(inOrder(count))],
    (random) => [correlationIn(shuffle(random))],
    options,
  );
  const squares = sumOfSquares(fitted.values);
  return {
    names: sample.names,
    singularValues: fitted.values,
    proportion: fitted.values.map((value) => value ** 2 / squares),
    correlations,
    r: correlations[0],
    ...significanceOf(values),
    heldOutR: heldOutCorrelation(
      data,
      individuals ? membersOf(individuals) : sample.names.map((_, row) => [row]),
      seed,
      shrinkage,
    ),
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
