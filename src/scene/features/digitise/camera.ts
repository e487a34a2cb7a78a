import { useEffect, useEffectEvent, useLayoutEffect } from 'react';
import { carryView, firstView, showsInside } from '../../../core/features/digitise/specimen-view.ts';
import { lineOfSight } from '../../../core/geometry/line-of-sight.ts';
import { distance } from '../../../core/geometry/vector.ts';
import { isMissing, pointOf } from '../../../core/model/configuration.ts';
import { screenY, type Specimen } from '../../../core/model/study.ts';
import { defaultView, type View } from '../../../core/model/view.ts';
import { onProjectReplaced } from '../../../store/document/project.ts';
import { usePlacing, type ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useNavigation } from '../../../store/view/navigation.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { currentView, framed, lookAt, useView, type Subject } from '../../../store/view/view.ts';
import { currentProjector, glideTo, seenFrom } from '../../view/camera.ts';
import { inSight, shownPoints } from './sight.ts';

/** The view of the last specimen that had the points to carry one from; `whole` if it was framed, not zoomed or panned. */
let carried: { from: Specimen; view: View; whole: boolean } | undefined;

/** The specimens whose surface has been on show. */
const seen = new Set<string>();

onProjectReplaced(() => {
  carried = undefined;
  seen.clear();
});

const spaceOf = ({ name }: Specimen) => `specimen ${name}`;

const subjectOf = ({ specimen, study, bounds }: ShownSpecimen): Subject => ({
  key: spaceOf(specimen),
  bounds,
  flat: screenY(study),
});

function rememberView({ specimen }: ShownSpecimen): void {
  const { view, subject, width, height } = useView.getState();
  if (subject?.key !== spaceOf(specimen) || !carryView(view, specimen, specimen)) return;
  const whole = framed(view, subject, width / height);
  const near = Math.abs(whole.zoom / view.zoom - 1) < 0.12 && distance(whole.target, view.target) < 0.05 * view.zoom;
  carried = { from: specimen, view, whole: near };
}

function show(shown: ShownSpecimen): void {
  const { width, height } = useView.getState();
  const subject = subjectOf(shown);
  const { specimen, index, loaded } = shown;
  const view = carried && carryView(carried.view, carried.from, specimen);
  const { orientation } = currentView();
  // It is free to choose a side until the user has turned it, and for a new shell that lies another way up.
  const untouched = orientation === defaultView.orientation && (loaded || !specimen.surface);
  const upturned = !view && index && !seen.has(specimen.name) && showsInside(orientation, index);
  if (index) seen.add(specimen.name);
  const whole = (fields: Partial<View>) => framed({ ...currentView(), ...fields }, subject, width / height);
  if (!subject.flat && (untouched || upturned)) lookAt(subject, whole({ orientation: firstView(specimen, index) }));
  else lookAt(subject, view && carried?.whole ? whole(view) : view);
}

/** Turns the camera, and if need be moves it, until the landmark or its suggestion is in plain sight. */
export function turnTo(shown: ShownSpecimen, landmark: number, onlyIfHidden = false): void {
  const shape = shownPoints(shown);
  if (isMissing(shape, landmark)) return;
  const point = pointOf(shape, landmark);
  const projector = currentProjector();
  const { x, y } = projector.project(point);
  const onScreen = Math.abs(x / projector.width - 0.5) < 0.42 && Math.abs(y / projector.height - 0.5) < 0.42;
  if (onlyIfHidden && onScreen && inSight(shown, projector, point)) return;
  const view = shown.index ? seenFrom(currentView(), lineOfSight(shown.index, point, projector.back)) : currentView();
  glideTo(onScreen && distance(point, view.target) < 0.85 * view.zoom ? view : { ...view, target: point });
}

/** Frames each specimen as it is shown, keeping the same anatomical view where both have three points. */
export function useSpecimenCamera(shown: ShownSpecimen): void {
  const { specimen, loaded, bounds } = shown;
  const measured = useView((state) => state.height > 1);
  const flat = screenY(shown.study);
  const showNow = useEffectEvent(() => show(shown));
  useLayoutEffect(
    () => void (measured && showNow()),
    [specimen.name, specimen.scale, shown.study.space.unit, loaded, flat, measured],
  );
  useLayoutEffect(() => useView.setState(({ subject }) => ({ subject: subject && { ...subject, bounds } })), [bounds]);
  useLayoutEffect(() => () => rememberView(shown), [shown]);

  const sought = useNavigation((state) => state.sought);
  const ready = measured && (loaded !== undefined || !specimen.surface);
  useEffect(() => {
    if (sought === undefined || !ready) return;
    turnTo(shown, sought);
    useNavigation.setState({ sought: undefined });
  }, [shown, sought, ready]);

  const next = usePlacing(shown)?.landmark;
  const follow = useEffectEvent(
    () => next !== undefined && usePreferences.getState().follow && turnTo(shown, next, true),
  );
  useEffect(() => void follow(), [next]);
}
