import { unitConversion, unitsDiffer } from '../../formats/study/spaces.ts';
import { transformConfiguration, transformOf, type Transform } from '../../geometry/transform.ts';
import type { Dimensions } from '../../model/configuration.ts';
import type { Space, Specimen } from '../../model/study.ts';
import { listed } from '../../model/wording.ts';
import { withScale } from '../../shape/rotation.ts';

/**
 * From what `file` states about its coordinates to what `other` does, and the warnings that say so. Whatever either
 * leaves unsaid is taken to agree.
 */
export function conversionBetween(from: Space, to: Space, dims: Dimensions, file: string, other: string) {
  const flips = from.axes !== undefined && to.axes !== undefined && from.axes !== to.axes;
  const factor = unitsDiffer(from.unit, to.unit) ? unitConversion(from.unit, to.unit)?.(1) : 1;
  const sign = flips ? -1 : 1;
  const changes = [
    ...(flips ? [`from ${from.axes} to ${to.axes}`] : []),
    ...(factor && factor !== 1 ? [`from ${from.unit} to ${to.unit}`] : []),
  ];
  const warnings = [
    ...(changes.length > 0 ? [`${file} was first converted ${listed(changes)}, as ${other} is.`] : []),
    ...(factor ? [] : [`${file} is in ${from.unit} and ${other} in ${to.unit}, and could not be converted.`]),
  ];
  return { transform: transformOf(withScale([sign, 0, 0, 0, sign, 0, 0, 0, 1], factor ?? 1, dims)), warnings };
}

/** A specimen moved off its scan or photo: what tied it to those is dropped, and its points keep their placements. */
export function carried(transform: Transform, { name, dims, coordinates, placements, skipped }: Specimen): Specimen {
  return transformConfiguration(transform, { name, dims, coordinates, placements, skipped });
}
