import { spreadOf } from '../../../image/plane.ts';
import {
  configurationOf,
  indicesUpTo,
  isMissing,
  landmarkCount,
  pointOf,
  selectLandmarks,
  withPoints,
  type Configuration,
} from '../../../model/configuration.ts';
import {
  changedPlacements,
  emptyLandmarks,
  isGuess,
  landmarksWhere,
  placeLandmarks,
  withPlacements,
} from '../../../model/placement.ts';
import type { Specimen } from '../../../model/study.ts';
import type { Template } from '../../../model/template.ts';
import { openLandmarks } from '../../digitise/next-to-place.ts';
import { suggestLandmarks } from '../../digitise/suggestions.ts';
import { FACE_POINTS, faceTemplate, isFaceTemplate } from './face-template.ts';
import meanFace from './mean-face.json';

/** The model finds the 68 points of the iBUG scheme. */
export const MODEL_POINTS = 68;

/** The inner rim of the lower lip. On a closed mouth it lies on the upper lip's, and a spline through both would swirl. */
const UNSTEADY = [65, 66, 67];

/** One configuration of the model's points followed by a template's. */
export function afterModelPoints(model: Configuration, shape: Configuration): Configuration {
  return { dims: 2, coordinates: Float64Array.from([...model.coordinates, ...shape.coordinates]) };
}

/**
 * Where the model's points and then a template's lie on the mean face. Undefined unless the template is the face's, or
 * a part of it under the same names.
 */
export function meanFaceFor(template: Template): Configuration | undefined {
  const names = faceTemplate().landmarks.map(({ name }) => name);
  const slots = isFaceTemplate(template)
    ? indicesUpTo(FACE_POINTS)
    : template.landmarks.map(({ name }) => names.indexOf(name));
  if (slots.includes(-1)) return undefined;
  return afterModelPoints(
    configurationOf(meanFace.model, 2),
    selectLandmarks(configurationOf(meanFace.template, 2), slots),
  );
}

/** A template's landmarks, suggested from the model's points as from any placed ones. `mean` holds both kinds. */
export function landmarksFromModel(found: Configuration, mean: Configuration): Configuration {
  const own = indicesUpTo(landmarkCount(mean) - MODEL_POINTS);
  const guides = withPoints(
    found,
    UNSTEADY.map((point) => [point, null]),
  );
  const start = { ...selectLandmarks(guides, [...indicesUpTo(MODEL_POINTS), ...own.map(() => -1)]), name: 'the face' };
  return selectLandmarks(
    withPoints(start, suggestLandmarks(start, mean).points),
    own.map((at) => at + MODEL_POINTS),
  );
}

/** Without what an earlier guess put there. */
export const placedByHand = (specimen: Specimen): Specimen =>
  emptyLandmarks(specimen, landmarksWhere(specimen, isGuess));

/** Fills a specimen's open landmarks from a guess, bent to pass through those placed by hand. `doubt` is about the whole fit. */
export function withGuess(specimen: Specimen, guess: Configuration, doubt?: string): Specimen {
  const own = placedByHand(specimen);
  const bent = suggestLandmarks(own, guess);
  const open = openLandmarks(own).filter((landmark) => !isMissing(guess, landmark));
  // A few points close together would swing the whole face about them.
  const leads = bent.warped && spreadOf(own) > 0.3 * spreadOf(guess);
  return placeLandmarks(
    own,
    open.map((landmark) => [landmark, (leads && bent.points.get(landmark)) || pointOf(guess, landmark)]),
    { by: 'automatic', doubt },
  );
}

/** The user vouches for every guess on a photo, so an estimate is one no longer. Version 1 stored found faces as such. */
export function withGuessesAccepted(specimen: Specimen): Specimen {
  const accepted = changedPlacements(specimen, (guess) => ({ ...guess, by: 'automatic', reviewed: true }));
  return withPlacements(specimen, landmarksWhere(specimen, isGuess), accepted);
}
