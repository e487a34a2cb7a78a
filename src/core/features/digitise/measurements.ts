import { cross, distance, dot, length, subtract } from '../../geometry/vector.ts';
import { pointOf, type Configuration } from '../../model/configuration.ts';
import { isGuess, placementOf } from '../../model/placement.ts';
import type { Study } from '../../model/study.ts';
import type { Measurement } from '../../model/template.ts';
import { isInPixels } from './unit-edits.ts';

/** A distance in the specimen's unit, or an angle in degrees from 0 to 180. NaN if a landmark is missing. */
export function measure(shape: Configuration, { landmarks }: Pick<Measurement, 'landmarks'>): number {
  const [first, second, third] = landmarks.map((landmark) => pointOf(shape, landmark));
  if (!third) return distance(first, second);
  const [a, b] = [subtract(first, second), subtract(third, second)];
  if (length(a) === 0 || length(b) === 0) return NaN;
  return (Math.atan2(length(cross(a, b)), dot(a, b)) * 180) / Math.PI;
}

/**
 * A header, then a row for each specimen. A measurement that rests on a guessed landmark is NaN, as not measured; and
 * so is a distance in pixels, where the header names a unit.
 */
export function measurementRows({ template, specimens, space }: Study): (string | number)[][] {
  const header = template.measurements.map(({ name, landmarks }) => {
    const unit = landmarks.length === 3 ? 'degrees' : space.unit;
    return unit ? `${name} (${unit})` : name;
  });
  const rows = specimens.map((specimen) => [
    specimen.name,
    ...template.measurements.map((measurement) =>
      measurement.landmarks.some((index) => isGuess(placementOf(specimen, index))) ||
      (measurement.landmarks.length === 2 && space.unit && isInPixels(specimen))
        ? NaN
        : measure(specimen, measurement),
    ),
  ]);
  return [['specimen', ...header], ...rows];
}
