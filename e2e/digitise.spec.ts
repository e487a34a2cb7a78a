import { SurfaceIndex } from '../src/core/geometry/surface-index.ts';
import { distance } from '../src/core/geometry/vector.ts';
import { sphereMesh } from '../testing/test-meshes.ts';
import {
  button,
  chooseFromMenu,
  clickAt,
  dragBetween,
  expect,
  holding,
  inView,
  openFiles,
  saved,
  settled,
  specimenRows,
  test,
} from './app.ts';
import { landmarkRows, meshFile, pointOf, pointsOf, prompt } from './digitiser.ts';

test.use({ reducedMotion: 'reduce' });

const eggs = [1, 2, 3].map((size) => sphereMesh({ radius: 10 * size, squash: [1, 0.9, 0.8] }));
const files = eggs.map((mesh, at) => meshFile(`egg ${at + 1}.ply`, mesh));
const SPOTS = [
  [-150, 0],
  [0, -130],
  [150, 10],
  [0, 0],
  [0, 130],
  [70, 60],
];

async function next(page) {
  await page.keyboard.press('j');
  await settled(page);
}

async function everyPoint(page) {
  await page.keyboard.press('Escape');
  const points = [];
  for (const name of ['egg 1', 'egg 2', 'egg 3']) {
    await button(page, new RegExp(`^${name},`)).click();
    await settled(page);
    points.push(await pointsOf(page, SPOTS.length));
  }
  return points;
}

test('three specimens are digitised from an empty study, and a killed page loses no point', async ({
  page,
  context,
}) => {
  await openFiles(page, files);
  await page.keyboard.press('p');
  for (const spot of SPOTS) await clickAt(page, spot);

  await next(page);
  await expect(prompt(page)).toHaveText('Place landmark 1 of 6');
  await expect(page.getByRole('figure', { name: 'Reference' })).toHaveText('On egg 1');
  for (const spot of SPOTS.slice(0, 4)) await clickAt(page, spot);
  await expect(landmarkRows(page).filter({ hasText: 'suggested' })).toHaveCount(1);
  await expect(specimenRows(page).nth(1)).toContainText('4/6');
  await page.keyboard.press('Enter');
  await page.keyboard.press('s');
  await expect(prompt(page)).toHaveText('egg 2 is complete');
  await clickAt(page, [-40, -40]);

  await next(page);
  for (const spot of SPOTS.slice(0, 2)) await clickAt(page, spot);
  const before = await everyPoint(page);
  expect(
    distance(
      before[1][4],
      before[0][4].map((value) => 2 * value),
    ),
  ).toBeLessThan(0.01);
  expect(before.map((points) => points.filter(([x]) => !Number.isNaN(x)).length)).toEqual([6, 5, 2]);

  await saved(page);
  const session = await context.newCDPSession(page);
  await Promise.all([page.waitForEvent('crash'), void session.send('Page.crash').catch(() => {})]);
  await page.close();
  const again = await context.newPage();
  await again.goto('./');
  await expect(button(again, /^egg 3,/)).toHaveAttribute('aria-current', 'true');
  expect(await everyPoint(again)).toEqual(before);

  await again.keyboard.press('p');
  await expect(prompt(again)).toHaveText('Place landmark 3 of 6');
  for (const spot of SPOTS.slice(2, 4)) await clickAt(again, spot);
  await again.keyboard.press('Shift+Enter');
  await expect(specimenRows(again).nth(2)).toContainText('6/6');
});

test('a curve hugs the surface with even semilandmarks, is reshaped by a handle, and is drawn again on the next specimen', async ({
  page,
}) => {
  await openFiles(page, files.slice(0, 2));
  await page.keyboard.press('p');
  for (const spot of [SPOTS[0], SPOTS[2]]) await clickAt(page, spot);
  await page.keyboard.press('c');
  await page.getByLabel('Semilandmarks').fill('4');
  for (const spot of [SPOTS[0], [0, -60], SPOTS[2]]) await clickAt(page, spot);
  await page.keyboard.press('Enter');
  await expect(landmarkRows(page)).toHaveCount(6);

  async function expectEvenCurve(mesh) {
    const [start, end, ...between] = await pointsOf(page, 6);
    const chain = [start, ...between, end];
    const gaps = chain.slice(1).map((point, at) => distance(point, chain[at]));
    expect(Math.max(...gaps) / Math.min(...gaps)).toBeLessThan(1.03);
    for (const point of between) expect(new SurfaceIndex(mesh).closest(point).distance).toBeLessThan(2e-3);
    return between[1];
  }
  expect((await expectEvenCurve(eggs[0]))[1]).toBeGreaterThan(1);
  await dragBetween(page, [0, -60], [0, 90]);
  expect((await expectEvenCurve(eggs[0]))[1]).toBeLessThan(-1);

  await next(page);
  await page.keyboard.press('p');
  for (const spot of [SPOTS[0], SPOTS[2]]) await clickAt(page, spot);
  await expect(prompt(page)).toContainText('Draw Curve 1');
  await clickAt(page, [0, 50]);
  await page.keyboard.press('k');
  await expect(page.getByText('The curve on egg 2 is not finished')).toBeVisible();
  await next(page);
  await page.keyboard.press('Enter');
  await expect(prompt(page)).toHaveText('egg 2 is complete');
  await expectEvenCurve(eggs[1]);
});

test('surface points are spread over the painted region alone', async ({ page }) => {
  await openFiles(page, files.slice(0, 1));
  await page.keyboard.press('b');
  await dragBetween(page, [90, -80], [90, 80]);
  await page.getByLabel('Points', { exact: true }).fill('8');
  await button(page, 'Spread over the paint').click();
  await expect(landmarkRows(page)).toHaveCount(8);
  for (const [x, , z] of await pointsOf(page, 8)) expect([x > 1, z > 4]).toEqual([true, true]);
});

test('undo reaches across specimens, and the list searches, sorts and excludes', async ({ page }) => {
  await openFiles(page, files);
  await page.keyboard.press('p');
  await clickAt(page, [0, 0]);
  await next(page);
  await clickAt(page, [0, 0]);
  expect((await pointOf(page, 1))[2]).toBeCloseTo(16, 1);
  await next(page);
  await chooseFromMenu(page, 'Edit', 'Undo place landmark 1');
  await expect(button(page, 'egg 2, 0 of 1 placed')).toHaveAttribute('aria-current', 'true');

  await button(page, 'Sort specimens').click();
  await page.getByRole('menuitem', { name: 'Most to place first' }).click();
  await expect(specimenRows(page).last()).toContainText('egg 1');
  await page.getByLabel('Include egg 3').uncheck();
  await page.getByLabel('Search specimens').fill('EGG 3');
  await expect(specimenRows(page)).toHaveCount(1);
  await expect(page.getByText('1 of 3 specimens · 1 complete · 1 excluded')).toBeVisible();
});

test('the next specimen is shown in the same anatomical view, however it lay in the scanner', async ({ page }) => {
  const points = [
    [0, 0, 0],
    [8, 0, 1],
    [0, 5, 2],
    [3, 3, -4],
  ];
  const turned = points.map(([x, y, z]) => [100 + 3 * z, 3 * x, 3 * y]);
  const header = points.flatMap((_, at) => ['x', 'y', 'z'].map((axis) => `${axis}${at + 1}`));
  const text = [
    ['name', ...header],
    ['a', ...points.flat()],
    ['b', ...turned.flat()],
  ].join('\n');
  await openFiles(page, [{ name: 'two.csv', mimeType: '', buffer: Buffer.from(text) }]);
  await page.mouse.move(...(await inView(page, [0, 0])));
  await page.mouse.wheel(0, 200);
  await dragBetween(page, [-250, -250], [-200, -220]);

  async function inLeftHalf() {
    await holding(page, 'Control', () => dragBetween(page, [-330, -300], [0, 300]));
    return landmarkRows(page).and(page.locator('[aria-pressed=true]')).allInnerTexts();
  }
  const seen = await inLeftHalf();
  expect(seen.map((text) => parseInt(text))).toEqual([1, 3, 4]);
  await next(page);
  expect(await inLeftHalf()).toEqual(seen);
});
