// Steps within the digitiser.
import { writeMesh } from '../src/core/formats/meshes/index.ts';
import { expect } from './app.ts';

export const meshFile = (name, mesh) => ({ name, mimeType: '', buffer: Buffer.concat([...writeMesh(mesh, 'ply')]) });
export const prompt = (page) => page.getByRole('status', { name: 'Next step' });
export const landmarkRows = (page) => page.getByRole('list', { name: 'Landmarks' }).getByRole('button');

/** The coordinates that the inspector shows for the one selected landmark; NaN where it is empty. */
export async function shownPoint(page, number) {
  await expect(page.getByRole('heading', { name: `Landmark ${number}`, exact: true })).toBeVisible();
  const texts = await page.locator('.coordinates input').evaluateAll((inputs) => inputs.map(({ value }) => value));
  return texts.map(parseFloat);
}

/** Selects a landmark in the list, and gives its coordinates. */
export async function pointOf(page, number) {
  await landmarkRows(page)
    .nth(number - 1)
    .click();
  return shownPoint(page, number);
}

export async function pointsOf(page, count) {
  const points = [];
  for (let number = 1; number <= count; number++) points.push(await pointOf(page, number));
  return points;
}

/** One triangle, 120 long, under each name. */
export const tpsFile = (names) => ({
  name: 'study.tps',
  mimeType: '',
  buffer: Buffer.from(names.map((name) => `LM3=3\n0 0 0\n120 0 0\n0 50 0\nID=${name}\n`).join('')),
});
