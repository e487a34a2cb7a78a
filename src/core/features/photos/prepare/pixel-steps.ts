import { featureOutlines, ovalIn } from '../../../image/outlines.ts';
import type { Box } from '../../../image/pixels.ts';
import { boxAround, positionsOf, type Position } from '../../../image/plane.ts';
import { indicesUpTo, selectLandmarks, type Configuration } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import { emptyStudy } from '../../../model/study.ts';
import { linesOf, type LandmarkPair } from '../../../model/template.ts';
import { param, type Values } from '../../../params/param.ts';
import { keepLandmarks } from '../../digitise/template-edits.ts';
import { featureLandmarks, requirePlaced, unionOfFeatures, usualFeatures } from './features.ts';
import { eachPhoto, withOperation, type PhotoPlan } from './plan.ts';
import { features, fill, partOfSide, stepKind } from './step-kind.ts';

const LENGTH = { unit: 'px', min: 0, max: 1000 };
const radius = (initial: number) => param.number(initial, { label: 'Radius (σ)', ...LENGTH });

const maskParams = {
  shape: param.choice({ features: 'Features', oval: 'Oval', polygon: 'Polygon' }, { label: 'Shape', segmented: true }),
  features: { ...features, when: { shape: ['features', 'oval'] } },
  smooth: param.switch(true, {
    label: 'Smooth outline',
    help: 'Join the landmarks by a curve',
    when: { shape: ['features'] },
  }),
  /** Without one, the oval fits the features. */
  box: param.own<Box | undefined>('box', undefined, { label: 'Box', when: { shape: ['oval'] } }),
  polygon: param.own<readonly Position[]>('positions', [], { label: 'Corners', when: { shape: ['polygon'] } }),
  expand: param.number(0, { label: 'Expand', ...LENGTH, min: -1000 }),
  feather: param.number(0, { label: 'Feather', ...LENGTH }),
  reverse: param.switch(false, { label: 'Reverse', help: 'Hide what is inside, and keep the rest' }),
  fill,
};

const marksParams = {
  points: param.switch(true, { label: 'Points' }),
  numbers: param.switch(false, { label: 'Numbers' }),
  lines: param.switch(true, { label: 'Lines', help: 'The template’s links and curves' }),
  size: param.number(6, { label: 'Point size', unit: 'px', min: 1, max: 200 }),
  colour: param.colour('#ffd23f', { label: 'Point colour', alpha: true }),
  lineColour: param.colour('#2b8cff', { label: 'Line colour', alpha: true }),
};

const PLACES = ['bottom', 'bottom left', 'bottom right', 'top', 'top left', 'top right', 'centre'];

const labelParams = {
  text: param.text('{name}', {
    label: 'Text',
    help: '{name} is the photo’s name, {number} its place in the set, and {age} its cell in the column “age”',
    longest: 200,
  }),
  place: param.choice(Object.fromEntries(PLACES.map((place) => [place, place])), { label: 'Place' }),
  size: param.number(48, { label: 'Size', ...LENGTH, min: 4 }),
  colour: param.colour('#000000', { label: 'Colour', alpha: true }),
};

export type Mask = Values<typeof maskParams> & { readonly outlines: readonly (readonly Position[])[] };
export type Marks = Values<typeof marksParams> & {
  readonly landmarks: Configuration;
  readonly links: readonly LandmarkPair[];
};
export type Label = Values<typeof labelParams>;

export const mask = stepKind({
  label: 'Mask',
  group: 'pixels',
  params: maskParams,
  start: ({ template }) => ({ features: usualFeatures(template) }),
  summary: (step) => (step.shape === 'features' ? step.features.join(', ') : step.shape),
  plan(set, step) {
    const { shape, polygon, box } = step;
    if (shape === 'polygon' && polygon.length < 3) throw new DataError('a polygon needs three corners or more.');
    const chosen = shape === 'polygon' ? [] : featureLandmarks(set.template, step.features);
    const lines = step.features.length > 0 ? linesOf(set.template) : [];
    function outlinesOf({ landmarks }: PhotoPlan): Mask['outlines'] {
      if (shape === 'polygon') return [polygon];
      if (shape === 'oval' && box) return [ovalIn(box)];
      // An outline with a corner missing would show what the mask is meant to hide.
      for (const feature of chosen)
        requirePlaced(landmarks, feature, step.features.length > 0 ? Math.max(3, feature.length) : 3);
      if (shape === 'oval') return [ovalIn(boxAround(positionsOf(landmarks, chosen.flat())))];
      return chosen.flatMap((feature) => featureOutlines(landmarks, feature, lines, step.smooth));
    }
    return withOperation(set, (photo) => ({ ...step, step: 'mask', outlines: outlinesOf(photo) }));
  },
});

export const tone = (label: string, step: 'greyscale' | 'negate') =>
  stepKind({ label, group: 'pixels', params: {}, plan: (set) => withOperation(set, () => ({ step })) });

export const blurring = stepKind({
  label: 'Blur',
  group: 'pixels',
  params: { radius: radius(4) },
  summary: (step) => `${step.radius} px`,
  plan: (set, step) => withOperation(set, () => ({ ...step, step: 'blur' })),
});

export const sharpening = stepKind({
  label: 'Sharpen',
  group: 'pixels',
  params: { radius: radius(2), amount: param.number(1, { label: 'Amount', min: 0, max: 20, step: 0.1 }) },
  plan: (set, step) => withOperation(set, () => ({ ...step, step: 'sharpen' })),
});

export const subset = stepKind({
  label: 'Subset landmarks',
  group: 'marks',
  params: { keep: param.switch(true, { label: 'Landmarks' }), features: { ...features, empty: 'Choose…' } },
  summary: (step) => step.features.join(', '),
  plan(set, step) {
    if (step.features.length === 0) return set;
    const chosen = new Set(unionOfFeatures(set.template, step.features));
    const kept = indicesUpTo(set.template.landmarks.length).filter((landmark) => chosen.has(landmark) === step.keep);
    const { template } = keepLandmarks({ ...emptyStudy, template: set.template }, kept);
    return {
      ...eachPhoto(set, (photo) => ({ ...photo, landmarks: selectLandmarks(photo.landmarks, kept) })),
      template,
    };
  },
});

export const marks = stepKind({
  label: 'Draw landmarks',
  group: 'marks',
  params: marksParams,
  start: (set) => ({ size: partOfSide(set, 0.007, 3) }),
  plan(set, step) {
    const links = linesOf(set.template);
    return withOperation(set, ({ landmarks }) => ({ ...step, step: 'marks', landmarks, links }));
  },
});

export const labelling = stepKind({
  label: 'Label',
  group: 'marks',
  params: labelParams,
  start: (set) => ({ size: partOfSide(set, 0.06, 10) }),
  summary: ({ text }) => text,
  plan: (set, step) =>
    withOperation(set, (photo) => {
      const number = `${set.photos.indexOf(photo) + 1}`;
      const fields = new Map(Object.entries({ number, ...photo.attributes, name: photo.name }));
      const text = step.text.replace(/\{([^{}]*)\}/g, (whole, key: string) => fields.get(key) ?? whole);
      return { ...step, step: 'label', text };
    }),
});
