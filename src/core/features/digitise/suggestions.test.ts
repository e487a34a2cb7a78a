import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { sheet } from '../../../../testing/sliding-studies.ts';
import { studyOf } from '../../../../testing/small-study.ts';
import { ball } from '../../../../testing/solids.ts';
import { SurfaceIndex } from '../../geometry/surface-index.ts';
import { distance, length } from '../../geometry/vector.ts';
import { seededRandom } from '../../model/random.ts';
import { defaultView } from '../../model/view.ts';
import { curveThrough } from './curve-edits.ts';
import { digitisedMean } from './mean-shape.ts';
import { suggestPairs } from './pair-suggestions.ts';
import { carryView } from './specimen-view.ts';
import { suggestLandmarks } from './suggestions.ts';
import { addPairs } from './template-edits.ts';

const shape = [
  [0, 0, 0],
  [1, 0, 0],
  [0, 1, 0],
  [1, 1, 0.02],
  [0.2, 0.3, 1],
  [0.8, 0.5, 0.6],
  [0.5, -0.4, 0.3],
];
const turn = new Quaternion(0.3, -0.5, 0.1, 0.8).normalize();
const moved = (point) => new Vector3(...point).applyQuaternion(turn).multiplyScalar(30).addScalar(1e6).toArray();
const stretched = ([x, y, z]) => moved([1.3 * x + 0.2 * y, y, 0.7 * z]);
const first = (count, points) => points.map((point, at) => (at < count ? point : null));

function suggested(points, marks = {}, surface?) {
  const study = studyOf(shape, points);
  return suggestLandmarks({ ...study.specimens[1], ...marks }, digitisedMean(study, 'b'), surface);
}

test('three points give no suggestion, four in a plane a fitted shape, and five a warped one', () => {
  expect(suggested(first(3, shape)).points.size).toBe(0);
  const fitted = suggested(first(4, shape.map(moved)));
  expect(fitted.warped).toBe(false);
  expect([...fitted.points.keys()]).toEqual([4, 5, 6]);
  expect(distance(fitted.points.get(4), moved(shape[4]))).toBeLessThan(1e-6);
  const warped = suggested(first(5, shape.map(stretched)));
  expect(warped.warped).toBe(true);
  expect(distance(warped.points.get(6), stretched(shape[6]))).toBeLessThan(1e-6);
});

test('suggestions lie on the surface, and a skipped landmark gets none', () => {
  const { points } = suggested(first(5, shape), { skipped: [5] }, new SurfaceIndex(ball()));
  expect([...points.keys()]).toEqual([6]);
  expect(length(points.get(6))).toBeCloseTo(1, 2);
});

/** Four cusps at nearly one height, then points down the walls. `tip` raises one cusp alone. */
function crown(side, tip) {
  const place = (u, v) => [
    side * (u + 0.2 * v * v),
    v,
    -u * u - v * v + tip * Math.exp(-50 * ((u - 0.3) ** 2 + v * v)),
  ];
  const spots = [
    [0.3, 0],
    [0, 0.2],
    [-0.35, 0.05],
    [0.1, -0.4],
    [0.8, 0.5],
    [-0.7, 0.7],
    [-0.8, -0.4],
    [0.3, -0.9],
    [0.9, -0.2],
    [0, 0.9],
  ];
  return { points: spots.map((spot) => place(...spot)), surface: new SurfaceIndex(sheet(place)) };
}

test.each([1, -1])('after four nearly level cusps, the surface puts the rest in place (side %i)', (side) => {
  const { points, surface } = crown(side, 0.1);
  const study = studyOf(crown(1, 0).points, first(4, points));
  const found = suggestLandmarks(study.specimens[1], digitisedMean(study, 'b'), surface);
  expect(found).toMatchObject({ warped: false, mirrored: side < 0 });
  expect(found.points.size).toBe(6);
  for (const [landmark, point] of found.points) expect(distance(point, points[landmark])).toBeLessThan(0.15);
});

test('the mean of a left and a right specimen is not flattened', () => {
  const mean = digitisedMean(
    studyOf(
      shape,
      shape.map(([x, y, z]) => [x, y, -z]),
    ),
  );
  expect([...mean.coordinates]).toEqual(shape.flat().map((value) => expect.closeTo(value, 8)));
});

test('the mean takes a landmark from whichever specimen has it', () => {
  const study = studyOf(first(6, shape), shape.map(moved).with(0, null).with(1, null));
  expect([...digitisedMean(study).coordinates]).toEqual(shape.flat().map((value) => expect.closeTo(value, 8)));
});

test('the camera follows three shared points, and not two', () => {
  const [from, to, scant] = studyOf(shape, first(3, shape.map(moved)), first(2, shape)).specimens;
  const orientation = [0.5, 0.5, -0.5, 0.5];
  const view = carryView({ ...defaultView, orientation, target: shape[4] }, from, to);
  expect(distance(view.target, moved(shape[4]))).toBeLessThan(1e-6);
  expect(view.zoom).toBeCloseTo(30, 6);
  expect(
    new Quaternion(...view.orientation).angleTo(turn.clone().multiply(new Quaternion(...orientation))),
  ).toBeLessThan(1e-6);
  expect(carryView(defaultView, from, scant)).toBeUndefined();
});

test('mirrored curves pair point for point, though one runs backwards and lies a step further on', () => {
  const steps = Array.from({ length: 30 }, (_, at) => at);
  const rim = (side, shift) => steps.map((at) => [side * (1 + at / 30), (at + shift) / 20, 0]);
  const midline = [
    [0, 3, 1],
    [0, -2, 0],
    [0, 0, 3],
    [0, 1, -2],
  ];
  const points = [...rim(1, 0), ...rim(-1, 1.2).reverse(), ...midline];
  const study = curveThrough(
    curveThrough(studyOf(points), steps),
    steps.map((at) => at + 30),
  );
  expect(suggestPairs(study)).toEqual(steps.map((at) => [at, 59 - at]));
});

test.each([1, 2, 3, 4, 5])('the pairs of a noisy, tilted symmetric shape are found (seed %i)', (seed) => {
  const { uniform, normal } = seededRandom(seed);
  const side = Array.from({ length: 8 }, () => [0.3 + uniform(), 2 * normal(), normal()]);
  const midline = Array.from({ length: 4 }, () => [0, 2 * normal(), normal()]);
  const points = [...side, ...side.map(([x, y, z]) => [-x, y, z]), ...midline];
  const study = studyOf(points.map((point) => moved(point.map((value) => value + 0.02 * normal()))));
  const truth = side.map((_, at) => [at, at + 8]);
  expect(suggestPairs(study)).toEqual(truth);
  expect(suggestPairs(addPairs(study, [[8, 0]]))).toEqual(truth.slice(1).map((pair) => pair.toReversed()));
  expect(suggestPairs(studyOf(points.map(() => [normal(), normal(), normal()])))).toEqual([]);
});
