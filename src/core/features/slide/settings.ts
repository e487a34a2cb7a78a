import { z } from 'zod';
import { landmarkNames, shapeOf, specimenName } from '../../params/schema.ts';
import { slidingParams } from './params.ts';

const targetSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('mean') }),
  z.object({ kind: z.literal('specimen'), name: specimenName }),
  /** A shape from outside the study, or a mean that was kept. `landmarks` names its points; `null` is a missing coordinate. */
  z.object({
    kind: z.literal('shape'),
    name: z.string(),
    landmarks: landmarkNames,
    coordinates: z.array(z.number().nullable()),
  }),
]);

export const slidingSchema = z.object({
  /** Whether analyses take the slid points in place of the digitised ones. */
  applied: z.boolean().default(false),
  target: targetSchema.default({ kind: 'mean' }),
  ...shapeOf(slidingParams),
  /** A landmark that is in none has weight 1, and one that is in several takes the last. */
  weights: z.array(z.object({ landmarks: landmarkNames, weight: z.number().min(0).max(1) })).default([]),
});

export type SlidingSettings = z.output<typeof slidingSchema>;
