import { multiply, rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import { movedAlong, pooledSlope } from '../models/regression.ts';
import { principalComponents, scoresOn } from '../ordination/components.ts';
import { componentLimit, componentsForMost, withinDegrees, type Groups } from '../ordination/scatter.ts';
import { groupsAmong, type Fold } from '../resampling/folds.ts';
import type { Factor } from '../samples/attributes.ts';
import { leadingColumns, selectRows } from '../samples/rows.ts';
import { linearDiscriminant, neighbourVote, type Verdict } from './classifiers.ts';
import { axesWithout } from './leave-one-out.ts';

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
    return {
      variance: without.scatter,
      total: sumOf(scatter) - (sumOfSquares(left) * labelled.length) / training.length,
      scores: [training, heldOut].map((rows) =>
        selectRows(
          scores,
          rows.map((row) => places.get(row)!),
        ),
      ),
    };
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
