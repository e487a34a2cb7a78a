import { indicesUpTo } from '../../../model/configuration.ts';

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
