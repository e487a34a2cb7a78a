import type { Size } from '../../../image/pixels.ts';
import { boxAround, meanSize, positionsOf, shift, type Position } from '../../../image/plane.ts';
import { configurationOf, selectLandmarks, type Configuration } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { counted } from '../../../model/wording.ts';
import { param, type Values } from '../../../params/param.ts';
import { fit } from '../../../shape/fit.ts';
import { meanShape } from '../../../shape/procrustes.ts';
import { meanInPlace } from '../mean-in-place.ts';
import { landmarkCalled, twoLandmarks, unionOfFeatures, withPlaced } from './features.ts';
import { eachPhoto, moved, type SetPlan } from './plan.ts';
import { ends, features, fill, sides, stepKind } from './step-kind.ts';

const params = {
  method: param.choice(
    { procrustes: 'Procrustes', 'two-point': 'Two points', 'one-point': 'One point' },
    { label: 'By' },
  ),
  first: { ...ends.first, when: { method: ['two-point', 'one-point'] } },
  second: { ...ends.second, when: { method: ['two-point'] } },
  features: { ...features, when: { method: ['procrustes'] } },
  to: param.choice(
    { average: 'The average', reference: 'A reference photo', coordinates: 'Given coordinates' },
    { label: 'To' },
  ),
  reference: { ...param.specimen({ label: 'Reference', when: { to: ['reference'] } }), initial: '' },
  coordinates: param.own<readonly Position[]>('positions', [], { label: 'Coordinates', when: { to: ['coordinates'] } }),
  ...sides({}),
  fill,
};

type Alignment = Values<typeof params>;

/** The landmarks that an alignment rests on. */
export function anchorsOf({ template }: SetPlan, step: Alignment): number[] {
  if (step.method === 'one-point') return [landmarkCalled(template, step.first)];
  return step.method === 'two-point'
    ? twoLandmarks(template, step.first, step.second)
    : unionOfFeatures(template, step.features);
}

function targetOf({ photos }: SetPlan, step: Alignment, anchors: number[]): { shape: Configuration; size: Size } {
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

function plan(set: SetPlan, step: Alignment): SetPlan {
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

export const align = stepKind({
  label: 'Align',
  group: 'pose',
  params,
  plan,
  summary: ({ method, to }) => `${method}, to ${to}`,
});
