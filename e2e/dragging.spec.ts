import { SurfaceIndex } from '../src/core/geometry/surface-index.ts';
import { distance } from '../src/core/geometry/vector.ts';
import { installProbes } from '../testing/page-probes.mjs';
import { rewound, sphereMesh } from '../testing/test-meshes.ts';
import { button, clickAt, dragBetween, expect, holding, inView, openFiles, saved, settled, test, view } from './app.ts';
import { landmarkRows, meshFile, pointOf, pointsOf, shownPoint } from './digitiser.ts';

test.use({ reducedMotion: 'reduce' });

const ball = sphereMesh({ radius: 10 });
const offSurface = (point) => new SurfaceIndex(ball).closest(point).distance;

async function openWithLandmarks(page, spots, mesh = ball) {
  await openFiles(page, [meshFile('ball.ply', mesh)]);
  await page.keyboard.press('p');
  for (const spot of spots) await clickAt(page, spot);
  await expect(landmarkRows(page)).toHaveCount(spots.length);
  await page.keyboard.press('Escape');
}

test('a dragged landmark stays under the cursor and on the surface, and undo and redo take the whole drag', async ({
  page,
}) => {
  await openWithLandmarks(page, [
    [90, -60],
    [-70, 40],
  ]);
  const [clicked, start] = await pointsOf(page, 2);
  await dragBetween(page, [-70, 40], [90, -60]);
  expect(await shownPoint(page, 2)).toEqual(clicked);
  expect(offSurface(clicked)).toBeLessThan(1e-3);
  await page.keyboard.press('Control+z');
  expect(await shownPoint(page, 2)).toEqual(start);
  await page.keyboard.press('Control+z');
  await expect(landmarkRows(page)).toHaveCount(1);
  await page.keyboard.press('Control+Shift+z');
  await page.keyboard.press('Control+Shift+z');
  expect(await pointOf(page, 2)).toEqual(clicked);
});

test('nudges and small drags never lift a landmark, Alt does, and Esc takes a drag back', async ({ page }) => {
  await openWithLandmarks(page, [[100, 0]]);
  const start = await pointOf(page, 1);
  for (let step = 0; step < 4; step++) await dragBetween(page, [100 + 6 * step, 0], [106 + 6 * step, 0]);
  for (let step = 0; step < 12; step++) await page.keyboard.press('ArrowUp');
  const moved = await shownPoint(page, 1);
  expect(moved[0]).toBeGreaterThan(start[0] + 0.3);
  expect(moved[1]).toBeGreaterThan(start[1] + 0.2);
  expect(offSurface(moved)).toBeLessThan(1e-3);

  await page.mouse.move(...(await inView(page, [124, -12])));
  await page.mouse.down();
  await page.mouse.move(...(await inView(page, [0, 0])), { steps: 2 });
  await page.keyboard.press('Escape');
  await page.mouse.up();
  expect(await shownPoint(page, 1)).toEqual(moved);

  await holding(page, 'Alt', () => dragBetween(page, [124, -12], [220, -12]));
  const lifted = await shownPoint(page, 1);
  expect(lifted[2]).toBe(moved[2]);
  expect(offSurface(lifted)).toBeGreaterThan(0.5);
});

test('the camera, a lock and a hidden landmark move nothing', async ({ page }) => {
  await openWithLandmarks(page, [
    [0, 0],
    [80, 80],
  ]);
  const before = await pointsOf(page, 2);
  await page.keyboard.press('l');
  await dragBetween(page, [80, 80], [120, 20]);
  await dragBetween(page, [0, 0], [30, 0], { button: 'right' });
  await holding(page, 'Shift', () => dragBetween(page, [30, 0], [60, 0]));
  await page.keyboard.press('2');
  await clickAt(page, [0, 0]);
  await expect(page.getByRole('heading', { name: 'Selection' })).toBeVisible();
  await dragBetween(page, [0, 0], [50, 30]);
  await page.keyboard.press('p');
  await page.mouse.dblclick(...(await inView(page, [-40, 20])));
  await page.keyboard.press('Escape');
  await expect(landmarkRows(page)).toHaveCount(2);
  expect(await pointsOf(page, 2)).toEqual(before);
});

test('a box selects many, which are measured, typed, and deleted without renumbering', async ({ page }) => {
  await openWithLandmarks(page, [
    [-100, 0],
    [0, -100],
    [100, 0],
  ]);
  const [a, b, c] = await pointsOf(page, 3);
  await holding(page, 'Control', () => dragBetween(page, [-130, -130], [40, 40]));
  await page.keyboard.press('m');
  const measured = page.getByRole('region', { name: 'Measurements' }).getByRole('status');
  expect(parseFloat(await measured.innerText())).toBeCloseTo(distance(a, b), 2);
  await page.keyboard.press('Delete');
  await expect(measured).toHaveText('–');
  expect(await pointsOf(page, 3)).toEqual([[NaN, NaN, NaN], [NaN, NaN, NaN], c]);
  await pointOf(page, 1);
  for (const [axis, text] of Object.entries({ x: '1.5', y: '-2,25', z: '3' })) {
    await page.getByLabel(axis, { exact: true }).fill(text);
    await page.keyboard.press('Enter');
  }
  await pointOf(page, 2);
  expect(await pointOf(page, 1)).toEqual([1.5, -2.25, 3]);
});

test('the clipping plane lets a click reach the far wall', async ({ page }) => {
  await openWithLandmarks(page, [[20, 20]]);
  await page.keyboard.press('x');
  await page.keyboard.press('p');
  await clickAt(page, [-20, -20]);
  expect((await shownPoint(page, 2))[2]).toBeLessThan(-9);
});

const oddMeshes = {
  'a tiny mesh': [sphereMesh({ radius: 0.001 }), 0.001],
  'a mesh a million units from the origin': [{ ...sphereMesh(), offset: [1e6, -1e6, 1e6] }, 1],
  'a mesh of mixed winding': [rewound(sphereMesh({ radius: 1000 }), 2), 1000],
  'a point cloud': [{ ...sphereMesh({ rings: 60 }), triangles: new Uint32Array() }, 1],
};

for (const [name, [mesh, radius]] of Object.entries(oddMeshes))
  test(`${name} takes landmarks on its near side, and they can be dragged`, async ({ page }) => {
    await openWithLandmarks(page, [[-50, 0]], mesh);
    await dragBetween(page, [-50, 0], [80, 0]);
    const centre = mesh.offset ?? [0, 0, 0];
    const point = await shownPoint(page, 1);
    expect(distance(point, centre) / radius).toBeCloseTo(1, 1);
    expect((point[0] - centre[0]) / radius).toBeGreaterThan(0.2);
    expect((point[2] - centre[2]) / radius).toBeGreaterThan(0.8);
  });

test('a drag renders no React tree, and an idle view draws no frame', async ({ page }) => {
  await page.addInitScript(installProbes);
  await openWithLandmarks(page, [[0, 0]]);
  const probes = () => page.evaluate(() => ({ ...window.probes }));
  await page.mouse.down();
  // The end of a save, and a notice that fades, would each render something.
  await saved(page);
  await expect(button(page, 'Dismiss')).toHaveCount(0);
  await settled(page);
  const before = await probes();
  await page.mouse.move(...(await inView(page, [100, 50])), { steps: 10 });
  await settled(page);
  const during = await probes();
  expect(during.frames).toBeGreaterThan(before.frames);
  expect(during.commits).toBe(before.commits);
  await page.mouse.up();
  await expect.poll(async () => (await probes()).commits).toBeGreaterThan(before.commits);
  await settled(page);
  const { frames } = await probes();
  for (let wait = 0; wait < 5; wait++) await settled(page);
  expect((await probes()).frames).toBe(frames);
});

test('a lost WebGL context is replaced, with the same picture and the study intact', async ({ page }) => {
  await openWithLandmarks(page, [[60, 0]]);
  const before = await pointOf(page, 1);
  const [x, y] = await inView(page, [-100, -100]);
  const picture = () => settled(page).then(() => page.screenshot({ clip: { x, y, width: 200, height: 200 } }));
  const drawn = await picture();
  await view(page).evaluate((element) =>
    element.querySelector('canvas').getContext('webgl2').getExtension('WEBGL_lose_context').loseContext(),
  );
  await expect(page.getByText('The graphics were reset')).toBeVisible();
  await expect.poll(async () => (await picture()).equals(drawn)).toBe(true);
  await dragBetween(page, [60, 0], [0, 60]);
  await button(page, 'Undo').click();
  expect(await shownPoint(page, 1)).toEqual(before);
});

test('without WebGL the app says so, and still opens files', async ({ page }) => {
  await page.addInitScript(() => {
    const { getContext } = HTMLCanvasElement.prototype;
    HTMLCanvasElement.prototype.getContext = function (kind, ...rest) {
      return kind.startsWith('webgl') ? null : getContext.call(this, kind, ...rest);
    };
  });
  await openFiles(page, [meshFile('ball.ply', ball)]);
  await expect(page.getByText('This browser gives no WebGL 2')).toBeVisible();
});

test('a landmark that is seen through the surface is dragged along its own wall', async ({ page }) => {
  await openWithLandmarks(page, [[0, 0]]);
  for (const key of ['2', 'v', 'v']) await page.keyboard.press(key);
  await dragBetween(page, [0, 0], [40, 0]);
  const [x, , z] = await shownPoint(page, 1);
  expect(x).toBeLessThan(-1);
  expect(z).toBeGreaterThan(9);
});

test('after a name is entered, keys are shortcuts again', async ({ page }) => {
  await openWithLandmarks(page, [[0, 0]]);
  await page.getByLabel('Name', { exact: true }).fill('apex');
  await page.keyboard.press('Enter');
  await expect(view(page)).toBeFocused();
  await page.keyboard.press('l');
  await expect(landmarkRows(page).getByLabel('locked')).toBeVisible();
  await expect(landmarkRows(page)).toContainText('apex');
});
