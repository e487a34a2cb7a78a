import { z } from 'zod';
import { landmarkName, specimenName } from '../../../params/schema.ts';

/** No canvas is longer, so no distance on one need be. */
const FAR = 32_767;

export const hexColour = z
  .string()
  .regex(/^#([0-9a-f]{6}|[0-9a-f]{8})$/i, 'expected a colour such as #ffffff or #00000000');

const position = z.number().min(-FAR).max(FAR);
const offset = z.int().min(-FAR).max(FAR);
const side = z.int().min(1).max(FAR);
const positions = z.array(z.tuple([position, position])).default([]);
/** The first is the default. */
export const choice = <const Values extends readonly [string, ...string[]]>(...values: Values) =>
  z.enum(values).default(values[0] as never);

/** A colour, or the patch of each photo whose median colour to take. */
const fill = z
  .union([hexColour, z.strictObject({ x: offset, y: offset, width: side, height: side })])
  .default('#ffffff');
/** A landmark's name, or its number from 1. */
const landmark = z.union([landmarkName, z.int().min(1)]);
const twoLandmarks = { first: landmark.default(1), second: landmark.default(2) };
/** Names of the template's groups, or lists such as "1:5,20". None means every landmark. */
const features = z.array(z.string()).default([]);
const canvas = choice('keep', 'grow');

const step = <Name extends string, Shape extends z.ZodRawShape>(name: Name, shape: Shape) =>
  z.strictObject({ step: z.literal(name), off: z.boolean().optional(), ...shape });

export const LABEL_PLACES = [
  'bottom',
  'bottom left',
  'bottom right',
  'top',
  'top left',
  'top right',
  'centre',
] as const;

/** Lengths and positions are in pixels of the photo as it reaches the step, from its top left corner. */
export const stepSchema = z.discriminatedUnion('step', [
  step('resize', {
    unit: choice('percent', 'pixels'),
    width: z.number().positive().max(FAR).optional(),
    height: z.number().positive().max(FAR).optional(),
  }),
  step('rotate', {
    degrees: z.number().default(0),
    about: choice('image', 'landmarks', 'point'),
    x: position.default(0),
    y: position.default(0),
    canvas,
    fill,
  }),
  step('level', { ...twoLandmarks, canvas, fill }),
  step('crop', { x: offset.optional(), y: offset.optional(), width: side.optional(), height: side.optional(), fill }),
  step('crop-to-landmarks', { over: choice('each', 'set'), features, margin: offset.default(20), fill }),
  step('pad', {
    top: offset.default(0),
    right: offset.default(0),
    bottom: offset.default(0),
    left: offset.default(0),
    fill,
  }),
  step('fit', { width: side, height: side, mode: choice('fit', 'cover'), relative: z.boolean().default(false), fill }),
  step('mirror', { flip: choice('horizontal', 'vertical'), relabel: z.boolean().default(true) }),
  step('align', {
    method: choice('procrustes', 'two-point', 'one-point'),
    ...twoLandmarks,
    features,
    to: choice('average', 'reference', 'coordinates'),
    reference: specimenName.default(''),
    coordinates: positions,
    width: side.optional(),
    height: side.optional(),
    fill,
  }),
  step('mask', {
    shape: choice('features', 'oval', 'polygon'),
    features,
    smooth: z.boolean().default(true),
    /** The oval's box. Without one, the oval fits the features. */
    box: z.strictObject({ x: offset, y: offset, width: side, height: side }).optional(),
    polygon: positions,
    reverse: z.boolean().default(false),
    expand: z.number().min(-1000).max(1000).default(0),
    feather: z.number().min(0).max(1000).default(0),
    fill,
  }),
  step('greyscale', {}),
  step('blur', { radius: z.number().min(0).max(1000).default(4) }),
  step('sharpen', { radius: z.number().min(0).max(1000).default(2), amount: z.number().min(0).max(20).default(1) }),
  step('negate', {}),
  step('subset', { features, keep: z.boolean().default(true) }),
  step('marks', {
    points: z.boolean().default(true),
    numbers: z.boolean().default(false),
    lines: z.boolean().default(true),
    size: z.number().min(1).max(200).default(6),
    colour: hexColour.default('#ffd23f'),
    lineColour: hexColour.default('#2b8cff'),
  }),
  step('label', {
    text: z.string().max(200).default('{name}'),
    place: choice(...LABEL_PLACES),
    size: z.number().min(4).max(1000).default(48),
    colour: hexColour.default('#000000'),
  }),
]);

export type PreparationStep = z.output<typeof stepSchema>;
export type StepOf<Name extends PreparationStep['step']> = Extract<PreparationStep, { step: Name }>;
export type Fill = z.output<typeof fill>;
