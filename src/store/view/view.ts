import { create } from 'zustand';
import { distance, lerp } from '../../core/geometry/vector.ts';
import { plainTone, type Tone } from '../../core/image/tone.ts';
import type { Bounds } from '../../core/model/mesh.ts';
import { defaultView, STANDARD_VIEWS, type View } from '../../core/model/view.ts';
import { onProjectReplaced } from '../document/project.ts';

/** What the camera is looking at. */
export interface Subject {
  /** Names the space. Coming back to a key brings back the view that it was left in. */
  readonly key: string;
  readonly bounds: Bounds;
  /** Set for 2D, where the camera does not orbit: which way y runs on the screen. */
  readonly flat?: 'up' | 'down';
  /** The zoom holds however the view is resized, as a movie's framing must. Otherwise what fitted goes on fitting. */
  readonly steady?: boolean;
}

interface ViewState {
  readonly view: View;
  readonly subject?: Subject;
  /** Of the view on screen, in CSS pixels. */
  readonly width: number;
  readonly height: number;
}

/** Changes at the pointer's rate: subscribe to it, or select something that seldom changes. */
export const useView = create<ViewState>(() => ({ view: defaultView, width: 1, height: 1 }));

export const currentView = (): View => useView.getState().view;
export const setView = (fields: Partial<View>): void => useView.setState({ view: { ...currentView(), ...fields } });

const isBox = ({ min, max }: Bounds) => Number.isFinite(distance(min, max));

/** The view moved so that the whole box is in sight from any side; in 2D, so that it fills the picture. */
export function framed(view: View, { bounds, flat }: Omit<Subject, 'key'>, aspect: number): View {
  if (!isBox(bounds)) return view;
  const { min, max } = bounds;
  const sides = max.map((high, axis) => high - min[axis]);
  // A specimen seldom reaches the corners of its box, so the sphere around the box would leave it small.
  const radius = (Math.hypot(...sides) + Math.max(...sides)) / 4;
  const reach = flat ? Math.max(sides[1], sides[0] / aspect) / 2 : radius / Math.min(1, aspect);
  return { ...view, target: lerp(min, max, 0.5), zoom: 1.1 * reach || 1 };
}

function refitted(view: View, subject: Subject | undefined, from: number, to: number): View {
  if (!subject || subject.steady || from === to) return view;
  return { ...view, zoom: view.zoom * (framed(view, subject, to).zoom / framed(view, subject, from).zoom) };
}

export function resizeView(width: number, height: number): void {
  const before = useView.getState();
  const view = refitted(before.view, before.subject, before.width / before.height, width / height);
  useView.setState({ width, height, view });
}

const leftIn = new Map<string, { view: View; subject: Subject; aspect: number }>();
let spatial: Pick<View, 'orientation' | 'fieldOfView'> = defaultView;

export const flatView = (y: 'up' | 'down'): typeof spatial => ({
  orientation: y === 'up' ? STANDARD_VIEWS.front : [1, 0, 0, 0],
  fieldOfView: 0,
});

/** Whether a view chosen for one box still suits another. */
function alike(a: Subject, b: Subject): boolean {
  if (a.flat !== b.flat || isBox(a.bounds) !== isBox(b.bounds)) return false;
  const change = distance(a.bounds.min, b.bounds.min) + distance(a.bounds.max, b.bounds.max);
  return !(change > 0.6 * Math.min(distance(a.bounds.min, a.bounds.max), distance(b.bounds.min, b.bounds.max)));
}

/** Turns the camera to a subject: as `wanted`, as it was left, or else framing it. */
export function lookAt(subject: Subject, wanted?: View): void {
  const state = useView.getState();
  const aspect = state.width / state.height;
  if (state.subject) leftIn.set(state.subject.key, { view: state.view, subject: state.subject, aspect });
  if (!state.subject?.flat) spatial = state.view;
  const left = leftIn.get(subject.key);
  const { orientation, fieldOfView } = subject.flat ? flatView(subject.flat) : spatial;
  const fresh = () => framed({ ...defaultView, orientation, fieldOfView }, subject, aspect);
  const kept = left && alike(left.subject, subject) ? refitted(left.view, subject, left.aspect, aspect) : undefined;
  useView.setState({ subject, view: wanted ?? kept ?? fresh() });
}

onProjectReplaced(() => {
  leftIn.clear();
  spatial = defaultView;
  useView.setState({ view: defaultView, subject: undefined });
});

/** Brightness and contrast of the photo on show. They change the view alone, so they are neither saved nor undone. */
export const usePhotoTone = create<Tone>(() => plainTone);
