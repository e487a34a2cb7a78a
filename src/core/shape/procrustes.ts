import { chained, transformConfiguration, transformOf, type Transform } from '../geometry/transform.ts';
import {
  centroid,
  indicesUpTo,
  isMissing,
  landmarkCount,
  selectLandmarks,
  type Configuration,
  type Dimensions,
  type OnProgress,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { counted, listed, listedLandmarks } from '../model/wording.ts';
import { consensus, turn } from './consensus.ts';
import { called, requireEverPlaced, requireLandmarks, requireOneLayout, requireSpread } from './degeneracy.ts';
import { distanceBetween } from './fit.ts';
import { landmarkAxes, principalAxes } from './orientation.ts';
import { bestRotation, crossProducts, withScale, type Rotation } from './rotation.ts';

export interface AlignOptions {
  /** Bring every specimen to centroid size 1. Default: true. */
  readonly scale?: boolean;
  /** Mirror the specimens that fit better so. The handedness of the majority is kept. Default: false. */
  readonly reflect?: boolean;
  /** Project onto the tangent space at the mean. Needs `scale`. Default: false. */
  readonly tangent?: boolean;
  /** Superimpose on these landmarks alone, and carry the others along; those may be missing. Default: all. */
  readonly use?: readonly number[];
  /**
   * How the result lies: along the mean's principal axes; as the specimens lay on average; or with x from one landmark
   * to a second and, in 3D, a third in the xy-plane at positive y. Default: 'principal'.
   */
  readonly orientation?: 'principal' | 'digitised' | readonly number[];
  readonly onProgress?: OnProgress;
}

export interface Alignment {
  readonly aligned: Configuration[];
  /** The arithmetic mean of `aligned`. */
  readonly mean: Configuration;
  /** Of each specimen as it was given, over the landmarks in use. */
  readonly centroidSize: number[];
  readonly distanceToMean: number[];
  /** From each specimen's own space to the common one, before any tangent projection. */
  readonly transforms: Transform[];
}

/** Each landmark's average over the shapes that have it. */
export function meanShape(shapes: readonly Configuration[]): Configuration {
  const sum = new Float64Array(shapes[0].coordinates.length);
  const absent = new Uint32Array(sum.length);
  for (const { coordinates } of shapes)
    for (let at = 0; at < sum.length; at++) {
      if (Number.isNaN(coordinates[at])) absent[at]++;
      else sum[at] += coordinates[at];
    }
  return { dims: shapes[0].dims, coordinates: sum.map((total, at) => total / (shapes.length - absent[at])) };
}

export function missingError(shapes: readonly Configuration[], used: readonly number[]): DataError {
  const holes = shapes.flatMap((shape, index) => {
    const missing = used.filter((landmark) => isMissing(shape, landmark));
    return missing.length > 0 ? [`${called(shape, index)} (${listedLandmarks(missing)})`] : [];
  });
  return new DataError(
    `landmarks are missing in ${listed(holes)}. Estimate them, or leave those landmarks or specimens out.`,
  );
}

function requireAlignable(shapes: readonly Configuration[], { use, scale = true, tangent }: AlignOptions): void {
  if (tangent && !scale) throw new DataError('the tangent projection needs specimens scaled to unit size.');
  if (shapes.length < 2) {
    const found = shapes.length === 0 ? 'there are none' : `there is only ${called(shapes[0], 'one')}`;
    throw new DataError(`aligning needs at least two specimens, but ${found}.`);
  }
  requireOneLayout(shapes);
  const count = landmarkCount(shapes[0]);
  if (use) requireLandmarks(use, count, 'the landmarks to align on');
  const used = use ?? indicesUpTo(count);
  if (used.length < 3)
    throw new DataError(
      `aligning needs at least 3 landmarks, but ${called(shapes[0], 0)} and the others have ` +
        `${used.length > 0 ? `only ${listedLandmarks(used)}` : counted(0, 'landmark')} to align on.`,
    );
}

function centredCopy({ dims, coordinates }: Configuration, [x, y, z]: Point): Float64Array {
  const points = new Float64Array(coordinates.length);
  for (let at = 0; at < points.length; at += dims) {
    points[at] = coordinates[at] - x;
    points[at + 1] = coordinates[at + 1] - y;
    if (dims === 3) points[at + 2] = coordinates[at + 2] - z;
  }
  return points;
}

/** Below this agreement, of a possible 1, the specimens lay every which way and have no average posture. */
const COMMON_POSTURE = 0.5;

/** The turn that brings the mean back to how the specimens lay, if they lay alike. */
function averagePosture(rotations: readonly Rotation[], dims: Dimensions): number[] | undefined {
  const sum = indicesUpTo(9).map((at) => {
    const transposed = 3 * (at % 3) + Math.floor(at / 3);
    return rotations.reduce((total, { matrix }) => total + matrix[transposed], 0);
  });
  const { matrix, agreement } = bestRotation(sum, dims);
  return agreement > COMMON_POSTURE * dims * rotations.length ? matrix : undefined;
}

/** Moves unit-size shapes, in place, along `pole` until they lie in the plane that touches the shape sphere there. */
export function projectToTangent(shapes: readonly Configuration[], pole: Configuration, use?: readonly number[]): void {
  const { dims, coordinates: mean } = pole;
  const used = use ?? indicesUpTo(landmarkCount(pole));
  const product = (coordinates: Float64Array) => {
    let sum = 0;
    for (const landmark of used)
      for (let at = landmark * dims; at < (landmark + 1) * dims; at++) sum += coordinates[at] * mean[at];
    return sum;
  };
  const size = Math.sqrt(product(mean));
  for (const { coordinates } of shapes) {
    const step = (1 - product(coordinates) / size) / size;
    for (let at = 0; at < coordinates.length; at++) coordinates[at] += step * mean[at];
  }
}

/**
 * Generalised partial Procrustes analysis (Gower 1975; Rohlf and Slice 1990). Needs two or more specimens with three or
 * more landmarks that are not collinear. Only the first `digitised` specimens have a say in a 'digitised' orientation.
 */
export function align(
  shapes: readonly Configuration[],
  options: AlignOptions = {},
  digitised = shapes.length,
): Alignment {
  requireAlignable(shapes, options);
  const { scale = true, reflect = false, use, orientation = 'principal' } = options;
  const { dims } = shapes[0];
  const used = use ?? indicesUpTo(landmarkCount(shapes[0]));

  const specimens = shapes.map((shape, index) => {
    const part = use ? selectLandmarks(shape, use) : shape;
    const centre = centroid(part);
    const points = centredCopy(part, centre);
    const scatter = crossProducts(points, points, dims);
    const size = Math.sqrt(scatter[0] + scatter[4] + scatter[8]);
    if (Number.isNaN(size) && used.some((landmark) => isMissing(shape, landmark))) {
      requireEverPlaced(shapes, used);
      throw missingError(shapes, used);
    }
    requireSpread({ scatter, centre }, called(shape, index), used, true);
    return { points, centre, size, factor: scale ? 1 / size : 1 };
  });
  const { mean: common, rotations, evenHanded } = consensus(specimens, dims, reflect, options.onProgress);

  const placed = (index: number, frame: Transform) => {
    const { centre, factor } = specimens[index];
    return chained(transformOf(withScale(rotations[index].matrix, factor, dims), centre), frame);
  };
  const posture = orientation === 'digitised' ? averagePosture(rotations.slice(0, digitised), dims) : undefined;
  let frame = transformOf(posture ?? principalAxes({ dims, coordinates: common }, evenHanded).flat());
  if (typeof orientation !== 'string') {
    const mean = meanShape(shapes.map((shape, index) => transformConfiguration(placed(index, frame), shape)));
    frame = chained(frame, transformOf(landmarkAxes(mean, orientation).flat()));
  }

  const transforms = shapes.map((_, index) => placed(index, frame));
  const aligned = shapes.map((shape, index): Configuration => {
    const { points, centre } = specimens[index];
    // Turning centred points, not applying the transform, keeps the digits of a specimen far from the origin.
    const coordinates = use ? centredCopy(shape, centre) : points;
    turn(coordinates, transforms[index], dims);
    return { dims, coordinates, name: shape.name };
  });
  if (options.tangent) projectToTangent(aligned, meanShape(aligned), use);
  const mean = meanShape(aligned);
  return {
    aligned,
    mean,
    centroidSize: specimens.map(({ size }) => size),
    distanceToMean: aligned.map((shape) => distanceBetween(shape, mean)),
    transforms,
  };
}
