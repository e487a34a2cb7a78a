import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Written by scripts/statistics-reference.R. */
export const reference = JSON.parse(
  readFileSync(new URL('../fixtures/statistics-reference.json', import.meta.url), 'utf8'),
);

/** A table from named columns, for specimens called s1, s2 and so on. */
export function tableOf(columns) {
  const cells = Object.values(columns);
  return {
    columns: Object.keys(columns).map((name) => ({ name })),
    rows: (cells[0] ?? []).map((_, row) => ({
      specimen: `s${row + 1}`,
      cells: cells.map((column) => String(column[row])),
    })),
  };
}

export const sequence = (length, valueAt) => Array.from({ length }, (_, at) => valueAt(at));

/** Writes the reference study's landmarks and table into a folder, and gives their paths. */
export function writeReferenceStudy(folder) {
  const { columns, rows } = tableOf(reference.table);
  const records = reference.coordinates.map((row, at) =>
    ['LM3=8', ...sequence(8, (landmark) => row.slice(3 * landmark, 3 * landmark + 3).join(' ')), `ID=s${at + 1}`].join(
      '\n',
    ),
  );
  const lines = [
    ['specimen', ...columns.map(({ name }) => name)],
    ...rows.map(({ specimen, cells }) => [specimen, ...cells]),
  ];
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, 'study.tps'), `${records.join('\n')}\n`);
  writeFileSync(join(folder, 'table.csv'), `${lines.join('\n')}\n`);
  return ['study.tps', 'table.csv'].map((name) => join(folder, name));
}
