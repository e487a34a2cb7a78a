import { drawNewCurve } from '../../../core/features/digitise/curve-edits.ts';
import { landmarksOfPlacing, nextToPlace } from '../../../core/features/digitise/next-to-place.ts';
import {
  curveHandles,
  handlesFromClicks,
  moveLandmarksOn,
  setCurve,
  withCarriedLines,
  withHandles,
} from '../../../core/features/digitise/specimen-curves.ts';
import { addLandmark } from '../../../core/features/digitise/template-edits.ts';
import { curveSpans } from '../../../core/geometry/surface-curve.ts';
import type { SurfaceIndex } from '../../../core/geometry/surface-index.ts';
import { distance } from '../../../core/geometry/vector.ts';
import { isMissing, pointOf, type Point } from '../../../core/model/configuration.ts';
import {
  BY_HAND,
  emptyLandmarks,
  placeLandmarks,
  withReviewed,
  type Placement,
} from '../../../core/model/placement.ts';
import { withSpecimen, type DrawnCurve, type Specimen } from '../../../core/model/study.ts';
import { isClosed } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { editStudy } from '../../document/project.ts';
import { notify } from '../../engine/notices.ts';
import { selectLandmarkIndices, useSelection } from '../../view/selection.ts';
import { currentShown, isGrowing, placingAt, type ShownSpecimen } from './shown-specimen.ts';
import { useDigitiser, type ToolName } from './state.ts';

export const named = (landmarks: readonly number[]): string =>
  landmarks.length === 1 ? `landmark ${landmarks[0] + 1}` : counted(landmarks.length, 'landmark');

/** Makes `changed` the specimen on show, in one undoable step. */
export function commit({ specimen }: ShownSpecimen, label: string, changed: Specimen, merge?: string): void {
  if (changed !== specimen) editStudy(label, (study) => withSpecimen(study, specimen.name, () => changed), merge);
}

export function withMoved({ specimen, template, index }: ShownSpecimen, points: ReadonlyMap<number, Point>): Specimen {
  return moveLandmarksOn(specimen, template, points, index);
}

/** Those of the landmarks that are not locked. Says so if that leaves none. */
export function unlocked({ specimen }: ShownSpecimen, landmarks: readonly number[]): number[] {
  const locked = new Set(specimen.locked);
  const free = landmarks.filter((landmark) => !locked.has(landmark));
  if (free.length === 0 && landmarks.length > 0)
    notify({ tone: 'info', key: 'locked', text: `Locked: ${named(landmarks)}. Press L to unlock the selection.` });
  return free;
}

export function chooseTool(tool: ToolName): void {
  const shown = currentShown();
  const growing = tool === 'place' && shown !== undefined && !nextToPlace(shown.specimen, shown.template);
  useDigitiser.setState({ tool, growing, clicks: [], chosen: undefined });
  if (tool !== 'select') selectLandmarkIndices([]);
}

/** Makes a landmark the next to be clicked, whether or not it is placed already. */
export function chooseToPlace(shown: ShownSpecimen, landmark: number): void {
  if (unlocked(shown, [landmark]).length === 0) return;
  useDigitiser.setState({ tool: 'place', chosen: landmark, growing: false, clicks: [] });
  selectLandmarkIndices([]);
}

/** Moves place mode on from a landmark. */
function advancePast(landmark: number): void {
  useDigitiser.setState({ chosen: undefined, from: landmark + 1, clicks: [] });
}

/** A click on the surface in place mode. Gives whether it set a landmark. */
export function placeNext(shown: ShownSpecimen, point: Point): boolean {
  const { specimen, template } = shown;
  const growing = isGrowing(shown);
  const landmark = growing ? template.landmarks.length : placingAt(shown)?.landmark;
  if (landmark === undefined) return false;
  if (growing) {
    const place = (each: Specimen) => placeLandmarks(each, [[landmark, point]], BY_HAND);
    editStudy(`add ${named([landmark])}`, (study) => withSpecimen(addLandmark(study), specimen.name, place));
  } else commit(shown, `place ${named([landmark])}`, withMoved(shown, new Map([[landmark, point]])));
  advancePast(landmark);
  useDigitiser.setState({ growing });
  selectLandmarkIndices([landmark]);
  return true;
}

/** What Accept and Skip act on: in place mode what is next, and otherwise the selection. */
export function inTurn(shown: ShownSpecimen): readonly number[] {
  const placing = placingAt(shown);
  if (placing) return landmarksOfPlacing(shown.specimen, shown.template, placing);
  return useDigitiser.getState().tool === 'place' ? [] : useSelection.getState().landmarks;
}

export function acceptSuggestions(
  shown: ShownSpecimen,
  landmarks: readonly number[] = [...shown.suggestions.points.keys()],
): void {
  const wanted = new Set(landmarks);
  const points = new Map([...shown.suggestions.points].filter(([landmark]) => wanted.has(landmark)));
  if (points.size === 0) return;
  // Accepting one point is looking at it; accepting many at once is not.
  const placement: Placement = { by: 'suggested', reviewed: points.size === 1 || undefined };
  const moved = moveLandmarksOn(shown.specimen, shown.template, points, shown.index, placement);
  const accepted = withCarriedLines(moved, shown.template, new Set(points.keys()));
  commit(shown, `accept ${named([...points.keys()])}`, accepted);
  advancePast(landmarks[0]);
  selectLandmarkIndices(points.size === 1 ? landmarks : []);
}

/** The specimen without these landmarks. A curve that loses all its semilandmarks loses its drawn line too. */
function emptied({ specimen, template }: ShownSpecimen, landmarks: readonly number[]): Specimen {
  const left = emptyLandmarks(specimen, landmarks);
  const gone = (curve?: number) =>
    curve !== undefined && template.curves[curve].landmarks.slice(1, -1).every((each) => isMissing(left, each));
  return (left.drawn ?? []).reduce((each, { curve }) => (gone(curve) ? withHandles(each, curve ?? -1) : each), left);
}

/** Empties slots on this specimen alone. Nothing is renumbered. */
export function deleteLandmarks(shown: ShownSpecimen, landmarks: readonly number[]): void {
  const { specimen } = shown;
  const free = unlocked(shown, landmarks).filter(
    (each) => !isMissing(specimen, each) || specimen.skipped?.includes(each),
  );
  if (free.length === 0) return;
  commit(shown, `delete ${named(free)}`, emptied(shown, free));
  useDigitiser.setState({ chosen: undefined, from: 0 });
  selectLandmarkIndices([]);
}

/** Marks landmarks as missing on this specimen, so that place mode passes them by. */
export function skipLandmarks(shown: ShownSpecimen, landmarks: readonly number[]): void {
  const free = unlocked(shown, landmarks);
  if (free.length === 0) return;
  const left = emptied(shown, free);
  commit(shown, `skip ${named(free)}`, { ...left, skipped: [...(left.skipped ?? []), ...free].sort((a, b) => a - b) });
  advancePast(free[0]);
}

/** Undefined if all were placed by hand, and so there is nothing to review. */
export function areReviewed(specimen: Specimen, landmarks: readonly number[]): boolean | undefined {
  const placements = landmarks.flatMap((landmark) => specimen.placements?.[landmark] ?? []);
  return placements.length > 0 ? placements.every(({ reviewed }) => reviewed) : undefined;
}

export function markReviewed(name: string, landmarks: readonly number[], reviewed = true): void {
  editStudy(`mark ${named(landmarks)} as ${reviewed ? 'reviewed' : 'not reviewed'}`, (study) =>
    withSpecimen(study, name, (specimen) => withReviewed(specimen, landmarks, reviewed)),
  );
}

export function toggleReviewed({ specimen }: ShownSpecimen, landmarks: readonly number[]): void {
  markReviewed(specimen.name, landmarks, !areReviewed(specimen, landmarks));
}

export function areLocked({ specimen }: ShownSpecimen, landmarks: readonly number[]): boolean {
  const locked = new Set(specimen.locked);
  return (
    landmarks.some((each) => locked.has(each)) &&
    landmarks.every((each) => locked.has(each) || isMissing(specimen, each))
  );
}

export function toggleLock(shown: ShownSpecimen, landmarks: readonly number[]): void {
  const { specimen } = shown;
  const unlock = areLocked(shown, landmarks);
  const changed = landmarks.filter((each) => unlock || !isMissing(specimen, each));
  const locked = new Set(specimen.locked);
  for (const landmark of changed) locked[unlock ? 'delete' : 'add'](landmark);
  if (changed.length > 0)
    commit(shown, `${unlock ? 'unlock' : 'lock'} ${named(changed)}`, {
      ...specimen,
      locked: [...locked].sort((a, b) => a - b),
    });
}

/** Clicks that are meant for a landmark have been moved onto it, so only the very same spot counts as one. */
const SAME_SPOT = 0;

/** The handles that the clicks so far would give, with the ends that are already placed. */
export function pendingCurve(shown: ShownSpecimen): { handles: readonly Point[]; closed: boolean } | undefined {
  const { tool, clicks, closed } = useDigitiser.getState();
  const curve = placingAt(shown)?.curve;
  if (clicks.length === 0) return undefined;
  if (tool === 'curve') return { handles: clicks, closed };
  if (curve === undefined) return undefined;
  const handles = handlesFromClicks(shown.specimen, shown.template, curve, clicks, SAME_SPOT);
  return { handles, closed: isClosed(shown.template.curves[curve]) };
}

export function finishCurve(shown: ShownSpecimen): void {
  const { specimen, template, index } = shown;
  const { clicks, semilandmarks: count, closed } = useDigitiser.getState();
  const placing = placingAt(shown);
  if (placing?.curve === undefined) {
    editStudy('draw a curve', (study) =>
      drawNewCurve(study, specimen.name, clicks, { count, closed, reach: SAME_SPOT, surface: index }),
    );
    useDigitiser.setState({ clicks: [], curve: template.curves.length });
    return;
  }
  const drawn = setCurve(specimen, template, placing.curve, pendingCurve(shown)?.handles ?? [], index);
  commit(shown, `draw ${template.curves[placing.curve].name}`, drawn);
  advancePast(placing.landmark);
}

/** Adds a point to the curve being drawn. Coming back to its first point, or reaching its placed end, finishes it. */
export function addClick(shown: ShownSpecimen, point: Point): void {
  const { clicks } = useDigitiser.getState();
  const isAt = (other?: Point) => other !== undefined && distance(point, other) === 0;
  if (isAt(clicks.at(-1))) return;
  const curve = placingAt(shown)?.curve;
  const closes = clicks.length > 2 && isAt(clicks[0]);
  if (curve === undefined || !closes) useDigitiser.setState({ clicks: [...clicks, point] });
  const ends = curve === undefined ? [] : [0, -1].map((at) => shown.template.curves[curve].landmarks.at(at) ?? 0);
  if (closes || (clicks.length > 0 && ends.some((end) => isAt(pointOf(shown.specimen, end))))) finishCurve(shown);
}

export interface CurvePath {
  readonly curve: number;
  readonly handles: readonly Point[];
  /** A polyline from each handle to the next. */
  readonly spans: readonly (readonly Point[])[];
  /** False for a curve known only by its landmarks, whose spans are straight. */
  readonly drawn: boolean;
}

const known = new WeakMap<DrawnCurve, { surface?: SurfaceIndex; ends: string; spans: Point[][] }>();

/** Each curve that is whole on the specimen. */
export function curvePaths({ template, index: surface }: ShownSpecimen, specimen: Specimen): CurvePath[] {
  return template.curves.flatMap(({ landmarks }, curve): CurvePath[] => {
    const handles = curveHandles(specimen, template, curve);
    const line = specimen.drawn?.find((each) => each.curve === curve);
    const closed = isClosed({ landmarks });
    if (!handles) return [];
    if (!line) {
      const spans = handles
        .slice(0, closed ? undefined : -1)
        .map((from, at) => [from, handles[(at + 1) % handles.length]]);
      return [{ curve, handles, spans, drawn: false }];
    }
    const ends = `${handles[0]} ${handles.at(-1)}`;
    const last = known.get(line);
    const spans =
      last && last.surface === surface && last.ends === ends ? last.spans : curveSpans(handles, { closed, surface });
    known.set(line, { surface, ends, spans });
    return [{ curve, handles, spans, drawn: true }];
  });
}

export function setHandles(shown: ShownSpecimen, label: string, curve: number, handles: readonly Point[]): void {
  const { specimen, template, index } = shown;
  commit(shown, `${label} ${template.curves[curve].name}`, setCurve(specimen, template, curve, handles, index));
  useDigitiser.setState({ curve });
}
