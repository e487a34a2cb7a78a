import { z } from 'zod';
import { basisSchema, landmarkNames, shapeOf, specimenName } from '../../params/schema.ts';
import { cameraParams, lookParams, outputParams, stillParams, warpParams } from './params.ts';

const positive = z.number().positive();

const warpShapeSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('specimen'), name: specimenName }),
  z.object({ kind: z.literal('mean') }),
  /** Worked out by an analysis. The computed shapes of one warp share a space. */
  z.object({
    kind: z.literal('computed'),
    name: z.string(),
    /** The names of the landmarks that `coordinates` holds, in its order. */
    landmarks: landmarkNames,
    coordinates: z.array(z.number()),
    basis: basisSchema.optional(),
  }),
]);

export const warpSchema = z.object({
  ...shapeOf(warpParams),
  shapes: z.array(warpShapeSchema).min(1),
  /** Exaggerate away from the average of the shapes, not from the first. */
  centred: z.boolean().default(false),
});

/** `target` and `zoom` are in radii of the specimen, from its middle, so one path frames any warp. */
const cameraKeySchema = z.object({
  time: z.number(),
  orientation: z.tuple([z.number(), z.number(), z.number(), z.number()]).readonly(),
  target: z.tuple([z.number(), z.number(), z.number()]).readonly(),
  scale: z.tuple([positive, positive, positive]).readonly(),
  zoom: positive,
  fieldOfView: z.number(),
});

export const recordingSchema = z.object({
  /** While there is none, the app suggests one. */
  warps: z.array(warpSchema).default([]),
  /** Index of the warp that plays. */
  current: z.int().min(0).default(0),
  camera: z.object({ ...shapeOf(cameraParams), keys: z.array(cameraKeySchema).default([]) }).prefault({}),
  look: z.object(shapeOf(lookParams)).prefault({}),
  output: z.object(shapeOf(outputParams)).prefault({}),
  still: z.object(shapeOf(stillParams)).prefault({}),
});

export type Recording = z.output<typeof recordingSchema>;
export type Warp = z.output<typeof warpSchema>;
export type WarpShape = z.output<typeof warpShapeSchema>;
export type CameraKey = z.output<typeof cameraKeySchema>;
export type CameraSettings = Recording['camera'];
export type Look = Recording['look'];
export type MovieOutput = Recording['output'];
export type MovieFormat = MovieOutput['format'];
