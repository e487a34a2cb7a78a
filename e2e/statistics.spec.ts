import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { reference, writeReferenceStudy } from '../testing/reference-study.ts';
import { button, chooseFromMenu, downloaded, expect, goTo, openFiles, specimenRows, test } from './app.ts';

const field = (page, name) => page.getByRole('complementary', { name: 'Inspector' }).getByLabel(name, { exact: true });
const choose = (page, name, label) => field(page, name).selectOption({ label });
const table = (page, name) => page.getByRole('table', { name, exact: true });

async function type(page, name, text) {
  await page
    .getByRole('complementary', { name: 'Inspector' })
    .locator('input:not([type=checkbox])')
    .and(field(page, name))
    .fill(text);
  await page.keyboard.press('Enter');
}

async function add(page, name) {
  await button(page, 'Add an analysis').click();
  await page.getByRole('region', { name: 'Add an analysis' }).getByRole('button', { name }).click();
}

async function openTests(page) {
  const files = writeReferenceStudy(test.info().outputPath('study'));
  await openFiles(page, files);
  await goTo(page, 'Explore', 'Tests');
  return files;
}

const csvOf = async (page, name) =>
  (
    await downloaded(page, () =>
      page
        .getByRole('figure', { name, exact: true })
        .filter({ has: table(page, name) })
        .getByRole('button', { name: /CSV/ })
        .click(),
    )
  ).bytes.toString();

const numbersIn = (text) => (text.match(/(?<![\w.])-?\d+(\.\d+)?(e-?\d+)?/g) ?? []).map(Number);

test('a model follows its formula, the study and undo, names its faults, and becomes a warp', async ({ page }) => {
  await openTests(page);
  await add(page, /^Procrustes ANOVA/);
  await type(page, 'Model', 'age * group');
  const anova = table(page, 'Procrustes ANOVA');
  await expect(anova.getByRole('row', { name: /^age:group/ })).toContainText(
    reference.anova['age * group'].f[2].toPrecision(4),
  );
  await expect(anova.getByRole('columnheader', { name: 'p', exact: true })).toBeInViewport({ ratio: 1 });

  await type(page, 'Model', 'animal + group');
  await expect(page.getByRole('main').getByRole('alert')).toContainText('"group" is collinear with "animal"');
  await chooseFromMenu(page, 'Edit', /^Undo/);
  await expect(anova.getByRole('row', { name: /^Total/ })).toContainText('47');
  await specimenRows(page).first().getByRole('checkbox').click();
  await expect(anova.getByRole('row', { name: /^Total/ })).toContainText('46');

  await choose(page, 'Effect', 'group');
  await choose(page, 'Mean of', 'q');
  await expect(page.getByLabel('Shape on show')).toHaveText('group: q');
  await button(page, 'Record as a warp').click();
  await expect(page.getByRole('tab', { name: 'Record', selected: true })).toBeVisible();
});

test("the report's command lines give the numbers that the app shows", async ({ page }) => {
  const [landmarks] = await openTests(page);
  const shown = [];
  const keep = async (title, name) => {
    await expect(page.getByRole('heading', { name: title, exact: true }).first()).toBeVisible();
    await expect(page.getByRole('main').getByRole('heading', { name: title, exact: true })).toBeVisible();
    shown.push(await csvOf(page, name));
  };
  await add(page, /^Procrustes ANOVA/);
  await choose(page, 'Repeated on', 'animal');
  await expect(page.getByRole('note').first()).toContainText('whole individuals');
  await keep('Procrustes ANOVA: logSize + group + sex', 'Procrustes ANOVA');
  await add(page, /^Allometry/);
  await choose(page, 'Groups', 'sex');
  await keep('Allometry by sex', 'Regression scores');
  await add(page, /^Pairwise/);
  await page.getByText('More', { exact: true }).click();
  await choose(page, 'Average by', 'animal');
  await field(page, 'Correct for size').click();
  await choose(page, 'Split by', 'sex');
  await keep('Pairwise distances: group:sex', 'Distances between group means');
  await add(page, /^Disparity/);
  await keep('Disparity: group', 'Disparity');
  await add(page, /^Repeatability/);
  await keep('Repeatability: animal', 'Procrustes ANOVA');
  await add(page, /^Two-block PLS/);
  await choose(page, 'Second block', 'Another file');
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    button(page, 'Choose landmark files…').click(),
  ]);
  await chooser.setFiles(landmarks);
  await keep('Two-block PLS with study.tps', 'Scores of both blocks');
  await add(page, /^Canonical correlation/);
  await choose(page, 'Second block', 'Other landmarks');
  await type(page, 'First block', '1:4');
  await type(page, 'Landmarks', '5:8');
  await keep('Canonical correlation with other landmarks', 'Scores of both blocks');
  await goTo(page, 'Explore', 'Classify');
  await button(page, 'Add an analysis').click();
  await keep('Linear discriminant: group', 'Held-out predictions');

  await button(page, 'Export report…').click();
  const { bytes } = await downloaded(page, () =>
    page
      .getByRole('dialog')
      .getByRole('button', { name: /^Export/ })
      .click(),
  );
  const { files, script } = await page.evaluate((html) => {
    const report = new DOMParser().parseFromString(html, 'text/html');
    const links = [...report.querySelectorAll('a[download]')];
    return { files: links.map((link) => [link.download, link.href]), script: report.querySelector('pre').textContent };
  }, bytes.toString());
  const folder = test.info().outputPath('rerun');
  mkdirSync(folder);
  for (const [name, href] of files)
    writeFileSync(join(folder, name), decodeURIComponent(href.slice(href.indexOf(',') + 1)));
  const lines = script.split('\n').filter((line) => line.startsWith('morphoscope '));
  const run = (line) =>
    execFileSync('sh', ['-c', `morphoscope() { "$0" "$PROGRAM" "$@"; }; ${line}`, process.execPath], {
      cwd: folder,
      env: { ...process.env, PROGRAM: resolve('dist/node/cli.js') },
      encoding: 'utf8',
      stdio: 'pipe',
    });
  lines.slice(0, -shown.length).forEach(run);
  lines.slice(-shown.length).forEach((line, at) => {
    const [got, want] = [run(`${line} -o out.csv >/dev/null && cat out.csv`), shown[at]].map(numbersIn);
    expect(got, line).toEqual(want.map((value) => expect.closeTo(value, 7)));
  });
});
