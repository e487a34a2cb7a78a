import { add, distance, lerp, scaled, subtract } from '../../geometry/vector.ts';
import type { Point } from '../../model/configuration.ts';
import type { Bounds } from '../../model/mesh.ts';
import type { View } from '../../model/view.ts';
import { isSamePose, posePath, sceneDirection, spinAngle, spun } from './pose-path.ts';
import type { CameraKey, CameraSettings } from './settings.ts';
import { warpFrameCount, type WarpSequence } from './warp-sequence.ts';

const middleOf = ({ min, max }: Bounds) => lerp(min, max, 0.5);
const radiusOf = ({ min, max }: Bounds) => distance(min, max) / 2 || 1;

/** A key holds its view relative to the specimen's bounds, so that it frames any other specimen alike. */
export function keyFromView(view: View, time: number, bounds: Bounds): CameraKey {
  const radius = radiusOf(bounds);
  const { orientation, scale, fieldOfView } = view;
  const target = scaled(subtract(view.target, middleOf(bounds)), 1 / radius);
  return { time, orientation, target, scale, zoom: view.zoom / radius, fieldOfView };
}

export function viewOfKey({ orientation, target, scale, zoom, fieldOfView }: View, bounds: Bounds): View {
  const radius = radiusOf(bounds);
  return {
    orientation,
    target: add(middleOf(bounds), scaled(target, radius)),
    scale,
    zoom: zoom * radius,
    // A spline overshoots its keys.
    fieldOfView: Math.min(Math.max(fieldOfView, 0), 179),
  };
}

/** Keys closer than this, in seconds, count as being at one time. */
const SAME_TIME = 1e-3;

export const keyAt = (keys: readonly CameraKey[], time: number): number =>
  keys.findIndex((key) => Math.abs(key.time - time) < SAME_TIME);

/** Puts a key in its place in time, instead of any that is there. */
export function withKey(keys: readonly CameraKey[], key: CameraKey): CameraKey[] {
  const replaced = keyAt(keys, key.time);
  return [...keys.filter((_, index) => index !== replaced), key].sort((a, b) => a.time - b.time);
}

/** The keys that are played: a cycle gets its first key again, one average interval after its last. */
export function playedKeys({ keys, extrapolate }: Pick<CameraSettings, 'keys' | 'extrapolate'>): readonly CameraKey[] {
  const [first, last] = [keys[0], keys[keys.length - 1]];
  if (extrapolate !== 'cycle' || keys.length < 2 || isSamePose(first, last)) return keys;
  return [...keys, { ...first, time: last.time + (last.time - first.time) / (keys.length - 1) }];
}

/** A cycle's keys without the last, if `playedKeys` would put that one back. */
export function withoutClosingKey(keys: readonly CameraKey[]): readonly CameraKey[] {
  const last = keys.length - 1;
  const added = playedKeys({ keys: keys.slice(0, last), extrapolate: 'cycle' }).at(last);
  return added && keyAt(keys, added.time) === last && isSamePose(added, keys[last]) ? keys.slice(0, last) : keys;
}

function spinAxisOf({ spinAxis }: CameraSettings, view: View): Point {
  if (spinAxis === 'vertical') return sceneDirection(view, [0, 1, 0]);
  if (spinAxis === 'horizontal') return sceneDirection(view, [1, 0, 0]);
  return [Number(spinAxis === 'x'), Number(spinAxis === 'y'), Number(spinAxis === 'z')];
}

/** A view as it is once the spin has run for `time` seconds. A negative time takes the spin out again. */
export function withSpin(camera: CameraSettings, view: View, time: number): View {
  return camera.spin ? spun(view, spinAxisOf(camera, view), spinAngle(camera.turnsPerMinute, time)) : view;
}

/** The view at any time: along the keys, or `resting` if there are none, and then spun. It waits on the first key. */
export function cameraTrack(camera: CameraSettings, bounds: Bounds, resting: View): (time: number) => View {
  const path = camera.keys.length > 0 ? posePath(playedKeys(camera), camera) : undefined;
  return (time) =>
    withSpin(camera, path ? viewOfKey(path(Math.max(time, camera.keys[0].time)), bounds) : resting, time);
}

/** Frames to the end of one round of the keys. A path that comes home leaves out the frame that would repeat its first. */
function pathFrameCount(camera: CameraSettings, frameRate: number): number {
  const keys = playedKeys(camera);
  if (keys.length < 2) return 1;
  const [start, end] = [keys[0].time, keys[keys.length - 1].time];
  if (camera.extrapolate === 'oscillate') return Math.round((2 * end - start) * frameRate);
  return Math.round(end * frameRate) + (camera.extrapolate === 'cycle' ? 0 : 1);
}

/** The length of the movie, unless the user gives one: the longest of the warp, a round of the keys and a full turn. */
export function timelineFrameCount(camera: CameraSettings, warp: WarpSequence, frameRate: number): number {
  const spins = camera.spin && camera.turnsPerMinute !== 0;
  const turn = spins ? Math.round((60 / Math.abs(camera.turnsPerMinute)) * frameRate) : 1;
  return Math.max(warpFrameCount(warp), pathFrameCount(camera, frameRate), turn);
}
