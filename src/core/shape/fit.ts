import { transformConfiguration, transformOf, type Transform } from '../geometry/transform.ts';
import { median } from '../linalg/quantile.ts';
import {
  centroid,
  centroidSize,
  indicesUpTo,
  landmarkCount,
  selectLandmarks,
  sharedLandmarks,
  type Configuration,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { seededRandom } from '../model/random.ts';
import { counted, listedLandmarks } from '../model/wording.ts';
import { called, requireSameLayout, requireSpread } from './degeneracy.ts';
import { bestRotation, crossProducts, withScale } from './rotation.ts';

export interface FitOptions {
  /** Whether the size may change. Default: true. */
  readonly scale?: boolean;
  /** Whether to mirror where that fits better. Default: false. */
  readonly reflect?: boolean;
  /** One for each landmark, none negative. They multiply the centred points of both sets, and so count squared. */
  readonly weights?: ArrayLike<number>;
  /** Centre on the mean weighted by `weights`, not on the centroid. Default: false. */
  readonly weightedCentre?: boolean;
}

export interface Fit {
  readonly fitted: Configuration;
  readonly transform: Transform;
}

/** The given landmarks about their centre, each multiplied by its weight. */
function centred(shape: Configuration, landmarks: readonly number[], { weights, weightedCentre }: FitOptions) {
  const { dims, coordinates } = shape;
  const sum = [0, 0, 0];
  let total = 0;
  for (const landmark of landmarks) {
    const weight = weightedCentre && weights ? weights[landmark] : 1;
    for (let axis = 0; axis < dims; axis++) sum[axis] += weight * coordinates[landmark * dims + axis];
    total += weight;
  }
  const centre: Point = [sum[0] / total, sum[1] / total, sum[2] / total];
  const points = new Float64Array(landmarks.length * dims);
  let at = 0;
  for (const landmark of landmarks)
    for (let axis = 0; axis < dims; axis++)
      points[at++] = (weights ? weights[landmark] : 1) * (coordinates[landmark * dims + axis] - centre[axis]);
  return { centre, points, scatter: crossProducts(points, points, dims) };
}

function requireWeights(weights: ArrayLike<number>, count: number): void {
  if (weights.length !== count)
    throw new DataError(`${counted(weights.length, 'weight')} cannot go with ${counted(count, 'landmark')}.`);
  const bad = Array.from(weights).findIndex((weight) => !(weight >= 0 && weight < Infinity));
  if (bad >= 0) throw new DataError(`the weight of landmark ${bad + 1} is ${weights[bad]}; it must be 0 or more.`);
}

/**
 * Moves one configuration onto another by least squares, leaving out landmarks that either lacks. Needs two distinct
 * shared landmarks in 2D, and three that are not collinear in 3D.
 */
export function fit(moving: Configuration, target: Configuration, options: FitOptions = {}): Fit {
  const { scale = true, reflect = false, weights } = options;
  const { dims } = moving;
  const who = called(moving, 'the moving shape');
  const whose = target.name === undefined ? 'the target' : `the target "${target.name}"`;
  requireSameLayout(moving, who, target, whose);
  if (weights) requireWeights(weights, landmarkCount(moving));

  const shared = sharedLandmarks(moving, target);
  const counting = weights ? shared.filter((landmark) => weights[landmark] > 0) : shared;
  if (counting.length < dims) {
    const found = counting.length > 0 ? `only ${listedLandmarks(counting)}` : 'no landmark';
    throw new DataError(
      `${who} shares ${found}${weights ? ' of any weight' : ''} with ${whose}; a fit in ${dims}D needs at least ${dims}.`,
    );
  }

  const [from, to] = [centred(moving, shared, options), centred(target, shared, options)];
  requireSpread(from, who, counting, dims === 3);
  requireSpread(to, whose, counting, dims === 3);
  const { matrix, agreement } = bestRotation(crossProducts(from.points, to.points, dims), dims, reflect);
  const factor = scale ? agreement / (from.scatter[0] + from.scatter[4] + from.scatter[8]) : 1;
  const transform = transformOf(withScale(matrix, factor, dims), from.centre, to.centre);
  return { fitted: transformConfiguration(transform, moving), transform };
}

/** The root of the summed squared differences, as the shapes lie, over the landmarks that both have. */
export function distanceBetween({ coordinates: a }: Configuration, { coordinates: b }: Configuration): number {
  let sum = 0;
  for (let at = 0; at < a.length; at++) {
    const difference = a[at] - b[at];
    if (!Number.isNaN(difference)) sum += difference * difference;
  }
  return Math.sqrt(sum);
}

/** The partial Procrustes distance over the landmarks that both have: both at size 1, one turned onto the other. */
export function procrustesDistance(first: Configuration, second: Configuration): number {
  const { dims } = first;
  const shared = sharedLandmarks(first, second);
  const [from, to] = [first, second].map((shape, index) => {
    const spread = centred(shape, shared, {});
    requireSpread(spread, called(shape, index), shared, false);
    const size = Math.sqrt(spread.scatter[0] + spread.scatter[4] + spread.scatter[8]);
    return { dims, coordinates: spread.points.map((value) => value / size) };
  });
  const { matrix } = bestRotation(crossProducts(from.coordinates, to.coordinates, dims), dims);
  return distanceBetween(transformConfiguration(transformOf(matrix), from), to);
}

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
  const factor = from.size > 0 && to.size > 0 ? to.size / from.size : 1;
  return transformOf(withScale(matrix, factor, dims), from.centre, to.centre);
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
