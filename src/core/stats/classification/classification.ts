import { sumOf } from '../../linalg/long-vector.ts';
import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { seededRandom, type Random } from '../../model/random.ts';
import { counted, listedNames } from '../../model/wording.ts';
import { individualsOf } from '../models/anova.ts';
import { requireVariation } from '../ordination/components.ts';
import { withinDegrees } from '../ordination/scatter.ts';
import { groupsAmong, stratifiedFolds, type Fold } from '../resampling/shuffles.ts';
import { logSizesOf } from '../samples/adjusted-sample.ts';
import { labelledGroups, membersOf, type Factor } from '../samples/attributes.ts';
import { coordinatesOf, requireCount, type Sample } from '../samples/sample.ts';
import { priorsOf, trainer, type Trained, type Verdict } from './training.ts';

/** The probability of each group when the evidence counts `trust` times: 0 gives the priors, 1 the classifier's own. */
export function probabilitiesOf({ priors, evidence }: Verdict, trust: number): number[] {
  const logs = priors.map((prior, group) => Math.log(prior) + trust * evidence[group]);
  const most = Math.max(...logs);
  const weights = logs.map((log) => Math.exp(log - most));
  const total = sumOf(weights);
  return weights.map((weight) => weight / total);
}

interface Trial {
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
function calibration(trials: readonly Trial[]): (verdict: Verdict) => number[] {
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

export interface ClassifyOptions {
  /** The column that holds the groups. Specimens without one are classified by all the others. */
  readonly group: string;
  /** Linear discriminants, or a vote of the nearest neighbours. Default: 'lda'. */
  readonly method?: 'lda' | 'neighbours';
  /**
   * The principal components that the classifier sees. Default for 'lda': enough for 95% of the variance, but at most 30
   * and one for every three specimens. Default for 'neighbours': all.
   */
  readonly components?: number;
  /** How many neighbours vote. Default: 5. */
  readonly neighbours?: number;
  /** Default: leave one out. */
  readonly folds?: number;
  /**
   * When leaving one out, also keep one of every other group from the classifier. Otherwise the held-out specimen's group is
   * always the one that is short, and with many variables noise scores well below chance. Default: true, unless `components`
   * is given.
   */
  readonly balanced?: boolean;
  /** For repeated measures: the column that says which individual a specimen is. An individual is held out whole. */
  readonly within?: string;
  /** Take out the regression on log centroid size, fitted anew in each fold. Default: false. */
  readonly sizeCorrected?: boolean;
  /** Deals the specimens into folds. Default: 1. */
  readonly seed?: number;
  readonly onProgress?: OnProgress;
}

export interface Prediction {
  readonly name: string;
  /** Its group in the table; null if it has none. */
  readonly group: string | null;
  readonly predicted: string;
  /** The calibrated probability that `predicted` is right. */
  readonly probability: number;
  /** The same for each group. */
  readonly probabilities: readonly number[];
}

export interface Classification {
  readonly groups: readonly string[];
  /** The share of labelled specimens that are classified rightly when held out. */
  readonly accuracy: number;
  /** The mean of that share over the groups. */
  readonly balancedAccuracy: number;
  /** The accuracy of always naming the largest group. */
  readonly chance: number;
  /** `confusion[true group][predicted group]`. */
  readonly confusion: readonly (readonly number[])[];
  readonly predictions: readonly Prediction[];
  readonly reliability: readonly ReliabilityBin[];
  readonly folds: number;
  readonly balanced: boolean;
  /** The principal components used when all labelled specimens train; null if the shapes were used whole. */
  readonly components: number | null;
  readonly warnings: readonly string[];
}

const CALIBRATION_FOLDS = 5;

/** The rows that are held out together: each a specimen, or all of an individual's. */
type Units = readonly number[][];

/** Deals units into folds that share out every group. */
function foldsOf(units: Units, { codes, levels }: Factor, count: number, random: Random): Fold[] {
  const strata = levels.map((_, code) => [...units.keys()].filter((unit) => codes[units[unit][0]] === code));
  const rowsOf = (own: readonly number[]) => own.flatMap((unit) => units[unit]);
  return stratifiedFolds(strata, count, random).map(({ training, heldOut }) => ({
    training: rowsOf(training),
    heldOut: rowsOf(heldOut),
  }));
}

/** Gives every fold the same number from each group. A group of two cannot spare one. */
function evenedOut(folds: readonly Fold[], units: Units, { codes, levels }: Factor, random: Random): Fold[] {
  const strata = levels.map((_, code) => units.filter(([row]) => codes[row] === code));
  return folds.map((fold) => ({
    ...fold,
    idle: strata.flatMap((own, code) =>
      code === codes[fold.heldOut[0]] || own.length < 3 ? [] : own[Math.floor(random.uniform() * own.length)],
    ),
  }));
}

function unitsOf(sample: Sample, factor: Factor, within?: string): number[][] {
  const all = within === undefined ? sample.names.map((_, row) => [row]) : membersOf(individualsOf(sample, within));
  const units = all.map((rows) => rows.filter((row) => factor.codes[row] >= 0)).filter(({ length }) => length > 0);
  const lone = factor.levels.filter(
    (_, code) => units.filter((rows) => rows.some((row) => factor.codes[row] === code)).length < 2,
  );
  if (lone.length > 0)
    throw new DataError(
      `in "${factor.name}", ${listedNames(lone)} cannot be cross-validated: each group needs at least two of "${within}".`,
    );
  return units;
}

/** A cross-validation among the units alone. A fold too small to train on says nothing. */
function trialsAmong(units: Units, factor: Factor, train: (fold: Fold) => Trained, random: Random): Trial[] {
  return foldsOf(units, factor, CALIBRATION_FOLDS, random).flatMap((fold) => {
    if (fold.training.length < 3) return [];
    try {
      return train(fold).verdicts.map((verdict, at) => ({ verdict, truth: factor.codes[fold.heldOut[at]] }));
    } catch (error) {
      if (error instanceof DataError) return [];
      throw error;
    }
  });
}

function summaryOf(predictions: readonly Prediction[], groups: readonly string[]) {
  const tested = predictions.filter(({ group }) => group !== null);
  const confusion = groups.map(() => groups.map(() => 0));
  for (const { group, predicted } of tested) confusion[groups.indexOf(group!)][groups.indexOf(predicted)]++;
  const sizes = confusion.map((row) => row.reduce((sum, count) => sum + count));
  return {
    accuracy: confusion.reduce((sum, row, at) => sum + row[at], 0) / tested.length,
    balancedAccuracy: confusion.reduce((sum, row, at) => sum + row[at] / sizes[at], 0) / groups.length,
    chance: Math.max(...sizes) / tested.length,
    confusion,
    reliability: reliabilityOf(
      tested.map(({ probability, group, predicted }) => ({ probability, isRight: group === predicted })),
    ),
  };
}

/**
 * Classifies every specimen by a classifier that has not seen it. The size correction, the principal components, the
 * classifier and the calibration of its probabilities are all fitted without the specimen.
 */
export function classify(sample: Sample, options: ClassifyOptions): Classification {
  const { method = 'lda', components, neighbours = 5, seed = 1, onProgress } = options;
  if (method !== 'lda' && method !== 'neighbours') throw new DataError(`there is no classifier called "${method}".`);
  requireCount('components', components);
  requireCount('neighbours', neighbours);
  requireCount('folds', options.folds, 2);
  requireCount('seed', seed, 0);
  const { factor, warnings } = labelledGroups(sample, options.group);
  const { codes, levels } = factor;
  const units = unitsOf(sample, factor, options.within);
  const data = coordinatesOf(sample);
  requireVariation(data);
  const covariate = options.sizeCorrected ? logSizesOf(sample) : undefined;
  const train = trainer(data, factor, { method, components, neighbours, covariate });

  const random = seededRandom(seed);
  const dealt = foldsOf(units, factor, options.folds ?? Infinity, random);
  // An individual that passes through several groups, as through ages, shortens no one of them.
  const leavesOneOut =
    dealt.length === units.length && units.every((rows) => rows.every((row) => codes[row] === codes[rows[0]]));
  const balanced = leavesOneOut && (options.balanced ?? components === undefined);
  const folds = balanced ? evenedOut(dealt, units, factor, random) : dealt;
  const verdicts: Verdict[] = [];
  const judge = (fold: Fold) => {
    const trained = train(fold);
    fold.heldOut.forEach((row, at) => (verdicts[row] = trained.verdicts[at]));
    return trained.components;
  };
  const used = folds.map((fold, at) => {
    onProgress?.((0.6 * at) / folds.length);
    return judge(fold) ?? Infinity;
  });
  const unlabelled = [...codes.keys()].filter((row) => codes[row] < 0);
  const finalComponents = judge({ training: units.flat(), heldOut: unlabelled }) ?? null;
  const fewest = used.reduce((least, count) => Math.min(least, count));
  if (components !== undefined && fewest < components)
    warnings.push(`The folds have room for only ${counted(fewest, 'component')}, not ${components}, and used those.`);
  if (method === 'lda' && finalComponents! > withinDegrees(membersOf(factor)) / 2)
    warnings.push(
      `${counted(finalComponents!, 'component')} are many for ${counted(units.flat().length, 'specimen')}: fewer may classify better.`,
    );

  const calibrated: number[][] = [];
  // A fold's own priors would betray the group of the specimen that it lacks.
  const calibrate = (rows: readonly number[], others: readonly number[][]) => {
    const probabilitiesOf = calibration(trialsAmong(others, factor, train, random));
    const priors = priorsOf(groupsAmong(codes, levels.length, others.flat()));
    for (const row of rows) calibrated[row] = probabilitiesOf({ ...verdicts[row], priors });
  };
  if (unlabelled.length > 0) calibrate(unlabelled, units);
  foldsOf(units, factor, CALIBRATION_FOLDS, random).forEach(({ heldOut }, at) => {
    onProgress?.(0.6 + (0.4 * at) / CALIBRATION_FOLDS);
    const aside = new Set(heldOut);
    const others = units.filter(([row]) => !aside.has(row));
    calibrate(heldOut, others);
  });
  const predictions = sample.names.map((name, row): Prediction => {
    const { predicted } = verdicts[row];
    const probabilities = calibrated[row];
    const group = levels[codes[row]] ?? null;
    return { name, group, predicted: levels[predicted], probability: probabilities[predicted], probabilities };
  });
  const summary = summaryOf(predictions, levels);
  if (leavesOneOut && !balanced && summary.balancedAccuracy < 1 / levels.length)
    warnings.push(
      'The accuracy is below chance, as plain leave-one-out gives when shape says little. Balanced folds avoid that.',
    );
  const crossValidation = { folds: folds.length, balanced, components: finalComponents };
  return { groups: levels, ...summary, predictions, ...crossValidation, warnings };
}
