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
import { called, requireEverPlaced, requireLandmarks, requireOneLayout, requireSpread } from './degeneracy.ts';
import { distanceBetween } from './fit.ts';
import { landmarkAxes, principalAxes } from './orientation.ts';
import { bestRotation, crossProducts, withScale, type Rotation } from './rotation.ts';

/** A specimen about its centroid. It counts as `points` times `factor`. */
export interface Centred {
  readonly points: Float64Array;
  readonly size: number;
  readonly factor: number;
}

export interface Consensus {
  readonly mean: Float64Array;
  /** What turns each specimen onto the mean. */
  readonly rotations: Rotation[];
  /** As many specimens were mirrored as not, so they do not settle which hand the mean has. */
  readonly evenHanded: boolean;
}

/** The mean has settled when a round moves it by less than this share of its size. */
const TOLERANCE = 1e-10;
/** Real studies take under ten rounds, and pure noise some hundreds. */
const MOST_ROUNDS = 20_000;
/** How many landmarks are looked at to pick the first reference. */
const PROBES = 16;

/** Applies the linear part of a transform in place. */
export function turn(points: Float64Array, transform: Transform, dims: Dimensions): void {
  const [xx, xy, xz, , yx, yy, yz, , zx, zy, zz] = transform;
  for (let at = 0; at < points.length; at += dims) {
    const x = points[at];
    const y = points[at + 1];
    const z = dims === 3 ? points[at + 2] : 0;
    points[at] = xx * x + xy * y + xz * z;
    points[at + 1] = yx * x + yy * y + yz * z;
    if (dims === 3) points[at + 2] = zx * x + zy * y + zz * z;
  }
}

function addTurned(sum: Float64Array, points: Float64Array, matrix: number[], weight: number, dims: Dimensions): void {
  const [xx, xy, xz, yx, yy, yz, zx, zy, zz] = matrix;
  for (let at = 0; at < points.length; at += dims) {
    const x = weight * points[at];
    const y = weight * points[at + 1];
    const z = dims === 3 ? weight * points[at + 2] : 0;
    sum[at] += xx * x + xy * y + xz * z;
    sum[at + 1] += yx * x + yy * y + yz * z;
    if (dims === 3) sum[at + 2] += zx * x + zy * y + zz * z;
  }
}

/**
 * The specimen whose landmarks lie at the most usual distances from its centroid. Very unlike shapes can have several
 * stable means, so the start must depend neither on the order of the specimens nor on how they lie.
 */
function mostTypical(specimens: readonly Centred[], dims: Dimensions): Centred {
  const count = specimens[0].points.length / dims;
  const probes = Math.min(PROBES, count);
  const usual = new Float64Array(probes);
  const profiles = specimens.map(({ points, size }) => {
    const profile: number[] = [];
    for (let probe = 0; probe < probes; probe++) {
      const start = Math.floor((probe * count) / probes) * dims;
      let squares = 0;
      for (let at = start; at < start + dims; at++) squares += (points[at] / size) ** 2;
      profile.push(squares);
      usual[probe] += squares / specimens.length;
    }
    return profile;
  });
  const oddness = profiles.map((profile) => profile.reduce((sum, value, at) => sum + (value - usual[at]) ** 2, 0));
  return specimens[oddness.reduce((best, value, index) => (value < oddness[best] ? index : best), 0)];
}

/** Turns every specimen onto the mean and takes the mean again, until it settles. The specimens are only read. */
function consensus(
  specimens: readonly Centred[],
  dims: Dimensions,
  reflect: boolean,
  onProgress?: OnProgress,
): Consensus {
  const start = mostTypical(specimens, dims);
  let mean = start.points.map((value) => value * start.factor);
  const origin = { dims, coordinates: new Float64Array(mean.length) };
  let done = 0;
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const next = new Float64Array(mean.length);
    const rotations = specimens.map(({ points, factor }) => {
      const rotation = bestRotation(crossProducts(points, mean, dims), dims, reflect);
      addTurned(next, points, rotation.matrix, factor / specimens.length, dims);
      return rotation;
    });
    const moved = { dims, coordinates: next };
    const change = distanceBetween(moved, { dims, coordinates: mean }) / distanceBetween(moved, origin);
    mean = next;
    // The change shrinks by a steady factor, so its logarithm measures the way.
    done = Math.min(1, Math.max(done, Math.log(change) / Math.log(TOLERANCE)));
    onProgress?.(done);
    if (change < TOLERANCE) return withMajorityHand(mean, rotations, dims);
  }
  throw new DataError('the specimens are too unlike to have a mean shape. Check that their landmarks correspond.');
}

function withMajorityHand(mean: Float64Array, rotations: Rotation[], dims: Dimensions): Consensus {
  const surplus = rotations.reduce((sum, { mirrors }) => sum + (mirrors ? 1 : -1), 0);
  if (surplus <= 0) return { mean, rotations, evenHanded: surplus === 0 };
  return {
    mean: mean.map((value, at) => (at % dims === 0 ? -value : value)),
    rotations: rotations.map(({ matrix, agreement, mirrors }) => ({
      matrix: matrix.map((entry, at) => (at < 3 ? -entry : entry)),
      agreement,
      mirrors: !mirrors,
    })),
    evenHanded: false,
  };
}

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
