import { chained, transformConfiguration } from '../../../geometry/transform.ts';
import { scaledSize, SIDE_LIMIT, type Box, type Size } from '../../../image/pixels.ts';
import {
  boxAround,
  cornersOf,
  meanSize,
  positionsOf,
  shift,
  stretch,
  turn,
  wholePixels,
  type Position,
} from '../../../image/plane.ts';
import { centroid, configurationOf, landmarkCount, selectLandmarks } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { param, required, type Values } from '../../../params/param.ts';
import { counterparts } from '../../../shape/superimposition.ts';
import { requirePairs, twoLandmarks, unionOfFeatures, withPlaced } from './features.ts';
import { eachPhoto, moved, type Fill, type PhotoPlan } from './plan.ts';
import { ends, features, fill, OFFSET, partOfSide, sides, stepKind } from './step-kind.ts';

const cut = (photo: PhotoPlan, box: Box, around: Fill) => moved(photo, shift(-box.x, -box.y), box, around);
const sizeText = ({ width, height }: Partial<Size>) => `${width ?? '…'} × ${height ?? '…'}`;

/** With one side given, both are scaled by exactly the same factor, so that shape is kept. */
export const resize = stepKind({
  label: 'Resize',
  group: 'size',
  params: {
    unit: param.choice({ percent: 'Percent', pixels: 'Pixels' }, { label: 'In', segmented: true }),
    ...sides({ empty: 'in proportion', whole: false, min: 0.01, stored: { above: 0, max: SIDE_LIMIT } }),
  },
  start: () => ({ width: 50 }),
  summary: (step) => (step.unit === 'percent' && !step.height ? `${step.width ?? 100}%` : sizeText(step)),
  plan: (set, { unit, width, height }) =>
    eachPhoto(set, (photo) => {
      const factor = (length: number | undefined, side: number) => length && length / (unit === 'percent' ? 100 : side);
      const alongX = factor(width, photo.width) ?? factor(height, photo.height) ?? 1;
      const alongY = factor(height, photo.height) ?? alongX;
      const size = scaledSize({ width: photo.width * alongX, height: photo.height * alongY });
      return moved(photo, stretch(alongX, alongY), size);
    }),
});

const turning = {
  canvas: param.choice(
    {
      keep: { label: 'Keep', help: 'Keep the size; corners are cut' },
      grow: { label: 'Grow', help: 'Grow to hold the whole photo' },
    },
    { label: 'Canvas', segmented: true },
  ),
  fill,
};

function turned(photo: PhotoPlan, degrees: number, about: Position, step: Values<typeof turning>) {
  const transform = turn(degrees, about);
  if (step.canvas === 'keep') return moved(photo, transform, photo, step.fill);
  const box = boxAround(positionsOf(transformConfiguration(transform, configurationOf(cornersOf(photo), 2))));
  return moved(photo, chained(transform, shift(-box.x, -box.y)), wholePixels({ ...box, x: 0, y: 0 }), step.fill);
}

const PIVOT = { ...OFFSET, whole: false, when: { about: ['point'] } };

export const rotate = stepKind({
  label: 'Rotate',
  group: 'pose',
  params: {
    degrees: param.number(0, { label: 'Clockwise', unit: '°' }),
    about: param.choice(
      { image: 'The middle of the photo', landmarks: 'The landmarks’ centroid', point: 'A point' },
      { label: 'About' },
    ),
    x: param.number(0, { label: 'x', ...PIVOT }),
    y: param.number(0, { label: 'y', ...PIVOT }),
    ...turning,
  },
  summary: ({ degrees }) => `${degrees}°`,
  plan: (set, { about, degrees, x, y, ...step }) =>
    eachPhoto(about === 'landmarks' ? withPlaced(set, unionOfFeatures(set.template, []), 1) : set, (photo) => {
      const centres = {
        image: [photo.width / 2, photo.height / 2],
        landmarks: centroid(photo.landmarks),
        point: [x, y],
      };
      return turned(photo, degrees, [centres[about][0], centres[about][1]], step);
    }),
});

/** Turns about the middle of the two landmarks, the shorter way, whichever of them is on the left. */
export const level = stepKind({
  label: 'Level two landmarks',
  group: 'pose',
  params: { ...ends, ...turning },
  plan(set, step) {
    const two = twoLandmarks(set.template, step.first, step.second);
    return eachPhoto(withPlaced(set, two), (photo) => {
      const [[ax, ay], [bx, by]] = positionsOf(photo.landmarks, two);
      if (ax === bx && ay === by) throw new DataError('the two landmarks to level lie on each other.');
      return turned(photo, (-Math.atan((by - ay) / (bx - ax)) * 180) / Math.PI, [(ax + bx) / 2, (ay + by) / 2], step);
    });
  },
});

export const crop = stepKind({
  label: 'Crop',
  group: 'size',
  params: {
    ...sides({ empty: 'to the edge' }),
    x: param.optionalNumber({ label: 'Left', empty: 'centred', ...OFFSET }),
    y: param.optionalNumber({ label: 'Top', empty: 'centred', ...OFFSET }),
    fill,
  },
  summary: sizeText,
  plan: (set, step) =>
    eachPhoto(set, (photo) => {
      const { width = photo.width - (step.x ?? 0), height = photo.height - (step.y ?? 0) } = step;
      const { x = Math.floor((photo.width - width) / 2), y = Math.floor((photo.height - height) / 2) } = step;
      return cut(photo, { x, y, width, height }, step.fill);
    }),
});

export const cropToLandmarks = stepKind({
  label: 'Crop to landmarks',
  group: 'size',
  params: {
    over: param.choice(
      {
        each: { label: 'Each photo', help: 'Each to its own landmarks' },
        set: { label: 'The set', help: 'One box that holds the landmarks of all' },
      },
      { label: 'Over', segmented: true },
    ),
    features,
    margin: param.number(20, { label: 'Margin', ...OFFSET }),
    fill,
  },
  start: (set) => ({ margin: partOfSide(set, 0.03) }),
  plan(set, step) {
    const landmarks = unionOfFeatures(set.template, step.features);
    const placed = withPlaced(set, landmarks, 1);
    const positionsIn = (photo: PhotoPlan) => positionsOf(photo.landmarks, landmarks);
    const boxOf = (photos: readonly PhotoPlan[]) => wholePixels(boxAround(photos.flatMap(positionsIn), step.margin));
    const common = step.over === 'set' ? boxOf(placed.photos) : undefined;
    return eachPhoto(placed, (photo) => cut(photo, common ?? boxOf([photo]), step.fill));
  },
});

const border = (label: string) => param.number(0, { label, ...OFFSET });

export const pad = stepKind({
  label: 'Pad',
  group: 'size',
  params: { top: border('Top'), right: border('Right'), bottom: border('Bottom'), left: border('Left'), fill },
  start: () => ({ top: 50, right: 50, bottom: 50, left: 50 }),
  plan: (set, { top, right, bottom, left, fill }) =>
    eachPhoto(set, (photo) =>
      cut(photo, { x: -left, y: -top, width: photo.width + left + right, height: photo.height + top + bottom }, fill),
    ),
});

export const fitSize = stepKind({
  label: 'Fit or cover a size',
  group: 'size',
  params: {
    width: required('Give a width.', sides({}).width),
    height: required('Give a height.', sides({}).height),
    mode: param.choice(
      {
        fit: { label: 'Fit', help: 'Show the whole photo, and fill the rest' },
        cover: { label: 'Cover', help: 'Cover the whole size, and crop the rest' },
      },
      { label: 'Mode', segmented: true },
    ),
    relative: param.switch(false, { label: 'Keep relative sizes', help: 'Scale every photo by the same factor' }),
    fill,
  },
  start: ({ photos }) => meanSize(photos),
  summary: sizeText,
  plan(set, step) {
    const pick = step.mode === 'fit' ? Math.min : Math.max;
    const factorOf = (photo: PhotoPlan) => pick(step.width / photo.width, step.height / photo.height);
    const common = step.relative ? pick(...set.photos.map(factorOf)) : undefined;
    return eachPhoto(set, (photo) => {
      const factor = common ?? factorOf(photo);
      const { width, height } = scaledSize(photo, factor);
      const centred = shift(Math.floor((step.width - width) / 2), Math.floor((step.height - height) / 2));
      return moved(photo, chained(stretch(factor), centred), step, step.fill);
    });
  },
});

export const mirror = stepKind({
  label: 'Mirror',
  group: 'pose',
  params: {
    flip: param.choice({ horizontal: 'Sideways', vertical: 'Upside down' }, { label: 'Flip', segmented: true }),
    relabel: param.switch(true, { label: 'Relabel left and right', help: 'Swap the template’s left-right pairs' }),
  },
  plan(set, { flip, relabel }) {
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
  },
});
