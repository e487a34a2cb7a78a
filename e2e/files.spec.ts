import { unzipSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { fixtures, numbersOf, read, zipOf } from '../testing/format-fixtures.ts';
import {
  button,
  chooseFromMenu,
  downloaded,
  expect,
  makeStudy,
  openFiles,
  settled,
  specimenRows,
  test,
} from './app.ts';

const file = (name, content) => ({ name, mimeType: 'application/octet-stream', buffer: Buffer.from(content) });
const dialog = (page) => page.getByRole('dialog');

/** Drops paths from the disk as a file manager does, so that folders can be dropped too. */
async function drop(page, files) {
  const session = await page.context().newCDPSession(page);
  for (const type of ['dragEnter', 'dragOver', 'drop']) {
    await session.send('Input.dispatchDragEvent', {
      type,
      x: 600,
      y: 300,
      data: { items: [], files, dragOperationsMask: 1 },
    });
    if (type === 'dragOver') await expect(page.getByText('Drop to open')).toBeVisible();
  }
}

async function pick(page, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseFromMenu(page, 'File', 'Open files')]);
  await chooser.setFiles(files);
}

async function exported(page, format, set = 'Digitised') {
  await page.keyboard.press('ControlOrMeta+e');
  await dialog(page).getByRole('radio', { name: set }).click();
  await dialog(page).getByLabel('Format').selectOption(format);
  return downloaded(page, () => button(dialog(page), 'Export').click());
}

test('a dropped folder opens whole, and its exports hold the same numbers', async ({ page }) => {
  const { folder, file: path } = makeStudy({ specimens: 4 });
  const { study } = await read('study.dta', readFileSync(path));
  await page.goto('./');
  await expect(button(page, 'Open files')).toBeVisible();
  await drop(page, [folder]);
  await expect(specimenRows(page).first()).toBeVisible({ timeout: 120_000 });
  await settled(page);

  const csv = await exported(page, 'csv');
  const back = (await read(csv.name, csv.bytes)).study;
  expect(numbersOf(back)).toMatchObject(numbersOf(study));
  expect(back.table.columns.length).toBeGreaterThan(0);
  expect(Object.keys(unzipSync((await exported(page, 'fcsv')).bytes))).toContain(`${study.specimens[0].name}.fcsv`);
  const aligned = await exported(page, 'dta', 'Aligned');
  expect(Math.hypot(...(await read(aligned.name, aligned.bytes)).study.specimens[0].coordinates)).toBeCloseTo(1, 9);
  expect(Object.keys(unzipSync((await exported(page, 'r')).bytes))).toEqual(
    expect.arrayContaining(['load.R', 'landmarks.csv', 'attributes.csv']),
  );
});

test('a zip opens without its bad file, a doubt is asked, and a misfit leaves the study alone', async ({ page }) => {
  const points = fixtures['points.fcsv'];
  await openFiles(page, [
    file(
      'skulls.zip',
      zipOf({ 'a.fcsv': points, 'b.fcsv': points.replace('1.5', 'x'), 'c.fcsv': points, '__MACOSX/._a.fcsv': '\0' }),
    ),
  ]);
  await expect(specimenRows(page)).toHaveCount(2);
  await expect(page.getByText('skulls.zip/b.fcsv, line 4: "x" stands where a coordinate should.')).toBeVisible();

  await pick(page, [file('torn.obj', 'v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 9\n')]);
  await expect(page.getByText(/torn.obj, line 4/)).toBeVisible();
  await expect(specimenRows(page)).toHaveCount(2);

  for (const [answer, rows] of [
    ['Cancel', 2],
    ['Open as a new study', 1],
  ]) {
    await pick(page, [file('wings.nts', '1 1 12 0\n1 2 4 2 3 7 5 5 0 9 8 1\n')]);
    await expect(dialog(page)).toContainText('6 landmarks in 2D or 4 in 3D');
    await button(page, 'Read as 2D').click();
    await button(dialog(page), answer).click();
    await expect(specimenRows(page)).toHaveCount(rows);
  }
});

test('a mesh under another name is paired by hand, and landmarks that miss it are repaired', async ({ page }) => {
  const { file: path, meshes } = makeStudy({ specimens: 2 });
  const { study } = await read('study.dta', readFileSync(path));
  const rows = study.specimens.map(
    ({ name, coordinates }) => `${name},${coordinates.map((value, at) => (at % 3 < 2 ? -value : value) * 1000)}`,
  );
  const header = study.template.landmarks.map((_, at) => `x${at + 1},y${at + 1},z${at + 1}`);
  const mesh = meshes.find((each) => basename(each).startsWith(study.specimens[0].name));
  await page.goto('./');
  await pick(page, [file('points.csv', [`id,${header}`, ...rows].join('\n')), file('scan.ply', readFileSync(mesh))]);
  await dialog(page).getByLabel('Specimen of scan.ply').selectOption({ label: study.specimens[0].name });
  await button(dialog(page), 'Open').click();
  await expect(page.getByText('converted between RAS and LPS and divided by 1,000')).toBeVisible({ timeout: 120_000 });
  await button(page, 'Repair').click();
  await expect(page.getByText('Repaired 2 specimens')).toBeVisible();
  const { name, bytes } = await exported(page, 'dta');
  expect(numbersOf((await read(name, bytes)).study)).toEqual(
    Object.fromEntries(
      Object.entries(numbersOf(study)).map(([specimen, values]) => [
        specimen,
        values.map((value) => expect.closeTo(value, 9)),
      ]),
    ),
  );
});
