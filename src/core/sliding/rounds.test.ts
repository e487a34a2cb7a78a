import { describe, expect, test } from 'vitest';
import { domes } from '../../../testing/sliding-studies.ts';
import { transformConfiguration, transformMesh, transformOf } from '../geometry/transform.ts';
import { distance } from '../geometry/vector.ts';
import {
  configurationOf,
  indicesUpTo,
  landmarkCount,
  pointOf,
  selectLandmarks,
  withPoints,
} from '../model/configuration.ts';
import { distanceBetween, procrustesDistance } from '../shape/fit.ts';
import { thinPlateSpline } from '../shape/spline.ts';
import { relabelledMirror } from '../shape/superimposition.ts';
import { localCrew, relax, slide } from './crew.ts';
import { groundOf } from './ground.ts';
import { slideWith } from './rounds.ts';

const { shapes, ...study } = domes();
const { meshes, curves, surface } = study;
const bare = { curves, surface };
const all = indicesUpTo(landmarkCount(shapes[0]));
const rounds = (iterations) => ({ iterations, tolerance: 0, growthCheck: false });
const changed = (index, points) => shapes.with(index, withPoints(shapes[index], points));

test('sliding lowers the energy, converges, and leaves every point on its mesh', async () => {
  const before = structuredClone(shapes);
  const { slid, bendingEnergy, iterations, converged, target, warnings } = await slide(shapes, study);
  expect([converged, warnings, bendingEnergy.length]).toEqual([true, [], iterations + 1]);
  expect(bendingEnergy.at(-1)).toBeLessThan(bendingEnergy[0] / 5);
  const energies = slid.map((shape) => thinPlateSpline(target, shape).bendingEnergy);
  expect(bendingEnergy.at(-1)).toBeCloseTo(energies.reduce((a, b) => a + b) / 4, 9);
  slid.forEach((shape, index) => {
    const ground = groundOf(meshes[index]);
    for (const landmark of all) expect(ground.closest(pointOf(shape, landmark)).distance).toBeLessThan(1e-9);
  });
  expect(shapes).toEqual(before);
});

test.each(['bending', 'procrustes'])('by %s, the result moves, turns and scales with its specimens', async (method) => {
  const move = transformOf([0, -1024, 0, 1024, 0, 0, 0, 0, 1024], [0, 0, 0], [2 ** 26, 0, 0]);
  const plain = await slide(shapes, { ...study, method, ...rounds(2) });
  const moved = await slide(
    shapes.map((shape) => transformConfiguration(move, shape)),
    { ...bare, meshes: meshes.map((mesh) => transformMesh(move, mesh)), method, ...rounds(2) },
  );
  expect(distanceBetween(moved.slid[2], transformConfiguration(move, plain.slid[2])) / 1024).toBeLessThan(1e-4);
  expect(distanceBetween(plain.slid[2], shapes[2])).toBeGreaterThan(1);
});

test.each(['bending', 'procrustes'])('by %s, mirroring some specimens mirrors their results alone', async (method) => {
  const mirror = transformOf([-1, 0, 0, 0, 1, 0, 0, 0, 1]);
  const odd = (all, move) => all.map((each, at) => (at % 2 ? move(mirror, each) : each));
  const plain = await slide(shapes, { ...study, method, ...rounds(2) });
  const mixed = await slide(odd(shapes, transformConfiguration), {
    ...bare,
    meshes: odd(meshes, transformMesh),
    method,
    ...rounds(2),
  });
  odd(mixed.slid, transformConfiguration).forEach((shape, at) =>
    expect(distanceBetween(shape, plain.slid[at])).toBeLessThan(1e-5),
  );
  expect(mixed.change[1]).toBeCloseTo(plain.change[1], 9);
});

test('meshes that do not fit the budget are read again, with the same result', async () => {
  let reads = 0;
  const load = async (specimen) => (reads++, { mesh: meshes[specimen] });
  const roomy = await slideWith(localCrew(load), shapes, { ...bare, ...rounds(2) });
  expect(reads).toBe(4);
  const tight = await slideWith(localCrew(load, 1.5 * groundOf(meshes[0]).bytes), shapes, { ...bare, ...rounds(2) });
  expect(reads).toBe(4 + 4 + 2 * 3);
  expect(tight).toEqual(roomy);
});

test('without meshes the result says so, and stays near the one with them', async () => {
  const [free, held] = [
    await slide(shapes, { ...bare, ...rounds(1) }),
    await slide(shapes, { ...study, ...rounds(1) }),
  ];
  expect([free.projected, free.warnings]).toEqual([false, [expect.stringMatching(/no meshes/)]]);
  expect(distanceBetween(free.slid[0], held.slid[0])).toBeLessThan(0.2 * distanceBetween(shapes[0], held.slid[0]));
});

test('a point cloud serves as a surface', async () => {
  const clouds = meshes.map(({ positions }) => ({ positions, triangles: new Uint32Array(0) }));
  const [cloud, mesh] = [await slide(shapes, { ...study, meshes: clouds }), await slide(shapes, study)];
  expect(distanceBetween(cloud.slid[0], mesh.slid[0])).toBeLessThan(0.1 * distanceBetween(shapes[0], mesh.slid[0]));
});

test('a weight and the step size scale a move', async () => {
  const weights = all.map((landmark) => (landmark === 20 ? 0 : landmark === 21 ? 0.5 : 1));
  const moveOf = async (options, landmark) =>
    distance(
      pointOf((await slide(shapes, { ...bare, ...rounds(1), ...options })).slid[1], landmark),
      pointOf(shapes[1], landmark),
    );
  expect(await moveOf({ weights }, 20)).toBe(0);
  expect(await moveOf({ weights, step: 0.5 }, 21)).toBeCloseTo((await moveOf({}, 21)) / 4, 12);
});

test('ignored landmarks keep their place and count for nothing', async () => {
  const ignore = [4, 7, 30];
  const wild = changed(1, [
    [4, [500, 0, 0]],
    [30, null],
  ]);
  const { slid } = await slide(wild, { ...study, ignore });
  const kept = all.filter((landmark) => !ignore.includes(landmark));
  const renumbered = (list) => list.map((landmark) => kept.indexOf(landmark)).filter((at) => at >= 0);
  const without = await slide(
    shapes.map((shape) => selectLandmarks(shape, kept)),
    { meshes, curves: curves.map(renumbered), surface: renumbered(surface) },
  );
  expect(distanceBetween(selectLandmarks(slid[1], kept), without.slid[1])).toBeLessThan(1e-9);
  expect(selectLandmarks(slid[1], ignore)).toEqual(selectLandmarks(wild[1], ignore));
});

test('fixed landmarks are projected unless told otherwise', async () => {
  const [x, y, z] = pointOf(shapes[0], 4);
  const lifted = changed(0, [[4, [x, y, z + 0.2]]]);
  expect(pointOf((await slide(lifted, study)).slid[0], 4)[2]).toBeCloseTo(z, 1);
  expect(pointOf((await slide(lifted, { ...study, projectFixed: false })).slid[0], 4)).toEqual([x, y, z + 0.2]);
});

test('a missing point moves freely, to where it adds no bending', async () => {
  const holed = changed(0, [
    [2, null],
    [25, null],
  ]);
  const [slid] = (await relax([holed[0]], shapes[1], { ...bare, ...rounds(1) })).slid;
  const implied = thinPlateSpline(
    shapes[1],
    withPoints(slid, [
      [2, null],
      [25, null],
    ]),
  ).warp(shapes[1]);
  expect(distanceBetween(slid, implied)).toBeLessThan(1e-8);
  const { distance: height } = groundOf(meshes[0]).closest(pointOf((await slide(holed, study)).slid[0], 25));
  expect(height).toBeGreaterThan(1e-6);
  expect(height).toBeLessThan(0.05);
});

test('with pairs the target is symmetric', async () => {
  const grid = surface.filter((_, at) => at % 6 < 3).map((left) => [left, left + 5 - 2 * ((left - 11) % 6)]);
  const pairs = [[0, 1], [3, 2], [5, 10], [6, 9], [7, 8], ...grid];
  const { target } = await slide(shapes, { ...study, pairs });
  expect(procrustesDistance(target, relabelledMirror(target, pairs))).toBeLessThan(1e-12);
});

test('a round that changes more than the last is dropped', async () => {
  const unchecked = await slide(shapes, { ...bare, ...rounds(40) });
  const good = unchecked.change.findIndex((change, at) => change > unchecked.change[at - 1]);
  expect(good).toBeGreaterThan(0);
  const checked = await slide(shapes, { ...bare, tolerance: 0 });
  expect(checked).toMatchObject({ iterations: good, converged: false, ending: 'change grew' });
  expect(checked.slid).toEqual((await slide(shapes, { ...bare, ...rounds(good) })).slid);
});

test('when not recursive, each round starts from the digitised points', async () => {
  const first = await slide(shapes, { ...study, ...rounds(1) });
  const second = await slide(shapes, { ...study, ...rounds(2), recursive: false });
  expect(second.slid).toEqual((await relax(shapes, first.target, { ...study, ...rounds(1) })).slid);
});

test('a relaxed specimen does not depend on the others', async () => {
  const together = await relax(shapes.slice(1), shapes[0], { ...bare, meshes: meshes.slice(1) });
  expect(together.slid[2]).toEqual((await relax([shapes[3]], shapes[0], { ...bare, meshes: [meshes[3]] })).slid[0]);
});

test('watchers see every round, and progress that only rises', async () => {
  const [seen, progress] = [[], []];
  const { slid, iterations } = await slide(shapes, {
    ...study,
    onRound: (...round) => seen.push(round),
    onProgress: (done) => progress.push(done),
  });
  expect(seen.map(([round]) => round)).toEqual(indicesUpTo(iterations + 1));
  expect(seen.at(-1)[1]).toEqual(slid);
  expect(progress).toEqual(progress.toSorted((a, b) => a - b));
  expect(progress.at(-1)).toBe(1);
});

describe('bad input names the specimen and the cause', () => {
  const moved = (linear) => shapes.with(2, transformConfiguration(transformOf(linear), shapes[2]));
  const circle = (radius) =>
    configurationOf(
      indicesUpTo(12).map((at) => [radius * Math.cos((at * Math.PI) / 6), radius * Math.sin((at * Math.PI) / 6)]),
      2,
    );
  const twins = shapes.map((shape) => withPoints(shape, [[12, pointOf(shape, 3)]]));
  test.each([
    [shapes, { meshes: meshes.slice(0, 3) }, /"dome 4" has no mesh/],
    [moved([-1, 0, 0, 0, -1, 0, 0, 0, 1]), {}, /"dome 3" lie far from its mesh.*RAS/],
    [moved([1e-3, 0, 0, 0, 1e-3, 0, 0, 0, 1e-3]), {}, /"dome 3".*multiplied by 1000/],
    [shapes, { meshes: meshes.toReversed() }, /"dome 1".*right file/],
    [shapes, { surface: [11, 12, 11] }, /landmark 12 comes twice in the surface/],
    [shapes, { surface: [6, 12] }, /landmark 7 is listed twice: in the surface and in curve 1/],
    [shapes, { surface: [0] }, /landmark 1 is listed twice/],
    [shapes, { curves: [], surface: all.slice(2) }, /"dome 1".*too few fixed/],
    [
      [circle(1), circle(2)],
      { curves: [[...indicesUpTo(12), 0]], surface: [], meshes: undefined },
      /too few landmarks are fixed/,
    ],
    [twins, {}, /"dome 1".*landmarks 4 and 13 coincide/],
    [changed(1, [[8, pointOf(shapes[1], 6)]]), {}, /"dome 2", landmarks 7 and 9 coincide/],
    [shapes.map((shape) => withPoints(shape, [[30, null]])), { ignore: [2] }, /landmark 31 is missing in every/],
    [
      changed(
        2,
        all.slice(2).map((at) => [at, null]),
      ),
      {},
      /"dome 3" has only 2 .* leave it out/,
    ],
    [[shapes[0]], {}, /only specimen "dome 1"/],
    [shapes, { weights: [1, 1] }, /2 weights/],
    [shapes, { curves: [[0, 1]], surface: [] }, /nothing slides/],
  ])('case %#', (given, options, message) => expect(slide(given, { ...study, ...options })).rejects.toThrow(message));

  test('a stray point and twins in one specimen are warned of', async () => {
    const { warnings } = await slide(
      changed(1, [
        [20, [3, 0, 9]],
        [30, pointOf(shapes[1], 31)],
      ]),
      study,
    );
    expect(warnings).toEqual([
      expect.stringMatching(/"dome 2", landmarks 31 and 32 coincide/),
      expect.stringMatching(/"dome 2", landmark 21 lay far/),
    ]);
  });
});
