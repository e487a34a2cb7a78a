import { placedLandmarks } from '../../model/configuration.ts';
import {
  landmarksWhere,
  ORIGINS,
  placementOf,
  POINT_ORIGINS,
  unreviewedLandmarks,
  type Placement,
} from '../../model/placement.ts';
import type { Specimen } from '../../model/study.ts';

export interface PointToReview extends Placement {
  readonly specimen: string;
  readonly landmark: number;
}

/** The doubtful points that nobody has moved or accepted yet, the widest spread first. */
export function reviewQueue(specimens: readonly Specimen[]): PointToReview[] {
  return specimens
    .flatMap((specimen) =>
      landmarksWhere(specimen, ({ doubt, reviewed }) => doubt && !reviewed).map((landmark) => ({
        ...placementOf(specimen, landmark),
        specimen: specimen.name,
        landmark,
      })),
    )
    .sort((a, b) => (b.spread ?? 0) - (a.spread ?? 0));
}

export const countUnreviewed = (specimens: readonly Specimen[]): number =>
  specimens.reduce((sum, specimen) => sum + unreviewedLandmarks(specimen).length, 0);

/** Each origin that occurs, in words, with the number of its points. */
export function countOrigins(specimens: readonly Specimen[]): { words: string; count: number }[] {
  const counts = POINT_ORIGINS.map((origin) => ({ words: ORIGINS[origin], count: 0 }));
  for (const specimen of specimens)
    for (const landmark of placedLandmarks(specimen))
      counts[POINT_ORIGINS.indexOf(placementOf(specimen, landmark).by)].count++;
  return counts.filter(({ count }) => count > 0);
}
