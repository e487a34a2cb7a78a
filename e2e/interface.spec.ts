import { writeReferenceStudy } from '../testing/reference-study.ts';
import { button, chooseFromMenu, expect, goTo, makeStudy, openFiles, openSample, test } from './app.ts';
import { tpsFile } from './digitiser.ts';

const STUDY = { specimens: 8, surface: 0, curve: 0, triangles: 500 };
const BROKEN = { name: 'broken.ply', mimeType: '', buffer: Buffer.from('ply\nformat ascii 1.0\nelement vertex 3\n') };

/** The controls that would take a click, were a notice not in the way. */
const coveredControls = (page) =>
  page.evaluate(() =>
    [...document.querySelectorAll('button, input, select, summary, .viewport')]
      .filter((control) => {
        const { x, y, width, height } = control.getBoundingClientRect();
        const stack = document.elementsFromPoint(x + width / 2, y + height / 2);
        return !control.closest('.notices') && stack.includes(control) && stack[0].closest('.notices');
      })
      .map((control) => control.outerHTML),
  );

async function pick(page, action, file) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
  await chooser.setFiles([file]);
}

test('notices take room of their own in every step, and the view keeps its size', async ({ page }) => {
  await page.setViewportSize({ width: 800, height: 600 });
  await page.goto('./');
  await pick(page, () => button(page, 'Open files').click(), BROKEN);
  await expect(page.getByRole('alert')).toBeInViewport({ ratio: 1 });
  expect(await coveredControls(page)).toEqual([]);

  await openFiles(page, [makeStudy(STUDY).file]);
  const before = await page.locator('.view').boundingBox();
  await pick(page, () => chooseFromMenu(page, 'File', /^Open files/), BROKEN);
  const alert = page.getByRole('alert').filter({ hasText: 'broken.ply' });
  await expect(alert).toBeInViewport({ ratio: 1 });
  expect(await page.locator('.view').boundingBox()).toEqual(before);
  for (const step of ['Digitise', 'Align', 'Explore', 'Record']) {
    await goTo(page, step);
    expect(await coveredControls(page)).toEqual([]);
    expect((await alert.boundingBox()).x).toBeGreaterThan(before.x + before.width);
  }
});

test('an error shows in the dialog that caused it, and goes when the entry is mended', async ({ page }) => {
  await openFiles(page, [makeStudy(STUDY).file]);
  const other = await page.locator('.specimen .name').nth(1).textContent();
  await button(page, 'Specimen actions').click();
  await page.getByRole('menuitem', { name: /^Rename/ }).click();
  const dialog = page.getByRole('dialog');
  await dialog.getByRole('textbox').fill(other);
  await page.keyboard.press('Enter');
  await expect(dialog.getByRole('alert')).toContainText(other);
  expect(await coveredControls(page)).toEqual([]);
  await dialog.getByRole('textbox').fill('mended');
  await page.keyboard.press('Enter');
  await expect(dialog).toBeHidden();
  await expect(page.getByRole('alert')).toHaveCount(0);
});

for (const [width, height] of [
  [1024, 640],
  [800, 600],
])
  test(`a window of ${width} by ${height} shows the p column of a test`, async ({ page }) => {
    await page.setViewportSize({ width, height });
    await openFiles(page, writeReferenceStudy(test.info().outputPath('study')));
    await goTo(page, 'Explore', 'Tests');
    await page.getByRole('button', { name: /^Procrustes ANOVA/ }).click();
    await page.getByLabel('Model', { exact: true }).fill('logSize * age * group');
    await page.keyboard.press('Enter');
    const table = page.getByRole('table', { name: 'Procrustes ANOVA', exact: true });
    await expect(table).toContainText('logSize:age:group');
    for (const name of ['Term', 'p'])
      await expect(table.getByRole('columnheader', { name, exact: true })).toBeInViewport({ ratio: 0.95 });
  });

test('a name that is cut can be read whole, by keyboard too', async ({ page }) => {
  const long = 'Microcebus_griseorufus_AMNH-M-174383_left_mandible';
  await page.setViewportSize({ width: 800, height: 600 });
  await openFiles(page, [tpsFile(['a', long])]);
  const whole = page.locator('.whole-name');
  await expect(whole).toHaveCount(0);
  await page.getByLabel(`Include ${long}`).focus();
  await page.keyboard.press('Tab');
  await expect(page.getByRole('tooltip')).toContainText(long);
  await page.keyboard.press('j');
  await expect(whole).toHaveText(long);
  await expect(whole).toBeInViewport({ ratio: 1 });
});

test("the top bar shows the project's name in a small window", async ({ page }) => {
  await page.setViewportSize({ width: 800, height: 600 });
  await openFiles(page, [{ ...tpsFile(['a', 'b']), name: 'Salamanders.tps' }]);
  const name = page.locator('.project-status .clipped');
  await expect(name).toHaveText('Salamanders');
  expect(await name.evaluate((text) => text.scrollWidth - text.clientWidth)).toBe(0);
  await expect(button(page, 'Export')).toBeInViewport({ ratio: 1 });
});

test('a narrow window leaves room for the plot, the shape and the timeline', async ({ page }) => {
  await page.setViewportSize({ width: 800, height: 600 });
  await openSample(page);
  const boxOf = (selector) => page.locator(selector).first().boundingBox();
  await goTo(page, 'Explore', 'Morphospace');
  await expect(page.locator('.explore-caption')).toContainText('Mean shape');
  expect((await boxOf('.explore-caption')).height).toBeLessThan(60);
  expect((await boxOf('.plot-area')).height).toBeGreaterThan(150);
  await goTo(page, 'Record');
  expect((await boxOf('.timeline-track')).width).toBeGreaterThan(200);
  await expect(button(page, 'Record MP4')).toBeInViewport({ ratio: 1 });
});
