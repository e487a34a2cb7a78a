import { chained, inverse, type Transform } from '../geometry/transform.ts';
import type { Photo } from '../model/photo.ts';
import { blankPhoto, wordOf, wordsOf, type Colour, type Size } from './pixels.ts';
import { magnification, stretch } from './plane.ts';

/** The Catmull-Rom kernel (Keys 1981). */
function cubic(distance: number): number {
  const d = Math.abs(distance);
  if (d < 1) return 1 + d * d * (1.5 * d - 2.5);
  return d < 2 ? 2 + d * (d * (2.5 - 0.5 * d) - 4) : 0;
}

/** Stores a sum of colours that were each weighted by their alpha, so that what is transparent tints nothing. */
export function storeWeighted(pixels: Uint8ClampedArray, at: number, r: number, g: number, b: number, alpha: number) {
  const share = alpha > 0.5 ? 1 / alpha : 0;
  pixels[at] = r * share;
  pixels[at + 1] = g * share;
  pixels[at + 2] = b * share;
  pixels[at + 3] = alpha;
}

/** Shrinks the rows by `factor` and transposes, so that two calls shrink both ways. */
function shrinkRows(photo: Photo, factor: number): Photo {
  const { width, height } = photo;
  const from = wordsOf(photo);
  const turned = blankPhoto({ width: height, height: Math.ceil(width * factor - 1e-9) });
  const weights = new Float64Array(Math.ceil(4 / factor) + 2);
  const columns = new Int32Array(weights.length);
  for (let x = 0; x < turned.height; x++) {
    const centre = (x + 0.5) / factor - 0.5;
    let [taps, total] = [0, 0];
    for (let column = Math.ceil(centre - 2 / factor); column <= centre + 2 / factor; column++) {
      columns[taps] = Math.min(width - 1, Math.max(0, column));
      total += weights[taps++] = cubic((column - centre) * factor);
    }
    for (let y = 0; y < height; y++) {
      let r = 0,
        g = 0,
        b = 0,
        alpha = 0;
      for (let tap = 0; tap < taps; tap++) {
        const word = from[y * width + columns[tap]];
        const weight = weights[tap] * (word >>> 24);
        r += weight * (word & 255);
        g += weight * ((word >> 8) & 255);
        b += weight * ((word >> 16) & 255);
        alpha += weight;
      }
      storeWeighted(turned.pixels, (x * height + y) * 4, r / total, g / total, b / total, alpha / total);
    }
  }
  return turned;
}

/** Scales about the top left corner by factors of at most 1, averaging the detail that no longer fits. */
export function shrink(photo: Photo, alongX: number, alongY = alongX): Photo {
  return shrinkRows(shrinkRows(photo, alongX), alongY);
}

const isWhole = (value: number) => Math.abs(value - Math.round(value)) < 1e-9;

/**
 * Draws a photo through `transform` on a canvas of `size`. Beyond the photo lies `fill`, or without one its nearest
 * edge. Whole shifts, right angles and flips copy pixels exactly.
 */
export function resample(photo: Photo, transform: Transform, size: Size, fill?: Colour): Photo {
  const [alongX, alongY] = magnification(transform).map((factor) => (factor < 0.9 ? factor : 1));
  if (alongX * alongY < 1) {
    photo = shrink(photo, alongX, alongY);
    transform = chained(stretch(1 / alongX, 1 / alongY), transform);
  }
  const [xx, xy, , x0, yx, yy, , y0] = inverse(transform);
  const [u0, v0] = [x0 + (xx + xy - 1) / 2, y0 + (yx + yy - 1) / 2];
  const copies = [xx, xy, yx, yy, u0, v0].every(isWhole);
  const { width, height } = photo;
  const result = blankPhoto(size);
  const [from, to] = [wordsOf(photo), wordsOf(result)];
  const outside = fill ? wordOf(fill) : 0;
  function wordAt(column: number, row: number): number {
    if (column >= 0 && row >= 0 && column < width && row < height) return from[row * width + column];
    if (fill) return outside;
    return from[Math.min(height - 1, Math.max(0, row)) * width + Math.min(width - 1, Math.max(0, column))];
  }
  const across = new Float64Array(4);
  for (let y = 0, at = 0; y < size.height; y++)
    for (let x = 0; x < size.width; x++, at++) {
      const u = xx * x + xy * y + u0;
      const v = yx * x + yy * y + v0;
      if (copies) {
        to[at] = wordAt(Math.round(u), Math.round(v));
        continue;
      }
      const left = Math.floor(u) - 1;
      const top = Math.floor(v) - 1;
      const inside = left >= 0 && top >= 0 && left + 3 < width && top + 3 < height;
      for (let i = 0; i < 4; i++) across[i] = cubic(left + i - u);
      let r = 0,
        g = 0,
        b = 0,
        alpha = 0;
      for (let row = top; row < top + 4; row++) {
        const down = cubic(row - v);
        for (let i = 0; i < 4; i++) {
          const word = inside ? from[row * width + left + i] : wordAt(left + i, row);
          const weight = down * across[i] * (word >>> 24);
          r += weight * (word & 255);
          g += weight * ((word >> 8) & 255);
          b += weight * ((word >> 16) & 255);
          alpha += weight;
        }
      }
      storeWeighted(result.pixels, at * 4, r, g, b, alpha);
    }
  return result;
}
