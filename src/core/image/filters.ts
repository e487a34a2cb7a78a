import type { Photo } from '../model/photo.ts';
import { blurValues } from './gaussian.ts';
import { blankPhoto, copyOf, wordsOf, type Box, type Colour } from './pixels.ts';

/** The luma of Rec. 709. */
export const luma = (red: number, green: number, blue: number) => 0.2126 * red + 0.7152 * green + 0.0722 * blue;

export function greyscale(photo: Photo): Photo {
  const result = copyOf(photo);
  const { pixels } = result;
  for (let at = 0; at < pixels.length; at += 4)
    pixels[at] = pixels[at + 1] = pixels[at + 2] = luma(pixels[at], pixels[at + 1], pixels[at + 2]);
  return result;
}

export function negate(photo: Photo): Photo {
  const result = copyOf(photo);
  const words = wordsOf(result);
  for (let at = 0; at < words.length; at++) words[at] ^= 0xffffff;
  return result;
}

/** A Gaussian blur of `sigma` pixels. Colours are weighted by their alpha. */
export function blur(photo: Photo, sigma: number): Photo {
  const { pixels } = photo;
  const result = blankPhoto(photo);
  const [alpha, values] = [0, 1].map(() => new Float32Array(pixels.length / 4));
  for (let at = 0; at < alpha.length; at++) alpha[at] = pixels[at * 4 + 3];
  blurValues(alpha, photo, sigma);
  for (let channel = 0; channel < 3; channel++) {
    for (let at = 0; at < values.length; at++) values[at] = pixels[at * 4 + channel] * pixels[at * 4 + 3];
    blurValues(values, photo, sigma);
    for (let at = 0; at < values.length; at++)
      result.pixels[at * 4 + channel] = alpha[at] > 0.5 ? values[at] / alpha[at] : 0;
  }
  for (let at = 0; at < alpha.length; at++) result.pixels[at * 4 + 3] = alpha[at];
  return result;
}

/** `base`, plus `amount` times the detail of `photo` that is finer than `sigma`. It is clear where either is. */
export function addDetail(base: Photo, photo: Photo, sigma: number, amount: number): Photo {
  const result = blur(photo, sigma);
  const { pixels } = result;
  for (let at = 0; at < pixels.length; at++)
    pixels[at] =
      at % 4 === 3
        ? Math.min(base.pixels[at], photo.pixels[at])
        : base.pixels[at] + amount * (photo.pixels[at] - pixels[at]);
  return result;
}

/** An unsharp mask. */
export const sharpen = (photo: Photo, sigma: number, amount: number): Photo => addDetail(photo, photo, sigma, amount);

/** Each channel's median over a box of whole pixels, which is moved and cut to lie within the photo. */
export function patchColour({ width, height, pixels }: Photo, box: Box): Colour {
  const [left, top] = [Math.min(Math.max(0, box.x), width - 1), Math.min(Math.max(0, box.y), height - 1)];
  const [right, bottom] = [Math.min(width, left + box.width), Math.min(height, top + box.height)];
  // Bytes are counted, since a box may hold millions of them: far too many to sort for each photo.
  function middleByte(channel: number): number {
    const counts = new Uint32Array(256);
    for (let y = top; y < bottom; y++)
      for (let x = left; x < right; x++) counts[pixels[(y * width + x) * 4 + channel]]++;
    let remaining = ((right - left) * (bottom - top)) / 2;
    return counts.findIndex((count) => (remaining -= count) <= 0);
  }
  return [middleByte(0), middleByte(1), middleByte(2), middleByte(3)];
}
