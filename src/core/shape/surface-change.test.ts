import { expect, test } from 'vitest';
import { expectClose, sampleOf } from '../../../testing/shapes.ts';
import { pointOf, withPoints } from '../model/configuration.ts';
import { boundsOf } from '../model/mesh.ts';
import { deformationGrid, gridAround, splineBetween } from './comparison.ts';
import { applySpline } from './spline.ts';
import { heatRange, surfaceChange } from './surface-change.ts';

const tetrahedron = {
  positions: Float32Array.of(1, 1, 1, 1, -1, -1, -1, 1, -1, -1, -1, 1),
  triangles: Uint32Array.of(0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2),
};

test('a surface that shrinks to half moves inward and has a quarter of its area', () => {
  const half = { ...tetrahedron, positions: tetrahedron.positions.map((value) => value / 2) };
  const everywhere = (value) => [value, value, value, value];
  expectClose(surfaceChange(tetrahedron, half, 'distance'), everywhere(Math.sqrt(3) / 2), 1e-6);
  expectClose(surfaceChange(tetrahedron, half, 'outward'), everywhere(-Math.sqrt(3) / 2), 1e-6);
  expectClose(surfaceChange(tetrahedron, half, 'area'), everywhere(-2), 1e-6);
  expectClose(surfaceChange(tetrahedron, { ...tetrahedron, offset: [0, 3, 4] }, 'distance'), everywhere(5));
});

test('the scale of a heat map ignores a stray vertex, and is never empty', () => {
  expect(heatRange(new Float32Array(500).fill(-2).with(7, 1e6), 'outward')).toEqual({ low: -2, high: 2 });
  expect(heatRange(new Float32Array(500), 'distance')).toEqual({ low: 0, high: 1 });
});

test('a slice lies where it is put, and a stretch of the shape stretches it', () => {
  const [shape] = sampleOf();
  const stretched = ({ coordinates }) => coordinates.map((value, at) => (at % 3 === 2 ? 3 * value : value));
  const options = { axis: 1, position: 1 };
  const { points } = gridAround(shape, options);
  const [grid, own] = [points, shape].map(({ coordinates }) => boundsOf(coordinates, 3));
  expectClose([grid.min[1], grid.max[1]], [own.max[1], own.max[1]]);
  expect(grid.min[0] < own.min[0] && grid.max[2] > own.max[2]).toBe(true);
  expectClose(
    deformationGrid(shape, { dims: 3, coordinates: stretched(shape) }, options).points,
    stretched(points),
    1e-8,
  );
});

test('landmarks that coincide, as where two curves meet, do not stop a comparison', () => {
  const [from, to] = sampleOf().map((shape) => withPoints(shape, [[4, pointOf(shape, 1)]]));
  expectClose(applySpline(splineBetween(from, to), from), to, 1e-8);
});

test('outward is outward on a closed mesh that is wound inside out, and a point cloud has no such thing', () => {
  const insideOut = { ...tetrahedron, triangles: tetrahedron.triangles.toReversed() };
  const grown = { ...insideOut, positions: insideOut.positions.map((value) => 2 * value) };
  expect(Math.min(...surfaceChange(insideOut, grown, 'outward'))).toBeCloseTo(Math.sqrt(3), 5);
  expect(() => surfaceChange({ ...grown, triangles: new Uint32Array() }, grown, 'outward')).toThrow(/point cloud/);
});
