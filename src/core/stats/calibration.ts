import { sumOf } from '../linalg/long-vector.ts';
import type { Verdict } from './classifiers.ts';

/** The probability of each group when the evidence counts `trust` times: 0 gives the priors, 1 the classifier's own. */
export function probabilitiesOf({ priors, evidence }: Verdict, trust: number): number[] {
  const logs = priors.map((prior, group) => Math.log(prior) + trust * evidence[group]);
  const most = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - most));
  const total = sumOf(weights);
  return weights.map((weight) => weight / total);
}

const MOST_TRUST = 16;

/**
 * Temperature scaling (Guo and others 2017): the trust under which held-out verdicts best foretell the true groups.
 * The targets are softened as Platt's (1999) are, so that a faultless record does not claim certainty.
 */
export function fitTrust(trials: readonly { readonly verdict: Verdict; readonly truth: number }[]): number {
  const usable = trials.filter(({ verdict, truth }) => verdict.priors[truth] > 0);
  if (usable.length === 0) return 0;
  const doubt = 2 / (usable.length + 2);
  const slopeAt = (trust: number) =>
    sumOf(
      usable.map(({ verdict, truth }) =>
        sumOf(
          probabilitiesOf(verdict, trust).map((probability, group) => {
            const target = (group === truth ? 1 - doubt : 0) + doubt * verdict.priors[group];
            return (target - probability) * verdict.evidence[group];
          }),
        ),
      ),
    );
  // The log-likelihood is concave in the trust, so its slope changes sign once at most.
  let [low, high] = [0, MOST_TRUST];
  for (let step = 0; step < 40; step++) {
    const middle = (low + high) / 2;
    if (slopeAt(middle) > 0) low = middle;
    else high = middle;
  }
  return low;
}

export interface ReliabilityBin {
  readonly specimens: number;
  /** The mean probability that their predictions were given. */
  readonly probability: number;
  /** The share of them that were right, with Wilson's 95% interval. */
  readonly accuracy: number;
  readonly low: number;
  readonly high: number;
}

/** Sorts predictions by their probability into bins a tenth wide, or a fifth if there are few. */
export function reliabilityOf(
  predictions: readonly { readonly probability: number; readonly isRight: boolean }[],
): ReliabilityBin[] {
  const count = predictions.length < 60 ? 5 : 10;
  const bins = Array.from({ length: count }, (_, bin) =>
    predictions.filter(({ probability }) => Math.min(count - 1, Math.floor(probability * count + 1e-9)) === bin),
  );
  return bins
    .filter(({ length }) => length > 0)
    .map((own) => {
      const specimens = own.length;
      const accuracy = own.filter(({ isRight }) => isRight).length / specimens;
      const pull = 1.959964 ** 2 / specimens;
      const middle = (accuracy + pull / 2) / (1 + pull);
      const reach = Math.sqrt(pull * accuracy * (1 - accuracy) + pull ** 2 / 4) / (1 + pull);
      const probability = sumOf(own.map((each) => each.probability)) / specimens;
      return { specimens, probability, accuracy, low: Math.max(0, middle - reach), high: Math.min(1, middle + reach) };
    });
}
