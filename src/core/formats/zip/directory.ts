import { Reader, ZipReader, type Entry } from '@zip.js/zip.js/lib/zip-core-custom.js';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';

/** What a zip's directory lists, or undefined if it is damaged. The names are as stored, and may lead anywhere. */
export async function directoryOf(source: ByteSource): Promise<Entry[] | undefined> {
  const place = { file: source.name };
  let readFailure: unknown;
  const reader = Object.assign(new Reader(source), {
    size: source.size,
    readUint8Array(start: number, length: number) {
      checkLimit('textBytes', Math.min(length, source.size - start), place);
      return source.read(start, start + length).catch((error) => Promise.reject((readFailure = error)));
    },
  });
  const entries: Entry[] = [];
  let count = 0;
  const zip = new ZipReader(reader, { strictness: 'tolerant' });
  try {
    for await (const entry of zip.getEntriesGenerator({ onprogress: (_, total) => void (count = total) })) {
      checkLimit('zipEntries', count, place);
      entries.push(entry);
    }
  } catch (error) {
    if (error instanceof DataError || error === readFailure) throw error;
    return undefined;
  }
  return entries;
}
