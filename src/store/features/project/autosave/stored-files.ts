import type { FileReference } from '../../../../core/model/study.ts';
import { blobOf, linkFiles } from '../../../document/files.ts';
import { causeOf, database, STORAGE_FULL } from './database.ts';
import { listStudies } from './stored-studies.ts';

/** Left free for landmarks, which unlike scans exist nowhere else. */
const RESERVE = 64 * 2 ** 20;
/** Past this, a second copy of a study's scans costs more disk than re-linking them costs time. */
const MOST_BYTES = 4 * 2 ** 30;
const TOO_MANY_BYTES = `autosave keeps at most ${MOST_BYTES / 2 ** 30} GB of them for a study`;

async function hasRoomFor(bytes: number): Promise<boolean> {
  const { quota = Infinity, usage = 0 } = (await navigator.storage?.estimate?.()) ?? {};
  return usage + bytes + RESERVE <= quota;
}

export interface UnkeptFile {
  readonly name: string;
  readonly cause: string;
}

/** Copies into the store those of a study's files that it lacks, while `wanted`. Gives the ones that did not go in. */
export async function keepFiles(files: readonly FileReference[], wanted: () => boolean): Promise<UnkeptFile[]> {
  const store = await database();
  const kept = new Set(await store.getAllKeys('files'));
  let total = files.reduce((sum, { id, size }) => sum + (kept.has(id) ? size : 0), 0);
  const left: UnkeptFile[] = [];
  for (const file of files) {
    const { name } = file;
    const blob = blobOf(file);
    if (kept.has(file.id) || !blob || !wanted()) continue;
    try {
      if (total + blob.size > MOST_BYTES) left.push({ name, cause: TOO_MANY_BYTES });
      else if (!(await hasRoomFor(blob.size))) left.push({ name, cause: STORAGE_FULL });
      else {
        // A browser may store a picked file as a mere pointer to the disk, which breaks when the file is moved.
        await store.put('files', new Blob([blob]), file.id);
        total += blob.size;
        await linkStoredFiles([file]);
      }
    } catch (error) {
      left.push({ name, cause: causeOf(error) });
    }
  }
  return left;
}

/** Links those of the files that the store holds. */
export async function linkStoredFiles(files: readonly FileReference[]): Promise<void> {
  const { store } = (await database()).transaction('files');
  const blobs = await Promise.all(files.map(({ id }) => store.get(id).catch(() => undefined)));
  linkFiles(blobs.flatMap((blob, at) => (blob instanceof Blob ? [[files[at].id, blob] as const] : [])));
}

/** Frees the files that no stored study refers to. */
export async function dropUnusedFiles(): Promise<void> {
  const store = await database();
  // Files are listed first: a study is written before its files, so one that another tab is adding cannot look unused.
  const ids = await store.getAllKeys('files');
  const studies = await listStudies();
  if (studies.some(({ revision }) => revision === 0)) return;
  const used = new Set(studies.flatMap(({ files }) => files));
  await Promise.all(ids.filter((id) => !used.has(id)).map((id) => store.delete('files', id)));
}
