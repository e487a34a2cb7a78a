import {
  centroid,
  centroidSize,
  indicesUpTo,
  landmarkCount,
  pointOf,
  selectLandmarks,
  type Configuration,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { counted, landmarkNumber, listed } from '../model/wording.ts';

/** Points closer than this share of the centroid size count as one. */
const COINCIDENT = 1e-10;
/** A configuration thinner than this share of its length counts as flat. */
const FLAT = 1e-7;

/** The points that a spline starts from, checked, centred and scaled to size 1 so that units do not matter. */
export interface SplineSource {
  readonly name?: string;
  /** Which landmarks of the original configuration `points` holds. */
  readonly landmarks: readonly number[];
  readonly points: Configuration;
  readonly centre: Point;
  readonly size: number;
  /** Indices into `points` of the corners of a large triangle (2D) or tetrahedron (3D). */
  readonly anchors: readonly number[];
}

export function sourceFault(name: string | undefined, cause: string): DataError {
  return new DataError(name === undefined ? cause : `in "${name}", ${cause}`);
}

/** Moves `centre` to the origin and divides by `size`. */
export function normalised(
  { dims, coordinates }: Configuration,
  { centre, size }: Pick<SplineSource, 'centre' | 'size'>,
): Configuration {
  const moved = new Float64Array(coordinates.length);
  for (let at = 0; at < moved.length; at += dims)
    for (let axis = 0; axis < dims; axis++) moved[at + axis] = (coordinates[at + axis] - centre[axis]) / size;
  return { dims, coordinates: moved };
}

/** The pairs of landmarks that lie on each other. Missing ones are left out. */
export function coincidentPairs(shape: Configuration): [number, number][] {
  const reach = COINCIDENT * centroidSize(shape);
  const points = indicesUpTo(landmarkCount(shape)).map((landmark) => pointOf(shape, landmark));
  // Sorted along a slanted line, so that rows of points along an axis do not tie.
  const along = points.map(([x, y, z]) => 0.48 * x + 0.6 * y + 0.64 * z);
  const order = indicesUpTo(points.length).filter((landmark) => !Number.isNaN(along[landmark]));
  order.sort((a, b) => along[a] - along[b]);
  const pairs: [number, number][] = [];
  order.forEach((a, rank) => {
    for (let next = rank + 1; next < order.length && along[order[next]] - along[a] <= reach; next++) {
      const b = order[next];
      if (Math.hypot(...points[a].map((value, axis) => value - points[b][axis])) > reach) continue;
      pairs.push(a < b ? [a, b] : [b, a]);
      break;
    }
  });
  return pairs.sort(([a], [b]) => a - b);
}

/** "landmarks 3 and 7 coincide", from 0-based pairs. */
export function describeCoincident(pairs: readonly (readonly number[])[]): string {
  const [first, ...others] = pairs.map(([a, b]) => `${landmarkNumber(a)} and ${landmarkNumber(b)}`);
  return `landmarks ${first} coincide${others.length > 0 ? ` (as do ${listed(others.map((pair) => pair.replace(' and ', '-')))})` : ''}`;
}

/** Picks each corner as far as can be from the span of those before it. Stops short if the points span no more. */
function findAnchors({ dims, coordinates }: Configuration): number[] {
  const left = coordinates.slice();
  const vector = (point: number) => left.subarray(point * dims, (point + 1) * dims);
  const anchors: number[] = [];
  let length = 0;
  while (anchors.length <= dims) {
    let [farthest, reach] = [0, 0];
    for (let point = 0; point * dims < left.length; point++) {
      let square = 0;
      for (let axis = 0; axis < dims; axis++) square += left[point * dims + axis] ** 2;
      if (square > reach) [farthest, reach] = [point, square];
    }
    length = Math.max(length, reach);
    if (!(reach > FLAT ** 2 * length)) break;
    const corner = vector(farthest).slice();
    for (let at = 0; at < left.length; at += dims) {
      let share = 0;
      for (let axis = 0; axis < dims; axis++) share += (left[at + axis] * corner[axis]) / reach;
      for (let axis = 0; axis < dims; axis++) left[at + axis] -= (anchors.length === 0 ? 1 : share) * corner[axis];
    }
    anchors.push(farthest);
  }
  return anchors;
}

/** Refuses landmarks that are too few, coincide, or lie in one plane or line. */
export function splineSource(
  shape: Configuration,
  landmarks: readonly number[] = indicesUpTo(landmarkCount(shape)),
): SplineSource {
  const { dims, name } = shape;
  if (landmarks.length <= dims)
    throw sourceFault(
      name,
      `a thin-plate spline has ${counted(landmarks.length, 'landmark')} to go by, and in ${dims}D it needs ${dims + 1}.`,
    );
  const chosen = selectLandmarks(shape, landmarks);
  const pairs = coincidentPairs(chosen).map((pair) => pair.map((index) => landmarks[index]));
  if (pairs.length > 0)
    throw sourceFault(name, `${describeCoincident(pairs)}, and a thin-plate spline needs distinct points.`);
  const frame = { centre: centroid(chosen), size: centroidSize(chosen) };
  const points = normalised(chosen, frame);
  const anchors = findAnchors(points);
  if (anchors.length <= dims)
    throw sourceFault(
      name,
      `the landmarks lie ${anchors.length === 3 ? 'in one plane' : 'on one line'}, so they do not determine a ${dims}D thin-plate spline.`,
    );
  return { name, landmarks, points, anchors, ...frame };
}
