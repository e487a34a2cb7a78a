/** Empty where it is null or NaN. */
export type ResultCell = string | number | null;

/** Results as the app shows them and the command line prints them. */
export interface ResultTable {
  readonly title: string;
  readonly columns: readonly string[];
  readonly rows: readonly (readonly ResultCell[])[];
  readonly note?: string;
}

/** A table of one row, from named figures. */
export function figuresTable(title: string, figures: Record<string, ResultCell>, note?: string): ResultTable {
  return { title, columns: Object.keys(figures), rows: [Object.values(figures)], note };
}
