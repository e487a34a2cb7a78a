import { create } from 'zustand';
import { cameraTrack, timelineFrameCount, withSpin } from '../../../core/features/record/timeline.ts';
import { warpPosition, type WarpSequence } from '../../../core/features/record/warp-sequence.ts';
import type { View } from '../../../core/model/view.ts';
import type { Project } from '../../../core/project/project.ts';
import { currentProject, onProjectReplaced, useProject } from '../../document/project.ts';
import { currentView, setView } from '../../view/view.ts';
import { shownWarp } from './prepared-warp.ts';
import { currentRecording, warpOf } from './recording.ts';

/** `time` is in seconds, and changes every frame while playing. */
export const usePlayback = create<{ readonly time: number; readonly playing: boolean }>(() => ({
  time: 0,
  playing: false,
}));

export const currentTime = (): number => usePlayback.getState().time;

export function sequenceOf(project: Project): WarpSequence {
  const { shapes, steps = 1, palindrome, easing } = warpOf(project) ?? {};
  return { shapes: shapes?.length ?? 1, steps, palindrome, easing };
}

/** Where the warp is among its shapes at a time. */
export function positionAt(project: Project, time: number): number {
  return warpPosition(time * project.recording.output.frameRate, sequenceOf(project));
}

/** Frames on the timeline, from time 0 to the end of the movie. */
export function frameCountOf(project: Project): number {
  const { camera, output } = project.recording;
  if (output.duration === undefined) return timelineFrameCount(camera, sequenceOf(project), output.frameRate);
  return Math.round(output.startTime * output.frameRate) + Math.max(1, Math.round(output.duration * output.frameRate));
}

/** The view on screen without what the spin has added to it by now. */
export const restingView = (): View => withSpin(currentRecording().camera, currentView(), -currentTime());

/** Moves the playhead, and the view with it if the camera has keys or spins. */
export function seek(time: number): void {
  const { camera } = currentRecording();
  const prepared = shownWarp();
  if (prepared && (camera.spin || camera.keys.length > 0))
    setView(cameraTrack(camera, prepared.anchor, restingView())(time));
  usePlayback.setState({ time });
}

let request = 0;

export function stop(): void {
  cancelAnimationFrame(request);
  usePlayback.setState({ playing: false });
}

/** Plays in real time and in a loop. It shows only frames that the movie has, and skips some on a slow machine. */
export function play(): void {
  stop();
  const { frameRate } = currentRecording().output;
  const atEnd = currentTime() * frameRate > frameCountOf(currentProject()) - 1.5;
  let clock = atEnd ? 0 : currentTime();
  let last: number | undefined;
  function tick(now: number) {
    const rate = currentRecording().output.frameRate;
    clock = (clock + (now - (last ?? now)) / 1000) % (frameCountOf(currentProject()) / rate);
    last = now;
    const time = Math.floor(clock * rate + 1e-6) / rate;
    if (time !== currentTime()) seek(time);
    request = requestAnimationFrame(tick);
  }
  request = requestAnimationFrame(tick);
  usePlayback.setState({ playing: true });
}

export const togglePlay = (): void => (usePlayback.getState().playing ? stop() : play());

/** Stops, and goes to a frame. */
export function showFrame(frame: number): void {
  stop();
  seek(Math.max(0, frame) / currentRecording().output.frameRate);
}

export const currentFrame = (): number => Math.round(currentTime() * currentRecording().output.frameRate);

/** Until the returned function is called, the view follows every change to the camera's settings, undone ones too. */
export function followCamera(): () => void {
  return useProject.subscribe(({ project }, before) => {
    const [now, was] = [project.recording.camera, before.project.recording.camera];
    if (now === was) return;
    setView(withSpin(now, withSpin(was, currentView(), -currentTime()), currentTime()));
    seek(currentTime());
  });
}

onProjectReplaced(() => {
  stop();
  usePlayback.setState({ time: 0 });
});
