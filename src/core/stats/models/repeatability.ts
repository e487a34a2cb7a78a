import { sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import type { PermutationOptions } from '../resampling/permutation-test.ts';
import { attributeOf, membersOf, requireGroups } from '../samples/attributes.ts';
import { centred, centredWithin, rowsOf } from '../samples/rows.ts';
import { coordinatesOf, type Sample } from '../samples/sample.ts';
import { anova, individualsOf, type Anova } from './anova.ts';
import { quotedForFormula } from './formula.ts';

export interface RepeatabilityOptions extends PermutationOptions {
  /** The column that says which individual a specimen is. */
  readonly individual: string;
}

export interface Repeatability {
  /** The share of shape variance that lies among individuals, not among their replicates. Below 0 when they are more alike than chance. */
  readonly repeatability: number;
  /** The same for centroid size; NaN if that does not vary. */
  readonly sizeRepeatability: number;
  readonly anova: Anova;
  /** The standard deviation of each landmark's position among replicates, in the units of the shapes. */
  readonly landmarkError: Float64Array;
  /** `error` is the same over all landmarks; NaN for an individual that was digitised once. */
  readonly individuals: readonly { readonly name: string; readonly replicates: number; readonly error: number }[];
  readonly warnings: readonly string[];
}

/** The intraclass correlation of repeated digitising (Arnqvist and Mårtensson 1998). Replicate counts may differ. */
export function repeatability(sample: Sample, options: RepeatabilityOptions): Repeatability {
  const { individual } = options;
  const factor = requireGroups(individualsOf(sample, individual));
  const column = quotedForFormula(individual);
  const test = anova(sample, {
    ...options,
    model: attributeOf(sample, individual).kind === 'factor' ? column : `factor(${column})`,
  });
  const groups = membersOf(factor);
  const count = sample.names.length;
  // The effective number of replicates, after Lessells and Boag (1987).
  const replicates = (count - sumOf(groups.map(({ length }) => length ** 2)) / count) / (groups.length - 1);
  const correlation = (among: number, within: number) => (among - within) / (among + (replicates - 1) * within);

  const sizes = { rows: count, columns: 1, values: sample.sizes };
  const [sizeTotal, sizeWithin] = [centred(sizes), centredWithin(sizes, groups)].map(({ values }) =>
    sumOfSquares(values),
  );
  const sizesVary = sizeTotal > 1e-18 * sumOfSquares(sample.sizes);
  const errors = rowsOf(centredWithin(coordinatesOf(sample), groups));
  const { dims } = sample.shapes[0];
  const squares = new Float64Array(errors[0].length / dims);
  for (const row of errors) row.forEach((error, at) => (squares[Math.floor(at / dims)] += error * error));
  return {
    repeatability: correlation(test.terms[0].ms, test.residual.ms),
    sizeRepeatability: sizesVary
      ? correlation((sizeTotal - sizeWithin) / (groups.length - 1), sizeWithin / test.residual.df)
      : NaN,
    anova: test,
    landmarkError: squares.map((sum) => Math.sqrt(sum / test.residual.df)),
    individuals: groups.map((members, at) => ({
      name: factor.levels[at],
      replicates: members.length,
      error: Math.sqrt(sumOf(members.map((member) => sumOfSquares(errors[member]))) / (members.length - 1)),
    })),
    warnings: test.warnings,
  };
}
