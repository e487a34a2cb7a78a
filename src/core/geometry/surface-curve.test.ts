import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ball, slab, together } from '../../../testing/solids.ts';
import { evenlySpaced, polylineLength } from './polyline.ts';
import { curveSpans, surfaceCurve } from './surface-curve.ts';
import { SurfaceIndex } from './surface-index.ts';
import { distance, length } from './vector.ts';

const sphere = new SurfaceIndex(ball());
const onEquator = (angle) => [Math.cos(angle), Math.sin(angle), 0];
const farthestOff = (line, surface) =>
  Math.max(...evenlySpaced(line, 400).map((point) => surface.closest(point).distance));

test('points are spaced by length along a line, however its corners fall', () => {
  const corner = [
    [0, 0, 0],
    [1, 0, 0],
    [1, 0, 0],
    [1, 3, 0],
  ];
  expect(evenlySpaced(corner, 3)).toEqual([
    [0, 0, 0],
    [1, 1, 0],
    [1, 3, 0],
  ]);
});

test('a free closed curve through points of a circle is that circle, nearly', () => {
  const line = surfaceCurve(
    [0, 1, 2, 3, 4, 5, 6, 7].map((at) => onEquator((at * Math.PI) / 4)),
    { closed: true },
  );
  expect(line.at(-1)).toEqual(line[0]);
  for (const point of line) expect(Math.abs(length(point) - 1)).toBeLessThan(0.01);
});

test('between two points of a sphere the curve is their great circle', () => {
  fc.assert(
    fc.property(fc.double({ min: 0.05, max: 2.9, noNaN: true }), (angle) => {
      const handles = [0, angle].map((at) => sphere.closest(onEquator(at)).point);
      const line = surfaceCurve(handles, { surface: sphere });
      expect([line[0], line.at(-1)]).toEqual(handles);
      expect(polylineLength(line) / angle).toBeCloseTo(1, 1);
      expect(farthestOff(line, sphere)).toBeLessThan(0.005);
    }),
  );
});

test('a curve stays on the outside of a hollow shell, although its chord is nearer the inside', () => {
  const surface = new SurfaceIndex(together(ball(), ball(0.95)));
  const line = surfaceCurve([onEquator(0), onEquator(2.2)], { surface });
  expect(Math.min(...evenlySpaced(line, 400).map(length))).toBeGreaterThan(0.99);
  expect(polylineLength(line)).toBeLessThan(2.2 * 1.03);
});

test('from one face of a thin plate to the other, a curve goes around the rim', () => {
  const surface = new SurfaceIndex(slab(0.04));
  const line = surfaceCurve(
    [
      [0.5, -0.3, 0.02],
      [0.5, 0.3, -0.02],
    ],
    { surface },
  );
  expect(farthestOff(line, surface)).toBeLessThan(0.003);
  expect(polylineLength(line) / Math.hypot(1.04, 0.6)).toBeLessThan(1.08);
});

test('a curve joins two separate pieces, and follows a point cloud', () => {
  const far = ball();
  far.positions = far.positions.map((value, at) => value + (at % 3 === 0 ? 3 : 0));
  const pieces = new SurfaceIndex(together(ball(), far));
  expect(
    surfaceCurve(
      [
        [0, 1, 0],
        [3, 1, 0],
      ],
      { surface: pieces },
    ).at(-1),
  ).toEqual([3, 1, 0]);
  const cloud = new SurfaceIndex({ ...ball(), triangles: new Uint32Array() });
  const line = surfaceCurve([onEquator(0), onEquator(2)], { surface: cloud });
  expect(Math.min(...evenlySpaced(line, 100).map(length))).toBeGreaterThan(0.98);
});

test('a handle that is clicked twice changes nothing', () => {
  const [a, b, c] = [0, 1, 2].map(onEquator);
  expect(curveSpans([a, b, b, c])).toHaveLength(3);
  expect(polylineLength(surfaceCurve([a, b, b, c]))).toBeCloseTo(polylineLength(surfaceCurve([a, b, c])), 12);
  expect(distance(evenlySpaced(surfaceCurve([a, a, a], { closed: true }), 4)[2], a)).toBe(0);
});
