import fc from 'fast-check';
import { Ray, Triangle, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { sheet } from '../../../testing/sliding-studies.ts';
import { seededRandom } from '../model/random.ts';
import { closestOnTree, cornersOf, crossingsOnTree, FACING, TriangleTree } from './triangle-tree.ts';
import { add, distance, normalised, scaled } from './vector.ts';

const placeOf = (tree, { triangle, u, v }) => {
  const [a, b, c] = cornersOf(tree, triangle);
  return add(scaled(a, 1 - u - v), add(scaled(b, u), scaled(c, v)));
};
const trianglesOf = (tree) =>
  Array.from(tree.order, (at) => new Triangle(...cornersOf(tree, at).map((corner) => new Vector3(...corner))));

/** Loose triangles of many sizes, crowded toward the middle so that the grid's cells must be split. */
function soup(random, count) {
  const positions = Array.from({ length: count }, () => {
    const [centre, size] = [[0, 0, 0].map(() => random.normal() ** 3), random.uniform() ** 4];
    return [...centre, ...centre, ...centre].map((value) => value + size * random.normal());
  });
  return { positions: Float32Array.from(positions.flat()), triangles: new Uint32Array(3 * count).map((_, at) => at) };
}

test('the closest point, with or without a side, is the one that trying every triangle finds', () => {
  fc.assert(
    fc.property(fc.nat(), fc.integer({ min: 1, max: 900 }), fc.boolean(), (seed, count, sided) => {
      const random = seededRandom(seed);
      const tree = new TriangleTree(soup(random, count));
      const facing = sided ? normalised([random.normal(), random.normal(), random.normal()]) : undefined;
      const all = trianglesOf(tree).filter(
        (each) => !facing || each.getNormal(new Vector3()).dot(new Vector3(...facing)) > FACING,
      );
      for (let query = 0; query < 10; query++) {
        const point = new Vector3(random.normal(), random.normal(), random.normal());
        const least = Math.min(...all.map((each) => each.closestPointToPoint(point, new Vector3()).distanceTo(point)));
        const found = closestOnTree(tree, point.toArray(), facing);
        expect(found ? distance(placeOf(tree, found), point.toArray()) : Infinity).toBeCloseTo(least, 9);
      }
    }),
  );
});

test('a line crosses the triangles that face along it, ahead and behind', () => {
  const random = seededRandom(3);
  const tree = new TriangleTree(soup(random, 3000));
  const all = trianglesOf(tree);
  let total = 0;
  for (let query = 0; query < 20; query++) {
    const point = [0, 0, 0].map(() => 0.1 * random.normal());
    const direction = normalised([random.normal(), random.normal(), random.normal()]);
    const ray = new Ray(new Vector3(...add(point, direction)), new Vector3(...scaled(direction, -1)));
    const expected = all
      .filter((each) => each.getNormal(new Vector3()).dot(new Vector3(...direction)) > FACING)
      .flatMap(
        ({ a, b, c }) => ray.intersectTriangle(a, b, c, true, new Vector3())?.distanceTo(new Vector3(...point)) ?? [],
      )
      .filter((away) => away <= 1);
    const found = crossingsOnTree(tree, point, direction, 1).map((each) => distance(placeOf(tree, each), point));
    expect(found.sort((a, b) => a - b)).toEqual(expected.sort((a, b) => a - b).map((away) => expect.closeTo(away, 8)));
    total += found.length;
  }
  expect(total).toBeGreaterThan(50);
});

test('a line through a vertex of a flat grid does not slip through', () => {
  const tree = new TriangleTree(sheet((u, v) => [u, v, 0], 16));
  expect(placeOf(tree, crossingsOnTree(tree, [0.25, 0.5, 1], [0, 0, 1], 2)[0])).toEqual([0.25, 0.5, 0]);
});

test('triangles that are all one point or one line still have a closest point', () => {
  const positions = Float32Array.of(1, 1, 1, 3, 1, 1);
  const tree = new TriangleTree({ positions, triangles: Uint32Array.from([...Array(300).fill(0), 0, 1, 1]) });
  expect(placeOf(tree, closestOnTree(tree, [2, 5, 1]))).toEqual([2, 1, 1]);
});
