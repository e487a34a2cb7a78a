import { median } from '../../../linalg/quantile.ts';
import { indicesUpTo, landmarkCount, type Configuration } from '../../../model/configuration.ts';
import { gapsBetween, robustFit, sharedLandmarks, type RobustFit } from '../../../shape/robust-fit.ts';
import { INFORMANTS, LEAST_SPREAD, type Variation } from './variation.ts';

export interface Expectation {
  /** Where each landmark should be, to judge by its trusted neighbours. */
  readonly expected: Configuration;
  /** The standard error of that along each axis. */
  readonly errors: Float64Array;
  /** How far each landmark is from there, in standard errors; NaN where it is missing. */
  readonly surprises: Float64Array;
}

/** One specimen held against the variation of the others. */
export interface Inspection extends RobustFit, Expectation {
  readonly shape: Configuration;
  /** The landmarks that can be judged. */
  readonly present: readonly number[];
  /** How much more surprising its median landmark is than the model foresees; at least 1. */
  readonly roughness: number;
}

/** In standard errors: where a landmark comes under suspicion, and where the long tail of real data starts. */
export const SUSPECT = 3.5;
const TAIL = 6;
/** What moving one point to another landmark costs, on the scale of `costOf`. */
export const MOVE_PRICE = 4;
/** The weight of the overall misfit: twice the ten or so degrees of freedom that a whole shape has. */
const OVERALL = 20;

/** The median length of a standard normal vector. */
const MEDIAN_SURPRISE = { 2: 1.177, 3: 1.538 };

function flagsOf(landmarks: readonly number[], count: number): Uint8Array {
  const flags = new Uint8Array(count);
  for (const landmark of landmarks) flags[landmark] = 1;
  return flags;
}

export function expectation(fitted: Configuration, variation: Variation, trusting: readonly number[]): Expectation {
  const { dims, coordinates: mean } = variation.mean;
  const trusted = flagsOf(trusting, landmarkCount(fitted));
  const expected = { dims, coordinates: mean.slice() };
  const errors = new Float64Array(trusted.length).map((_, landmark) => {
    const { from, weights, error } = variation.forecast(landmark, trusted);
    for (let term = 0; term < from.length; term++)
      for (let axis = 0, at = from[term] * dims; axis < dims; axis++, at++)
        expected.coordinates[landmark * dims + axis] += weights[term] * (fitted.coordinates[at] - mean[at]);
    return error;
  });
  return { expected, errors, surprises: gapsBetween(fitted, expected).map((gap, landmark) => gap / errors[landmark]) };
}

export function inspect(shape: Configuration, variation: Variation): Inspection {
  const fit = robustFit(shape, variation.mean);
  const present = sharedLandmarks(shape, variation.mean);
  const expecting = expectation(fit.fitted, variation, present);
  // One wild landmark would make all its neighbours surprising.
  const { surprises } = fit.near.length < present.length ? expectation(fit.fitted, variation, fit.near) : expecting;
  const roughness = Math.max(1, median(surprises) / MEDIAN_SURPRISE[shape.dims]);
  return { shape, present, roughness, ...fit, ...expecting };
}

/** Twice the negative log-likelihood of a surprise: Gaussian at first, then with the long tail that real data have. */
export function costOf(surprise: number): number {
  return surprise < TAIL ? surprise ** 2 : TAIL ** 2 * (1 + 2 * Math.log(surprise / TAIL));
}

/** How unlikely a specimen is, by the pseudo-likelihood (Besag 1975). Only those of one `roughness` can be compared. */
export function unlikeliness({ present, surprises, misfit }: Inspection, roughness: number): number {
  const local = present.reduce((sum, landmark) => sum + costOf(surprises[landmark] / roughness), 0);
  // Neighbours cannot see a smooth fault, such as a flat shape's mirror image; the overall misfit can.
  return local + OVERALL * Math.log(Math.max(misfit, LEAST_SPREAD));
}

/**
 * The landmarks that are out of place. A wrong landmark makes its neighbours look wrong too, so only the worst of each
 * neighbourhood is given up in a round; and a run of wrong ones vouch for each other, so the mean is asked as well.
 */
export function suspectsOf(inspection: Inspection, variation: Variation): number[] {
  const { fitted, present } = inspection;
  const gaps = gapsBetween(fitted, variation.mean).map((gap, landmark) => gap / variation.spread(landmark));
  const limit = Math.max(SUSPECT, 2.5 * median(gaps));
  const suspects = new Set(present.filter((landmark) => gaps[landmark] > limit));
  for (let round = 0; round < 4; round++) {
    const trusting = present.filter((landmark) => !suspects.has(landmark));
    const { surprises } = suspects.size > 0 ? expectation(fitted, variation, trusting) : inspection;
    const outdone = (landmark: number) =>
      variation.neighbours[landmark]
        .slice(0, INFORMANTS)
        .some((other) => !suspects.has(other) && surprises[other] > surprises[landmark]);
    const worst = trusting.filter((landmark) => surprises[landmark] > SUSPECT && !outdone(landmark));
    if (worst.length === 0) break;
    for (const landmark of worst) suspects.add(landmark);
  }
  return indicesUpTo(gaps.length).filter((landmark) => suspects.has(landmark));
}
