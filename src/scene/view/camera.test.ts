import fc from 'fast-check';
import { Group, Quaternion, Vector3 } from 'three';
import { expect, test } from 'vitest';
import { roundLength } from '../../core/geometry/extent.ts';
import { distance } from '../../core/geometry/vector.ts';
import { CameraRig, orbited, panned, Projector, zoomed } from './camera.ts';

const between = (min, max) => fc.integer({ min: 100 * min, max: 100 * max }).map((value) => value / 100);
const triples = (min, max) => fc.tuple(between(min, max), between(min, max), between(min, max));
const views = fc.record({
  orientation: triples(-2, 2).map((axis) => new Quaternion(...axis, 0.5).normalize().toArray()),
  target: triples(-1, 1),
  zoom: between(4, 9),
  fieldOfView: fc.constantFrom(0, 25, 45),
  scale: triples(0.5, 1.5),
});
const bounds = { min: [-1, -1, -1], max: [1, 1, 1] };
const on = (view) => new Projector(view, 800, 500, bounds);

test('a point is picked at the pixel where the camera draws it', () => {
  fc.assert(
    fc.property(views, triples(-1, 1), (view, point) => {
      const [rig, content] = [new CameraRig(), new Group()];
      rig.update(view, 800 / 500, bounds, content);
      const drawn = content.localToWorld(new Vector3(...point)).project(rig.camera);
      const { x, y, depth } = on(view).project(point);
      expect(Math.hypot(x - 400 * (1 + drawn.x), y - 250 * (1 - drawn.y))).toBeLessThan(1e-8);
      expect(Math.abs(drawn.z)).toBeLessThan(1);
      expect(distance(on(view).unproject(x, y, depth), point)).toBeLessThan(1e-10);
      const ray = on(view).rayTo(point);
      expect(ray.distance).toBeCloseTo(distance(ray.origin, point), 9);
    }),
  );
});

test('zooming keeps the point under the cursor there, and panning carries the target with the hand', () => {
  fc.assert(
    fc.property(views, triples(-1, 1), (view, point) => {
      const [before, after] = [view, zoomed(view, 0.7, point)].map((each) => on(each).project(point));
      expect(Math.hypot(after.x - before.x, after.y - before.y)).toBeLessThan(1e-8);
      const { x, y } = on(panned(on(view), 30, -20)).project(view.target);
      expect(Math.hypot(x - 430, y - 230)).toBeLessThan(1e-8);
    }),
  );
});

test('orbiting goes over the top and comes round, with the near side following the hand', () => {
  const start = { orientation: [0, 0, 0, 1], target: [0, 0, 0], zoom: 2, fieldOfView: 0, scale: [1, 1, 1] };
  const near = on(orbited(on(start), 20, 20)).project([0, 0, 1]);
  expect([near.x > 400, near.y > 250]).toEqual([true, true]);
  const round = Array.from({ length: 10 }).reduce((view) => orbited(on(view), 0, 500 / 6), start);
  expect(Math.abs(round.orientation[3])).toBeCloseTo(1, 12);
});

test('a scale bar has a round length', () => {
  expect([0.00031, 0.99, 1, 7.2, 19_999].map(roundLength)).toEqual([0.0002, 0.5, 1, 5, 10_000]);
});
