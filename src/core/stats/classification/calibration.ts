import { sumOf } from '../../linalg/long-vector.ts';
import type { Verdict } from './classifiers.ts';

/** The probability of each group when the evidence counts `trust` times: 0 gives the priors, 1 the classifier's own. */
export function probabilitiesOf({ priors, evidence }: Verdict, trust: number): number[] {
  const logs = priors.map((prior, group) => Math.log(prior) + trust * evidence[group]);
  const most = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - most));
  const total = sumOf(weights);
  return weights.map((weight) => weight / total);
}

export interface Trial {
  readonly verdict: Verdict;
  readonly truth: number;
}

/** From none, in small steps, to four times the classifier's own. */
const TRUSTS = [0, ...Array.from({ length: 97 }, (_, step) => 2 ** (step / 8 - 10))];

/**
 * Temperature scaling (Guo and others 2017): finds the trust under which held-out verdicts best foretell the true groups,
 * and gives the function that applies it. As in Laplace's rule of succession, two trials' worth of probability stay with
 * the priors, so that a faultless record claims no certainty and one wild specimen cannot spoil the rest.
 */
export function calibration(trials: readonly Trial[]): (verdict: Verdict) => number[] {
  const usable = trials.filter(({ verdict, truth }) => verdict.priors[truth] > 0);
  const doubt = 2 / (usable.length + 2);
  const calibrated = (verdict: Verdict, trust: number) =>
    probabilitiesOf(verdict, trust).map(
      (probability, group) => (1 - doubt) * probability + doubt * verdict.priors[group],
    );
  // Being surer than the classifier itself has to be earned.
  const merits = TRUSTS.map(
    (trust) =>
      sumOf(usable.map(({ verdict, truth }) => Math.log(calibrated(verdict, trust)[truth]))) - Math.max(0, trust - 1),
  );
  const best = TRUSTS[merits.indexOf(Math.max(...merits))];
  return (verdict) => calibrated(verdict, best);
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
