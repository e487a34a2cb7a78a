import { Matrix, solve } from 'ml-matrix';
import { Quaternion, Vector3 } from 'three';
import type { Point } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';

/** `linear` and `natural` go on as straight lines past the ends. `periodic` needs its last row to equal its first. */
type InterpolantKind = 'linear' | 'natural' | 'periodic';

type Rows = readonly (readonly number[])[];

/** The second derivatives at the knots that make a piecewise cubic smooth. */
function curvatures(times: readonly number[], rows: Rows, kind: InterpolantKind): number[][] {
  const last = times.length - 1;
  const system = Matrix.eye(last + 1);
  const bends = Matrix.zeros(last + 1, rows[0].length);
  if (kind === 'linear') return bends.to2DArray();

  const slope = (span: number, column: number) =>
    (rows[span + 1][column] - rows[span][column]) / (times[span + 1] - times[span]);
  const add = (row: number, column: number, value: number) => system.set(row, column, system.get(row, column) + value);
  for (let knot = kind === 'periodic' ? 0 : 1; knot < last; knot++) {
    const previous = (knot + last - 1) % last;
    const before = times[previous + 1] - times[previous];
    const after = times[knot + 1] - times[knot];
    system.set(knot, knot, 2 * (before + after));
    add(knot, previous, before);
    add(knot, knot + 1, after);
    for (let column = 0; column < bends.columns; column++)
      bends.set(knot, column, 6 * (slope(knot, column) - slope(previous, column)));
  }
  if (kind === 'periodic') system.set(last, 0, -1);
  return solve(system, bends).to2DArray();
}

/** Passes through `rows[i]` at `times[i]`. Needs two or more times, in rising order. */
function interpolant(times: readonly number[], rows: Rows, kind: InterpolantKind): (time: number) => number[] {
  const curvature = curvatures(times, rows, kind);
  return (time) => {
    let span = 0;
    while (span < times.length - 2 && time >= times[span + 1]) span++;
    const width = times[span + 1] - times[span];
    const share = (time - times[span]) / width;
    // The cubic u³ − u between the knots, and its tangent beyond them.
    const bulge = (u: number) => ((u < 0 ? -u : u > 1 ? 2 * (u - 1) : u ** 3 - u) * width ** 2) / 6;
    return rows[span].map(
      (from, column) =>
        from +
        share * (rows[span + 1][column] - from) +
        bulge(1 - share) * curvature[span][column] +
        bulge(share) * curvature[span + 1][column],
    );
  };
}

export const PATH_METHODS = ['spline', 'linear'] as const;
export const EXTRAPOLATIONS = ['oscillate', 'cycle', 'constant', 'natural'] as const;

export interface PathOptions {
  /** Default: 'spline'. */
  readonly method?: (typeof PATH_METHODS)[number];
  /** What happens before the first key and after the last. Default: 'oscillate'. */
  readonly extrapolate?: (typeof EXTRAPOLATIONS)[number];
}

/** What a camera path interpolates. The app's views and rgl's both have these five parts. */
export interface Pose {
  /** A unit quaternion: x, y, z, w. */
  readonly orientation: readonly [number, number, number, number];
  readonly target: Point;
  readonly scale: Point;
  readonly zoom: number;
  readonly fieldOfView: number;
}

interface TimedPose extends Pose {
  /** In seconds. */
  readonly time: number;
}

function channelsOf({ orientation, target, scale, zoom, fieldOfView }: Pose): number[] {
  return [...orientation, ...target, ...scale.map(Math.log), Math.log(zoom), fieldOfView];
}

function poseOf([x, y, z, w, ...rest]: readonly number[]): Pose {
  const norm = Math.hypot(x, y, z, w);
  return {
    orientation: [x / norm, y / norm, z / norm, w / norm],
    target: [rest[0], rest[1], rest[2]],
    scale: [Math.exp(rest[3]), Math.exp(rest[4]), Math.exp(rest[5])],
    zoom: Math.exp(rest[6]),
    fieldOfView: rest[7],
  };
}

const facesAway = (a: readonly number[], b: readonly number[]) =>
  a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3] < 0;

/** The same pose on the opposite quaternion. */
const flipped = (row: readonly number[]) => row.map((value, channel) => (channel < 4 ? -value : value));

const nearerTo = (other: readonly number[], row: number[]) => (facesAway(other, row) ? flipped(row) : row);

export function isSamePose(a: Pose, b: Pose): boolean {
  const first = channelsOf(a);
  return nearerTo(first, channelsOf(b)).every(
    (value, channel) => Math.abs(value - first[channel]) <= 1e-7 * Math.max(1, Math.abs(value)),
  );
}

/** Refuses keys that are out of order or at one time. */
export function checkKeyTimes(times: readonly number[], file?: string): void {
  times.forEach((time, key) => {
    if (key === 0 || time > times[key - 1]) return;
    const fault =
      time === times[key - 1] ? `are both at ${time} s` : `are out of order (${times[key - 1]} s, ${time} s)`;
    const message = `camera keys ${key} and ${key + 1} ${fault}: each key must come after the one before.`;
    throw new DataError(message, { file });
  });
}

/** The pose at any time, by the rules of rgl's `par3dinterp`. One key gives a camera that stands still. */
export function posePath(keys: readonly TimedPose[], options: PathOptions = {}): (time: number) => Pose {
  const { method = 'spline', extrapolate = 'oscillate' } = options;
  if (keys.length === 0) throw new DataError('a camera path needs at least one key.');
  if (method === 'linear' && extrapolate === 'natural')
    throw new DataError('a linear camera path cannot go on naturally past its ends: choose a spline, or other ends.');
  const times = keys.map(({ time }) => time);
  checkKeyTimes(times);

  const rows = keys.map(channelsOf);
  const last = keys.length - 1;
  if (last === 0) return () => poseOf(rows[0]);
  for (let key = 1; key <= last; key++) rows[key] = nearerTo(rows[key - 1], rows[key]);

  if (extrapolate === 'oscillate') {
    for (let key = last - 1; key >= 0; key--) {
      times.push(2 * times[last] - times[key]);
      rows.push(rows[key]);
    }
  } else if (extrapolate === 'cycle') {
    if (!isSamePose(keys[0], keys[last])) throw new DataError('in a cycle, the last camera key must equal the first.');
    // A full turn ends on the opposite quaternion, which only a second round brings home.
    if (facesAway(rows[0], rows[last]))
      for (let key = 1; key <= last; key++) {
        times.push(times[last] + times[key] - times[0]);
        rows.push(flipped(rows[key]));
      }
  }

  const repeats = extrapolate === 'oscillate' || extrapolate === 'cycle';
  const at = interpolant(times, rows, method === 'linear' ? 'linear' : repeats ? 'periodic' : 'natural');
  const [start, end] = [times[0], times[times.length - 1]];
  if (repeats) return (time) => poseOf(at(time - Math.floor((time - start) / (end - start)) * (end - start)));
  if (extrapolate === 'constant') return (time) => poseOf(at(Math.min(Math.max(time, start), end)));
  return (time) => poseOf(at(time));
}

/** How far a spin has turned, in radians. */
export function spinAngle(turnsPerMinute: number, time: number): number {
  return (time * turnsPerMinute * Math.PI) / 30;
}

/** The camera from which the specimen appears turned by `angle` about `axis`, a direction in the scene. */
export function spun<T extends Pose>(camera: T, axis: Point, angle: number): T {
  const turn = new Quaternion().setFromAxisAngle(new Vector3(...axis).normalize(), -angle);
  const { x, y, z, w } = turn.multiply(new Quaternion(...camera.orientation));
  return { ...camera, orientation: [x, y, z, w] };
}

/** The direction in the scene that the camera sees as `direction` (x right, y up, z toward the viewer). */
export function sceneDirection({ orientation }: Pose, direction: Point): Point {
  return new Vector3(...direction).applyQuaternion(new Quaternion(...orientation)).toArray();
}
