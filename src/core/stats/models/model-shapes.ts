import { sumOf } from '../../linalg/long-vector.ts';
import type { Configuration } from '../../model/configuration.ts';
import { weightedRows } from '../samples/rows.ts';
import { coordinatesOf, shapeLike, type Sample } from '../samples/sample.ts';
import { designOf, type Scenario } from './design.ts';
import { parseFormula, termName, type Term } from './formula.ts';
import type { Variables } from './model-variables.ts';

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
    const [from, to] = [Math.min, Math.max].map((pick) => first.values.reduce((a, b) => pick(a, b)));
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
