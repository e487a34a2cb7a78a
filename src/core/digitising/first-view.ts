import { Quaternion as Turn, Vector3 } from 'three';
import type { SurfaceIndex } from '../geometry/surface-index.ts';
import { distance } from '../geometry/vector.ts';
import { placedLandmarks, pointOf, type Configuration } from '../model/configuration.ts';
import type { Quaternion } from '../model/view.ts';

const HALF = Math.SQRT1_2;

/** From +z first. The views along y have z up, as scanners that put the face there do. */
const SIDES: readonly Quaternion[] = [
  [0, 0, 0, 1],
  [0, 1, 0, 0],
  [HALF, 0, 0, HALF],
  [0, HALF, HALF, 0],
  [0, HALF, 0, HALF],
  [0, -HALF, 0, HALF],
];

const MOST_RAYS = 60;
/** The plain front view stays unless another shows this many times more. */
const CLEARLY_BETTER = 1.8;

/** The side from which most landmarks are in sight and farthest apart: the view to open a study in. */
export function firstView(shape: Configuration, surface?: SurfaceIndex): Quaternion {
  const placed = placedLandmarks(shape);
  const points = placed
    .filter((_, at) => at % Math.ceil(placed.length / MOST_RAYS) === 0)
    .map((each) => pointOf(shape, each));
  const clearance = surface ? 0.01 * distance(surface.bounds.min, surface.bounds.max) + 3 * surface.spacing : 0;
  const merits = SIDES.map((side, at) => {
    const turn = new Turn(...side);
    const back = new Vector3(0, 0, 1).applyQuaternion(turn).toArray();
    const seen = points.filter((point) => !surface?.firstHit(point, back, clearance));
    const flat = seen.map((point) => new Vector3(...point).applyQuaternion(turn.clone().invert()));
    const spread = (values: number[]) => Math.max(0, Math.max(...values) - Math.min(...values));
    return (
      (at === 0 ? CLEARLY_BETTER : 1) *
      seen.length *
      Math.sqrt(spread(flat.map(({ x }) => x)) * spread(flat.map(({ y }) => y)))
    );
  });
  return SIDES[merits.indexOf(Math.max(...merits))];
}
