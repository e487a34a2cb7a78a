import { placedLandmarks, type Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { emptyLandmarks, isGuess, landmarksWhere } from '../../model/placement.ts';
import { includedSpecimens, type Study } from '../../model/study.ts';
import { fit, type Fit, type FitOptions } from '../../shape/fit.ts';
import { meanShape } from '../../shape/procrustes.ts';

/** More specimens would change the mean by less than a click's error, and take longer than a click. */
const MOST_SPECIMENS = 30;

/** Undefined where the two share too few landmarks, or only ones in a line. */
export function fitIfPossible(moving: Configuration, target: Configuration, options?: FitOptions): Fit | undefined {
  try {
    return fit(moving, target, options);
  } catch (error) {
    if (error instanceof DataError) return undefined;
    throw error;
  }
}

/**
 * The mean of what has been digitised so far, in the space of the fullest specimen, without the specimen named `except`.
 * Half-finished specimens count for the points they have, and scans of the other side as their mirror images. Undefined
 * while no point is placed.
 */
export function digitisedMean(study: Study, except?: string): Configuration | undefined {
  const shapes = includedSpecimens(study)
    .filter(({ name }) => name !== except)
    .map((specimen) => emptyLandmarks({ ...specimen, locked: undefined }, landmarksWhere(specimen, isGuess)))
    .map((shape) => ({ shape, placed: placedLandmarks(shape).length }))
    .filter(({ placed }) => placed > 0)
    .sort((a, b) => b.placed - a.placed)
    .slice(0, MOST_SPECIMENS)
    .map(({ shape }) => shape);
  if (shapes.length === 0) return undefined;
  const [fullest, ...others] = shapes;
  const meanOn = (target: Configuration) =>
    meanShape([
      fullest,
      ...others.flatMap((shape) => fitIfPossible(shape, target, { reflect: shape.dims === 3 })?.fitted ?? []),
    ]);
  return meanOn(meanOn(fullest));
}
