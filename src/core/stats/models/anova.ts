import { sumOfSquares } from '../../linalg/long-vector.ts';
import { DataError } from '../../model/data-error.ts';
import { requireVariation } from '../ordination/components.ts';
import {
  permutedValues,
  significanceOf,
  type PermutationOptions,
  type Significance,
} from '../resampling/permutation-test.ts';
import { exchangeFor, shuffler, type Exchange } from '../resampling/shuffles.ts';
import { complete, factorOf, membersOf, type Described, type Factor } from '../samples/attributes.ts';
import { centred } from '../samples/rows.ts';
import { coordinatesOf, type Sample } from '../samples/sample.ts';
import { designOf } from './design.ts';
import { parseFormula } from './formula.ts';
import { permutedSquares, residualsOf, squaresAlong } from './projection.ts';

export interface AnovaOptions extends PermutationOptions {
  /** The right-hand side of an R formula, such as `logSize + species * site`. */
  readonly model: string;
  /** For repeated measures: the column that says which individual a specimen is. */
  readonly within?: string;
}

export interface Variation {
  readonly df: number;
  /** The sum of squares, over all coordinates. */
  readonly ss: number;
  readonly ms: number;
  readonly rSquared: number;
}

export interface AnovaTerm extends Variation, Significance {
  readonly name: string;
  readonly f: number;
  readonly permuted: Exchange;
  /** The observed F, and then that of each permutation. */
  readonly distribution: Float64Array;
}

export interface Anova {
  readonly terms: readonly AnovaTerm[];
  readonly residual: Variation;
  readonly total: Pick<Variation, 'df' | 'ss'>;
  readonly warnings: readonly string[];
}

export const variation = (ss: number, df: number, total: number): Variation => ({
  df,
  ss,
  ms: ss / df,
  rSquared: ss / total,
});

/** Permutations are drawn several at a time, to fill about this many rows of one matrix product. */
const BATCH = 192;

/** The individuals of a repeated-measures study. At least one must have been measured twice. */
export function individualsOf(sample: Described, column: string): Factor {
  const individuals = complete(sample, factorOf(sample, column));
  if (membersOf(individuals).some(({ length }) => length > 1)) return individuals;
  throw new DataError(`no two specimens have the same "${column}", so no individual was measured more than once.`);
}

/**
 * Procrustes ANOVA and regression with sequential sums of squares. Each term is tested by permuting the residuals of the
 * model before it (Collyer, Sekora and Adams 2015).
 */
export function anova(sample: Sample, options: AnovaOptions): Anova {
  const design = designOf(sample, parseFormula(options.model));
  const individuals = options.within === undefined ? undefined : individualsOf(sample, options.within);
  const data = coordinatesOf(sample);
  let residuals = centred(data);
  requireVariation(data);
  const total = sumOfSquares(residuals.values);
  const model = design.terms.flatMap(({ basis }) => basis);
  const residual = variation(sumOfSquares(residualsOf(residuals, model).values), design.residualDegrees, total);
  const warnings = [...design.warnings];

  const terms = design.terms.map(({ term, name, basis }, at): AnovaTerm => {
    const before = sumOfSquares(residuals.values);
    const own = variation(squaresAlong(residuals, basis), basis.length, total);
    const f = own.ms / residual.ms;
    const permuted = exchangeFor(
      term.map(({ label }) => design.variables.get(label)!),
      individuals,
    );
    if (permuted === 'between')
      warnings.push(
        `"${name}" never changes within one "${options.within}", so whole individuals were permuted to test it.`,
      );
    const shuffle = shuffler(data.rows, permuted, individuals);
    // The residuals are centred in any order, so the intercept takes nothing from them.
    const squaresIn = permutedSquares(residuals, basis, model);
    const waiting: ReturnType<typeof squaresIn> = [];
    const [values] = permutedValues(
      [f],
      (random) => {
        if (waiting.length === 0)
          waiting.push(...squaresIn(Array.from({ length: Math.ceil(BATCH / model.length) }, () => shuffle(random))));
        const [alongTerm, alongModel] = waiting.shift()!;
        return [alongTerm / own.df / (Math.max(0, before - alongModel) / residual.df)];
      },
      { ...options, onProgress: (done) => options.onProgress?.((at + done) / design.terms.length) },
    );
    residuals = residualsOf(residuals, basis);
    return { name, ...own, f, ...significanceOf(values), permuted, distribution: values };
  });
  return { terms, residual, total: { df: data.rows - 1, ss: total }, warnings };
}
