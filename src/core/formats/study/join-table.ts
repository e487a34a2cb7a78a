import { joinTables, type Table } from '../../model/table.ts';
import type { Study } from '../../model/study.ts';
import { counted, listedNames } from '../../model/wording.ts';
import { keyedTable, nameColumns, nameIn, type LooseTable } from '../tables/attributes.ts';
import { matchNames } from './match-names.ts';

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
  const matches = matchRows(
    names,
    table.rows.map(({ specimen }) => specimen),
  );
  const renamed = new Map(matches.map((row, at) => [row, names[at]]));
  const rows = table.rows.map((row, at) => ({ ...row, specimen: renamed.get(at) ?? row.specimen }));
  return { table: { ...table, rows }, unmatched: names.filter((_, at) => matches[at] === undefined) };
}

export const describesSpecimens = (loose: LooseTable, names: readonly string[]): boolean =>
  keyColumn(loose, names).matched > 0;

/** Adds a table's attributes to the specimens that it names. */
export function withAttributes(study: Study, loose: LooseTable): { study: Study; warnings: string[] } {
  const { table, unmatched } = tableFor(
    loose,
    study.specimens.map(({ name }) => name),
  );
  const lack = `${loose.file}: it has no row for ${counted(unmatched.length, 'specimen')}: ${listedNames(unmatched)}.`;
  return { study: { ...study, table: joinTables(study.table, table) }, warnings: unmatched.length > 0 ? [lack] : [] };
}
