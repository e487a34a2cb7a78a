import type { ByteSource } from '../../../core/formats/byte-source.ts';
import type { Failure } from '../../../core/formats/study/assemble.ts';
import { zipEntries } from '../../../core/formats/zip.ts';
import type { OnProgress } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { inNaturalOrder } from '../../../core/model/wording.ts';

/** Files that systems leave in folders, and that no user means to open. A backup there would double its specimens. */
export const isClutter = (path: string): boolean =>
  /(^|\/)(\.(?!\.?\/)|__MACOSX\/|~\$|Thumbs\.db$|desktop\.ini$)|\/[^/]+\.bak$/i.test(path);

/** Gathers chunks in a blob, which a browser may keep on disk. */
export async function blobOfChunks(
  chunks: Iterable<Uint8Array<ArrayBuffer>> | AsyncIterable<Uint8Array<ArrayBuffer>>,
): Promise<Blob> {
  const parts: Blob[] = [];
  for await (const chunk of chunks) parts.push(new Blob([chunk]));
  return new Blob(parts);
}

/** Unpacks a zip as if it were a folder. A damaged file in it does not stop the others. */
export async function unzipFiles(source: ByteSource, onProgress?: OnProgress) {
  const entries = (await zipEntries(source)).filter(({ name }) => !isClutter(name));
  const files: { name: string; size: number; blob: Blob }[] = [];
  const failures: Failure[] = [];
  for (const [at, entry] of entries.sort((a, b) => inNaturalOrder(a.name, b.name)).entries()) {
    try {
      files.push({ name: `${source.name}/${entry.name}`, size: entry.size, blob: await blobOfChunks(entry.chunks()) });
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      failures.push({ reason: error.reason, place: error.place });
    }
    onProgress?.((at + 1) / entries.length);
  }
  return { files, failures };
}
