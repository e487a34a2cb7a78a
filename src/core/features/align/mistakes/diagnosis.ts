import { chained, IDENTITY, inverse, transformConfiguration, transformPoint } from '../../../geometry/transform.ts';
import { distance } from '../../../geometry/vector.ts';
import {
  centroidSize,
  indicesUpTo,
  landmarkCount,
  pointOf,
  selectLandmarks,
  withPoints,
  type Configuration,
  type Point,
} from '../../../model/configuration.ts';
import { inspect, unlikeliness, type Inspection } from './inspection.ts';
import type { Order } from './order.ts';
import { stepsFor, strayLimit, type Step } from './steps.ts';
import { MIRROR } from './typical-shape.ts';
import type { Variation } from './variation.ts';

/** What it takes to make one specimen look like the others. */
export interface Diagnosis {
  readonly mirrored: boolean;
  readonly order: Order;
  /** Its radius in its own unit, judged by its sound landmarks. */
  readonly size: number;
  /** Of each landmark once the order is put right, in standard errors. */
  readonly surprises: Float64Array;
  /** Landmarks as they are now labelled, each with where it is expected in the specimen's own space. */
  readonly strays: readonly { readonly landmark: number; readonly expected: Point; readonly share: number }[];
}

const MOST_STEPS = 8;

function taken(shape: Configuration, { mirror, order, stray }: Step): Configuration {
  if (mirror) return transformConfiguration(MIRROR, shape);
  return order ? selectLandmarks(shape, order) : withPoints(shape, stray === undefined ? [] : [[stray, null]]);
}

function bestStep(now: Inspection, variation: Variation, curves: readonly (readonly number[])[]) {
  const cheapestLast = stepsFor(now, variation, curves).sort((a, b) => b.price - a.price);
  const distinct = new Map(cheapestLast.map((step) => [`${step.order};${step.stray}`, step]));
  const outcomes = Array.from(distinct.values(), (step) => ({
    step,
    after: inspect(taken(now.shape, step), variation),
  }));
  const roughness = Math.min(now.roughness, ...outcomes.map(({ after }) => after.roughness));
  const totals = outcomes.map(({ step, after }) => unlikeliness(after, roughness) + step.price);
  const least = Math.min(...totals.filter(Number.isFinite));
  return least < unlikeliness(now, roughness) ? outcomes[totals.indexOf(least)] : undefined;
}

/**
 * Repairs a specimen in thought, always by the step that gains most over its price, until none pays. `curves` are runs
 * of landmarks that could have been digitised backward.
 */
export function diagnose(
  shape: Configuration,
  variation: Variation,
  curves: readonly (readonly number[])[],
): Diagnosis {
  let now = inspect(shape, variation);
  let order: Order = indicesUpTo(landmarkCount(shape));
  let mirrored = false;
  const doubtful: number[] = [];
  for (let round = 0; round < MOST_STEPS; round++) {
    const best = bestStep(now, variation, curves);
    if (!best) break;
    const [{ step }, before] = [best, order];
    if (step.mirror) mirrored = !mirrored;
    if (step.stray !== undefined) doubtful.push(order[step.stray]);
    order = step.order?.map((source) => before[source]) ?? order;
    now = best.after;
  }

  const inward = chained(mirrored ? MIRROR : IDENTITY, now.transform);
  const surprises = now.surprises.map((surprise) => surprise / now.roughness);
  const strays = doubtful.flatMap((landmark) => {
    const slot = order.indexOf(landmark);
    const expected = pointOf(now.expected, slot);
    const share = distance(transformPoint(inward, pointOf(shape, landmark)), expected);
    surprises[slot] = share / (now.errors[slot] * now.roughness);
    if (surprises[slot] < strayLimit(share, variation)) return [];
    return [{ landmark, expected: transformPoint(inverse(inward), expected), share }];
  });
  return { mirrored, order, strays, surprises, size: centroidSize(now.shape) / centroidSize(now.fitted) };
}
