import { useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { carryView } from '../../../core/features/digitise/carry-view.ts';
import { landmarksOfPlacing, type Placing } from '../../../core/features/digitise/next-to-place.ts';
import { isMissing } from '../../../core/model/configuration.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { InsetView } from '../../../scene/features/digitise/inset-view.ts';
import { referenceFor, usePlacing, type Desk } from '../../../store/features/digitise/desk.ts';
import { usePreferences } from '../../../store/view/preferences.ts';
import { useSurface } from '../../../store/view/surfaces.ts';
import { currentView } from '../../../store/view/view.ts';

function Reference({ desk, placing, reference }: { desk: Desk; placing: Placing; reference: Specimen }) {
  const holder = useRef<HTMLDivElement>(null);
  const view = useRef<InsetView>(null);
  const { loaded } = useSurface(reference.surface);
  useLayoutEffect(() => {
    const made = new InsetView();
    view.current = made;
    holder.current?.replaceChildren(made.canvas);
    return () => made.dispose();
  }, []);
  const show = useEffectEvent(() => {
    const landmarks = landmarksOfPlacing(desk.specimen, desk.template, placing).filter(
      (each) => !isMissing(reference, each),
    );
    view.current?.show(
      desk.study,
      reference,
      loaded,
      landmarks,
      carryView(currentView(), desk.specimen, reference) ?? currentView(),
    );
  });
  useEffect(() => show(), [placing.landmark, placing.curve, reference, loaded]);
  return (
    <figure className="inset" aria-label="Reference">
      <div ref={holder} />
      <figcaption className="clipped">On {reference.name}</figcaption>
    </figure>
  );
}

/** The landmark to place next, on a specimen that has it. */
export function Inset({ desk }: { desk: Desk }) {
  const placing = usePlacing(desk);
  const wanted = usePreferences((state) => state.inset);
  const reference = wanted && placing && referenceFor(desk, placing.landmark);
  return reference ? <Reference desk={desk} placing={placing} reference={reference} /> : null;
}
