import { extentOf } from '../../geometry/extent.ts';
import { addScaled, inner, sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import type { Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { counted, listed, listedNames } from '../../model/wording.ts';
import type { Described } from '../samples/attributes.ts';
import { weightedRows } from '../samples/rows.ts';
import { coordinatesOf, shapeLike, type Sample } from '../samples/sample.ts';
import { parseFormula, termName, type Term } from './formula.ts';
import { readVariables, type Variables } from './model-variables.ts';

/** Values, by label, at which to ask a model for a shape: numbers, or codes of groups. Other variables stay as observed. */
export type Scenario = ReadonlyMap<string, number>;

export interface DesignTerm {
  readonly term: Term;
  readonly name: string;
  /** Orthonormal vectors over the specimens: what the term adds to those before it. */
  readonly basis: readonly Float64Array[];
}

export interface Design {
  readonly variables: Variables;
  /** The unit vector of the intercept. */
  readonly constant: Float64Array;
  readonly terms: readonly DesignTerm[];
  readonly residualDegrees: number;
  /** For each scenario, the specimens' weights in the mean prediction; undefined where the data do not determine it. */
  readonly predictors: readonly (Float64Array | undefined)[];
  readonly warnings: readonly string[];
}

/** A column is redundant when less than this share of its length is new. */
const DEPENDENT = 1e-9;

/** As in R, a factor drops its first level only where the model also has the term without that factor. */
function codingOf(term: Term, terms: readonly Term[], variables: Variables) {
  const names = new Set(['', ...terms.map(termName)]);
  let isFullRank = true;
  let columns: number[][] = [[]];
  for (const variable of term) {
    const attribute = variables.get(variable.label)!;
    const hasMargin = names.has(termName(term.filter((other) => other !== variable)));
    if (attribute.kind === 'factor' && !hasMargin) isFullRank = false;
    const levels = attribute.kind === 'factor' ? [...attribute.levels.keys()].slice(hasMargin ? 1 : 0) : [0];
    columns = levels.flatMap((level) => columns.map((column) => [...column, level]));
  }
  return { columns, isFullRank };
}

/** A model-matrix column over the specimens, followed by its mean under each scenario. */
function columnFor(term: Term, levels: number[], variables: Variables, count: number, scenarios: readonly Scenario[]) {
  const under = (scenario?: Scenario) => {
    const column = new Float64Array(count).fill(1);
    term.forEach(({ label }, slot) => {
      const attribute = variables.get(label)!;
      const fixed = scenario?.get(label);
      for (let row = 0; row < count; row++)
        column[row] *=
          attribute.kind === 'number'
            ? (fixed ?? attribute.values[row])
            : Number((fixed ?? attribute.codes[row]) === levels[slot]);
    });
    return column;
  };
  const column = new Float64Array(count + scenarios.length);
  column.set(under());
  scenarios.forEach(
    (scenario, at) => (column[count + at] = under(scenario).reduce((sum, value) => sum + value) / count),
  );
  return column;
}

/** Gram-Schmidt, twice over. Only the first `count` entries are measured; the rest are carried along. */
function orthogonalise(column: Float64Array, basis: readonly Float64Array[], count: number): number {
  const observed = column.subarray(0, count);
  for (let pass = 0; pass < 2; pass++) for (const unit of basis) addScaled(column, unit, -inner(observed, unit));
  return Math.sqrt(sumOfSquares(observed));
}

function build(terms: readonly Term[], variables: Variables, count: number, scenarios: readonly Scenario[] = []) {
  const basis: Float64Array[] = [new Float64Array(count + scenarios.length).fill(count ** -0.5)];
  const undetermined = new Set<number>();
  const parts = terms.map((term) => {
    const first = basis.length;
    const { columns, isFullRank } = codingOf(term, terms, variables);
    for (const levels of columns) {
      const column = columnFor(term, levels, variables, count, scenarios);
      const length = Math.sqrt(sumOfSquares(column.subarray(0, count)));
      const remainder = length > 0 ? orthogonalise(column, basis, count) : 0;
      if (remainder > DEPENDENT * length) basis.push(column.map((value) => value / remainder));
      else
        column.subarray(count).forEach((left, at) => Math.abs(left) > 1e3 * DEPENDENT * length && undetermined.add(at));
    }
    const own = basis.slice(first).map((unit) => unit.subarray(0, count));
    return { term, name: termName(term), basis: own, lost: isFullRank ? columns.length - own.length : 0 };
  });
  return { basis, parts, undetermined };
}

/** The fewest earlier terms that take as many degrees of freedom from a term as all of them do. */
function rivalsOf(terms: readonly Term[], at: number, variables: Variables, count: number): string[] {
  const degreesAfter = (earlier: readonly Term[]) =>
    build([...earlier, terms[at]], variables, count).parts.at(-1)!.basis.length;
  let rivals = terms.slice(0, at);
  const degrees = degreesAfter(rivals);
  for (const term of terms.slice(0, at)) {
    const others = rivals.filter((other) => other !== term);
    if (degreesAfter(others) <= degrees) rivals = others;
  }
  return rivals.map(termName);
}

/** The combinations of a term's groups that no specimen has. */
function emptyCells(term: Term, variables: Variables, count: number): string[] {
  const factors = term.map(({ label }) => variables.get(label)!).filter((each) => each.kind === 'factor');
  const cells = factors.reduce<string[][]>(
    (all, { levels }) => all.flatMap((cell) => levels.map((level) => [...cell, level])),
    [[]],
  );
  const filled = new Set(
    Array.from({ length: count }, (_, row) => factors.map(({ levels, codes }) => levels[codes[row]]).join(' × ')),
  );
  return cells.map((cell) => cell.join(' × ')).filter((cell) => !filled.has(cell));
}

/** Builds a linear model's design, term after term. Refuses a term that adds nothing, and names what it repeats. */
export function designOf(
  sample: Described,
  terms: readonly Term[],
  scenariosOf: (variables: Variables) => readonly Scenario[] = () => [],
): Design {
  const count = sample.names.length;
  const { variables, warnings } = readVariables(sample, terms);
  const scenarios = scenariosOf(variables);
  const { basis, parts, undetermined } = build(terms, variables, count, scenarios);
  if (basis.length >= count) {
    const spent = parts
      .filter((part) => part.basis.length > 0)
      .map(({ name, basis }) => `"${name}" takes ${basis.length}`);
    throw new DataError(
      `the model leaves no residual degrees of freedom: ${counted(count, 'specimen')} have ${count - 1}, and ${listed(spent)}.` +
        warnings.map((warning) => ` ${warning}`).join(''),
    );
  }
  parts.forEach(({ term, name, basis, lost }, at) => {
    if (basis.length > 0 && lost === 0) return;
    const empty = emptyCells(term, variables, count);
    const rivals = rivalsOf(terms, at, variables, count);
    const cause =
      `is ${basis.length > 0 ? 'partly ' : ''}collinear with ${rivals.length > 0 ? listedNames(rivals) : 'the intercept'}` +
      (empty.length > 0 ? ` (no specimen is ${listed(empty, 4).replace(/ and (?!\d+ more)/, ' or ')})` : '');
    if (basis.length === 0)
      throw new DataError(`the term "${name}" ${cause}, so it adds nothing. Take it out of the model.`);
    warnings.push(
      `The term "${name}" ${cause}, so it keeps ${basis.length} of its ${basis.length + lost} degrees of freedom.`,
    );
  });
  const predictors = scenarios.map((_, at) =>
    undetermined.has(at)
      ? undefined
      : basis.reduce((sum, unit) => addScaled(sum, unit, unit[count + at]), new Float64Array(count)),
  );
  const constant = basis[0].subarray(0, count);
  return { variables, constant, terms: parts, residualDegrees: count - basis.length, predictors, warnings };
}

/** What a model says that one of its terms does to shape. */
export interface TermShapes {
  readonly term: string;
  /** The mean of each group or, for a covariate, the shapes at the two ends of `range`. */
  readonly shapes: readonly Configuration[];
  readonly range?: { readonly from: number; readonly to: number; readonly isDate?: boolean };
}

const MOST_SHAPES = 40;

interface Question {
  readonly name: string;
  readonly scenario: Scenario;
}

/** Nothing for a term that mixes covariates with other variables: no short row of shapes shows it. */
function questionsFor(term: Term, variables: Variables): { questions: Question[]; range?: TermShapes['range'] } {
  const typical = [...variables].flatMap(([label, own]): [string, number][] =>
    own.kind === 'number' ? [[label, sumOf(own.values) / own.values.length]] : [],
  );
  const attributes = term.map(({ label }) => variables.get(label)!);
  const [first] = attributes;
  if (first.kind === 'number' && term.length === 1) {
    const [from, to] = extentOf(first.values);
    const questions = [from, to].map((value, end) => ({
      name: `${end === 0 ? 'least' : 'greatest'} ${first.name}`,
      scenario: new Map([...typical, [term[0].label, value]]),
    }));
    return { questions, range: { from, to, isDate: first.isDate } };
  }
  const factors = attributes.filter((each) => each.kind === 'factor');
  if (factors.length < term.length) return { questions: [] };
  const cells = new Map(
    Array.from(factors[0].codes, (_, row) => factors.map(({ codes }) => codes[row])).map((cell) => [cell.join(), cell]),
  );
  const sorted = [...cells.values()].sort((a, b) => a.map((code, at) => code - b[at]).find(Boolean) ?? 0);
  const questions = (sorted.length > MOST_SHAPES ? [] : sorted).map((cell) => ({
    name: cell.map((code, at) => factors[at].levels[code]).join(':'),
    scenario: new Map([...typical, ...cell.map((code, at): [string, number] => [term[at].label, code])]),
  }));
  return { questions };
}

/** Least-squares shapes for each term whose effect the data determine, with other covariates at their means. */
export function modelShapes(sample: Sample, { model }: { readonly model: string }): TermShapes[] {
  const terms = parseFormula(model);
  const asked = (variables: Variables) =>
    terms.map((term) => ({ term: termName(term), ...questionsFor(term, variables) }));
  const design = designOf(sample, terms, (variables) =>
    asked(variables).flatMap(({ questions }) => questions.map(({ scenario }) => scenario)),
  );
  const data = coordinatesOf(sample);
  let next = 0;
  return asked(design.variables).flatMap(({ term, questions, range }) => {
    const shapes = questions.flatMap(({ name }) => {
      const weights = design.predictors[next++];
      return weights ? shapeLike(sample, weightedRows(data, weights), name) : [];
    });
    return shapes.length > 1 && shapes.length === questions.length ? { term, shapes, range } : [];
  });
}
