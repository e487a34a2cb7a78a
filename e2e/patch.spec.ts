import { strFromU8, unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { plainTemplate } from '../src/core/model/template.ts';
import { writeTemplate } from '../testing/scheme-template.mjs';
import { button, downloaded, expect, goTo, makeStudy, openFiles, saved, specimenRows, test } from './app.ts';
import { landmarkRows, meshFile, pointOf } from './digitiser.ts';
import { studyIn, writeDta } from './landmark-files.ts';

test('an atlas is carried although every specimen lacks one landmark, and its curves follow their ends', async ({
  page,
}) => {
  const { folder, file, meshes } = makeStudy({ specimens: 3, surface: 80, curve: 6, triangles: 6000 });
  const [header, names, ...blocks] = readFileSync(join(folder, 'truth.dta'), 'utf8').trim().split('\n\n');
  const keeping = (count) => (line, at) => (at !== 2 && at < count ? line : '9999 9999 9999');
  const emptied = blocks.map((block, at) =>
    block
      .split('\n')
      .map(keeping(at === 1 ? Infinity : 12))
      .join('\n'),
  );
  writeFileSync(file, [header, names, ...emptied].join('\n\n'));
  await openFiles(page, [file, writeTemplate(folder), ...meshes]);
  await goTo(page, 'Digitise', 'Patch');
  await expect(page.getByText('lacks landmark 3, which the patch leaves')).toBeVisible();
  await button(page, 'Carry to 2 specimens').click();
  await expect(specimenRows(page).locator('.count')).toHaveText(['109/110', '109/110', '109/110']);

  await goTo(page, 'Digitise', 'Landmarks');
  const { curves } = JSON.parse(readFileSync(writeTemplate(folder), 'utf8'));
  const [end, next] = curves.find(({ landmarks }) => !landmarks.includes(3)).landmarks;
  const before = await pointOf(page, next);
  await pointOf(page, end);
  for (let nudge = 0; nudge < 3; nudge++) await page.keyboard.press('Shift+ArrowUp');
  expect(await pointOf(page, next)).not.toEqual(before);
});

test('the review list survives undo, a reload, a saved project and an export', async ({ page, browser, baseURL }) => {
  const { folder, file, meshes } = makeStudy({ specimens: 2, surface: 80, curve: 6, triangles: 6000 });
  const [header, names, atlas, other] = readFileSync(join(folder, 'truth.dta'), 'utf8').trim().split('\n\n');
  // Two swapped landmarks throw the points near them off.
  const lines = other.split('\n').map((line, at) => (at < 12 ? line : '9999 9999 9999'));
  writeFileSync(file, [header, names, atlas, lines.with(0, lines[1]).with(1, lines[0]).join('\n')].join('\n\n'));
  await openFiles(page, [file, writeTemplate(folder), ...meshes]);
  await goTo(page, 'Digitise', 'Patch');
  await button(page, 'Carry to 1 specimen').click();
  const status = (tab) => tab.getByRole('status').filter({ hasText: 'to look at' });
  const doubts = Number(/(\d+) points to look at/.exec(await status(page).innerText())[1]);
  async function expectSettled(tab, count) {
    await goTo(tab, 'Digitise', 'Patch');
    await expect(status(tab)).toContainText(
      `${doubts - count} points to look at. In all, ${98 - count} points are not`,
    );
  }
  await button(page, 'Accept where it is').first().click();
  await expectSettled(page, 1);
  await page.keyboard.press('ControlOrMeta+z');
  await expectSettled(page, 0);

  const openFirst = () => page.getByRole('list', { name: 'Unsure points' }).getByRole('button').first().click();
  await openFirst();
  await expect(page.getByText('Carried from an atlas; not reviewed. Doubt:')).toBeVisible();
  await page.keyboard.press('a');
  await expect(page.getByText('Carried from an atlas; reviewed.')).toBeVisible();
  await expect(landmarkRows(page).getByRole('img', { name: 'reviewed', exact: true })).toHaveCount(1);
  await expectSettled(page, 1);
  await openFirst();
  await expect(page.getByText('Carried from an atlas; not reviewed.')).toBeVisible();
  await page.keyboard.press('Shift+ArrowUp');
  await expect(page.getByText('Placed by hand or read from a file.')).toBeVisible();
  await saved(page);
  await page.reload();
  await expectSettled(page, 2);

  await page.keyboard.press('ControlOrMeta+s');
  const project = await downloaded(page, () => button(page, 'Save project').click());
  await page.keyboard.press('ControlOrMeta+e');
  await expect(page.getByRole('dialog')).toContainText('96 points have not been reviewed.');
  await page.getByRole('checkbox', { name: 'With each point’s origin' }).check();
  const exported = await downloaded(page, () => button(page, 'Export').click());
  for (const files of [[project.path], [exported.path, writeTemplate(folder), ...meshes]]) {
    const tab = await browser.newPage({ baseURL });
    await openFiles(tab, files);
    await expectSettled(tab, 2);
    await tab.close();
  }
});

test('a cancelled patch keeps its work, passes over a bad scan, and resumes to the command line’s numbers', async ({
  page,
}, info) => {
  const { folder, file, meshes } = makeStudy({ specimens: 6, surface: 80, curve: 6, triangles: 6000 });
  const truth = await studyIn(join(folder, 'truth.dta'));
  const holed = (specimen, at) => ({
    ...specimen,
    coordinates: specimen.coordinates.slice().fill(NaN, at ? 36 : Infinity),
  });
  writeDta(file, { ...truth, specimens: truth.specimens.map(holed) });
  const [atlas, fixed, expected] = ['atlas', 'fixed', 'expected'].map((name) => info.outputPath(`${name}.dta`));
  writeDta(atlas, { ...truth, specimens: truth.specimens.slice(0, 1) });
  const specimens = truth.specimens
    .slice(1, 5)
    .map((each) => ({ ...each, coordinates: each.coordinates.slice(0, 36) }));
  writeDta(fixed, { ...truth, template: plainTemplate(12), specimens });
  const template = writeTemplate(folder);
  const flags = [
    '--atlas',
    atlas,
    '--atlas-mesh',
    meshes[0],
    '--meshes',
    join(folder, 'meshes'),
    '--template',
    template,
  ];
  execFileSync(process.execPath, ['dist/node/cli.js', 'patch', fixed, ...flags, '-o', expected], { stdio: 'pipe' });
  writeFileSync(
    meshes[5],
    meshFile('', { positions: Float32Array.of(900, 0, 0, 901, 0, 0, 900, 1, 0), triangles: Uint32Array.of(0, 1, 2) })
      .buffer,
  );

  // Only two specimens reach a worker until the test says so, which makes the moment of Cancel certain.
  await page.addInitScript(() => {
    const { postMessage } = Worker.prototype;
    globalThis.allowed = 2;
    globalThis.loaded = [];
    Worker.prototype.postMessage = function (request, transfer) {
      if (request.job === 'surfaces.load') globalThis.loaded.push(request.input.file.name);
      if (request.job !== 'slide.patch' || globalThis.allowed-- > 0) postMessage.call(this, request, transfer);
    };
  });
  await openFiles(page, [file, template, ...meshes]);
  await goTo(page, 'Digitise', 'Patch');
  await button(page, 'Carry to 5 specimens').click();
  const unpatched = specimenRows(page).filter({ hasText: '12/110' });
  await expect(unpatched).toHaveCount(3);
  // The batch now holds its workers, and a scan must get one all the same.
  await specimenRows(page).nth(4).click();
  await expect.poll(() => page.evaluate(() => globalThis.loaded)).toContain('s0005.ply');
  await button(page, 'Cancel').click();
  await expect(page.getByText('Carried the atlas to 2 specimens. Stopped with 3 specimens to go.')).toBeVisible();
  await expect(unpatched).toHaveCount(3);

  await page.evaluate(() => (globalThis.allowed = Infinity));
  await button(page, 'Resume').click();
  await expect(page.getByText('Carried the atlas to 2 specimens. Passed over 1 specimen.')).toBeVisible();
  await page.keyboard.press('ControlOrMeta+s');
  const { bytes } = await downloaded(page, () => button(page, 'Save project').click());
  const stored = strFromU8(unzipSync(bytes)['specimens.jsonl']).split('\n').slice(1, 5);
  expect(stored.map((line) => JSON.parse(line).coordinates)).toEqual(
    (await studyIn(expected)).specimens.map(({ coordinates }) => [...coordinates]),
  );
  await page.keyboard.press('ControlOrMeta+z');
  await expect(unpatched).toHaveCount(3);
});
