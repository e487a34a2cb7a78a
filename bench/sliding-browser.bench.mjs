// The same sliding in the app and on the command line, and the page's longest stall meanwhile. Flags: --typical, --dense.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { serveApp } from '../testing/app-server.mjs';
import { launchBrowser, pageOptions } from '../testing/browser.mjs';
import { writeTemplate } from '../testing/scheme-template.mjs';
import { hasFlag, makeStudy, morphoscope, seconds } from './harness.mjs';
import { threeRounds, WORKLOADS } from './sliding-workloads.mjs';

async function type(page, label, value) {
  await page.getByLabel(label, { exact: true }).fill(value);
  await page.keyboard.press('Enter');
}

async function prepare(page, { folder, file, meshes }) {
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open files' }).click(),
  ]);
  await chooser.setFiles([file, writeTemplate(folder), ...readdirSync(meshes).map((name) => join(meshes, name))]);
  await page.getByRole('tab', { name: 'Align' }).click();
  await page.getByRole('tab', { name: 'Slide' }).click();
  await page.getByText('More', { exact: true }).click();
  await type(page, 'Most rounds', '3');
  await type(page, 'Tolerance', '0');
  await page.getByLabel('Stop when the change grows').click();
  await page.locator('.task, .surface-status.loading').first().waitFor({ state: 'detached' });
}

/** Runs in the page: from the click to the result, and the longest task on its thread. */
async function slideInPage() {
  await new Promise((done) => setTimeout(done, 1500));
  const named = (text) =>
    [...document.querySelectorAll('button:not([role=tab])')].find((each) => each.textContent === text);
  let stall = 0;
  const observer = new PerformanceObserver(
    (list) => (stall = Math.max(stall, ...list.getEntries().map(({ duration }) => duration))),
  );
  observer.observe({ type: 'longtask' });
  if (named('Slide').disabled) throw new Error('there is nothing to slide');
  const start = performance.now();
  named('Slide').click();
  do await new Promise((done) => setTimeout(done, 20));
  while (named('Stop sliding'));
  observer.disconnect();
  if (!document.body.textContent.includes('limit of 3 rounds')) throw new Error('the sliding failed');
  return { time: (performance.now() - start) / 1000, stall };
}

const [app, browser] = [await serveApp(), await launchBrowser()];
try {
  const chosen = Object.keys(WORKLOADS).filter(hasFlag);
  for (const name of chosen.length > 0 ? chosen : Object.keys(WORKLOADS)) {
    const study = makeStudy(WORKLOADS[name].options);
    // First, because a browser that has just closed a large study is still busy, and would slow the command.
    const node = await seconds(() => morphoscope(...threeRounds(study)), 2);
    // Without a GPU, each frame of the moving points would be drawn by the same cores that slide them.
    const page = await browser.newPage({
      ...pageOptions,
      reducedMotion: 'reduce',
      viewport: { width: 1000, height: 800 },
    });
    page.setDefaultTimeout(120_000);
    await page.goto(app.url);
    await prepare(page, study);
    const runs = [await page.evaluate(slideInPage)];
    // A sliding that is current is not done again. This tolerance outdates it, and is never reached.
    await type(page, 'Tolerance', '1e-30');
    runs.push(await page.evaluate(slideInPage));
    await page.context().close();
    await new Promise((done) => setTimeout(done, 5000));
    const { time, stall } = runs.reduce((best, run) => (run.time < best.time ? run : best));
    console.log(
      `Slide, ${name}: browser ${time.toFixed(2)} s, Node ${node.toFixed(2)} s (${(time / node).toFixed(2)}× as long; target 1.5×), ` +
        `longest stall ${stall > 0 ? Math.round(stall) : 'under 50'} ms`,
    );
  }
} finally {
  await browser.close();
  await app.close();
}
