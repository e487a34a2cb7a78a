import { isMissing, landmarkCount, selectLandmarks, withPoints, type Point } from './configuration.ts';
import type { Specimen } from './study.ts';

/** The ways in which a point comes about, each with the words that complete "12 points were …". */
export const ORIGINS = {
  hand: 'placed by hand or read from a file',
  suggested: 'accepted as suggested by the other specimens',
  carried: 'carried from an atlas',
  automatic: 'found automatically',
  estimated: 'estimated',
  slid: 'slid',
} as const;

export type PointOrigin = keyof typeof ORIGINS;
export const POINT_ORIGINS = Object.keys(ORIGINS) as PointOrigin[];

/** Where a point came from, and whether anybody has looked at it. Points that are alike share one. */
export interface Placement {
  readonly by: PointOrigin;
  /** A point that was placed by hand always is. */
  readonly reviewed?: boolean;
  /** Why it deserves a look, in words for the user. */
  readonly doubt?: string;
  /** How far off it may be, as a share of the specimen's centroid size. */
  readonly spread?: number;
}

export const BY_HAND: Placement = { by: 'hand', reviewed: true };
export const ESTIMATED: Placement = { by: 'estimated' };

type Placed = Pick<Specimen, 'placements'>;

export const placementOf = ({ placements }: Placed, landmark: number): Placement => placements?.[landmark] ?? BY_HAND;

/** Of the points that were not placed by hand, those that pass the test. */
export function landmarksWhere({ placements = [] }: Placed, test: (placement: Placement) => unknown): number[] {
  const found: number[] = [];
  placements.forEach((placement, landmark) => placement && test(placement) && found.push(landmark));
  return found;
}

export const estimatedLandmarks = (specimen: Placed): number[] =>
  landmarksWhere(specimen, ({ by }) => by === 'estimated');

export const unreviewedLandmarks = (specimen: Placed): number[] =>
  landmarksWhere(specimen, ({ reviewed }) => !reviewed);

/** Whether a point is no observation: nothing is measured on it or learnt from it, and a new guess may replace it. */
export const isGuess = ({ by, reviewed }: Placement): boolean =>
  by === 'estimated' || (by === 'automatic' && !reviewed);

/** All that analyses need to know, so that no review puts a result out of date. */
export function estimatesOnly({ placements }: Placed): Specimen['placements'] {
  if (!placements?.some((placement) => placement?.by === 'estimated')) return undefined;
  return placements.map((placement) => (placement?.by === 'estimated' ? ESTIMATED : undefined));
}

/** One placement for all the points, or each landmark's own. */
export type Placer = Placement | ((landmark: number) => Placement);

/** Says where points came from, and moves none. An empty slot has no placement. */
export function withPlacements<T extends Omit<Specimen, 'name'>>(
  specimen: T,
  landmarks: Iterable<number>,
  placer: Placer,
): T {
  if (placer === BY_HAND && !specimen.placements) return specimen;
  const placements = Array.from({ length: landmarkCount(specimen) }, (_, at) => specimen.placements?.[at]);
  for (const landmark of landmarks) {
    const placement = typeof placer === 'function' ? placer(landmark) : placer;
    placements[landmark] = placement.by === 'hand' || isMissing(specimen, landmark) ? undefined : placement;
  }
  return { ...specimen, placements: placements.some(Boolean) ? placements : undefined };
}

/** The one way to set a specimen's points; `null` empties a slot. Locked ones stay, and the others are no longer skipped. */
export function placeLandmarks(
  specimen: Specimen,
  points: Iterable<readonly [number, Point | null]>,
  placer: Placer,
): Specimen {
  const changes = new Map(points);
  for (const landmark of specimen.locked ?? []) changes.delete(landmark);
  if (changes.size === 0) return specimen;
  const placed = withPlacements(withPoints(specimen, changes), changes.keys(), placer);
  return specimen.skipped ? { ...placed, skipped: specimen.skipped.filter((each) => !changes.has(each)) } : placed;
}

export const emptyLandmarks = (specimen: Specimen, landmarks: readonly number[]): Specimen =>
  placeLandmarks(
    specimen,
    landmarks.map((landmark) => [landmark, null]),
    BY_HAND,
  );

/** For points that move without anybody choosing where: each keeps the placement that it has on `specimen`. */
export const asOn = (specimen: Placed) => (landmark: number) => placementOf(specimen, landmark);

/** Changes each distinct placement once, so that points which shared one still do. */
export function changedPlacements(
  specimen: Placed,
  change: (placement: Placement) => Placement,
): (landmark: number) => Placement {
  const known = new Map<Placement, Placement>();
  return (landmark) => {
    const old = placementOf(specimen, landmark);
    if (!known.has(old)) known.set(old, change(old));
    return known.get(old) ?? old;
  };
}

/** Records that the user has looked at points and is content, or takes that back. Their origin stays. */
export function withReviewed(specimen: Specimen, landmarks: readonly number[], reviewed = true): Specimen {
  const marking = changedPlacements(specimen, (placement) => ({ ...placement, reviewed: reviewed || undefined }));
  return withPlacements(specimen, landmarks, marking);
}

/** The specimen with its points, and what is noted about each, taken from the slots `sources`; -1 gives an empty one. */
export function withSlots(specimen: Specimen, sources: readonly number[]): Specimen {
  const next = { ...specimen, coordinates: selectLandmarks(specimen, sources).coordinates };
  const placements = specimen.placements && sources.map((old) => specimen.placements?.[old]);
  if (placements) next.placements = placements.some(Boolean) ? placements : undefined;
  for (const mark of ['skipped', 'locked'] as const) {
    if (!specimen[mark]) continue;
    const marked = new Set(specimen[mark]);
    next[mark] = sources.flatMap((old, index) => (marked.has(old) ? [index] : []));
  }
  return next;
}
