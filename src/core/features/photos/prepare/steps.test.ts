import fc from 'fast-check';
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import {
  dottedPhoto,
  largestDifference,
  missOfDot,
  near,
  noise,
  paintedPhoto,
  pixelAt,
} from '../../../../../testing/test-photos.ts';
import { positionsOf } from '../../../image/plane.ts';
import { centroidSize } from '../../../model/configuration.ts';
import { plainTemplate } from '../../../model/template.ts';
import { stepSchema } from '../settings.ts';
import { untouched } from './plan.ts';
import { renderPhoto } from './render.ts';
import { prepared } from './steps.ts';
import { parseSteps, serialiseSteps } from './steps-file.ts';

const POINTS = [
  [40.3, 45.8],
  [101.6, 52.1],
  [45.5, 104.2],
  [98.9, 110.7],
];
const template = {
  ...plainTemplate(4),
  pairs: [
    [0, 1],
    [2, 3],
  ],
  links: [
    [0, 1],
    [1, 2],
    [2, 0],
  ],
  groups: [{ name: 'corner', landmarks: [0, 1, 2] }],
};
const lettered = [];
async function lettering(text) {
  lettered.push(text);
  return { width: 4, height: 4, values: new Float32Array(16).fill(1) };
}

async function run(photos, steps, { zoom = 1, ...start } = {}) {
  const plans = photos.map((photo, at) => ({
    ...untouched(`p${at}`, photo, photo.landmarks),
    scale: 0.1,
    attributes: { age: `${20 + at}` },
  }));
  const set = prepared(
    { photos: plans, template, skipped: [], ...start },
    steps.map((step) => stepSchema.parse(step)),
  );
  const render = (plan) =>
    renderPhoto(plan, { decode: async () => photos[Number(plan.name.slice(1))], lettering }, zoom);
  return { ...set, photos: await Promise.all(set.photos.map(async (plan) => ({ ...plan, ...(await render(plan)) }))) };
}

const one = async (photo, ...steps) => (await run([photo], steps)).photos[0];
const noisy = (width = 140, height = 150, points = POINTS) => paintedPhoto(width, height, noise(1), points);
const white = () => paintedPhoto(140, 150, () => [255, 255, 255], POINTS);
const area = ({ pixels }) => pixels.reduce((sum, value, at) => sum + (at % 4 === 3 ? value / 255 : 0), 0);

const fill = fc.constant('#000000');
const whole = (min, max) => fc.integer({ min, max });
const pick = fc.constantFrom;
const kind = (step, fields = {}) => fc.record({ step: fc.constant(step), ...fields });
const anyStep = fc.oneof(
  kind('resize', { width: whole(60, 140) }),
  kind('resize', { width: whole(80, 120), height: whole(80, 120) }),
  kind('rotate', {
    degrees: whole(-360, 360),
    about: pick('image', 'landmarks', 'point'),
    x: whole(60, 80),
    y: whole(60, 80),
    canvas: pick('keep', 'grow'),
    fill,
  }),
  kind('level', { canvas: pick('keep', 'grow'), fill }),
  kind('crop', { x: whole(-9, 9), y: whole(-9, 9), fill }),
  kind('crop-to-landmarks', { over: pick('each', 'set'), margin: whole(20, 40), fill }),
  kind('pad', { top: whole(0, 20), left: whole(0, 20), right: whole(0, 20), fill }),
  kind('fit', {
    width: whole(130, 190),
    height: whole(130, 190),
    mode: pick('fit', 'cover'),
    relative: fc.boolean(),
    fill,
  }),
  kind('mirror', { flip: pick('horizontal', 'vertical'), relabel: fc.boolean() }),
  kind('align', {
    method: pick('procrustes', 'two-point', 'one-point'),
    to: pick('average', 'reference'),
    reference: pick('p1'),
    fill,
  }),
  kind('mask', { expand: whole(25, 40), feather: whole(0, 2), fill }),
  kind('blur', { radius: pick(0.6) }),
  kind('sharpen', { radius: pick(1) }),
  kind('greyscale'),
);

test('a dot under each landmark is still under it, within half a pixel, after any chain of steps', async () => {
  const other = POINTS.map(([x, y], at) => [0.95 * x + 0.2 * y + at, 1.05 * y - 0.2 * x + 15]);
  const photos = [dottedPhoto(140, 150, POINTS), dottedPhoto(171, 163, other)];
  let checked = 0;
  await fc.assert(
    fc.asyncProperty(fc.array(anyStep, { minLength: 1, maxLength: 6 }), async (steps) => {
      for (const photo of (await run(photos, steps)).photos) {
        const reach = 0.14 * centroidSize(photo.landmarks);
        for (const position of positionsOf(photo.landmarks)) {
          if (wasCut(photo, position, reach)) continue;
          expect(missOfDot(photo, position, reach)).toBeLessThan(0.5);
          checked++;
        }
      }
    }),
    { numRuns: 100 },
  );
  expect(checked).toBeGreaterThan(700);
});

/** Whether a dot came near the edge of any canvas on its way, where a part of it may have been cropped. */
function wasCut({ operations }, [x, y], reach) {
  for (const { transform: m, size } of operations.filter(({ step }) => step === 'move').toReversed()) {
    if (Math.min(x, y, size.width - x, size.height - y) < 0.6 * reach) return true;
    const determinant = m[0] * m[5] - m[1] * m[4];
    [x, y] = [
      (m[5] * (x - m[3]) - m[1] * (y - m[7])) / determinant,
      (m[0] * (y - m[7]) - m[4] * (x - m[3])) / determinant,
    ];
    reach /= Math.sqrt(Math.abs(determinant));
  }
  return false;
}

test('right angles, mirrors, pads and crops copy pixels exactly', async () => {
  const photo = noisy(141, 150);
  const quarter = { step: 'rotate', degrees: 90, canvas: 'grow' };
  const turned = await one(photo, quarter);
  expect([turned.width, turned.height, pixelAt(turned, 149, 0)]).toEqual([150, 141, pixelAt(photo, 0, 0)]);
  const back = await one(
    photo,
    quarter,
    { ...quarter, degrees: -90 },
    { step: 'mirror' },
    { step: 'pad', left: 7, top: 3 },
    { step: 'crop', x: 7, y: 3 },
    { step: 'mirror' },
  );
  expect(largestDifference(back, photo)).toBe(0);
  expect(positionsOf(back.landmarks)).toEqual(near(POINTS));
});

test('a mirror relabels the sides, and is refused without pairs', async () => {
  expect(positionsOf((await one(noisy(), { step: 'mirror' })).landmarks)[0]).toEqual(near([[140 - 101.6, 52.1]])[0]);
  await expect(run([noisy()], [{ step: 'mirror' }], { template: plainTemplate(4) })).rejects.toThrow(
    /step 1 \(mirror\).*no left-right pairs/,
  );
});

test('resizing by one side keeps shape and real size, and a stretch drops the scale', async () => {
  const small = await one(noisy(141, 150), { step: 'resize', width: 33 });
  expect([small.width, small.height]).toEqual([47, 50]);
  expect(positionsOf(small.landmarks)).toEqual(near(POINTS.map(([x, y]) => [0.33 * x, 0.33 * y])));
  expect(small.scale).toBeCloseTo(0.1 / 0.33, 12);
  expect((await one(noisy(), { step: 'resize', width: 50, height: 60 })).scale).toBeUndefined();
});

test('shrinking averages fine stripes instead of skipping them', async () => {
  const stripes = paintedPhoto(140, 150, (x) => (x % 2 ? [255, 255, 255] : [0, 0, 0]), POINTS);
  const small = await one(stripes, { step: 'resize', width: 21 });
  for (let x = 2; x < small.width - 2; x++) expect(Math.abs(pixelAt(small, x, 9)[0] - 127.5)).toBeLessThan(3);
});

test('levelling turns the shorter way, whichever landmark is named first', async () => {
  for (const [first, second] of [
    [1, 2],
    [2, 1],
  ]) {
    const [a, b] = positionsOf((await one(noisy(), { step: 'level', first, second })).landmarks);
    expect(b[1]).toBeCloseTo(a[1], 9);
    expect(b[0]).toBeGreaterThan(a[0]);
  }
});

test('alignment puts the landmarks on given coordinates, and keeps the size of photos that are turned differently', async () => {
  const coordinates = [
    [30, 40],
    [70, 40],
  ];
  const placed = await one(noisy(), {
    step: 'align',
    method: 'two-point',
    to: 'coordinates',
    coordinates,
    width: 100,
    height: 120,
  });
  expect([placed.width, placed.height, positionsOf(placed.landmarks, [0, 1])]).toEqual([100, 120, near(coordinates)]);
  const { photos } = await run(
    [
      noisy(),
      noisy(
        150,
        140,
        POINTS.map(([x, y]) => [150 - y, x]),
      ),
    ],
    [{ step: 'align' }],
  );
  expect(positionsOf(photos[0].landmarks)).toEqual(near(positionsOf(photos[1].landmarks)));
  expect(centroidSize(photos[0].landmarks)).toBeCloseTo(centroidSize(noisy().landmarks), 8);
});

test('fitting a size keeps relative sizes only if asked', async () => {
  const scales = async (relative) =>
    (await run([noisy(200, 150), noisy(400, 150)], [{ step: 'fit', width: 100, height: 100, relative }])).photos.map(
      ({ scale }) => scale,
    );
  expect([await scales(false), await scales(true)]).toEqual([
    [0.2, 0.4],
    [0.4, 0.4],
  ]);
});

test('a fill can be taken from a patch of each photo', async () => {
  const photo = paintedPhoto(140, 150, (x, y) => (x < 10 && x + y > 0 ? [10, 200, 30] : [255, 0, 0]), POINTS);
  expect(
    pixelAt(await one(photo, { step: 'pad', right: 5, fill: { x: 0, y: 0, width: 8, height: 8 } }), 144, 70),
  ).toEqual([10, 200, 30, 255]);
});

test('masks cover the area of their shape, grown, shrunk or reversed', async () => {
  const masked = async (fields) => area(await one(white(), { step: 'mask', fill: '#00000000', ...fields }));
  const square = {
    shape: 'polygon',
    polygon: [
      [30.5, 30.25],
      [90.5, 30.25],
      [90.5, 90.25],
      [30.5, 90.25],
    ],
  };
  const [[ax, ay], [bx, by], [cx, cy]] = POINTS;
  const cases = [
    [square, 3600],
    [{ ...square, feather: 4 }, 3600],
    [{ ...square, expand: 10 }, 3600 + 2400 + 100 * Math.PI],
    [{ ...square, expand: -10 }, 1600],
    [{ ...square, reverse: true }, 140 * 150 - 3600],
    [{ shape: 'oval', box: { x: 20, y: 20, width: 80, height: 100 } }, Math.PI * 40 * 50],
    [{ features: ['corner'], smooth: false }, ((bx - ax) * (cy - ay) - (cx - ax) * (by - ay)) / 2],
  ];
  for (const [fields, expected] of cases) expect((await masked(fields)) / expected).toBeCloseTo(1, 2);
});

test('transparent edges get no dark fringe from any step', async () => {
  const fill = '#00000000';
  const steps = [
    { step: 'mask', feather: 1, fill },
    { step: 'rotate', degrees: 17, fill },
    { step: 'resize', width: 61 },
    { step: 'resize', width: 170 },
    { step: 'blur', radius: 3 },
    { step: 'sharpen' },
  ];
  const { pixels } = await one(white(), ...steps);
  const visible = pixels.filter((_, at) => at % 4 < 3 && pixels[at | 3] > 0);
  expect(pixels.filter((alpha, at) => at % 4 === 3 && alpha > 0 && alpha < 255).length).toBeGreaterThan(500);
  expect(new Set(visible)).toEqual(new Set([255]));
});

test('a preview looks like the full picture made small', async () => {
  const steps = [
    { step: 'pad', left: 20, fill: '#000000' },
    { step: 'rotate', degrees: 30, fill: '#000000' },
    { step: 'blur', radius: 3 },
  ];
  const photo = dottedPhoto(140, 150, POINTS, 9);
  const [preview] = (await run([photo], steps, { zoom: 0.5 })).photos;
  expect(largestDifference(preview, await one(photo, ...steps, { step: 'resize', width: 50 }))).toBeLessThan(12);
});

test('a subset renumbers the template, and marks and labels are drawn', async () => {
  const steps = [
    { step: 'subset', features: ['1'], keep: false },
    { step: 'marks', numbers: true, colour: '#ff0000', lineColour: '#0000ff', size: 9 },
    { step: 'label', text: '{name}, {age} {other}', place: 'top left', size: 10 },
  ];
  const set = await run([white()], steps);
  const [photo] = set.photos;
  expect([set.template.links, positionsOf(photo.landmarks)]).toEqual([[[0, 1]], POINTS.slice(1)]);
  expect(
    [
      [101, 52],
      [73, 78],
      [40, 45],
      [6, 6],
    ].map(([x, y]) => pixelAt(photo, x, y).slice(0, 3)),
  ).toEqual([
    [255, 0, 0],
    [0, 0, 255],
    [255, 255, 255],
    [0, 0, 0],
  ]);
  expect(lettered).toEqual(['1', '2', '3', 'p0, 20 {other}']);
});

test('a photo that a step cannot take is left out with a message, and the rest go on', async () => {
  const bare = noisy(
    140,
    150,
    POINTS.map(() => [NaN, NaN]),
  );
  const set = await run(
    [bare, noisy(140, 150, POINTS.with(1, [NaN, NaN])), noisy(), noisy(1400, 150)],
    [{ step: 'level' }, { step: 'pad', right: 32000, bottom: -140 }],
  );
  expect(set.photos.map(({ name }) => name)).toEqual(['p2']);
  expect(set.skipped.map(({ message }) => message)).toEqual([
    'p0: the photo has no landmarks.',
    'p1: the photo lacks landmark 2.',
    expect.stringMatching(/^p3: .*past the limit/),
  ]);
});

test('the first version of the steps file is read, and written back', () => {
  const file = parseSteps(readFileSync('fixtures/steps-v1.json', 'utf8'));
  expect(new Set(file.steps.map(({ step }) => step)).size).toBe(17);
  expect(file.template.pairs).toEqual([[0, 1]]);
  expect(parseSteps(serialiseSteps(file))).toEqual(file);
  expect(() =>
    parseSteps('{"format":"morphoscope-steps","version":1,"steps":[{"step":"blur","radios":2}]}', 'a.json'),
  ).toThrow(/a.json: .*item 1.*radios/);
});
