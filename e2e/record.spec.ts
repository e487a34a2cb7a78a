import { readFileSync } from 'node:fs';
import {
  button,
  chooseFromMenu,
  downloaded,
  dragBetween,
  expect,
  goTo,
  makeStudy,
  openFiles,
  settled,
  test,
} from './app.ts';
import { decoded, difference } from './movies.ts';

const field = (page, name) => page.getByRole('textbox', { name, exact: true });
const tick = (page, name) => page.getByRole('checkbox', { name, exact: true }).click();
const cameraKeys = (page) => page.getByRole('button', { name: /^Camera key/ });
const playhead = (page) => page.getByRole('slider', { name: 'Playhead' });

async function type(page, values) {
  for (const [name, value] of Object.entries(values)) {
    await field(page, name).fill(`${value}`);
    await field(page, name).blur();
  }
}

/** Eight small frames of a strongly exaggerated warp, with nothing in the picture but the specimen. */
async function openWarp(page) {
  const { file, meshes } = makeStudy({ specimens: 3, surface: 20, triangles: 1500 });
  await openFiles(page, [file, ...meshes]);
  await goTo(page, 'Record');
  await type(page, { Steps: 4, Exaggeration: 5 });
  await goTo(page, 'Record', 'Movie');
  await type(page, { Width: 321, Height: 181, 'Frame rate': 10 });
  await tick(page, 'Legend');
  await settled(page);
}

async function record(page, format) {
  await page.getByRole('radio', { name: format }).click();
  return decoded(page, await downloaded(page, () => button(page, `Record ${format}`).click()));
}

test('a warp is recorded in every format, with the frames that were asked for', async ({ page }) => {
  await openWarp(page);
  await expect(page.getByText('MP4 needs even sizes, so it will be 322 × 182.')).toBeVisible();
  for (const format of ['MP4', 'WebM', 'GIF', 'PNGs']) {
    const lossless = format === 'GIF' || format === 'PNGs';
    const { width, height, duration, frames, names } = await record(page, format);
    expect([width, height, frames.length], format).toEqual(lossless ? [321, 181, 8] : [322, 182, 8]);
    if (format === 'PNGs') expect([names[0], names[7]]).toEqual(['movie0000.png', 'movie0007.png']);
    else expect(duration, format).toBeCloseTo(0.8, 2);
    const change = difference(frames[0], frames[4]);
    expect(change, format).toBeGreaterThan(1);
    for (const frame of [1, 2, 3])
      expect(difference(frames[frame], frames[8 - frame]), format).toBeLessThanOrEqual(lossless ? 0 : change / 5);
  }

  const whole = await record(page, 'PNGs');
  await page.setViewportSize({ width: 1000, height: 700 });
  await page.getByText('File names').click();
  await type(page, { 'Start time': 0.2, Duration: 0.2, Prefix: 'nose_', 'First number': 7 });
  expect(await record(page, 'PNGs')).toMatchObject({
    names: ['nose_0007.png', 'nose_0008.png'],
    frames: whole.frames.slice(2, 4),
  });

  await tick(page, 'Transparent');
  for (const format of ['WebM', 'GIF', 'PNGs']) {
    const [, frame] = (await record(page, format)).frames;
    expect([frame[3] < 3, frame[4 * (18 * 64 + 32) + 3] > 252], format).toEqual([true, true]);
  }
});

test('camera keys are added, dragged, undone, played, saved and loaded', async ({ page }) => {
  await openWarp(page);
  await goTo(page, 'Record', 'Camera');
  await page.keyboard.press('a');
  await goTo(page, 'Record', 'Movie');
  expect((await record(page, 'GIF')).frames.length).toBe(8);

  await goTo(page, 'Record', 'Camera');
  await dragBetween(page, [0, 0], [120, 40]);
  await page.keyboard.press('a');
  await expect(field(page, 'Key time')).toHaveValue('2');
  await type(page, { 'Key time': 0 });
  await expect(page.getByText('Two keys cannot share a time')).toBeVisible();

  const [first, second] = await Promise.all([0, 1].map((at) => cameraKeys(page).nth(at).boundingBox()));
  await page.mouse.move(second.x + 10, second.y + 10);
  await page.mouse.down();
  await page.mouse.move((first.x + second.x) / 2 + 10, second.y + 10, { steps: 4 });
  await page.mouse.up();
  await expect(field(page, 'Key time')).toHaveValue('1');
  await page.keyboard.press('ControlOrMeta+z');
  await page.keyboard.press(']');
  await expect(field(page, 'Key time')).toHaveValue('2');

  const save = async () => downloaded(page, () => button(page, /^Save keys/).click());
  const saved = await save();
  await page.keyboard.press('Delete');
  await expect(cameraKeys(page)).toHaveCount(1);
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button(page, /^Load keys/).click()]);
  await chooser.setFiles(saved.path);
  await expect(cameraKeys(page)).toHaveCount(2);
  const matrices = ({ bytes }) => JSON.parse(bytes).keys.map(({ userMatrix }) => userMatrix.flat());
  const [before, after] = [matrices(saved), matrices(await save())];
  expect(difference(before[0], before[1])).toBeGreaterThan(0.05);
  expect(difference(before.flat(), after.flat())).toBeLessThan(1e-12);

  await page.keyboard.press('Space');
  await expect(playhead(page)).not.toHaveAttribute('aria-valuenow', '0');
  await page.keyboard.press('Escape');
  await expect(button(page, 'Play')).toBeVisible();
});

test('a cycle keeps its number of keys through a file, which Open files takes in any step', async ({ page }) => {
  async function open(files) {
    const [chooser] = await Promise.all([page.waitForEvent('filechooser'), chooseFromMenu(page, 'File', 'Open files')]);
    await chooser.setFiles(files);
  }
  async function savedAndOpened() {
    const { path, bytes } = await downloaded(page, () => button(page, /^Save keys/).click());
    await page.keyboard.press('Delete');
    await goTo(page, 'Digitise');
    await open(path);
    return JSON.parse(bytes).keys.length;
  }
  await openWarp(page);
  await goTo(page, 'Record', 'Camera');
  for (let key = 0; key < 3; key++) {
    await dragBetween(page, [0, 0], [80, 20]);
    await page.keyboard.press('a');
  }
  await page.getByLabel('Past the ends').selectOption('cycle');
  expect(await savedAndOpened()).toBe(4);
  await expect(cameraKeys(page)).toHaveCount(3);

  // From the first key, this adds the very key that closes the cycle. Home takes the view there at once, where a step
  // that has just opened needs a frame or two.
  await page.keyboard.press('Home');
  await page.keyboard.press('a');
  await expect(cameraKeys(page)).toHaveCount(4);
  expect(await savedAndOpened()).toBe(4);
  await expect(cameraKeys(page)).toHaveCount(4);

  await open('fixtures/version-1.camera.json');
  await expect(cameraKeys(page)).toHaveCount(2);
  await expect(page.getByLabel('Past the ends')).toHaveValue('constant');
});

test('the numbers of the heat map in Compare keep apart, however long they are', async ({ page }) => {
  const { file, meshes } = makeStudy({ specimens: 2, surface: 0, triangles: 1000 });
  await openFiles(page, [file, ...meshes]);
  await goTo(page, 'Align', 'Compare');
  await page.getByLabel('Heat map', { exact: true }).selectOption('outward');
  for (const limit of ['0.00000123', '123000000000000']) {
    await type(page, { 'Scale up to': limit });
    const ticks = page.locator('.heat-legend .ticks span');
    await expect(ticks.last()).toHaveText(`≥ ${limit}`);
    const [low, middle, high] = await Promise.all([0, 1, 2].map((at) => ticks.nth(at).boundingBox()));
    expect(Math.min(middle.x - low.x - low.width, high.x - middle.x - middle.width)).toBeGreaterThan(8);
    expect(Math.max(low.height, high.height)).toBeLessThan(24);
  }
});

test('a scrubbed frame is saved as a mesh, and as a still that is drawn in tiles', async ({ page }) => {
  await openWarp(page);
  async function savedMesh() {
    await button(page, 'Save this frame as a mesh').click();
    const { path } = await downloaded(page, () => page.getByRole('menuitem', { name: 'OBJ' }).click());
    return [...readFileSync(path, 'utf8').matchAll(/^v (\S+) (\S+) (\S+)/gm)].flatMap((vertex) =>
      vertex.slice(1).map(Number),
    );
  }
  const { x, y, width } = await playhead(page).boundingBox();
  const meshes = [];
  for (const frame of [0, 4, 2]) {
    await page.mouse.click(x + 2 + (frame * width) / 8, y + 30);
    await expect(playhead(page)).toHaveAttribute('aria-valuenow', `${frame}`);
    meshes.push(await savedMesh());
  }
  const [start, end, middle] = meshes;
  expect(
    difference(
      middle,
      start.map((value, at) => (value + end[at]) / 2),
    ),
  ).toBeLessThan(difference(start, end) / 1000);

  const { frames } = await record(page, 'PNGs');
  await goTo(page, 'Record', 'Figure');
  await type(page, { Width: 321 * 8, Height: 181 * 8 });
  const saveStill = async () => decoded(page, await downloaded(page, () => button(page, 'Save PNG').click()));
  const still = await saveStill();
  expect([still.width, still.height]).toEqual([2568, 1448]);
  expect(difference(still.frames[0], frames[2])).toBeLessThan(difference(still.frames[0], frames[0]) / 3);

  await page.getByLabel('Shows').selectOption('steps');
  expect(difference((await saveStill()).frames[0], still.frames[0])).toBeGreaterThan(5);
});

test('a long recording shows its progress, starts only once, and can be cancelled', async ({ page }) => {
  await openWarp(page);
  await type(page, { Duration: 3000 });
  await page.keyboard.press('r');
  await page.keyboard.press('r');
  await expect(page.getByText('Recording the movie is under way')).toBeVisible();
  await expect(page.locator('.task progress')).toHaveAttribute('value', /^0\.0*[1-9]/);
  await button(page, /Cancel/).click();
  await type(page, { Duration: 0.3 });
  expect((await record(page, 'MP4')).frames.length).toBe(3);
});

test('a browser without video encoders says so, and still records a GIF', async ({ page }) => {
  await page.addInitScript(() => delete window.VideoEncoder);
  await openWarp(page);
  await expect(page.getByRole('radio', { name: 'WebM' })).toBeDisabled();
  await button(page, 'Record MP4').click();
  await expect(page.getByText('GIF and PNGs always work')).toBeVisible();
  expect((await record(page, 'GIF')).frames.length).toBe(8);
});

test('a WebGL context that is lost part way through leaves no mark on the movie', async ({ page }) => {
  await openWarp(page);
  const { frames } = await record(page, 'PNGs');
  await page.evaluate(() => {
    const { clear } = WebGL2RenderingContext.prototype;
    window.offScreenFrames = 0;
    WebGL2RenderingContext.prototype.clear = function (mask) {
      clear.call(this, mask);
      if (!this.canvas.isConnected && ++window.offScreenFrames === 3)
        this.getExtension('WEBGL_lose_context').loseContext();
    };
  });
  expect((await record(page, 'PNGs')).frames).toEqual(frames);
  expect(await page.evaluate(() => window.offScreenFrames)).toBeGreaterThan(frames.length);
});
