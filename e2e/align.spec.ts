import { unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import {
  AUTOSAVED,
  button,
  downloaded,
  expect,
  goTo,
  makeStudy,
  openFiles,
  scenePicture,
  settled,
  test,
} from './app.ts';
import { studyIn, writeDta } from './landmark-files.ts';

const PAIRS = '5-9,6-10,7-11,8-12';

const morphoscope = (...args) =>
  JSON.parse(execFileSync(process.execPath, ['dist/node/cli.js', ...args, '--json'], { stdio: 'pipe' }).toString());

const inspector = (page) => page.getByRole('complementary', { name: 'Inspector' });
const rowsOf = ({ bytes }) =>
  `${bytes}`
    .trim()
    .split('\n')
    .map((line) => line.split(','));

async function type(page, label, text) {
  await page.getByLabel(label, { exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

function saved(page, menu, item) {
  return downloaded(page, async () => {
    await button(page, menu).click();
    await page.getByRole('menuitem', { name: item }).click();
  });
}

/** Rewrites a landmark file with `spoil` applied to its specimens' coordinates. */
async function spoilFile(path, spoil) {
  const study = await studyIn(path);
  spoil(study.specimens.map(({ coordinates }) => coordinates));
  writeDta(path, study);
}

function largestDifference(first, second) {
  const [a, b] = [first, second].map(({ specimens }) => specimens.flatMap(({ coordinates }) => [...coordinates]));
  expect(a.length).toBe(b.length);
  return Math.max(...a.map((value, at) => Math.abs(value - b[at])));
}

test('a landmark that no specimen has is named, and so is a vertex without a position', async ({ page }) => {
  const { file, meshes } = makeStudy({ specimens: 3, surface: 10, triangles: 1000 });
  await spoilFile(file, (all) => all.forEach((coordinates) => coordinates.fill(NaN, 9, 12)));
  const scan = readFileSync(meshes[0]);
  scan.writeFloatLE(NaN, scan.indexOf('end_header\n') + 'end_header\n'.length);
  writeFileSync(meshes[0], scan);
  await openFiles(page, [file, ...meshes]);
  await expect(page.getByText(/s0001\.ply: left out 1 vertex/)).toBeVisible();
  await goTo(page, 'Align', 'Superimpose');
  await button(page, 'Fill in estimates').click();
  await expect(page.getByText(/landmark 4 is missing in every specimen/i)).toBeVisible();
  await button(page, 'Align').click();
  await expect(page.getByRole('dialog')).toContainText('Landmark 4 is missing in every specimen');
  await expect(button(page, 'Estimate')).toBeDisabled();
  await button(page, 'Drop 1 landmark').click();
  await expect(inspector(page)).toContainText('Left out landmark 4');
});

test('aligning asks about holes, gives the numbers of the command line, and goes out of date', async ({
  page,
}, info) => {
  const { file, meshes } = makeStudy({ specimens: 5, surface: 10, triangles: 1000 });
  await spoilFile(file, (all) => all[1].fill(NaN, 9, 12));
  await openFiles(page, [file, ...meshes]);
  await goTo(page, 'Align', 'Superimpose');
  await page.keyboard.press('a');
  await expect(page.getByRole('dialog')).toContainText('landmark 4');
  await page.keyboard.press('Escape');
  await expect(page.getByText('Not aligned yet')).toBeVisible();
  await button(page, 'Align').click();
  await button(page, 'Estimate').click();
  await expect(inspector(page)).toContainText('Estimated 1 landmark in "s0002"');

  await inspector(page).getByText('More', { exact: true }).click();
  await type(page, 'Align on', '1:12');
  await page.getByLabel('Project onto the tangent space').check();
  await page.getByLabel('Orientation').selectOption('landmarks');
  await type(page, 'Orient by', '1,5,9');
  await settled(page);
  const expected = info.outputPath('expected.dta');
  const flags = ['--missing', 'estimate', '--use', '1:12', '--tangent', '--orient', '1,5,9'];
  const report = morphoscope('align', file, '-o', expected, ...flags);
  const aligned = await saved(page, 'Save results', 'Aligned landmarks (DTA)');
  expect(largestDifference(await studyIn(aligned.path), await studyIn(expected))).toBeLessThan(1e-12);
  const sizes = rowsOf(await saved(page, 'Save results', 'Centroid sizes'));
  expect(Number(sizes[2][1])).toBeCloseTo(report.centroidSize[1], 9);
  const zip = await saved(page, 'Save results', 'Aligned meshes');
  expect(Object.keys(unzipSync(zip.bytes))).toEqual(report.names.map((name) => `${name}.ply`));

  await button(page, 'Fill in estimates').click();
  await expect(inspector(page)).toContainText('The study holds 1 estimated landmark');
  await expect(inspector(page)).toContainText('Out of date');
  await button(page, 'Remove estimates').click();
  await expect(inspector(page)).toContainText('1 landmark missing in 1 specimen');
});

test('pairs give each specimen an asymmetry score', async ({ page }, info) => {
  const { file } = makeStudy({ specimens: 4, surface: 0, triangles: 200 });
  await openFiles(page, [file]);
  await goTo(page, 'Align', 'Superimpose');
  await inspector(page).getByText('More', { exact: true }).click();
  await type(page, 'Leave out', '13:24');
  await type(page, 'Left-right pairs', PAIRS);
  await page.getByLabel('Symmetry').selectOption('symmetric');
  await button(page, 'Align').click();
  const flags = ['--leave-out', '13:24', '--pairs', PAIRS, '--symmetric'];
  const { asymmetry } = morphoscope('align', file, '-o', info.outputPath('out.dta'), ...flags);
  await expect(page.getByRole('list', { name: 'Asymmetry' }).getByRole('listitem').first()).toContainText(
    Math.max(...asymmetry).toFixed(4),
  );
});

test('mistakes are named, repaired with their scans, undone, and opened in Digitise', async ({ page }) => {
  const { file, meshes } = makeStudy({ specimens: 8, surface: 10, triangles: 1000 });
  await spoilFile(file, (all) => {
    all[2].set([...all[2].slice(3, 6), ...all[2].slice(0, 3)]);
    all[4].forEach((value, at) => (all[4][at] = 10 * value));
  });
  await openFiles(page, [file, ...meshes]);
  await goTo(page, 'Align', 'Check');
  const [swapped, enlarged] = ['s0003', 's0005'].map((name) => page.getByRole('article', { name }));
  await expect(swapped).toContainText('Landmarks 1 and 2 are swapped.');
  await expect(page.getByRole('list', { name: 'Distance to the mean' }).getByRole('listitem').first()).toContainText(
    's0003',
  );
  await button(enlarged, 'Divide by 10').click();
  await expect(enlarged).toHaveCount(0);
  await button(swapped, 'Swap back').click();
  await expect(inspector(page)).toContainText('None found in 8 specimens');

  await page.keyboard.press('ControlOrMeta+z');
  await button(swapped, 'Accept').click();
  await button(page, 'Reopen 1 accepted finding').click();
  await button(swapped, 'Go to').click();
  await expect(page.getByRole('tab', { name: 'Digitise' })).toHaveAttribute('aria-selected', 'true');
});

test('one shape is fitted to another, and the difference is drawn', async ({ page }, info) => {
  const { file, meshes } = makeStudy({ specimens: 3, surface: 10, triangles: 1000 });
  await openFiles(page, [file, ...meshes]);
  await goTo(page, 'Align', 'Compare');
  await page.getByLabel('Reference', { exact: true }).selectOption({ label: 's0003' });
  await page.getByLabel('Scale', { exact: true }).uncheck();
  const target = info.outputPath('target.dta');
  const study = await studyIn(file);
  writeDta(target, { ...study, specimens: [study.specimens[2]] });
  const { matrices } = morphoscope('fit', file, '--to', target, '--no-scale', '-o', info.outputPath('out.dta'));
  const matrix = rowsOf(await saved(page, 'Save the fit', 'matrix')).flat();
  matrix.forEach((entry, at) => expect(Number(entry)).toBeCloseTo(matrices[0].flat()[at], 10));
  expect((await saved(page, 'Save the fit', 'Its mesh')).name).toBe('s0001 fitted.ply');

  const pictures = new Set();
  for (const change of [
    () => page.getByLabel('Displacement arrows').uncheck(),
    () => page.getByLabel('Displacement arrows').check(),
    () => page.getByLabel('Deformation grid').check(),
    () => page.getByLabel('Slice').press('End'),
    () => page.getByLabel('Heat map', { exact: true }).selectOption('outward'),
  ]) {
    await change();
    await settled(page);
    pictures.add((await scenePicture(page)).toString('base64'));
  }
  expect(pictures.size).toBe(5);
  await type(page, 'Scale up to', '2');
  await expect(page.getByRole('figure', { name: 'Heat map legend' })).toContainText('≥ 2');
});

test('two structures are joined at the angle of the slider, outlast a reload, and can become the study', async ({
  page,
}, info) => {
  const { file, meshes } = makeStudy({ specimens: 2, surface: 0, triangles: 1000 });
  await openFiles(page, [file, ...meshes]);
  await goTo(page, 'Align', 'Join');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Open the second structure').click(),
  ]);
  await chooser.setFiles([file, ...meshes]);
  await type(page, 'On the first', '1,5,9');
  await type(page, 'On the second', '2,6,11');
  await type(page, 'Angle in degrees', '34');
  await page.getByRole('slider', { name: 'Angle' }).press('ArrowRight');
  await expect(page.locator(AUTOSAVED)).toBeAttached();
  await page.reload();
  await settled(page);
  await goTo(page, 'Align', 'Join');
  await expect(page.getByLabel('On the second', { exact: true })).toHaveValue('2,6,11');
  await expect(button(page, /^Link/)).toHaveCount(0);
  const expected = info.outputPath('expected.dta');
  morphoscope('articulate', file, file, '--first', '1,5,9', '--second', '2,6,11', '--angle', '35', '-o', expected);
  const joined = await saved(page, 'Save the joined set', 'DTA');
  expect(largestDifference(await studyIn(joined.path), await studyIn(expected))).toBeLessThan(1e-9);

  await button(page, 'Use as the study').click();
  await expect(inspector(page)).toContainText('The structures are joined');
  await expect(inspector(page)).toContainText('96 landmarks');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(button(page, 'Use as the study')).toBeVisible();
});
