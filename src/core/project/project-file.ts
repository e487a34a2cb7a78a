import { z } from 'zod';
import type { ByteSource } from '../formats/byte-source.ts';
import { checkLimit } from '../formats/limits.ts';
import { baseName, folderOf, safeFileName } from '../formats/names.ts';
import { encodeText } from '../formats/text/decode.ts';
import { checked, parseJson, readableJson, upToDate } from '../formats/text/versioned-json.ts';
import { entryText, zipChunks, type FileToZip, type ZipEntry } from '../formats/zip.ts';
import type { OnProgress } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { FileReference } from '../model/study.ts';
import { counted } from '../model/wording.ts';
import { filesOf, type Project } from './project.ts';
import {
  isProjectDocument,
  PROJECT_DOCUMENT,
  PROJECT_SECOND,
  PROJECT_SLID,
  PROJECT_SPECIMENS,
} from './project-names.ts';
import {
  PROJECT_FORMAT,
  projectFromRecord,
  projectRecord,
  recordText,
  specimenRecord,
  structureRecord,
  type RestoredProject,
} from './project-record.ts';

const CHUNK = 1 << 22;
/** Deflating only halves digits, and past this it takes longer than a user will wait for that. */
const MOST_DEFLATED_POINTS = 50_000;

const contentsSchema = z.object({ specimenCount: z.int(), files: z.record(z.string(), z.string()) });

export interface ProjectContents extends Omit<RestoredProject, 'embedded'> {
  /** The files that the zip holds, still packed. */
  readonly files: readonly (readonly [FileReference, ZipEntry])[];
}

async function* chunksOf(source: ByteSource): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < source.size; start += CHUNK) yield source.read(start, start + CHUNK);
}

async function* oneChunk(bytes: Uint8Array<ArrayBuffer>) {
  yield bytes;
}

function* jsonLines<Item>(items: readonly Item[], recordOf: (item: Item) => unknown): Generator<string> {
  for (const item of items) yield `${recordText(recordOf(item))}\n`;
}

/** The bytes of a project file, with those of its files that `sources` holds by id. */
export function projectChunks(project: Project, sources: ReadonlyMap<string, ByteSource>, onProgress?: OnProgress) {
  const packed = filesOf(project).flatMap(({ id, name }, at) => {
    const source = sources.get(id);
    return source ? [{ id, source, path: `files/${at + 1}/${safeFileName(baseName(name))}` }] : [];
  });
  const { study, slid, second } = project;
  const { specimens } = study;
  const files = Object.fromEntries(packed.map(({ id, path }) => [id, path]));
  const compress = specimens.length * study.template.landmarks.length <= MOST_DEFLATED_POINTS;
  function listMember(name: string, head: object, items: readonly unknown[]): FileToZip {
    const lines = jsonLines([{ ...head, specimenCount: items.length }, ...items], (line) => line);
    return { name, content: encodeText(lines), compress };
  }
  function* members(): Generator<FileToZip> {
    const document = { ...projectRecord(project), specimenCount: specimens.length, files };
    yield { name: PROJECT_DOCUMENT, content: `${readableJson(document, 3)}\n` };
    yield { name: PROJECT_SPECIMENS, content: encodeText(jsonLines(specimens, specimenRecord)), compress };
    if (slid) {
      const { points, ...course } = slid;
      yield listMember(PROJECT_SLID, course, points);
    }
    if (second) yield listMember(PROJECT_SECOND, structureRecord(second), second.study.specimens.map(specimenRecord));
    for (const [at, { path, source }] of packed.entries()) {
      onProgress?.(at / packed.length);
      // Scans shrink little, and deflating them would take ten times as long as copying them.
      yield { name: path, content: chunksOf(source), compress: false };
    }
  }
  return zipChunks(members());
}

async function* linesOf(entry: ZipEntry, file: string): AsyncGenerator<string> {
  let rest = '';
  for await (const text of entryText(entry)) {
    const lines = text.split('\n');
    lines[0] = rest + lines[0];
    rest = lines.pop() ?? '';
    checkLimit('textBytes', rest.length, { file });
    yield* lines;
  }
  yield rest;
}

async function recordsIn(entry: ZipEntry, file: string): Promise<unknown[]> {
  const records: unknown[] = [];
  let line = 0;
  for await (const text of linesOf(entry, file)) {
    line++;
    if (text.trim() !== '') records.push(parseJson(text, file, line));
    checkLimit('specimens', records.length, { file });
  }
  return records;
}

/** The first line, with the others under `key`. Null if it is damaged, which must not stop the landmarks from opening. */
async function listRecord(entry: ZipEntry | undefined, key: string, file: string): Promise<unknown> {
  if (!entry) return undefined;
  const [head, ...items] = await recordsIn(entry, file).catch((error: unknown) =>
    error instanceof DataError ? [] : Promise.reject(error),
  );
  return Object(head).specimenCount === items.length ? { ...Object(head), [key]: items } : null;
}

/** Reads a project from the entries of its zip, which may lie in a folder. `file` is what messages call the zip. */
export async function readProject(entries: readonly ZipEntry[], file: string): Promise<ProjectContents> {
  const main = entries.find(({ name }) => isProjectDocument(name));
  if (!main) throw new DataError(`this is not a project: it holds no ${PROJECT_DOCUMENT}.`, { file });
  const byPath = new Map(entries.map((entry) => [entry.name.normalize(), entry]));
  const beside = (path: string) => byPath.get((folderOf(main.name) + path).normalize());
  checkLimit('textBytes', main.size, { file });
  const lines: string[] = [];
  for await (const line of linesOf(main, file)) lines.push(line);
  const document = parseJson(lines.join('\n'), `${file}/${main.name}`);
  const { specimenCount, files: paths } = checked(contentsSchema, upToDate(document, PROJECT_FORMAT, file), file);

  const listed = beside(PROJECT_SPECIMENS);
  if (!listed) throw new DataError(`this project lacks its ${PROJECT_SPECIMENS}.`, { file });
  const specimens = await recordsIn(listed, `${file}/${listed.name}`);
  if (specimens.length !== specimenCount)
    throw new DataError(`it holds ${counted(specimens.length, 'specimen')}, but promises ${specimenCount}.`, { file });
  const slid = await listRecord(beside(PROJECT_SLID), 'points', file);
  const second = await listRecord(beside(PROJECT_SECOND), 'specimens', file);
  const { project, warnings, embedded } = projectFromRecord({ ...Object(document), specimens, slid, second }, file);

  const files = filesOf(project).flatMap((reference): [FileReference, ZipEntry][] => {
    const bytes = embedded.get(reference.id);
    if (bytes) return [[reference, { ...reference, chunks: () => oneChunk(bytes) }]];
    if (!Object.hasOwn(paths, reference.id)) return [];
    const entry = beside(paths[reference.id]);
    if (entry?.size === reference.size) return [[reference, entry]];
    warnings.push(`${reference.name} is missing from the project file, or has been changed.`);
    return [];
  });
  return { project, warnings, files };
}
