import { create } from 'zustand';
import { param, valuesOf, type Values } from '../../../core/params/param.ts';
import { onProjectReplaced } from '../../document/project.ts';
import { currentCourse, useSlideRuns } from './slid.ts';

const SHOWING = {
  one: { label: 'Specimen', help: 'The specimen on show, on its surface' },
  all: { label: 'All', help: 'The specimens superimposed; of a very large study, an even sample' },
};

export const slideViewParams = {
  trails: param.switch(true, { label: 'Trails', help: 'The way that each point has come' }),
  showing: param.choice(SHOWING, { label: 'Show', segmented: true }),
};

interface SlideView extends Values<typeof slideViewParams> {
  /** Where the view is among the course's frames, in fractions of one. */
  readonly position: number;
  /** Whether it is on its way to the latest frame. */
  readonly playing: boolean;
}

export const useSlideView = create<SlideView>(() => ({ ...valuesOf(slideViewParams), position: 0, playing: false }));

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
onProjectReplaced(() => useSlideView.setState({ position: 1, playing: false }));
