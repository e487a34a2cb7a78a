import { fingerprintOf } from '../../model/sameness.ts';
import type { Specimen } from '../../model/study.ts';
import { semilandmarksOf } from '../../sliding/plan.ts';
import { withSlidPoints } from '../../sliding/preparation.ts';
import type { Sliding } from '../../sliding/rounds.ts';
import { entrantsTo } from '../align/aligned-set.ts';
import type { SlidingInputs, SlidingSource } from './source.ts';

/** The last sliding, as the project keeps it. The digitised points stay as they are. */
export interface SlidLayer extends Omit<Sliding, 'slid' | 'target'> {
  /** Of its source. */
  readonly fingerprint: string;
  /** The coordinates of the source's shapes, in their order. */
  readonly points: readonly Float64Array[];
  /** The last mean, or the given shape. */
  readonly target: Float64Array;
}

const fingerprints = new WeakMap<SlidingSource, string>();

/** Names are no part of it, so that renaming needs no new sliding. */
export function slidingFingerprint(source: SlidingSource): string {
  const { shapes, meshes, target, options } = source;
  const found =
    fingerprints.get(source) ??
    fingerprintOf([
      shapes.map((shape) => ({ ...shape, name: undefined })),
      meshes?.map((file) => file?.id),
      target?.coordinates,
      options,
    ]);
  fingerprints.set(source, found);
  return found;
}

export function layerOf(source: SlidingSource, { slid, target, ...course }: Sliding): SlidLayer {
  const points = slid.map(({ coordinates }) => coordinates);
  return { ...course, fingerprint: slidingFingerprint(source), points, target: target.coordinates };
}

export const layerHolds = (layer: SlidLayer, source: SlidingSource): boolean =>
  layer.fingerprint === slidingFingerprint(source);

/** The specimens that were slid, with the points of a layer that holds. */
export function slidSpecimens({ study, alignment }: Omit<SlidingInputs, 'sliding'>, { points }: SlidLayer): Specimen[] {
  const semilandmarks = semilandmarksOf(study.template);
  return entrantsTo(study, alignment).specimens.map((specimen, at) =>
    withSlidPoints(specimen, points[at], semilandmarks),
  );
}
