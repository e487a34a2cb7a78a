import { sumOf } from '../../linalg/long-vector.ts';
import type { OnProgress } from '../../model/configuration.ts';
import { seededRandom, type Random } from '../../model/random.ts';
import { requireCount } from '../samples/sample.ts';

export interface PermutationOptions {
  /** Random permutations, besides the observed order. Default: 999. */
  readonly permutations?: number;
  /** Default: 1. */
  readonly seed?: number;
  readonly onProgress?: OnProgress;
}

export interface Significance {
  /** The effect size: the standard score of the observed value among the permuted ones, after a Box-Cox transformation. */
  readonly z: number;
  /** The share of all values, the observed one included, that are at least as large as the observed one. */
  readonly p: number;
}

/** The values of several statistics: the observed one first, then one for each permutation. */
export function permutedValues(
  observed: ArrayLike<number>,
  draw: (random: Random) => ArrayLike<number>,
  { permutations = 999, seed = 1, onProgress }: PermutationOptions,
): Float64Array[] {
  requireCount('permutations', permutations, 0);
  requireCount('seed', seed, 0);
  const random = seededRandom(seed);
  const values = Array.from(observed, () => new Float64Array(permutations + 1));
  for (let round = 0; round <= permutations; round++) {
    const drawn = round === 0 ? observed : draw(random);
    values.forEach((series, at) => (series[round] = drawn[at]));
    if (round % 16 === 0) onProgress?.(round / (permutations + 1));
  }
  return values;
}

function moments(values: Float64Array) {
  const mean = sumOf(values) / values.length;
  return { mean, variance: values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / values.length };
}

/** Box and Cox (1964), with the power from −5 to 5 under which all values but the first are most nearly normal. */
function boxCox(values: Float64Array): Float64Array {
  const logs = values.map(Math.log);
  // Over their geometric mean, the likeliest power is simply the one that gives the least variance.
  const { mean } = moments(logs.subarray(1));
  const raised = (power: number) =>
    logs.map((log) => (power === 0 ? log - mean : Math.expm1(power * (log - mean)) / power));
  const spread = (power: number) => moments(raised(power).subarray(1)).variance || Infinity;
  const golden = (Math.sqrt(5) - 1) / 2;
  let [low, high] = [-5, 5];
  let inner = low + golden * (high - low);
  let atInner = spread(inner);
  while (Math.abs(high - low) > 1e-6) {
    const other = high - golden * (high - low);
    const atOther = spread(other);
    if (atOther < atInner) [high, inner, atInner] = [inner, other, atOther];
    else [low, high] = [high, other];
  }
  return raised(inner);
}

/** Values this close count as equal, so that a permutation that changes nothing ties with the observed order. */
const TIE = 1e-10;

/** From the observed value followed by the permuted ones. NaN where they cannot say. */
export function significanceOf(values: Float64Array): Significance {
  const [observed] = values;
  if (values.length < 2 || Number.isNaN(observed)) return { z: NaN, p: NaN };
  const p = values.filter((value) => !(value < observed * (1 - TIE))).length / values.length;
  const varies = values.some((value) => Math.abs(value - observed) > TIE * observed);
  if (!varies || !values.every(Number.isFinite)) return { z: NaN, p };
  const floor = TIE * moments(values).mean;
  const normal = boxCox(values.map((value) => Math.max(value, floor)));
  const { mean, variance } = moments(normal);
  return { z: (normal[0] - mean) / Math.sqrt(variance), p };
}
