import { Matrix4, Quaternion as Turn, Vector3 } from 'three';
import { outsideOfShell } from '../../geometry/normals.ts';
import type { SurfaceIndex } from '../../geometry/surface-index.ts';
import { transformPoint } from '../../geometry/transform.ts';
import { distance, dot } from '../../geometry/vector.ts';
import { placedLandmarks, pointOf, type Configuration } from '../../model/configuration.ts';
import { STANDARD_VIEWS, type Quaternion, type View } from '../../model/view.ts';
import { fitIfPossible } from './mean-shape.ts';

const { front, back, bottom, top, right, left } = STANDARD_VIEWS;
/** The views along y have z up, as scanners that put the face there do: the one from the top is rolled half a turn. */
const fromTop = new Turn(...top).multiply(new Turn(0, 0, 1, 0));
const SIDES: readonly Quaternion[] = [front, back, bottom, [fromTop.x, fromTop.y, fromTop.z, fromTop.w], right, left];

const towardCamera = (side: Quaternion) => new Vector3(0, 0, 1).applyQuaternion(new Turn(...side)).toArray();

/** Whether a camera looks at an open shell from its hollow side. */
export function showsInside(orientation: Quaternion, surface: SurfaceIndex): boolean {
  const outside = outsideOfShell(surface);
  return outside !== undefined && dot(outside, towardCamera(orientation)) < 0;
}

const MOST_RAYS = 60;
/** The plain front view stays unless another shows this many times more. */
const CLEARLY_BETTER = 1.8;

/** The view to open a study in: from outside, and from where most landmarks are in sight and farthest apart. */
export function firstView(shape: Configuration, surface?: SurfaceIndex): Quaternion {
  const placed = placedLandmarks(shape);
  const points = placed
    .filter((_, at) => at % Math.ceil(placed.length / MOST_RAYS) === 0)
    .map((each) => pointOf(shape, each));
  const clearance = surface ? 0.01 * distance(surface.bounds.min, surface.bounds.max) + 3 * surface.spacing : 0;
  const outside = surface && outsideOfShell(surface);
  const facing = (side: Quaternion) => (outside ? dot(outside, towardCamera(side)) : 1);
  // Some side always lies within 55° of a direction.
  const sides = SIDES.filter((side) => facing(side) > 0.5).sort((a, b) => facing(b) - facing(a));
  const merits = sides.map((side) => {
    const turn = new Turn(...side);
    const seen = points.filter((point) => !surface?.firstHit(point, towardCamera(side), clearance));
    const flat = seen.map((point) => new Vector3(...point).applyQuaternion(turn.clone().invert()));
    const spread = (values: number[]) => Math.max(0, Math.max(...values) - Math.min(...values));
    return (
      (side === front ? CLEARLY_BETTER : 1) *
      seen.length *
      Math.sqrt(spread(flat.map(({ x }) => x)) * spread(flat.map(({ y }) => y)))
    );
  });
  return sides[merits.indexOf(Math.max(...merits))];
}

/**
 * The camera that shows `to` as `view` shows `from`, each in its own space. Undefined until they share three landmarks
 * that are not in a line, or two in 2D. A photo stays upright: only the spot and the zoom are carried.
 */
export function carryView(view: View, from: Configuration, to: Configuration): View | undefined {
  const transform = fitIfPossible(from, to)?.transform;
  if (!transform) return undefined;
  const [turn, scale] = [new Turn(), new Vector3()];
  new Matrix4().fromArray(transform).transpose().decompose(new Vector3(), turn, scale);
  if (!(scale.x > 0)) return undefined;
  const { x, y, z, w } = turn.multiply(new Turn(...view.orientation)).normalize();
  return {
    ...view,
    orientation: from.dims === 2 ? view.orientation : [x, y, z, w],
    target: transformPoint(transform, view.target),
    zoom: view.zoom * scale.x,
  };
}
