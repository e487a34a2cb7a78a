import { powerBetween } from '../../formats/study/spaces.ts';
import { transformConfiguration, transformOf, type Transform } from '../../geometry/transform.ts';
import type { Dimensions } from '../../model/configuration.ts';
import type { Space, Specimen } from '../../model/study.ts';
import { withScale } from '../../shape/rotation.ts';

/** From what one file states about its coordinates to what another does. Whatever either leaves unsaid is taken to agree. */
export function conversionBetween(from: Space, to: Space, dims: Dimensions): { transform: Transform; notes: string[] } {
  const flips = from.axes !== undefined && to.axes !== undefined && from.axes !== to.axes;
  const power = (from.unit && to.unit && powerBetween(from.unit, to.unit)) || 0;
  const sign = flips ? -1 : 1;
  return {
    transform: transformOf(withScale([sign, 0, 0, 0, sign, 0, 0, 0, 1], 10 ** power, dims)),
    notes: [
      ...(flips ? [`from ${from.axes} to ${to.axes}`] : []),
      ...(power ? [`from ${from.unit} to ${to.unit}`] : []),
    ],
  };
}

/** A specimen moved off its scan or photo: what tied it to those is dropped, and its points keep their placements. */
export function carried(transform: Transform, { name, dims, coordinates, placements, skipped }: Specimen): Specimen {
  return transformConfiguration(transform, { name, dims, coordinates, placements, skipped });
}
