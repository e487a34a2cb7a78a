import { squaredDistance } from '../../linalg/long-vector.ts';
import type { OnProgress } from '../../model/configuration.ts';
import { requireCount } from '../samples/option-checks.ts';
import { centred, rowsOf } from '../samples/rows.ts';
import { coordinatesOf, type Sample } from '../samples/sample.ts';
import { compacted, principalComponents, requireVariation } from './components.ts';

export interface DistanceOptions {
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
export function pointsOf(sample: Sample, { components }: DistanceOptions): Float64Array[] {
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
