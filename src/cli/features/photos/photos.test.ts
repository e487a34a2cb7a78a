import { zipSync } from 'fflate';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { morphoscope, scratchFolder } from '../../../../testing/command-line.ts';
import { dottedPhoto, largestDifference, missOfDot } from '../../../../testing/test-photos.ts';

const A = [
  [40, 45],
  [101, 52],
  [70, 110],
];
const B = [
  [46, 41],
  [95, 60],
  [60, 104],
];

async function addPhoto(at, name, points, tem = true) {
  const { width, height, pixels } = dottedPhoto(140, 150, points);
  await sharp(pixels, { raw: { width, height, channels: 4 } }).toFile(at(`${name}.png`));
  if (tem)
    writeFileSync(at(`${name}.tem`), `${points.length}\n${points.map((point) => point.join(' ')).join('\n')}\n0\n`);
  return at(`${name}.png`);
}

async function read(path) {
  const { data, info } = await sharp(path).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return { ...info, pixels: data };
}

function stepsFile(at, ...steps) {
  writeFileSync(at('steps.json'), JSON.stringify({ format: 'morphoscope-steps', version: 1, steps }));
  return at('steps.json');
}

const numbersIn = (path) => readFileSync(path, 'utf8').trim().split(/\s+/).map(Number);

test('morph writes the picture and its landmarks, and never writes over an original', async () => {
  const at = scratchFolder();
  const photos = [await addPhoto(at, 'a', A), await addPhoto(at, 'b', B)];
  expect(morphoscope('morph', ...photos, '--amount', '1', '-o', at('out.tif')).status).toBe(0);
  expect(largestDifference(await read(at('out.tif')), await read(photos[1]))).toBe(0);
  expect(numbersIn(at('out.tem'))).toEqual([3, ...B.flat(), 0]);
  expect(morphoscope('morph', ...photos, '--frames', '3', '-o', at('strip.png'), '--json').report()).toMatchObject({
    width: 420,
    height: 150,
  });
  for (const name of ['a.png', 'a.webp'])
    expect(morphoscope('morph', ...photos, '-o', at(name))).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/one of the originals/),
    });
  expect([numbersIn(at('a.tem')), existsSync(at('a.webp'))]).toEqual([[3, ...A.flat(), 0], false]);
  expect(morphoscope('hybrid', ...photos, '-o', at('out.gif')).status).toBe(2);
});

test('a flag that has no effect is warned of', async () => {
  const at = scratchFolder();
  const photos = [await addPhoto(at, 'a', A), await addPhoto(at, 'b', B)];
  const idle = (...words) =>
    [...morphoscope(...words).stderr.matchAll(/(--\w+) goes with .* has no effect/g)].map(([, flag]) => flag);
  const flags = [...photos, '--quality', '50', '--edge', 'hard', '--feature', '1:3'];
  expect(idle('morph', ...flags, '-o', at('out.png'))).toEqual(['--feature', '--edge', '--quality']);
  expect(idle('morph', ...flags, '--background', 'black', '-o', at('out.jpg'))).toEqual([]);
  expect(idle('prepare', ...photos, '--steps', stepsFile(at), '--quality', '50', '-o', at('out'))).toEqual([
    '--quality',
  ]);
});

test('average names each photo that it cannot use, and goes on with the rest', async () => {
  const at = scratchFolder();
  for (const [name, points, tem] of [
    ['a', A],
    ['b', B],
    ['bare', A, false],
    [
      'cut',
      [
        [1, 1],
        [99, 1],
        [9, 99],
      ],
    ],
    ['four', [...A, [9, 9]]],
    ['huge', A],
  ])
    await addPhoto(at, name, points, tem);
  writeFileSync(at('cut.png'), readFileSync(at('cut.png')).subarray(0, 200));
  writeFileSync(at('huge.png'), readFileSync(at('huge.png')).fill(0x40, 18, 19).fill(0x40, 22, 23));
  const { status, stderr, report } = morphoscope('average', at(), '--no-align', '-o', at('mean.png'), '--json');
  expect([status, report().names]).toEqual([0, ['a', 'b']]);
  for (const message of [
    /bare.png: the photo has no landmarks/,
    /cut.png: the picture is damaged/,
    /four.png: it has 4 landmarks, but .*a.png has 3/,
    /huge.png: .* past the limit of 64 megapixels/,
  ])
    expect(stderr).toMatch(message);
  expect(numbersIn(at('mean.tem'))).toEqual([3, 43, 43, 98, 56, 65, 107, 0]);
});

test('prepare finds a photo in a TPS file, turns y over, and carries its scale', async () => {
  const at = scratchFolder();
  const photo = await addPhoto(at, 'wing', A, false);
  writeFileSync(
    at('all.tps'),
    `LM=3\n${A.map(([x, y]) => `${x} ${150 - y}`).join('\n')}\nIMAGE=C:\\scans\\wing.png\nID=w1\nSCALE=0.5\n`,
  );
  const steps = stepsFile(at, { step: 'resize', width: 200 }, { step: 'pad', top: 10, bottom: 30 });
  expect(morphoscope('prepare', photo, '--steps', steps, '-o', at('out')).status).toBe(0);
  expect(readFileSync(at('out/wing.tps'), 'utf8')).toMatch(
    /^LM=3\n80 240\n202 226\n140 110\nIMAGE=wing.png\n.*SCALE=0.25\n$/s,
  );
  expect(missOfDot(await read(at('out/wing.png')), [80, 100], 15)).toBeLessThan(0.05);
  expect(morphoscope('prepare', photo, '--steps', steps, '--landmark-format', 'tem', '-o', at('tem')).stderr).toMatch(
    /scale/,
  );
  expect(morphoscope('prepare', photo, '--steps', steps, '-o', at()).stderr).toMatch(/one of the originals/);
});

test('a zip of photos and landmark files is taken as a folder is', async () => {
  const at = scratchFolder();
  await Promise.all([addPhoto(at, 'a', A), addPhoto(at, 'b', B)]);
  writeFileSync(
    at('set.zip'),
    zipSync(Object.fromEntries(readdirSync(at()).map((name) => [`set/${name}`, readFileSync(at(name))]))),
  );
  expect(morphoscope('morph', at('set.zip'), '--amount', '0', '-o', at('out.png')).stderr).toBe('');
  expect(numbersIn(at('out.tem'))).toEqual([3, ...A.flat(), 0]);
});

test('prepare runs every kind of step, and takes a photo without landmarks until a step needs them', async () => {
  const at = scratchFolder();
  const photos = [await addPhoto(at, 'a', A), await addPhoto(at, 'bare', A, false)];
  const { stderr } = morphoscope('prepare', ...photos, '--steps', 'fixtures/steps-v1.json', '-o', at('all'));
  expect([readdirSync(at('all')), stderr]).toEqual([
    ['a.png', 'a.tem'],
    expect.stringMatching(/bare: the photo has no landmarks/),
  ]);
  morphoscope('prepare', ...photos, '--steps', stepsFile(at, { step: 'negate' }), '-o', at('some'));
  expect(readdirSync(at('some'))).toEqual(['a.png', 'a.tem', 'bare.png']);
  const refused = morphoscope(
    'prepare',
    ...photos,
    '--steps',
    stepsFile(at, { step: 'mask', features: ['beak'] }),
    '-o',
    at('none'),
  );
  expect([refused.status, refused.stderr, existsSync(at('none'))]).toEqual([
    1,
    expect.stringMatching(/step 1 \(mask\).*no feature "beak"/),
    false,
  ]);
});

/** Photos of one triangle, each drawn at its own zoom and with its own SCALE. */
async function scaledPhotos(at, ...photos) {
  const paths = [];
  for (const [name, [zoom, scale]] of photos.entries()) {
    const points = A.map((point) => point.map((part) => part * zoom));
    const rows = points.map(([x, y]) => `${x} ${150 - y}\n`).join('');
    writeFileSync(at(`${name}.tps`), `LM=3\n${rows}IMAGE=${name}.png\n${scale ? `SCALE=${scale}\n` : ''}`);
    paths.push(await addPhoto(at, name, points, false));
  }
  return paths;
}

test.each([
  // The second triangle is drawn half as large, and is truly twice as large.
  [['average'], 0.75 / 0.75],
  [['average', '--weights', '1,0'], 0.5 / 0.75],
  [['morph', '--amount', '0.25'], 0.625 / 0.875],
  [['morph', '--amount', '1', '--align'], 1],
  [['hybrid'], 0.5],
  [['hybrid', '--match-shape'], 0.75],
])('%j writes the scale at which the result has its true size', async ([command, ...flags], scale) => {
  const at = scratchFolder();
  const photos = await scaledPhotos(at, [1, 0.5], [0.5, 2]);
  expect(morphoscope(command, ...photos, ...flags, '-o', at('out.png')).status).toBe(0);
  expect(Number(/SCALE=(.*)/.exec(readFileSync(at('out.tps'), 'utf8'))[1])).toBeCloseTo(scale, 12);
});

test('a scale that a mix or a stretch cannot keep is not dropped in silence', async () => {
  const at = scratchFolder();
  const photos = await scaledPhotos(at, [1, 0.5], [0.5]);
  const steps = stepsFile(at, { step: 'resize', width: 50, height: 60 });
  expect(morphoscope('prepare', ...photos, '--steps', steps, '-o', at('out')).stderr).toMatch(
    '1 picture is written without a scale',
  );
  expect(morphoscope('average', ...photos, '-o', at('out.png')).stderr).toMatch('without a scale');
  expect(readFileSync(at('out.tps'), 'utf8')).not.toMatch('SCALE');
});

test('a float TIFF keeps its greys', async () => {
  const at = scratchFolder();
  const steps = stepsFile(at, { step: 'greyscale' });
  expect(morphoscope('prepare', 'fixtures/tiff/float.tif', '--steps', steps, '-o', at('out')).status).toBe(0);
  expect((await read(at('out/float.png'))).pixels[4 * 90 * 30]).toBe(64);
});
