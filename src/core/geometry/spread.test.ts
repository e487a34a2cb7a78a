import { expect, test } from 'vitest';
import { ball, slab, together } from '../../../testing/solids.ts';
import { brushedVertices } from './mesh-graph.ts';
import { spreadPoints } from './spread.ts';
import { SurfaceIndex } from './surface-index.ts';
import { distance, length, subtract } from './vector.ts';

const gapsOf = (points, others = points) =>
  points.map((point) => Math.min(...others.filter((other) => other !== point).map((other) => distance(point, other))));

test('points lie on the surface, nearly as far apart as in a honeycomb, wherever the scan lies', () => {
  const offset = [1e6, 0, 0];
  const points = spreadPoints({ ...ball(), offset }, 200);
  const honeycomb = Math.sqrt((8 * Math.PI) / (Math.sqrt(3) * 200));
  expect(points).toHaveLength(200);
  for (const point of points) expect(length(subtract(point, offset))).toBeCloseTo(1, 2);
  expect(Math.min(...gapsOf(points))).toBeGreaterThan(0.65 * honeycomb);
  expect(Math.max(...gapsOf(points))).toBeLessThan(1.15 * honeycomb);
  expect(spreadPoints({ ...ball(), offset }, 200)).toEqual(points);
});

test('a brush paints one face of a thin plate, and points keep to the paint and off the landmarks', () => {
  const surface = new SurfaceIndex(slab(0.02));
  const region = new Uint8Array(surface.mesh.positions.length / 3);
  for (const vertex of brushedVertices(surface, surface.closest([0, 0, 1]), 0.6)) region[vertex] = 1;
  const avoid = [[0, 0, 0.01]];
  const points = spreadPoints(surface.mesh, 20, { region, avoid });
  expect(points.every((point) => point[2] > 0 && length(point) < 0.61)).toBe(true);
  expect(Math.min(...gapsOf(points, avoid))).toBeGreaterThan(0.12);
});

test('the inside of a shell takes points unless told otherwise', () => {
  const shell = together(ball(), ball(0.8));
  const inside = (options) => spreadPoints(shell, 40, options).filter((point) => length(point) < 0.9).length;
  expect(inside({})).toBeGreaterThan(8);
  expect(inside({ outerOnly: true })).toBe(0);
});

test('a point cloud gives its own vertices, and too small a region is refused', () => {
  const cloud = { positions: new Float32Array([0, 0, 0, 1, 0, 0, 0, 1, 0]), triangles: new Uint32Array() };
  expect(spreadPoints(cloud, 3).sort()).toEqual([
    [0, 0, 0],
    [0, 1, 0],
    [1, 0, 0],
  ]);
  expect(() => spreadPoints(cloud, 4)).toThrow('no room for 4 points');
  expect(() => spreadPoints(ball(), 5, { region: new Uint8Array(1) })).toThrow('painted region');
});
