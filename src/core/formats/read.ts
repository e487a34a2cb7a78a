import { DataError, type Place } from '../model/data-error.ts';
import type { Space, Study } from '../model/study.ts';
import type { Table } from '../model/table.ts';
import type { Template } from '../model/template.ts';
import { memorySource, type ByteSource } from './byte-source.ts';
import { formatWithExtension, formatWithId, landmarkFormats } from './format-table.ts';
import { AmbiguousFile, type LandmarkFormat, type ReadOptions } from './landmark-format.ts';
import { wideCsv } from './landmarks/csv.ts';
import { checkLimit } from './limits.ts';
import { meshFormatOf } from './meshes/index.ts';
import { statedAxes } from './meshes/mesh-format.ts';
import { extensionOf } from './names.ts';
import { photoFormatOf, photoSize } from './photo-size.ts';
import { studyFrom, type FileStudy } from './study/from-reading.ts';
import { looseTableOf, nameColumns, tableFor, type LooseTable } from './tables/attributes.ts';
import { gridsOf, type Grid } from './tables/grid.ts';
import { holdsLandmarks, readLandmarkGrid } from './tables/layout.ts';
import { holdsOrigins, readOriginTable, refuseOrigins, type OriginTable } from './tables/origins.ts';
import { readSliderTable, sliderRole, type SliderTable } from './tables/sliders.ts';
import { headText, readText } from './text/decode.ts';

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

async function readAs(format: LandmarkFormat, source: ByteSource, options: ReadOptions): Promise<FileStudy> {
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

/** What a file turned out to be. Of meshes and photos only the header has been read. */
export type Content =
  | (FileStudy & { readonly kind: 'landmarks'; readonly orTable?: LooseTable })
  | { readonly kind: 'table'; readonly table: LooseTable }
  | { readonly kind: 'sliders'; readonly table: SliderTable }
  | { readonly kind: 'origins'; readonly table: OriginTable }
  | { readonly kind: 'sheets'; readonly sheets: readonly { readonly path: string; readonly content: Content }[] }
  | { readonly kind: 'template'; readonly template: Template }
  | { readonly kind: 'mesh'; readonly axes?: Space['axes']; readonly names: readonly string[] }
  | { readonly kind: 'material'; readonly names: readonly string[] }
  | { readonly kind: 'photo'; readonly height: number }
  | { readonly kind: 'failed' | 'other'; readonly reason: string; readonly place: Place }
  | { readonly kind: 'ambiguous'; readonly reason: string; readonly place: Place; readonly doubt: string };

const TABLE_EXTENSION = /^\.(csv|tsv|tab|txt|dat|asc|xyz|prn|xls[xm]?|ods)$/;
const UNKNOWN = 'this is not a format that morphoscope knows. If it holds landmarks in one that it does, say --format.';

/** The files that a PLY, an OBJ or a material file names. A name may hold spaces, or follow options. */
function namesIn(text: string): string[] {
  const named = text.matchAll(/^[ \t]*(?:comment[ \t]+TextureFile|mtllib|map_Kd)[ \t]+(.+)$/gim);
  return [...named].flatMap(([, rest]) => {
    const words = rest.trim().replaceAll('"', '').split(' ').slice(0, 20);
    return [...new Set(words.flatMap((word, at) => [word, words.slice(at).join(' ')]))];
  });
}

async function inspectGrid(grid: Grid, options: ReadOptions, mustBeOne: boolean): Promise<Content> {
  const { file } = grid;
  if (holdsOrigins(grid)) return { kind: 'origins', table: await readOriginTable(grid) };
  const role = options.format ? undefined : sliderRole(grid);
  if (role) return { kind: 'sliders', table: await readSliderTable(grid, role) };
  if (holdsLandmarks(grid) || options.format) {
    const found = studyFrom(await readLandmarkGrid(grid, options), file);
    const { specimens, template } = found.study;
    const mayBeTable =
      (specimens.length === 1 || template.landmarks.length < 3) &&
      nameColumns(grid.header ?? []).length > 0 &&
      !options.format;
    return { kind: 'landmarks', ...found, orTable: mayBeTable ? await looseTableOf(grid) : undefined };
  }
  if (!grid.header || grid.width < 2)
    return { kind: 'other', reason: mustBeOne ? 'it holds no coordinates.' : UNKNOWN, place: { file } };
  try {
    return { kind: 'table', table: await looseTableOf(grid) };
  } catch (error) {
    // Prose in a text file is no faulty table.
    if (!(error instanceof DataError) || mustBeOne) throw error;
    return { kind: 'other', reason: UNKNOWN, place: { file } };
  }
}

/** Sheets of one specimen each make a study. Several whole studies are likelier to be versions of one, and the first is taken. */
async function inspectTable(source: ByteSource, options: ReadOptions, mustBeOne: boolean): Promise<Content> {
  const grids = await gridsOf(source);
  if (grids.length === 1) return inspectGrid(grids[0], options, mustBeOne);
  const sheets = [];
  let hasStudy = false;
  for (const grid of grids) {
    const path = grid.file;
    const passedOver: Content = { kind: 'other', reason: 'an earlier sheet holds the study.', place: { file: path } };
    const content: Content =
      hasStudy && holdsLandmarks(grid) && !sliderRole(grid)
        ? passedOver
        : await inspectGrid(grid, { ...options, format: undefined }, false);
    hasStudy ||= content.kind === 'landmarks' && content.study.specimens.length > 1;
    sheets.push({ path, content });
  }
  return { kind: 'sheets', sheets };
}

async function contentOf(source: ByteSource, head: Uint8Array, options: ReadOptions): Promise<Content> {
  const file = source.name;
  const extension = extensionOf(file);
  const text = headText(head);
  if (photoFormatOf(head)) return { kind: 'photo', height: (await photoSize(source)).height };
  if (meshFormatOf(file, head)) {
    const header = new TextDecoder().decode(head);
    return { kind: 'mesh', axes: statedAxes(header), names: namesIn(header) };
  }
  if (extension === '.mtl') return { kind: 'material', names: namesIn(await readText(source)) };
  if (/"format"\s*:\s*"morphoscope-template"/.test(text ?? '')) {
    const { parseTemplate } = await import('./template-file.ts');
    return { kind: 'template', template: parseTemplate(await readText(source), file) };
  }
  const format = landmarkFormatOf(file, head, options.format);
  if (format && !format.isTable) return { kind: 'landmarks', ...(await readAs(format, source, options)) };
  if (format || TABLE_EXTENSION.test(extension))
    return inspectTable(source, options, format !== undefined || text === undefined);
  const other: Content = { kind: 'other', reason: UNKNOWN, place: { file } };
  const isNumbers = text !== undefined && text.replace(/[^\d\s.,;-]/g, '').length > 0.9 * text.length;
  return isNumbers ? inspectTable(source, options, false) : other;
}

/** Finds out what a file is and reads it, unless it is a mesh or a photo. Bad data is an outcome, and is not thrown. */
export async function inspectFile(source: ByteSource, options: ReadOptions = {}): Promise<Content> {
  let head: Uint8Array = new Uint8Array(0);
  try {
    head = await headOf(source);
    // Readers look at a file more than once, and studies come as thousands of small ones.
    return await contentOf(head.length === source.size ? memorySource(source.name, head) : source, head, options);
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const { reason, place } = error;
    if (!(error instanceof AmbiguousFile)) {
      const isOurs =
        meshFormatOf(source.name) ??
        landmarkFormatOf(source.name, head) ??
        options.format ??
        /^\.(xls|ods)/.test(extensionOf(source.name));
      return { kind: isOurs || place.line !== undefined || photoFormatOf(head) ? 'failed' : 'other', reason, place };
    }
    return { kind: 'ambiguous', reason, place, doubt: error.doubt };
  }
}
