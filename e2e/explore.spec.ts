import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import sharp from 'sharp';
import {
  button,
  downloaded,
  expect,
  goTo,
  makeStudy,
  openFiles,
  saved,
  scenePicture,
  settled,
  specimenRows,
  test,
} from './app.ts';
import { decoded, difference } from './movies.ts';

const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const tick = (page, name) => page.getByRole('checkbox', { name, exact: true }).click();
const choose = (page, name, label) => page.getByRole('combobox', { name, exact: true }).selectOption({ label });
const dots = (page, kind) => page.locator(`.plot-paper [aria-description="${kind}"] :is(circle, path)`);
const shown = (page) => page.getByRole('status', { name: 'Shape on show' });
const rowsOf = (text) =>
  `${text}`
    .trim()
    .split('\n')
    .map((line) => line.split(','));
const exported = (page, title, kind) => downloaded(page, () => button(page, `Export ${title} as ${kind}`).click());

async function type(page, name, value) {
  await field(page, name).fill(`${value}`);
  await field(page, name).press('Enter');
}

async function pick(page, name, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, name).click()]);
  await chooser.setFiles(file);
}

async function middleOf(locator): Promise<[number, number]> {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

const textFile = (name, lines) => ({ name, mimeType: 'text/csv', buffer: Buffer.from(lines.join('\n')) });

const MARKUP = '<img src=x onerror=alert(1)>';

/** 24 pentagons in 2D that stretch over six ages, at two sites with numeric codes. */
function growthFiles() {
  const specimens = Array.from({ length: 24 }, (_, at) => ({
    name: `s${at + 1}`,
    age: 1 + (at % 6),
    site: 1 + Math.floor(at / 12),
  }));
  const corners = [0, 1, 2, 3, 4];
  const coordinates = ({ age, site }, at) =>
    corners.flatMap((corner) => [
      (10 + age) * Math.cos(1.257 * corner) + 0.3 * Math.sin(at * at + 5 * corner),
      10 * Math.sin(1.257 * corner) + (corner === 1 ? site : 0) + 0.3 * Math.cos(at * at * corner + at),
    ]);
  return [
    textFile('growth.csv', [
      `specimen,${corners.map((corner) => `x${corner + 1},y${corner + 1}`)}`,
      ...specimens.map((specimen, at) => `${specimen.name},${coordinates(specimen, at)}`),
    ]),
    textFile('table.csv', [
      'specimen,age,site,diet',
      ...specimens.map(
        ({ name, age, site }, at) => `${name},${age},${site},${at === 2 ? '' : at % 2 ? 'seeds' : MARKUP}`,
      ),
    ]),
  ];
}

test('the surface follows the probe, with landmarks left out, and a specimen added again lands on its scores', async ({
  page,
}) => {
  const { file, folder, meshes } = makeStudy({ specimens: 10, surface: 10, curve: 2, triangles: 1500 });
  await openFiles(page, [file, join(folder, 'table.csv'), ...meshes]);
  await goTo(page, 'Align', 'Superimpose');
  await page.getByText('More', { exact: true }).first().click();
  await type(page, 'Leave out', '2,5');
  await goTo(page, 'Explore', 'Morphospace');
  await expect(dots(page, 'specimens')).toHaveCount(10);
  await tick(page, 'Landmarks');
  await expect(page.getByText(/^on the scan of/)).toBeVisible();
  await settled(page);
  const picture = async () =>
    (
      await decoded(page, {
        name: 'view.png',
        bytes: await scenePicture(page),
      })
    ).frames[0];
  const mean = await picture();

  await button(page, 'Scores').click();
  const [, ...scores] = rowsOf((await exported(page, 'Scores', 'CSV')).bytes);
  const [name, first, second] = scores[3];
  const target = await middleOf(dots(page, 'specimens').nth(3));
  await page.mouse.move(...target);
  await expect(page.getByRole('tooltip').filter({ hasText: name })).toBeVisible();
  await page.mouse.move(target[0] + 15, target[1] + 15);
  await page.mouse.down();
  await page.mouse.move(...target, { steps: 2 });
  await page.mouse.up();
  const typed = async (axis) => Number(await field(page, `${axis} score`).inputValue());
  expect(Math.hypot((await typed('PC1')) - first, (await typed('PC2')) - second)).toBeLessThan(0.002);

  await type(page, 'PC1 score', 0.3);
  await expect.poll(async () => difference(mean, await picture())).toBeGreaterThan(1);
  await button(page, 'Back to the mean shape').click();
  await expect.poll(async () => difference(mean, await picture())).toBeLessThan(0.05);

  await page.mouse.click(...target);
  await expect(shown(page)).toHaveText(name);
  await specimenRows(page).nth(6).getByText(scores[6][0], { exact: true }).click();
  await expect(shown(page)).toHaveText(scores[6][0]);

  await pick(page, 'Project from files…', file);
  await expect(dots(page, 'projected')).toHaveCount(10);
  const [, ...projected] = rowsOf((await exported(page, 'Projected scores', 'CSV')).bytes);
  expect(projected.map(([each]) => each)).toEqual(scores.map(([each]) => each));
  projected.forEach((row, at) =>
    row.slice(1).forEach((score, axis) => expect(+score).toBeCloseTo(+scores[at][axis + 1], 8)),
  );

  await button(page, 'Record a warp along PC2').click();
  await expect(page.getByRole('tab', { name: 'Record' })).toHaveAttribute('aria-selected', 'true');
  await settled(page);
  await expect(page.getByRole('alert')).toHaveCount(0);
});

test('the window sorts the specimens, and the sweep is recorded', async ({ page }) => {
  await openFiles(page, growthFiles());
  await goTo(page, 'Explore', 'Through time');
  await type(page, 'Width', 2);
  await type(page, 'Window position, in age', 3);
  const counts = () => Promise.all(['before', 'inside', 'after'].map((phase) => dots(page, phase).count()));
  await expect.poll(counts).toEqual([4, 8, 12]);
  await expect(shown(page)).toHaveText('1 < age ≤ 3: mean of 8 specimens');
  await tick(page, 'Keep the past');
  await button(page, 'To the next time').click();
  await expect.poll(counts).toEqual([0, 8, 8]);

  await choose(page, 'Panels', 'site');
  await tick(page, 'Smoothed surface');
  await expect(page.locator('.plot-paper image')).toHaveCount(2);
  await page.mouse.move(...(await middleOf(dots(page, 'inside').last())));
  await expect(page.getByRole('tooltip').first()).toHaveText(/^s(15|16|21|22) age: [34]/);
  await expect(dots(page, 'under the cursor').first()).toBeVisible();

  await pick(page, 'Outline…', textFile('bad.csv', ['0,0', '1,north']));
  await expect(page.getByText('bad.csv, line 2: expected two numbers')).toBeVisible();
  await page.getByRole('radio', { name: 'Box' }).click();
  const svg = await exported(page, 'Space-time box along age', 'SVG');
  expect(`${svg.bytes}`).toContain('2 &lt; age ≤ 4');

  await page.getByText('More', { exact: true }).click();
  await type(page, 'Duration', 0.5);
  await button(page, 'Play').click();
  await expect(field(page, 'Window position, in age')).toHaveValue('6');
  await button(page, 'Record the sweep').click();
  await page.getByRole('radio', { name: 'PNGs' }).click();
  for (const [name, value] of Object.entries({ Width: 320, Height: 180, 'Frame rate': 6 }))
    await type(page.getByRole('dialog'), name, value);
  const { frames } = await decoded(page, await downloaded(page, () => button(page, 'Record').click()));
  expect(frames).toHaveLength(3);
  const [plot, shape] = [false, true].map((right) =>
    frames.map((frame) => frame.filter((_, at) => (at >> 2) % 64 >= 36 === right)),
  );
  for (const half of [plot, shape]) expect(difference(half[0], half[2])).toBeGreaterThan(0.3);
});

test('a drag of a slider is one step to undo, and a new time gets its own width', async ({ page }) => {
  await openFiles(page, growthFiles());
  await goTo(page, 'Explore', 'Through time');
  await type(page, 'Width', 2);
  const reach = page.getByRole('slider', { name: 'Reach' });
  await reach.scrollIntoViewIfNeeded();
  const [x, y] = await middleOf(reach);
  await page.mouse.move(x, y);
  await page.mouse.down();
  await page.mouse.move(x + 100, y, { steps: 6 });
  await page.mouse.up();
  await expect(reach).toHaveAttribute('aria-valuetext', '40%');
  await page.keyboard.press('Control+z');
  await expect(reach).toHaveAttribute('aria-valuetext', '10%');
  await expect(field(page, 'Width')).toHaveValue('2');

  await choose(page, 'Time', 'logSize');
  await expect(field(page, 'Width')).not.toHaveValue('2');
});

test('Through time and Compare say that saved clusters are out of date', async ({ page }) => {
  await openFiles(page, growthFiles());
  await goTo(page, 'Explore', 'Morphospace');
  await tick(page, 'Density clusters');
  await button(page, 'Save as an attribute').click();
  await goTo(page, 'Explore', 'Through time');
  await choose(page, 'Panels', 'cluster');
  const warning = page.getByText('"cluster" is out of date');
  await expect(warning).toHaveCount(0);
  await goTo(page, 'Align', 'Superimpose');
  await page.getByText('More', { exact: true }).first().click();
  await type(page, 'Leave out', '2');
  await goTo(page, 'Explore', 'Through time');
  await expect(warning).toBeVisible();
  await goTo(page, 'Align', 'Compare');
  await expect(warning).toHaveCount(0);
  const means = page.getByRole('combobox', { name: 'Shape', exact: true }).getByText(/^Mean of cluster/);
  await choose(page, 'Shape', await means.first().textContent());
  await expect(warning).toBeVisible();
});

test('the sweep’s picture outlasts a reload, and is in its movie and in the reports of the app and the command line', async ({
  page,
}, info) => {
  await openFiles(page, growthFiles());
  await goTo(page, 'Explore', 'Through time');
  const buffer = await sharp({ create: { width: 8, height: 8, channels: 3, background: '#f0f' } })
    .png()
    .toBuffer();
  await pick(page, 'Image…', { name: 'map.png', mimeType: 'image/png', buffer });
  const picture = page.locator('.plot-paper image');
  await expect(picture).toHaveAttribute('href', /^data:image\/jpeg/);
  const url = await picture.getAttribute('href');
  await saved(page);
  await page.reload();
  await settled(page);
  await goTo(page, 'Explore', 'Through time');
  await expect(picture).toHaveAttribute('href', url);

  await page.keyboard.press('ControlOrMeta+s');
  const project = await downloaded(page, () => button(page, 'Save project').click());
  const written = info.outputPath('report.html');
  execFileSync(process.execPath, ['dist/node/cli.js', 'report', project.path, '-o', written], { stdio: 'pipe' });
  expect(readFileSync(written, 'utf8')).toContain(url);
  await button(page, 'Export report…').click();
  expect(`${(await downloaded(page, () => button(page, 'Export').click())).bytes}`).toContain(url);

  await page.getByText('More', { exact: true }).click();
  await type(page, 'Duration', 0.5);
  await button(page, 'Record the sweep').click();
  await page.getByRole('radio', { name: 'PNGs' }).click();
  for (const [name, value] of Object.entries({ Width: 320, Height: 180, 'Frame rate': 6 }))
    await type(page.getByRole('dialog'), name, value);
  const [frame] = (await decoded(page, await downloaded(page, () => button(page, 'Record').click()))).frames;
  expect(frame.some((red, at) => at % 4 === 0 && red > 240 && frame[at + 1] < 20 && frame[at + 2] > 240)).toBe(true);
});

test("the report stands alone, and its command lines give its tables' numbers", async ({ page, context }) => {
  await openFiles(page, growthFiles());
  await goTo(page, 'Explore', 'Morphospace');
  await expect(page.getByText('"diet" is empty for 1 specimen: "s3"')).toBeVisible();
  const png = await decoded(page, await exported(page, 'Principal components', 'PNG'));
  expect(new Set(png.frames[0]).size).toBeGreaterThan(20);

  await tick(page, 'Density clusters');
  await button(page, 'Save as an attribute').click();
  await choose(page, 'Method', 'Canonical variates');
  await choose(page, 'Groups', 'site');
  await page.getByText('More', { exact: true }).click();
  await tick(page, 'Correct for size');
  await expect(page.getByRole('figure', { name: 'Canonical variates, cross-validated' })).toBeVisible();
  await button(page, 'Export report…').click();
  await tick(page, 'Include Through time');
  const { path } = await downloaded(page, () => button(page, 'Export').click());

  const report = await context.newPage();
  await report.goto(pathToFileURL(path).href);
  await expect(report.locator('#methods')).toContainText('24 specimens, each with 5 landmarks in 2D');
  await expect(report.locator('svg').first()).toContainText(MARKUP);
  await expect(report.locator('script, [onerror], [src]:not([src^="data:"]), [href]:not([href^="data:"])')).toHaveCount(
    0,
  );
  const files = await report
    .locator('a[download]')
    .evaluateAll((links) =>
      links.map((link) => [
        link.getAttribute('download'),
        decodeURIComponent(link.getAttribute('href').replace(/^.*?,/, '')),
      ]),
    );
  const folder = dirname(path);
  for (const [name, text] of files) writeFileSync(join(folder, name), text);
  expect(rowsOf(readFileSync(join(folder, 'attributes.csv')))[0]).toContain('cluster');
  const script = `morphoscope() { "$NODE" "$PROGRAM" "$@"; }\n${await report.locator('#commands').textContent()}`;
  execFileSync('sh', ['-ec', script], {
    cwd: folder,
    env: { ...process.env, NODE: process.execPath, PROGRAM: resolve('dist/node/cli.js') },
  });

  const mean = rowsOf(files.find(([name]) => name.startsWith('Mean shape'))[1]).slice(1);
  expect(rowsOf(readFileSync(join(folder, 'window-means.csv')))[1].slice(1)).toEqual(
    mean.flatMap((row) => row.slice(1)),
  );
  const [plain, canonical] = files.filter(([name]) => name === 'Scores.csv').map(([, text]) => rowsOf(text));
  for (const [table, name] of [
    [plain, 'pca-scores.csv'],
    [canonical, 'canonical-scores.csv'],
  ] as const) {
    const again = rowsOf(readFileSync(join(folder, name)));
    expect(again).toHaveLength(25);
    table
      .slice(1)
      .forEach((row, at) =>
        row.slice(1).forEach((score, axis) => expect(+again[at + 1][axis + 1]).toBeCloseTo(+score, 9)),
      );
  }
});
