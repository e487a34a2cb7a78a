import { denseMatrix, multiply, rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { normalise, squaredDistance, sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import { movedAlong, pooledSlope } from '../models/regression.ts';
import { principalComponents, scoresOn } from '../ordination/components.ts';
import { nearestTo } from '../ordination/neighbours.ts';
import { componentLimit, componentsForMost, withinDegrees, withinWhitening } from '../ordination/scatter.ts';
import { groupsAmong, type Fold } from '../resampling/shuffles.ts';
import type { Factor } from '../samples/attributes.ts';
import { leadingColumns, meanRow, rowsOf, selectRows, type Groups } from '../samples/rows.ts';

/** What a classifier makes of one specimen. */
export interface Verdict {
  readonly predicted: number;
  /** Each group's share of the training specimens. */
  readonly priors: readonly number[];
  /** For each group, the log of how much the shape speaks for it, up to a constant. */
  readonly evidence: readonly number[];
}

export type Classifier = (training: DenseMatrix, groups: Groups, asked: DenseMatrix) => Verdict[];

export function priorsOf(groups: Groups): number[] {
  const total = groups.reduce((sum, { length }) => sum + length, 0);
  return groups.map(({ length }) => length / total);
}

/** Linear discriminants with the pooled covariance, and the training set's own group proportions as priors. */
const linearDiscriminant: Classifier = (training, groups, asked) => {
  const whitening = withinWhitening(training, groups);
  const whiten = (data: DenseMatrix) => multiply(data, whitening, { transposeB: true });
  const white = whiten(training);
  const means = groups.map((members) => (members.length > 0 ? meanRow(white, members) : undefined));
  const priors = priorsOf(groups);
  return rowsOf(whiten(asked)).map((point) => {
    const evidence = means.map((mean) => (mean ? -squaredDistance(point, mean) / 2 : 0));
    const posterior = evidence.map((own, group) => own + Math.log(priors[group]));
    return { predicted: posterior.indexOf(Math.max(...posterior)), priors, evidence };
  });
};

/** The majority of the `count` nearest training specimens. A tie goes to the group with the nearest of them. */
function neighbourVote(count: number): Classifier {
  return (training, groups, asked) => {
    const priors = priorsOf(groups);
    const known = groups
      .flatMap((members, code) => members.map((row) => ({ row, code })))
      .sort((a, b) => a.row - b.row);
    const points = known.map(({ row }) => rowOf(training, row));
    return rowsOf(asked).map((point) => {
      const voters = nearestTo(point, points, count).map(({ specimen }) => known[specimen].code);
      const votes = groups.map((_, code) => voters.filter((voter) => voter === code).length);
      const most = Math.max(...votes);
      // One more vote, shared out by the priors, keeps a group without votes possible.
      const evidence = votes.map((own, code) => (priors[code] > 0 ? Math.log(own / priors[code] + 1) : 0));
      return { predicted: voters.find((voter) => votes[voter] === most)!, priors, evidence };
    });
  };
}

/** Below this relative size, a gap between variances or a score is too small for the secular equation to be trusted. */
const DELICATE = 1e-7;

/**
 * The leading principal axes of a sample that has lost one specimen, from the sample's own components, without a new
 * decomposition. The scatter diag(`scatter`) loses a matrix of rank one, so each new eigenvalue is a root of the secular
 * equation between two old ones (Bunch, Nielsen and Sorensen 1978). Undefined where that would lose digits.
 */
export function axesWithout(
  scatter: Float64Array,
  scores: Float64Array,
  specimens: number,
  count: number,
): { axes: DenseMatrix; scatter: Float64Array } | undefined {
  const size = scatter.length;
  if (count >= size || count > specimens - 2) return undefined;
  const length = Math.sqrt(sumOfSquares(scores));
  for (let at = 0; at <= count; at++) {
    const gap = scatter[at] - (scatter[at + 1] ?? 0);
    if (!(Math.abs(scores[at]) > DELICATE * length && gap > DELICATE * scatter[at])) return undefined;
  }
  const weights = scores.map((score) => (score * score * specimens) / (specimens - 1));
  const isAboveRoot = (pole: number, offset: number) => {
    let sum = 0;
    for (let at = 0; at < size; at++) sum += weights[at] / (scatter[at] - pole - offset);
    return sum > 1;
  };
  const axes = denseMatrix(count, size);
  const roots = new Float64Array(count);
  for (let at = 0; at < count; at++) {
    // Measured from the nearer pole, the root keeps all its digits however close it lies.
    const half = (scatter[at] - scatter[at + 1]) / 2;
    const isLow = isAboveRoot(scatter[at + 1], half);
    const [pole, sign] = isLow ? [scatter[at + 1], 1] : [scatter[at], -1];
    let [near, far] = [half * 1e-40, half];
    for (let step = 0; step < 60; step++) {
      const middle = Math.sqrt(near) * Math.sqrt(far);
      if (isAboveRoot(pole, sign * middle) === isLow) far = middle;
      else near = middle;
    }
    const axis = rowOf(axes, at);
    for (let other = 0; other < size; other++) axis[other] = scores[other] / (scatter[other] - pole - sign * far);
    normalise(axis);
    roots[at] = pole + sign * far;
  }
  return { axes, scatter: roots };
}

export interface Recipe {
  readonly method: 'lda' | 'neighbours';
  readonly components?: number;
  readonly neighbours: number;
  /** Values whose regression is taken out of the shapes. */
  readonly covariate?: Float64Array;
}

export interface Trained {
  readonly verdicts: Verdict[];
  /** The principal components that the classifier saw; undefined if it saw the shapes themselves. */
  readonly components?: number;
}

/** The leading components of the training rows, with the scores of those and of the held-out rows. */
type Reduction = (most: number) => { variance: Float64Array; total: number; scores: DenseMatrix[] };

function decide(groups: Groups, { method, components, neighbours }: Recipe, reduce: Reduction): Trained {
  const most =
    method === 'lda' ? Math.max(1, Math.min(components ?? componentLimit(groups), withinDegrees(groups))) : components!;
  const { variance, total, scores } = reduce(most);
  const count = Math.min(scores[0].columns, components ?? componentsForMost(variance, total));
  const [training, asked] = scores.map((own) => leadingColumns(own, count));
  const classifier = method === 'lda' ? linearDiscriminant : neighbourVote(neighbours);
  return { verdicts: classifier(training, groups, asked), components: count };
}

/** Gives a function that fits every step to a fold's training rows alone, and then judges its held-out rows. */
export function trainer(coordinates: DenseMatrix, { codes, levels }: Factor, recipe: Recipe): (fold: Fold) => Trained {
  const labelled = [...codes.keys()].filter((row) => codes[row] >= 0);
  // All components together only turn the shapes, so they teach no fold anything, and they leave fewer columns.
  const data = principalComponents(coordinates).scores;
  const whole = principalComponents(selectRows(data, labelled));
  const scatter = whole.variance.map((variance) => variance * (labelled.length - 1));
  const places = new Map(labelled.map((row, at) => [row, at]));
  const { covariate } = recipe;

  function partsOf({ training, heldOut }: Fold): DenseMatrix[] {
    const parts = [training, heldOut].map((rows) => selectRows(data, rows));
    if (!covariate) return parts;
    const values = [training, heldOut].map((rows) => Float64Array.from(rows, (row) => covariate[row]));
    const slope = pooledSlope(parts[0], values[0], [[...training.keys()]]);
    return parts.map((part, at) => movedAlong(part, slope, values[at], values[0][0]));
  }

  function byDowndate({ training, heldOut }: Fold, most: number): ReturnType<Reduction> | undefined {
    if (covariate || training.length !== labelled.length - 1 || heldOut.length !== 1) return undefined;
    const left = rowOf(whole.scores, places.get(heldOut[0])!);
    const without = axesWithout(scatter, left, labelled.length, most);
    if (!without) return undefined;
    const scores = multiply(whole.scores, without.axes, { transposeB: true });
    const total = sumOf(scatter) - (sumOfSquares(left) * labelled.length) / training.length;
    const parts = [training, heldOut].map((rows) => rows.map((row) => places.get(row)!));
    return { variance: without.scatter, total, scores: parts.map((rows) => selectRows(scores, rows)) };
  }

  function afresh(fold: Fold, most: number): ReturnType<Reduction> {
    const [training, asked] = partsOf(fold);
    const space = principalComponents(training, most);
    return { variance: space.variance, total: sumOf(space.variance), scores: [space.scores, scoresOn(space, asked)] };
  }

  return (fold) => {
    const idle = new Set(fold.idle);
    const groups = groupsAmong(codes, levels.length, fold.training).map((members) =>
      members.filter((at) => !idle.has(fold.training[at])),
    );
    if (recipe.method === 'lda' || recipe.components !== undefined)
      return decide(groups, recipe, (most) => byDowndate(fold, most) ?? afresh(fold, most));
    const [training, asked] = partsOf(fold);
    return { verdicts: neighbourVote(recipe.neighbours)(training, groups, asked) };
  };
}
