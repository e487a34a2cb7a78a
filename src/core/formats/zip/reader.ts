import { Inflate } from 'fflate';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';
import { joinBytes } from '../text/decode.ts';
import { crc32 } from './crc.ts';

export interface ZipEntry {
  /** A relative path with forward slashes and no `..`. */
  readonly name: string;
  readonly size: number;
  /** The unpacked bytes, checked against the stated size and checksum. */
  chunks(): AsyncIterable<Uint8Array<ArrayBuffer>>;
}

const FULL = 0xffffffff;
/** Code page 437 from 0x80 to 0xa5, in which old archivers store accented names. */
const DOS_LETTERS = 'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ';

export const isZip = (head: Uint8Array): boolean =>
  head[0] === 0x50 && head[1] === 0x4b && (head[2] === 3 || head[2] === 5);

const damaged = ({ name }: ByteSource) => new DataError('this zip is damaged or cut short.', { file: name });

async function viewOf(source: ByteSource, start: number, length: number): Promise<DataView> {
  if (start < 0 || start + length > source.size) throw damaged(source);
  const bytes = await source.read(start, start + length);
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
}

const long = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

async function directoryOf(source: ByteSource) {
  const from = Math.max(0, source.size - 22 - 0xffff - 20);
  const tail = await viewOf(source, from, source.size - from);
  let end = tail.byteLength - 22;
  while (end >= 0 && tail.getUint32(end, true) !== 0x06054b50) end--;
  if (end < 0) throw damaged(source);
  if (end < 20 || tail.getUint32(end - 20, true) !== 0x07064b50)
    return {
      count: tail.getUint16(end + 10, true),
      size: tail.getUint32(end + 12, true),
      start: tail.getUint32(end + 16, true),
    };
  const wide = await viewOf(source, long(tail, end - 12), 56);
  return { count: long(wide, 32), size: long(wide, 40), start: long(wide, 48) };
}

function pathIn(bytes: Uint8Array): string {
  const text = new TextDecoder().decode(bytes);
  if (!text.includes('\uFFFD')) return text;
  return Array.from(bytes, (byte) =>
    byte < 0x80 ? String.fromCharCode(byte) : (DOS_LETTERS[byte - 0x80] ?? '_'),
  ).join('');
}

interface Stored {
  readonly name: string;
  readonly flags: number;
  readonly method: number;
  readonly crc: number;
  readonly size: number;
  readonly packed: number;
  readonly start: number;
}

async function* unpack(source: ByteSource, entry: Stored): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const place = { file: `${source.name}/${entry.name}` };
  if (entry.flags & 1) throw new DataError('it is protected by a password. Unzip it first.', place);
  if (entry.method !== 0 && entry.method !== 8)
    throw new DataError('it is packed by an unusual method. Unzip it first.', place);
  const local = await viewOf(source, entry.start, 30);
  const start = entry.start + 30 + local.getUint16(26, true) + local.getUint16(28, true);
  const end = start + entry.packed;
  if (end > source.size) throw damaged(source);
  const ready: Uint8Array<ArrayBuffer>[] = [];
  const inflate = new Inflate((chunk) => ready.push(chunk.slice()));
  // Deflate can expand a thousandfold, so small steps keep a false size from filling the memory.
  const step = entry.method === 0 ? 1 << 22 : 1 << 16;
  let [size, crc] = [0, 0];
  for (let at = start; at < end && size <= entry.size; at += step) {
    const bytes = await source.read(at, Math.min(end, at + step));
    try {
      if (entry.method === 0) ready.push(bytes.slice());
      else inflate.push(bytes, at + step >= end);
    } catch {
      throw new DataError('it is damaged.', place);
    }
    for (const chunk of ready.splice(0)) {
      [size, crc] = [size + chunk.length, crc32(chunk, crc)];
      if (size <= entry.size) yield chunk;
    }
  }
  if (size !== entry.size || crc !== entry.crc)
    throw new DataError('it is damaged: its size or checksum is wrong.', place);
}

/** Lists a zip's files without unpacking any. Refuses one that would unpack past the limits. */
export async function zipEntries(source: ByteSource): Promise<ZipEntry[]> {
  const place = { file: source.name };
  const directory = await directoryOf(source);
  checkLimit('zipEntries', directory.count, place);
  checkLimit('textBytes', directory.size, place);
  const view = await viewOf(source, directory.start, directory.size);
  const entries: ZipEntry[] = [];
  let total = 0;
  for (let [index, at] = [0, 0]; index < directory.count; index++) {
    if (at + 46 > view.byteLength || view.getUint32(at, true) !== 0x02014b50) throw damaged(source);
    const [flags, method, nameLength, extraLength, commentLength] = [8, 10, 28, 30, 32].map((field) =>
      view.getUint16(at + field, true),
    );
    const extras = at + 46 + nameLength;
    if (extras + extraLength > view.byteLength) throw damaged(source);
    const numbers = [24, 20, 42].map((field) => view.getUint32(at + field, true));
    for (let extra = extras; extra + 4 <= extras + extraLength; extra += 4 + view.getUint16(extra + 2, true))
      for (let [field, next] = [0, extra + 4]; field < 3 && view.getUint16(extra, true) === 1; field++)
        if (numbers[field] === FULL && next + 8 <= view.byteLength)
          [numbers[field], next] = [long(view, next), next + 8];
    const [size, packed, start] = numbers;
    const path = pathIn(new Uint8Array(view.buffer, view.byteOffset + at + 46, nameLength));
    const name = path
      .split(/[\\/]/)
      .filter((part) => !/^(\.*|[a-z]:)$/i.test(part))
      .join('/');
    const stored = { name, flags, method, crc: view.getUint32(at + 16, true), size, packed, start };
    checkLimit('unzippedBytes', (total += size), place);
    if (name !== '' && !/[\\/]$/.test(path)) entries.push({ name, size, chunks: () => unpack(source, stored) });
    at = extras + extraLength + commentLength;
  }
  return entries;
}

export async function entryBytes(entry: ZipEntry): Promise<Uint8Array<ArrayBuffer>> {
  const chunks = [];
  for await (const chunk of entry.chunks()) chunks.push(chunk);
  return joinBytes(chunks);
}
