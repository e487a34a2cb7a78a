import { indicesUpTo, type Point } from '../../../model/configuration.ts';
import { formatLandmarkList } from '../../../model/landmark-list.ts';
import type { MistakeReport } from './find-mistakes.ts';

export type MistakeKind = 'swapped' | 'misordered' | 'reversed' | 'mirrored' | 'unit' | 'stray' | 'duplicate';

export type Repair =
  /** Each of the finding's landmarks takes the point of the landmark at the same place in `sources`. */
  | { readonly action: 'relabel'; readonly sources: readonly number[] }
  | { readonly action: 'mirror' }
  | { readonly action: 'rescale'; readonly factor: number }
  /** The finding's landmark goes to an estimated position in the specimen's own space. */
  | { readonly action: 'move'; readonly to: Point }
  | { readonly action: 'exclude' };

/** A likely mistake in one specimen. */
export interface Finding {
  /** An index into the specimens that were checked. */
  readonly specimen: number;
  readonly kind: MistakeKind;
  /** The landmarks concerned; none if it concerns the whole specimen. */
  readonly landmarks: readonly number[];
  /** A sentence for the user, which does not name the specimen itself. */
  readonly message: string;
  readonly repair?: Repair;
}

/** A relabelling: for each landmark, the one whose point it should have. */
export type Order = readonly number[];

export const movedBy = (order: Order): number[] => indicesUpTo(order.length).filter((slot) => order[slot] !== slot);

/** Each is a list of landmarks that pass their points round among themselves. */
export function cyclesOf(order: Order): number[][] {
  const seen = new Set<number>();
  return movedBy(order).flatMap((start) => {
    const cycle: number[] = [];
    for (let slot = start; !seen.has(slot); slot = order[slot]) cycle.push((seen.add(slot), slot));
    return cycle.length > 0 ? [cycle] : [];
  });
}

/** Gives each of `landmarks` the point of the same place in `sources`, and leaves the rest. */
export function orderOf(landmarks: readonly number[], sources: readonly number[], count: number): Order {
  const order = indicesUpTo(count);
  landmarks.forEach((landmark, at) => (order[landmark] = sources[at]));
  return order;
}

export const reversal = (run: readonly number[], count: number): Order => orderOf(run, run.toReversed(), count);

/** Indices of the specimens, the farthest from the mean first. */
export function rankingOf({ distanceToMean }: MistakeReport): number[] {
  return [...distanceToMean.keys()].sort((a, b) => (distanceToMean[b] || 0) - (distanceToMean[a] || 0));
}

/** Headings, then the ranked specimens: one row for each finding, or one without. */
export function findingTable(report: MistakeReport, names: readonly string[]): (string | number)[][] {
  const rows = rankingOf(report).flatMap((specimen) => {
    const start = [names[specimen], report.distanceToMean[specimen]];
    const own = report.findings.filter((finding) => finding.specimen === specimen);
    if (own.length === 0) return [[...start, '', '', '']];
    return own.map(({ kind, landmarks, message }) => [...start, kind, formatLandmarkList(landmarks), message]);
  });
  return [['name', 'distanceToMean', 'kind', 'landmarks', 'message'], ...rows];
}
