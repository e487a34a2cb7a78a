import { denseMatrix, gram, multiply, type DenseMatrix } from '../../linalg/dense.ts';
import { addScaled, sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import { DataError } from '../../model/data-error.ts';
import { requireVariation } from '../ordination/components.ts';
import {
  permutedValues,
  significanceOf,
  type PermutationOptions,
  type Significance,
} from '../resampling/permutation-test.ts';
import { exchangeFor, shuffler, type Exchange } from '../resampling/shuffles.ts';
import {
  attributeOf,
  complete,
  factorOf,
  membersOf,
  requireGroups,
  type Described,
  type Factor,
} from '../samples/attributes.ts';
import { centred, centredWithin, rowsOf, stackRows } from '../samples/rows.ts';
import { coordinatesOf, type Sample } from '../samples/sample.ts';
import { designOf } from './design.ts';
import { parseFormula, quotedForFormula } from './formula.ts';

/** Orthonormal vectors over the rows of the data. */
type Basis = readonly Float64Array[];

/** What is left of `data` once the span of `basis` is taken out. */
export function residualsOf(data: DenseMatrix, basis: Basis): DenseMatrix {
  const units = stackRows(basis, data.rows);
  const fitted = multiply(units, multiply(units, data), { transposeA: true });
  return denseMatrix(data.rows, data.columns, addScaled(data.values.slice(), fitted.values, -1));
}

function squaresAlong(data: DenseMatrix, basis: Basis): number {
  return sumOfSquares(multiply(stackRows(basis, data.rows), data).values);
}

/** For each order of the rows: their sums of squares along one term, and along the whole model. */
export type PermutedSquares = (orders: readonly Int32Array[]) => (readonly [term: number, model: number])[];

function amongSpecimens(data: DenseMatrix, term: Basis, model: Basis): PermutedSquares {
  const { rows } = data;
  const products = gram(data).values;
  const [termHat, modelHat] = [term, model].map((basis) => gram(stackRows(basis, rows), 'columns').values);
  return (orders) =>
    orders.map((order) => {
      let alongTerm = 0;
      let alongModel = 0;
      for (let row = 0; row < rows; row++) {
        const hat = row * rows;
        const from = order[row] * rows;
        let termSum = 0;
        let modelSum = 0;
        for (let other = 0; other < row; other++) {
          const product = products[from + order[other]];
          termSum += termHat[hat + other] * product;
          modelSum += modelHat[hat + other] * product;
        }
        alongTerm += 2 * termSum + termHat[hat + row] * products[from + order[row]];
        alongModel += 2 * modelSum + modelHat[hat + row] * products[from + order[row]];
      }
      return [alongTerm, alongModel];
    });
}

function amongVariables(data: DenseMatrix, term: Basis, model: Basis): PermutedSquares {
  const own = new Set(term);
  return (orders) => {
    const squares = rowsOf(
      multiply(stackRows(orders.flatMap((order) => model.map((unit) => movedTo(unit, order)))), data),
    ).map(sumOfSquares);
    return orders.map((_, at) => {
      const parts = squares.slice(at * model.length, (at + 1) * model.length);
      return [sumOf(parts.filter((_, unit) => own.has(model[unit]))), sumOf(parts)];
    });
  };
}

/** Weights that, on the rows as they lie, give what `weights` would give on the rows taken in `order`. */
export function movedTo(weights: Float64Array, order: Int32Array): Float64Array {
  const moved = new Float64Array(weights.length);
  for (let place = 0; place < order.length; place++) moved[order[place]] = weights[place];
  return moved;
}

/** How many steps of a dense product cost as much as half a step among the specimens, which jumps about in memory. */
const PRODUCT_ADVANTAGE = 12;

/** `term` must be some of the vectors of `model`. Works among the specimens or the variables, whichever is less work. */
function permutedSquares(data: DenseMatrix, term: Basis, model: Basis): PermutedSquares {
  const among = model.length * data.columns < PRODUCT_ADVANTAGE * data.rows ? amongVariables : amongSpecimens;
  return among(data, term, model);
}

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

export function variation(ss: number, df: number, total: number): Variation {
  return { df, ss, ms: ss / df, rSquared: ss / total };
}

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
    const attributes = term.map(({ label }) => design.variables.get(label)!);
    const permuted = exchangeFor(attributes, individuals);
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
