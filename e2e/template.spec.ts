import {
  button,
  chooseFromMenu,
  downloaded,
  expect,
  goTo,
  makeStudy,
  openFiles,
  settled,
  specimenRows,
  test,
} from './app.ts';

// Two specimens, mirror-symmetric in x: landmarks 1 and 2 are a pair, 3 and 4 another, and 5 to 7 lie on the midline.
const SHAPE = [
  [3, 0, 0],
  [-3, 0, 0],
  [1, 7, 1],
  [-1, 7, 1],
  [0, 4, 0],
  [0, -5, 2],
  [0, 1, 6],
];
const rows = [1, 2].map((size) => [`s${size}`, ...SHAPE.flat().map((value) => value * size)].join());
const header = ['specimen', ...SHAPE.flatMap((_, at) => ['x', 'y', 'z'].map((axis) => axis + (at + 1)))].join();
const table = { name: 'birds.csv', mimeType: 'text/csv', buffer: Buffer.from([header, ...rows].join('\n')) };

async function type(page, label, text) {
  await page.getByRole('textbox', { name: label, exact: true }).fill(text);
  await page.keyboard.press('Enter');
}

const show = (page, part) =>
  page.getByRole('group', { name: 'Parts of the template' }).getByRole('button', { name: part }).click();

test('a template is built, carries every specimen along, and is saved and loaded', async ({ page }) => {
  await openFiles(page, [table]);
  await goTo(page, 'Digitise', 'Template');
  await button(page, 'Name landmarks from a list').click();
  const names = page.getByRole('textbox', { name: 'Names, one a line' });
  expect((await names.boundingBox()).height).toBeGreaterThan(200);
  await names.fill('right ear\nleft ear\nright eye\nleft eye\nbrow\tbetween the eyes');
  await button(page, 'Name landmarks').click();

  await show(page, 'Pairs');
  await button(page, 'Suggest pairs').click();
  await button(page, 'Confirm 2 pairs').click();
  await show(page, 'Measures');
  await type(page, 'Selected', '1,5');
  await button(page, /Add this distance/).click();
  await show(page, 'Links');
  await button(page, 'Link the selected').click();
  await show(page, 'Groups');
  await button(page, 'Group the selected').click();
  await type(page, 'Name', 'side');
  await show(page, 'Landmarks');
  await type(page, 'Selected', '5');
  await type(page, 'Number', '1');

  const { bytes: csv } = await downloaded(page, () => chooseFromMenu(page, 'File', 'Export measurements'));
  expect(`${csv}`).toBe('specimen,distance right ear-brow\ns1,5\ns2,10\n');
  const file = await downloaded(page, () => button(page, 'Save the template').click());
  const template = JSON.parse(`${file.bytes}`);
  expect(template).toMatchObject({
    version: 1,
    pairs: [
      [3, 2],
      [5, 4],
    ],
    links: [[2, 1]],
    groups: [{ name: 'side' }],
  });
  expect(template.landmarks[0]).toEqual({ name: 'brow', kind: 'fixed', description: 'between the eyes' });

  await button(page, 'Remove from the template and every specimen').click();
  const notice = page
    .getByRole('status')
    .filter({ hasText: 'That removed 2 placed points, 1 link and 1 measurement.' });
  await notice.getByRole('button', { name: 'Undo' }).click();
  await expect(specimenRows(page).last()).toContainText('7/7');

  await chooseFromMenu(page, 'File', 'New study');
  await openFiles(page, [file.path, ...makeStudy({ specimens: 2, surface: 0, triangles: 2000 }).meshes]);
  await expect(specimenRows(page).last()).toContainText('0/7');
});

test('a curve through landmarks from a file takes another count on every specimen, as one step', async ({ page }) => {
  await openFiles(page, [table]);
  await goTo(page, 'Digitise', 'Template');
  await show(page, 'Curves');
  await type(page, 'Selected', '5,7,6');
  await button(page, 'Make a curve of the 3 selected').click();
  await type(page, 'Semilandmarks', '6');
  await settled(page);
  await expect(specimenRows(page).last()).toContainText('12/12');
  await button(page, 'Undo').first().click();
  await expect(specimenRows(page).last()).toContainText('7/7');
});

test('a template that is loaded first takes 2D specimens too', async ({ page }) => {
  await page.goto('./');
  const pick = async (action, files) =>
    (await Promise.all([page.waitForEvent('filechooser'), action()]))[0].setFiles(files);
  await pick(() => chooseFromMenu(page, 'File', 'Load a template'), 'fixtures/version-1.template.json');
  await expect(page.getByText('Now open the scans or photos.')).toBeVisible();
  const wing = { name: 'wing.tps', mimeType: 'text/plain', buffer: Buffer.from('LM=3\n0 0\n9 0\n5 4\nID=wing\n') };
  await pick(() => button(page, 'Open files').click(), wing);
  await expect(specimenRows(page).first()).toContainText('3/5');
});
