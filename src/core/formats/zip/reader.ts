// zip.js reads the directory, and fflate inflates. zip.js could unpack too, but it builds a chain of web streams for each
// file, which makes a zip of 2,000 landmark files eight times as slow.
import type { Entry } from '@zip.js/zip.js';
import { Inflate } from 'fflate';
import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';
import { crc32 } from './crc.ts';

export interface ZipEntry {
  /** A relative path with forward slashes and no `..`. */
  readonly name: string;
  readonly size: number;
  /** The unpacked bytes, checked against the stated size and checksum. */
  chunks(): AsyncIterable<Uint8Array<ArrayBuffer>>;
}

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER = 30;

export const isZip = (head: Uint8Array): boolean =>
  head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5);

const damaged = ({ name }: ByteSource) => new DataError('this zip is damaged or cut short.', { file: name });

async function* unpack(source: ByteSource, name: string, entry: Entry): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const place = { file: `${source.name}/${name}` };
  const { compressionMethod: method, uncompressedSize: statedSize, offset } = entry;
  if (entry.encrypted) throw new DataError('it is protected by a password. Unzip it first.', place);
  if (method !== STORED && method !== DEFLATED)
    throw new DataError('it is packed by an unusual method. Unzip it first.', place);
  if (offset < 0 || offset + LOCAL_HEADER > source.size) throw damaged(source);
  const header = await source.read(offset, offset + LOCAL_HEADER);
  const nameAndExtra = header[26] + 256 * header[27] + header[28] + 256 * header[29];
  const start = offset + LOCAL_HEADER + nameAndExtra;
  const end = start + entry.compressedSize;
  if (end > source.size) throw damaged(source);
  const ready: Uint8Array<ArrayBuffer>[] = [];
  const inflate = new Inflate((chunk) => ready.push(chunk.slice()));
  // Deflate can expand a thousandfold, so small steps keep a false size from filling the memory.
  const step = method === STORED ? 1 << 22 : 1 << 16;
  let size = 0;
  let crc = 0;
  for (let at = start; at < end && size <= statedSize; at += step) {
    const bytes = await source.read(at, Math.min(end, at + step));
    try {
      if (method === STORED) ready.push(bytes.slice());
      else inflate.push(bytes, at + step >= end);
    } catch {
      throw new DataError('it is damaged.', place);
    }
    for (const chunk of ready.splice(0)) {
      size += chunk.length;
      crc = crc32(chunk, crc);
      if (size <= statedSize) yield chunk;
    }
  }
  if (size !== statedSize || crc !== entry.crc32)
    throw new DataError('it is damaged: its size or checksum is wrong.', place);
}

/** Lists a zip's files without unpacking any. Refuses one that would unpack past the limits. */
export async function zipEntries(source: ByteSource): Promise<ZipEntry[]> {
  const { directoryOf } = await import('./directory.ts');
  const listed = await directoryOf(source);
  if (!listed) throw damaged(source);
  checkLimit(
    'unzippedBytes',
    listed.reduce((sum, entry) => sum + entry.uncompressedSize, 0),
    { file: source.name },
  );
  return listed.flatMap((entry) => {
    const name = entry.filename
      .split(/[\\/]/)
      .filter((part) => !/^(\.*|[a-z]:)$/i.test(part))
      .join('/');
    if (name === '' || /[\\/]$/.test(entry.filename)) return [];
    return [{ name, size: entry.uncompressedSize, chunks: () => unpack(source, name, entry) }];
  });
}

/** A file's UTF-8 text, in pieces that may end anywhere. */
export async function* entryText(entry: ZipEntry, onProgress?: OnProgress): AsyncGenerator<string> {
  const decoder = new TextDecoder();
  let done = 0;
  for await (const chunk of entry.chunks()) {
    yield decoder.decode(chunk, { stream: true });
    done += chunk.length;
    onProgress?.(done / entry.size);
  }
}
