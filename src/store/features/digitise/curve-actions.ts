import { drawNewCurve } from '../../../core/features/digitise/curve-edits.ts';
import { curveHandles, handlesFromClicks, setCurve } from '../../../core/features/digitise/specimen-curves.ts';
import { curveSpans } from '../../../core/geometry/surface-curve.ts';
import type { SurfaceIndex } from '../../../core/geometry/surface-index.ts';
import { distance } from '../../../core/geometry/vector.ts';
import { pointOf, type Point } from '../../../core/model/configuration.ts';
import type { DrawnCurve, Specimen } from '../../../core/model/study.ts';
import { isClosed } from '../../../core/model/template.ts';
import { editStudy } from '../../document/project.ts';
import { placingAt, type Desk } from './desk.ts';
import { advancePast, commit } from './landmark-actions.ts';
import { useDigitiser } from './state.ts';

/** Clicks that are meant for a landmark have been moved onto it, so only the very same spot counts as one. */
const SAME_SPOT = 0;

/** The handles that the clicks so far would give, with the ends that are already placed. */
export function pendingCurve(desk: Desk): { handles: readonly Point[]; closed: boolean } | undefined {
  const { tool, clicks, closed } = useDigitiser.getState();
  const curve = placingAt(desk)?.curve;
  if (clicks.length === 0) return undefined;
  if (tool === 'curve') return { handles: clicks, closed };
  if (curve === undefined) return undefined;
  const handles = handlesFromClicks(desk.specimen, desk.template, curve, clicks, SAME_SPOT);
  return { handles, closed: isClosed(desk.template.curves[curve]) };
}

export function finishCurve(desk: Desk): void {
  const { specimen, template, index } = desk;
  const { clicks, semilandmarks: count, closed } = useDigitiser.getState();
  const placing = placingAt(desk);
  if (placing?.curve === undefined) {
    editStudy('draw a curve', (study) =>
      drawNewCurve(study, specimen.name, clicks, { count, closed, reach: SAME_SPOT, surface: index }),
    );
    useDigitiser.setState({ clicks: [], curve: template.curves.length });
    return;
  }
  const drawn = setCurve(specimen, template, placing.curve, pendingCurve(desk)?.handles ?? [], index);
  commit(desk, `draw ${template.curves[placing.curve].name}`, drawn);
  advancePast(placing.landmark);
}

/** Adds a point to the curve being drawn. Coming back to its first point, or reaching its placed end, finishes it. */
export function addClick(desk: Desk, point: Point): void {
  const { clicks } = useDigitiser.getState();
  const isAt = (other?: Point) => other !== undefined && distance(point, other) === 0;
  if (isAt(clicks.at(-1))) return;
  const curve = placingAt(desk)?.curve;
  const closes = clicks.length > 2 && isAt(clicks[0]);
  if (curve === undefined || !closes) useDigitiser.setState({ clicks: [...clicks, point] });
  const ends = curve === undefined ? [] : [0, -1].map((at) => desk.template.curves[curve].landmarks.at(at) ?? 0);
  if (closes || (clicks.length > 0 && ends.some((end) => isAt(pointOf(desk.specimen, end))))) finishCurve(desk);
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
export function curvePaths({ template, index: surface }: Desk, specimen: Specimen): CurvePath[] {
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

export function setHandles(desk: Desk, label: string, curve: number, handles: readonly Point[]): void {
  commit(
    desk,
    `${label} ${desk.template.curves[curve].name}`,
    setCurve(desk.specimen, desk.template, curve, handles, desk.index),
  );
  useDigitiser.setState({ curve });
}
