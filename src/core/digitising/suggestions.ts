import { Matrix, SingularValueDecomposition } from 'ml-matrix';
import type { SurfaceIndex } from '../geometry/surface-index.ts';
import { distance, subtract } from '../geometry/vector.ts';
import {
  centroid,
  centroidSize,
  isMissing,
  placedLandmarks,
  pointOf,
  selectLandmarks,
  type Configuration,
  type Point,
} from '../model/configuration.ts';
import type { Specimen } from '../model/study.ts';
import { thinPlateSpline } from '../shape/spline.ts';
import { fitIfPossible } from './mean-shape.ts';
import { openLandmarks } from './next-to-place.ts';

/** Thinner than this share of their length, points say too little about depth: a spline would magnify each click's error. */
const FLAT = 0.12;
/** Keeps the spline quicker than a click. */
const MOST_GUIDES = 200;

export interface Suggestions {
  /** By landmark. They are no part of the study until they are given to `placeLandmarks`. */
  readonly points: ReadonlyMap<number, Point>;
  /** False while the mean shape is only fitted to the placed points. */
  readonly warped: boolean;
}

export const noSuggestions: Suggestions = { points: new Map(), warped: false };

function isFlat(shape: Configuration): boolean {
  const centre = centroid(shape);
  const rows = placedLandmarks(shape).map((index) => subtract(pointOf(shape, index), centre).slice(0, shape.dims));
  if (rows.length <= shape.dims) return true;
  const extents = new SingularValueDecomposition(new Matrix(rows)).diagonal;
  return !(extents[shape.dims - 1] > FLAT * extents[0]);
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
 * Where a specimen's empty landmarks probably lie: `mean` (see `digitisedMean`) warped to its placed points and projected
 * onto its surface. It takes four placed points, or three in 2D. Skipped and locked landmarks get none.
 */
export function suggestLandmarks(specimen: Specimen, mean?: Configuration, surface?: SurfaceIndex): Suggestions {
  if (!mean) return noSuggestions;
  const wanted = openLandmarks(specimen).filter((index) => !isMissing(mean, index));
  const shared = placedLandmarks(specimen).filter((index) => !isMissing(mean, index));
  const fitted = wanted.length > 0 && shared.length > specimen.dims && fitIfPossible(mean, specimen)?.fitted;
  if (!fitted) return noSuggestions;

  const guides = guidesAmong(shared, fitted);
  const [from, to] = [selectLandmarks(fitted, guides), selectLandmarks(specimen, guides)];
  const warped = !isFlat(from);
  const rest = selectLandmarks(fitted, wanted);
  const guessed = warped ? thinPlateSpline(from, to).warp(rest) : rest;
  const onSurface = (point: Point) => surface?.closest(point).point ?? point;
  return { points: new Map(wanted.map((index, at) => [index, onSurface(pointOf(guessed, at))])), warped };
}
