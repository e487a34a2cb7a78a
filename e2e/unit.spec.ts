import { button, chooseFromMenu, downloaded, expect, goTo, openFiles, openSample, test } from './app.ts';
import { tpsFile } from './digitiser.ts';

const unit = (page) => page.getByLabel('Unit', { exact: true });
const scaleBar = (page) => page.getByRole('img', { name: 'Scale bar' });
const measured = async (page) =>
  (await downloaded(page, () => chooseFromMenu(page, 'File', 'Export measurements'))).bytes.toString();

test('a unit is set, converted, corrected, undone and kept', async ({ page }) => {
  await openFiles(page, [tpsFile(['a'])]);
  await goTo(page, 'Digitise', 'Template');
  await page.getByLabel('Selected', { exact: true }).fill('1,2');
  await page.keyboard.press('Enter');
  await goTo(page, 'Digitise', 'Landmarks');
  await button(page, 'Keep').click();
  await goTo(page, 'Digitise', 'Template');
  await unit(page).selectOption('mm');
  await expect(scaleBar(page)).toHaveText('20 mm');
  await unit(page).selectOption('cm');
  await button(page, 'Convert').click();
  await expect(scaleBar(page)).toHaveText('2 cm');
  await unit(page).selectOption('m');
  await button(page, 'Relabel').click();
  expect(await measured(page)).toMatch(/\(m\)"?\s+a,12\s/);
  await page.keyboard.press('ControlOrMeta+z');
  await expect(unit(page)).toHaveValue('cm');
  await expect(page.locator('[data-autosave=saved]')).toBeAttached();
  await page.reload();
  await expect(scaleBar(page)).toHaveText('2 cm');
  expect(await measured(page)).toMatch(/\(cm\)"?\s+a,12\s/);
});

test('a study on scans can be relabelled, but not converted off them', async ({ page }) => {
  await openSample(page);
  await goTo(page, 'Digitise', 'Template');
  await unit(page).selectOption('cm');
  await expect(button(page, 'Convert')).toBeDisabled();
  await button(page, 'Relabel').click();
  await expect(scaleBar(page)).toContainText('cm');
});
