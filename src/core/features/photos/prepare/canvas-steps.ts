import { chained, transformConfiguration } from '../../../geometry/transform.ts';
import { scaledSize, type Box } from '../../../image/pixels.ts';
import {
  boxAround,
  cornersOf,
  positionsOf,
  shift,
  stretch,
  turn,
  wholePixels,
  type Position,
} from '../../../image/plane.ts';
import { centroid, configurationOf, landmarkCount, selectLandmarks } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import type { LandmarkPair } from '../../../model/template.ts';
import { counterparts } from '../../../shape/symmetry.ts';
import { landmarkCalled, unionOfFeatures, withPlaced } from './features.ts';
import { eachPhoto, moved, type PhotoPlan, type SetPlan } from './plan.ts';
import type { Fill, StepOf } from './step-settings.ts';

const cut = (photo: PhotoPlan, box: Box, fill: Fill) => moved(photo, shift(-box.x, -box.y), box, fill);

/** With one side given, both are scaled by exactly the same factor, so that shape is kept. */
export function resize(set: SetPlan, { unit, width, height }: StepOf<'resize'>): SetPlan {
  return eachPhoto(set, (photo) => {
    const factor = (length: number | undefined, side: number) => length && length / (unit === 'percent' ? 100 : side);
    const alongX = factor(width, photo.width) ?? factor(height, photo.height) ?? 1;
    const alongY = factor(height, photo.height) ?? alongX;
    return moved(
      photo,
      stretch(alongX, alongY),
      scaledSize({ width: photo.width * alongX, height: photo.height * alongY }),
    );
  });
}

function turned(photo: PhotoPlan, degrees: number, about: Position, { canvas, fill }: StepOf<'rotate' | 'level'>) {
  const transform = turn(degrees, about);
  if (canvas === 'keep') return moved(photo, transform, photo, fill);
  const box = boxAround(positionsOf(transformConfiguration(transform, configurationOf(cornersOf(photo), 2))));
  return moved(photo, chained(transform, shift(-box.x, -box.y)), wholePixels({ ...box, x: 0, y: 0 }), fill);
}

export function rotate(set: SetPlan, step: StepOf<'rotate'>): SetPlan {
  const { about } = step;
  return eachPhoto(about === 'landmarks' ? withPlaced(set, unionOfFeatures(set.template, []), 1) : set, (photo) => {
    const centres = {
      image: [photo.width / 2, photo.height / 2],
      landmarks: centroid(photo.landmarks),
      point: [step.x, step.y],
    };
    return turned(photo, step.degrees, [centres[about][0], centres[about][1]], step);
  });
}

/** The two landmarks of a step, which must differ. */
export function endsOf({ template }: SetPlan, step: StepOf<'level' | 'align'>): number[] {
  const ends = [step.first, step.second].map((called) => landmarkCalled(template, called));
  if (ends[0] === ends[1]) throw new DataError('it needs two different landmarks.');
  return ends;
}

/** Turns about the middle of the two landmarks, the shorter way, whichever of them is on the left. */
export function level(set: SetPlan, step: StepOf<'level'>): SetPlan {
  const ends = endsOf(set, step);
  return eachPhoto(withPlaced(set, ends), (photo) => {
    const [[ax, ay], [bx, by]] = positionsOf(photo.landmarks, ends);
    if (ax === bx && ay === by) throw new DataError('the two landmarks to level lie on each other.');
    return turned(photo, (-Math.atan((by - ay) / (bx - ax)) * 180) / Math.PI, [(ax + bx) / 2, (ay + by) / 2], step);
  });
}

/** A side that is not given runs to the edge; a corner that is not given centres the crop. */
export function crop(set: SetPlan, step: StepOf<'crop'>): SetPlan {
  return eachPhoto(set, (photo) => {
    const { width = photo.width - (step.x ?? 0), height = photo.height - (step.y ?? 0) } = step;
    const { x = Math.floor((photo.width - width) / 2), y = Math.floor((photo.height - height) / 2) } = step;
    return cut(photo, { x, y, width, height }, step.fill);
  });
}

export function cropToLandmarks(set: SetPlan, { over, features, margin, fill }: StepOf<'crop-to-landmarks'>): SetPlan {
  const landmarks = unionOfFeatures(set.template, features);
  const placed = withPlaced(set, landmarks, 1);
  const boxOf = (photos: readonly PhotoPlan[]) =>
    wholePixels(
      boxAround(
        photos.flatMap((photo) => positionsOf(photo.landmarks, landmarks)),
        margin,
      ),
    );
  const common = over === 'set' ? boxOf(placed.photos) : undefined;
  return eachPhoto(placed, (photo) => cut(photo, common ?? boxOf([photo]), fill));
}

export function pad(set: SetPlan, { top, right, bottom, left, fill }: StepOf<'pad'>): SetPlan {
  return eachPhoto(set, (photo) =>
    cut(photo, { x: -left, y: -top, width: photo.width + left + right, height: photo.height + top + bottom }, fill),
  );
}

export function fitSize(set: SetPlan, step: StepOf<'fit'>): SetPlan {
  const pick = step.mode === 'fit' ? Math.min : Math.max;
  const factorOf = (photo: PhotoPlan) => pick(step.width / photo.width, step.height / photo.height);
  const common = step.relative ? pick(...set.photos.map(factorOf)) : undefined;
  return eachPhoto(set, (photo) => {
    const factor = common ?? factorOf(photo);
    const { width, height } = scaledSize(photo, factor);
    const centred = shift(Math.floor((step.width - width) / 2), Math.floor((step.height - height) / 2));
    return moved(photo, chained(stretch(factor), centred), step, step.fill);
  });
}

export function requirePairs(pairs: readonly LandmarkPair[]): void {
  if (pairs.length === 0)
    throw new DataError('the template has no left-right pairs, so the sides cannot be relabelled.');
}

export function mirror(set: SetPlan, { flip, relabel }: StepOf<'mirror'>): SetPlan {
  const { pairs, landmarks } = set.template;
  if (relabel && landmarks.length > 0) requirePairs(pairs);
  return eachPhoto(set, (photo) => {
    const transform =
      flip === 'horizontal'
        ? chained(stretch(-1, 1), shift(photo.width, 0))
        : chained(stretch(1, -1), shift(0, photo.height));
    const flipped = moved(photo, transform, photo);
    const order = counterparts(relabel ? pairs : [], landmarkCount(photo.landmarks));
    return { ...flipped, landmarks: selectLandmarks(flipped.landmarks, order) };
  });
}
