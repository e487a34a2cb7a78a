import { DataError } from '../../model/data-error.ts';
import { rememberEach } from '../../model/remember.ts';
import { cellsOf, type Table } from '../../model/table.ts';
import { counted, inNaturalOrder, listed, listedNames, namesOf } from '../../model/wording.ts';

/** A measurement of each specimen; NaN where the cell is empty. */
export interface Covariate {
  readonly kind: 'number';
  readonly name: string;
  readonly values: Float64Array;
  /** The values are days since 1 January 1970. */
  readonly isDate?: boolean;
}

/** The group of each specimen, as an index into `levels`; -1 where the cell is empty. */
export interface Factor {
  readonly kind: 'factor';
  readonly name: string;
  readonly levels: readonly string[];
  readonly codes: Int32Array;
}

export type Attribute = Covariate | Factor;

/** What attributes are read from. */
export interface Described {
  readonly names: readonly string[];
  /** Centroid sizes. */
  readonly sizes: Float64Array;
  readonly table: Table;
}

const SIZE_ATTRIBUTES = ['size', 'logSize'];

const isEmpty = (cell: string) => cell === '' || cell === 'NA';
const isNumber = (cell: string) => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(cell) && Number.isFinite(Number(cell));

/** Days from 1 January 1970 to an ISO 8601 date, with or without a time of day; NaN for any other text. */
export function dayOf(text: string): number {
  const parts = /^(\d{4})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d(?:\.\d+)?))?Z?)?$/.exec(text);
  if (!parts) return NaN;
  const [year, month, day, hours, minutes, seconds] = parts.slice(1).map((part) => Number(part ?? 0));
  // Counting years from March puts the leap day last.
  const firstOf = (monthOfYear: number) => {
    const years = year - (monthOfYear < 3 ? 1 : 0);
    const months = monthOfYear + (monthOfYear < 3 ? 9 : -3);
    const leapDays = Math.floor(years / 4) - Math.floor(years / 100) + Math.floor(years / 400);
    return 365 * years + leapDays + Math.floor((153 * months + 2) / 5) - 719_468;
  };
  if (month < 1 || month > 12 || day < 1 || day > firstOf(month + 1) - firstOf(month)) return NaN;
  return firstOf(month) + day - 1 + (hours + minutes / 60 + seconds / 3600) / 24;
}

function factorFrom(name: string, cells: readonly string[]): Factor {
  const levels = [...new Set(cells)].filter((cell) => !isEmpty(cell)).sort(inNaturalOrder);
  const codeOf = new Map(levels.map((level, code) => [level, code]));
  return { kind: 'factor', name, levels, codes: Int32Array.from(cells, (cell) => codeOf.get(cell) ?? -1) };
}

/** The table's columns, then the two measures of centroid size unless the table has columns of those names. */
export function attributeNames(table: Table): string[] {
  return [...new Set([...namesOf(table.columns), ...SIZE_ATTRIBUTES])];
}

function cellsFor({ names, sizes, table }: Described, name: string): string[] {
  if (table.columns.some((column) => column.name === name))
    return cellsOf(table, name, names).map((cell) => cell.trim());
  if (name === 'size') return Array.from(sizes, String);
  if (name === 'logSize') return Array.from(sizes, (size) => String(Math.log(size)));
  throw new DataError(`there is no attribute "${name}". There are ${listedNames(attributeNames(table), 20)}.`);
}

/** A column as numbers or dates if every filled cell is one and the user has not made it a factor; else as groups. */
export function attributeOf(sample: Described, name: string): Attribute {
  const cells = cellsFor(sample, name);
  const filled = cells.filter((cell) => !isEmpty(cell));
  if (filled.length > 0 && !sample.table.columns.some((column) => column.name === name && column.factor)) {
    if (filled.every(isNumber))
      return { kind: 'number', name, values: Float64Array.from(cells, (cell) => (isEmpty(cell) ? NaN : Number(cell))) };
    if (filled.every((cell) => !Number.isNaN(dayOf(cell))))
      return { kind: 'number', name, values: Float64Array.from(cells, dayOf), isDate: true };
  }
  return factorFrom(name, cells);
}

/** A column as groups, whatever its cells look like. */
export function factorOf(sample: Described, name: string): Factor {
  return factorFrom(name, cellsFor(sample, name));
}

/** The cells that keep a column from being read as numbers, each with its specimen. */
export function textCells(sample: Described, name: string): string[] {
  return cellsFor(sample, name).flatMap((cell, at) =>
    isEmpty(cell) || isNumber(cell) ? [] : [`"${cell}" for ${sample.names[at]}`],
  );
}

export function covariateOf(sample: Described, name: string): Covariate {
  const attribute = attributeOf(sample, name);
  if (attribute.kind === 'number') return attribute;
  const [text] = textCells(sample, name);
  throw new DataError(
    `"${name}" must hold numbers or dates, but ${text ? `it has ${text}` : 'it is taken as groups'}.`,
  );
}

function hasValue(attribute: Attribute, specimen: number): boolean {
  return attribute.kind === 'factor' ? attribute.codes[specimen] >= 0 : !Number.isNaN(attribute.values[specimen]);
}

/** Names the specimens that lack a value, telling absent rows from empty cells. */
export function describeGaps({ names, table }: Described, attribute: Attribute): string | undefined {
  const lacking = names.filter((_, specimen) => !hasValue(attribute, specimen));
  const rows = new Set(table.rows.map(({ specimen }) => specimen));
  const [absent, empty] = [false, true].map((hasRow) => lacking.filter((name) => rows.has(name) === hasRow));
  const gaps = [
    absent.length > 0 && `the table has no row for ${counted(absent.length, 'specimen')}: ${listedNames(absent, 12)}`,
    empty.length > 0 &&
      `"${attribute.name}" is empty for ${counted(empty.length, 'specimen')}: ${listedNames(empty, 12)}`,
  ].filter(Boolean);
  return gaps.length > 0 ? gaps.join('; ') : undefined;
}

/** Returns `attribute` if every specimen has a value, and otherwise names those that lack one. */
export function complete<T extends Attribute>(sample: Described, attribute: T): T {
  const gaps = describeGaps(sample, attribute);
  if (gaps) throw new DataError(`${gaps}. Fill in the table, or exclude those specimens.`);
  return attribute;
}

/** The specimens of each level. */
export function membersOf({ levels, codes }: Pick<Factor, 'levels' | 'codes'>): number[][] {
  const members = levels.map((): number[] => []);
  codes.forEach((code, specimen) => members[code]?.push(specimen));
  return members;
}

/** Names the groups of one specimen, if there are any. */
export function describeLoners({ names }: Described, factor: Factor): string | undefined {
  const loners = membersOf(factor).flatMap((members, code) =>
    members.length === 1 ? [`"${factor.levels[code]}" (${names[members[0]]})`] : [],
  );
  if (loners.length === 0) return undefined;
  return `in "${factor.name}", ${loners.length === 1 ? 'a group has' : `${loners.length} groups have`} only one specimen: ${listed(loners)}`;
}

export function requireGroups(factor: Factor): Factor {
  if (factor.levels.length > 1) return factor;
  const found = factor.levels.length === 1 ? `only "${factor.levels[0]}"` : 'none';
  throw new DataError(`"${factor.name}" must have at least two groups, but has ${found}.`);
}

/** Groups to train on. Each needs two specimens, or it could not be cross-validated; some specimens may have none. */
export function labelledGroups(sample: Described, name: string): { factor: Factor; warnings: string[] } {
  const factor = requireGroups(factorOf(sample, name));
  const loners = describeLoners(sample, factor);
  if (loners)
    throw new DataError(`${loners}. Cross-validation needs two: empty that cell, or merge the group with another.`);
  const gaps = describeGaps(sample, factor);
  return { factor, warnings: gaps ? [`Taken as unlabelled, because ${gaps}.`] : [] };
}

/** Ages that the tests take as groups are still numbers to a sweep. */
export function withoutFactors<T extends Pick<Described, 'table'>>(sample: T): T {
  const { columns, rows } = sample.table;
  return columns.some(({ factor }) => factor)
    ? { ...sample, table: { rows, columns: columns.map(({ name }) => ({ name })) } }
    : sample;
}

/** Every attribute of the sample: the same objects for as long as it holds. */
export const attributesOf = rememberEach((sample: Described): Attribute[] =>
  attributeNames(sample.table).map((name) => attributeOf(sample, name)),
);

/** The attributes that can be an axis. */
export function numbersOf(sample: Described): Covariate[] {
  return attributesOf(withoutFactors(sample)).filter((attribute) => attribute.kind === 'number');
}

const FEW_GROUPS = 8;

/** The named attribute or, while none was ever chosen, the first with a few groups. */
export function colourAttribute(sample: Described, name?: string): Attribute | undefined {
  return attributesOf(sample).find((each) =>
    name === undefined
      ? each.kind === 'factor' && each.levels.length > 1 && each.levels.length <= FEW_GROUPS
      : each.name === name,
  );
}
