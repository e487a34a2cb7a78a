import { expect } from 'vitest';
import { blankCoverage, coverSegment } from '../src/core/image/coverage.ts';
import { paint } from '../src/core/image/composite.ts';
import { blankPhoto } from '../src/core/image/pixels.ts';
import { positionsOf } from '../src/core/image/plane.ts';
import { configurationOf } from '../src/core/model/configuration.ts';

/** Matches positions to within rounding error. */
export const near = (positions) => positions.map((position) => position.map((value) => expect.closeTo(value, 8)));

export const pixelAt = ({ width, pixels }, x, y) => [...pixels.subarray(4 * (y * width + x), 4 * (y * width + x) + 4)];

/** A photo whose colour at each pixel is `colourAt(x, y)`, opaque unless that gives an alpha. */
export function paintedPhoto(width, height, colourAt, points = []) {
  const photo = blankPhoto({ width, height });
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++) photo.pixels.set([...colourAt(x, y), 255].slice(0, 4), 4 * (y * width + x));
  return { ...photo, landmarks: configurationOf(points, 2) };
}

/** No two neighbouring pixels are alike, so any resampling shows. */
export const noise = (seed) => (x, y) =>
  [0, 1, 2].map((channel) => Math.imul(x * 31 + y * 977 + channel * 7 + seed, 2654435761) >>> 24);

/** Black, with a white dot under each landmark. */
export function dottedPhoto(width, height, points, radius = 3) {
  const photo = paintedPhoto(width, height, () => [0, 0, 0], points);
  const ink = blankCoverage(photo);
  for (const point of positionsOf(photo.landmarks)) coverSegment(ink, [point, point], radius);
  paint(photo, ink, [255, 255, 255, 255]);
  return photo;
}

/** From a position to the centre of the light within `reach` of it. NaN where there is none. */
export function missOfDot({ width, height, pixels }, [x, y], reach) {
  let [total, sumX, sumY] = [0, 0, 0];
  for (let row = Math.max(0, Math.floor(y - reach)); row < Math.min(height, y + reach); row++)
    for (let column = Math.max(0, Math.floor(x - reach)); column < Math.min(width, x + reach); column++) {
      const light = pixels[4 * (row * width + column)];
      [total, sumX, sumY] = [total + light, sumX + light * (column + 0.5), sumY + light * (row + 0.5)];
    }
  return Math.hypot(sumX / total - x, sumY / total - y);
}

export const largestDifference = (a, b) =>
  a.pixels.reduce((most, value, at) => Math.max(most, Math.abs(value - b.pixels[at])), 0);
