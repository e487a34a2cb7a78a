import { withSpecimen, type Study } from '../../model/study.ts';
import { freeName } from './names.ts';

/**
 * Renames a specimen and its row of attributes. A row that already had the new name, and so matched no specimen, fills
 * the cells that are empty: correcting a misspelt name attaches its attributes.
 */
export function renameSpecimen(study: Study, from: string, typed: string): Study {
  const own = study.specimens.findIndex(({ name }) => name === from);
  const name = freeName(typed, 'specimen', study.specimens, own);
  if (own < 0 || name === from) return study;
  const { rows } = study.table;
  const waiting = rows.find((row) => row.specimen === name);
  const renamed = rows.some((row) => row.specimen === from)
    ? rows
        .filter((row) => row !== waiting)
        .map((row) =>
          row.specimen === from
            ? { specimen: name, cells: row.cells.map((cell, at) => cell || (waiting?.cells[at] ?? '')) }
            : row,
        )
    : rows;
  return {
    ...withSpecimen(study, from, (specimen) => ({ ...specimen, name })),
    table: { ...study.table, rows: renamed },
  };
}

export function removeSpecimens(study: Study, names: readonly string[]): Study {
  const removed = new Set(names);
  return {
    ...study,
    specimens: study.specimens.filter(({ name }) => !removed.has(name)),
    table: { ...study.table, rows: study.table.rows.filter(({ specimen }) => !removed.has(specimen)) },
  };
}
