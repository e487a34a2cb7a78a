import type { Photo } from '../model/photo.ts';
import type { Coverage } from './coverage.ts';
import { blankPhoto, checkPixelLimit, type Colour, type Size } from './pixels.ts';
import { storeWeighted } from './resample.ts';

/** `inside` where the region covers and `outside` elsewhere. All three have one size. */
export function through(region: Coverage, inside: Photo, outside: Photo): Photo {
  const result = blankPhoto(region);
  const [a, b] = [inside.pixels, outside.pixels];
  for (let at = 0; at < a.length; at += 4) {
    const p = region.values[at / 4] * a[at + 3];
    const q = (1 - region.values[at / 4]) * b[at + 3];
    storeWeighted(
      result.pixels,
      at,
      p * a[at] + q * b[at],
      p * a[at + 1] + q * b[at + 1],
      p * a[at + 2] + q * b[at + 2],
      p + q,
    );
  }
  return result;
}

function layOver(pixels: Uint8ClampedArray, at: number, r: number, g: number, b: number, alpha: number): void {
  const rest = pixels[at + 3] * (1 - alpha / 255);
  storeWeighted(
    pixels,
    at,
    alpha * r + rest * pixels[at],
    alpha * g + rest * pixels[at + 1],
    alpha * b + rest * pixels[at + 2],
    alpha + rest,
  );
}

/** Visits the pixels of a patch, placed at whole `left` and `top`, that fall on the canvas. */
function overlap(canvas: Size, patch: Size, left: number, top: number, visit: (to: number, from: number) => void) {
  for (let y = Math.max(0, -top); y < Math.min(patch.height, canvas.height - top); y++)
    for (let x = Math.max(0, -left); x < Math.min(patch.width, canvas.width - left); x++)
      visit(((top + y) * canvas.width + left + x) * 4, y * patch.width + x);
}

/** Paints a colour on the canvas, in place. */
export function paint(canvas: Photo, coverage: Coverage, [r, g, b, alpha]: Colour, left = 0, top = 0): void {
  overlap(canvas, coverage, left, top, (to, from) => {
    if (coverage.values[from] > 0) layOver(canvas.pixels, to, r, g, b, alpha * coverage.values[from]);
  });
}

/** Lays a photo over the canvas, in place. */
export function paste(canvas: Photo, photo: Photo, left: number, top: number): void {
  const { pixels } = photo;
  overlap(canvas, photo, left, top, (to, from) =>
    layOver(canvas.pixels, to, pixels[from * 4], pixels[from * 4 + 1], pixels[from * 4 + 2], pixels[from * 4 + 3]),
  );
}

/** A weighted sum of photos of one size, taken one at a time. The weights should sum to 1, and may be negative. */
export class PhotoSum {
  readonly #size: Size;
  readonly #sum: Float32Array;

  constructor(size: Size) {
    checkPixelLimit(size);
    this.#size = size;
    this.#sum = new Float32Array(size.width * size.height * 4);
  }

  add({ pixels }: Photo, weight: number): void {
    const sum = this.#sum;
    for (let at = 0; at < sum.length; at += 4) {
      const alpha = weight * pixels[at + 3];
      sum[at] += alpha * pixels[at];
      sum[at + 1] += alpha * pixels[at + 1];
      sum[at + 2] += alpha * pixels[at + 2];
      sum[at + 3] += alpha;
    }
  }

  photo(): Photo {
    const [result, sum] = [blankPhoto(this.#size), this.#sum];
    for (let at = 0; at < sum.length; at += 4)
      storeWeighted(result.pixels, at, sum[at], sum[at + 1], sum[at + 2], sum[at + 3]);
    return result;
  }
}
