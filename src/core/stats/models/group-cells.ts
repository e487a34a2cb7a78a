import { DataError } from '../../model/data-error.ts';
import { complete, factorOf, requireGroups, type Described, type Factor } from '../samples/attributes.ts';
import { parseFormula, type Term } from './formula.ts';

/** Groups named by one column, or by several joined with ":", as in `species:site`. */
export interface Cells {
  /** The combinations that have specimens. */
  readonly factor: Factor;
  readonly columns: readonly Factor[];
  /** The terms of the model that gives each group its own mean. */
  readonly terms: readonly Term[];
}

export function cellsNamed(sample: Described, group: string): Cells {
  const isColumn = sample.table.columns.some(({ name }) => name === group);
  const names = isColumn
    ? [group]
    : parseFormula(group)
        .flat()
        .map(({ attribute }) => attribute);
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

export function pairsUpTo(count: number): [number, number][] {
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
