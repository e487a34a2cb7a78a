import { squaredDistance } from '../../linalg/long-vector.ts';
import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { centred, rowsOf } from '../samples/rows.ts';
import { coordinatesOf, requireCount, requireRange, type Sample } from '../samples/sample.ts';
import { compacted, principalComponents, requireVariation } from './components.ts';

interface DistanceOptions {
  /** Measure distances in this many leading principal components. Default: in all, which is the Procrustes distance. */
  readonly components?: number;
  readonly onProgress?: OnProgress;
}

export interface NeighbourOptions extends DistanceOptions {
  /** Neighbours of each specimen. Default: 5. */
  readonly count?: number;
}

export interface Neighbour {
  /** An index into the sample. */
  readonly specimen: number;
  readonly distance: number;
}

export interface Neighbours {
  /** For each specimen, nearest first. */
  readonly neighbours: readonly (readonly Neighbour[])[];
  /** The nearest-neighbour graph: every pair in which one is a neighbour of the other, once. */
  readonly edges: readonly (readonly [number, number])[];
}

/** Points whose distances are those that `options` ask for. */
function pointsOf(sample: Sample, { components }: DistanceOptions): Float64Array[] {
  requireCount('components', components);
  const data = coordinatesOf(sample);
  requireVariation(data);
  if (components !== undefined) return rowsOf(principalComponents(data, components).scores);
  return rowsOf(data.columns > 4 * data.rows ? compacted(centred(data)) : data);
}

/** The `count` points nearest to `point`, nearest first; of two equally near, the earlier. */
export function nearestTo(
  point: Float64Array,
  points: readonly Float64Array[],
  count: number,
  except = -1,
): Neighbour[] {
  const nearest: Neighbour[] = [];
  points.forEach((other, specimen) => {
    if (specimen === except) return;
    const distance = Math.sqrt(squaredDistance(point, other));
    let place = nearest.length;
    while (place > 0 && nearest[place - 1].distance > distance) place--;
    if (place < count) nearest.splice(place, 0, { specimen, distance });
    if (nearest.length > count) nearest.pop();
  });
  return nearest;
}

export function nearestShapes(sample: Sample, options: NeighbourOptions = {}): Neighbours {
  const { count = 5, onProgress } = options;
  requireCount('count', count);
  const points = pointsOf(sample, options);
  const neighbours = points.map((point, at) => {
    onProgress?.(at / points.length);
    return nearestTo(point, points, count, at);
  });
  const edges = neighbours.flatMap((own, from) =>
    own
      .filter(({ specimen }) => from < specimen || !neighbours[specimen].some((back) => back.specimen === from))
      .map(({ specimen }) => [Math.min(from, specimen), Math.max(from, specimen)] as const),
  );
  return { neighbours, edges };
}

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
