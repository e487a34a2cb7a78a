import { numericColumns, type Cell, type DataTable } from '../../../core/model/data-table.ts';

const MOST_ROWS = 50;

function terminalCell(cell: Cell): string {
  if (typeof cell !== 'number') return cell ?? '';
  if (Number.isNaN(cell)) return '';
  if (Number.isInteger(cell)) return `${cell}`;
  return Math.abs(cell) < 1e-4 ? cell.toExponential(3) : `${Number(cell.toPrecision(5))}`;
}

/** A table for a terminal, with its numbers to the right. */
export function tableLines(table: DataTable): string[] {
  const { title, columns, rows, note } = table;
  const cells = [columns, ...rows.slice(0, MOST_ROWS).map((row) => row.map(terminalCell))];
  const widths = columns.map((_, at) => Math.max(...cells.map((row) => row[at].length)));
  const numeric = numericColumns(table);
  const line = (row: readonly string[]) =>
    widths
      .map((width, at) => (numeric[at] ? row[at].padStart(width) : row[at].padEnd(width)))
      .join('  ')
      .trimEnd();
  const more = rows.length > MOST_ROWS ? [`… and ${rows.length - MOST_ROWS} more rows, which --json gives.`] : [];
  return [title, ...cells.map(line), ...more, ...(note ? [note] : [])];
}
