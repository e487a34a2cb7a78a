import { setCurve } from '../../../core/features/digitise/specimen-curves.ts';
import { lerp } from '../../../core/geometry/vector.ts';
import { configurationOf, isMissing, pointOf, type Point } from '../../../core/model/configuration.ts';
import { isClosed } from '../../../core/model/template.ts';
import { addClick, curvePaths, setHandles, type CurvePath } from '../../../store/features/digitise/curve-actions.ts';
import type { Desk } from '../../../store/features/digitise/desk.ts';
import { commit } from '../../../store/features/digitise/landmark-actions.ts';
import { useDigitiser } from '../../../store/features/digitise/state.ts';
import { currentProjector } from '../../view/camera.ts';
import type { Drag, Pointer } from '../../view/pointer-input.ts';
import { draftDrag, dragTarget, surfaceIsReady } from './moving.ts';
import { inSight, landmarkAt, pointAt, pointUnder } from './sight.ts';

const LINE_REACH = 5;

export function handleAt(desk: Desk, pointer: Pointer): { path: CurvePath; at: number } | undefined {
  const { curve } = useDigitiser.getState();
  const paths = curvePaths(desk, desk.specimen).sort((a, b) => Number(b.curve === curve) - Number(a.curve === curve));
  const all = paths.flatMap((path) => path.handles.map((point, at) => ({ path, at, point })));
  return all[
    pointAt(
      desk,
      configurationOf(
        all.map(({ point }) => point),
        3,
      ),
      pointer,
    ) ?? -1
  ];
}

/** The span of a curve that the pointer is on. */
export function spanAt(desk: Desk, pointer: Pointer): { path: CurvePath; at: number } | undefined {
  const projector = currentProjector();
  function touches(from: Point, to: Point): boolean {
    const [a, b] = [projector.project(from), projector.project(to)];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const share = Math.max(
      0,
      Math.min(1, ((pointer.x - a.x) * dx + (pointer.y - a.y) * dy) / (dx * dx + dy * dy) || 0),
    );
    const near = Math.hypot(a.x + share * dx - pointer.x, a.y + share * dy - pointer.y) <= LINE_REACH;
    return near && inSight(desk, projector, lerp(from, to, share));
  }
  for (const path of curvePaths(desk, desk.specimen)) {
    const at = path.spans.findIndex((span) => span.slice(1).some((to, step) => touches(span[step], to)));
    if (at >= 0) return { path, at };
  }
  return undefined;
}

export function handleDrag(desk: Desk, start: Pointer): Drag | undefined {
  const { clicks } = useDigitiser.getState();
  const click = pointAt(desk, configurationOf(clicks, 3), start);
  if (click !== undefined) {
    const target = dragTarget(desk, clicks[click]);
    return {
      move: (pointer) => {
        const to = target(pointer);
        if (to) useDigitiser.setState({ clicks: clicks.with(click, to) });
      },
    };
  }
  const held = clicks.length === 0 && useDigitiser.getState().tool === 'curve' ? handleAt(desk, start) : undefined;
  if (!held || !surfaceIsReady(desk)) return undefined;
  const { curve, handles } = held.path;
  const target = dragTarget(desk, handles[held.at]);
  return draftDrag(
    desk,
    (pointer) => {
      const to = target(pointer);
      return to && setCurve(desk.specimen, desk.template, curve, handles.with(held.at, to), desk.index);
    },
    (draft) => {
      commit(desk, `reshape ${desk.template.curves[curve].name}`, draft);
      useDigitiser.setState({ curve });
    },
  );
}

/** The fixed landmark under the pointer, which a curve that is clicked there starts or ends on. */
function anchorAt(desk: Desk, pointer: Pointer): Point | undefined {
  const landmark = landmarkAt(desk, pointer);
  if (landmark === undefined || desk.template.landmarks[landmark].kind !== 'fixed') return undefined;
  return isMissing(desk.specimen, landmark) ? undefined : pointOf(desk.specimen, landmark);
}

export function drawClick(desk: Desk, pointer: Pointer): void {
  const { clicks } = useDigitiser.getState();
  const point =
    clicks[pointAt(desk, configurationOf(clicks, 3), pointer) ?? -1] ??
    anchorAt(desk, pointer) ??
    pointUnder(desk, pointer);
  if (point) addClick(desk, point);
}

/** On a handle it chooses the curve, or with Alt removes the handle; on a line it adds one; elsewhere it draws. */
export function curveToolClick(desk: Desk, pointer: Pointer): void {
  if (useDigitiser.getState().clicks.length > 0 || anchorAt(desk, pointer)) return drawClick(desk, pointer);
  const handle = handleAt(desk, pointer);
  if (handle) {
    const { curve, handles } = handle.path;
    const isEnd = handle.at === 0 || (handle.at === handles.length - 1 && !isClosed(desk.template.curves[curve]));
    if (pointer.alt && !isEnd) setHandles(desk, 'remove a handle of', curve, handles.toSpliced(handle.at, 1));
    return useDigitiser.setState({ curve });
  }
  const span = spanAt(desk, pointer);
  const point = pointUnder(desk, pointer);
  if (!span || !point) return drawClick(desk, pointer);
  setHandles(desk, 'add a handle to', span.path.curve, span.path.handles.toSpliced(span.at + 1, 0, point));
}
