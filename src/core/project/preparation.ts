import {
  alignedSetOf,
  alignmentSourceOf,
  entrantsTo,
  requireNoHoles,
  type AlignedSet,
} from '../features/align/aligned-set.ts';
import { materialOf, type Material } from '../features/align/material.ts';
import type { AlignmentOptions } from '../features/align/params.ts';
import type { SlidingSettings } from '../features/slide/settings.ts';
import {
  layerHolds,
  layerOf,
  slidingSourceOf,
  slidSpecimens,
  takesSlid,
  type SlidingSource,
  type SlidLayer,
} from '../features/slide/source.ts';
import type { Study } from '../model/study.ts';
import type { Sliding } from '../sliding/rounds.ts';

/** What stands between the digitised landmarks and an analysis. Without `sliding`, nothing is slid. */
export interface StudySetup {
  readonly study: Study;
  readonly alignment: Partial<AlignmentOptions>;
  readonly sliding?: SlidingSettings;
  readonly slid?: SlidLayer;
}

export interface Prepared {
  readonly set: AlignedSet;
  readonly material: Material;
  /** The layer whose points were taken, if any was. */
  readonly slid?: SlidLayer;
}

/**
 * Slides, deals with holes, aligns and projects, as the app's derived results do one step at a time. `slide` is called
 * only if slid points are wanted and the saved ones are absent or out of date.
 */
export async function prepareMaterial(
  { study, alignment, sliding, slid: saved }: StudySetup,
  slide: (source: SlidingSource) => Promise<Sliding>,
): Promise<Prepared> {
  let slid: SlidLayer | undefined;
  if (sliding && takesSlid({ study, alignment, sliding })) {
    requireNoHoles(entrantsTo(study, alignment));
    const source = slidingSourceOf({ study, alignment, sliding });
    slid = saved && layerHolds(saved, source) ? saved : layerOf(source, await slide(source));
  }
  const set = alignedSetOf(alignmentSourceOf(study, alignment, slid && slidSpecimens({ study, alignment }, slid)));
  return { set, material: materialOf(set, study), slid };
}
