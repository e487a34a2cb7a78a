import { transformConfiguration, transformOf, type Transform } from '../geometry/transform.ts';
import { median } from '../linalg/quantile.ts';
import {
  centroid,
  centroidSize,
  indicesUpTo,
  isMissing,
  placedLandmarks,
  selectLandmarks,
  type Configuration,
} from '../model/configuration.ts';
import { seededRandom } from '../model/random.ts';
import { bestRotation, crossProducts, withScale } from './rotation.ts';

/** Landmarks farther off than this many times the median one have no say in a fit. */
const OUTLYING = 4;
/** Fits of a few landmarks that are tried as starts, and how many landmarks judge them. */
const TRIALS = 40;
const JUDGES = 48;
/** A plain fit that brings every landmark within this share of the radius needs no better start. */
const CLOSE = 0.25;

function aboutCentre(shape: Configuration, landmarks: readonly number[]) {
  const part = selectLandmarks(shape, landmarks);
  const [centre, points] = [centroid(part), part.coordinates];
  let squares = 0;
  for (let at = 0; at < points.length; at++) squares += (points[at] -= centre[at % shape.dims]) ** 2;
  return { centre, points, size: Math.sqrt(squares) };
}

/** Brings the given landmarks to the target's place, size and posture. Unlike `fit`, it refuses nothing. */
export function similarity(shape: Configuration, target: Configuration, landmarks: readonly number[]): Transform {
  const { dims } = shape;
  const [from, to] = [aboutCentre(shape, landmarks), aboutCentre(target, landmarks)];
  const { matrix } = bestRotation(crossProducts(from.points, to.points, dims), dims);
  return transformOf(
    withScale(matrix, from.size > 0 && to.size > 0 ? to.size / from.size : 1, dims),
    from.centre,
    to.centre,
  );
}

/** How far each landmark lies from its counterpart; NaN where either is missing. */
export function gapsBetween({ dims, coordinates: a }: Configuration, { coordinates: b }: Configuration): Float64Array {
  const gaps = new Float64Array(a.length / dims);
  for (let landmark = 0, at = 0; landmark < gaps.length; landmark++) {
    let sum = 0;
    for (let axis = 0; axis < dims; axis++, at++) sum += (a[at] - b[at]) ** 2;
    gaps[landmark] = Math.sqrt(sum);
  }
  return gaps;
}

export function sharedLandmarks(shape: Configuration, target: Configuration): number[] {
  return placedLandmarks(shape).filter((landmark) => !isMissing(target, landmark));
}

/** The fit of all landmarks, or of a few if that leaves the better half much closer (Rousseeuw 1984). */
function bestStart(shape: Configuration, target: Configuration, shared: readonly number[]): Transform {
  const random = seededRandom(1);
  const judges = random.shuffle([...shared]).slice(0, JUDGES);
  const [few, theirs] = [selectLandmarks(shape, judges), selectLandmarks(target, judges)];
  const deciding = Math.min(judges.length - 1, Math.floor((judges.length + shape.dims) / 2));
  const gapsAfter = (transform: Transform) => gapsBetween(transformConfiguration(transform, few), theirs).sort();
  let best = similarity(shape, target, shared);
  const plain = gapsAfter(best);
  if (plain[plain.length - 1] < (CLOSE * centroidSize(theirs)) / Math.sqrt(judges.length)) return best;
  let least = plain[deciding] / 1.5;
  const slots = indicesUpTo(judges.length);
  for (let trial = 0; trial < TRIALS; trial++) {
    const transform = similarity(few, theirs, random.shuffle(slots).slice(0, shape.dims + 1));
    const found = gapsAfter(transform)[deciding];
    if (found < least) [best, least] = [transform, found];
  }
  return best;
}

export interface RobustFit {
  readonly fitted: Configuration;
  readonly transform: Transform;
  /** The median distance between counterparts. */
  readonly misfit: number;
  /** The landmarks that are not far off. */
  readonly near: readonly number[];
}

/** A fit that up to half of the landmarks cannot spoil, however wrong they are. It never mirrors. */
export function robustFit(shape: Configuration, target: Configuration): RobustFit {
  const shared = sharedLandmarks(shape, target);
  let transform = bestStart(shape, target, shared);
  for (let round = 0, before = 0; ; round++) {
    const fitted = transformConfiguration(transform, shape);
    const gaps = gapsBetween(fitted, target);
    const misfit = median(gaps);
    const near = shared.filter((landmark) => gaps[landmark] <= OUTLYING * misfit);
    if (round === 4 || near.length === before || near.length < shape.dims) return { fitted, transform, misfit, near };
    before = near.length;
    transform = similarity(shape, target, near);
  }
}
