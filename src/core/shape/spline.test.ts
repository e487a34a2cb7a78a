import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plainSpline, rowsOf } from '../../../testing/plain-spline.ts';
import { configurationOf, selectLandmarks, withPoints } from '../model/configuration.ts';
import { seededRandom } from '../model/random.ts';
import { thinPlateSpline } from './spline.ts';

const random = seededRandom(2);
const drawn = (count, dims) => ({ dims, coordinates: Float64Array.from({ length: count * dims }, random.normal) });
const mapped = (shape, map) => ({ ...shape, coordinates: shape.coordinates.map(map) });
const gap = (got, want) => rowsOf(got).sub(want).abs().max();

test('warps and energies equal those of the bordered kernel matrix, in 2D and 3D', () => {
  fc.assert(
    fc.property(fc.constantFrom(2, 3), fc.integer({ min: 1, max: 40 }), (dims, extra) => {
      const [from, to, points] = [drawn(dims + extra, dims), drawn(dims + extra, dims), drawn(11, dims)];
      const [spline, plain] = [thinPlateSpline(from, to), plainSpline(from)];
      expect(gap(spline.warp(from), rowsOf(to))).toBeLessThan(1e-8);
      expect(gap(spline.warp(points), plain.warp(to, points))).toBeLessThan(1e-7);
      expect(Math.abs(spline.bendingEnergy - plain.energy(to))).toBeLessThan(1e-9 * (1 + plain.energy(to)));
    }),
  );
});

test.each([2, 3])('units and a far origin do not matter in %iD', (dims) => {
  const [from, to, points] = [drawn(20, dims), drawn(20, dims), drawn(5000, dims)];
  const want = rowsOf(thinPlateSpline(from, to).warp(points));
  for (const move of [(x) => x * 1e-9, (x) => x * 1e9, (x) => x + 1e5])
    expect(gap(thinPlateSpline(mapped(from, move), to).warp(mapped(points, move)), want)).toBeLessThan(1e-7);
});

test('missing landmarks are left out, and missing points stay missing', () => {
  const [from, to, points] = [drawn(8, 3), drawn(8, 3), withPoints(drawn(3, 3), [[1, null]])];
  const got = thinPlateSpline(withPoints(from, [[0, null]]), withPoints(to, [[7, null]])).warp(points);
  const kept = [1, 2, 3, 4, 5, 6];
  expect(got).toEqual(thinPlateSpline(selectLandmarks(from, kept), selectLandmarks(to, kept)).warp(points));
  expect(Array.from(got.coordinates, Number.isNaN)).toEqual([
    false,
    false,
    false,
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
});

test('coincident source points are named by their own numbers', () => {
  const from = withPoints({ ...drawn(9, 3), name: 'skull' }, [
    [0, null],
    [2, [1, 2, 3]],
    [6, [1, 2, 3]],
  ]);
  expect(() => thinPlateSpline(from, drawn(9, 3))).toThrow('in "skull", landmarks 3 and 7 coincide');
});

test('a source that is too small, flat or unlike its target is refused', () => {
  expect(() => thinPlateSpline(drawn(3, 3), drawn(3, 3))).toThrow('needs 4');
  expect(() =>
    thinPlateSpline(
      mapped(drawn(9, 3), (x, at) => (at % 3 ? x : 5)),
      drawn(9, 3),
    ),
  ).toThrow('in one plane');
  expect(() =>
    thinPlateSpline(
      configurationOf(
        [
          [0, 0],
          [1, 1],
          [3, 3],
        ],
        2,
      ),
      drawn(3, 2),
    ),
  ).toThrow('on one line');
  expect(() => thinPlateSpline(drawn(6, 3), drawn(7, 3))).toThrow(
    'the source has 6 landmarks in 3D, but the target has 7',
  );
});
