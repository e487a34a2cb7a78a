// The steps that every spec takes. `test` also fails on any uncaught error, console error or request to another origin.
import { test as base, expect } from '@playwright/test';
import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';

export { expect };

export const test = base.extend({
  context: async ({ context, baseURL }, run) => {
    const faults = [];
    context.on('weberror', (fault) => faults.push(fault.error().stack));
    context.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
    context.on('request', (request) => {
      const { protocol, hostname } = new URL(request.url());
      if (protocol.startsWith('http') && hostname !== new URL(baseURL).hostname) faults.push(request.url());
    });
    await run(context);
    expect(faults).toEqual([]);
  },
});

export const button = (page, name) => page.getByRole('button', { name, exact: typeof name === 'string' });
export const view = (page) => page.getByRole('application', { name: 'View' });
export const specimenRows = (page) => page.getByRole('list', { name: 'Specimens' }).getByRole('listitem');

/** Runs in the page. Work may start a render after its cause, or after other work, so several frames in a row must be idle. */
export async function isIdle() {
  for (let frame = 0; frame < 3; frame++) {
    await new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    if (document.querySelector('.task, .surface-status.loading')) return false;
  }
  return true;
}

/** Waits until no task runs, the surface on show is loaded, and the frame is drawn. */
export const settled = (page) =>
  expect.poll(() => page.evaluate(isIdle), { timeout: 120_000, intervals: [50] }).toBe(true);

export const AUTOSAVED = '[data-autosave=saved][data-copying=false]';
export const saved = (page) => expect(page.locator(AUTOSAVED)).toBeAttached();

export async function openSample(page) {
  await page.goto('./');
  await button(page, 'Open a sample').click();
  await expect(specimenRows(page).first()).toBeVisible({ timeout: 120_000 });
  await settled(page);
}

/** Picks files in the empty app: paths, or `{ name, mimeType, buffer }`. */
export async function openFiles(page, files) {
  await page.goto('./');
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, 'Open files').click()]);
  await chooser.setFiles(files);
  await expect(specimenRows(page).first()).toBeVisible({ timeout: 120_000 });
  await settled(page);
}

export const filesIn = (folder) => readdirSync(folder).map((name) => join(folder, name));

/** Writes a synthetic study into the test's own folder: study.dta, table.csv and meshes/. */
export function makeStudy(options) {
  const folder = base.info().outputPath('study');
  const flags = Object.entries(options).flatMap(([name, value]) => [`--${name}`, `${value}`]);
  execFileSync(process.execPath, ['testing/make-study.mjs', folder, ...flags]);
  return { folder, file: join(folder, 'study.dta'), meshes: filesIn(join(folder, 'meshes')) };
}

/** Opens a step, and perhaps one of its workspaces. */
export async function goTo(page, step, workspace) {
  await page.getByRole('tablist', { name: 'Steps' }).getByRole('tab', { name: step }).click();
  if (workspace) await page.getByRole('tablist', { name: 'Workspaces' }).getByRole('tab', { name: workspace }).click();
}

export async function chooseFromMenu(page, menu, item) {
  await page.getByRole('banner').getByRole('button', { name: menu, exact: true }).click();
  await page.getByRole('menuitem', { name: item }).click();
}

/** The file that `action` makes the browser download. */
export async function downloaded(page, action) {
  const [download] = await Promise.all([page.waitForEvent('download', { timeout: 150_000 }), action()]);
  const path = base.info().outputPath('downloads', download.suggestedFilename());
  await download.saveAs(path);
  return { name: download.suggestedFilename(), path, bytes: readFileSync(path) };
}

/** The page position that lies so many pixels right of and below the middle of the view. */
export async function inView(page, [right, down]) {
  const { x, y, width, height } = await view(page).boundingBox();
  return [Math.round(x + width / 2 + right), Math.round(y + height / 2 + down)];
}

export async function clickAt(page, spot, options) {
  await page.mouse.click(...(await inView(page, spot)), options);
}

export async function dragBetween(page, from, to, options) {
  await page.mouse.move(...(await inView(page, from)));
  await page.mouse.down(options);
  await page.mouse.move(...(await inView(page, to)), { steps: 3 });
  await page.mouse.up(options);
}

export async function holding(page, key, action) {
  await page.keyboard.down(key);
  await action();
  await page.keyboard.up(key);
}

/** The scene alone. Tooltips come and go with time, and would make two pictures of one scene differ. */
export const scenePicture = (page) => view(page).screenshot({ style: '.overlay, .tip { display: none }' });
