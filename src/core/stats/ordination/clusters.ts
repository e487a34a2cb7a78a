import { squaredDistance } from '../../linalg/long-vector.ts';
import { DataError } from '../../model/data-error.ts';
import { requireCount, requireRange } from '../samples/option-checks.ts';
import type { Sample } from '../samples/sample.ts';
import { nearestTo, pointsOf, type DistanceOptions } from './neighbours.ts';

export interface ClusterOptions extends DistanceOptions {
  /** How near a neighbour must be. Default: where the curve of `reach` bends upward. */
  readonly radius?: number;
  /** A specimen is in a cluster's core if this many lie within `radius`, itself included. Default: 5. */
  readonly minimum?: number;
}

export interface Clusters {
  readonly radius: number;
  readonly minimum: number;
  readonly count: number;
  /** Each specimen's cluster, numbered from 1 by falling size; 0 for noise. */
  readonly clusters: Int32Array;
  /** The radius at which each specimen would be in a core, in rising order. */
  readonly reach: Float64Array;
}

/** The point of a rising curve that lies furthest below the line between its ends. */
function kneeOf(sorted: Float64Array): number {
  const rise = (sorted[sorted.length - 1] - sorted[0]) / (sorted.length - 1);
  const sag = sorted.map((value, at) => sorted[0] + rise * at - value);
  const deepest = sag.reduce((most, value) => Math.max(most, value));
  return sorted[sag.lastIndexOf(deepest)];
}

/** DBSCAN (Ester and others 1996). A border specimen joins its nearest core, so the order of specimens does not matter. */
export function densityClusters(sample: Sample, options: ClusterOptions = {}): Clusters {
  const { minimum = Math.min(5, sample.names.length), onProgress } = options;
  requireCount('minimum', minimum, 2);
  requireRange('radius', options.radius, 0);
  if (minimum > sample.names.length)
    throw new DataError(
      `a cluster cannot have at least ${minimum} specimens, because there are only ${sample.names.length}.`,
    );
  const points = pointsOf(sample, options);
  const reaches = Float64Array.from(points, (point, at) => {
    onProgress?.(at / points.length);
    return nearestTo(point, points, minimum)[minimum - 1].distance;
  });
  const reach = reaches.slice().sort();
  const radius = options.radius ?? kneeOf(reach);

  const cores = [...points.keys()].filter((at) => reaches[at] <= radius);
  const waiting = new Set(cores);
  const found: number[][] = [];
  for (const seed of waiting) {
    waiting.delete(seed);
    const members = [seed];
    for (const member of members)
      for (const other of waiting)
        if (Math.sqrt(squaredDistance(points[member], points[other])) <= radius) {
          waiting.delete(other);
          members.push(other);
        }
    found.push(members);
  }
  const homes = new Map(found.flatMap((members) => members.map((member) => [member, members])));
  const corePoints = cores.map((core) => points[core]);
  points.forEach((point, at) => {
    const [nearest] = homes.has(at) ? [] : nearestTo(point, corePoints, 1);
    if (nearest?.distance <= radius) homes.get(cores[nearest.specimen])!.push(at);
  });
  const clusters = new Int32Array(points.length);
  found
    .sort((a, b) => b.length - a.length)
    .forEach((members, at) => members.forEach((member) => (clusters[member] = at + 1)));
  return { radius, minimum, count: found.length, clusters, reach };
}
