import type { SurfaceIndex } from '../../geometry/surface-index.ts';
import { distance, lerp } from '../../geometry/vector.ts';
import { indicesUpTo, isMissing, pointOf, type Point } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { asOn, BY_HAND, placeLandmarks, placementOf, type Placement } from '../../model/placement.ts';
import { withSpecimen, type Specimen, type Study } from '../../model/study.ts';
import { isClosed, landmarksOfKind, type Landmark, type Template } from '../../model/template.ts';
import { listedNames } from '../../model/wording.ts';
import { ownLandmarks, rebuildCurve, withCurveNames } from './curve-slots.ts';
import { freeName, nextNumberedName } from './names.ts';
import { renumberLandmarks, withMovedCurves, withSettledKinds, withTemplateParts } from './renumbering.ts';
import { curveHandles, handlesOfLine, reversedHandles, setCurve, settleCurve, withHandles } from './specimen-curves.ts';
import { removeLandmarks } from './template-edits.ts';

export const MOST_CURVE_SEMILANDMARKS = 1000;

export interface NewCurve {
  readonly name?: string;
  /** The number of semilandmarks, without the ends. */
  readonly count: number;
  readonly closed?: boolean;
  /** Landmarks to start and end on. An end that is not given becomes a new landmark. */
  readonly start?: number;
  readonly end?: number;
}

function checkCount(count: number, closed: boolean): void {
  const least = closed ? 2 : 1;
  if (!Number.isInteger(count) || count < least || count > MOST_CURVE_SEMILANDMARKS)
    throw new DataError(
      `${closed ? 'a closed' : 'an open'} curve takes from ${least} to ${MOST_CURVE_SEMILANDMARKS} semilandmarks.`,
    );
}

/** Appends a curve to the template, still to be drawn on every specimen. */
export function addCurve(study: Study, { name, count, start, end, closed: asked = false }: NewCurve): Study {
  const closed = asked || (start !== undefined && start === end);
  checkCount(count, closed);
  const { curves } = study.template;
  const chosen = name === undefined ? nextNumberedName(curves, 'Curve ') : freeName(name, 'curve', curves);
  const grown = withTemplateParts(study, { curves: [...curves, { name: chosen, landmarks: [] }] });
  return rebuildCurve(grown, curves.length, { count, closed, start, end });
}

/** Appends a curve through landmarks that the study has, in this order, as when they came from a file. No point moves. */
export function curveThrough(study: Study, route: readonly number[]): Study {
  const { curves, landmarks } = study.template;
  const closed = isClosed({ landmarks: route });
  if (new Set(route).size < 3 || new Set(route).size < route.length - Number(closed))
    throw new DataError('a curve takes three or more different landmarks. To close it, end on the first.');
  const sliding = new Set(route.slice(closed ? 0 : 1, -1));
  const kinds = landmarks.map((each, index): Landmark => (sliding.has(index) ? { ...each, kind: 'curve' } : each));
  const added = { name: nextNumberedName(curves, 'Curve '), landmarks: route };
  return { ...study, template: withSettledKinds({ ...study.template, landmarks: kinds, curves: [...curves, added] }) };
}

function fixedLandmarkNear(specimen: Specimen, template: Template, point: Point, reach: number): number | undefined {
  const away = (landmark: number) => distance(pointOf(specimen, landmark), point);
  const near = landmarksOfKind(template, 'fixed').filter((landmark) => away(landmark) <= reach);
  return near.sort((a, b) => away(a) - away(b))[0];
}

/**
 * Appends a curve to the template by drawing it on one specimen. An end within `reach` of a fixed landmark is that
 * landmark, so curves that meet share one; and a line that comes back within `reach` of its start is closed.
 */
export function drawNewCurve(
  study: Study,
  specimenName: string,
  clicks: readonly Point[],
  options: Pick<NewCurve, 'name' | 'count' | 'closed'> & { readonly reach: number; readonly surface?: SurfaceIndex },
): Study {
  const specimen = study.specimens.find(({ name }) => name === specimenName);
  if (!specimen || clicks.length < 2) throw new DataError('a curve needs at least two points on a specimen.');
  const { reach, surface } = options;
  const comesBack = clicks.length > 3 && distance(clicks[0], clicks[clicks.length - 1]) <= reach;
  const closed = comesBack || options.closed;
  const handles = clicks.slice(0, comesBack ? -1 : undefined);
  const start = fixedLandmarkNear(specimen, study.template, handles[0], reach);
  const nearEnd = closed ? undefined : fixedLandmarkNear(specimen, study.template, handles[handles.length - 1], reach);
  const end = nearEnd === start ? undefined : nearEnd;
  if (start !== undefined) handles[0] = pointOf(specimen, start);
  if (end !== undefined) handles[handles.length - 1] = pointOf(specimen, end);
  const grown = addCurve(study, { ...options, closed, start, end });
  const curve = study.template.curves.length;
  return withSpecimen(grown, specimenName, (drawnOn) => setCurve(drawnOn, grown.template, curve, handles, surface));
}

/** Appends a curve made from each specimen's first line that no curve uses yet, as a TPS file's outlines. */
export function curveFromDrawnLines(study: Study, options: Pick<NewCurve, 'name' | 'count' | 'closed'>): Study {
  const grown = addCurve(study, options);
  const specimens = grown.specimens.map((specimen) => {
    const line = specimen.drawn?.find(({ curve }) => curve === undefined);
    const handles = line ? handlesOfLine(specimen, line) : [];
    if (handles.length < (options.closed ? 3 : 2)) return specimen;
    const rest = { ...specimen, drawn: specimen.drawn?.filter((other) => other !== line) };
    return setCurve(rest, grown.template, study.template.curves.length, handles);
  });
  return { ...grown, specimens };
}

/** Renames a curve, and with it the landmarks that are named after it. */
export function renameCurve(study: Study, curve: number, typed: string): Study {
  const name = freeName(typed, 'curve', study.template.curves, curve);
  return { ...study, template: withCurveNames(study.template, curve, name) };
}

/** Removes a curve with its semilandmarks and the ends that it alone uses; with `keepPoints`, they stay as fixed ones. */
export function removeCurve(study: Study, curve: number, { keepPoints = false } = {}): Study {
  const { curves } = study.template;
  const moved = curves.map((_, at) => (at === curve ? -1 : at > curve ? at - 1 : at));
  const specimens = study.specimens.map((specimen) => withMovedCurves(specimen, moved));
  const without = withTemplateParts({ ...study, specimens }, { curves: curves.toSpliced(curve, 1) });
  return removeLandmarks(without, keepPoints ? [] : ownLandmarks(study.template, curve));
}

/** Makes a curve run the other way in the template. No point moves; its semilandmarks are numbered from the other end. */
export function reverseCurve(study: Study, curve: number): Study {
  const { template } = study;
  const { name, landmarks } = template.curves[curve];
  const closed = isClosed({ landmarks });
  const specimens = study.specimens.map((specimen) => {
    const line = specimen.drawn?.find((each) => each.curve === curve);
    return line
      ? withHandles(specimen, curve, reversedHandles(handlesOfLine(specimen, line), closed), closed)
      : specimen;
  });
  const curves = template.curves.with(curve, { name, landmarks: landmarks.toReversed() });
  const own = new Set(ownLandmarks(template, curve));
  const inner = landmarks.slice(1, -1).filter((landmark) => own.has(landmark));
  const slots = indicesUpTo(template.landmarks.length);
  inner.forEach((landmark, at) => (slots[landmark] = inner[inner.length - 1 - at]));
  const reversed = renumberLandmarks(withTemplateParts({ ...study, specimens }, { curves }), slots);
  return { ...reversed, template: withCurveNames(reversed.template, curve, name) };
}

/** An estimate counts for less than an unreviewed point, and that for less than any other which is not the user's own. */
const distrust = ({ by, reviewed, doubt }: Placement) =>
  8 * Number(by === 'estimated') + (reviewed ? 0 : doubt ? 4 : 2) + Number(by !== 'hand');

/** Points at even steps through the old ones; missing where a neighbour is, and placed as the less trusted one was. */
function interpolated(
  before: Specimen,
  old: readonly number[],
  after: Specimen,
  landmarks: readonly number[],
): Specimen {
  const steps = landmarks.slice(1, -1).map((landmark, at) => {
    const along = ((at + 1) * (old.length - 1)) / (landmarks.length - 1);
    return { landmark, share: along % 1, around: [old[Math.floor(along)], old[Math.ceil(along)]] };
  });
  const known = steps.filter(({ around }) => around.every((index) => !isMissing(before, index)));
  const sources = new Map(known.map(({ landmark, around }) => [landmark, around.map(asOn(before))]));
  const placed = placeLandmarks(
    after,
    known.map(({ landmark, share, around }) => [
      landmark,
      lerp(pointOf(before, around[0]), pointOf(before, around[1]), share),
    ]),
    (landmark) => sources.get(landmark)?.reduce((a, b) => (distrust(b) > distrust(a) ? b : a)) ?? BY_HAND,
  );
  const skipped = steps.filter(({ around }) => around.some((index) => before.skipped?.includes(index)));
  if (skipped.length === 0) return placed;
  return { ...placed, skipped: [...(placed.skipped ?? []), ...skipped.map(({ landmark }) => landmark)] };
}

/**
 * Gives a curve another number of semilandmarks, or opens or closes it, and spaces it again on every specimen. No
 * surface is at hand here: follow it with `settleCurve` on each specimen that has a mesh.
 */
export function reshapeCurve(study: Study, curve: number, change: Partial<Pick<NewCurve, 'count' | 'closed'>>): Study {
  const { name, landmarks: old } = study.template.curves[curve];
  const wasClosed = isClosed({ landmarks: old });
  const { count = old.length - 2, closed = wasClosed } = change;
  if (count === old.length - 2 && closed === wasClosed) return study;
  checkCount(count, closed);
  const moving = closed === wasClosed ? old.slice(1, -1) : old.slice(1);
  const locked = study.specimens.filter((specimen) => moving.some((index) => specimen.locked?.includes(index)));
  if (locked.length > 0)
    throw new DataError(
      `curve "${name}" is locked on ${listedNames(locked.map((each) => each.name))}. Unlock it first.`,
    );

  const end = wasClosed ? undefined : old[old.length - 1];
  const rebuilt = rebuildCurve(study, curve, { count, closed, start: old[0], end });
  const { template } = rebuilt;
  const { landmarks } = template.curves[curve];
  const route = closed === wasClosed ? old : closed ? [...old, old[0]] : old.slice(0, -1);
  const specimens = study.specimens.map((before, at) => {
    let handles = curveHandles(before, study.template, curve);
    if (handles && closed && handles.length < 3) handles = old.map((index) => pointOf(before, index));
    let after = interpolated(before, route, rebuilt.specimens[at], landmarks);
    const last = route[route.length - 1];
    if (wasClosed && !closed && !isMissing(before, last))
      after = placeLandmarks(
        after,
        [[landmarks[count + 1], handles?.at(-1) ?? pointOf(before, last)]],
        placementOf(before, last),
      );
    return handles
      ? settleCurve(withHandles(after, curve, handles, closed), template, curve)
      : withHandles(after, curve);
  });
  return { ...rebuilt, specimens };
}
