import { cross, dot, length, normalised, scaled, subtract } from '../geometry/vector.ts';
import {
  indicesUpTo,
  isMissing,
  landmarkCount,
  pointOf,
  type Configuration,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { listedLandmarks } from '../model/wording.ts';
import { requireLandmarks } from './degeneracy.ts';
import { crossProducts, singularAxes } from './rotation.ts';

/** Three unit vectors that become x, y and z. Laid end to end they are the rotation that does so. */
export type Axes = readonly [Point, Point, Point];

const Z: Point = [0, 0, 1];

/** Moments closer than this share of the largest do not tell their axes apart. */
const SAME_MOMENT = 1e-6;

/** Below this sine, three points are on one line. */
const STRAIGHT = 1e-6;

/** Right-handed axes with x along `along`, and y toward the side of `toward`. Nothing if the two are parallel. */
export function axesFrom(along: Point, toward: Point): Axes | undefined {
  const normal = cross(along, toward);
  if (!(length(normal) > STRAIGHT * length(along) * length(toward))) return undefined;
  const [x, z] = [normalised(along), normalised(normal)];
  return [x, cross(z, x), z];
}

/** The direction, within the span of `basis`, of the first point that lies well out in it. */
function leadingDirection(points: readonly Point[], basis: readonly Point[]): Point {
  const shadows = points.map((point) =>
    basis.reduce<Point>((sum, axis) => subtract(sum, scaled(axis, -dot(point, axis))), [0, 0, 0]),
  );
  const farthest = shadows.reduce((most, shadow) => Math.max(most, length(shadow)), 0);
  // An uneven share, so that points of a regular figure do not sit on the threshold.
  const leader = shadows.find((shadow) => length(shadow) > 0.61 * farthest);
  return leader ? normalised(leader) : basis[0];
}

/**
 * The principal axes of a complete, centred shape. Its landmarks settle each axis's sign, and the axes themselves
 * where moments are equal, so the shape ends up the same way round however it lay. Only with `mirror` may the axes be
 * left-handed: a shape and its mirror image then end up the same.
 */
export function principalAxes(shape: Configuration, mirror = false): Axes {
  const { dims, coordinates } = shape;
  const points = indicesUpTo(landmarkCount(shape)).map((landmark) => pointOf(shape, landmark));
  const { right, values } = singularAxes(crossProducts(coordinates, coordinates, dims));
  const like = (axis: number) =>
    right.filter((_, other) => other < dims && Math.abs(values[other] - values[axis]) <= SAME_MOMENT * values[0]);
  const x = leadingDirection(points, like(0));
  const signed = (axis: Point) => (mirror ? leadingDirection(points, [axis]) : axis);
  if (dims === 2) return [x, signed(cross(Z, x)), Z];
  const flattened = points.map((point) => subtract(point, scaled(x, dot(point, x))));
  const y = leadingDirection(flattened, like(1));
  return [x, y, signed(cross(x, y))];
}

/** Axes with x from the first landmark to the second and, in 3D, the third in the xy-plane at positive y. */
export function landmarkAxes(mean: Configuration, landmarks: readonly number[]): Axes {
  const { dims } = mean;
  if (landmarks.length !== dims)
    throw new DataError(`orienting in ${dims}D takes ${dims} landmarks, not ${landmarks.length}.`);
  requireLandmarks(landmarks, landmarkCount(mean), 'the orientation');
  const [origin, second, third] = landmarks.map((landmark) => pointOf(mean, landmark));
  const along = subtract(second, origin);
  const axes = axesFrom(along, dims === 3 ? subtract(third, origin) : cross(Z, along));
  if (axes) return axes;
  const fault = landmarks.some((landmark) => isMissing(mean, landmark))
    ? 'are not all present'
    : dims === 3
      ? 'lie on one line'
      : 'coincide';
  throw new DataError(`${listedLandmarks(landmarks)} ${fault} in the mean shape, so they cannot orient it.`);
}
