import fc from 'fast-check';
import { expect } from 'vitest';
import { configurationOf, indicesUpTo } from '../src/core/model/configuration.ts';
import { seededRandom } from '../src/core/model/random.ts';
import { transformConfiguration, transformOf } from '../src/core/geometry/transform.ts';

/** A similarity that never mirrors: any rotation, `scale`, and a shift of some sizes. */
export function randomMove(random, dims, scale = 1) {
  const raw = [random.normal(), dims === 3 ? random.normal() : 0, dims === 3 ? random.normal() : 0, random.normal()];
  const [w, x, y, z] = raw.map((part) => part / Math.hypot(...raw));
  const rotation = [
    [1 - 2 * (y * y + z * z), 2 * (x * y - w * z), 2 * (x * z + w * y)],
    [2 * (x * y + w * z), 1 - 2 * (x * x + z * z), 2 * (y * z - w * x)],
    [2 * (x * z - w * y), 2 * (y * z + w * x), 1 - 2 * (x * x + y * y)],
  ];
  const shift = [0, 1, 2].map((axis) => (axis < dims ? 10 * scale * random.normal() : 0));
  const linear = rotation.flat().map((entry, at) => (dims === 2 && at === 8 ? 1 : entry * scale));
  return transformOf(linear, [0, 0, 0], shift as never);
}

export const randomlyMoved = (shape, random, scale = 1) =>
  transformConfiguration(randomMove(random, shape.dims, scale), shape);

export const mirrored = (shape) => transformConfiguration(transformOf([-1, 0, 0, 0, 1, 0, 0, 0, 1]), shape);

/** Noisy copies of one random shape, each lying its own way. The first `2 * pairs` landmarks are mirror pairs, if any. */
export function sampleOf({ seed = 1, dims = 3 as 2 | 3, specimens = 8, landmarks = 12, noise = 0.03, pairs = 0 } = {}) {
  const random = seededRandom(seed);
  const base = indicesUpTo(landmarks).map(() => [1.5 * random.normal(), random.normal(), 0.7 * random.normal()]);
  for (let at = 0; pairs > 0 && at < landmarks; at++)
    if (at >= 2 * pairs) base[at][0] = 0;
    else
      base[at] =
        at % 2 ? [-base[at - 1][0], ...base[at - 1].slice(1)] : [0.4 + Math.abs(base[at][0]), ...base[at].slice(1)];
  return indicesUpTo(specimens).map((index) => {
    const points = base.map((point) => point.map((value) => value + noise * random.normal()));
    return {
      ...randomlyMoved(configurationOf(points, dims), random, 1 + 0.2 * random.uniform()),
      name: `s${index + 1}`,
    };
  });
}

export const pairsUpTo = (count) => indicesUpTo(count).map((pair) => [2 * pair, 2 * pair + 1] as const);

export const anyDims = fc.constantFrom<2 | 3>(2, 3);
export const anySeed = fc.integer({ min: 0, max: 1e6 });
export const anyScale = fc.integer({ min: -6, max: 6 }).map((power) => 10 ** power);

/** Compares shapes or lists of numbers, entry by entry. A NaN fails. */
export function expectClose(actual, expected, tolerance = 1e-9) {
  const [a, b] = [actual, expected].map((each) => Array.from<number>(each.coordinates ?? each));
  expect(a.length).toBe(b.length);
  expect(a.reduce((most, value, at) => Math.max(most, Math.abs(value - b[at])), 0)).toBeLessThan(tolerance);
}
