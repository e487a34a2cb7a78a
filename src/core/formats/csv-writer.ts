import type { DataTable } from '../model/data-table.ts';
import { formatNumber } from './text/numbers.ts';

/** NaN and undefined are written as NA. */
export type CsvCell = string | number | undefined;

/** A spreadsheet would run these as formulas. Apostrophes count too, so that the guard can always be taken off again. */
const FORMULA = /^'*[=+\-@\t\r]/;

/** Takes off the apostrophe that `csvLine` puts before a would-be formula. */
export function unguarded(cell: string): string {
  return cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
}

/** In quotes, if it holds anything that a reader might split at. */
export function csvQuoted(text: string): string {
  return /[",;\t\r\n]|^[\s#]|\s$/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function csvCell(cell: CsvCell): string {
  if (typeof cell !== 'string') return formatNumber(cell ?? NaN);
  return csvQuoted(FORMULA.test(cell) ? `'${cell}` : cell);
}

/** One row with its line end. Numbers read back exactly, and text stays text in a spreadsheet. */
export function csvLine(cells: readonly CsvCell[]): string {
  return `${cells.map(csvCell).join(',')}\n`;
}

export function csvText(rows: Iterable<readonly CsvCell[]>): string {
  return Array.from(rows, csvLine).join('');
}

/** An attribute as a cell: a number stays a number, and an empty one becomes NA. */
export function attributeCell(text: string): CsvCell {
  if (text === '') return undefined;
  return /^-\d*\.?\d+(e[+-]?\d+)?$/i.test(text) ? Number(text) : text;
}

export function tableRows({ columns, rows }: Pick<DataTable, 'columns' | 'rows'>): (readonly CsvCell[])[] {
  return [columns, ...rows.map((row) => row.map((cell) => cell ?? undefined))];
}

export const tableCsv = (table: DataTable): string => csvText(tableRows(table));
