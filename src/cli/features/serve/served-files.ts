import { createHash } from 'node:crypto';
import { statSync } from 'node:fs';
import { access, constants, readdir, stat } from 'node:fs/promises';
import { basename, join, resolve } from 'node:path';
import { DataError } from '../../../core/model/data-error.ts';
import { fileError } from '../../../workers/channel/node-files.ts';

export interface ServedFile {
  /** With forward slashes, and no folder above the one that was named. */
  readonly name: string;
  readonly path: string;
}

/** The files in a folder and its subfolders. Hidden ones are left out, and so are links to folders, which may loop. */
export async function filesUnder(folder: string, prefix = ''): Promise<ServedFile[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const found: ServedFile[][] = [];
  for (const entry of entries.sort((a, b) => a.name.localeCompare(b.name, 'en', { numeric: true }))) {
    if (entry.name.startsWith('.')) continue;
    const file = { name: prefix + entry.name, path: join(folder, entry.name) };
    if (entry.isDirectory()) found.push(await filesUnder(file.path, `${file.name}/`));
    else if ((await stat(file.path).catch(() => undefined))?.isFile()) found.push([file]);
  }
  return found.flat();
}

async function filesAt(given: string): Promise<ServedFile[]> {
  const path = resolve(given);
  await access(path, constants.R_OK);
  const entry = await stat(path);
  if (entry.isFile()) return [{ name: basename(path), path }];
  if (!entry.isDirectory()) throw new DataError('this is neither a file nor a folder.', { file: given });
  const files = await filesUnder(path, `${basename(path)}/`);
  if (files.length === 0) throw new DataError('this folder holds no files.', { file: given });
  return files;
}

/** The files that the command line names, with those in the folders that it names, each once. */
export async function namedFiles(paths: readonly string[]): Promise<ServedFile[]> {
  const files = new Map<string, ServedFile>();
  for (const path of paths)
    for (const file of await filesAt(path).catch((error) => Promise.reject(fileError(error, path))))
      files.set(file.path, file);
  return [...files.values()];
}

const digest = (facts: string[]) => createHash('sha256').update(JSON.stringify(facts.sort())).digest('hex');

/**
 * By this the app finds the work that was autosaved on some files. Its first word stands for the paths that were named,
 * and its second for the files there, with their sizes and times.
 */
export function fingerprintOf(paths: readonly string[], files: readonly ServedFile[]): string {
  const facts = files.map(({ path }) => {
    const entry = statSync(path, { throwIfNoEntry: false });
    return [path, entry?.size, entry?.mtimeMs].join();
  });
  return `${digest(paths.map((path) => resolve(path)))} ${digest(facts)}`;
}
