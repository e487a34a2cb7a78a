import { isMissing, pointOf } from '../../../core/model/configuration.ts';
import { useProject } from '../../../store/document/project.ts';
import { notify } from '../../../store/engine/notices.ts';
import { finishCurve } from '../../../store/features/digitise/curve-actions.ts';
import { currentDesk, isGrowing, placingAt, type Desk } from '../../../store/features/digitise/desk.ts';
import { placeNext } from '../../../store/features/digitise/landmark-actions.ts';
import { useDigitiser, useLive, type ToolName } from '../../../store/features/digitise/state.ts';
import { selectLandmarkIndices, useSelection } from '../../../store/view/selection.ts';
import type { Drag, Pointer, Tool } from '../../view/pointer-input.ts';
import { curveToolClick, drawClick, handleAt, handleDrag, spanAt } from './curve-tool.ts';
import { landmarkDrag, surfaceIsReady } from './moving.ts';
import { paint, paintDrag } from './paint-tool.ts';
import { landmarkAt, pointsWhere, pointUnder, shownPoints } from './sight.ts';

function boxDrag(desk: Desk, corner: Pointer): Drag {
  let last = corner;
  const cancel = () => useLive.setState({ corner: undefined, pointer: undefined });
  const between = (value: number, a: number, b: number) => value >= Math.min(a, b) && value <= Math.max(a, b);
  return {
    move: (pointer) => useLive.setState({ corner, pointer: (last = pointer) }),
    end() {
      const boxed = pointsWhere(
        desk,
        shownPoints(desk),
        ({ x, y }) => between(x, corner.x, last.x) && between(y, corner.y, last.y),
      );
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
  selectLandmarkIndices(
    selected.includes(landmark) ? selected.filter((each) => each !== landmark) : [...selected, landmark],
  );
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
  const atDesk =
    <Args extends unknown[], Value>(act: (desk: Desk, ...args: Args) => Value) =>
    (...args: Args) => {
      const desk = currentDesk();
      return desk && act(desk, ...args);
    };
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
