import { posePath, spinAngle, spun, type PathOptions } from '../features/record/pose-path.ts';
import { checkedKeys, fromParts, partsOf, type RglView } from '../features/record/rgl-view.ts';
import { blendAt, EASINGS, warpFrameCount, warpPosition, type Easing } from '../features/record/warp-sequence.ts';
import type { Configuration, Point } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';

export type { PathOptions as CameraPathOptions, RglView as CameraView };

/** Only `userMatrix` is needed. Times default to 0, 1, 2…, the scale and zoom to 1, the field of view to 30. */
export interface CameraKey extends Partial<RglView> {
  readonly userMatrix: RglView['userMatrix'];
  /** In seconds. */
  readonly time?: number;
}

/** The view at any time on a path through `keys`, equal to rgl's `par3dinterp`. Times must rise from key to key. */
export function cameraPath(keys: readonly CameraKey[], options: PathOptions = {}): (time: number) => RglView {
  const checked = checkedKeys({ ...options, keys });
  const poses = checked.keys.map((key) => ({ ...partsOf(key), time: key.time }));
  const path = posePath(poses, checked);
  return (time) => fromParts(path(time));
}

export interface SpinOptions {
  /** A direction in the specimen's space. Default: z. */
  readonly axis?: Point;
  /** Default: 5. */
  readonly turnsPerMinute?: number;
}

/** The view at any time as the specimen spins, starting from `start`; equal to rgl's `spin3d`. */
export function cameraSpin(start: CameraKey, options: SpinOptions = {}): (time: number) => RglView {
  const { axis = [0, 0, 1], turnsPerMinute = 5 } = options;
  if (axis.length !== 3 || !axis.every(Number.isFinite) || Math.hypot(...axis) === 0)
    throw new DataError('the axis of a spin must be three numbers, not all zero.');
  if (!Number.isFinite(turnsPerMinute)) throw new DataError('the turns per minute must be a number.');
  const parts = partsOf(checkedKeys({ keys: [start] }).keys[0]);
  // The camera's orientation is the inverse of the specimen's rotation.
  const inverse = ({ orientation: [x, y, z, w] }: typeof parts) => ({
    ...parts,
    orientation: [-x, -y, -z, w] as const,
  });
  return (time) => fromParts(inverse(spun(inverse(parts), axis, spinAngle(turnsPerMinute, time))));
}

export interface WarpFramesOptions {
  /** From each shape to the next. */
  readonly steps: number;
  /** Come back again, without repeating either end. Default: false. */
  readonly palindrome?: boolean;
  /** Default: 'linear'. */
  readonly easing?: Easing;
}

/** The frames of a warp through two or more shapes of one size, taken as they lie: fit them first if need be. */
export function warpFrames(shapes: readonly Configuration[], options: WarpFramesOptions): Configuration[] {
  if (shapes.length < 2) throw new DataError('a warp needs at least two shapes.');
  const [{ dims, coordinates }] = shapes;
  const odd = shapes.findIndex((shape) => shape.dims !== dims || shape.coordinates.length !== coordinates.length);
  if (odd >= 0) throw new DataError(`shape ${odd + 1} differs from the first in its landmarks or dimensions.`);
  if (!Number.isInteger(options.steps) || options.steps < 1)
    throw new DataError('the steps must be a whole number from 1.');
  if (options.easing !== undefined && !EASINGS.includes(options.easing))
    throw new DataError(`the easing must be one of ${EASINGS.join(', ')}.`);
  const sequence = { ...options, shapes: shapes.length };
  const ends = shapes.map((shape) => shape.coordinates);
  return Array.from({ length: warpFrameCount(sequence) }, (_, frame) => ({
    dims,
    coordinates: blendAt(ends, warpPosition(frame, sequence)),
  }));
}
