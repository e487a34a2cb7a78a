import { landmarkCount, placedLandmarks, type Configuration } from '../../../model/configuration.ts';
import { meanShape } from '../../../shape/procrustes.ts';

/** How to foretell a landmark's residual from those of its neighbours, and the error to expect along each axis. */
export interface Forecast {
  readonly from: readonly number[];
  readonly weights: Float64Array;
  readonly error: number;
}

/** How many neighbours a landmark is foretold from. */
export const INFORMANTS = 8;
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
