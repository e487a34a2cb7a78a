import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { sphereMesh } from '../../../testing/test-meshes.ts';
import { SurfaceIndex } from '../geometry/surface-index.ts';
import { configurationOf } from '../model/configuration.ts';
import { firstView } from './first-view.ts';

const ball = new SurfaceIndex(sphereMesh());

function seenFrom(places) {
  const shape = configurationOf(
    places.map((place) => ball.closest(place).point),
    3,
  );
  return new Vector3(0, 0, 1)
    .applyQuaternion(new Quaternion(...firstView(shape, ball)))
    .round()
    .addScalar(0)
    .toArray();
}

test('a study opens from the side that its landmarks are on, and from the front if it has none', () => {
  expect(
    seenFrom([
      [0.2, 0.2, -1],
      [-0.2, 0.2, -1],
      [0, -0.3, -1],
    ]),
  ).toEqual([0, 0, -1]);
  expect(
    seenFrom([
      [0.2, 1, 0.2],
      [-0.2, 1, 0.2],
      [0, 1, -0.3],
    ]),
  ).toEqual([0, 1, 0]);
  expect(seenFrom([])).toEqual([0, 0, 1]);
});
