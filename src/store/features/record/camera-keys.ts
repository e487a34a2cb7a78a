import { create } from 'zustand';
import {
  cameraFromRgl,
  cameraToRgl,
  parseKeyFile,
  serialiseKeyFile,
  type KeyFile,
} from '../../../core/features/record/rgl-view.ts';
import type { CameraKey } from '../../../core/features/record/settings.ts';
import {
  keyAt,
  keyFromView,
  playedKeys,
  viewOfKey,
  withKey,
  withoutClosingKey,
} from '../../../core/features/record/timeline.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { currentProject, partEditor } from '../../document/project.ts';
import { goTo } from '../../view/navigation.ts';
import { currentTime, restingView, seek, stop, usePlayback } from './playback.ts';
import { preparedWarp, shownWarp } from './prepared-warp.ts';
import { currentRecording, warpOf } from './recording.ts';

/** Seconds from the last key to one that is added after it. */
const KEY_GAP = 2;

const editCamera = partEditor('recording', 'camera');
const currentKeys = () => currentRecording().camera.keys;

/** The index of the key under the playhead, or -1. */
export const currentKey = (): number => keyAt(currentKeys(), currentTime());

function anchor() {
  const prepared = shownWarp();
  if (!prepared) throw new DataError('camera keys need something to look at. Choose the shapes of a warp first.');
  return prepared.anchor;
}

function putKey(label: string, keys: readonly CameraKey[], key: CameraKey, merge?: string): void {
  stop();
  usePlayback.setState({ time: key.time });
  editCamera({ keys: withKey(keys, key) }, label, merge);
}

/** Keeps the view at the playhead or, if a key is there already, after the last key. */
export function addKey(): void {
  const keys = currentKeys();
  const time = currentKey() < 0 ? currentTime() : keys[keys.length - 1].time + KEY_GAP;
  putKey('add a camera key', keys, keyFromView(restingView(), time, anchor()));
}

export function updateKey(): void {
  const key = currentKeys()[currentKey()];
  if (key) putKey('update a camera key', currentKeys(), keyFromView(restingView(), key.time, anchor()));
}

export function deleteKey(): void {
  const index = currentKey();
  if (index >= 0) editCamera({ keys: currentKeys().toSpliced(index, 1) }, 'delete a camera key');
}

/** Moves the key under the playhead, and the playhead with it. */
export function retimeKey(time: number, merge?: string): void {
  const [keys, index] = [currentKeys(), currentKey()];
  if (index < 0 || keys[index].time === time) return;
  const others = keys.toSpliced(index, 1);
  if (keyAt(others, time) >= 0)
    throw new DataError(`there is already a key at ${+time.toFixed(3)} s. Two keys cannot share a time.`);
  putKey('move a camera key', others, { ...keys[index], time }, merge);
}

export function stepKey(direction: 1 | -1): void {
  const ahead = currentKeys().filter(({ time }) => direction * (time - currentTime()) > 1e-6);
  const key = ahead.at(direction > 0 ? 0 : -1);
  stop();
  if (key) seek(key.time);
}

/** The keys as rgl views; without any, the view on screen as one key. */
export function keyFileText(): string {
  const { camera } = currentRecording();
  const bounds = anchor();
  const keys = camera.keys.length > 0 ? playedKeys(camera) : [keyFromView(restingView(), 0, bounds)];
  return serialiseKeyFile({
    ...camera,
    ownLastKey: camera.extrapolate === 'cycle' && keys === camera.keys,
    keys: keys.map((key) => ({ time: key.time, ...cameraToRgl(viewOfKey(key, bounds), bounds) })),
  });
}

/** A key file that was opened. Keys are relative to the warp, and only the Record step prepares one. */
export const useOpenedKeys = create<{ readonly opened?: KeyFile }>(() => ({}));

export async function openKeyFile(file: File): Promise<void> {
  const opened = parseKeyFile(await file.text(), file.name);
  if (opened.method === 'linear' && opened.extrapolate === 'natural')
    throw new DataError('a linear path cannot be continued with "natural".', { file: file.name });
  if (!warpOf(currentProject()))
    throw new DataError('camera keys need something to look at. Open a study with landmarks first.', {
      file: file.name,
    });
  useOpenedKeys.setState({ opened });
  goTo('record', 'camera');
}

/** Takes a file's keys in place of the project's. A path that starts before 0 is moved to start there. */
export async function loadKeys(file: KeyFile): Promise<void> {
  useOpenedKeys.setState({ opened: undefined });
  const { keys: views, method = 'spline', extrapolate = 'oscillate', ownLastKey } = file;
  const { anchor: bounds } = await preparedWarp.ensure();
  const start = Math.min(0, views[0].time);
  const all = views.map((view) => keyFromView(cameraFromRgl(view, bounds), view.time - start, bounds));
  const keys = extrapolate === 'cycle' && !ownLastKey ? withoutClosingKey(all) : all;
  stop();
  usePlayback.setState({ time: keys[0].time });
  editCamera({ keys: [...keys], method, extrapolate }, 'load camera keys');
}
