import { DataError } from '../../model/data-error.ts';
import { cellsOf, type Table } from '../../model/table.ts';
import { attributeCell, unguarded, type CsvCell } from '../csv-writer.ts';
import { checkLimit } from '../limits.ts';
import { quoted, uniqueNames } from '../names.ts';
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
export function keyedTable({ file, header, rows }: LooseTable, key: number): Table {
  const kept = header.flatMap((name, at) =>
    at !== key && (name !== '' || (at > 0 && rows.some(({ cells }) => cells[at]))) ? [at] : [],
  );
  const seen = new Map<string, LooseTable['rows'][number]>();
  for (const row of rows) {
    const name = nameIn(row.cells[key]);
    const earlier = seen.get(name);
    if (earlier && kept.some((at) => earlier.cells[at] !== row.cells[at]))
      throw new DataError(`specimen ${quoted(name)} already has a different row, on line ${earlier.line}.`, {
        file,
        line: row.line,
      });
    if (name !== '') seen.set(name, row);
  }
  const tidy = tidyAttributes(
    kept.map((at) => header[at]),
    Array.from(seen.values(), ({ cells }) => kept.map((at) => cells[at])),
  );
  return {
    columns: tidy.columns.map((name) => ({ name })),
    rows: Array.from(seen.keys(), (specimen, at) => ({ specimen, cells: tidy.rows[at] })),
  };
}

/** The header and one row for each named specimen, ready for `csvLine`. */
export function attributeRows(table: Table, specimens: readonly string[]): CsvCell[][] {
  const columns = table.columns.map(({ name }) => cellsOf(table, name, specimens));
  return [
    ['specimen', ...table.columns.map(({ name }) => name)],
    ...specimens.map((specimen, at) => [specimen, ...columns.map((cells) => attributeCell(cells[at]))]),
  ];
}
