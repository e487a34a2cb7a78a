import { readdir, readFile, stat } from 'node:fs/promises';
import { join, sep } from 'node:path';
import { extensionOf } from '../../core/formats/names.ts';
import { DataError } from '../../core/model/data-error.ts';
import { inNaturalOrder } from '../../core/model/wording.ts';
import { blobHandle, type FileHandle } from '../../workers/channel/job-context.ts';
import { fileError, nodeSource } from '../../workers/channel/node-files.ts';
import { isClutter, unzipFiles } from '../../workers/features/files/unzip.ts';
import { noteInput } from './output-files.ts';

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
