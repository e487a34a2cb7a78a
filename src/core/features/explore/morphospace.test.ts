import { describe, expect, test } from 'vitest';
import { roundTicks, spanOf, toSameScale } from '../../geometry/extent.ts';
import { pointOf, withPoints, type Configuration } from '../../model/configuration.ts';
import { seededRandom } from '../../model/random.ts';
import { outlineOf, type PlanePoint } from '../../plots/outlines.ts';
import { LiveWarp } from '../../shape/live-warp.ts';
import { thinPlateSpline } from '../../shape/spline.ts';

const random = seededRandom(8);
const noise = (length: number) => Float64Array.from({ length }, random.normal);

describe.each([2, 3] as const)('a live warp in %iD', (dims) => {
  const cloud = (count: number): Configuration => ({ dims, coordinates: noise(count * dims) });
  const [vertices, from, mean] = [cloud(50), cloud(20), cloud(20)];
  function expectExact(warp: LiveWarp, coordinates: Float64Array) {
    const exact = thinPlateSpline(from, { dims, coordinates }).warp(vertices).coordinates;
    expect(Math.max(...warp.to(coordinates).map((value, at) => Math.abs(value - exact[at])))).toBeLessThan(5e-5);
  }

  test('equals the spline for any run of shapes', () => {
    const warp = new LiveWarp(vertices, from, mean);
    for (let shape = 0; shape < 40; shape++)
      expectExact(
        warp,
        mean.coordinates.map((value) => value + 0.1 * random.normal()),
      );
  });

  test('takes each landmark to its place although two coincide', () => {
    const doubled = withPoints(from, [[7, pointOf(from, 2)]]);
    const bent = new LiveWarp(doubled, doubled, mean).to(mean.coordinates);
    withPoints(mean, [[7, pointOf(mean, 2)]]).coordinates.forEach((value, at) =>
      expect(bent[at]).toBeCloseTo(value, 5),
    );
  });

  test('needs no more splines once it knows a plane', () => {
    const warp = new LiveWarp(vertices, from, mean);
    const [first, second] = [noise(20 * dims), noise(20 * dims)];
    for (let shape = 0; shape < 20; shape++) {
      const [a, b] = noise(2);
      expectExact(
        warp,
        mean.coordinates.map((value, at) => value + 0.1 * (a * first[at] + b * second[at])),
      );
    }
    expect(warp.splines).toBe(3);
  });
});

describe('outlines', () => {
  const drawn = (count: number) => Array.from(noise(count), (u): PlanePoint => [3 * u, u + 0.5 * random.normal()]);
  const holds = (polygon: PlanePoint[], [x, y]: PlanePoint) =>
    polygon.every(([ax, ay], at) => {
      const [bx, by] = polygon[(at + 1) % polygon.length];
      return (bx - ax) * (y - ay) > (by - ay) * (x - ax);
    });

  test('a hull has the outer points alone, however unlike its axes are', () => {
    const points: PlanePoint[] = [
      [0, 0],
      [1e6, 0],
      [5e5, 5e-7],
      [1e6, 1e-6],
      [0, 1e-6],
    ];
    expect(new Set(outlineOf(points, 'hull'))).toEqual(new Set(points.toSpliced(2, 1)));
  });

  test('an ellipse holds 95% of a normal sample', () => {
    const points = drawn(5000);
    const ellipse = outlineOf(points, 'ellipse');
    expect(points.filter((point) => holds(ellipse, point)).length / 5000).toBeCloseTo(0.95, 2);
  });

  test('a confidence ellipse holds the true mean in 95% of small samples', () => {
    const hits = Array.from({ length: 8000 }, () => holds(outlineOf(drawn(5), 'confidence'), [0, 0]));
    expect(hits.filter(Boolean).length / 8000).toBeCloseTo(0.95, 2);
  });

  test('a group of one has no outline', () => {
    expect(outlineOf([[1, 1]], 'hull')).toEqual([]);
  });
});

test('axes at one scale have spans in the ratio of their lengths', () => {
  const [x, y] = toSameScale([0, 1], [0, 1], 300, 100);
  expect([spanOf(x), y]).toEqual([3, [0, 1]]);
});

test('ticks are round', () => {
  expect(roundTicks([-0.13, 0.31], 4)).toEqual([-0.1, 0, 0.1, 0.2, 0.3]);
});
