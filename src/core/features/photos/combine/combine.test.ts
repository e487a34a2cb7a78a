import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import {
  dottedPhoto,
  largestDifference,
  missOfDot,
  near,
  noise,
  paintedPhoto,
  pixelAt,
} from '../../../../../testing/test-photos.ts';
import { regionOf } from '../../../image/coverage.ts';
import { ovalIn } from '../../../image/outlines.ts';
import { positionsOf } from '../../../image/plane.ts';
import { DataError } from '../../../model/data-error.ts';
import { averagePhotos, hybridPhoto, morphPhotos } from './in-memory.ts';
import { held } from './mix.ts';
import { seamless } from './poisson.ts';
import { combine } from './recipe.ts';

const A = [
  [30.2, 30.7],
  [90.4, 34.1],
  [60.5, 62.3],
  [33.8, 95.6],
  [88.1, 99.9],
];
const B = [
  [42.6, 28.3],
  [101.2, 40.8],
  [66.9, 75.4],
  [30.1, 104.5],
  [97.7, 108.2],
];
const make = async (photos, recipe) =>
  (
    await combine(
      photos.map((photo, at) => held(photo, `p${at}`)),
      recipe,
    )
  ).photo;
const both = (amount) => ({ shape: amount, colour: amount });
const plain = (colour, points = A) => paintedPhoto(120, 130, () => colour, points);

describe.each(['triangles', 'spline'])('by %s', (method) => {
  test('a morph at 0 and at 1 gives its two inputs, whatever their sizes', async () => {
    const photos = [paintedPhoto(120, 130, noise(1), A), paintedPhoto(135, 141, noise(2), B)];
    for (const end of [0, 1]) {
      const made = await make(photos, { kind: 'morph', method, amounts: both(end) });
      expect([made.width, made.height, made.landmarks.coordinates]).toEqual([
        photos[end].width,
        photos[end].height,
        photos[end].landmarks.coordinates,
      ]);
      expect(largestDifference(made, photos[end])).toBe(0);
    }
  });

  test('the dots of both photos meet under the morphed landmarks', async () => {
    for (const colour of [0, 1]) {
      const made = await make([dottedPhoto(120, 130, A, 2), dottedPhoto(135, 141, B, 2)], {
        kind: 'morph',
        method,
        amounts: { shape: 0.3, colour },
      });
      const expected = A.map((point, at) => point.map((value, axis) => 0.7 * value + 0.3 * B[at][axis]));
      expect(positionsOf(made.landmarks)).toEqual(near(expected));
      for (const point of expected) expect(missOfDot(made, point, 8)).toBeLessThan(0.5);
    }
  });

  test('no seam shows, even where landmarks cross, coincide, lie on pixel centres or leave the canvas', () => {
    const place = fc.integer({ min: -20, max: 140 }).map((half) => half / 2);
    const points = fc
      .array(fc.tuple(place, place), { minLength: 9, maxLength: 9 })
      .map((free) => [[5, 5], [55, 8], [30, 45], ...free]);
    return fc.assert(
      fc.asyncProperty(
        points,
        points,
        fc.integer({ min: -5, max: 15 }),
        fc.boolean(),
        async (from, to, tenths, align) => {
          const photos = [from, to].map((shape) => paintedPhoto(60, 50, () => [200, 100, 50], shape));
          expect(
            largestDifference(
              await make(photos, { kind: 'morph', method, align, amounts: both(tenths / 10) }),
              photos[0],
            ),
          ).toBe(0);
        },
      ),
    );
  });

  test('a smooth ramp stays smooth across triangles', async () => {
    const ramps = [A, B].map((points) => paintedPhoto(120, 130, (x, y) => [2 * x, y, 0], points));
    const { pixels } = await make(ramps, { kind: 'morph', method, amounts: { shape: 0.5, colour: 0 } });
    expect(pixels.every((value, at) => at % 480 < 4 || Math.abs(value - pixels[at - 4]) <= 4)).toBe(true);
  });

  test('transparent edges get no dark fringe', async () => {
    const discs = [A, B].map((points) =>
      paintedPhoto(120, 130, (x, y) => (Math.hypot(x - 60, y - 65) < 35 ? [255, 255, 255] : [0, 0, 0, 0]), points),
    );
    for (const recipe of [
      { kind: 'morph', amounts: both(0.4) },
      { kind: 'average', background: 'transparent' },
      { kind: 'hybrid' },
    ]) {
      const { pixels } = await make(discs, { ...recipe, method });
      expect(new Set(pixels.filter((_, at) => at % 4 < 3 && pixels[at | 3] > 0))).toEqual(new Set([255]));
    }
  });
});

test('a morph passes through each of several photos in turn', async () => {
  const photos = [0, 200, 100].map((grey) => plain([grey, grey, grey]));
  const greyAt = async (amount) => pixelAt(await make(photos, { kind: 'morph', amounts: both(amount) }), 5, 5)[0];
  expect(await Promise.all([0, 0.25, 0.5, 0.75, 1].map(greyAt))).toEqual([0, 100, 200, 150, 100]);
});

test('an average weights its colours, and stands against each background', async () => {
  const photos = [plain([40, 0, 0]), plain([120, 0, 0], B)];
  const pixelsOf = async (options) => {
    const made = await make(photos, { kind: 'average', weights: [3, 1], ...options });
    return [pixelAt(made, 60, 65), pixelAt(made, 2, 2)];
  };
  const mean = [60, 0, 0, 255];
  expect(await pixelsOf({})).toEqual([mean, mean]);
  expect(await pixelsOf({ background: 'averaged' })).toEqual([mean, mean]);
  expect(await pixelsOf({ background: 'black' })).toEqual([mean, [0, 0, 0, 255]]);
  expect(await pixelsOf({ background: 'transparent' })).toEqual([mean, [0, 0, 0, 0]]);
  expect(await pixelsOf({ background: 'first' })).toEqual([mean, [40, 0, 0, 255]]);
  expect(await pixelsOf({ background: 'first', edge: 'seamless' })).toEqual([
    [40, 0, 0, 255],
    [40, 0, 0, 255],
  ]);
});

test('an average loads few photos at once, and leaves a damaged one out of shape and colour alike', async () => {
  let [open, most] = [0, 0];
  async function load() {
    most = Math.max(most, ++open);
    await new Promise((done) => setTimeout(done));
    open--;
    return plain([90, 90, 90]);
  }
  const sound = Array.from({ length: 12 }, () => ({ ...held(plain([0, 0, 0])), load }));
  const damaged = {
    ...held(plain([0, 0, 0], B), 'bad'),
    load: () => Promise.reject(new DataError('damaged.', { file: 'bad.jpg' })),
  };
  const { photo, skipped } = await combine(sound.toSpliced(5, 0, damaged), { kind: 'average' });
  expect([skipped, pixelAt(photo, 60, 60), positionsOf(photo.landmarks)]).toEqual([
    [{ name: 'bad', message: 'bad.jpg: damaged.' }],
    [90, 90, 90, 255],
    near(A),
  ]);
  expect(most).toBeLessThanOrEqual(2);
});

test('a seamless blend takes out any difference that is harmonic, and keeps the detail', () => {
  const detail = (x, y) => (Math.hypot(x - 150, y - 120) < 40 ? noise(3)(x, y)[0] / 8 : 0);
  const saddle = (x, y) => ((x - 150) ** 2 - (y - 120) ** 2) / 400 + 30;
  const photoOf = (greyAt) => paintedPhoto(301, 240, (x, y) => [greyAt(x, y), 0, 0]);
  const region = regionOf({ width: 301, height: 240 }, [ovalIn({ x: 20, y: 15, width: 260, height: 210 })]);
  const blended = seamless(
    region,
    photoOf((x, y) => 100 + detail(x, y) + saddle(x, y)),
    photoOf(() => 100),
  );
  expect(
    largestDifference(
      blended,
      photoOf((x, y) => 100 + detail(x, y)),
    ),
  ).toBeLessThanOrEqual(1);
});

test('a transform adds the difference of two photos, in the place and size of the one that is moved', async () => {
  const turned = (points) => points.map(([x, y]) => [125 - 0.5 * y, 0.5 * x]);
  const photos = [plain([100, 0, 0]), plain([20, 0, 0], turned(A)), plain([60, 0, 0], turned(B))];
  const made = await make(photos, { kind: 'transform', amounts: { shape: 1, colour: 0.5 } });
  const end = await make([photos[0], photos[2]], { kind: 'morph', align: true, amounts: both(1) });
  expect([pixelAt(made, 60, 60)[0], positionsOf(made.landmarks)]).toEqual([120, near(positionsOf(end.landmarks))]);
});

test('symmetrising evens both shape and colour', async () => {
  const photo = paintedPhoto(120, 130, (x) => [x < 60 ? 200 : 100, 0, 0], A);
  const made = await make([photo], {
    kind: 'symmetrise',
    pairs: [
      [0, 1],
      [3, 4],
    ],
    amounts: both(1),
  });
  const points = positionsOf(made.landmarks);
  const apart = (a, b) => Math.hypot(points[a][0] - points[b][0], points[a][1] - points[b][1]);
  expect([apart(0, 2), apart(0, 4)]).toEqual(near([[apart(1, 2), apart(1, 3)]])[0]);
  expect([pixelAt(made, 35, 60)[0], pixelAt(made, 85, 60)[0]]).toEqual([150, 150]);
});

test('a hybrid has the detail of the near photo on the tone of the far one', async () => {
  const striped = (tone, along) =>
    paintedPhoto(120, 130, (...pixel) => [tone + (pixel[along] % 2 ? 20 : -20), 0, 0], A);
  const made = await make([striped(200, 0), striped(80, 1)], { kind: 'hybrid', emphasis: 'far' });
  expect(
    [
      [60, 60],
      [61, 60],
      [60, 61],
    ].map(([x, y]) => pixelAt(made, x, y)[0]),
  ).toEqual([60, 100, 60]);
});

test('photos of different templates, or without landmarks, are refused by name', async () => {
  const morphWith = (points) =>
    make([plain([0, 0, 0]), plain([0, 0, 0], points)], { kind: 'morph', amounts: both(0.5) });
  await expect(morphWith(A.slice(1))).rejects.toThrow('p1: it has 4 landmarks, but p0 has 5');
  await expect(morphWith(A.map(() => [NaN, NaN]))).rejects.toThrow('p1: the photo has no landmarks');
});

test('the library takes photos in memory, wherever their bytes start, and refuses ones of the wrong length', async () => {
  const [dark, light] = [plain([20, 0, 0]), plain([120, 0, 0], B)];
  const shifted = { ...dark, pixels: Buffer.concat([Buffer.of(0), Buffer.from(dark.pixels)]).subarray(1) };
  const made = await Promise.all([
    morphPhotos([shifted, light], 0.25),
    averagePhotos([dark, light]),
    hybridPhoto(dark, light),
  ]);
  expect(made.map((photo) => pixelAt(photo, 60, 60)[0])).toEqual([45, 70, 120]);
  await expect(averagePhotos([dark, { ...light, width: 9 }])).rejects.toThrow(/^photo 2: 62400 bytes are not 9 × 130/);
});
