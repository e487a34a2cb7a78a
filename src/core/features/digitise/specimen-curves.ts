import { evenlySpaced, polylineLength, splitNear } from '../../geometry/polyline.ts';
import { surfaceCurve } from '../../geometry/surface-curve.ts';
import type { SurfaceIndex } from '../../geometry/surface-index.ts';
import { add, distance, length, lerp, subtract } from '../../geometry/vector.ts';
import {
  configurationOf,
  indicesUpTo,
  isMissing,
  pointOf,
  type Configuration,
  type Point,
} from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { asOn, BY_HAND, placeLandmarks, withPlacements, withSlots } from '../../model/placement.ts';
import type { DrawnCurve, Specimen } from '../../model/study.ts';
import { isClosed, type Template } from '../../model/template.ts';
import { asCarried, type Doubt } from '../../sliding/patch.ts';
import { ownLandmarks } from './curve-slots.ts';

export function handlesOfLine({ dims }: Specimen, { handles }: DrawnCurve): Point[] {
  return indicesUpTo(handles.length / dims).map((at) => pointOf({ dims, coordinates: handles }, at));
}

/** The specimen with other handles for a curve, or none. Its landmarks are left as they are. */
export function withHandles(specimen: Specimen, curve: number, handles?: readonly Point[], closed = false): Specimen {
  const drawn = (specimen.drawn ?? []).filter((line) => line.curve !== curve);
  if (handles) drawn.push({ curve, handles: configurationOf(handles, specimen.dims).coordinates, closed });
  return { ...specimen, drawn };
}

/**
 * The points that steer a curve on a specimen; a closed curve's first is not repeated. The ends are wherever their
 * landmarks now lie, and a curve that came from a file is steered by its own points. Undefined while a point is missing.
 */
export function curveHandles(specimen: Specimen, template: Template, curve: number): Point[] | undefined {
  const { landmarks } = template.curves[curve];
  if (landmarks.some((landmark) => isMissing(specimen, landmark))) return undefined;
  const closed = isClosed({ landmarks });
  const points = landmarks.slice(0, closed ? -1 : undefined).map((landmark) => pointOf(specimen, landmark));
  const line = specimen.drawn?.find((each) => each.curve === curve);
  if (!line) return points;
  const handles = handlesOfLine(specimen, line).with(0, points[0]);
  return closed ? handles : handles.with(-1, points[points.length - 1]);
}

const isAnchor = (specimen: Specimen, template: Template, landmark: number) =>
  !isMissing(specimen, landmark) &&
  (template.landmarks[landmark].kind === 'fixed' || specimen.locked?.includes(landmark));

/** The points keep their placements. */
function spaceAlong(
  specimen: Specimen,
  template: Template,
  curve: number,
  handles: readonly Point[],
  surface?: SurfaceIndex,
): Specimen {
  const { landmarks, name } = template.curves[curve];
  const closed = isClosed({ landmarks });
  if (handles.length < (closed ? 3 : 2))
    throw new DataError(`curve "${name}" needs at least ${closed ? 'three' : 'two'} points.`);
  const held = (landmark: number, handle: Point) =>
    specimen.locked?.includes(landmark) && !isMissing(specimen, landmark) ? pointOf(specimen, landmark) : handle;
  const last = landmarks.length - 1;
  const steering = handles.with(0, held(landmarks[0], handles[0]));
  if (!closed) steering[steering.length - 1] = held(landmarks[last], handles[handles.length - 1]);

  const points: [number, Point][] = [[landmarks[0], steering[0]]];
  let rest = surfaceCurve(steering, { closed, surface });
  for (let from = 0, to = 1; to <= last; to++) {
    if (to < last && !isAnchor(specimen, template, landmarks[to])) continue;
    const [stretch, beyond] = to < last ? splitNear(rest, pointOf(specimen, landmarks[to])) : [rest, rest];
    const inner = evenlySpaced(stretch, to - from + 1).slice(1, -1);
    for (const [at, point] of inner.entries())
      points.push([landmarks[from + 1 + at], surface?.closest(point).point ?? point]);
    [from, rest] = [to, beyond];
  }
  const placed = placeLandmarks(specimen, [...points, [landmarks[last], rest[rest.length - 1]]], asOn(specimen));
  return withHandles(placed, curve, steering, closed);
}

/** Gives each curve whose semilandmarks were all just `carried` a line through them, so that it follows its ends. */
export function withCarriedLines(specimen: Specimen, template: Template, carried: ReadonlySet<number>): Specimen {
  return template.curves.reduce((current, { landmarks }, curve) => {
    const sliding = landmarks.slice(1, -1).filter((landmark) => template.landmarks[landmark].kind !== 'fixed');
    if (!sliding.some((landmark) => carried.has(landmark))) return current;
    const bare = withHandles(current, curve);
    if (!sliding.every((landmark) => carried.has(landmark))) return bare;
    return withHandles(bare, curve, curveHandles(bare, template, curve), isClosed({ landmarks }));
  }, specimen);
}

/**
 * Moves a curve that is steered by its own points, as they `were`, after its ends. Each point takes a share of an end's
 * move, which falls to nothing at the next anchor, so the curve keeps its form and its spacing.
 */
function bendAfterEnds(
  specimen: Specimen,
  template: Template,
  curve: number,
  were: readonly Point[],
  surface?: SurfaceIndex,
): Specimen {
  const { landmarks } = template.curves[curve];
  const last = landmarks.length - 1;
  const anchors = indicesUpTo(last + 1).filter((at) => at % last === 0 || isAnchor(specimen, template, landmarks[at]));
  const moveOf = (at: number) => subtract(pointOf(specimen, landmarks[at]), were[at % were.length]);
  const points = anchors.slice(1).flatMap((to, stretch) => {
    const from = anchors[stretch];
    if (length(moveOf(from)) + length(moveOf(to)) === 0) return [];
    return landmarks.slice(from + 1, to).map((landmark, at) => {
      const point = add(pointOf(specimen, landmark), lerp(moveOf(from), moveOf(to), (at + 1) / (to - from)));
      return [landmark, surface?.closest(point).point ?? point] as const;
    });
  });
  return withCarriedLines(placeLandmarks(specimen, points, asOn(specimen)), template, new Set(landmarks.slice(1, -1)));
}

/** Makes every drawn or carried curve that ends on one of the `moved` landmarks follow it. */
export function followMovedEnds(
  specimen: Specimen,
  template: Template,
  moved: readonly number[],
  surface?: SurfaceIndex,
  except?: number,
): Specimen {
  return template.curves.reduce((current, { landmarks }, curve) => {
    const follows = moved.includes(landmarks[0]) || moved.includes(landmarks[landmarks.length - 1]);
    const line = current.drawn?.find((each) => each.curve === curve);
    const handles = follows && curve !== except && curveHandles(current, template, curve);
    if (!line || !handles) return current;
    const were = handlesOfLine(current, line);
    const throughItsPoints =
      were.length === landmarks.length - Number(isClosed({ landmarks })) &&
      landmarks.slice(1, -1).every((landmark, at) => distance(pointOf(current, landmark), were[at + 1]) === 0);
    return throughItsPoints
      ? bendAfterEnds(current, template, curve, were, surface)
      : spaceAlong(current, template, curve, handles, surface);
  }, specimen);
}

/**
 * Sets a curve on a specimen from its handles: the first and last become its end landmarks, and its semilandmarks are
 * spaced evenly between. Drawn curves that share an end follow. Locked landmarks, and fixed ones along the way, stay where
 * they are, and the spacing is even between them. The points that move become the user's own.
 */
export function setCurve(
  specimen: Specimen,
  template: Template,
  curve: number,
  handles: readonly Point[],
  surface?: SurfaceIndex,
): Specimen {
  const spaced = spaceAlong(specimen, template, curve, handles, surface);
  const { landmarks } = template.curves[curve];
  const moved = landmarks.filter((each) => distance(pointOf(specimen, each), pointOf(spaced, each)) !== 0);
  const ends = moved.filter((each) => each === landmarks[0] || each === landmarks.at(-1));
  return followMovedEnds(withPlacements(spaced, moved, BY_HAND), template, ends, surface, curve);
}

/**
 * Handles from the clicks that draw a curve for the first time. Ends that are already placed are kept: a click within
 * `reach` of one stands for it, and an end that was not clicked is added. Clicks that run the wrong way are turned.
 */
export function handlesFromClicks(
  specimen: Specimen,
  template: Template,
  curve: number,
  clicks: readonly Point[],
  reach: number,
): Point[] {
  const { landmarks } = template.curves[curve];
  const placed = (landmark: number) => (isMissing(specimen, landmark) ? [] : [pointOf(specimen, landmark)]);
  const start = placed(landmarks[0]);
  const end = isClosed({ landmarks }) ? [] : placed(landmarks[landmarks.length - 1]);
  const gaps = (run: readonly Point[]) =>
    (start[0] ? distance(start[0], run[0]) : 0) + (end[0] ? distance(end[0], run[run.length - 1]) : 0);
  const backwards = clicks.length > 1 && !isClosed({ landmarks }) && gaps(clicks.toReversed()) < gaps(clicks);
  const between = (backwards ? clicks.toReversed() : clicks).filter((click) =>
    [...start, ...end].every((point) => distance(point, click) > reach),
  );
  return [...start, ...between, ...end];
}

export function reversedHandles<T>(handles: readonly T[], closed: boolean): T[] {
  return closed ? [handles[0], ...handles.slice(1).reverse()] : handles.toReversed();
}

/**
 * Mends a curve that runs the wrong way on one specimen. Only the landmarks that exist for its sake change places: one
 * with a name of its own, or that another curve shares, marks a spot of the anatomy and stays there.
 */
export function reverseOnSpecimen(
  specimen: Specimen,
  template: Template,
  curve: number,
  surface?: SurfaceIndex,
): Specimen {
  const { landmarks, name } = template.curves[curve];
  const closed = isClosed({ landmarks });
  const route = closed ? landmarks.slice(1, -1) : landmarks;
  const own = ownLandmarks(template, curve).filter((landmark) => route.includes(landmark));
  if (own.some((landmark) => specimen.locked?.includes(landmark)))
    throw new DataError(`curve "${name}" has locked landmarks. Unlock them first.`);
  const sources = indicesUpTo(template.landmarks.length);
  own.forEach((landmark, at) => (sources[landmark] = own[own.length - 1 - at]));
  const swapped = withSlots(specimen, sources);
  const handles = curveHandles(specimen, template, curve);
  const reversed = handles && reversedHandles(handles, closed);
  if (own.length === route.length) return withHandles(swapped, curve, reversed, closed);

  const ends = [landmarks[0], landmarks[landmarks.length - 1]];
  const named = closed ? [] : ends.filter((end) => !own.includes(end));
  if (named.length === 0 && reversed) return spaceAlong(specimen, template, curve, reversed, surface);
  const lengthOn = (shape: Specimen) => polylineLength(landmarks.map((landmark) => pointOf(shape, landmark)));
  if (lengthOn(swapped) > lengthOn(specimen)) {
    const [start, end] = ends.map((landmark) => template.landmarks[landmark].name);
    throw new DataError(
      `curve "${name}" already runs from landmark "${start}" to "${end}". If those two are swapped, move them; ` +
        'to turn the curve on every specimen, use the Template tab.',
    );
  }
  return withHandles(swapped, curve);
}

/** Lays a curve onto the surface after the template changed it: along its handles, or point by point if it has gaps. */
export function settleCurve(specimen: Specimen, template: Template, curve: number, surface?: SurfaceIndex): Specimen {
  const handles = curveHandles(specimen, template, curve);
  if (handles) return spaceAlong(specimen, template, curve, handles, surface);
  if (!surface) return specimen;
  const placed = template.curves[curve].landmarks.slice(1, -1).filter((landmark) => !isMissing(specimen, landmark));
  const projected = placed.map((landmark) => [landmark, surface.closest(pointOf(specimen, landmark)).point] as const);
  return placeLandmarks(specimen, projected, asOn(specimen));
}

/**
 * Sets landmarks by hand. A drawn curve follows its moved ends, unless one of its semilandmarks is set too: from then on
 * its points are the user's own, and its old line must never space them again.
 */
export function moveLandmarksOn(
  specimen: Specimen,
  template: Template,
  points: ReadonlyMap<number, Point>,
  surface?: SurfaceIndex,
  placement = BY_HAND,
): Specimen {
  const placed = placeLandmarks(specimen, points, placement);
  if (placed === specimen || !specimen.drawn) return placed;
  const moved = new Set([...points.keys()].filter((landmark) => !specimen.locked?.includes(landmark)));
  const holds = ({ curve }: DrawnCurve) =>
    curve === undefined || !template.curves[curve].landmarks.slice(1, -1).some((each) => moved.has(each));
  return followMovedEnds({ ...placed, drawn: specimen.drawn.filter(holds) }, template, [...moved], surface);
}

/** Sets `landmarks` to where a patch carried them, each unreviewed and with any doubt about it. */
export function withCarriedPoints(
  specimen: Specimen,
  template: Template,
  patched: Configuration,
  landmarks: readonly number[],
  doubts: readonly Doubt[],
): Specimen {
  const points = landmarks.map((landmark) => [landmark, pointOf(patched, landmark)] as const);
  const placed = placeLandmarks(specimen, points, asCarried(doubts));
  return withCarriedLines(placed, template, new Set(landmarks));
}
