import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { memorySource } from '../src/core/formats/byte-source.ts';
import { readMesh } from '../src/core/formats/meshes/index.ts';
import { readLandmarks } from '../src/core/formats/read.ts';
import { SurfaceIndex } from '../src/core/geometry/surface-index.ts';
import { centroidSize, indicesUpTo, landmarkCount, pointOf } from '../src/core/model/configuration.ts';
import { align } from '../src/core/shape/procrustes.ts';
import {
  button,
  clickAt,
  downloaded,
  dragBetween,
  expect,
  filesIn,
  goTo,
  inView,
  makeStudy,
  openFiles,
  scenePicture,
  settled,
  specimenRows,
  test,
  view,
} from './app.ts';
import { decoded, difference } from './movies.ts';
import { hasRealData, shared } from '../testing/real-data.ts';

const NOSE = shared('data/nose');
const sourceOf = (path) => memorySource(basename(path), readFileSync(path));
const specimensIn = async (path) => (await readLandmarks(sourceOf(path))).study.specimens;
const numbersOf = (specimens) => specimens.map(({ name, coordinates }) => [name, ...coordinates]);

async function drop(page, paths) {
  const files = paths.map((path) => [basename(path), readFileSync(path).toString('base64')]);
  const dataTransfer = await page.evaluateHandle((encoded) => {
    const transfer = new DataTransfer();
    for (const [name, text] of encoded)
      transfer.items.add(new File([Uint8Array.from(atob(text), (each) => each.charCodeAt(0))], name));
    return transfer;
  }, files);
  await page.getByRole('heading', { name: /^Drop scans/ }).dispatchEvent('drop', { dataTransfer });
}

async function exported(page, set, format) {
  await button(page, 'Export').click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('radio', { name: set }).click();
  await dialog.getByLabel('Format').selectOption(format);
  return (await downloaded(page, () => button(dialog, 'Export').click())).path;
}

/** Sweeps the pointer out from the middle of the view until it is on a landmark. */
async function findLandmark(page) {
  for (let step = 0; step < 400; step++) {
    const spot = [6 * Math.sqrt(step) * Math.cos(2.4 * step), 6 * Math.sqrt(step) * Math.sin(2.4 * step)];
    await page.mouse.move(...(await inView(page, spot)));
    if ((await view(page).evaluate(({ style }) => style.cursor)) === 'grab') return spot;
  }
  throw new Error('No landmark is near the middle of the view.');
}

async function walk(page, browser, landmarks, meshes) {
  const original = await specimensIn(landmarks);
  await page.goto('./');
  await drop(page, [landmarks, ...meshes]);
  await expect(specimenRows(page)).toHaveCount(original.length);
  await expect(page.getByLabel('has a mesh')).toHaveCount(meshes.length);
  await settled(page);

  const [x, y] = await findLandmark(page);
  await dragBetween(page, [x, y], [x + 14, y + 9]);
  await page.keyboard.press('p');
  await clickAt(page, [-20, 30]);
  await expect(specimenRows(page).first()).toContainText(`/${landmarkCount(original[0]) + 1}`);
  await page.keyboard.press('Escape');
  for (const keys of ['Control+z', 'Control+z', 'Control+Shift+z']) await page.keyboard.press(keys);

  await goTo(page, 'Align');
  await page
    .getByRole('complementary', { name: 'Inspector' })
    .getByRole('button', { name: 'Align', exact: true })
    .click();
  await expect(page.getByText(`Aligned ${original.length} specimens`)).toBeVisible();

  await goTo(page, 'Record');
  await page.getByRole('textbox', { name: 'Steps', exact: true }).fill('3');
  await settled(page);
  const start = await scenePicture(page);
  const track = await page.getByRole('slider', { name: 'Playhead' }).boundingBox();
  await page.mouse.click(track.x + track.width / 2, track.y + track.height / 2);
  await expect.poll(async () => (await scenePicture(page)).equals(start)).toBe(false);
  await goTo(page, 'Record', 'Movie');
  for (const [name, value] of Object.entries({ Width: '320', Height: '240' }))
    await page.getByRole('textbox', { name, exact: true }).fill(value);
  await page.getByRole('radio', { name: 'WebM' }).click();
  const { frames } = await decoded(page, await downloaded(page, () => button(page, 'Record WebM').click()));
  expect(frames).toHaveLength(6);
  expect(difference(frames[0], frames[3])).toBeGreaterThan(0.2);

  const files = {};
  for (const set of ['Digitised', 'Aligned'])
    for (const format of ['dta', 'csv']) files[`${set} ${format}`] = await exported(page, set, format);
  const digitised = await specimensIn(files['Digitised dta']);
  const moved = indicesUpTo(landmarkCount(original[0])).filter(
    (at) => `${pointOf(original[0], at)}` !== `${pointOf(digitised[0], at)}`,
  );
  const { mesh } = await readMesh(sourceOf(meshes.find((path) => basename(path).startsWith(original[0].name))));
  expect(moved).toHaveLength(1);
  expect(
    new SurfaceIndex(mesh).closest(pointOf(digitised[0], moved[0])).distance / centroidSize(original[0]),
  ).toBeLessThan(1e-9);
  expect(numbersOf(digitised.slice(1))).toEqual(numbersOf(original.slice(1)));
  expect(numbersOf(await specimensIn(files['Digitised csv']))).toEqual(numbersOf(digitised));

  const aligned = await specimensIn(files['Aligned dta']);
  align(digitised, { orientation: 'digitised' }).aligned.forEach(({ coordinates }, specimen) =>
    expect(
      Math.max(...coordinates.map((value, at) => Math.abs(value - aligned[specimen].coordinates[at]))),
    ).toBeLessThan(1e-12),
  );
  const other = await (await browser.newContext()).newPage();
  await openFiles(other, [files['Aligned csv']]);
  expect(numbersOf(await specimensIn(await exported(other, 'Digitised', 'dta')))).toEqual(numbersOf(aligned));
  await other.context().close();
}

test('a study is dropped, dragged, aligned, recorded and exported, and reopens with the same numbers', async ({
  page,
  browser,
}) => {
  const { file, meshes } = makeStudy({ specimens: 3, surface: 100, triangles: 3000 });
  await walk(page, browser, file, meshes);
});

test('so are two real noses', async ({ page, browser }) => {
  test.skip(!hasRealData, 'The real studies are not beside the checkout.');
  await walk(
    page,
    browser,
    `${NOSE}/nose.dta`,
    filesIn(NOSE).filter((path) => path.endsWith('.ply')),
  );
});
