import { sumOfSquares } from '../../linalg/long-vector.ts';
import { requireVariation } from '../ordination/components.ts';
import { permutedValues, type PermutationOptions } from '../resampling/permutation-test.ts';
import { describeLoners, membersOf } from '../samples/attributes.ts';
import { rowsOf } from '../samples/rows.ts';
import { coordinatesOf, type Sample } from '../samples/sample.ts';
import { designOf } from './design.ts';
import { parseFormula } from './formula.ts';
import { cellsNamed, pairsUpTo } from './group-cells.ts';
import { comparisonsOf, type Comparison } from './pairwise.ts';
import { residualsOf } from './projection.ts';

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
  const design = designOf(sample, model === undefined ? terms : model.trim() === '1' ? [] : parseFormula(model));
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
  const values = permutedValues(
    differences(variances),
    (random) => differences(variancesIn(random.shuffle([...squares]))),
    options,
  );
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
