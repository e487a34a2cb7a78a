import { DataError } from '../core/model/data-error.ts';
import { joinTables } from '../core/model/table.ts';
import { attributeNames } from '../core/stats/attributes.ts';
import { editStudy } from './project.ts';

/** Says whether a column's numeric-looking cells are group codes. */
export function setFactor(name: string, factor: boolean): void {
  editStudy(`take "${name}" as ${factor ? 'groups' : 'numbers'}`, (study) => {
    const columns = study.table.columns.map((column) => (column.name === name ? { ...column, factor } : column));
    return { ...study, table: { ...study.table, columns } };
  });
}

/** Adds a column of groups to the table. It never takes the place of another. */
export function saveAttribute(name: string, specimens: readonly string[], cells: readonly string[]): void {
  editStudy(`add the attribute "${name}"`, (study) => {
    if (name.trim() === '') throw new DataError('an attribute needs a name.');
    if (attributeNames(study.table).includes(name))
      throw new DataError(`there is already an attribute "${name}". Choose another name.`);
    const rows = specimens.map((specimen, at) => ({ specimen, cells: [cells[at]] }));
    return { ...study, table: joinTables(study.table, { columns: [{ name, factor: true }], rows }) };
  });
}
