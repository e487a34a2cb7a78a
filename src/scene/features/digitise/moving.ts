import { add, distance, subtract } from '../../../core/geometry/vector.ts';
import { isMissing, pointOf, type Point } from '../../../core/model/configuration.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { notify } from '../../../store/engine/notices.ts';
import { commit, named, unlocked, withMoved } from '../../../store/features/digitise/actions.ts';
import { currentShown, type ShownSpecimen } from '../../../store/features/digitise/shown-specimen.ts';
import { useDigitiser, useLive } from '../../../store/features/digitise/state.ts';
import { selectLandmarkIndices, useSelection } from '../../../store/view/selection.ts';
import { currentProjector } from '../../view/camera.ts';
import type { Drag, Pointer } from '../../view/pointer-input.ts';
import { isBehindSurface, pointUnder, shownPoints } from './sight.ts';

/** Past this many, the landmarks that follow a drag are put back on the surface only when it ends. */
const MOST_PROJECTED_LIVE = 60;

/** The switch holds for the Select tool alone, where it is in sight. */
function leavesSurface(alt: boolean): boolean {
  const { tool, free } = useDigitiser.getState();
  return alt || (free && tool === 'select');
}

/**
 * Gives where a point that began at `from` goes for each place of the pointer; nowhere while that is off the mesh.
 * A point that is seen through a wall stays on its own wall.
 */
export function dragTarget(shown: ShownSpecimen, from: Point): (pointer: Pointer) => Point | undefined {
  const behind = isBehindSurface(shown, currentProjector(), from);
  let last = from;
  return (pointer) => {
    const projector = currentProjector();
    const { dims, surface } = shown.specimen;
    const inPlane = projector.unproject(pointer.x, pointer.y, projector.project(last).depth);
    if (dims === 3 && (!surface || leavesSurface(pointer.alt))) return inPlane;
    const to = behind ? nearestCrossing(shown, pointer, inPlane) : pointUnder(shown, pointer);
    last = to ?? last;
    return to;
  };
}

function nearestCrossing({ index }: ShownSpecimen, { x, y }: Pointer, near: Point): Point | undefined {
  const { origin, direction } = currentProjector().ray(x, y);
  const crossings = index?.hits(origin, direction).map(({ point }) => point);
  return crossings?.sort((a, b) => distance(a, near) - distance(b, near)).at(0);
}

/** Whether the specimen's surface is there to move points on. Says so if it is not. */
export function surfaceIsReady({ specimen, loaded }: ShownSpecimen): boolean {
  if (!specimen.surface || loaded) return true;
  notify({
    tone: 'info',
    key: 'surface',
    text: `Points cannot be placed or moved until ${specimen.surface.file.name} is loaded.`,
  });
  return false;
}

/** Shows each state of a drag without editing the study, and makes the last one edit. */
export function draftDrag(
  shown: ShownSpecimen,
  draftFor: (pointer: Pointer) => Specimen | undefined,
  finish: (draft: Specimen) => void,
): Drag {
  const cancel = () => useLive.setState({ draft: undefined });
  return {
    move(pointer) {
      const draft = draftFor(pointer);
      if (draft) useLive.setState({ draft });
    },
    end() {
      const { draft } = useLive.getState();
      try {
        // Work that ended during the drag may have changed the specimen, and the draft would take that back.
        if (draft && currentShown()?.specimen === shown.specimen) finish(draft);
      } finally {
        cancel();
      }
    },
    cancel,
  };
}

/** Drags a landmark or a suggestion, and with a selected one the rest of the selection. None if it cannot move. */
export function landmarkDrag(shown: ShownSpecimen, held: number): Drag | undefined {
  if (unlocked(shown, [held]).length === 0 || !surfaceIsReady(shown)) return undefined;
  const shape = shownPoints(shown);
  const selected = useSelection.getState().landmarks;
  const others = selected.includes(held)
    ? selected.filter((each) => each !== held && !isMissing(shown.specimen, each))
    : [];
  const from = pointOf(shape, held);
  const target = dragTarget(shown, from);
  let last = { to: from, free: false };
  function moved(project: boolean) {
    const shift = subtract(last.to, from);
    const surface = project && !last.free ? shown.index : undefined;
    const follow = (point: Point) => surface?.closest(point).point ?? point;
    const followers = others.map((each) => [each, follow(add(pointOf(shown.specimen, each), shift))] as const);
    return withMoved(shown, new Map([[held, last.to], ...followers]));
  }
  useLive.setState({ hovered: held });
  return draftDrag(
    shown,
    (pointer) => {
      const to = target(pointer);
      if (to) last = { to, free: leavesSurface(pointer.alt) };
      return to && moved(others.length <= MOST_PROJECTED_LIVE);
    },
    () => {
      commit(shown, `${isMissing(shown.specimen, held) ? 'place' : 'move'} ${named([held, ...others])}`, moved(true));
      if (others.length === 0) selectLandmarkIndices([held]);
    },
  );
}

/** A step longer than this many times the nudge is a jump over an edge, onto something behind. */
const STEEPEST = 6;

/** Moves the selection by pixels on the screen: over the surface, or with Alt in the view plane. */
export function nudge(shown: ShownSpecimen, dx: number, dy: number, alt: boolean): void {
  const projector = currentProjector();
  const landmarks = unlocked(shown, useSelection.getState().landmarks).filter(
    (each) => !isMissing(shown.specimen, each),
  );
  if (!surfaceIsReady(shown)) return;
  function nudged(point: Point): Point {
    const { x, y, depth } = projector.project(point);
    if (Number.isNaN(x)) return point;
    const inPlane = projector.unproject(x + dx, y + dy, depth);
    if (leavesSurface(alt) || !shown.index) return inPlane;
    const hit = isBehindSurface(shown, projector, point) ? undefined : pointUnder(shown, { x: x + dx, y: y + dy });
    return hit && distance(hit, point) < STEEPEST * distance(inPlane, point) ? hit : shown.index.closest(inPlane).point;
  }
  const points = new Map(landmarks.map((each) => [each, nudged(pointOf(shown.specimen, each))]));
  commit(shown, `nudge ${named(landmarks)}`, withMoved(shown, points), `nudge ${shown.specimen.name} ${landmarks}`);
}
