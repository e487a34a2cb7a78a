import { DataError } from '../../model/data-error.ts';

/** An attribute as a model uses it. */
export interface Variable {
  /** As it appears in the names of terms: `age`, `log(age)`. */
  readonly label: string;
  readonly attribute: string;
  readonly wrap?: 'log' | 'factor';
}

/** One variable, or the interaction of several. */
export type Term = readonly Variable[];

export const termName = (term: Term) => term.map(({ label }) => label).join(':');

/** An attribute's name as a formula must spell it. */
export function quotedForFormula(name: string): string {
  return /[+*:/()~^`]|^\d+$/.test(name) ? `\`${name}\`` : name;
}

/** The attributes that a formula names; none if it cannot be read. */
export function attributesIn(formula: string): string[] {
  try {
    return [...new Set(parseFormula(formula).flatMap((term) => term.map(({ attribute }) => attribute)))];
  } catch (error) {
    if (error instanceof DataError) return [];
    throw error;
  }
}

const interaction = (a: Term, b: Term): Term => [...a, ...b.filter(({ label }) => !a.some((v) => v.label === label))];
const crossed = (left: Term[], right: Term[]) => left.flatMap((a) => right.map((b) => interaction(a, b)));

/**
 * Reads the right-hand side of an R formula: `+`, `*`, `:`, `/` for nesting, brackets, `log(x)`, `factor(x)` and
 * names in backticks. As in R, main effects come first, then interactions of two, and so on.
 */
export function parseFormula(formula: string): Term[] {
  const text = formula.replace(/^[^~`]*~/, '');
  const tokens = (text.match(/`[^`]*`|[+*:/()`]|[^+*:/()`]+/g) ?? []).map((token) => token.trim()).filter(Boolean);
  const variables = new Map<string, Variable>();
  let at = 0;

  function refuse(expected: string): never {
    const found = at < tokens.length ? `"${tokens[at]}"` : 'its end';
    throw new DataError(`the model "${formula}" has ${found} where ${expected} should be.`);
  }
  const takes = (symbol: string) => tokens[at] === symbol && ++at > 0;

  function name(): string {
    if (at >= tokens.length || /^[+*:/()`]$/.test(tokens[at])) refuse('an attribute');
    return tokens[at++].replace(/^`|`$/g, '');
  }

  function closed<T>(inside: T): T {
    return takes(')') ? inside : refuse('")"');
  }

  function operand(): Term[] {
    if (takes('(')) return closed(sum());
    const word = name();
    let variable: Variable = { label: word, attribute: word };
    if (takes('(')) {
      if (word !== 'log' && word !== 'factor')
        throw new DataError(
          `the model "${formula}" uses ${word}(), but only log() and factor() are known. Put a name with brackets in \`backticks\`.`,
        );
      const attribute = closed(name());
      variable = { label: `${word}(${attribute})`, attribute, wrap: word };
    }
    variables.set(variable.label, variable);
    return [[variable]];
  }

  function interactions(): Term[] {
    let terms = operand();
    while (takes(':')) terms = crossed(terms, operand());
    return terms;
  }

  function product(): Term[] {
    for (let terms = interactions(); ;) {
      if (takes('*')) {
        const right = interactions();
        terms = [...terms, ...right, ...crossed(terms, right)];
      } else if (takes('/')) terms = [...terms, ...crossed([terms.reduce(interaction)], interactions())];
      else return terms;
    }
  }

  function sum(): Term[] {
    const terms = product();
    while (takes('+')) terms.push(...product());
    return terms;
  }

  const written = sum();
  if (at < tokens.length) refuse('"+"');
  const ordered = written.map((term) =>
    [...variables.values()].filter((v) => term.some(({ label }) => label === v.label)),
  );
  return [...new Map(ordered.map((term) => [termName(term), term])).values()].sort((a, b) => a.length - b.length);
}
