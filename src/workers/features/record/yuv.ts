import type { Pixels } from './movie-writer.ts';

/** ITU-R BT.709 in the limited range, which players also assume of a large movie whose tags they ignore. */
export const BT_709 = { primaries: 'bt709', transfer: 'bt709', matrix: 'bt709', fullRange: false } as const;

const RED = 0.2126;
const BLUE = 0.0722;
const GREEN = 1 - RED - BLUE;
const LUMA_RANGE = 219 / 255;
const CHROMA_RANGE = 224 / 255;

/**
 * RGBA pixels as the planes of I420 or I420A in `BT_709`: luma, the two colour differences at half the resolution, and
 * perhaps alpha. The sides must be even. Left to itself, Firefox converts with one matrix and tags with another.
 */
export function yuvPlanes(pixels: Pixels, width: number, height: number, withAlpha: boolean): Pixels {
  const area = width * height;
  const chromaArea = area / 4;
  const alphaStart = area + 2 * chromaArea;
  const planes = new Uint8ClampedArray(alphaStart + (withAlpha ? area : 0));
  let block = area;
  for (let top = 0; top < height; top += 2)
    for (let left = 0; left < width; left += 2, block++) {
      let blueExcess = 0;
      let redExcess = 0;
      let weights = 0;
      for (let y = top; y < top + 2; y++)
        for (let x = left; x < left + 2; x++) {
          const at = y * width + x;
          const luma = RED * pixels[4 * at] + GREEN * pixels[4 * at + 1] + BLUE * pixels[4 * at + 2];
          // An unseen pixel must not tint the seen ones of its block.
          const weight = withAlpha ? pixels[4 * at + 3] : 1;
          planes[at] = 16 + LUMA_RANGE * luma;
          if (withAlpha) planes[alphaStart + at] = weight;
          blueExcess += weight * (pixels[4 * at + 2] - luma);
          redExcess += weight * (pixels[4 * at] - luma);
          weights += weight;
        }
      const scale = CHROMA_RANGE / (2 * Math.max(weights, 1));
      planes[block] = 128 + (scale * blueExcess) / (1 - BLUE);
      planes[block + chromaArea] = 128 + (scale * redExcess) / (1 - RED);
    }
  return planes;
}
