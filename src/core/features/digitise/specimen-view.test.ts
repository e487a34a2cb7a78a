import { Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { reversed, sheet } from '../../../../testing/sliding-studies.ts';
import { sphereMesh } from '../../../../testing/test-meshes.ts';
import { lineOfSight } from '../../geometry/line-of-sight.ts';
import { SurfaceIndex } from '../../geometry/surface-index.ts';
import { configurationOf } from '../../model/configuration.ts';
import { firstView, showsInside } from './specimen-view.ts';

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

test.each([(mesh) => mesh, reversed])('an open shell is seen from outside, however it is wound (%#)', (wind) => {
  const crown = new SurfaceIndex(wind(sheet((u, v) => [u, v, u * u + v * v])));
  const cusps = [
    [0.3, 0, 0.09],
    [0, 0.3, 0.09],
    [-0.3, 0, 0.09],
  ];
  for (const points of [[], cusps]) expect(firstView(configurationOf(points, 3), crown)).toEqual([0, 1, 0, 0]);
  expect([crown, ball].map((surface) => showsInside([0, 0, 0, 1], surface))).toEqual([true, false]);
  expect(lineOfSight(crown, [0, 0, 0], [0.99, 0, 0.14])[2]).toBeLessThan(0);
});
