import { expect, test } from 'vitest';
import { joined, reversed, sheet } from '../../../testing/sliding-studies.ts';
import { transformConfiguration, transformMesh, transformOf } from '../geometry/transform.ts';
import { distance } from '../geometry/vector.ts';
import { configurationOf, indicesUpTo, pointOf, selectLandmarks, withPoints } from '../model/configuration.ts';
import { patch } from './crew.ts';
import { groundOf } from './ground.ts';

const WALL = 0.01;
const FIXED = [
  [-0.9, -0.9],
  [0.9, -0.9],
  [0.9, 0.9],
  [-0.9, 0.9],
  [0, 0],
  [0, 0.9],
];
const GRID = indicesUpTo(64).map((cell) => [(cell % 8) / 5 - 0.7, Math.floor(cell / 8) / 5 - 0.7]);
const isOuter = (at) => at % 2 === 0;

/** A dome of two walls. Its ripples, five walls high, vanish at the fixed landmarks, so the spline cannot know of them. */
function shell(ripple) {
  const wall = (depth) => (u, v) => [u, v, 0.5 * (1 - u * u - v * v) + ripple * Math.sin((Math.PI * u) / 0.9) - depth];
  const [outer, inner] = [sheet(wall(0), 60), reversed(sheet(wall(WALL), 60))];
  const points = [
    ...FIXED.map((at) => wall(0)(...at)),
    ...GRID.map((place, at) => wall(isOuter(at) ? 0 : WALL)(...place)),
  ];
  const shape = { ...configurationOf(points, 3), name: 'shell' };
  return { shape, fixed: selectLandmarks(shape, indicesUpTo(6)), mesh: joined(outer, inner), outer };
}
const [atlas, specimen] = [shell(0), shell(5 * WALL)];
const carry = (fixed, mesh, options) =>
  patch([fixed], atlas.shape, { meshes: [mesh], atlasMesh: atlas.mesh, ...options });
const mirror = transformOf([-1, 0, 0, 0, 1, 0, 0, 0, 1]);
const same = transformOf([1, 0, 0, 0, 1, 0, 0, 0, 1]);

test.each([
  ['as it is', same, (mesh) => mesh, 3],
  ['without relaxing', same, (mesh) => mesh, 0],
  ['wound the other way', same, reversed, 3],
  ['mirrored', mirror, (mesh) => mesh, 3],
])('on a thin shell %s, every point lands on its own wall', async (_, move, wind, relax) => {
  const fixed = transformConfiguration(move, specimen.fixed);
  const { patched, unsure, warnings } = await carry(fixed, wind(transformMesh(move, specimen.mesh)), { relax });
  const [back, outer] = [transformConfiguration(move, patched[0]), groundOf(specimen.outer)];
  GRID.forEach((_place, at) => {
    expect(outer.closest(pointOf(back, 6 + at)).distance < 1e-6).toBe(isOuter(at));
    expect(distance(pointOf(back, 6 + at), pointOf(specimen.shape, 6 + at))).toBeLessThan(0.08);
  });
  expect([unsure, warnings]).toEqual([[[]], []]);
  expect(selectLandmarks(patched[0], indicesUpTo(6))).toEqual(fixed);
});

test('points over a hole are listed for review, and those far from it are not', async () => {
  const { positions, triangles } = specimen.mesh;
  const fromHole = (x, y) => Math.hypot(x - 0.4, y + 0.4);
  const kept = triangles.filter((_, at) => {
    const first = 3 * triangles[at - (at % 3)];
    return fromHole(positions[first], positions[first + 1]) > 0.3;
  });
  const listed = (await carry(specimen.fixed, { positions, triangles: kept })).unsure[0].map(
    ({ landmark }) => landmark - 6,
  );
  expect(listed).toEqual(expect.arrayContaining(indicesUpTo(64).filter((at) => fromHole(...GRID[at]) < 0.2)));
  expect(listed.filter((at) => fromHole(...GRID[at]) > 0.6)).toEqual([]);
});

test('a missing fixed landmark stays missing, and points already placed stay where they are', async () => {
  const partial = withPoints(specimen.shape, [
    [5, null],
    [20, null],
    [21, null],
  ]);
  const { patched, warnings } = await carry(partial, specimen.mesh, { carry: indicesUpTo(70).slice(6) });
  expect(
    withPoints(patched[0], [
      [20, null],
      [21, null],
    ]),
  ).toEqual(partial);
  expect(distance(pointOf(patched[0], 20), pointOf(specimen.shape, 20))).toBeLessThan(0.02);
  expect(warnings).toEqual([expect.stringMatching(/"shell" lacks landmark 6/)]);
});

test('too few fixed landmarks, or nothing to carry, is refused by name', async () => {
  await expect(carry(selectLandmarks(specimen.shape, [0, 1, 2, -1, -1]), specimen.mesh)).rejects.toThrow(
    /"shell" has 3 fixed landmarks/,
  );
  await expect(carry(specimen.shape, specimen.mesh)).rejects.toThrow(/nothing to carry/);
});

test('a landmark that the atlas lacks plays no part, and stays as it is on each specimen', async () => {
  const others = indicesUpTo(70).filter((landmark) => landmark !== 5);
  const options = { meshes: [specimen.mesh, specimen.mesh], atlasMesh: atlas.mesh };
  const shapes = [specimen.fixed, withPoints(specimen.fixed, [[5, null]])];
  const { patched, warnings } = await patch(shapes, withPoints(atlas.shape, [[5, null]]), options);
  const five = selectLandmarks(specimen.fixed, indicesUpTo(5));
  const [without] = (await patch([five, five], selectLandmarks(atlas.shape, others), options)).patched;
  patched.forEach((shape, at) => {
    expect(selectLandmarks(shape, indicesUpTo(6))).toEqual(shapes[at]);
    expect([...selectLandmarks(shape, others).coordinates]).toEqual(
      Array.from(without.coordinates, (value) => expect.closeTo(value, 6)),
    );
  });
  expect(warnings).toEqual([]);
  await expect(patch(shapes, withPoints(atlas.shape, [[9, null]]), options)).rejects.toThrow(/lacks landmark 10/);
});
