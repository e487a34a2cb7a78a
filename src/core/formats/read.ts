import { DataError } from '../model/data-error.ts';
import type { Study } from '../model/study.ts';
import type { Table } from '../model/table.ts';
import type { ByteSource } from './byte-source.ts';
import { formatWithExtension, formatWithId, landmarkFormats } from './format-table.ts';
import type { LandmarkFormat, ReadOptions } from './landmark-format.ts';
import { wideCsv } from './landmarks/csv.ts';
import { checkLimit } from './limits.ts';
import { studyFrom, type FileStudy } from './study/from-reading.ts';
import { looseTableOf, tableFor } from './tables/attributes.ts';
import { gridsOf } from './tables/grid.ts';
import { holdsLandmarks } from './tables/layout.ts';
import { refuseOrigins } from './tables/origins.ts';
import { headText } from './text/decode.ts';

/** The first bytes of a file, once it is known to be neither empty nor too large. */
export async function headOf(source: ByteSource): Promise<Uint8Array> {
  const file = source.name;
  checkLimit('bytes', source.size, { file });
  const head = await source.read(0, 1 << 14);
  if (head.length === source.size && headText(head) === '') throw new DataError('the file is empty.', { file });
  return head;
}

/** The format that was asked for, or else the one that the content or the extension shows. */
export function landmarkFormatOf(file: string, head: Uint8Array, asked?: string): LandmarkFormat | undefined {
  if (asked !== undefined) {
    const format = formatWithId(asked);
    if (!format) throw new DataError(`there is no format "${asked}".`, { file });
    return format;
  }
  const text = headText(head) ?? '';
  const named = formatWithExtension(file);
  if (named?.recognises?.(text)) return named;
  return (
    landmarkFormats.find((format) => format.recognises?.(text)) ?? (named?.id === 'morphologika' ? undefined : named)
  );
}

export async function readAs(format: LandmarkFormat, source: ByteSource, options: ReadOptions): Promise<FileStudy> {
  return studyFrom(await format.read(source, options), source.name);
}

/** Reads one landmark file of any format. Throws a `DataError` for a bad or an ambiguous one. */
export async function readLandmarks(
  source: ByteSource,
  options: ReadOptions = {},
): Promise<{ study: Study; warnings: readonly string[] }> {
  const head = await headOf(source);
  const format = landmarkFormatOf(source.name, head, options.format) ?? wideCsv;
  const { study, warnings } = await readAs(format, source, options);
  return { study, warnings };
}

/** Reads a table of attributes, as text or as an Excel sheet. `specimens` help to find the column that names them. */
export async function readTable(source: ByteSource, specimens: readonly string[] = []): Promise<Table> {
  await headOf(source);
  const grids = await gridsOf(source);
  const grid = grids.find((each) => each.header && !holdsLandmarks(each)) ?? grids[0];
  refuseOrigins(grid);
  return tableFor(await looseTableOf(grid), specimens).table;
}
