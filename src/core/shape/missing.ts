import { transformConfiguration } from '../geometry/transform.ts';
import {
  centroidSize,
  hasHoles,
  isMissing,
  landmarkCount,
  missingLandmarks,
  placedLandmarks,
  pointOf,
  selectLandmarks,
  sharedLandmarks,
  withPointsAt,
  type Configuration,
  type OnProgress,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { ESTIMATED, withPlacements } from '../model/placement.ts';
import type { Specimen } from '../model/study.ts';
import type { LandmarkPair } from '../model/template.ts';
import { amongLandmarks, listedLandmarks } from '../model/wording.ts';
import { called, requireEverPlaced, requireOneLayout, splineAnchors } from './degeneracy.ts';
import { fit, gapsBetween, procrustesDistance, similarity } from './fit.ts';
import { align } from './procrustes.ts';
import { thinPlateSpline } from './spline.ts';
import { counterparts, relabelledMirror } from './superimposition.ts';

export interface EstimateOptions {
  /** Take the reference from this many of the most similar complete specimens. Default: the mean of them all. */
  readonly nearest?: number;
  /** Left-right pairs. A landmark whose counterpart is present is then mirrored from it, and the rest are warped. */
  readonly pairs?: readonly LandmarkPair[];
  readonly onProgress?: OnProgress;
}

/** Reads `holes` off `reference`, warped onto the landmarks that both have. */
function warpedInto<T extends Configuration>(shape: T, reference: Configuration, holes: readonly number[]): T {
  const anchors = splineAnchors(reference, shape);
  if (anchors.length <= shape.dims) {
    const found = anchors.length > 0 ? `only ${listedLandmarks(anchors)}` : 'no landmark';
    throw new DataError(`it has ${found}, and a spline in ${shape.dims}D needs at least ${shape.dims + 1}.`);
  }
  const spline = amongLandmarks(anchors, () =>
    thinPlateSpline(selectLandmarks(reference, anchors), selectLandmarks(shape, anchors)),
  );
  const found = spline.warp(selectLandmarks(reference, holes));
  return withPointsAt(shape, holes, (_, at) => pointOf(found, at));
}

/** A landmark this share of the radius from its own mirror image is not part of the symmetry. */
const LOPSIDED = 0.3;

/** The relabelled mirror image, fitted onto the shape. Landmarks without a pair take part if they lie on the midline. */
function fittedMirror(shape: Configuration, pairs: readonly LandmarkPair[]): Configuration {
  const mirror = relabelledMirror(shape, pairs);
  const limit = (LOPSIDED * centroidSize(shape)) / Math.sqrt(placedLandmarks(shape).length);
  function fittedBy(landmarks: readonly number[]): Configuration {
    return transformConfiguration(similarity(mirror, shape, landmarks), mirror);
  }
  // Refuses too few landmarks, or collinear ones.
  const { fitted: plain } = fit(mirror, { ...shape, name: undefined }, { scale: false });
  const paired = new Set(pairs.flat());
  const shared = sharedLandmarks(shape, mirror);
  const sides = shared.filter((landmark) => paired.has(landmark));
  const gaps = gapsBetween(sides.length > shape.dims ? fittedBy(sides) : plain, shape);
  const agreeing = shared.filter((landmark) => paired.has(landmark) || gaps[landmark] < limit);
  const fitted = agreeing.length < shared.length && agreeing.length >= shape.dims ? fittedBy(agreeing) : plain;
  const left = gapsBetween(fitted, shape);
  const far = agreeing.filter((landmark) => left[landmark] > limit);
  if (2 * far.length > agreeing.length || (sides.length <= shape.dims && agreeing.length < shared.length))
    throw new DataError(
      'the pairs do not make it symmetric. Check them: a landmark without one is taken for a midline one.',
    );
  return fitted;
}

/** Fills each hole whose counterpart is present. */
function mirroredInto<T extends Configuration>(shape: T, pairs: readonly LandmarkPair[]): T {
  const others = counterparts(pairs, landmarkCount(shape));
  const holes = missingLandmarks(shape).filter((landmark) => !isMissing(shape, others[landmark]));
  if (holes.length === 0) return shape;
  const mirror = fittedMirror(shape, pairs);
  return withPointsAt(shape, holes, (landmark) => pointOf(mirror, landmark));
}

/** The mean of the aligned shapes most like `shape`, weighted by inverse Procrustes distance. */
function meanOfNearest(shape: Configuration, aligned: readonly Configuration[], count: number): Configuration {
  const nearest = aligned
    .map((other) => ({ other, distance: procrustesDistance(shape, other) }))
    .sort((a, b) => a.distance - b.distance)
    .slice(0, count)
    .map(({ other, distance }) => ({ other, weight: 1 / Math.max(distance, Number.EPSILON) }));
  const total = nearest.reduce((sum, { weight }) => sum + weight, 0);
  const coordinates = new Float64Array(shape.coordinates.length);
  for (const { other, weight } of nearest)
    for (let at = 0; at < coordinates.length; at++) coordinates[at] += (weight / total) * other.coordinates[at];
  return { dims: shape.dims, coordinates };
}

/** Says which specimen and landmarks a refusal from deeper down is about. */
function explaining<T>(shape: Configuration, index: number, estimate: () => T): T {
  try {
    return estimate();
  } catch (error) {
    if (!(error instanceof DataError)) throw error;
    const what = `${listedLandmarks(missingLandmarks(shape))} of ${called(shape, index)}`;
    throw new DataError(`${what} cannot be estimated: ${error.reason}`);
  }
}

function mirroredAll<T extends Configuration>(shapes: readonly T[], pairs: readonly LandmarkPair[]): T[] {
  return shapes.map((shape, index) =>
    pairs.length > 0 && hasHoles(shape) ? explaining(shape, index, () => mirroredInto(shape, pairs)) : shape,
  );
}

/**
 * Fills every hole by a thin-plate spline from a reference (Gunz et al. 2009), in each specimen's own space. Landmarks
 * that are present keep their exact values, and a complete specimen is returned as it is.
 */
export function estimateMissing<T extends Configuration>(shapes: readonly T[], options: EstimateOptions = {}): T[] {
  const { nearest, pairs = [], onProgress } = options;
  if (nearest !== undefined && !(Number.isInteger(nearest) && nearest >= 1))
    throw new DataError(`the number of nearest specimens must be a whole number of at least 1, not ${nearest}.`);
  requireOneLayout(shapes);
  const mirrored = mirroredAll(shapes, pairs);
  if (!mirrored.some(hasHoles)) return mirrored;

  requireEverPlaced(mirrored);
  const complete = mirrored.filter((shape) => !hasHoles(shape));
  const { aligned, mean } = complete.length > 1 ? align(complete) : { aligned: complete, mean: complete.at(0) };
  return mirrored.map((shape, index) => {
    onProgress?.(index / shapes.length);
    if (!hasHoles(shape)) return shape;
    return explaining(shape, index, () => {
      if (!mean) throw new DataError('no specimen is complete, so there is nothing to estimate from.');
      const enough = placedLandmarks(shape).length > shape.dims;
      const reference = nearest && enough ? meanOfNearest(shape, aligned, nearest) : mean;
      return warpedInto(shape, reference, missingLandmarks(shape));
    });
  });
}

function flagged(specimens: readonly Specimen[], filled: readonly Specimen[]): Specimen[] {
  return filled.map((specimen, index) => {
    if (specimen === specimens[index]) return specimen;
    const added = missingLandmarks(specimens[index]).filter((landmark) => !isMissing(specimen, landmark));
    const skipped = specimen.skipped?.filter((landmark) => isMissing(specimen, landmark));
    return withPlacements({ ...specimen, skipped }, added, ESTIMATED);
  });
}

/** As `estimateMissing`, and flags what was filled in as estimated. */
export function withEstimates(specimens: readonly Specimen[], options?: EstimateOptions): Specimen[] {
  return flagged(specimens, estimateMissing(specimens, options));
}

/** Fills and flags only the holes whose counterparts are present. */
export function withMirrorEstimates(specimens: readonly Specimen[], pairs: readonly LandmarkPair[]): Specimen[] {
  return flagged(specimens, mirroredAll(specimens, pairs));
}
