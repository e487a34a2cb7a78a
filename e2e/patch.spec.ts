import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { writeTemplate } from '../testing/scheme-template.mjs';
import { button, expect, goTo, makeStudy, openFiles, specimenRows, test } from './app.ts';
import { pointOf } from './digitiser.ts';

test('an atlas is carried although every specimen lacks one landmark, and its curves follow their ends', async ({
  page,
}) => {
  const { folder, file, meshes } = makeStudy({ specimens: 3, surface: 80, curve: 6, triangles: 6000 });
  const [header, names, ...blocks] = readFileSync(join(folder, 'truth.dta'), 'utf8').trim().split('\n\n');
  const keeping = (count) => (line, at) => (at !== 2 && at < count ? line : '9999 9999 9999');
  const emptied = blocks.map((block, at) =>
    block
      .split('\n')
      .map(keeping(at === 1 ? Infinity : 12))
      .join('\n'),
  );
  writeFileSync(file, [header, names, ...emptied].join('\n\n'));
  await openFiles(page, [file, writeTemplate(folder), ...meshes]);
  await goTo(page, 'Digitise', 'Patch');
  await expect(page.getByText('lacks landmark 3, which the patch leaves')).toBeVisible();
  await button(page, 'Carry to 2 specimens').click();
  await expect(specimenRows(page).locator('.count')).toHaveText(['109/110', '109/110', '109/110']);

  await goTo(page, 'Digitise', 'Landmarks');
  const { curves } = JSON.parse(readFileSync(writeTemplate(folder), 'utf8'));
  const [end, next] = curves.find(({ landmarks }) => !landmarks.includes(3)).landmarks;
  const before = await pointOf(page, next);
  await pointOf(page, end);
  for (let nudge = 0; nudge < 3; nudge++) await page.keyboard.press('Shift+ArrowUp');
  expect(await pointOf(page, next)).not.toEqual(before);
});
