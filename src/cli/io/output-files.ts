import * as fs from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { promisify } from 'node:util';
import { DataError } from '../../core/model/data-error.ts';
import { fileError } from '../../workers/channel/node-files.ts';
import { warn } from './terminal.ts';

export type Content = string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;

const statOf = (path: string) => fs.statSync(path, { bigint: true, throwIfNoEntry: false });
const isTaken = (path: string) => fs.lstatSync(path, { throwIfNoEntry: false }) !== undefined;
const draftIn = (folder: string) => join(folder, `.morphoscope-${crypto.randomUUID()}.part`);

/** The files that were read, by device and inode, which no link or spelling of a path disguises. */
const inputs = new Set<string>();
const identityOf = ({ dev, ino }: fs.BigIntStats) => `${dev} ${ino}`;
export const noteInput = (file: fs.BigIntStats): void => void inputs.add(identityOf(file));

/** Where a path leads. Renaming onto a link would replace the link, and not the file that it stands for. */
function targetOf(path: string): string {
  if (statOf(path)) return fs.realpathSync.native(path);
  if (!statOf(dirname(path))) throw new DataError(`there is no folder ${dirname(path)} to write into.`, { file: path });
  const folder = fs.realpathSync.native(dirname(path));
  const target = join(folder, basename(path));
  return isTaken(target) ? targetOf(resolve(folder, fs.readlinkSync(target))) : target;
}

/** The system lets root write anything, so the mode is read too. Windows marks folders so for other ends. */
function isReadOnly(path: string, found: fs.BigIntStats): boolean {
  if (found.isDirectory() && process.platform === 'win32') return false;
  try {
    fs.accessSync(path, fs.constants.W_OK);
    return (found.mode & 0o222n) === 0n;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EROFS') throw error;
    return true;
  }
}

function requireWritableFolder(folder: string, path: string): void {
  if (isReadOnly(folder, fs.statSync(folder, { bigint: true })))
    throw new DataError(`the folder ${folder} is read-only.`, { file: path });
}

/** As `targetOf`, and refuses what may not be made or replaced. */
function writableTarget(path: string, { isFolder = false } = {}): string {
  const refuse = (reason: string) => new DataError(reason, { file: path });
  const there = statOf(path);
  if (!isFolder && (there?.isDirectory() || /(^|\/)$/.test(path))) throw refuse('this is a folder, not a file.');
  if (there && !there.isFile() && !there.isDirectory()) throw refuse('this is a device or a pipe, not a file.');
  if (isFolder && there?.isFile()) throw refuse('this is a file, and a folder of this name is needed.');
  if (there && isReadOnly(path, there)) throw refuse('this is read-only, and is not replaced. Choose another output.');
  const target = targetOf(path);
  requireWritableFolder(dirname(target), path);
  return target;
}

/** A folder for outputs is made if need be, so it is the nearest one that exists that has to take them. */
function nearestFolder(path: string): string {
  const there = statOf(path);
  if (there && !there.isDirectory()) throw new DataError('this is a file, not a folder.', { file: path });
  return there ? path : nearestFolder(dirname(path));
}

/** Refuses, before any work, a file or a folder that could not be written after it. Gives the place that it leads to. */
export function checkOutput(path: string, isFolder: boolean): string {
  try {
    const target = isFolder ? resolve(path) : writableTarget(path);
    const folder = isFolder ? nearestFolder(path) : dirname(target);
    requireWritableFolder(folder, path);
    const trial = draftIn(folder);
    try {
      fs.writeFileSync(trial, '\n');
    } finally {
      fs.rmSync(trial, { force: true });
    }
    return target;
  } catch (error) {
    throw fileError(error, path);
  }
}

const drafts = new Set<string>();

function removeDrafts(): void {
  for (const draft of drafts)
    try {
      fs.rmSync(draft, { recursive: true, force: true });
    } catch {
      // The disk has gone, and the error that led here says so.
    }
  drafts.clear();
}

/** Only from the first write on: a process that listens for a signal cannot be stopped in the middle of a calculation. */
function removeDraftsOnEnding(): void {
  if (process.listeners('exit').includes(removeDrafts)) return;
  process.on('exit', removeDrafts);
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP'] as const)
    process.once(signal, () => {
      removeDrafts();
      // Ending by the signal itself tells a shell to stop its loop too.
      process.kill(process.pid, signal);
    });
}

/** Opens at once, so that no file can appear after a signal has had the drafts removed. */
async function writeNew(path: string, content: Content): Promise<void> {
  const file = fs.openSync(path, 'wx');
  try {
    for await (const chunk of typeof content === 'string' || content instanceof Uint8Array ? [content] : content)
      await promisify(fs.writeFile)(file, chunk);
  } finally {
    fs.closeSync(file);
  }
}

/** Puts a draft in the place of an input, which is kept under a name that nothing has. */
function replaceInput(draft: string, target: string): string {
  let backup = `${target}.bak`;
  for (let number = 2; isTaken(backup); number++) backup = `${target}.${number}.bak`;
  fs.renameSync(target, backup);
  try {
    fs.renameSync(draft, target);
  } catch (error) {
    fs.renameSync(backup, target);
    throw error;
  }
  return backup;
}

/** Makes a file or a folder under another name and then renames it, so that it appears whole or not at all. */
async function inOneStep(path: string, isFolder: boolean, make: (draft: string) => Promise<void>): Promise<void> {
  removeDraftsOnEnding();
  try {
    const target = writableTarget(path, { isFolder });
    const draft = draftIn(dirname(target));
    drafts.add(draft);
    await make(draft);
    const old = statOf(target);
    // Not every file system has modes.
    if (old) await fs.promises.chmod(draft, Number(old.mode)).catch(() => undefined);
    if (old && inputs.has(identityOf(old)))
      warn([`${path} is also an input. The old file is kept as ${replaceInput(draft, target)}.`]);
    else fs.renameSync(draft, target);
    drafts.delete(draft);
  } catch (error) {
    removeDrafts();
    throw fileError(error, path);
  }
}

export const saveFile = (path: string, content: Content): Promise<void> =>
  inOneStep(path, false, (draft) => writeNew(draft, content));

/** Makes a folder of files. One that holds anything is left alone: it may be the input. */
export function saveFolder(path: string, files: readonly { name: string; content: Content }[]): Promise<void> {
  return inOneStep(path, true, async (draft) => {
    if (statOf(path) && fs.readdirSync(path).length > 0)
      throw new DataError('this format takes several files, and the folder for them is not empty.', { file: path });
    fs.mkdirSync(draft);
    for (const { name, content } of files) await writeNew(join(draft, name), content);
  });
}
