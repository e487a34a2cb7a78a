/** What a saved result was worked out from, so that it can be marked as old. */
export interface Basis {
  /** Of the landmarks, the settings that prepare them, and the cells of `columns`. */
  readonly fingerprint: string;
  readonly columns: readonly string[];
}

export interface Column {
  readonly name: string;
  /** Set when the user has said that numeric-looking cells are group codes. */
  readonly factor?: boolean;
  /** Set on a column that an analysis made. */
  readonly basis?: Basis;
}

export interface Row {
  /** Rows belong to specimens by name, never by order. */
  readonly specimen: string;
  /** One for each column. Empty where the value is missing; numbers have a decimal point. */
  readonly cells: readonly string[];
}

/** The specimens' attributes: group, age, site and the like. */
export interface Table {
  readonly columns: readonly Column[];
  readonly rows: readonly Row[];
}

export const emptyTable: Table = { columns: [], rows: [] };

/** The cells of one column for the named specimens; empty where a specimen has no row. */
export function cellsOf(table: Table, column: string, specimens: readonly string[]): string[] {
  const at = table.columns.findIndex(({ name }) => name === column);
  const cells = new Map(table.rows.map((row) => [row.specimen, row.cells[at]]));
  return specimens.map((specimen) => cells.get(specimen) ?? '');
}

/** Adds the columns of `added`. In a column of the same name, its rows replace the cells that were there. */
export function joinTables(table: Table, added: Table): Table {
  const has = (name: string) => table.columns.some((column) => column.name === name);
  const columns = [...table.columns, ...added.columns.filter(({ name }) => !has(name))];
  const rows = new Map<string, string[]>();
  for (const source of [table, added]) {
    const slots = source.columns.map(({ name }) => columns.findIndex((column) => column.name === name));
    for (const { specimen, cells } of source.rows) {
      const row = rows.get(specimen) ?? columns.map(() => '');
      slots.forEach((slot, at) => (row[slot] = cells[at]));
      rows.set(specimen, row);
    }
  }
  return { columns, rows: Array.from(rows, ([specimen, cells]) => ({ specimen, cells })) };
}
