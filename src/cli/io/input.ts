import { readdir, readFile, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { formatWithId, landmarkFormats } from '../../core/formats/format-table.ts';
import { meshFormatOf, readMesh } from '../../core/formats/meshes/index.ts';
import { baseName, extensionOf, folderOf } from '../../core/formats/names.ts';
import { photoFormatOf } from '../../core/formats/photo-size.ts';
import { inspectFile, readTable } from '../../core/formats/read.ts';
import { assembleStudy, surfacesAmong, withSheets, type InspectedFile } from '../../core/formats/study/assemble.ts';
import { attachSurfaces, pairSurfaces } from '../../core/formats/study/surfaces.ts';
import { withSliderTable } from '../../core/formats/tables/sliders.ts';
import { zipEntries } from '../../core/formats/zip.ts';
import { DataError } from '../../core/model/data-error.ts';
import type { Mesh } from '../../core/model/mesh.ts';
import { rememberLast } from '../../core/model/remember.ts';
import { includedSpecimens, type FileReference, type Study } from '../../core/model/study.ts';
import type { Table } from '../../core/model/table.ts';
import { plainTemplate, type Template } from '../../core/model/template.ts';
import { counted, inNaturalOrder, listedNames } from '../../core/model/wording.ts';
import type { ProjectContents } from '../../core/project/project-file.ts';
import { hasProjectExtension } from '../../core/project/project-names.ts';
import { blobHandle, type FileHandle } from '../../workers/channel/job-context.ts';
import { fileError, nodeSource } from '../../workers/channel/node-files.ts';
import { isClutter, unzipFiles } from '../../workers/features/files/unzip.ts';
import { UsageError } from '../command.ts';
import type { InputOptions } from './input-options.ts';
import { noteInput } from './output-files.ts';
import { warn } from './terminal.ts';

const refusing = (path: string) => (error: unknown) => Promise.reject(fileError(error, path));

/** One file, in a form that a job can open. A pipe can be read only once, and is held in memory. */
export async function fileHandle(path: string): Promise<FileHandle> {
  const found = await stat(path, { bigint: true }).catch(refusing(path));
  if (found.isDirectory()) throw new DataError('this is a folder, not a file.', { file: path });
  if (found.isFIFO()) return blobHandle(path, new Blob([await readFile(path).catch(refusing(path))]));
  noteInput(found);
  return { name: path.replaceAll(sep, '/'), size: Number(found.size), path };
}

/** The whole of a small text file, such as a template. */
export async function inputText(path: string): Promise<string> {
  noteInput(await stat(path, { bigint: true }).catch(refusing(path)));
  return readFile(path, 'utf8').catch(refusing(path));
}

async function filesUnder(folder: string, deep: boolean): Promise<FileHandle[]> {
  const entries = await readdir(folder, { withFileTypes: true }).catch(refusing(folder));
  let files: FileHandle[] = [];
  for (const entry of entries
    .filter(({ name }) => !isClutter(`${name}/`) && !isClutter(`./${name}`))
    .sort((a, b) => inNaturalOrder(a.name, b.name))) {
    const path = join(folder, entry.name);
    // Links to files are followed; links to folders could run in a circle.
    if (entry.isDirectory()) files = deep ? files.concat(await filesUnder(path, deep)) : files;
    else if ((await stat(path).catch(() => undefined))?.isFile()) files.push(await fileHandle(path));
  }
  return files;
}

/** The files that a path stands for: itself, or everything in a folder or a zip. */
export async function filesAt(path: string, { deep = true } = {}): Promise<{ files: FileHandle[]; isFolder: boolean }> {
  if ((await stat(path).catch(refusing(path))).isDirectory())
    return { files: await filesUnder(path, deep), isFolder: true };
  const file = await fileHandle(path);
  if (extensionOf(path) !== '.zip') return { files: [file], isFolder: false };
  const { files, failures } = await unzipFiles(nodeSource(file));
  if (failures.length > 0) throw new DataError(failures[0].reason, failures[0].place);
  return { files, isFolder: true };
}

/** Reads a project file, once. */
export const loadProject = rememberLast(async (path: string): Promise<ProjectContents> => {
  const { readProject } = await import('../../core/project/project-file.ts');
  return readProject(await zipEntries(nodeSource(await fileHandle(path))), path);
});

/** The included specimens of a project file, as digitised, if the paths name one. Its settings and scans stay behind. */
async function studyOfProject(paths: readonly string[]): Promise<Study | undefined> {
  const path = paths.find(hasProjectExtension);
  if (path === undefined) return undefined;
  if (paths.length > 1) throw new UsageError(`${path} is a whole study, and cannot be joined with other files.`);
  const { study } = (await loadProject(path)).project;
  const excluded = study.specimens.filter((specimen) => specimen.excluded).map(({ name }) => name);
  if (excluded.length > 0)
    warn([`Left out ${counted(excluded.length, 'specimen')} that the project excludes: ${listedNames(excluded)}.`]);
  const specimens = includedSpecimens(study).map(({ surface, ...specimen }) => ({
    ...specimen,
    surfaceName: surface?.file.name ?? specimen.surfaceName,
  }));
  return { ...study, specimens };
}

const handles = new Map<string, FileHandle>();

/** The file behind a surface of a study that was loaded here. */
export function handleOf({ id, name }: FileReference): FileHandle {
  const handle = handles.get(id);
  if (!handle) throw new DataError('this file was not among those given.', { file: name });
  return handle;
}

async function inspected(file: FileHandle, options?: InputOptions): Promise<InspectedFile> {
  handles.set(file.name, file);
  const reference = { id: file.name, name: baseName(file.name), size: file.size };
  return { path: file.name, reference, content: await inspectFile(nodeSource(file), options) };
}

/** Reads landmark files, folders and zips as one study, with the meshes, photos and tables among them. Prints warnings. */
export async function loadStudy(
  paths: string | readonly string[],
  { format, dims, landmarks }: InputOptions = {},
): Promise<Study> {
  if (format !== undefined && !formatWithId(format))
    throw new UsageError(`--format takes one of ${landmarkFormats.map(({ id }) => id).join(', ')}; not "${format}".`);
  const saved = await studyOfProject([paths].flat());
  if (saved) return saved;
  const files: InspectedFile[] = [];
  const named = new Set<string | undefined>();
  for (const path of [paths].flat()) {
    const found = await filesAt(path);
    for (const file of found.files) {
      const plain = found.isFolder && format !== undefined ? await inspected(file, { dims, landmarks }) : undefined;
      const isSettled = plain && !['failed', 'other', 'ambiguous'].includes(plain.content.kind);
      files.push(isSettled ? plain : await inspected(file, { format, dims, landmarks }));
    }
    if (!found.isFolder) named.add(found.files[0].name);
  }
  const { study, warnings, failures, skipped, unpaired } = assembleStudy(files);
  const hasLandmarks = withSheets(files).some(({ content }) => content.kind === 'landmarks');
  const isFault = (file?: string) =>
    hasLandmarks || files.some(({ path, content }) => path === file && content.kind !== 'sliders');
  const [fault] = [
    ...failures.filter(({ place }) => isFault(place.file)),
    ...skipped.filter(({ place }) => named.has(place.file)),
  ];
  if (fault) throw new DataError(fault.reason, fault.place);
  if (!hasLandmarks) {
    const kind = files.length === 1 ? files[0].content.kind : undefined;
    const what =
      kind === 'sliders' ? 'a table of landmark numbers (if they are coordinates, say --format csv)' : `a ${kind}`;
    throw new DataError(
      kind && kind !== 'other' && kind !== 'sheets'
        ? `this is ${what}, and landmarks are needed here.`
        : 'no landmarks were found here.',
      { file: [paths].flat().join(', ') },
    );
  }
  const left = [...skipped.map(({ place }) => place.file ?? ''), ...unpaired.map(({ path }) => path)].map(baseName);
  warn([...warnings, ...(left.length > 0 ? [`Skipped ${counted(left.length, 'file')}: ${listedNames(left)}.`] : [])]);
  return study;
}

/** Gives each specimen the mesh (in 3D) or the photo (in 2D) in `folder` that bears its name, if there is one. */
export async function withSurfacesFrom(study: Study, folder: string): Promise<Study> {
  const files: InspectedFile[] = [];
  for (const file of (await filesAt(folder, { deep: false })).files) {
    const head = await nodeSource(file).read(0, 4096);
    if (study.dims === 3 ? meshFormatOf(file.name, head) : photoFormatOf(head)) files.push(await inspected(file));
  }
  const bare = { ...study, specimens: study.specimens.map((specimen) => ({ ...specimen, surface: undefined })) };
  const attached = attachSurfaces(bare, pairSurfaces(bare, surfacesAmong(files)));
  warn(attached.warnings);
  return attached.study;
}

/** Reads a mesh, with the texture that it names if that lies beside it. Prints warnings. */
export async function loadMesh(path: string, { textured = false } = {}): Promise<Mesh> {
  const file = await fileHandle(path);
  const companions = [];
  // Only the file's name is taken from the mesh, so that it cannot lead out of its folder.
  for (const namers = textured ? [file] : []; namers.length > 0 && companions.length < 64;) {
    const content = await inspectFile(nodeSource(namers.splice(0, 1)[0]));
    for (const name of 'names' in content ? content.names : []) {
      const beside = await fileHandle(folderOf(file.name) + baseName(name)).catch(() => undefined);
      if (beside) companions.push(nodeSource(namers[namers.push(beside) - 1]));
    }
  }
  const { mesh, warnings } = await readMesh(nodeSource(file), textured ? { companions } : {});
  warn(warnings);
  return mesh;
}

export async function isMeshFile(path: string): Promise<boolean> {
  const file = await fileHandle(path).catch(() => undefined);
  return file !== undefined && meshFormatOf(path, await nodeSource(file).read(0, 4096)) !== undefined;
}

export type Input =
  { readonly kind: 'mesh'; readonly mesh: Mesh } | { readonly kind: 'landmarks'; readonly study: Study };

/** For commands that take either one mesh or landmarks. */
export async function loadInput(
  paths: string | readonly string[],
  options: InputOptions & { textured?: boolean } = {},
): Promise<Input> {
  const [first, ...rest] = [paths].flat();
  if (rest.length === 0 && !isPiped(first) && (await isMeshFile(first)))
    return { kind: 'mesh', mesh: await loadMesh(first, options) };
  return { kind: 'landmarks', study: await loadStudy(paths, options) };
}

/** Looking at the start of a pipe would use it up. */
const isPiped = (path: string) => /^\/(dev|proc)\//.test(path);

/** Reads a table of attributes. Given the study's specimens, it finds the column that names them and forgives case and extension. */
export async function loadTable(path: string, specimens: readonly string[] = []): Promise<Table> {
  return readTable(nodeSource(await fileHandle(path)), specimens);
}

async function templateOfSliders(path: string, landmarks: number): Promise<Template> {
  const content = await inspectFile(nodeSource(await fileHandle(path)));
  if (content.kind === 'sliders') return withSliderTable(plainTemplate(landmarks), content.table);
  if (content.kind === 'failed') throw new DataError(content.reason, content.place);
  throw new DataError('this is neither a template nor a table with the columns before, slide and after.', {
    file: path,
  });
}

/** Reads a template or a slider table for `--template`. Given the study's number of landmarks, it refuses a template of another length. */
export async function loadTemplate(path: string, landmarks?: number): Promise<Template> {
  if (landmarks !== undefined && /\.(csv|tsv|txt|xlsx)$/i.test(path)) return templateOfSliders(path, landmarks);
  // Most runs have no template, and need not load its schema.
  const { parseTemplate } = await import('../../core/formats/template-file.ts');
  const template = parseTemplate(await inputText(path), path);
  const { length } = template.landmarks;
  const mismatch = `the template has ${counted(length, 'landmark')}, but the study has ${landmarks}.`;
  if (landmarks !== undefined && length !== landmarks) throw new DataError(mismatch, { file: path });
  return template;
}
