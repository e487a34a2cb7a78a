import type { Diagnosis } from './diagnosis.ts';

/** A stray must be this many times as surprising as the same landmark is in all but the oddest twentieth of a study. */
const MARGIN = 2.5;
const ODDEST = 0.05;
/** Fewer specimens than this show nothing of the tail. */
const LEAST_SPECIMENS = 40;

/** Some landmarks lie far out now and then by nature, as the crossing of two veins does. Those are no strays. */
export function withoutErraticLandmarks(diagnoses: ReadonlyMap<number, Diagnosis>): Map<number, Diagnosis> {
  const all = [...diagnoses.values()];
  const limits = new Map<number, number>();
  function limitOf(slot: number): number {
    if (!limits.has(slot)) {
      const seen = Float64Array.from(all, ({ surprises }) => surprises[slot])
        .filter(Number.isFinite)
        .sort()
        .reverse();
      limits.set(slot, seen.length < LEAST_SPECIMENS ? 0 : MARGIN * seen[Math.ceil(ODDEST * seen.length)]);
    }
    return limits.get(slot) ?? 0;
  }
  return new Map(
    Array.from(diagnoses, ([specimen, diagnosis]) => {
      const { order, surprises, strays } = diagnosis;
      const standsOut = (slot: number) => surprises[slot] > limitOf(slot);
      return [specimen, { ...diagnosis, strays: strays.filter(({ landmark }) => standsOut(order.indexOf(landmark))) }];
    }),
  );
}
