import { param, type Values } from '../../params/param.ts';
import type { Amounts } from './combine/blends.ts';

export const figureParams = {
  columns: param.number(5, { label: 'In a row', whole: true, min: 1 }),
  gap: param.number(20, { label: 'Gap', unit: 'px', whole: true, min: 0, max: 2000, stored: { min: 0 } }),
  colour: param.colour('#ffffff', { label: 'Background', alpha: true }),
};

export const outputParams = {
  format: param.choice(
    { png: 'PNG', jpeg: 'JPEG', webp: 'WebP', tiff: 'TIFF' },
    { label: 'Pictures', help: 'The format of the pictures', flag: '--image-format <id>' },
  ),
  quality: param.number(92, {
    label: 'Quality',
    help: 'Of JPEG and WebP',
    flag: '--quality <1-100>',
    whole: true,
    min: 1,
    max: 100,
    when: { format: ['jpeg', 'webp'] },
    lenient: true,
  }),
  /** The id of a landmark format. Absent: TPS for photos with a scale, and otherwise TEM. */
  landmarks: param.optionalText({
    label: 'Landmarks',
    help: 'Only TPS keeps the scale, and only TEM and LJSON the lines',
  }),
};

/** Specimens by name. Several stand for their average, and none for a choice that suits the set. */
const pick = (label: string) => param.own<readonly string[]>('pick', [], { label });

/** What each kind of combination asks for. */
export const KIND_PARAMS = {
  morph: {
    chain: param.own<readonly (readonly string[])[]>('picks', [[], []], { label: 'Photos' }),
    alignMorph: param.switch(false, {
      label: 'Align onto the first',
      help: 'Match the first photo in place, turn and size',
      flag: '--align',
    }),
  },
  average: {
    averaged: pick('Photos'),
    alignAverage: param.switch(true, {
      label: 'Align by Procrustes',
      help: 'The fit takes out the differences in place, turn and size',
      flag: '--no-align',
    }),
  },
  transform: { from: pick('From'), to: pick('To') },
  component: { component: param.number(1, { label: 'Component', whole: true, min: 1 }) },
  symmetrise: {},
  hybrid: {
    near: pick('From near'),
    far: pick('From afar'),
    emphasis: param.choice(
      { near: 'Near', balanced: 'Balanced', far: 'Far' },
      {
        label: 'Emphasis',
        help: 'The photo that holds over more distances',
        flag: '--emphasis <which>',
        initial: 'balanced',
        segmented: true,
      },
    ),
    matchShape: param.switch(false, {
      label: 'Match shapes',
      help: 'Warp both to their mean shape, so that no outline shows twice',
      flag: '--match-shape',
    }),
    grey: param.switch(false, { label: 'Greyscale', flag: '--grey' }),
  },
};

const HAS_BACKGROUND = { when: { background: ['averaged', 'first', 'black', 'transparent'] }, lenient: true };

/** A hybrid has only the method. */
export const warpParams = {
  method: param.choice(
    {
      triangles: { label: 'Triangles', help: 'Delaunay triangles, as in WebMorph and facemorpher' },
      spline: { label: 'Spline', help: 'The thin-plate spline: smooth, and slower' },
    },
    {
      label: 'By',
      help: 'Warp by Delaunay triangles, or by the thin-plate spline',
      flag: '--method <method>',
      segmented: true,
    },
  ),
  background: param.choice(
    {
      warped: 'Warped with the rest',
      averaged: 'Averaged, not warped',
      first: 'The first photo’s',
      black: 'Black',
      transparent: 'Transparent',
    },
    { label: 'Background', help: 'What lies around the features', flag: '--background <kind>' },
  ),
  /** An empty list is the hull of all landmarks. */
  region: param.own<readonly string[] | undefined>('features', undefined, {
    label: 'In front',
    help: 'What is kept in front of the background',
    empty: '"face", or all landmarks',
    flag: '--feature <name|LIST>',
    repeatable: true,
    ...HAS_BACKGROUND,
  }),
  edge: param.choice(
    {
      hard: 'Hard',
      soft: 'Soft',
      seamless: { label: 'Seamless', help: 'A Poisson blend, which takes on the colours of the background' },
    },
    {
      label: 'Edge',
      help: 'How the features meet the background',
      flag: '--edge <kind>',
      initial: 'soft',
      segmented: true,
      ...HAS_BACKGROUND,
    },
  ),
};

function amounts(initial: number, min: number, max: number) {
  const slider = (label: string) =>
    param.number(initial, { label, min, max, step: 0.01, unit: '%', slider: true, stored: {} });
  return { shape: slider('Shape'), colour: slider('Colour') };
}

/** Each is stored under the name of its kind. */
export const AMOUNT_PARAMS = {
  morph: amounts(0.5, -0.5, 1.5),
  transform: amounts(0.5, -2, 2),
  symmetrise: amounts(1, -1, 1),
};

export const combinationParams = {
  kind: param.choice(
    {
      morph: 'Morph',
      average: 'Average',
      transform: 'Along a difference',
      component: 'Along a component',
      symmetrise: 'Symmetrise',
      hybrid: 'Hybrid image',
    },
    { label: 'Make' },
  ),
  prepared: param.switch(true, { label: 'Use the prepared photos', help: 'After the steps of Prepare, in Align' }),
  deviations: param.number(2, { label: 'Along it', min: -5, max: 5, step: 0.05, unit: 'SD', slider: true, stored: {} }),
  frames: param.number(5, { label: 'In a strip', whole: true, min: 2, max: 25 }),
  ...KIND_PARAMS.morph,
  ...KIND_PARAMS.average,
  ...KIND_PARAMS.transform,
  ...KIND_PARAMS.component,
  ...KIND_PARAMS.hybrid,
  ...warpParams,
};

export type CombinationSettings = Values<typeof combinationParams> &
  Readonly<Record<keyof typeof AMOUNT_PARAMS, Amounts>>;
