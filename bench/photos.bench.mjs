// Morphing and averaging photos of two megapixels with 189 landmarks.
import { spawnSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import sharp from 'sharp';
import { serveApp } from '../testing/app-server.mjs';
import { launchBrowser, pageOptions } from '../testing/browser.mjs';
import { loadSource, program, report, scratchPath, sideBySide } from './harness.mjs';

const SIZE = { width: 1250, height: 1600 };
const core = await loadSource(
  'src/core/library/photos.ts',
  'src/core/features/photos/face/face-points.ts',
  'src/core/features/photos/face/face-template.ts',
);
const face = core.meanFaceFor(core.faceTemplate()).coordinates.slice(2 * core.MODEL_POINTS);
const shapeOf = (seed) => face.map((value, at) => value + 12 * Math.sin(seed + face[at ^ 1] / 90));

const noise = { type: 'gaussian', mean: 128, sigma: 30 };
await sharp({ create: { ...SIZE, channels: 3, background: 'grey', noise } })
  .blur(1.5)
  .toFile(scratchPath('noise.jpg'));
const paths = Array.from({ length: 100 }, (_, at) => {
  copyFileSync(scratchPath('noise.jpg'), scratchPath(`${at}.jpg`));
  writeFileSync(
    scratchPath(`${at}.tem`),
    `189\n${shapeOf(at)
      .join(' ')
      .replace(/(\S+ \S+) /g, '$1\n')}\n0\n`,
  );
  return scratchPath(`${at}.jpg`);
});

const pixels = await sharp(paths[0]).ensureAlpha().raw().toBuffer();
const pair = [0, 1].map((seed) => ({ ...SIZE, pixels, landmarks: { dims: 2, coordinates: shapeOf(seed) } }));
const times = await sideBySide({
  triangles: () => core.morphPhotos(pair, 0.4),
  spline: () => core.morphPhotos(pair, 0.4, { method: 'spline' }),
});
for (const [method, time] of Object.entries(times)) report(`morph at full size, by ${method}`, time);

/** Drags the slider for three seconds, and counts the pictures drawn and the page's long tasks meanwhile. */
async function dragSlider(page, url) {
  await page.goto(url);
  const [chooser] = await Promise.all([
    page.waitForEvent('filechooser'),
    page.getByRole('button', { name: 'Open files' }).click(),
  ]);
  await chooser.setFiles(paths.slice(0, 2).flatMap((path) => [path, path.replace(/jpg$/, 'tem')]));
  await page.getByRole('list', { name: 'Specimens' }).getByRole('listitem').first().waitFor();
  for (const name of ['Explore', 'Combine']) await page.getByRole('tab', { name }).click();
  await page.locator('.picture canvas[aria-busy=false]').waitFor();
  const { x, y, width, height } = await page.getByRole('slider', { name: 'Shape' }).boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  await page.evaluate(() => {
    const seen = (globalThis.seen = { pictures: 0, longTasks: 0 });
    const { prototype } = CanvasRenderingContext2D;
    const { putImageData } = prototype;
    prototype.putImageData = function (...picture) {
      seen.pictures++;
      putImageData.apply(this, picture);
    };
    new PerformanceObserver((list) => (seen.longTasks += list.getEntries().length)).observe({ type: 'longtask' });
  });
  await page.mouse.down();
  const start = performance.now();
  for (let time = 0; time < 3000; time = performance.now() - start)
    await page.mouse.move(x + width * (0.5 + 0.4 * Math.sin(time / 200)), y + height / 2);
  return page.evaluate(() => globalThis.seen);
}

const [server, browser] = [await serveApp(), await launchBrowser()];
try {
  const { pictures, longTasks } = await dragSlider(await browser.newPage(pageOptions), server.url);
  console.log(
    `dragging the morph slider: ${(pictures / 3).toFixed(0)} pictures a second, ${longTasks} tasks over 50 ms on the page`,
  );
} finally {
  await browser.close();
  await server.close();
}

const PEAK = 'data:text/javascript,process.on("exit",()=>console.log(process.resourceUsage().maxRSS))';
const peaks = [10, 100].map((count) => {
  const start = performance.now();
  const { stdout, stderr, status } = spawnSync(
    process.execPath,
    ['--import', PEAK, program, 'average', ...paths.slice(0, count), '-o', scratchPath('mean.png')],
    { encoding: 'utf8' },
  );
  if (status !== 0) throw new Error(stderr);
  report(`average of ${count}, from JPEG files`, (performance.now() - start) / 1000);
  return Number(stdout.trim().split('\n').at(-1)) / 1024;
});
const held = (100 * pixels.length) / 2 ** 20;
console.log(
  `peak memory: ${peaks.map((peak) => `${peak.toFixed(0)} MB`).join(' and ')} (${(peaks[1] / peaks[0]).toFixed(2)}×); the 100 photos' pixels are ${held.toFixed(0)} MB`,
);
