import { unzipSync } from 'fflate';
import { readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { spawnSync } from 'node:child_process';
import sharp from 'sharp';
import { hasRealData, shared } from '../testing/real-data.ts';
import { button, clickAt, downloaded, expect, filesIn, goTo, inView, openFiles, settled, test } from './app.ts';

const SHAPES = {
  a: [
    [100, 110],
    [200, 130],
    [90, 280],
    [210, 300],
  ],
  b: [
    [80, 140],
    [220, 100],
    [110, 300],
    [230, 260],
  ],
};

const temOf = (points) => `${points.length}\n${points.map((point) => point.join('\t')).join('\n')}\n0\n`;
const pointsOf = (bytes) => {
  const [count, ...numbers] = Buffer.from(bytes).toString().trim().split(/\s+/).map(Number);
  return Array.from({ length: count }, (_, at) => numbers.slice(2 * at, 2 * at + 2));
};

/** 300 × 400 pixels of one colour, with a white dot under each point. */
function picture(points, colour = '#000') {
  const dots = points.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="7" fill="#fff"/>`).join('');
  return sharp(
    Buffer.from(`<svg width="300" height="400"><rect width="300" height="400" fill="${colour}"/>${dots}</svg>`),
  );
}

function written(files) {
  return Object.entries(files).map(([name, content]) => {
    const path = test.info().outputPath(name);
    writeFileSync(path, content);
    return path;
  });
}

const pair = async () =>
  written({
    'a.png': await picture(SHAPES.a, '#c80000').png().toBuffer(),
    'b.png': await picture(SHAPES.b, '#0000c8').png().toBuffer(),
    'a.tem': temOf(SHAPES.a),
    'b.tem': temOf(SHAPES.b),
  });

async function coloursAt(bytes, points) {
  const { data, info } = await sharp(bytes).ensureAlpha().raw().toBuffer({ resolveWithObject: true });
  return points
    .map(([x, y]) => 4 * (Math.floor(y) * info.width + Math.floor(x)))
    .map((at) => [...data.subarray(at, at + 4)]);
}

async function addStep(page, name) {
  await button(page, 'Add a step').click();
  await page.getByRole('menuitem', { name, exact: true }).click();
}

const exported = async (page) =>
  unzipSync((await downloaded(page, () => button(page, /^Export \d+ photo/).click())).bytes);

/** The colour that a preview shows at its top left corner. */
const cornerOf = (canvas) => canvas.evaluate((element) => [...element.getContext('2d').getImageData(2, 2, 1, 1).data]);

test('every format opens upright, and a damaged photo is left out while the rest go on', async ({ page }) => {
  const onItsSide = async (format) =>
    sharp(await picture(SHAPES.a).rotate(270).png().toBuffer())
      .withMetadata({ orientation: 6 })
      .toFormat(format)
      .toBuffer();
  const files = { 'cut.png': (await onItsSide('png')).subarray(0, 900), 'cut.tem': temOf(SHAPES.a) };
  const formats = ['jpeg', 'png', 'webp', 'tiff'];
  for (const format of formats)
    Object.assign(files, { [`${format}.${format}`]: await onItsSide(format), [`${format}.tem`]: temOf(SHAPES.a) });
  await openFiles(page, written(files));
  await goTo(page, 'Align', 'Prepare');
  await addStep(page, 'Level two landmarks');
  await addStep(page, 'Resize');
  await expect(page.getByText(/cut\.png: the picture is/).first()).toBeVisible();
  const zip = await exported(page);
  expect(Object.keys(zip).toSorted()).toEqual(
    formats.toSorted().flatMap((format) => [`${format}.png`, `${format}.tem`]),
  );
  for (const format of formats) {
    const points = pointsOf(zip[`${format}.tem`]);
    expect(points[0][1]).toBeCloseTo(60, 6);
    for (const [red] of await coloursAt(zip[`${format}.png`], points)) expect(red).toBeGreaterThan(230);
  }
});

test('a polygon drawn with the mouse masks the set, and the saved steps give the same on the command line', async ({
  page,
}) => {
  const [photo] = await pair();
  await openFiles(page, await pair());
  await goTo(page, 'Align', 'Prepare');
  await addStep(page, 'Mask');
  await page.getByRole('radio', { name: 'Polygon' }).click();
  await button(page, 'Draw on a photo').click();
  const { x, y, width, height } = await page.getByRole('img', { name: 'a', exact: true }).boundingBox();
  for (const [across, down] of [
    [0.1, 0.1],
    [0.9, 0.1],
    [0.1, 0.9],
  ])
    await page.mouse.click(x + across * width, y + down * height);
  await page.keyboard.press('Enter');
  await page.getByRole('radio', { name: 'None' }).click();
  await addStep(page, 'Align');
  await button(page, 'Move up').click();
  const zip = await exported(page);
  expect(
    await coloursAt(zip['a.png'], [
      [60, 70],
      [250, 350],
    ]),
  ).toEqual([
    [200, 0, 0, 255],
    [0, 0, 0, 0],
  ]);

  const steps = await downloaded(page, () => button(page, 'Save steps').click());
  const out = join(dirname(steps.path), 'out');
  spawnSync(process.execPath, [
    'dist/node/cli.js',
    'prepare',
    photo,
    photo.replace('a.png', 'b.png'),
    '--steps',
    steps.path,
    '-o',
    out,
  ]);
  expect(readFileSync(join(out, 'b.tem'), 'utf8')).toBe(Buffer.from(zip['b.tem']).toString());
  const alphaOf = (source) => sharp(source).extractChannel(3).raw().toBuffer();
  expect((await alphaOf(join(out, 'b.png'))).equals(await alphaOf(zip['b.png']))).toBe(true);
});

test('a step’s fields follow each other, and a colour that is tried in turns is one step to undo', async ({ page }) => {
  await openFiles(page, await pair());
  await goTo(page, 'Align', 'Prepare');
  await addStep(page, 'Resize');
  await page.getByRole('radio', { name: 'Pixels' }).click();
  await addStep(page, 'Align');
  await page.getByLabel('By', { exact: true }).selectOption('One point');
  await page.getByLabel('To', { exact: true }).selectOption('Given coordinates');
  await page.getByLabel('y1').fill('120');
  await page.keyboard.press('Enter');
  await addStep(page, 'Label');
  for (const colour of ['#110000', '#220000']) await page.getByLabel('Colour', { exact: true }).fill(colour);
  await button(page, /^Undo/).click();
  const { bytes } = await downloaded(page, () => button(page, 'Save steps').click());
  expect(JSON.parse(bytes).steps).toMatchObject([
    { unit: 'pixels', width: 300 },
    { method: 'one-point', coordinates: [[100, 120]] },
    { colour: '#000000' },
  ]);
  await page.getByRole('radio', { name: 'Figure' }).click();
  const figure = await downloaded(page, () => button(page, 'Save the figure').click());
  expect(await sharp(figure.bytes).metadata()).toMatchObject({ width: 660, height: 440 });
});

test('Combine saves a strip, and every photo reshaped along a component', async ({ page }) => {
  const third = SHAPES.a.with(0, [60, 90]);
  const more = written({ 'c.png': await picture(third).png().toBuffer(), 'c.tem': temOf(third) });
  await openFiles(page, [...(await pair()), ...more]);
  await goTo(page, 'Explore', 'Combine');
  await page.getByLabel('Make').selectOption('Along a component');
  const strip = await downloaded(page, () => button(page, 'Strip').click());
  expect([strip.name, (await sharp(strip.bytes).metadata()).width]).toEqual(['a PC1 strip.png', 1500]);
  const zip = unzipSync((await downloaded(page, () => button(page, 'For all 3 photos').click())).bytes);
  expect(Object.keys(zip).toSorted()).toEqual(
    ['a', 'b', 'c'].flatMap((name) => [`${name} PC1.png`, `${name} PC1.tem`]),
  );
  expect(pointsOf(zip['b PC1.tem'])).not.toEqual(SHAPES.b);
});

test('the morph follows its slider, and is saved with its landmarks', async ({ page }) => {
  await openFiles(page, await pair());
  await goTo(page, 'Explore', 'Combine');
  const preview = page.getByRole('img', { name: 'a to b' });
  await expect.poll(() => cornerOf(preview)).toEqual([100, 0, 100, 255]);
  const slider = await page.getByRole('slider', { name: 'Shape' }).boundingBox();
  await page.mouse.move(slider.x + slider.width / 2, slider.y + slider.height / 2);
  await page.mouse.down();
  await page.mouse.move(slider.x + 0.8 * slider.width, slider.y + slider.height / 2, { steps: 5 });
  await expect.poll(() => cornerOf(preview)).toEqual([0, 0, expect.any(Number), 255]);
  await page.mouse.up();
  await button(page, /^Undo/).click();
  const zip = unzipSync((await downloaded(page, () => button(page, 'With landmarks').click())).bytes);
  const points = pointsOf(zip['a to b.tem']);
  expect(points).toEqual([
    [90, 125],
    [210, 115],
    [100, 290],
    [220, 280],
  ]);
  expect(await coloursAt(zip['a to b.png'], points)).toEqual(points.map(() => [255, 255, 255, 255]));
});

test('Combine writes the scale of the prepared photos', async ({ page }) => {
  const tps = Object.entries(SHAPES).map(
    ([name, points]) => `LM=4\n${points.map(([x, y]) => `${x} ${400 - y}\n`).join('')}IMAGE=${name}.png\nSCALE=0.03\n`,
  );
  await openFiles(page, [...(await pair()).slice(0, 2), ...written({ 'both.tps': tps.join('') })]);
  await goTo(page, 'Align', 'Prepare');
  await addStep(page, 'Resize');
  await goTo(page, 'Explore', 'Combine');
  const zip = unzipSync((await downloaded(page, () => button(page, 'With landmarks').click())).bytes);
  expect(Buffer.from(zip['a to b.tps']).toString()).toMatch(/^LM=4\n45 137.5\n.*SCALE=0.06\n$/s);
});

test('every kind of TIFF has the same pixels in the app as on the command line', async ({ page }) => {
  const profiled = await picture(SHAPES.a, '#3c9650').withIccProfile('p3').tiff({ compression: 'lzw' }).toBuffer();
  const files = [
    ...filesIn('fixtures/tiff').filter((path) => !/refused/.test(path)),
    ...written({ 'p3.tif': profiled }),
  ];
  await openFiles(page, files);
  await goTo(page, 'Align', 'Prepare');
  await addStep(page, 'Mirror');
  await page.getByRole('checkbox', { name: /abel/ }).uncheck();
  const zip = await exported(page);
  const steps = await downloaded(page, () => button(page, 'Save steps').click());
  const out = join(dirname(steps.path), 'out');
  spawnSync(process.execPath, ['dist/node/cli.js', 'prepare', ...files, '--steps', steps.path, '-o', out]);
  expect(Object.keys(zip).length).toBe(files.length);
  for (const [name, bytes] of Object.entries(zip)) {
    const [app, line] = await Promise.all(
      [bytes, join(out, name)].map((each) => sharp(each).ensureAlpha().raw().toBuffer()),
    );
    // A canvas rounds translucent colours, and each platform applies a profile in its own way.
    const allowed = /alpha|rgba|p3/.test(name) ? 2 : 0;
    expect(app.filter((value, at) => Math.abs(value - line[at]) > allowed).length, name).toBe(0);
  }
});

test('a ruler sets the scale and leaves the landmarks on their pixels', async ({ page }) => {
  await openFiles(page, await pair());
  await page.keyboard.press('z');
  await page.mouse.move(...(await inView(page, [5, 5])));
  await expect(page.getByRole('img', { name: 'Loupe' })).toBeVisible();
  await page.keyboard.press('r');
  await clickAt(page, [-100, 0]);
  await clickAt(page, [100, 0]);
  const pixels = parseFloat(await page.getByText(/px are/).innerText());
  await page.getByLabel('Length').fill('25');
  await button(page, 'Set scale').click();
  await expect(page.getByText('1 photo has no scale')).toBeVisible();
  await goTo(page, 'Align', 'Prepare');
  const tps = Buffer.from((await exported(page))['landmarks.tps']).toString();
  expect(tps).toMatch(/^LM=4\n100 290\n200 270\n/);
  expect(Number(/SCALE=(.*)/.exec(tps)[1]) * pixels).toBeCloseTo(25, 1);
});

test('Find face loads its model only when asked, and says when there is no face', async ({ page, context }) => {
  const weights = [];
  context.on(
    'request',
    (request) => /face/.test(request.url().split('/').at(-1).replace('surface', '')) && weights.push(request.url()),
  );
  await openFiles(page, (await pair()).slice(0, 1));
  expect(weights).toEqual([]);
  await button(page, 'Find face').click();
  await expect(page.getByText(/a\.png: no face was found/)).toBeVisible({ timeout: 120_000 });
  expect(weights).not.toEqual([]);
});

test('Find face places all 189 landmarks on a real face that is turned and small', async ({ page }) => {
  test.skip(!hasRealData);
  const face = await sharp(shared('data/faces/m_white.jpg')).resize(450).rotate(90).toBuffer();
  const truth = pointsOf(readFileSync(shared('data/faces/m_white.tem'))).map(([x, y]) => [450 - y / 3, x / 3]);
  await openFiles(page, written({ 'face.jpg': face }));
  await button(page, 'Find face').click();
  await expect(page.getByText('Placed landmarks on 1 face')).toBeVisible({ timeout: 120_000 });
  await settled(page);
  await goTo(page, 'Align', 'Prepare');
  const found = pointsOf((await exported(page))['face.tem']);
  const gap = ([ax, ay], [bx, by]) => Math.hypot(ax - bx, ay - by);
  expect(truth.reduce((sum, point, at) => sum + gap(point, found[at]), 0) / 189 / gap(truth[0], truth[1])).toBeLessThan(
    0.045,
  );
});

test('Find face is not misled by a face that scores higher upside down, and doubts one that is cut', async ({
  page,
}) => {
  test.skip(!hasRealData);
  const whole = shared('data/automatic/london-faces/face-001.jpg');
  const cut = await sharp(whole).extract({ left: 0, top: 0, width: 800, height: 530 }).toBuffer();
  await openFiles(page, [whole, ...written({ 'cut.jpg': cut })]);
  await button(page, 'On all 2').click();
  await expect(page.getByText('Placed landmarks on 2 faces. 1 fit is doubtful.')).toBeVisible({ timeout: 150_000 });
  await goTo(page, 'Align', 'Prepare');
  const [left, right] = pointsOf((await exported(page))['face-001.tem']);
  const published = [334.81, 374.52, 461.04, 369.78];
  expect(Math.hypot(...[...left, ...right].map((value, at) => value - published[at]))).toBeLessThan(10);
});
