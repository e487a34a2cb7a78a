import { withPoints, type Point } from '../../model/configuration.ts';
import type { Specimen } from '../../model/study.ts';

/** Sets landmarks, or with `null` empties them. Locked ones stay; the others are no longer skipped or estimated. */
export function placeLandmarks(specimen: Specimen, points: Iterable<readonly [number, Point | null]>): Specimen {
  const changes = new Map(points);
  for (const landmark of specimen.locked ?? []) changes.delete(landmark);
  if (changes.size === 0) return specimen;
  const next = { ...withPoints(specimen, changes) };
  for (const mark of ['skipped', 'estimated'] as const)
    if (specimen[mark]) next[mark] = specimen[mark].filter((landmark) => !changes.has(landmark));
  return next;
}
