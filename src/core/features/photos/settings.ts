import { z } from 'zod';
import { specimenName } from '../../params/schema.ts';
import { BACKGROUNDS, EDGES, EMPHASES, WARP_METHODS } from './combine/choices.ts';
import { choice, hexColour, stepSchema } from './prepare/step-settings.ts';

/** Specimens by name. Several stand for their average. */
const pick = z.array(specimenName).default([]);
const amounts = (value: number) =>
  z.object({ shape: z.number(), colour: z.number() }).default({ shape: value, colour: value });

const combinationSchema = z.object({
  kind: choice('morph', 'average', 'transform', 'component', 'symmetrise', 'hybrid'),
  /** Start from the photos as the steps leave them. */
  prepared: z.boolean().default(true),
  /** The photos of a morph, in order. */
  chain: z.array(pick).default([[], []]),
  /** None means all. */
  averaged: pick,
  from: pick,
  to: pick,
  near: pick,
  far: pick,
  /** Counted from 1. */
  component: z.int().min(1).default(1),
  morph: amounts(0.5),
  transform: amounts(0.5),
  symmetrise: amounts(1),
  /** Standard deviations along the component. */
  deviations: z.number().default(2),
  alignMorph: z.boolean().default(false),
  alignAverage: z.boolean().default(true),
  method: choice(...WARP_METHODS),
  background: choice(...BACKGROUNDS),
  edge: choice(...EDGES),
  /** Absent: the feature "face" if there is one. None: the hull of all landmarks. */
  region: z.array(z.string()).optional(),
  emphasis: choice(...EMPHASES),
  matchShape: z.boolean().default(false),
  grey: z.boolean().default(false),
  frames: z.int().min(2).max(25).default(5),
});

export type CombinationSettings = z.output<typeof combinationSchema>;

export const preparationSchema = z.object({
  steps: z.array(stepSchema).default([]),
  figure: z
    .object({
      columns: z.int().min(1).default(5),
      gap: z.int().min(0).default(20),
      colour: hexColour.default('#ffffff'),
    })
    .prefault({}),
  output: z
    .object({
      format: choice('png', 'jpeg', 'webp', 'tiff'),
      quality: z.int().min(1).max(100).default(92),
      /** The id of a landmark format. Absent: TPS for photos with a scale, and otherwise TEM. */
      landmarks: z.string().optional(),
    })
    .prefault({}),
  combination: combinationSchema.prefault({}),
});
