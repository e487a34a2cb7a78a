import { create } from 'zustand';
import { useLiveSlide, useSlidLayer, type SlideCourse } from './slid-layer.ts';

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

const courseNow = () => useLiveSlide.getState().course ?? useSlidLayer.getState().result?.value.course;
const lastFrame = () => Math.max(0, (courseNow()?.frames.length ?? 0) - 1);

/** That of the sliding under way, or else of the last one. */
export function useCourse(): SlideCourse | undefined {
  const live = useLiveSlide((state) => state.course);
  const done = useSlidLayer((state) => state.result?.value.course);
  return live ?? done;
}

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

useLiveSlide.subscribe(({ course }, before) => {
  const { playing, position } = useSlideView.getState();
  if (course?.frames.length === 0) showPosition(0);
  else if (!course && before.course?.frames !== courseNow()?.frames) showPosition(Infinity);
  else if (course && course.frames !== before.course?.frames && !playing) playRounds(position);
});
