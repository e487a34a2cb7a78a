import { sheet } from '../testing/sliding-studies.ts';
import { ball, together } from '../testing/solids.ts';
import { clickAt, expect, openFiles, settled, test } from './app.ts';
import { meshFile, shownPoint } from './digitiser.ts';

/** A crown toward +z or -z, with a lump inside it: a click in the middle meets the lump only from the hollow side. */
const tooth = (up) =>
  together(
    sheet((u, v) => [u, v, up * (1 - u * u - v * v)]),
    ball(0.2),
  );

test('each open shell shows its outside, whichever way up it was scanned', async ({ page }) => {
  await openFiles(page, [meshFile('a.ply', tooth(-1)), meshFile('b.ply', tooth(1))]);
  for (const up of [-1, 1]) {
    await page.keyboard.press('p');
    await clickAt(page, [0, 0]);
    expect((await shownPoint(page, 1))[2]).toBeCloseTo(up, 1);
    await page.keyboard.press('Escape');
    await page.keyboard.press('j');
    await settled(page);
  }
});
