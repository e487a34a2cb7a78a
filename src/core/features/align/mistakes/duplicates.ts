import type { Configuration } from '../../../model/configuration.ts';
import { called } from '../../../shape/degeneracy.ts';
import type { Finding } from './finding.ts';

/** Two shapes are one if they differ by less than this share of the usual misfit: by rounding, not by a second digitising. */
const SAME = 0.02;

function alike({ coordinates: a }: Configuration, { coordinates: b }: Configuration, tolerance: number): boolean {
  let compared = 0;
  for (let at = 0; at < a.length; at++) {
    const difference = Math.abs(a[at] - b[at]);
    if (difference > tolerance) return false;
    if (difference <= tolerance) compared++;
  }
  return 2 * compared > a.length;
}

/** Specimens that repeat an earlier one. All are fitted to one shape of radius 1, so a moved or rescaled copy counts. */
export function duplicateFindings(fitted: readonly (Configuration | undefined)[], usualMisfit: number): Finding[] {
  const tolerance = Math.max(SAME * usualMisfit, 1e-9);
  return fitted.flatMap((shape, specimen): Finding[] => {
    if (!shape) return [];
    const first = fitted.findIndex((other, at) => at === specimen || (other && alike(shape, other, tolerance)));
    if (first === specimen || first < 0) return [];
    const message = `It has the very same shape as ${called(fitted[first] ?? shape, first)}.`;
    return [{ specimen, kind: 'duplicate', landmarks: [], message, repair: { action: 'exclude' } }];
  });
}
