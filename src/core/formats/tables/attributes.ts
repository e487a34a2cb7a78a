import { DataError } from '../../model/data-error.ts';
import type { Study } from '../../model/study.ts';
import { cellsOf, joinTables, type Table } from '../../model/table.ts';
import { counted, listedNames, namesOf } from '../../model/wording.ts';
import { attributeCell, unguarded, type CsvCell } from '../csv-writer.ts';
import { checkLimit } from '../limits.ts';
import { quoted, uniqueNames } from '../names.ts';
import { matchNames } from '../study/match-names.ts';
import { isMissingMark, isNumberOrMissing, parseNumber } from '../text/numbers.ts';
import type { Grid } from './grid.ts';

const NAME_HEADERS = [
  /^(specimens?|spec|individuals?|indiv|ind|samples?)[\s._-]*(id|name|no|number|code)?$/i,
  /^(id|identifier|names?)$/i,
  /^(file|image|photo|scan|mesh|subject|catalog(ue)?|voucher)[\s._-]*(id|name|no|number)?$/i,
];

/** The columns whose header says that they name specimens, the likeliest first. */
export function nameColumns(header: readonly string[]): number[] {
  return NAME_HEADERS.flatMap((pattern) => header.flatMap((name, at) => (pattern.test(name) ? [at] : [])));
}

export const nameIn = (cell: string): string => unguarded(cell).replaceAll('\u00a0', ' ').normalize();

/** Missing values become empty, and in a column of numbers decimal commas become points. Codes such as 007 stay. */
export function tidyAttributes(names: readonly string[], rows: readonly (readonly string[])[]) {
  const numeric = names.map((_, at) => rows.every((row) => isNumberOrMissing(row[at])));
  const tidy = (cell: string, at: number) => {
    if (cell === '' || /^(NA|NaN|#N\/A)$/.test(cell) || (numeric[at] && isMissingMark(cell)) || /^n\/a$/i.test(cell))
      return '';
    return numeric[at] && Number.isNaN(Number(cell)) ? `${parseNumber(cell)}` : nameIn(cell);
  };
  return {
    columns: uniqueNames(names.map((name, at) => name || `column ${at + 1}`)),
    rows: rows.map((row) => row.map(tidy)),
  };
}

/** An attribute table before it is known which column names the specimens. */
export interface LooseTable {
  readonly file: string;
  readonly header: readonly string[];
  readonly rows: readonly { readonly cells: readonly string[]; readonly line: number }[];
}

export async function looseTableOf(grid: Grid): Promise<LooseTable> {
  const { file, header } = grid;
  if (!header) throw new DataError('a table of attributes needs a header that names its columns.', { file });
  const rows: LooseTable['rows'][number][] = [];
  await grid.forEach((cells, line) => checkLimit('specimens', rows.push({ cells, line }), { file, line }));
  return { file, header, rows };
}

/** The table, with its rows named by the column `key`. */
function keyedTable({ file, header, rows }: LooseTable, key: number): Table {
  const kept = header.flatMap((name, at) =>
    at !== key && (name !== '' || (at > 0 && rows.some(({ cells }) => cells[at]))) ? [at] : [],
  );
  const seen = new Map<string, LooseTable['rows'][number]>();
  for (const row of rows) {
    const name = nameIn(row.cells[key]);
    const place = { file, line: row.line };
    const earlier = seen.get(name);
    if (earlier && kept.some((at) => earlier.cells[at] !== row.cells[at]))
      throw new DataError(`specimen ${quoted(name)} already has a different row, on line ${earlier.line}.`, place);
    if (name !== '') seen.set(name, row);
  }
  const keptOf = (cells: readonly string[]) => kept.map((at) => cells[at]);
  const keptRows = Array.from(seen.values(), ({ cells }) => keptOf(cells));
  const tidy = tidyAttributes(keptOf(header), keptRows);
  return {
    columns: tidy.columns.map((name) => ({ name })),
    rows: Array.from(seen.keys(), (specimen, at) => ({ specimen, cells: tidy.rows[at] })),
  };
}

/** The header and one row for each named specimen, ready for `csvLine`. */
export function attributeRows(table: Table, specimens: readonly string[]): CsvCell[][] {
  const columns = table.columns.map(({ name }) => cellsOf(table, name, specimens));
  return [
    ['specimen', ...namesOf(table.columns)],
    ...specimens.map((specimen, at) => [specimen, ...columns.map((cells) => attributeCell(cells[at]))]),
  ];
}

/** A wrong scan is seen at once, but a wrong row is not: `a_v1` never takes the row of `a_v2`. */
const matchRows = (names: readonly string[], rows: readonly string[]) => matchNames(names, rows, { suffixes: false });

/** The column that names the most specimens. Numbers name them only in the first column or under a fitting header. */
function keyColumn({ header, rows }: LooseTable, names: readonly string[]): { key: number; matched: number } {
  const likely = nameColumns(header);
  const others = [...header.keys()].filter(
    (at) => (at === 0 && header[0] !== '') || rows.some(({ cells }) => Number.isNaN(Number(cells[at]))),
  );
  let best = { key: likely.at(0) ?? 0, matched: 0 };
  // R's row numbers could pass for the names 1, 2, 3, and count only when no column is headed as the names.
  for (const key of new Set([...likely, ...others, ...(likely.length === 0 ? [0] : [])])) {
    const cells = [...new Set(rows.map((row) => nameIn(row.cells[key])))];
    const matched = matchRows(names, cells).filter((match) => match !== undefined).length;
    if (matched > best.matched) best = { key, matched };
    if (matched === names.length) break;
  }
  return best;
}

/** The table with its rows under the specimens' own names, where those differ only in case, extension and the like. */
export function tableFor(loose: LooseTable, names: readonly string[]): { table: Table; unmatched: string[] } {
  const table = keyedTable(loose, keyColumn(loose, names).key);
  const listed = table.rows.map(({ specimen }) => specimen);
  const matches = matchRows(names, listed);
  const renamed = new Map(matches.map((row, at) => [row, names[at]]));
  const rows = table.rows.map((row, at) => ({ ...row, specimen: renamed.get(at) ?? row.specimen }));
  return { table: { ...table, rows }, unmatched: names.filter((_, at) => matches[at] === undefined) };
}

export const describesSpecimens = (loose: LooseTable, names: readonly string[]): boolean =>
  keyColumn(loose, names).matched > 0;

/** Adds a table's attributes to the specimens that it names. */
export function withAttributes(study: Study, loose: LooseTable): { study: Study; warnings: string[] } {
  const { table, unmatched } = tableFor(loose, namesOf(study.specimens));
  const lack = `${loose.file}: it has no row for ${counted(unmatched.length, 'specimen')}: ${listedNames(unmatched)}.`;
  return { study: { ...study, table: joinTables(study.table, table) }, warnings: unmatched.length > 0 ? [lack] : [] };
}
