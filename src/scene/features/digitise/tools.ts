import { setCurve } from '../../../core/features/digitise/specimen-curves.ts';
import { brushedVertices } from '../../../core/geometry/mesh-graph.ts';
import { lerp } from '../../../core/geometry/vector.ts';
import { configurationOf, isMissing, pointOf, type Point } from '../../../core/model/configuration.ts';
import type { Mesh } from '../../../core/model/mesh.ts';
import { isClosed } from '../../../core/model/template.ts';
import { useProject } from '../../../store/document/project.ts';
import { notify } from '../../../store/engine/notices.ts';
import {
  addClick,
  commit,
  curvePaths,
  finishCurve,
  placeNext,
  setHandles,
  toggled,
  type CurvePath,
} from '../../../store/features/digitise/actions.ts';
import { atDesk, currentDesk, isGrowing, placingAt, type Desk } from '../../../store/features/digitise/desk.ts';
import { useDigitiser, useLive, type ToolName } from '../../../store/features/digitise/state.ts';
import { selectLandmarkIndices, useSelection } from '../../../store/view/selection.ts';
import { currentProjector, type Pixel } from '../../view/camera.ts';
import type { Drag, Pointer, Tool } from '../../view/pointer-input.ts';
import { draftDrag, dragTarget, landmarkDrag, surfaceIsReady } from './moving.ts';
import { hitUnder, inSight, landmarkAt, pointAt, pointsWhere, pointUnder, shownPoints } from './sight.ts';

const LINE_REACH = 5;

function handleAt(desk: Desk, pointer: Pointer): { path: CurvePath; at: number } | undefined {
  const { curve } = useDigitiser.getState();
  const paths = curvePaths(desk, desk.specimen).sort((a, b) => Number(b.curve === curve) - Number(a.curve === curve));
  const all = paths.flatMap((path) => path.handles.map((point, at) => ({ path, at, point })));
  const points = all.map(({ point }) => point);
  return all[pointAt(desk, configurationOf(points, 3), pointer) ?? -1];
}

/** The span of a curve that the pointer is on. */
function spanAt(desk: Desk, pointer: Pointer): { path: CurvePath; at: number } | undefined {
  const projector = currentProjector();
  function touches(from: Point, to: Point): boolean {
    const [a, b] = [projector.project(from), projector.project(to)];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = ((pointer.x - a.x) * dx + (pointer.y - a.y) * dy) / (dx * dx + dy * dy) || 0;
    const share = Math.max(0, Math.min(1, along));
    const near = Math.hypot(a.x + share * dx - pointer.x, a.y + share * dy - pointer.y) <= LINE_REACH;
    return near && inSight(desk, projector, lerp(from, to, share));
  }
  for (const path of curvePaths(desk, desk.specimen)) {
    const at = path.spans.findIndex((span) => span.slice(1).some((to, step) => touches(span[step], to)));
    if (at >= 0) return { path, at };
  }
  return undefined;
}

function handleDrag(desk: Desk, start: Pointer): Drag | undefined {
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

function drawClick(desk: Desk, pointer: Pointer): void {
  const { clicks } = useDigitiser.getState();
  const point =
    clicks[pointAt(desk, configurationOf(clicks, 3), pointer) ?? -1] ??
    anchorAt(desk, pointer) ??
    pointUnder(desk, pointer);
  if (point) addClick(desk, point);
}

/** On a handle it chooses the curve, or with Alt removes the handle; on a line it adds one; elsewhere it draws. */
function curveToolClick(desk: Desk, pointer: Pointer): void {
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

/** Paints the surface from one place of the pointer to another, or with Alt wipes it. */
export function paint(desk: Desk, from: Pointer, to = from): void {
  const { index } = desk;
  if (!index) return;
  const { region: before, brush } = useDigitiser.getState();
  const region = before?.slice() ?? new Uint8Array(index.mesh.positions.length / 3);
  const projector = currentProjector();
  const dabs = Math.max(1, Math.ceil((2 * Math.hypot(to.x - from.x, to.y - from.y)) / brush));
  for (let dab = 1; dab <= dabs; dab++) {
    const hit = hitUnder(desk, {
      x: from.x + ((to.x - from.x) * dab) / dabs,
      y: from.y + ((to.y - from.y) * dab) / dabs,
    });
    if (!hit) continue;
    const radius = brush * projector.pixelSize(projector.project(hit.point).depth);
    for (const vertex of brushedVertices(index, hit, radius)) region[vertex] = to.alt ? 0 : 1;
  }
  useDigitiser.setState({ region });
}

/** A drag that begins beside the mesh orbits, as ever. */
function paintDrag(desk: Desk, start: Pointer): Drag | undefined {
  if (!hitUnder(desk, start)) return undefined;
  let last = start;
  paint(desk, start);
  return {
    move(pointer) {
      paint(desk, last, pointer);
      useLive.setState({ pointer });
      last = pointer;
    },
  };
}

const BARE = [216, 208, 192];
const PAINTED = [126, 208, 184];

export function regionColours({ colours }: Mesh, region: Uint8Array): Uint8Array {
  const painted = new Uint8Array(region.length * 3);
  for (let at = 0; at < painted.length; at++)
    painted[at] = region[Math.floor(at / 3)] ? PAINTED[at % 3] : (colours?.[at] ?? BARE[at % 3]);
  return painted;
}

function boxDrag(desk: Desk, corner: Pointer): Drag {
  let last = corner;
  const cancel = () => useLive.setState({ corner: undefined, pointer: undefined });
  const between = (value: number, a: number, b: number) => value >= Math.min(a, b) && value <= Math.max(a, b);
  return {
    move: (pointer) => useLive.setState({ corner, pointer: (last = pointer) }),
    end() {
      const inBox = ({ x, y }: Pixel) => between(x, corner.x, last.x) && between(y, corner.y, last.y);
      const boxed = pointsWhere(desk, shownPoints(desk), inBox);
      const kept = corner.shift ? useSelection.getState().landmarks : [];
      selectLandmarkIndices([...new Set([...kept, ...boxed.map(({ at }) => at)])]);
      cancel();
    },
    cancel,
  };
}

function select(desk: Desk, pointer: Pointer): void {
  const landmark = landmarkAt(desk, pointer);
  const selected = pointer.shift || pointer.mod ? useSelection.getState().landmarks : [];
  if (landmark === undefined) return selectLandmarkIndices(selected);
  selectLandmarkIndices(toggled(selected, landmark));
}

function canTakeClicks(desk: Desk): boolean {
  const { dims, surface, name } = desk.specimen;
  if (dims === 2 || surface) return surfaceIsReady(desk);
  notify({
    tone: 'info',
    key: 'surface',
    text: `${name} has no scan to click on. Drop its mesh here, or type the coordinates.`,
  });
  return false;
}

/** Puts things back as they were before the last click, which has turned out to be the first half of a double click. */
let takeBack: (() => void) | undefined;

function placeClick(desk: Desk, pointer: Pointer): void {
  if (placingAt(desk)?.curve !== undefined) return drawClick(desk, pointer);
  const point = pointUnder(desk, pointer);
  const before = [useProject.getState(), useDigitiser.getState(), useSelection.getState()] as const;
  if (!point || !placeNext(desk, point)) return select(desk, pointer);
  const { project } = useProject.getState();
  takeBack = () => {
    if (useProject.getState().project !== project) return;
    useProject.setState(before[0], true);
    useDigitiser.setState(before[1], true);
    useSelection.setState(before[2], true);
  };
}

function makeTool(toolName: () => ToolName): Tool {
  const takesPoints = (desk: Desk) =>
    toolName() === 'curve' || (toolName() === 'place' && (placingAt(desk) !== undefined || isGrowing(desk)));
  return {
    drag: atDesk((desk, start: Pointer) => {
      if (start.mod) return boxDrag(desk, start);
      if (start.shift) return undefined;
      if (toolName() === 'paint') return paintDrag(desk, start);
      const landmark = toolName() === 'curve' ? undefined : landmarkAt(desk, start);
      return handleDrag(desk, start) ?? (landmark === undefined ? undefined : landmarkDrag(desk, landmark));
    }),
    click: atDesk((desk, pointer: Pointer) => {
      takeBack = undefined;
      if (toolName() === 'paint') paint(desk, pointer);
      else if (!takesPoints(desk) || pointer.shift || pointer.mod) select(desk, pointer);
      else if (canTakeClicks(desk)) (toolName() === 'curve' ? curveToolClick : placeClick)(desk, pointer);
    }),
    doubleClick() {
      const desk = currentDesk();
      const { clicks } = useDigitiser.getState();
      const finishes = desk !== undefined && clicks.length > (toolName() === 'curve' ? 1 : 0);
      if (finishes) finishCurve(desk);
      else if (clicks.length > 0) useDigitiser.setState({ clicks: [] });
      takeBack?.();
      return finishes;
    },
    hover: atDesk((desk, pointer?: Pointer) => {
      const painting = toolName() === 'paint';
      const hovered = pointer && !painting ? landmarkAt(desk, pointer) : undefined;
      if (painting || hovered !== useLive.getState().hovered)
        useLive.setState({ hovered, pointer: painting ? pointer : undefined });
      if (pointer && toolName() === 'curve' && useDigitiser.getState().clicks.length === 0)
        return handleAt(desk, pointer) ? 'grab' : spanAt(desk, pointer) ? 'copy' : 'crosshair';
      if (painting || takesPoints(desk)) return 'crosshair';
      return hovered === undefined ? undefined : desk.specimen.locked?.includes(hovered) ? 'not-allowed' : 'grab';
    }),
    pick: atDesk((desk, pointer: Pointer) => {
      const landmark = desk.index ? undefined : landmarkAt(desk, pointer);
      return landmark === undefined || isMissing(desk.specimen, landmark)
        ? pointUnder(desk, pointer)
        : pointOf(desk.specimen, landmark);
    }),
  };
}

export const digitiserTool = makeTool(() => useDigitiser.getState().tool);
/** For workspaces that show the digitiser's scene without its tools. */
export const selectingTool = makeTool(() => 'select');
