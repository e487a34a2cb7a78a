import { z } from 'zod';
import { columnName, fileSchema, landmarkNames, shapeOf, specimenName } from '../../params/schema.ts';
import { OUTLINES } from '../../plots/outlines.ts';
import { WINDOW_KINDS } from '../../stats/sweep/window-means.ts';
import { neighbourParams, ordinationParams } from './params.ts';

const positive = z.number().positive();
const component = z.int().min(0);
/** A principal component, counted from 0, or the name of an attribute. */
const variable = z.union([component, columnName]);
const extent = z.tuple([z.number(), z.number()]).readonly();

/** A specimen from outside the study, in its own space. It names its landmarks, and leaves out missing ones. */
const visitorSchema = z.object({ name: z.string(), landmarks: landmarkNames, coordinates: z.array(z.number()) });

const morphospaceSchema = z.object({
  /** For axes fitted to groups: plot each specimen where axes fitted without it put it. */
  heldOut: z.boolean().default(true),
  /** Project the study's excluded specimens. */
  showExcluded: z.boolean().default(false),
  visitors: z.array(visitorSchema).default([]),
  dims: z.union([z.literal(2), z.literal(3)]).default(2),
  axes: z.tuple([component, component, component]).default([0, 1, 2]),
  /** An attribute; empty for none, and null for the first that has a few groups. */
  colour: columnName.nullable().default(null),
  outline: z.enum(OUTLINES).default('hull'),
  labels: z.boolean().default(false),
});

const shapeViewSchema = z.object({
  /** The specimen whose scan or photo is warped; empty for none, and null for the one nearest the mean. */
  surface: specimenName.nullable().default(null),
  landmarks: z.boolean().default(true),
  arrows: z.boolean().default(false),
  /** Null to show it in 2D while there is no photo. */
  grid: z.boolean().nullable().default(null),
  /** Multiplies the difference from the mean, in the picture alone. */
  magnify: positive.default(1),
});

const pointStyle = (mark: 'dot' | 'ring', size: number, opacity: number, colour: string | null) =>
  z
    .object({
      mark: z.enum(['dot', 'ring', 'square', 'cross']).default(mark),
      /** The radius in pixels. */
      size: positive.default(size),
      opacity: z.number().min(0).max(1).default(opacity),
      /** Null to colour by the response. */
      colour: z
        .string()
        .regex(/^#[0-9a-f]{6}$/i)
        .nullable()
        .default(colour),
    })
    .prefault({});

const sweepSchema = z.object({
  /** Null for a likely attribute. */
  time: columnName.nullable().default(null),
  x: variable.default(0),
  y: variable.default(1),
  view: z.enum(['plane', 'box']).default('plane'),
  window: z.enum(WINDOW_KINDS).default('uniform'),
  /** In the units of time; null for about a fifth of the whole. */
  width: positive.nullable().default(null),
  keepPast: z.boolean().default(true),
  showFuture: z.boolean().default(true),
  before: pointStyle('dot', 2.5, 0.45, null),
  inside: pointStyle('dot', 5, 1, null),
  after: pointStyle('ring', 2.5, 0.5, '#8d939c'),
  /** Null for size, or for the first component while time is size. */
  response: variable.nullable().default(null),
  /** Between the response's colours; none for round ones. */
  breaks: z.array(z.number()).default([]),
  /** The attribute whose groups get a panel each. */
  panels: columnName.nullable().default(null),
  /** The panel whose mean shape is shown; null for all. */
  meanOf: z.string().nullable().default(null),
  /** Whether a unit has one length on both axes; null for yes with an outline, or a plane of two components. */
  sameScale: z.boolean().nullable().default(null),
  /** Whether the axes reach over the whole outline and image. */
  fitBackdrop: z.boolean().default(true),
  smooth: z.boolean().default(false),
  /** The smoother's standard deviation and the cursor's reach, as a share of each axis. */
  reach: positive.max(1).default(0.1),
  /** How long one sweep takes. */
  seconds: positive.default(8),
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
  shapeView: shapeViewSchema.prefault({}),
  sweep: sweepSchema.prefault({}),
});

export type Exploration = z.output<typeof explorationSchema>;

export type Visitor = z.output<typeof visitorSchema>;
export type MorphospaceSettings = Exploration['morphospace'];
export type ShapeViewSettings = Exploration['shapeView'];
export type SweepSettings = Exploration['sweep'];
export type PointStyle = SweepSettings['inside'];
export type Variable = z.output<typeof variable>;
