/** Empty where it is null or NaN. */
export type Cell = string | number | null;

/** A table of results. Numbers are rounded on screen and exact in its CSV. */
export interface DataTable {
  /** Its caption and the name of its file. */
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly Cell[])[];
  /** A sentence under the table. */
  readonly note?: string;
  /** It has a row for each specimen, and a terminal does not print it. */
  readonly long?: boolean;
}

/** A table of one row, from named figures. */
export function figuresTable(title: string, figures: Record<string, Cell>, note?: string): DataTable {
  return { title, columns: Object.keys(figures), rows: [Object.values(figures)], note };
}

/** Whole numbers in full, and others to four significant digits. */
export function rounded(value: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? '' : value > 0 ? '∞' : '−∞';
  const size = Math.abs(value);
  const whole = Number.isInteger(value) || size >= 1000;
  const text = whole ? value.toFixed(0) : size < 1e-4 ? value.toExponential(2) : value.toPrecision(4);
  // A p-value of 0.001 has no further digits to show.
  const isExact = !whole && size >= 1e-4 && Number(text) === value;
  return (isExact ? `${value}` : text).replace(/^-/, '−');
}

export const cellText = (cell: Cell): string => (typeof cell === 'number' ? rounded(cell) : (cell ?? ''));

export const numericColumns = ({ columns, rows }: DataTable): boolean[] =>
  columns.map((_, column) => rows.some((row) => typeof row[column] === 'number'));

/** A `--json` report. Typed arrays become lists. */
export const jsonText = (report: object): string =>
  JSON.stringify(report, (_, value: unknown) =>
    ArrayBuffer.isView(value) ? Array.from(value as Float64Array) : value,
  );
