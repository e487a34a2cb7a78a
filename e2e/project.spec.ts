import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { strFromU8, unzipSync } from 'fflate';
import { serveApp } from '../testing/app-server.mjs';
import {
  button,
  chooseFromMenu,
  clickAt,
  downloaded,
  expect,
  makeStudy,
  openFiles,
  saved,
  settled,
  specimenRows,
  test,
} from './app.ts';

const small = () => makeStudy({ specimens: 3, surface: 0, triangles: 2000 });
const included = (page, row) => specimenRows(page).nth(row).getByRole('checkbox');

async function saveProject(page, { scans = true } = {}) {
  await page.keyboard.press('ControlOrMeta+s');
  if (!scans) await page.getByRole('checkbox', { name: /Include 3 scans/ }).uncheck();
  const file = await downloaded(page, () => button(page, 'Save project').click());
  const members = unzipSync(file.bytes);
  return { ...file, names: Object.keys(members), specimens: strFromU8(members['specimens.jsonl']) };
}

async function choose(page, action, files) {
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), action()]);
  await chooser.setFiles(files);
}

test('a closed tab comes back with its points and scans, and a second tab overwrites nothing', async ({
  page,
  context,
}) => {
  await openFiles(page, small().meshes);
  await page.keyboard.press('p');
  await clickAt(page, [0, 0]);
  await expect(specimenRows(page).first()).toContainText('1/1');
  await saved(page);
  const before = await saveProject(page);
  await page.close();

  const first = await context.newPage();
  await first.goto('./');
  await saved(first);
  expect((await saveProject(first)).bytes).toEqual(before.bytes);

  const second = await context.newPage();
  await second.goto('./');
  await expect(second.getByText('is also open in another tab')).toBeVisible();
  await included(first, 0).uncheck();
  await saved(first);
  await included(second, 1).uncheck();
  await expect(second.getByText('neither overwrites the other')).toBeVisible();
  await saved(second);
  for (const [tab, own, other] of [
    [first, 0, 1],
    [second, 1, 0],
  ]) {
    await tab.reload();
    await expect(included(tab, own)).not.toBeChecked();
    await expect(included(tab, other)).toBeChecked();
  }
});

test('a project file opens in another browser, and its scans are linked in one step', async ({
  page,
  browser,
  baseURL,
}) => {
  const { folder, file, meshes } = small();
  await openFiles(page, [file, ...meshes]);
  const [whole, light] = [await saveProject(page), await saveProject(page, { scans: false })];
  expect([whole.names.length, light.names.length]).toEqual([5, 2]);

  const other = await browser.newPage({ baseURL });
  await openFiles(other, [{ name: 'light.zip', mimeType: 'application/zip', buffer: light.bytes }]);
  await choose(other, () => button(other, 'Link 3 files').click(), folder);
  await expect(other.getByText('Linked 3 files.')).toBeVisible();
  expect((await saveProject(other)).bytes).toEqual(whole.bytes);

  const cut = { name: 'cut.morphoscope', mimeType: 'application/zip', buffer: whole.bytes.subarray(0, 9000) };
  await choose(other, () => chooseFromMenu(other, 'File', 'Open a project'), [cut]);
  await expect(other.getByRole('alert')).toContainText('cut.morphoscope: this zip is damaged or cut short.');
  await expect(specimenRows(other)).toHaveCount(3);
  await other.close();
});

test('a full store says so at once, offers a file, and catches up when there is room', async ({
  page,
  context,
  baseURL,
}) => {
  const devtools = await context.newCDPSession(page);
  const origin = new URL(baseURL).origin;
  await devtools.send('Storage.overrideQuotaForOrigin', { origin, quotaSize: 1 });
  await openFiles(page, [small().file]);
  await expect(page.getByRole('alert')).toContainText('not being autosaved');
  await button(page, 'Save or make room…').click();
  const rescued = await downloaded(page, () => button(page, /Save the landmarks of/).click());
  expect(strFromU8(unzipSync(rescued.bytes)['specimens.jsonl']).trim().split('\n')).toHaveLength(3);
  await devtools.send('Storage.overrideQuotaForOrigin', { origin });
  await saved(page);
});

test('a browser that blocks storage says so, and still opens files', async ({ page }) => {
  await page.addInitScript(() => {
    for (const name of ['indexedDB', 'sessionStorage', 'localStorage'])
      Object.defineProperty(window, name, {
        get() {
          throw new DOMException('denied', 'SecurityError');
        },
      });
  });
  await openFiles(page, [small().file]);
  await expect(page.getByRole('alert')).toContainText('blocks its storage');
  await expect(button(page, /Not saved/)).toBeVisible();
});

test.describe('with the service worker', () => {
  test.use({ serviceWorkers: 'allow' });

  test('named files open once, are resumed on the next start, and work without the server', async ({
    page,
    context,
  }) => {
    const { folder, file } = small();
    const { url, close } = await serveApp([file, join(folder, 'meshes')]);
    try {
      await page.goto(url);
      await included(page, 2).uncheck();
      await saved(page);
      await page.close();
      page = await context.newPage();
      await page.goto(url);
      await expect(page.getByText('Carrying on with your autosaved work')).toBeVisible();
      await page.evaluate(() => navigator.serviceWorker.ready);
    } finally {
      await close();
    }
    await page.reload();
    await expect(included(page, 2)).not.toBeChecked();
    await settled(page);
    const { bytes } = await saveProject(page);
    const scan = Object.entries(unzipSync(bytes)).at(-1);
    expect(Buffer.from(scan[1]).equals(readFileSync(join(folder, 'meshes', scan[0].split('/').at(-1))))).toBe(true);
  });

  test('without the server, a reload stays with the files that were named last', async ({ page }) => {
    const first = await serveApp([small().file]);
    try {
      await page.goto(first.url);
      await saved(page);
      await page.evaluate(() => navigator.serviceWorker.ready);
    } finally {
      await first.close();
    }
    const second = await serveApp(['fixtures/version-1.morphoscope'], { port: new URL(first.url).port });
    try {
      await page.reload();
      await expect(specimenRows(page)).toHaveCount(2);
      await saved(page);
    } finally {
      await second.close();
    }
    await page.reload();
    await saved(page);
    await expect(specimenRows(page)).toHaveCount(2);
  });
});
