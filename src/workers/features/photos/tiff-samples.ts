import { unzlibSync } from 'fflate';
import UTIF from 'utif2';
import { DataError } from '../../../core/model/data-error.ts';

/** Each tag's code, then its values where a file lacks it (TIFF 6.0). */
const TAGS = {
  width: [256],
  height: [257],
  bits: [258, 1],
  compression: [259, 1],
  photometric: [262],
  fillOrder: [266, 1],
  stripStarts: [273],
  channels: [277, 1],
  stripRows: [278, Infinity],
  stripLengths: [279],
  planar: [284, 1],
  faxOptions: [292, 0],
  predictor: [317, 1],
  palette: [320],
  tileWidth: [322],
  tileHeight: [323],
  tileStarts: [324],
  tileLengths: [325],
  extraSamples: [338],
  sampleFormat: [339, 1],
  jpegTables: [347],
  profile: [34675],
};

export type TiffTags = Record<keyof typeof TAGS, number[]>;

export const [UNSIGNED, SIGNED, FLOAT] = [1, 2, 3];
export const [JPEG, YCBCR] = [7, 6];
const [DIFFERENCES, FLOAT_DIFFERENCES] = [2, 3];

const viewOf = ({ buffer, byteOffset, length }: Uint8Array) => new DataView(buffer, byteOffset, length);
const isLittleEndian = (file: Uint8Array) => file[0] === 0x49;

function part(file: Uint8Array, start: number, length: number): Uint8Array {
  if (!(start + length <= file.length)) throw new DataError('the picture is cut short.');
  return file.subarray(start, start + length);
}

/** Those of the file's first picture. */
export function tiffTags(file: Uint8Array): TiffTags {
  const [view, little] = [viewOf(file), isLittleEndian(file)];
  const first = view.getUint32(4, little);
  const entries = Array.from({ length: view.getUint16(first, little) }, (_, at) => first + 2 + 12 * at);
  function valuesOf([code, ...absent]: number[]): number[] {
    const entry = entries.find((at) => view.getUint16(at, little) === code);
    if (entry === undefined) return absent;
    const bits = ({ 3: 16, 4: 32 } as const)[view.getUint16(entry + 2, little)] ?? 8;
    const length = view.getUint32(entry + 4, little);
    const size = (length * bits) / 8;
    const values = viewOf(part(file, size > 4 ? view.getUint32(entry + 8, little) : entry + 8, size));
    return Array.from({ length }, (_, at) => values[`getUint${bits}`]((at * bits) / 8, little));
  }
  return Object.fromEntries(Object.entries(TAGS).map(([name, tag]) => [name, valuesOf(tag)])) as TiffTags;
}

/** A strip or a tile, which is `size` bytes when unpacked. */
interface Block {
  readonly tags: TiffTags;
  readonly width: number;
  readonly height: number;
  readonly size: number;
}

function fromLzw(packed: Uint8Array, { size }: Block): Uint8Array {
  const bytes = new Uint8Array(size);
  // The string of a code is what was written from its own start up to and including the next code's.
  const starts: number[] = [];
  let at = 0;
  for (let bit = 0, next = 258; at < size && bit < 8 * packed.length;) {
    const width = Math.min(12, 32 - Math.clz32(next));
    const code = bitsAt(packed, bit, width);
    bit += width;
    if (code === 256) next = 258;
    else if (code === 257 || code >= next) break;
    else {
      starts[next++] = at;
      if (code < 256) bytes[at++] = code;
      else for (let from = starts[code]; from <= starts[code + 1]; from++) bytes[at++] = bytes[from];
    }
  }
  return bytes.subarray(0, at);
}

function fromPackBits(packed: Uint8Array, { size }: Block): Uint8Array {
  const bytes = new Uint8Array(size);
  let at = 0;
  for (let from = 0; at < size && from < packed.length;) {
    const count = packed[from++];
    if (count > 128) bytes.fill(packed[from++], at, (at += 257 - count));
    else if (count < 128) for (let left = count; left >= 0; left--) bytes[at++] = packed[from++];
  }
  return bytes.subarray(0, at);
}

/** Has the library unpack a block, as a picture of its own. */
function byLibrary(packed: Uint8Array, { width, height, tags }: Block): Uint8Array {
  const fields = { 256: width, 257: height, 259: tags.compression[0], 273: 0, 279: packed.length };
  const picture = Object.fromEntries(Object.entries(fields).map(([code, value]) => [`t${code}`, [value]])) as UTIF.IFD;
  UTIF.decodeImage(new Uint8Array(packed).buffer, Object.assign(picture, { t292: tags.faxOptions }));
  return picture.data;
}

/** The library carries this decoder but does not declare it. */
const { JpegDecoder } = UTIF as unknown as {
  JpegDecoder: new () => {
    width: number;
    height: number;
    parse(bytes: Uint8Array): void;
    getData(size: object): Uint8Array;
  };
};

function fromJpeg(packed: Uint8Array, { tags, width }: Block): Uint8Array {
  // Only the TIFF knows whether the channels are YCbCr, and an Adobe marker is the way to tell a JPEG decoder.
  const marker = [255, 238, 0, 14, ...new TextEncoder().encode('Adobe'), 0, 100, 0, 0, 0, 0];
  const head = [255, 216, ...marker, Number(tags.photometric[0] === YCBCR), ...tags.jpegTables.slice(2, -2)];
  const whole = new Uint8Array(head.length + packed.length - 2);
  whole.set(packed, head.length - 2);
  whole.set(head);
  const decoder = new JpegDecoder();
  decoder.parse(whole);
  return decoder.width === width ? decoder.getData({ width, height: decoder.height }) : new Uint8Array();
}

const fromDeflate = (packed: Uint8Array) => unzlibSync(packed);

/** By the code of the compression. 2 to 4 are the fax codes. */
export const UNPACKERS: Record<number, (packed: Uint8Array, block: Block) => Uint8Array> = {
  1: (packed) => packed,
  2: byLibrary,
  3: byLibrary,
  4: byLibrary,
  5: fromLzw,
  [JPEG]: fromJpeg,
  8: fromDeflate,
  32773: fromPackBits,
  32946: fromDeflate,
};

/** Up to 17 bits, the highest first. */
function bitsAt(bytes: Uint8Array, bit: number, count: number): number {
  const at = Math.floor(bit / 8);
  return (((bytes[at] << 16) | (bytes[at + 1] << 8) | bytes[at + 2]) >> (24 - (bit % 8) - count)) & ((1 << count) - 1);
}

const reversed = (byte: number) => [0, 1, 2, 3, 4, 5, 6, 7].reduce((sum, at) => 2 * sum + ((byte >> at) & 1), 0);

/** Floats may be stored as differences of bytes, with all their highest bytes first (TIFF Technical Note 3). */
function floatBytes(row: Uint8Array, channels: number, size: number): Uint8Array {
  const summed = new Uint8Array(row);
  for (let at = channels; at < row.length; at++) summed[at] += summed[at - channels];
  return summed.map((_, at) => summed[((at % size) * row.length) / size + Math.floor(at / size)]);
}

function sampleArray({ bits: [bits], sampleFormat: [format] }: TiffTags, length: number) {
  if (format === FLOAT) return new Float32Array(length);
  if (format === SIGNED) return new (bits === 8 ? Int8Array : bits === 16 ? Int16Array : Int32Array)(length);
  return new (bits <= 8 ? Uint8Array : bits <= 16 ? Uint16Array : Uint32Array)(length);
}

/** The numbers of one row of a block. */
function rowSamples(row: Uint8Array, tags: TiffTags, channels: number, length: number, little: boolean) {
  const [[bits], [format], [predictor]] = [tags.bits, tags.sampleFormat, tags.predictor];
  const samples = sampleArray(tags, length);
  const isShuffled = predictor === FLOAT_DIFFERENCES;
  const view = viewOf(isShuffled ? floatBytes(row, channels, bits / 8) : row);
  const read = format === FLOAT ? (bits === 64 ? 'getFloat64' : 'getFloat32') : bits === 32 ? 'getUint32' : 'getUint16';
  if (bits === 8) samples.set(row.subarray(0, length));
  else
    for (let at = 0; at < length; at++)
      samples[at] = bits < 16 ? bitsAt(row, at * bits, bits) : view[read]((at * bits) / 8, little && !isShuffled);
  if (predictor === DIFFERENCES) for (let at = channels; at < length; at++) samples[at] += samples[at - channels];
  return samples;
}

/** The picture's numbers, pixel by pixel, from strips or tiles that hold all channels or one each. */
export function tiffSamples(file: Uint8Array, tags: TiffTags): ArrayLike<number> {
  const [[width], [height], [channels], [bits]] = [tags.width, tags.height, tags.channels, tags.bits];
  const isTiled = tags.tileStarts.length > 0;
  const [starts, lengths] = isTiled ? [tags.tileStarts, tags.tileLengths] : [tags.stripStarts, tags.stripLengths];
  const [across, down] = isTiled ? [tags.tileWidth[0], tags.tileHeight[0]] : [width, tags.stripRows[0] || height];
  const together = tags.planar[0] === 2 ? 1 : channels;
  const rowBytes = Math.ceil((across * together * bits) / 8);
  const samples = sampleArray(tags, width * height * channels);
  let index = 0;
  for (let plane = 0; plane < channels; plane += together)
    for (let top = 0; top < height; top += down)
      for (let left = 0; left < width; left += across, index++) {
        const rows = Math.min(down, height - top);
        const block = { tags, width: across, height: rows, size: rows * rowBytes };
        const packed = part(file, starts[index], lengths[index] ?? file.length - starts[index]);
        const bytes = UNPACKERS[tags.compression[0]](tags.fillOrder[0] === 2 ? packed.map(reversed) : packed, block);
        if (!(bytes.length >= block.size && block.size > 0)) throw new Error('a block of the TIFF is too short');
        const count = Math.min(across, width - left) * together;
        for (let y = 0; y < rows; y++) {
          const row = rowSamples(part(bytes, y * rowBytes, rowBytes), tags, together, count, isLittleEndian(file));
          const first = ((top + y) * width + left) * channels + plane;
          if (together === channels) samples.set(row, first);
          else for (let x = 0; x < count; x++) samples[first + x * channels] = row[x];
        }
      }
  return samples;
}
