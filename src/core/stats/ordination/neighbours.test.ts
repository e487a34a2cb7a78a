import { expect, test } from 'vitest';
import { noiseSample, shapesOf } from '../../../../testing/samples.ts';
import { sampleOf } from '../samples/sample.ts';
import { densityClusters, nearestShapes } from './neighbours.ts';

const onALine = (places) =>
  sampleOf({
    aligned: shapesOf(
      places.map((x) => [x, 0]),
      2,
    ),
  });

test('neighbours come nearest first, and the graph has each edge once', () => {
  const { neighbours, edges } = nearestShapes(onALine([0, 1, 3, 7]), { count: 2 });
  expect(neighbours[2]).toEqual([
    { specimen: 1, distance: 2 },
    { specimen: 0, distance: 3 },
  ]);
  expect(edges.map(String).sort()).toEqual(['0,1', '0,2', '1,2', '1,3', '2,3']);
});

test('distances among many variables are the plain ones', () => {
  const sample = noiseSample({ specimens: 6, variables: 100 });
  const [{ specimen, distance }] = nearestShapes(sample).neighbours[0];
  const [a, b] = [0, specimen].map((at) => sample.shapes[at].coordinates);
  expect(distance).toBeCloseTo(Math.hypot(...a.map((value, at) => value - b[at])), 10);
});

test('cores chain into clusters, borders join the nearest core, and the rest is noise, in any order', () => {
  const places = [0, 0.1, 0.2, 0.3, 1.27, 2.2, 2.3, 2.4, 2.5, 9];
  const run = (order) => [...densityClusters(onALine(order), { radius: 1, minimum: 4 }).clusters];
  expect(run(places)).toEqual([2, 2, 2, 2, 1, 1, 1, 1, 1, 0]);
  expect(run(places.toReversed())).toEqual(run(places).toReversed());
});

test('the default radius separates two clouds', () => {
  const { count, clusters } = densityClusters(
    noiseSample({ specimens: 80, variables: 4, signal: (row) => 8 * (row % 2) }),
  );
  expect(count).toBe(2);
  expect(new Set(clusters.filter((cluster, at) => cluster > 0 && at % 2 === 0)).size).toBe(1);
});
