import { median } from '../../../linalg/quantile.ts';
import {
  indicesUpTo,
  landmarkCount,
  placedLandmarks,
  sharedLandmarks,
  type Configuration,
} from '../../../model/configuration.ts';
import { gapsBetween, robustFit, type RobustFit } from '../../../shape/fit.ts';
import { meanShape } from '../../../shape/procrustes.ts';

/** How to foretell a landmark's residual from those of its neighbours, and the error to expect along each axis. */
export interface Forecast {
  readonly from: readonly number[];
  readonly weights: Float64Array;
  readonly error: number;
}

/** How many neighbours a landmark is foretold from. */
const INFORMANTS = 8;
/** The prior counts as this many examples. Its correlation falls by e over REACH radii, and NUGGET is its lone noise. */
const PRIOR_EXAMPLES = 3;
const REACH = 1.5;
const NUGGET = 0.02;
/** Even identical specimens are allowed this much scatter, as a share of the radius. */
export const LEAST_SPREAD = 1e-3;
const NEIGHBOURS = 32;

function gapOf({ dims, coordinates }: Configuration, first: number, second: number): number {
  let sum = 0;
  for (let axis = 0; axis < dims; axis++)
    sum += (coordinates[first * dims + axis] - coordinates[second * dims + axis]) ** 2;
  return Math.sqrt(sum);
}

/** For each landmark, the nearest others, nearest first. */
export function neighboursIn(shape: Configuration): number[][] {
  const placed = placedLandmarks(shape);
  return Array.from({ length: landmarkCount(shape) }, (_, landmark) => {
    const nearest: { other: number; gap: number }[] = [];
    for (const other of placed) {
      const gap = gapOf(shape, landmark, other);
      if (other === landmark || !(gap < (nearest[NEIGHBOURS - 1]?.gap ?? Infinity))) continue;
      nearest.splice(nearest.findLastIndex((each) => each.gap <= gap) + 1, 0, { other, gap });
      nearest.length = Math.min(nearest.length, NEIGHBOURS);
    }
    return nearest.map(({ other }) => other);
  });
}

/**
 * How sound specimens vary about their mean: a Gaussian field whose covariance is that of the examples, shrunk toward
 * one that fades with distance. So five examples give a usable model, and a hundred a sharp one.
 */
export class Variation {
  readonly mean: Configuration;
  readonly neighbours: readonly (readonly number[])[];
  readonly examples: number;
  /** Landmark by landmark, the residuals of every example; 0 where it is missing. */
  readonly #residuals: Float64Array[];
  readonly #variance: number;
  readonly #covariances = new Map<number, number>();
  readonly #usual: Forecast[] = [];

  constructor(examples: readonly Configuration[], neighbours: readonly (readonly number[])[]) {
    this.mean = meanShape(examples);
    this.neighbours = neighbours;
    this.examples = examples.length;
    const { dims, coordinates: mean } = this.mean;
    let squares = 0;
    this.#residuals = neighbours.map((_, landmark) =>
      new Float64Array(examples.length * dims).map((_zero, at) => {
        const coordinate = landmark * dims + (at % dims);
        const residual = examples[Math.floor(at / dims)].coordinates[coordinate] - mean[coordinate] || 0;
        squares += residual ** 2;
        return residual;
      }),
    );
    this.#variance = Math.max(LEAST_SPREAD ** 2, squares / (mean.length * Math.max(1, examples.length - 1)));
  }

  /** The standard deviation of a landmark along each axis. */
  spread(landmark: number): number {
    return Math.sqrt(this.#covariance(landmark, landmark));
  }

  /** Simple kriging from the nearest landmarks that are trusted. */
  forecast(landmark: number, trusted: Uint8Array): Forecast {
    const near = this.neighbours[landmark];
    let intact = true;
    for (let at = 0; at < Math.min(INFORMANTS, near.length); at++) intact &&= trusted[near[at]] === 1;
    if (intact) return (this.#usual[landmark] ??= this.#krige(landmark, near.slice(0, INFORMANTS)));
    return this.#krige(landmark, near.filter((other) => trusted[other]).slice(0, INFORMANTS));
  }

  #covariance(first: number, second: number): number {
    const key = Math.min(first, second) * this.neighbours.length + Math.max(first, second);
    let covariance = this.#covariances.get(key);
    if (covariance !== undefined) return covariance;
    const [a, b] = [this.#residuals[first], this.#residuals[second]];
    let products = 0;
    for (let at = 0; at < a.length; at++) products += a[at] * b[at];
    const { dims } = this.mean;
    const prior = first === second ? 1 + NUGGET : Math.exp(-gapOf(this.mean, first, second) / REACH);
    covariance = (products / dims + PRIOR_EXAMPLES * this.#variance * prior) / (a.length / dims - 1 + PRIOR_EXAMPLES);
    this.#covariances.set(key, covariance);
    return covariance;
  }

  /** The last row of the Cholesky factor of the covariance of `from` and the landmark holds all that is needed. */
  #krige(landmark: number, from: readonly number[]): Forecast {
    const all = [...from, landmark];
    const size = all.length;
    const factor = new Float64Array(size * size);
    for (let row = 0; row < size; row++)
      for (let column = 0; column <= row; column++) {
        let rest = this.#covariance(all[row], all[column]);
        for (let at = 0; at < column; at++) rest -= factor[row * size + at] * factor[column * size + at];
        factor[row * size + column] = row === column ? Math.sqrt(rest) : rest / factor[column * size + column];
      }
    const weights = factor.slice(from.length * size, -1);
    for (let row = from.length - 1; row >= 0; row--) {
      for (let at = row + 1; at < from.length; at++) weights[row] -= factor[at * size + row] * weights[at];
      weights[row] /= factor[row * size + row];
    }
    return { from, weights, error: factor[size * size - 1] };
  }
}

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
