import { create } from 'zustand';
import { onProjectReplaced } from '../../document/project.ts';
import { currentCourse, useSlideRuns } from './slid.ts';

interface SlideView {
  /** One specimen on its mesh, or all of them superimposed. */
  readonly showing: 'one' | 'all';
  readonly trails: boolean;
  /** Where the view is among the course's frames, in fractions of one. */
  readonly position: number;
  /** Whether it is on its way to the latest frame. */
  readonly playing: boolean;
}

export const useSlideView = create<SlideView>(() => ({ showing: 'one', trails: true, position: 0, playing: false }));

const FRAMES_A_SECOND = 1.6;

/** Between the end of a sliding and the saving of its layer, the course is still that of the run. */
const lastFrame = () =>
  Math.max(0, ((currentCourse() ?? useSlideRuns.getState().last?.course)?.frames.length ?? 0) - 1);

let request = 0;

export function showPosition(position: number): void {
  cancelAnimationFrame(request);
  useSlideView.setState({ position: Math.min(position, lastFrame()), playing: false });
}

/** Moves the points on from `from` to the latest round. */
export function playRounds(from = 0): void {
  if (matchMedia('(prefers-reduced-motion: reduce)').matches) return showPosition(Infinity);
  showPosition(from);
  const started = performance.now();
  function advance(): void {
    const position = from + (FRAMES_A_SECOND * (performance.now() - started)) / 1000;
    if (position >= lastFrame()) return showPosition(position);
    useSlideView.setState({ position, playing: true });
    request = requestAnimationFrame(advance);
  }
  advance();
}

useSlideRuns.subscribe(({ live, last }, before) => {
  const { playing, position } = useSlideView.getState();
  if (live?.frames.length === 0) showPosition(0);
  else if (!live && before.live && before.live.frames !== last?.course.frames) showPosition(Infinity);
  else if (live && live.frames !== before.live?.frames && !playing) playRounds(position);
});

// A project that was slid opens on its slid points.
onProjectReplaced(() => {
  useSlideView.setState({ position: 1, playing: false });
});
