import { DataError } from '../model/data-error.ts';
import type { Photo } from '../model/photo.ts';

export interface Size {
  readonly width: number;
  readonly height: number;
}

/** Red, green, blue and alpha, from 0 to 255. */
export type Colour = readonly [number, number, number, number];

/** The most pixels a picture may have, read or made. It admits a 61-megapixel camera. */
export const PIXEL_LIMIT = 64_000_000;
/** The longest side that every browser's canvas takes. */
export const SIDE_LIMIT = 32_767;

export function checkPixelLimit({ width, height }: Size, file?: string): void {
  if (width * height <= PIXEL_LIMIT && Math.max(width, height) <= SIDE_LIMIT) return;
  const limit = `${PIXEL_LIMIT / 1e6} megapixels and ${SIDE_LIMIT.toLocaleString('en-US')} pixels a side`;
  throw new DataError(`a picture of ${width} × ${height} pixels is past the limit of ${limit}.`, { file });
}

/** Reads `#rrggbb` or `#rrggbbaa`. */
export function colourOf(hex: string): Colour {
  const channel = (at: number) => parseInt(hex.slice(at, at + 2) || 'ff', 16);
  return [channel(1), channel(3), channel(5), channel(7)];
}

/** Each pixel as one number, with red in the lowest byte and alpha in the highest. A view, not a copy. */
export function wordsOf({ pixels }: Photo): Uint32Array {
  return new Uint32Array(pixels.buffer, pixels.byteOffset, pixels.length / 4);
}

export function wordOf([red, green, blue, alpha]: Colour): number {
  return (red | (green << 8) | (blue << 16) | (alpha << 24)) >>> 0;
}

/** Transparent, unless a colour is given. */
export function blankPhoto({ width, height }: Size, colour?: Colour): Photo {
  checkPixelLimit({ width, height });
  const photo = { width, height, pixels: new Uint8ClampedArray(width * height * 4) };
  if (colour) wordsOf(photo).fill(wordOf(colour));
  return photo;
}

export function copyOf({ width, height, pixels }: Photo): Photo {
  return { width, height, pixels: pixels.slice() };
}

/** To the nearest whole pixels, and at least one. */
export function scaledSize({ width, height }: Size, factor = 1): Size {
  return { width: Math.max(1, Math.round(width * factor)), height: Math.max(1, Math.round(height * factor)) };
}

export function sameSize(a: Size, b: Size): boolean {
  return a.width === b.width && a.height === b.height;
}

export interface Box extends Size {
  readonly x: number;
  readonly y: number;
}

/** The part of a photo in a box of whole pixels that lies inside it. The whole photo is given back uncopied. */
export function cropped(photo: Photo, box: Box): Photo {
  if (sameSize(photo, box)) return photo;
  const part = blankPhoto(box);
  for (let row = 0; row < box.height; row++) {
    const start = ((box.y + row) * photo.width + box.x) * 4;
    part.pixels.set(photo.pixels.subarray(start, start + box.width * 4), row * box.width * 4);
  }
  return part;
}
