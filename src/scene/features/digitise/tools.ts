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
  type CurvePath,
} from '../../../store/features/digitise/actions.ts';
import {
  currentShown,
  isGrowing,
  placingAt,
  withShown,
  type ShownSpecimen,
} from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser, useLive, type ToolName } from '../../../store/features/digitise/state.ts';
import { selectLandmarkIndices, toggled, useSelection } from '../../../store/view/selection.ts';
import { currentProjector, type Pixel } from '../../view/camera.ts';
import type { Drag, Pointer, Tool } from '../../view/pointer-input.ts';
import { draftDrag, dragTarget, landmarkDrag, surfaceIsReady } from './moving.ts';
import { hitUnder, inSight, landmarkAt, pointAt, pointsWhere, pointUnder, shownPoints } from './sight.ts';

const LINE_REACH = 5;

function handleAt(shown: ShownSpecimen, pointer: Pointer): { path: CurvePath; at: number } | undefined {
  const { curve } = useDigitiser.getState();
  const paths = curvePaths(shown, shown.specimen).sort((a, b) => Number(b.curve === curve) - Number(a.curve === curve));
  const all = paths.flatMap((path) => path.handles.map((point, at) => ({ path, at, point })));
  const points = all.map(({ point }) => point);
  return all[pointAt(shown, configurationOf(points, 3), pointer) ?? -1];
}

/** The span of a curve that the pointer is on. */
function spanAt(shown: ShownSpecimen, pointer: Pointer): { path: CurvePath; at: number } | undefined {
  const projector = currentProjector();
  function touches(from: Point, to: Point): boolean {
    const [a, b] = [projector.project(from), projector.project(to)];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = ((pointer.x - a.x) * dx + (pointer.y - a.y) * dy) / (dx * dx + dy * dy) || 0;
    const share = Math.max(0, Math.min(1, along));
    const near = Math.hypot(a.x + share * dx - pointer.x, a.y + share * dy - pointer.y) <= LINE_REACH;
    return near && inSight(shown, projector, lerp(from, to, share));
  }
  for (const path of curvePaths(shown, shown.specimen)) {
    const at = path.spans.findIndex((span) => span.slice(1).some((to, step) => touches(span[step], to)));
    if (at >= 0) return { path, at };
  }
  return undefined;
}

function handleDrag(shown: ShownSpecimen, start: Pointer): Drag | undefined {
  const { clicks } = useDigitiser.getState();
  const click = pointAt(shown, configurationOf(clicks, 3), start);
  if (click !== undefined) {
    const target = dragTarget(shown, clicks[click]);
    return {
      move: (pointer) => {
        const to = target(pointer);
        if (to) useDigitiser.setState({ clicks: clicks.with(click, to) });
      },
    };
  }
  const held = clicks.length === 0 && useDigitiser.getState().tool === 'curve' ? handleAt(shown, start) : undefined;
  if (!held || !surfaceIsReady(shown)) return undefined;
  const { curve, handles } = held.path;
  const target = dragTarget(shown, handles[held.at]);
  return draftDrag(
    shown,
    (pointer) => {
      const to = target(pointer);
      return to && setCurve(shown.specimen, shown.template, curve, handles.with(held.at, to), shown.index);
    },
    (draft) => {
      commit(shown, `reshape ${shown.template.curves[curve].name}`, draft);
      useDigitiser.setState({ curve });
    },
  );
}

/** The fixed landmark under the pointer, which a curve that is clicked there starts or ends on. */
function anchorAt(shown: ShownSpecimen, pointer: Pointer): Point | undefined {
  const landmark = landmarkAt(shown, pointer);
  if (landmark === undefined || shown.template.landmarks[landmark].kind !== 'fixed') return undefined;
  return isMissing(shown.specimen, landmark) ? undefined : pointOf(shown.specimen, landmark);
}

function drawClick(shown: ShownSpecimen, pointer: Pointer): void {
  const { clicks } = useDigitiser.getState();
  const point =
    clicks[pointAt(shown, configurationOf(clicks, 3), pointer) ?? -1] ??
    anchorAt(shown, pointer) ??
    pointUnder(shown, pointer);
  if (point) addClick(shown, point);
}

/** On a handle it chooses the curve, or with Alt removes the handle; on a line it adds one; elsewhere it draws. */
function curveToolClick(shown: ShownSpecimen, pointer: Pointer): void {
  if (useDigitiser.getState().clicks.length > 0 || anchorAt(shown, pointer)) return drawClick(shown, pointer);
  const handle = handleAt(shown, pointer);
  if (handle) {
    const { curve, handles } = handle.path;
    const isEnd = handle.at === 0 || (handle.at === handles.length - 1 && !isClosed(shown.template.curves[curve]));
    if (pointer.alt && !isEnd) setHandles(shown, 'remove a handle of', curve, handles.toSpliced(handle.at, 1));
    return useDigitiser.setState({ curve });
  }
  const span = spanAt(shown, pointer);
  const point = pointUnder(shown, pointer);
  if (!span || !point) return drawClick(shown, pointer);
  setHandles(shown, 'add a handle to', span.path.curve, span.path.handles.toSpliced(span.at + 1, 0, point));
}

/** Paints the surface from one place of the pointer to another, or with Alt wipes it. */
export function paint(shown: ShownSpecimen, from: Pointer, to = from): void {
  const { index } = shown;
  if (!index) return;
  const { region: before, brush } = useDigitiser.getState();
  const region = before?.slice() ?? new Uint8Array(index.mesh.positions.length / 3);
  const projector = currentProjector();
  const dabs = Math.max(1, Math.ceil((2 * Math.hypot(to.x - from.x, to.y - from.y)) / brush));
  for (let dab = 1; dab <= dabs; dab++) {
    const hit = hitUnder(shown, {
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
function paintDrag(shown: ShownSpecimen, start: Pointer): Drag | undefined {
  if (!hitUnder(shown, start)) return undefined;
  let last = start;
  paint(shown, start);
  return {
    move(pointer) {
      paint(shown, last, pointer);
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

function boxDrag(shown: ShownSpecimen, corner: Pointer): Drag {
  let last = corner;
  const cancel = () => useLive.setState({ corner: undefined, pointer: undefined });
  const between = (value: number, a: number, b: number) => value >= Math.min(a, b) && value <= Math.max(a, b);
  return {
    move: (pointer) => useLive.setState({ corner, pointer: (last = pointer) }),
    end() {
      const inBox = ({ x, y }: Pixel) => between(x, corner.x, last.x) && between(y, corner.y, last.y);
      const boxed = pointsWhere(shown, shownPoints(shown), inBox);
      const kept = corner.shift ? useSelection.getState().landmarks : [];
      selectLandmarkIndices([...new Set([...kept, ...boxed.map(({ at }) => at)])]);
      cancel();
    },
    cancel,
  };
}

function select(shown: ShownSpecimen, pointer: Pointer): void {
  const landmark = landmarkAt(shown, pointer);
  const selected = pointer.shift || pointer.mod ? useSelection.getState().landmarks : [];
  if (landmark === undefined) return selectLandmarkIndices(selected);
  selectLandmarkIndices(toggled(selected, landmark));
}

function canTakeClicks(shown: ShownSpecimen): boolean {
  const { dims, surface, name } = shown.specimen;
  if (dims === 2 || surface) return surfaceIsReady(shown);
  notify({
    tone: 'info',
    key: 'surface',
    text: `${name} has no scan to click on. Drop its mesh here, or type the coordinates.`,
  });
  return false;
}

/** Puts things back as they were before the last click, which has turned out to be the first half of a double click. */
let takeBack: (() => void) | undefined;

function placeClick(shown: ShownSpecimen, pointer: Pointer): void {
  if (placingAt(shown)?.curve !== undefined) return drawClick(shown, pointer);
  const point = pointUnder(shown, pointer);
  const before = [useProject.getState(), useDigitiser.getState(), useSelection.getState()] as const;
  if (!point || !placeNext(shown, point)) return select(shown, pointer);
  const { project } = useProject.getState();
  takeBack = () => {
    if (useProject.getState().project !== project) return;
    useProject.setState(before[0], true);
    useDigitiser.setState(before[1], true);
    useSelection.setState(before[2], true);
  };
}

function makeTool(toolName: () => ToolName): Tool {
  const takesPoints = (shown: ShownSpecimen) =>
    toolName() === 'curve' || (toolName() === 'place' && (placingAt(shown) !== undefined || isGrowing(shown)));
  return {
    drag: withShown((shown, start: Pointer) => {
      if (start.mod) return boxDrag(shown, start);
      if (start.shift) return undefined;
      if (toolName() === 'paint') return paintDrag(shown, start);
      const landmark = toolName() === 'curve' ? undefined : landmarkAt(shown, start);
      return handleDrag(shown, start) ?? (landmark === undefined ? undefined : landmarkDrag(shown, landmark));
    }),
    click: withShown((shown, pointer: Pointer) => {
      takeBack = undefined;
      if (toolName() === 'paint') paint(shown, pointer);
      else if (!takesPoints(shown) || pointer.shift || pointer.mod) select(shown, pointer);
      else if (canTakeClicks(shown)) (toolName() === 'curve' ? curveToolClick : placeClick)(shown, pointer);
    }),
    doubleClick() {
      const shown = currentShown();
      const { clicks } = useDigitiser.getState();
      const finishes = shown !== undefined && clicks.length > (toolName() === 'curve' ? 1 : 0);
      if (finishes) finishCurve(shown);
      else if (clicks.length > 0) useDigitiser.setState({ clicks: [] });
      takeBack?.();
      return finishes;
    },
    hover: withShown((shown, pointer?: Pointer) => {
      const painting = toolName() === 'paint';
      const hovered = pointer && !painting ? landmarkAt(shown, pointer) : undefined;
      if (painting || hovered !== useLive.getState().hovered)
        useLive.setState({ hovered, pointer: painting ? pointer : undefined });
      if (pointer && toolName() === 'curve' && useDigitiser.getState().clicks.length === 0)
        return handleAt(shown, pointer) ? 'grab' : spanAt(shown, pointer) ? 'copy' : 'crosshair';
      if (painting || takesPoints(shown)) return 'crosshair';
      return hovered === undefined ? undefined : shown.specimen.locked?.includes(hovered) ? 'not-allowed' : 'grab';
    }),
    pick: withShown((shown, pointer: Pointer) => {
      const landmark = shown.index ? undefined : landmarkAt(shown, pointer);
      return landmark === undefined || isMissing(shown.specimen, landmark)
        ? pointUnder(shown, pointer)
        : pointOf(shown.specimen, landmark);
    }),
  };
}

export const digitiserTool = makeTool(() => useDigitiser.getState().tool);
/** For workspaces that show the digitiser's scene without its tools. */
export const selectingTool = makeTool(() => 'select');
