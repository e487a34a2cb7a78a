import { isMissing, missingLandmarks } from '../../model/configuration.ts';
import type { Specimen } from '../../model/study.ts';
import type { Template } from '../../model/template.ts';
import { ownLandmarks } from './curve-slots.ts';

/** One landmark to click, or a whole curve to draw, which begins with that landmark. */
export interface Placing {
  readonly landmark: number;
  readonly curve?: number;
}

/** The empty landmarks that are neither skipped nor locked. */
export function openLandmarks(specimen: Specimen): number[] {
  const settled = new Set([...(specimen.skipped ?? []), ...(specimen.locked ?? [])]);
  return missingLandmarks(specimen).filter((landmark) => !settled.has(landmark));
}

/** A landmark is placed by drawing its curve as long as none of that curve's semilandmarks is down. */
export function placingOf(specimen: Specimen, template: Template, landmark: number): Placing {
  const curve = template.curves.findIndex(
    ({ landmarks }, at) =>
      isMissing(specimen, landmark) &&
      landmarks.includes(landmark) &&
      landmarks.slice(1, -1).every((between) => isMissing(specimen, between)) &&
      ownLandmarks(template, at).includes(landmark),
  );
  return curve < 0 ? { landmark } : { landmark, curve };
}

/** The first open landmark from `start` on, going round. Surface points are left out: they are carried, not clicked. */
export function nextToPlace(specimen: Specimen, template: Template, start = 0): Placing | undefined {
  const open = openLandmarks(specimen).filter((landmark) => template.landmarks[landmark].kind !== 'surface');
  const landmark = open.find((each) => each >= start) ?? open.at(0);
  return landmark === undefined ? undefined : placingOf(specimen, template, landmark);
}

/** The landmarks that one placing fills. */
export function landmarksOfPlacing(specimen: Specimen, template: Template, { landmark, curve }: Placing): number[] {
  if (curve === undefined) return [landmark];
  return ownLandmarks(template, curve).filter((each) => isMissing(specimen, each));
}
