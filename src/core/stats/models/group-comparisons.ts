import { mapEntries, multiply, type DenseMatrix } from '../../linalg/dense.ts';
import { squaredDistance, sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import { quantile } from '../../linalg/quantile.ts';
import type { Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Random } from '../../model/random.ts';
import { listedNames, namesOf } from '../../model/wording.ts';
import { compacted, requireVariation } from '../ordination/components.ts';
import {
  permutedValues,
  significanceOf,
  type PermutationOptions,
  type Significance,
} from '../resampling/permutation-test.ts';
import { exchangeFor, inOrder, shuffler, type Exchange } from '../resampling/shuffles.ts';
import {
  complete,
  describeLoners,
  factorOf,
  membersOf,
  requireGroups,
  type Described,
  type Factor,
} from '../samples/attributes.ts';
import { rowsOf, stackRows } from '../samples/rows.ts';
import { coordinatesOf, shapeLike, type Sample } from '../samples/sample.ts';
import { individualsOf, movedTo, residualsOf } from './anova.ts';
import { designOf, type Scenario } from './design.ts';
import { parseFormula, termName, type Term } from './formula.ts';
import type { Variables } from './model-variables.ts';

/** Groups named by one column, or by several joined with ":", as in `species:site`. */
interface Cells {
  /** The combinations that have specimens. */
  readonly factor: Factor;
  readonly columns: readonly Factor[];
  /** The terms of the model that gives each group its own mean. */
  readonly terms: readonly Term[];
}

function cellsNamed(sample: Described, group: string): Cells {
  const isColumn = sample.table.columns.some(({ name }) => name === group);
  const names = isColumn ? [group] : parseFormula(group).flatMap((term) => term.map(({ attribute }) => attribute));
  const columns = [...new Set(names)].map((name) => requireGroups(complete(sample, factorOf(sample, name))));
  const keys = sample.names.map((_, row) =>
    columns.reduce((key, { codes, levels }) => key * levels.length + codes[row], 0),
  );
  const filled = [...new Set(keys)].sort((a, b) => a - b);
  const levels = filled.map((key) => columns.map(({ levels, codes }) => levels[codes[keys.indexOf(key)]]).join(':'));
  const name = columns.map((column) => column.name).join(':');
  if (levels.length > MOST_GROUPS)
    throw new DataError(`"${name}" has ${levels.length} groups. At most ${MOST_GROUPS} can be compared in pairs.`);
  return {
    factor: { kind: 'factor', name, levels, codes: Int32Array.from(keys, (key) => filled.indexOf(key)) },
    columns,
    terms: [columns.map((column) => ({ label: column.name, attribute: column.name, wrap: 'factor' }))],
  };
}

const MOST_GROUPS = 200;

/** "1" is the mean alone. */
const termsOf = (model: string) => (model.trim() === '1' ? [] : parseFormula(model));

function pairsUpTo(count: number): [number, number][] {
  return Array.from({ length: count }, (_, first) =>
    Array.from({ length: count - first - 1 }, (_, step): [number, number] => [first, first + step + 1]),
  ).flat();
}

/** Holm's (1979) correction of a family of p-values for their number. */
export function holmAdjusted(values: readonly number[]): number[] {
  const adjusted = [...values];
  let least = 0;
  [...values.keys()]
    .sort((a, b) => values[a] - values[b])
    .forEach((at, rank) => (adjusted[at] = least = Math.max(least, Math.min(1, values[at] * (values.length - rank)))));
  return adjusted;
}

export interface PairwiseOptions extends PermutationOptions {
  /** The column that holds the groups, or several joined with ":". */
  readonly group: string;
  /** A model that has the groups among its terms. The means are adjusted for its other terms. Default: the groups alone. */
  readonly model?: string;
  /** The model whose residuals are permuted. Default: the terms of `model` that do not involve the groups. */
  readonly nullModel?: string;
  /** For repeated measures: the column that says which individual a specimen is. */
  readonly within?: string;
}

export interface Comparison extends Significance {
  readonly first: string;
  readonly second: string;
  /** The Procrustes distance between the two mean shapes, or the difference between the two variances. */
  readonly distance: number;
  /** What 95% of the permuted distances stay within. */
  readonly upperLimit: number;
  /** `p` after Holm's correction for the number of pairs. */
  readonly adjustedP: number;
}

export interface Pairwise {
  /** Least-squares means: with each covariate at its mean, and averaged over the other factors. */
  readonly groups: readonly { readonly name: string; readonly specimens: number; readonly mean: Configuration }[];
  readonly pairs: readonly Comparison[];
  readonly nullModel: string;
  readonly permuted: Exchange;
  readonly warnings: readonly string[];
}

/** One comparison for each of `pairsUpTo(levels.length)`, from its observed and permuted distances. */
function comparisonsOf(levels: readonly string[], values: readonly Float64Array[]): Comparison[] {
  const tests = values.map(significanceOf);
  const adjusted = holmAdjusted(tests.map(({ p }) => p));
  return pairsUpTo(levels.length).map(([first, second], at) => {
    const upperLimit = values[at].length > 1 ? quantile(values[at], 0.95) : NaN;
    const pair = { first: levels[first], second: levels[second] };
    return { ...pair, distance: values[at][0], upperLimit, ...tests[at], adjustedP: adjusted[at] };
  });
}

function groupScenarios({ factor, columns }: Cells, terms: readonly Term[], variables: Variables): Scenario[] {
  const absent = columns.filter(
    ({ name }) =>
      !terms.flat().some(({ attribute, label }) => attribute === name && variables.get(label)!.kind === 'factor'),
  );
  if (absent.length > 0)
    throw new DataError(
      `the model must have ${listedNames(namesOf(absent))} as a factor for its groups to be compared.`,
    );
  return membersOf(factor).map(([member]) => {
    const scenario = new Map<string, number>();
    for (const { label, attribute } of terms.flat()) {
      const values = variables.get(label)!;
      const isGroup = columns.some(({ name }) => name === attribute);
      if (values.kind === 'number')
        scenario.set(label, isGroup ? values.values[member] : sumOf(values.values) / values.values.length);
      else if (isGroup) scenario.set(label, values.codes[member]);
    }
    return scenario;
  });
}

function distancesIn(weights: DenseMatrix, residuals: DenseMatrix, fitted: DenseMatrix) {
  const pairs = pairsUpTo(weights.rows);
  const base = multiply(weights, fitted).values;
  return (order: Int32Array) => {
    const means = multiply(stackRows(rowsOf(weights).map((own) => movedTo(own, order))), residuals);
    base.forEach((value, at) => (means.values[at] += value));
    const rows = rowsOf(means);
    return pairs.map(([first, second]) => Math.sqrt(squaredDistance(rows[first], rows[second])));
  };
}

/** Distances between the mean shapes of groups, tested by permuting the residuals of a null model. */
export function pairwise(sample: Sample, options: PairwiseOptions): Pairwise {
  const cells = cellsNamed(sample, options.group);
  const { factor, columns } = cells;
  const terms = options.model === undefined ? cells.terms : parseFormula(options.model);
  const design = designOf(sample, terms, (variables) => groupScenarios(cells, terms, variables));
  const undetermined = factor.levels.filter((_, at) => !design.predictors[at]);
  if (undetermined.length > 0)
    throw new DataError(
      `the model "${options.model}" does not determine the mean of ${listedNames(undetermined)}, because groups are ` +
        'nested or some of their combinations have no specimens. Compare them under a simpler model.',
    );
  const weights = stackRows(design.predictors.filter((each) => each !== undefined));
  const nullTerms =
    options.nullModel === undefined
      ? terms.filter((term) => !term.some(({ attribute }) => columns.some(({ name }) => name === attribute)))
      : termsOf(options.nullModel);
  const reduced = designOf(sample, nullTerms);

  const coordinates = coordinatesOf(sample);
  requireVariation(coordinates);
  const data = compacted(residualsOf(coordinates, [design.constant]));
  const nullBasis = reduced.terms.flatMap(({ basis }) => basis);
  const residuals = residualsOf(data, nullBasis);
  const fitted = mapEntries(data, (value, at) => value - residuals.values[at]);
  const individuals = options.within === undefined ? undefined : individualsOf(sample, options.within);
  const permuted = exchangeFor(columns, individuals);
  const shuffle = shuffler(data.rows, permuted, individuals);
  const distances = distancesIn(weights, residuals, fitted);
  const values = permutedValues(distances(inOrder(data.rows)), (random) => distances(shuffle(random)), options);

  const means = rowsOf(multiply(weights, coordinates));
  const loners = columns.length > 1 ? describeLoners(sample, factor) : undefined;
  return {
    groups: membersOf(factor).map(({ length }, at) => {
      const name = factor.levels[at];
      return { name, specimens: length, mean: shapeLike(sample, means[at], name) };
    }),
    pairs: comparisonsOf(factor.levels, values),
    nullModel: nullTerms.map(termName).join(' + ') || '1',
    permuted,
    warnings: [...design.warnings, ...(loners ? [`I${loners.slice(1)}.`] : [])],
  };
}

export interface DisparityOptions extends PermutationOptions {
  /** The column that holds the groups, or several joined with ":". */
  readonly group: string;
  /** What to measure the spread around; "1" is the mean of all specimens. Default: each group's own mean. */
  readonly model?: string;
}

export interface Disparity {
  /** `variance` is the Procrustes variance: the mean squared distance from the model's shape, with divisor n. */
  readonly groups: readonly { readonly name: string; readonly specimens: number; readonly variance: number }[];
  readonly pairs: readonly Comparison[];
  /** Each specimen's group, and its distance from the model's shape. */
  readonly specimens: readonly { readonly name: string; readonly group: string; readonly distance: number }[];
  readonly warnings: readonly string[];
}

/** Morphological disparity by group (Zelditch, Swiderski and Sheets 2012), compared by permuting the residuals. */
export function disparity(sample: Sample, options: DisparityOptions): Disparity {
  const { factor, terms } = cellsNamed(sample, options.group);
  const { model } = options;
  const design = designOf(sample, model === undefined ? terms : termsOf(model));
  const data = coordinatesOf(sample);
  requireVariation(data);
  const residuals = residualsOf(data, [design.constant, ...design.terms.flatMap(({ basis }) => basis)]);
  const squares = rowsOf(residuals).map(sumOfSquares);
  const groups = membersOf(factor);
  const pairs = pairsUpTo(groups.length);
  const variancesIn = (values: readonly number[]) =>
    groups.map((members) => members.reduce((sum, member) => sum + values[member], 0) / members.length);
  const differences = (variances: number[]) =>
    pairs.map(([first, second]) => Math.abs(variances[first] - variances[second]));
  const variances = variancesIn(squares);
  const draw = (random: Random) => differences(variancesIn(random.shuffle([...squares])));
  const values = permutedValues(differences(variances), draw, options);
  const loners = describeLoners(sample, factor);
  return {
    groups: groups.map(({ length }, at) => ({ name: factor.levels[at], specimens: length, variance: variances[at] })),
    pairs: comparisonsOf(factor.levels, values),
    specimens: sample.names.map((name, at) => ({
      name,
      group: factor.levels[factor.codes[at]],
      distance: Math.sqrt(squares[at]),
    })),
    warnings: [...new Set([...design.warnings, ...(loners ? [`I${loners.slice(1)}.`] : [])])],
  };
}
