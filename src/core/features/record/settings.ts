import { z } from 'zod';
import { basisSchema, landmarkNames, specimenName } from '../../params/schema.ts';
import { EXTRAPOLATIONS, PATH_METHODS } from './pose-path.ts';
import { EASINGS } from './warp-sequence.ts';

export const LARGEST_MOVIE_SIDE = 4096;
export const LARGEST_STILL_SIDE = 8192;
export const SMALLEST_SIDE = 16;

const positive = z.number().positive();
const colour = z.string().regex(/^#[0-9a-f]{6}$/i);
const side = (largest: number) => z.int().min(SMALLEST_SIDE).max(largest);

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
  /** Empty to name it after its shapes. */
  name: z.string().default(''),
  shapes: z.array(warpShapeSchema).min(1),
  /** The specimen whose mesh is warped; null to take the first of the shapes, or of the study, that has one. */
  surface: specimenName.nullable().default(null),
  steps: z.int().min(1).default(45),
  palindrome: z.boolean().default(true),
  easing: z.enum(EASINGS).default('smooth'),
  exaggeration: z.number().default(1),
  /** Exaggerate away from the average of the shapes, not from the first. */
  centred: z.boolean().default(false),
  /** How the other shapes are first laid onto the first. */
  fit: z.enum(['similarity', 'rigid', 'none']).default('similarity'),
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

const cameraSchema = z.object({
  keys: z.array(cameraKeySchema).default([]),
  method: z.enum(PATH_METHODS).default('spline'),
  extrapolate: z.enum(EXTRAPOLATIONS).default('oscillate'),
  spin: z.boolean().default(false),
  /** An axis of the specimen, or of the picture. */
  spinAxis: z.enum(['vertical', 'horizontal', 'x', 'y', 'z']).default('vertical'),
  turnsPerMinute: z.number().default(10),
});

const lookSchema = z.object({
  surface: z.boolean().default(true),
  landmarks: z.boolean().default(true),
  links: z.boolean().default(true),
  /** The first and last shapes' landmarks, standing still. */
  ends: z.boolean().default(false),
  heatMap: z.boolean().default(false),
  grid: z.boolean().default(false),
  /** In 3D, the axis that the grid is square to; null for the one along which the specimen is thinnest. */
  gridAxis: z.enum(['x', 'y', 'z']).nullable().default(null),
  /** Where along that axis the grid cuts the landmarks, from 0 to 1. */
  gridPosition: z.number().default(0.5),
  /** Null for the scan's own colours, if it has any. */
  surfaceColour: colour.nullable().default(null),
  landmarkColour: colour.default('#0072b2'),
  linkColour: colour.default('#56809c'),
  startColour: colour.default('#009e73'),
  endColour: colour.default('#d55e00'),
  /** In the specimen's units; null for centroid size / √landmarks / 80. */
  landmarkRadius: positive.nullable().default(null),
  /** In pixels of a picture 720 high; it grows with the picture. */
  lineWidth: positive.default(2),
  legend: z.boolean().default(true),
  scaleBar: z.boolean().default(false),
});

const outputSchema = z.object({
  format: z.enum(['mp4', 'webm', 'gif', 'png']).default('mp4'),
  width: side(LARGEST_MOVIE_SIDE).default(1280),
  height: side(LARGEST_MOVIE_SIDE).default(720),
  frameRate: positive.default(30),
  /** In seconds; null for the length of what is recorded. */
  duration: positive.nullable().default(null),
  startTime: z.number().min(0).default(0),
  background: colour.default('#ffffff'),
  transparent: z.boolean().default(false),
  caption: z.string().default(''),
  prefix: z.string().default('movie'),
  firstNumber: z.int().min(0).default(0),
});

const stillSchema = z.object({
  /** What its panels show: this frame alone, steps of the warp, the camera keys, or the specimen from its sides. */
  panels: z.enum(['frame', 'steps', 'keys', 'sides']).default('frame'),
  steps: z.int().min(2).default(5),
  /** Null to choose by the number of panels. */
  columns: z.int().min(1).nullable().default(null),
  labels: z.boolean().default(true),
  width: side(LARGEST_STILL_SIDE).default(3840),
  height: side(LARGEST_STILL_SIDE).default(2160),
});

export const recordingSchema = z.object({
  /** While there is none, the app suggests one. */
  warps: z.array(warpSchema).default([]),
  /** Index of the warp that plays. */
  current: z.int().min(0).default(0),
  camera: cameraSchema.prefault({}),
  look: lookSchema.prefault({}),
  output: outputSchema.prefault({}),
  still: stillSchema.prefault({}),
});

export type Recording = z.output<typeof recordingSchema>;
export type Warp = z.output<typeof warpSchema>;
export type WarpShape = z.output<typeof warpShapeSchema>;
export type CameraKey = z.output<typeof cameraKeySchema>;
export type CameraSettings = Recording['camera'];
export type Look = Recording['look'];
export type MovieOutput = Recording['output'];
export type MovieFormat = MovieOutput['format'];
export type StillOutput = Recording['still'];
