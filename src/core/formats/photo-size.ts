import { uprightSize } from '../image/orientation.ts';
import type { Size } from '../image/pixels.ts';
import { DataError } from '../model/data-error.ts';
import type { ByteSource } from './byte-source.ts';

export type PhotoFormat = 'jpeg' | 'png' | 'webp' | 'tiff';

/** The size is that of the pixels as they are stored, before `orientation` turns them. */
export interface PhotoHeader extends Size {
  readonly format: PhotoFormat;
  /** The EXIF code, from 1 (upright) to 8. */
  readonly orientation: number;
  /** Where the EXIF data of a JPEG, PNG or WebP starts and ends. */
  readonly exif?: readonly [start: number, end: number];
}

/** A view of exactly `length` bytes; it fails if the file ends sooner. */
type Peek = (start: number, length: number) => Promise<DataView>;
type Found = Partial<Omit<PhotoHeader, 'format'>>;

const letters = (view: DataView, start: number, length: number) =>
  String.fromCharCode(...new Uint8Array(view.buffer, view.byteOffset + start, length));

const TIFF_TAGS: Record<number, 'width' | 'height' | 'orientation'> = {
  256: 'width',
  257: 'height',
  274: 'orientation',
};

/** The first directory of a TIFF structure that starts at `base`. EXIF data is such a structure too. */
async function readTiff(peek: Peek, base = 0): Promise<Found> {
  const head = await peek(base, 8);
  const little = head.getUint8(0) === 0x49;
  const directory = base + head.getUint32(4, little);
  const count = (await peek(directory, 2)).getUint16(0, little);
  const entries = await peek(directory + 2, count * 12);
  const found: Record<string, number> = {};
  for (let at = 0; at < entries.byteLength; at += 12) {
    const key = TIFF_TAGS[entries.getUint16(at, little)];
    const short = entries.getUint16(at + 2, little) === 3;
    if (key) found[key] = short ? entries.getUint16(at + 8, little) : entries.getUint32(at + 8, little);
  }
  return found;
}

/** Viewers ignore EXIF data that they cannot follow, and so do we. */
async function readExif(peek: Peek, start: number, end: number): Promise<Found> {
  try {
    const prefix = letters(await peek(start, 4), 0, 4) === 'Exif' ? 6 : 0;
    return { orientation: (await readTiff(peek, start + prefix)).orientation, exif: [start, end] };
  } catch (error) {
    if (error instanceof DataError) return {};
    throw error;
  }
}

async function readJpeg(peek: Peek): Promise<Found> {
  let found: Found = {};
  for (let at = 2; ;) {
    const segment = await peek(at, 10);
    const marker = segment.getUint8(1);
    // Some writers leave stray or padding bytes between segments.
    if (segment.getUint8(0) !== 0xff || marker === 0xff || marker === 0) {
      at++;
      continue;
    }
    const end = at + 2 + segment.getUint16(2);
    const startsFrame = marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker);
    if (startsFrame) return { ...found, height: segment.getUint16(5), width: segment.getUint16(7) };
    if (marker === 0xda) return found;
    if (marker === 0xe1 && !found.exif && letters(segment, 4, 4) === 'Exif') found = await readExif(peek, at + 4, end);
    at = end;
  }
}

async function readPng(peek: Peek): Promise<Found> {
  const head = await peek(16, 8);
  const size = { width: head.getUint32(0), height: head.getUint32(4) };
  for (let at = 8; ;) {
    const chunk = await peek(at, 8);
    const [type, end] = [letters(chunk, 4, 4), at + 8 + chunk.getUint32(0)];
    if (type === 'IDAT' || !/^[a-z]{4}$/i.test(type)) return size;
    if (type === 'eXIf') return { ...size, ...(await readExif(peek, at + 8, end)) };
    at = end + 4;
  }
}

async function readWebp(peek: Peek): Promise<Found> {
  const head = await peek(0, 25);
  const kind = letters(head, 12, 4);
  if (kind === 'VP8L') {
    const bits = head.getUint32(21, true);
    return { width: (bits & 0x3fff) + 1, height: ((bits >> 14) & 0x3fff) + 1 };
  }
  const rest = await peek(23, 7);
  if (kind !== 'VP8X') return { width: rest.getUint16(3, true) & 0x3fff, height: rest.getUint16(5, true) & 0x3fff };
  const size = { width: (rest.getUint32(0, true) >>> 8) + 1, height: (rest.getUint32(3, true) >>> 8) + 1 };
  const hasExif = head.getUint8(20) & 0x08;
  for (let at = 12; hasExif && at + 8 <= head.getUint32(4, true);) {
    const chunk = await peek(at, 8);
    const end = at + 8 + chunk.getUint32(4, true);
    if (letters(chunk, 0, 4) === 'EXIF') return { ...size, ...(await readExif(peek, at + 8, end)) };
    at = end + (end % 2);
  }
  return size;
}

const READERS = { jpeg: readJpeg, png: readPng, webp: readWebp, tiff: readTiff };

/** Tells the format from a file's first 12 bytes. */
export function photoFormatOf(head: Uint8Array): PhotoFormat | undefined {
  const text = String.fromCharCode(...head.subarray(0, 12));
  if (text.startsWith('\xff\xd8\xff')) return 'jpeg';
  if (text.startsWith('\x89PNG')) return 'png';
  if (text.startsWith('RIFF') && text.slice(8) === 'WEBP') return 'webp';
  if (['II*\0', 'MM\0*', 'II+\0', 'MM\0+'].includes(text.slice(0, 4))) return 'tiff';
  return undefined;
}

const BLOCK = 1 << 16;

function peeker(source: ByteSource): Peek {
  let block: Uint8Array = new Uint8Array();
  let from = 0;
  return async (start, length) => {
    if (start + length > source.size) throw new DataError('the picture is cut short.', { file: source.name });
    if (start < from || start + length > from + block.length)
      [block, from] = [await source.read(start, start + Math.max(length, BLOCK)), start];
    return new DataView(block.buffer, block.byteOffset + start - from, length);
  };
}

export async function photoHeader(source: ByteSource): Promise<PhotoHeader> {
  const place = { file: source.name };
  const head = await source.read(0, 12);
  const format = photoFormatOf(head);
  if (!format) throw new DataError('this is not a JPEG, PNG, WebP or TIFF picture.', place);
  if (format === 'tiff' && head[2] + head[3] === 43)
    throw new DataError('a BigTIFF cannot be read; save it as an ordinary TIFF or as PNG.', place);
  const { width, height, orientation = 1, exif } = await READERS[format](peeker(source));
  if (!width || !height) throw new DataError('the picture is damaged: its header gives no size.', place);
  return { format, width, height, orientation: orientation >= 1 && orientation <= 8 ? orientation : 1, exif };
}

/** The size of a picture once it is upright, from its header alone. */
export async function photoSize(source: ByteSource): Promise<Size> {
  const header = await photoHeader(source);
  return uprightSize(header, header.orientation);
}
