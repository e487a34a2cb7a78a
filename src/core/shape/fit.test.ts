import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyDims, anyScale, anySeed, expectClose, mirrored, randomlyMoved, sampleOf } from '../../../testing/shapes.ts';
import { conversionBetween } from '../features/align/carrying.ts';
import { vertexNormals } from '../geometry/normals.ts';
import { mirrors, transformMesh, transformOf, transformPoint } from '../geometry/transform.ts';
import { centroidSize, configurationOf, selectLandmarks, withPoints } from '../model/configuration.ts';
import { seededRandom } from '../model/random.ts';
import { optimalAssignment } from './assignment.ts';
import { distanceBetween, fit, procrustesDistance } from './fit.ts';

test('a fit does not depend on where the moving shape lay, or on its size', () => {
  fc.assert(
    fc.property(anySeed, anyDims, anyScale, (seed, dims, scale) => {
      const [moving, target] = sampleOf({ seed, dims, noise: 0.3 });
      const elsewhere = randomlyMoved(moving, seededRandom(seed), scale);
      expectClose(fit(elsewhere, target).fitted, fit(moving, target).fitted);
      expect(procrustesDistance(elsewhere, target)).toBeCloseTo(procrustesDistance(target, moving), 10);
    }),
  );
});

test('a moved copy is brought back exactly, and keeps its size when asked to', () => {
  const [target] = sampleOf();
  const copy = randomlyMoved(target, seededRandom(2), 7);
  expectClose(fit(copy, target).fitted, target);
  expect(centroidSize(fit(copy, target, { scale: false }).fitted)).toBeCloseTo(7 * centroidSize(target), 9);
});

test.each([2, 3] as const)('a mirrored shape in %iD is not reflected unless asked', (dims) => {
  const [target] = sampleOf({ dims });
  expect(mirrors(fit(mirrored(target), target).transform)).toBe(false);
  expectClose(fit(mirrored(target), target, { reflect: true }).fitted, target);
});

test('a missing landmark, or one of weight 0 about a weighted centre, has no say', () => {
  const [moving, target] = sampleOf({ landmarks: 5, noise: 0.3 });
  const [fewer, theirs] = [moving, target].map((shape) => selectLandmarks(shape, [1, 2, 3, 4]));
  const { transform } = fit(fewer, theirs);
  expectClose(fit(moving, withPoints(target, [[0, null]])).transform, transform);
  expectClose(fit(moving, target, { weights: [0, 1, 1, 1, 1], weightedCentre: true }).transform, transform);
});

test('a heavy landmark is fitted more closely', () => {
  const [moving, target] = sampleOf({ landmarks: 5, noise: 0.3 });
  const gap = (weights) => {
    const { fitted } = fit(moving, target, { weights, weightedCentre: true });
    return distanceBetween(selectLandmarks(fitted, [2]), selectLandmarks(target, [2]));
  };
  expect(gap([1, 1, 1000, 1, 1])).toBeLessThan(gap([1, 1, 1, 1, 1]) / 10);
});

test('degenerate fits are refused with the specimen and the landmarks', () => {
  const [moving, target] = sampleOf({ landmarks: 4 });
  const line = {
    ...configurationOf(
      [0, 1, 2, 3].map((at) => [at, 2 * at, 0]),
      3,
    ),
    name: 'rod',
  };
  expect(() => fit(line, target)).toThrow(/"rod": landmarks 1, 2, 3 and 4 all lie on one line/);
  expect(() =>
    fit(
      withPoints(moving, [
        [0, null],
        [3, null],
      ]),
      target,
    ),
  ).toThrow(/"s1" shares only landmarks 2 and 3/);
  expect(() => fit(selectLandmarks(moving, [0, 1, 2]), target)).toThrow(
    /"s1" has 3 landmarks, but the target "s2" has 4/,
  );
  expect(() => fit(moving, target, { weights: [1, 1] })).toThrow(/2 weights cannot go with 4 landmarks/);
});

test('a mirrored mesh keeps its faces outward', () => {
  const positions = Float32Array.of(1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1);
  const tetrahedron = { positions, triangles: Uint32Array.of(0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2) };
  const outward = (mesh) => vertexNormals(mesh).reduce((sum, value, at) => sum + value * mesh.positions[at], 0);
  expect(outward(tetrahedron)).toBeGreaterThan(6);
  expect(outward(transformMesh(transformOf([-1, 0, 0, 0, 1, 0, 0, 0, 1]), tetrahedron))).toBeGreaterThan(6);
});

test('carried points are converted only between spaces that both files state', () => {
  const converted = (from, to) => transformPoint(conversionBetween(from, to, 3).transform, [1, 2, 3]);
  expect(converted({ axes: 'LPS', unit: 'cm' }, { axes: 'RAS', unit: 'mm' })).toEqual([-10, -20, 30]);
  expect(converted({ axes: 'LPS' }, { unit: 'mm' })).toEqual([1, 2, 3]);
  expect(converted({ unit: 'mm' }, { unit: 'µm' })).toEqual([1000, 2000, 3000]);
  expect(converted({ unit: 'in' }, { unit: 'mm' })[0]).toBe(25.4);
  const warned = (from, to) => conversionBetween({ unit: from }, { unit: to }, 3, 'a.csv', 'b.csv').warnings;
  expect(warned('um', 'µm')).toEqual([]);
  expect(warned('px', 'mm')).toEqual(['a.csv is in px and b.csv in mm, and could not be converted.']);
});

test('the assignment costs as little as the best of all orders', () => {
  const least = (costs, size, row, free) =>
    row === size
      ? 0
      : Math.min(
          ...free.map(
            (at) =>
              costs[row * size + at] +
              least(
                costs,
                size,
                row + 1,
                free.filter((other) => other !== at),
              ),
          ),
        );
  fc.assert(
    fc.property(fc.array(fc.integer({ min: -9, max: 9 }), { minLength: 36, maxLength: 36 }), (costs) => {
      const columns = optimalAssignment(costs, 6);
      expect(new Set(columns).size).toBe(6);
      expect(columns.reduce((sum, column, row) => sum + costs[row * 6 + column], 0)).toBe(
        least(costs, 6, 0, [0, 1, 2, 3, 4, 5]),
      );
    }),
  );
});
