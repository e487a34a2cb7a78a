import type { Size } from '../../../image/pixels.ts';
import { boxAround, meanSize, positionsOf, shift } from '../../../image/plane.ts';
import { configurationOf, selectLandmarks, type Configuration } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { counted } from '../../../model/wording.ts';
import { fit } from '../../../shape/fit.ts';
import { meanShape } from '../../../shape/procrustes.ts';
import { meanInPlace } from '../mean-in-place.ts';
import { endsOf } from './canvas-steps.ts';
import { landmarkCalled, unionOfFeatures, withPlaced } from './features.ts';
import { eachPhoto, moved, type SetPlan } from './plan.ts';
import type { StepOf } from './step-settings.ts';

/** The landmarks that an alignment rests on. */
export function anchorsOf(set: SetPlan, step: StepOf<'align'>): number[] {
  if (step.method === 'one-point') return [landmarkCalled(set.template, step.first)];
  return step.method === 'two-point' ? endsOf(set, step) : unionOfFeatures(set.template, step.features);
}

function targetOf({ photos }: SetPlan, step: StepOf<'align'>, anchors: number[]): { shape: Configuration; size: Size } {
  if (step.to === 'reference') {
    const reference = photos.find(({ name }) => name === step.reference);
    if (!reference)
      throw new DataError(`the reference "${step.reference}" is not among the photos with these landmarks.`);
    return { shape: selectLandmarks(reference.landmarks, anchors), size: reference };
  }
  const size = meanSize(photos);
  if (step.to === 'average') {
    const shapes = photos.map(({ landmarks }) => selectLandmarks(landmarks, anchors));
    return { shape: anchors.length > 1 ? meanInPlace(shapes) : meanShape(shapes), size };
  }
  if (step.coordinates.length !== anchors.length)
    throw new DataError(
      `it aligns on ${counted(anchors.length, 'landmark')}, but has coordinates for ${step.coordinates.length}.`,
    );
  return { shape: configurationOf(step.coordinates, 2), size };
}

export function alignPhotos(set: SetPlan, step: StepOf<'align'>): SetPlan {
  const anchors = anchorsOf(set, step);
  const isShift = step.method === 'one-point';
  const placed = eachPhoto(withPlaced(set, anchors, isShift ? 1 : 2), (photo) => {
    const { width, height } = boxAround(positionsOf(photo.landmarks, anchors));
    if (!isShift && width + height === 0) throw new DataError('the landmarks to align on lie on each other.');
    return photo;
  });
  if (placed.photos.length === 0) return placed;
  const { shape, size } = targetOf(placed, step, anchors);
  const { width = size.width, height = size.height } = step;
  // Given coordinates are places on the new canvas. The other targets stay in its middle.
  const margin =
    step.to === 'coordinates' ? [0, 0] : [(width - size.width) / 2, (height - size.height) / 2].map(Math.floor);
  const target = { ...shape, coordinates: shape.coordinates.map((value, at) => value + margin[at % 2]) };
  return eachPhoto(placed, (photo) => {
    const own = selectLandmarks(photo.landmarks, anchors);
    const [dx, dy] = target.coordinates.map((value, at) => value - own.coordinates[at]);
    return moved(photo, isShift ? shift(dx, dy) : fit(own, target).transform, { width, height }, step.fill);
  });
}
