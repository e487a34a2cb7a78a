import type { Study } from '../model/study.ts';
import { csvText } from './csv-writer.ts';
import { formatWithId } from './format-table.ts';
import { filesForR, templateTables } from './r-export.ts';
import { attributeRows } from './tables/attributes.ts';
import { writeLandmarks, type WriteOptions } from './write.ts';
import type { FileToZip } from './zip.ts';

/** Stands in for a format's id. */
export const FOR_R = 'r';

export interface ExportOptions extends WriteOptions {
  /** Adds the attribute and slider tables. */
  readonly withTables?: boolean;
}

/** The files of an export, and what the format changes. A file that holds the whole study is named `stem`. */
export function exportedFiles(
  study: Study,
  format: string,
  stem: string,
  options: ExportOptions = {},
): { files: FileToZip[]; warnings: string[] } {
  if (format === FOR_R) return { files: filesForR(study), warnings: [] };
  const { files, warnings } = writeLandmarks(study, format, options);
  const whole = `${stem.replaceAll('/', '_')}${formatWithId(format)?.extensions[0]}`;
  const written: FileToZip[] = files.map(({ name = whole, chunks }) => ({ name, content: chunks }));
  if (!options.withTables) return { files: written, warnings };
  const attributes = attributeRows(
    study.table,
    study.specimens.map(({ name }) => name),
  );
  const tables = [
    ...(study.table.columns.length > 0 ? [{ name: 'attributes.csv', content: csvText(attributes) }] : []),
    ...templateTables(study),
  ];
  return { files: [...written, ...tables.map((table) => ({ ...table, name: `tables/${table.name}` }))], warnings };
}
