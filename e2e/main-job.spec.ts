import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { memorySource } from '../src/core/formats/byte-source.ts';
import { readMesh } from '../src/core/formats/meshes/index.ts';
import { readLandmarks } from '../src/core/formats/read.ts';
import { SurfaceIndex } from '../src/core/geometry/surface-index.ts';
import { centroidSize, indicesUpTo, landmarkCount, pointOf } from '../src/core/model/configuration.ts';
import { align } from '../src/core/shape/procrustes.ts';
import { hasRealData, shared } from '../testing/real-data.ts';
import { writeTemplate } from '../testing/scheme-template.mjs';
import { expect, filesIn, makeStudy, test } from './app.ts';
import { asUser, ENGINES } from './engines/user.ts';
import { decoded, difference } from './movies.ts';

const numbersOf = (specimens) => specimens.map(({ name, coordinates }) => [name, ...coordinates]);
const sourceOf = (path) => memorySource(basename(path), readFileSync(path));
const specimensIn = async (path) => (await readLandmarks(sourceOf(path))).study.specimens;

/** The largest difference between two sets' coordinates, as a share of the specimen's centroid size. */
const largestGap = (first, second) =>
  Math.max(
    ...first.flatMap((specimen, at) => {
      const size = centroidSize(specimen);
      return [...specimen.coordinates].map((value, axis) => Math.abs(value - second[at].coordinates[axis]) / size);
    }),
  );

async function exported(user, set, format) {
  await user.click('button', 'Export');
  await user.click('radio', set);
  await user.choose('Format', format);
  return specimensIn((await user.download('Export')).path);
}

/** Sweeps the pointer out from the middle of the view until it is on a landmark. */
async function findLandmark(user) {
  for (let step = 0; step < 400; step++) {
    const spot = [Math.cos, Math.sin].map((wave) => Math.round(6 * Math.sqrt(step) * wave(2.4 * step)));
    if ((await user.cursorAt(spot)) === 'grab') return spot;
  }
  throw new Error('No landmark is near the middle of the view.');
}

/** Open, drag, align, slide, record, export. */
async function mainJob(user, { files, original }) {
  await user.drop(files);
  const [x, y] = await findLandmark(user);
  await user.drag([x, y], [x + 14, y + 9]);
  await user.press('p');
  await user.clickAt([-20, 30]);
  await user.sees(`/${landmarkCount(original[0]) + 1}`);
  for (const keys of [['Escape'], ['Control', 'z'], ['Control', 'z'], ['Control', 'Shift', 'z']])
    await user.press(...keys);

  await user.click('tab', /Align$/);
  await user.click('button', 'Align');
  await user.sees(`Aligned ${original.length} specimens`);
  const aligned = await exported(user, 'Aligned', 'dta');

  await user.click('tab', 'Slide');
  await user.click('button', 'Slide');
  await user.sees('Use the slid points in analyses');
  await user.settled();

  await user.click('tab', /Record$/);
  await user.type('Steps', 3);
  await user.type('Exaggeration', 3);
  await user.click('tab', 'Movie');
  await user.type('Width', 320);
  await user.type('Height', 240);
  await user.settled();
  await user.click('radio', 'WebM');
  const movie = await user.download('Record WebM');

  const digitised = await exported(user, 'Digitised', 'dta');
  const slid = await exported(user, 'Slid', 'dta');
  const final = await exported(user, 'Aligned', 'csv');
  expect(numbersOf(await exported(user, 'Digitised', 'csv'))).toEqual(numbersOf(digitised));
  return { movie, sets: { digitised, aligned, slid, final } };
}

async function checkSets({ digitised, aligned, slid, final }, { original, meshes }) {
  const moved = indicesUpTo(landmarkCount(original[0])).filter(
    (at) => `${pointOf(original[0], at)}` !== `${pointOf(digitised[0], at)}`,
  );
  expect(moved).toHaveLength(1);
  expect(numbersOf(digitised.slice(1))).toEqual(numbersOf(original.slice(1)));
  const path = meshes.find((each) => basename(each).startsWith(original[0].name));
  const surface = new SurfaceIndex((await readMesh(sourceOf(path))).mesh);
  for (const point of [pointOf(digitised[0], moved[0]), pointOf(slid[0], landmarkCount(slid[0]) - 1)])
    expect(surface.closest(point).distance / centroidSize(original[0])).toBeLessThan(1e-9);
  expect(largestGap(slid, digitised)).toBeGreaterThan(1e-4);
  expect(largestGap(aligned, align(digitised, { orientation: 'digitised' }).aligned)).toBeLessThan(1e-12);
  expect(largestGap(final, align(slid, { orientation: 'digitised' }).aligned)).toBeLessThan(1e-12);
}

async function inEveryEngine(page, landmarks, template, meshes) {
  test.setTimeout(ENGINES.length * test.info().timeout);
  const study = { files: [landmarks, template, ...meshes], meshes, original: await specimensIn(landmarks) };
  await page.goto('./');
  let first;
  for (const engine of ENGINES)
    await test.step(engine, async () => {
      const { movie, sets } = await asUser(engine, (user) => mainJob(user, study));
      await checkSets(sets, study);
      const { frames } = await decoded(page, movie);
      expect(frames).toHaveLength(6);
      expect(difference(frames[0], frames[3])).toBeGreaterThan(0.2);
      first ??= sets;
      if (sets === first) return;
      const gaps = Object.keys(sets).map((name) => [name, largestGap(sets[name], first[name])]);
      console.log(`${engine} differs from ${ENGINES[0]} by`, Object.fromEntries(gaps));
      for (const [name, gap] of gaps) expect.soft(gap, name).toBeLessThan(1e-12);
    });
}

test('a study is dropped, dragged, aligned, slid, recorded and exported, to the same numbers', async ({ page }) => {
  const { folder, file, meshes } = makeStudy({ specimens: 3, surface: 100, triangles: 3000 });
  await inEveryEngine(page, file, writeTemplate(folder), meshes);
});

test('so are two real noses', async ({ page }) => {
  test.skip(!hasRealData, 'The real studies are not beside the checkout.');
  const folder = test.info().outputPath();
  const surface = indicesUpTo(623).flatMap((at) => (at < 5 || at === 19 || at === 20 ? [] : [at + 1]));
  const template = writeTemplate(folder, { landmarks: 623, curves: [], surface, pairs: [] });
  const meshes = filesIn(shared('data/nose')).filter((path) => path.endsWith('.ply'));
  await inEveryEngine(page, shared('data/nose/nose.dta'), template, meshes);
});
