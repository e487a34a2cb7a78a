// The digitiser in a real browser: opening a large scan, dragging on it, and stepping through a large study.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';
import { serveApp } from '../testing/app-server.mjs';
import { launchBrowser, pageOptions } from '../testing/browser.mjs';
import { installProbes } from '../testing/page-probes.mjs';
import { makeStudy, report } from './harness.mjs';

const server = await serveApp();
const browser = await launchBrowser();
const meshesOf = ({ meshes }) => readdirSync(meshes).map((name) => join(meshes, name));
const megabytes = (bytes) => `${Math.round(bytes / 1e6)} MB`;
const drawn = (page) => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));

/** Opens the files in a fresh app. Gives the page, and the seconds until the list is there and until a pick can be made. */
async function open(files) {
  const page = await browser.newPage(pageOptions);
  page.setDefaultTimeout(300_000);
  await page.addInitScript(installProbes, { skipLargeDraws: true });
  await page.goto(server.url);
  await page.evaluate(() => {
    const marks = (window.marks = { tasks: [] });
    new PerformanceObserver((list) => marks.tasks.push(...list.getEntries().map((task) => task.toJSON()))).observe({
      type: 'longtask',
    });
    addEventListener('change', () => (marks.picked ??= performance.now()), true);
    new MutationObserver(() => {
      if (!document.querySelector('.specimens')) return;
      marks.listed ??= performance.now();
      if (!document.querySelector('.surface-status')) marks.ready ??= performance.now();
    }).observe(document.body, { childList: true, subtree: true });
  });
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open files' }).click(),
  ]);
  await chooser.setFiles(files);
  await page.waitForFunction(() => window.marks.ready, undefined, { polling: 250 });
  await page.locator('[data-autosave=saved]').waitFor();
  await drawn(page);
  const { picked, listed, ready, tasks, uploads } = await page.evaluate(() => ({ ...window.marks, ...window.probes }));
  const lessUploads = ({ startTime, duration }) =>
    uploads.reduce(
      (rest, each) => rest - (each.start >= startTime && each.start < startTime + duration ? each.duration : 0),
      duration,
    );
  const longest = Math.max(0, ...tasks.filter(({ startTime }) => startTime >= picked).map(lessUploads));
  return { page, listed: (listed - picked) / 1000, ready: (ready - picked) / 1000, longest };
}

async function threeSeconds(file) {
  const entry = fileURLToPath(new URL('three-loader.mjs', import.meta.url));
  const lib = { entry, name: 'baseline', formats: ['iife'] };
  const [{ output }] = await build({
    configFile: false,
    publicDir: false,
    logLevel: 'error',
    build: { lib, write: false },
  });
  const page = await browser.newPage(pageOptions);
  await page.setContent('<input type="file">');
  await page.addScriptTag({ content: output[0].code });
  await page.locator('input').setInputFiles(file);
  const seconds = await page.locator('input').evaluate(({ files }) => window.baseline.secondsToPick(files[0]));
  await page.context().close();
  return seconds;
}

async function opening(file) {
  const runs = [];
  for (let run = 0; run < 3; run++) {
    const { page, ready, longest } = await open([file]);
    await page.context().close();
    runs.push({ ready, longest, three: await threeSeconds(file) });
  }
  const best = (name) => Math.min(...runs.map((run) => run[name]));
  report('2 million triangles, ready to pick', best('ready'), { 'PLYLoader + MeshBVH': best('three') }, 1);
  const tasks = runs.map(({ longest }) => (longest > 50 ? `${Math.round(longest)} ms` : 'under 50 ms'));
  console.log(`  longest main-thread task of each run, less GPU uploads: ${tasks.join(', ')}  target 100 ms`);
}

async function dragging(study) {
  const { page } = await open([study.file, ...meshesOf(study)]);
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const counts = async () => ({
    script: (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'ScriptDuration').value,
    ...(await page.evaluate(() => window.probes)),
  });
  const view = page.getByRole('application', { name: 'View' });
  const box = await view.boundingBox();
  const y = box.y + box.height / 2;
  let x = box.x + box.width / 2;
  do await page.mouse.move((x += 2), y);
  while ((await view.evaluate(({ style }) => style.cursor)) !== 'grab' && x < box.x + box.width);
  await page.mouse.down();
  await page.mouse.move(x + 6, y);
  await page.locator('.notice').waitFor({ state: 'detached' });
  const [before, moves] = [await counts(), 200];
  for (let move = 0; move < moves; move++) {
    await page.mouse.move(x + 80 * Math.sin(move / 10), y + 60 * Math.sin(move / 7));
    await page.waitForTimeout(30);
  }
  const after = await counts();
  await page.mouse.up();
  await page.getByRole('heading', { name: /^Landmark \d/ }).waitFor();
  await drawn(page);
  const resting = await counts();
  await page.waitForTimeout(2000);
  const script = ((1000 * (after.script - before.script)) / moves).toFixed(2);
  console.log(`Drag among 5,000 landmarks: ${script} ms of script a move and its frame  target 2 ms`);
  console.log(
    `  ${after.commits - before.commits} React commits and ${after.frames - before.frames} frames in ${moves} moves; ${(await counts()).frames - resting.frames} frames in 2 idle seconds`,
  );
  await page.context().close();
}

async function stepping(study) {
  const meshes = meshesOf(study);
  const { page, listed } = await open([study.file, ...meshes]);
  const session = await page.context().newCDPSession(page);
  const peaks = [];
  for (let step = 1; step <= meshes.length; step++) {
    if (step % 25 === 0) {
      await session.send('HeapProfiler.collectGarbage');
      const { backingStorageSize } = await session.send('Runtime.getHeapUsage');
      peaks.push(backingStorageSize + (await page.evaluate(() => window.probes.gpuBytes)));
    }
    await page.keyboard.press('j');
    await drawn(page);
    await page.locator('.surface-status').waitFor({ state: 'detached' });
  }
  report(`${meshes.length} scans, listed`, listed);
  console.log(`  arrays and GPU buffers after every 25th scan: ${peaks.map(megabytes).join(', ')}  budget 600 MB`);
  await page.context().close();
}

try {
  const large = makeStudy({ specimens: 1, surface: 4952, triangles: 2_000_000 });
  const only = process.env.PART;
  if (!only || only === 'open') await opening(meshesOf(large)[0]);
  if (!only || only === 'drag') await dragging(large);
  if (!only || only === 'step') await stepping(makeStudy({ specimens: 200, surface: 50, triangles: 100_000 }));
} finally {
  await browser.close();
  await server.close();
}
