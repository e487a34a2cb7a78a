import { lstat, readFile } from 'node:fs/promises';
import { basename, dirname, join } from 'node:path';
import { csvLine, type CsvCell } from '../../core/formats/csv-writer.ts';
import { exportedFiles } from '../../core/formats/export.ts';
import { formatWithExtension } from '../../core/formats/format-table.ts';
import { meshCompanions, meshFormatOf, meshFormats, meshLosses, writeMesh } from '../../core/formats/meshes/index.ts';
import { extensionOf } from '../../core/formats/names.ts';
import { photoSize } from '../../core/formats/photo-size.ts';
import { originsCsv } from '../../core/formats/tables/origins.ts';
import { encodeText } from '../../core/formats/text/decode.ts';
import { writableFormats } from '../../core/formats/write.ts';
import { zipChunks } from '../../core/formats/zip.ts';
import type { Mesh } from '../../core/model/mesh.ts';
import type { Study } from '../../core/model/study.ts';
import { nodeSource } from '../../workers/channel/node-files.ts';
import { UsageError } from '../command.ts';
import { handleOf } from './input.ts';
import { saveFile, saveFolder } from './output-files.ts';
import { say, warn } from './terminal.ts';

export { saveFile };

export function saveCsv(path: string, rows: Iterable<readonly CsvCell[]>): Promise<void> {
  return saveFile(path, encodeText(Array.from(rows, csvLine)));
}

/** The id of the landmark format that a path's extension asks for. Call it before long work, to fail early. */
export function landmarkFormatFor(path: string): string {
  const format = formatWithExtension(extensionOf(path) === '.json' ? 'a.mrk.json' : path);
  if (format?.writer) return format.id;
  const extensions = new Set(writableFormats.map((each) => each.extensions[0]));
  throw new UsageError(`${path}: landmarks are written as ${[...extensions].join(', ')}.`);
}

async function photoHeightsOf({ specimens }: Study): Promise<Map<string, number>> {
  const heights = new Map<string, number>();
  for (const { name, surface } of specimens)
    if (surface?.kind === 'photo') heights.set(name, (await photoSize(nodeSource(handleOf(surface.file)))).height);
  return heights;
}

/** Writes landmarks in the format of the path's extension, or in `format`, and prints what that format changes. */
export async function saveStudy(path: string, study: Study, format = landmarkFormatFor(path)): Promise<void> {
  const extension = extensionOf(path);
  const stem = path.slice(0, path.length - extension.length);
  const { files, warnings } = exportedFiles(study, format, basename(stem), {
    photoHeights: await photoHeightsOf(study),
  });
  if (extension === '.zip') await saveFile(path, zipChunks(files));
  else if (files.length === 1) await saveFile(path, files[0].content);
  else {
    await saveFolder(stem, files);
    say(`This format takes several files: wrote ${files.length} files into ${stem}.`);
  }
  warn(warnings.map((warning) => `${path}: ${warning}`));
}

/** Writes a command's landmarks, and their origins if `--origins` asks for them. */
export async function saveResult(
  flags: { output: string; origins?: string },
  study: Study,
  format?: string,
): Promise<void> {
  await saveStudy(flags.output, study, format);
  if (flags.origins !== undefined) await saveFile(flags.origins, originsCsv(study));
}

export async function saveMesh(path: string, mesh: Mesh): Promise<void> {
  const format = meshFormatOf(path);
  if (!format) throw new UsageError(`${path}: meshes are written as .${meshFormats.join(', .')}.`);
  await saveFile(path, writeMesh(mesh, format));
  const warnings = meshLosses(mesh, format);
  // The mesh file chose these names, so they may never replace a file of the user's.
  for (const { name, bytes } of meshCompanions(mesh, format)) {
    const beside = join(dirname(path), name);
    if (!(await lstat(beside).catch(() => undefined))) await saveFile(beside, bytes);
    else if (!(await readFile(beside).catch(() => undefined))?.equals(bytes))
      warnings.push(`Another "${name}" is already beside it, and was left as it is.`);
  }
  warn(warnings.map((warning) => `${path}: ${warning}`));
}
