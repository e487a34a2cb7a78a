import { z } from 'zod';
import { columnName, fileSchema, landmarkNames, shapeOf } from '../../params/schema.ts';
import { NEUTRAL } from '../../plots/palette.ts';
import {
  morphospaceParams,
  neighbourParams,
  ordinationParams,
  phaseParams,
  shapeViewParams,
  sweepParams,
} from './params.ts';

const component = z.int().min(0);
/** A principal component, counted from 0, or the name of an attribute. */
const variable = z.union([component, columnName]);
const extent = z.tuple([z.number(), z.number()]).readonly();

/** A specimen from outside the study, in its own space. It names its landmarks, and leaves out missing ones. */
const visitorSchema = z.object({ name: z.string(), landmarks: landmarkNames, coordinates: z.array(z.number()) });

const morphospaceSchema = z.object({
  ...shapeOf(morphospaceParams),
  visitors: z.array(visitorSchema).default([]),
  dims: z.literal([2, 3]).default(2),
  axes: z.tuple([component, component, component]).default([0, 1, 2]),
});

const sweepSchema = z.object({
  ...shapeOf(sweepParams),
  x: variable.default(0),
  y: variable.default(1),
  /** Unset, it is size, or the first component while time is size. */
  response: variable.optional(),
  /** Between the response's colours; none for round ones. */
  breaks: z.array(z.number()).default([]),
  before: z.object(shapeOf(phaseParams.before)).prefault({}),
  inside: z.object(shapeOf(phaseParams.inside)).prefault({}),
  after: z.object(shapeOf(phaseParams.after)).prefault({ colour: NEUTRAL }),
  /** Whether the axes reach over the whole outline and image. */
  fitBackdrop: z.boolean().default(true),
  /** Lines in the units of the two axes. */
  outline: z
    .object({ name: z.string(), lines: z.array(z.array(extent)) })
    .nullable()
    .default(null),
  /** A picture, and the stretch of each axis that it covers. */
  image: z.object({ file: fileSchema, x: extent, y: extent }).nullable().default(null),
});

export const explorationSchema = z.object({
  ordination: z.object(shapeOf(ordinationParams)).prefault({}),
  neighbours: z.object(shapeOf(neighbourParams)).prefault({}),
  morphospace: morphospaceSchema.prefault({}),
  shapeView: z.object(shapeOf(shapeViewParams)).prefault({}),
  sweep: sweepSchema.prefault({}),
});

export type Exploration = z.output<typeof explorationSchema>;

export type Visitor = z.output<typeof visitorSchema>;
export type MorphospaceSettings = Exploration['morphospace'];
export type ShapeViewSettings = Exploration['shapeView'];
export type SweepSettings = Exploration['sweep'];
export type PointStyle = SweepSettings['inside'];
export type Variable = z.output<typeof variable>;
