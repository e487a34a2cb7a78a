import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { SurfaceIndex } from '../../geometry/surface-index.ts';
import { distance, dot, lerp, subtract } from '../../geometry/vector.ts';
import { median } from '../../linalg/quantile.ts';
import {
  centroid,
  centroidSize,
  isMissing,
  placedLandmarks,
  pointOf,
  selectLandmarks,
  withPoints,
  type Configuration,
  type Point,
} from '../../model/configuration.ts';
import type { Specimen } from '../../model/study.ts';
import { distanceBetween } from '../../shape/fit.ts';
import { thinPlateSpline } from '../../shape/spline.ts';
import { fitIfPossible } from './mean-shape.ts';
import { openLandmarks } from './next-to-place.ts';

/** Thinner than this share of their length, points say too little about depth: a spline would magnify each click's error. */
const FLAT = 0.12;
/** Keeps the spline quicker than a click. */
const MOST_GUIDES = 200;
/** The open landmarks that feel for the surface, and how often. More of either changes little. */
const MOST_FEELERS = 40;
const FITTING_ROUNDS = 15;
/** The fit stops once a round moves it by less than this share of its size. */
const SETTLED = 0.002;
/** The mirror image is taken if it leaves less than this share of the misfit, since a symmetric specimen fits both ways. */
const CLEARLY_CLOSER = 0.6;

export interface Suggestions {
  /** By landmark. They are no part of the study until they are given to `placeLandmarks`. */
  readonly points: ReadonlyMap<number, Point>;
  /** False while the placed points say too little for a spline, and the mean shape is mostly just fitted. */
  readonly warped: boolean;
  /** The specimen seems to be of the other side than the mean. */
  readonly mirrored?: boolean;
}

export const noSuggestions: Suggestions = { points: new Map(), warped: false };

/**
 * By what factor an affine map through these points carries the variance of a click to another point: its leverage, as
 * in regression. Undefined if they are flat.
 */
function leverageOf(shape: Configuration): ((point: Point) => number) | undefined {
  const centre = centroid(shape);
  const rows = placedLandmarks(shape).map((index) => subtract(pointOf(shape, index), centre));
  if (rows.length <= shape.dims) return undefined;
  const { diagonal: extents, rightSingularVectors } = new SingularValueDecomposition(new Matrix(rows));
  if (!(extents[shape.dims - 1] > FLAT * extents[0])) return undefined;
  const axes = rightSingularVectors.transpose().to2DArray().slice(0, shape.dims);
  return (point) =>
    axes.reduce(
      (sum, [x, y, z], at) => sum + (dot([x, y, z], subtract(point, centre)) / extents[at]) ** 2,
      1 / rows.length,
    );
}

/** Turns and scales `start` until it meets the placed points and its other landmarks meet the surface. */
function fitToSurface(start: Configuration, specimen: Configuration, open: readonly number[], surface: SurfaceIndex) {
  const feelers = open.filter((_, at) => at % Math.ceil(open.length / MOST_FEELERS) === 0);
  let target = specimen;
  let fitted = fitIfPossible(start, target)?.fitted ?? start;
  for (let round = 0; round < FITTING_ROUNDS; round++) {
    target = withPoints(
      specimen,
      feelers.map((landmark) => [landmark, surface.closest(pointOf(fitted, landmark)).point]),
    );
    const before = fitted;
    fitted = fitIfPossible(fitted, target)?.fitted ?? fitted;
    if (distanceBetween(before, fitted) < SETTLED * centroidSize(fitted)) break;
  }
  return { fitted, misfit: distanceBetween(fitted, target) / centroidSize(fitted) };
}

/** Points in a plane fit a left tooth onto a right one upside down, and only the surface can tell. */
function fitEitherSide(mean: Configuration, specimen: Configuration, open: readonly number[], surface: SurfaceIndex) {
  const mirrorImage = { ...mean, coordinates: mean.coordinates.map((value, at) => (at % 3 === 0 ? -value : value)) };
  const [same, other] = [mean, mirrorImage].map((start) => fitToSurface(start, specimen, open, surface));
  const mirrored = other.misfit < CLEARLY_CLOSER * same.misfit;
  return { fitted: (mirrored ? other : same).fitted, mirrored };
}

/** The landmarks to warp by: the first ones, an even share of the rest, and no two on one spot of the mean. */
function guidesAmong(shared: readonly number[], mean: Configuration): number[] {
  const stride = Math.ceil((2 * shared.length) / MOST_GUIDES);
  const apart = 1e-5 * centroidSize(mean);
  const guides: number[] = [];
  shared.forEach((landmark, at) => {
    if (at >= MOST_GUIDES / 2 && at % stride !== 0) return;
    if (guides.every((guide) => distance(pointOf(mean, guide), pointOf(mean, landmark)) > apart)) guides.push(landmark);
  });
  return guides;
}

/**
 * Where a specimen's empty landmarks probably lie: `mean` (see `digitisedMean`) fitted to its placed points and its
 * surface, warped and projected. It takes four placed points, or three in 2D. Skipped and locked landmarks get none.
 */
export function suggestLandmarks(specimen: Specimen, mean?: Configuration, surface?: SurfaceIndex): Suggestions {
  if (!mean) return noSuggestions;
  const wanted = openLandmarks(specimen).filter((index) => !isMissing(mean, index));
  const shared = placedLandmarks(specimen).filter((index) => !isMissing(mean, index));
  const plain = wanted.length > 0 && shared.length > specimen.dims && fitIfPossible(mean, specimen);
  if (!plain) return noSuggestions;
  const { fitted, mirrored } = surface ? fitEitherSide(mean, specimen, wanted, surface) : { ...plain, mirrored: false };

  const guides = guidesAmong(shared, fitted);
  const [from, to] = [selectLandmarks(fitted, guides), selectLandmarks(specimen, guides)];
  const leverage = leverageOf(from);
  const rest = selectLandmarks(fitted, wanted);
  const bent = leverage ? thinPlateSpline(from, to).warp(rest) : rest;
  // Where the spline would magnify the clicks' errors, the fit to the surface is the better guess.
  const trust = wanted.map((_, at) => (!leverage ? 0 : surface ? 1 / (1 + leverage(pointOf(rest, at)) ** 2) : 1));
  const points = wanted.map((landmark, at) => {
    const guess = lerp(pointOf(rest, at), pointOf(bent, at), trust[at]);
    return [landmark, surface?.closest(guess).point ?? guess] as const;
  });
  return { points: new Map(points), warped: median(trust) > 0.5, mirrored };
}
