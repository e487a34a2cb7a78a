import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTemplate } from '../testing/scheme-template.mjs';
import { button, chooseFromMenu, downloaded, expect, goTo, makeStudy, openFiles, settled, test } from './app.ts';

const STUDY = { specimens: 4, surface: 80, curve: 6, triangles: 6000 };

const numbersIn = (dta) =>
  (dta.match(/^[-\d.e]+\s+[-\d.e]+\s+[-\d.e]+\s*$/gm) ?? []).join(' ').trim().split(/\s+/).map(Number);

async function exported(page, set) {
  await chooseFromMenu(page, 'File', /^Export…|^Export landmarks/);
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('radio', { name: set }).click();
  const { bytes } = await downloaded(page, () => dialog.getByRole('button', { name: /^Export/ }).click());
  await expect(dialog).toBeHidden();
  return numbersIn(bytes.toString());
}

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

test('a study slides on its meshes, is cancelled, and slides again to the numbers of the command line', async ({
  page,
}) => {
  const { folder, file, meshes } = makeStudy(STUDY);
  const template = writeTemplate(folder);
  await openFiles(page, [file, template, ...meshes]);
  await goTo(page, 'Align', 'Slide');

  await page.getByText('More', { exact: true }).click();
  await type(page, 'Most rounds', '1000000');
  await type(page, 'Tolerance', '0');
  await page.getByLabel('Stop when the change grows').click();
  await button(page, 'Slide').click();
  await expect(page.locator('.task')).toContainText(/Sliding, round ([2-9]|\d\d)/);
  await expect(page.getByRole('img', { name: 'Bending energy' })).toBeVisible();
  await button(page, 'Cancel').click();
  await expect(button(page, 'Slide')).toBeVisible();
  await expect(page.getByRole('img', { name: 'Bending energy' })).toBeHidden();
  await expect
    .poll(() => page.workers().length)
    .toBeLessThanOrEqual(await page.evaluate(() => Math.max(2, navigator.hardwareConcurrency)));

  await type(page, 'Most rounds', '2');
  await button(page, 'Slide').click();
  await expect(page.getByText('Stopped at the limit of 2 rounds')).toBeVisible();
  await expect(page.getByLabel('Use the slid points in analyses')).toBeChecked();
  await expect(button(page, 'After')).toHaveAttribute('aria-pressed', 'true');
  await page.keyboard.press('b');
  await expect(button(page, 'Before')).toHaveAttribute('aria-pressed', 'true');

  const output = join(folder, 'slid.dta');
  const flags = ['--template', template, '--meshes', join(folder, 'meshes'), '--iterations', '2', '--tolerance', '0'];
  execFileSync(process.execPath, ['dist/node/cli.js', 'slide', file, ...flags, '-o', output], { stdio: 'ignore' });
  const expected = numbersIn(readFileSync(output, 'utf8'));
  expect(expected).toHaveLength(4 * 110 * 3);
  expect(await exported(page, 'Slid')).toEqual(expected.map((value) => expect.closeTo(value, 8)));
  expect(await exported(page, 'Digitised')).toEqual(numbersIn(readFileSync(file, 'utf8')));

  await type(page, 'Most rounds', '1');
  await expect(page.getByText(/Out of date/)).toBeVisible();
  expect(await exported(page, 'Aligned')).toHaveLength(expected.length);
  await expect(page.getByText('Stopped at the limit of 1 round,')).toBeVisible();
});

test('an atlas is carried to the specimens that have only their fixed landmarks, as one undoable step', async ({
  page,
}) => {
  const { folder, file, meshes } = makeStudy(STUDY);
  const truth = readFileSync(join(folder, 'truth.dta'), 'utf8');
  const emptied = (block) =>
    block
      .trim()
      .split('\n')
      .map((line, at) => (at < 12 ? line : '9999 9999 9999'))
      .join('\n');
  writeFileSync(
    file,
    truth
      .split('\n\n')
      .map((block, at) => (at < 3 ? block : emptied(block)))
      .join('\n\n'),
  );
  await openFiles(page, [file, writeTemplate(folder), ...meshes]);
  await goTo(page, 'Digitise', 'Patch');
  await button(page, 'Carry to 3 specimens').click();
  await expect(page.getByText('Carried the atlas to 3 specimens')).toBeVisible();
  await settled(page);
  const [got, wanted] = [await exported(page, 'Digitised'), numbersIn(truth)];
  expect(got).toHaveLength(wanted.length);
  // The specimens are some 80 units long.
  expect(Math.max(...got.map((value, at) => Math.abs(value - wanted[at])))).toBeLessThan(2.5);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(button(page, 'Carry to 3 specimens')).toBeEnabled();
});
