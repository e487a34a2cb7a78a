import type { Entry } from '@zip.js/zip.js';
import { Deflate, Inflate } from 'fflate';
import type { OnProgress } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { Bytes, ByteSource } from './byte-source.ts';
import { checkLimit } from './limits.ts';
import { safeFileName } from './names.ts';
import { joinBytes } from './text/decode.ts';
import { crc32 } from './zip/crc.ts';

// zip.js reads the directory, and fflate inflates. zip.js could unpack too, but it builds a chain of web streams for each
// file, which makes a zip of 2,000 landmark files eight times as slow.

export interface ZipEntry {
  /** A relative path with forward slashes and no `..`. */
  readonly name: string;
  readonly size: number;
  /** The unpacked bytes, checked against the stated size and checksum. */
  chunks(): AsyncIterable<Bytes>;
}

const STORED = 0;
const DEFLATED = 8;
const LOCAL_HEADER = 30;

export const isZip = (head: Uint8Array): boolean =>
  head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5);

const damaged = ({ name }: ByteSource) => new DataError('this zip is damaged or cut short.', { file: name });

async function* unpack(source: ByteSource, name: string, entry: Entry): AsyncGenerator<Bytes> {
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
  const ready: Bytes[] = [];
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
  const { directoryOf } = await import('./zip/directory.ts');
  const listed = await directoryOf(source);
  if (!listed) throw damaged(source);
  const bytes = listed.reduce((sum, entry) => sum + entry.uncompressedSize, 0);
  checkLimit('unzippedBytes', bytes, { file: source.name });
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

// Not zip.js: it takes four times as long over 2,000 landmark files, and deflates with the platform's own compressor, so
// the bytes of an export would depend on the browser. Not fflate's Zip: it cannot write ZIP64.

export interface FileToZip {
  /** A path with forward slashes. Each part is made safe; use `safeFileNames` to keep users' names distinct. */
  readonly name: string;
  readonly content: string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** Turn it off for pictures and movies, which are packed already. Default: true. */
  readonly compress?: boolean;
}

const FULL = 0xffffffff;
/** Sizes follow the data, and names are UTF-8. */
const FLAGS = 0x808;
/** 1 January 1980, so that the same files give the same zip. */
const DATE = 0x21;

/** Little-endian numbers, each as its width in bytes and its value. */
function fields(...items: (readonly [bytes: number, value: number])[]): Bytes {
  return Uint8Array.from(
    items.flatMap(([bytes, value]) => Array.from({ length: bytes }, (_, at) => Math.floor(value / 256 ** at) % 256)),
  );
}

/** The bytes of a zip, made as they are asked for. Past 4 GB or 65,534 files it is a ZIP64. */
export async function* zipChunks(files: Iterable<FileToZip> | AsyncIterable<FileToZip>): AsyncGenerator<Bytes> {
  const directory: Bytes[] = [];
  let written = 0;
  const counted = (bytes: Bytes) => ((written += bytes.length), bytes);
  for await (const { name, content, compress = true } of files) {
    const path = new TextEncoder().encode(name.split('/').map(safeFileName).join('/'));
    const common = fields([2, 20], [2, FLAGS], [2, compress ? 8 : 0], [2, 0], [2, DATE]);
    const start = written;
    yield counted(joinBytes([fields([4, 0x04034b50]), common, fields([12, 0], [2, path.length], [2, 0]), path]));
    const dataStart = written;
    const ready: Bytes[] = [];
    const deflate = compress ? new Deflate({ level: 3 }, (chunk) => ready.push(chunk.slice())) : undefined;
    let [size, crc] = [0, 0];
    const whole = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    for await (const chunk of whole instanceof Uint8Array ? [whole] : whole) {
      [size, crc] = [size + chunk.length, crc32(chunk, crc)];
      if (deflate) deflate.push(chunk);
      else ready.push(new Uint8Array(chunk));
      yield* ready.splice(0).map(counted);
    }
    deflate?.push(new Uint8Array(0), true);
    yield* ready.map(counted);
    const packed = written - dataStart;
    const width = Math.max(size, packed) >= FULL ? 8 : 4;
    yield counted(fields([4, 0x08074b50], [4, crc], [width, packed], [width, size]));
    const large = [size, packed, start].filter((value) => value >= FULL);
    const extra =
      large.length > 0 ? fields([2, 1], [2, 8 * large.length], ...large.map((value) => [8, value] as const)) : fields();
    const sizes = fields([4, crc], [4, Math.min(packed, FULL)], [4, Math.min(size, FULL)]);
    const lengths = fields([2, path.length], [2, extra.length]);
    // Made on Unix, as a plain file that all may read: Info-ZIP garbles UTF-8 names that claim to come from DOS.
    const attributes = fields([6, 0], [4, 0o100644 * 65536], [4, Math.min(start, FULL)]);
    directory.push(joinBytes([fields([4, 0x02014b50], [2, 0x032d]), common, sizes, lengths, attributes, path, extra]));
  }
  const [start, count] = [written, directory.length];
  yield counted(joinBytes(directory));
  const size = written - start;
  if (start >= FULL || count >= 0xffff) {
    yield fields([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, count], [8, count], [8, size], [8, start]);
    yield fields([4, 0x07064b50], [4, 0], [8, written], [4, 1]);
  }
  const few = Math.min(count, 0xffff);
  yield fields([4, 0x06054b50], [4, 0], [2, few], [2, few], [4, size], [4, Math.min(start, FULL)], [2, 0]);
}
