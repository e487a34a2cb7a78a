import type { Transform } from '../geometry/transform.ts';
import type { Dimensions, OnProgress } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { distanceBetween } from './fit.ts';
import { bestRotation, crossProducts, type Rotation } from './rotation.ts';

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
export function turn(
  points: Float64Array,
  [xx, xy, xz, , yx, yy, yz, , zx, zy, zz]: Transform,
  dims: Dimensions,
): void {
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
export function consensus(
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
