import { zlibSync } from 'fflate';
import UTIF from 'utif2';
import { crc32 } from '../../../core/formats/zip/crc.ts';
import { blankPhoto } from '../../../core/image/pixels.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Photo } from '../../../core/model/photo.ts';
import {
  FLOAT,
  JPEG,
  SIGNED,
  tiffSamples,
  tiffTags,
  UNPACKERS,
  UNSIGNED,
  YCBCR,
  type TiffTags,
} from './tiff-samples.ts';

const [WHITE_IS_ZERO, BLACK_IS_ZERO, RGB, PALETTE, CMYK] = [0, 1, 2, 3, 5];
const COLOUR_CHANNELS: Record<number, number> = {
  [WHITE_IS_ZERO]: 1,
  [BLACK_IS_ZERO]: 1,
  [PALETTE]: 1,
  [RGB]: 3,
  [CMYK]: 4,
};
const [PREMULTIPLIED_ALPHA, STRAIGHT_ALPHA] = [1, 2];
const DEPTHS: Record<number, number[]> = {
  [UNSIGNED]: [1, 2, 4, 8, 10, 12, 14, 16, 32],
  [SIGNED]: [8, 16, 32],
  [FLOAT]: [32, 64],
};

/** The numbers that stand for none and for full light. Floats and counts state no such range, so their values decide. */
function rangeOf(samples: ArrayLike<number>, tags: TiffTags, first: number, count: number): [number, number] {
  const [[bits], [format], [channels]] = [tags.bits, tags.sampleFormat, tags.channels];
  if (format === UNSIGNED && bits <= 16) return [0, 2 ** bits - 1];
  let [low, high] = [0, 0];
  for (let pixel = first; pixel < samples.length; pixel += channels)
    for (let at = pixel; at < pixel + count; at++) {
      if (!Number.isFinite(samples[at])) continue;
      low = Math.min(low, samples[at]);
      high = Math.max(high, samples[at]);
    }
  // Filters overshoot the usual ranges a little.
  const usual = [1, 255].find((full) => low >= -0.25 * full && high <= 1.25 * full && high > full / 16);
  return usual ? [0, usual] : [low, high > low ? high : 1];
}

/**
 * The first picture of a TIFF file as it is stored, with its colour profile if it has one that fits. Undefined for a
 * rare compression or colour space, which is left to the platform.
 */
export function decodeTiff(file: Uint8Array): (Photo & { profile?: Uint8Array }) | undefined {
  const tags = tiffTags(file);
  const [[bits], [format], [channels], [compression]] = [tags.bits, tags.sampleFormat, tags.channels, tags.compression];
  const [stated = channels >= 3 ? RGB : bits === 1 ? WHITE_IS_ZERO : BLACK_IS_ZERO] = tags.photometric;
  const space = stated === YCBCR && compression === JPEG && tags.planar[0] === 1 ? RGB : stated;
  const colours = COLOUR_CHANNELS[space];
  const isCommon = channels >= colours && compression in UNPACKERS;
  if (!isCommon && bits <= 16 && format === UNSIGNED) return undefined;
  const predicts = tags.predictor[0] === 1 || (tags.predictor[0] === (format === FLOAT ? 3 : 2) && bits % 8 === 0);
  if (!isCommon || !predicts || !DEPTHS[format]?.includes(bits) || tags.bits.some((each) => each !== bits))
    throw new DataError(`this kind of ${bits}-bit TIFF cannot be read; save it as an 8-bit or 16-bit TIFF, or as PNG.`);
  const entries = 2 ** bits;
  if (space === PALETTE && tags.palette.length < 3 * entries)
    throw new DataError('the palette of this TIFF is missing.');

  const samples = tiffSamples(file, tags);
  const [extra = space === RGB ? STRAIGHT_ALPHA : 0] = tags.extraSamples;
  const hasAlpha = channels > colours && extra !== 0;
  const [low, high] = rangeOf(samples, tags, 0, colours);
  const [, opaque] = hasAlpha ? rangeOf(samples, tags, colours, 1) : [];
  // Some writers fill a palette with 8-bit values.
  const paletteTop = tags.palette.some((value) => value > 255) ? 65535 : 255;
  const level = (at: number) => (samples[at] - low) / (high - low);
  function lightOf(at: number, channel: number): number {
    if (space === RGB) return level(at + channel);
    if (space === CMYK) return (1 - level(at + channel)) * (1 - level(at + 3));
    if (space === PALETTE) return tags.palette[channel * entries + samples[at]] / paletteTop;
    return space === WHITE_IS_ZERO ? 1 - level(at) : level(at);
  }
  const photo = blankPhoto({ width: tags.width[0], height: tags.height[0] });
  for (let at = 0, to = 0; at < samples.length; at += channels, to += 4) {
    const alpha = opaque ? samples[at + colours] / opaque : 1;
    const full = extra === PREMULTIPLIED_ALPHA && alpha > 0 ? 255 / alpha : 255;
    for (let channel = 0; channel < 3; channel++) photo.pixels[to + channel] = full * lightOf(at, channel);
    photo.pixels[to + 3] = 255 * alpha;
  }
  const isForRgb = String.fromCharCode(...tags.profile.slice(16, 20)) === 'RGB ';
  return isForRgb ? { ...photo, profile: Uint8Array.from(tags.profile) } : photo;
}

/** An uncompressed PNG: the form in which every platform can resize pixels and apply their colour profile. */
export async function asPng({ width, height, pixels }: Photo, profile?: Uint8Array): Promise<Uint8Array> {
  const word = (value: number) => Uint8Array.of(value >>> 24, value >>> 16, value >>> 8, value);
  function chunk(type: string, ...parts: Uint8Array[]): Uint8Array[] {
    const body = [new TextEncoder().encode(type), ...parts];
    const length = parts.reduce((sum, part) => sum + part.length, 0);
    return [word(length), ...body, word(body.reduce((crc, part) => crc32(part, crc), 0))];
  }
  const rowBytes = 4 * width;
  const rows = new Uint8Array(height * (rowBytes + 1));
  for (let y = 0; y < height; y++) rows.set(pixels.subarray(y * rowBytes, (y + 1) * rowBytes), y * (rowBytes + 1) + 1);
  const parts = [
    Uint8Array.of(137, 80, 78, 71, 13, 10, 26, 10),
    ...chunk('IHDR', word(width), word(height), Uint8Array.of(8, 6, 0, 0, 0)),
    ...(profile ? chunk('iCCP', new TextEncoder().encode('icc\0\0'), zlibSync(profile)) : []),
    ...chunk('IDAT', zlibSync(rows, { level: 0 })),
    ...chunk('IEND'),
  ];
  return new Uint8Array(await new Blob(parts as Uint8Array<ArrayBuffer>[]).arrayBuffer());
}

export function encodeTiff({ width, height, pixels }: Photo): Uint8Array {
  const tags = { t338: [STRAIGHT_ALPHA] } as unknown as UTIF.IFD;
  return new Uint8Array(UTIF.encodeImage(new Uint8Array(pixels), width, height, tags));
}
