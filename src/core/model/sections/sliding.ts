import { z } from 'zod';

const targetSchema = z.discriminatedUnion('kind', [
  z.object({ kind: z.literal('mean') }),
  z.object({ kind: z.literal('specimen'), name: z.string() }),
  /** A shape from outside the study, or a mean that was kept. `landmarks` names its points; `null` is a missing coordinate. */
  z.object({
    kind: z.literal('shape'),
    name: z.string(),
    landmarks: z.array(z.string()),
    coordinates: z.array(z.number().nullable()),
  }),
]);

/** The fields that `SlideOptions` has too are described there. Landmarks go by name. */
export const slidingSchema = z.object({
  /** Whether analyses take the slid points in place of the digitised ones. */
  applied: z.boolean().default(false),
  target: targetSchema.default({ kind: 'mean' }),
  method: z.enum(['bending', 'procrustes']).default('bending'),
  /** Project onto the meshes, if the study has any. */
  onMeshes: z.boolean().default(true),
  /** Make the target symmetric by the template's pairs. */
  symmetric: z.boolean().default(false),
  step: z.number().min(0).max(1).optional(),
  iterations: z.int().min(1).default(100),
  tolerance: z.number().min(0).default(1e-5),
  growthCheck: z.boolean().default(true),
  recursive: z.boolean().default(true),
  initialFit: z.boolean().default(true),
  scaledMean: z.boolean().default(false),
  projectFixed: z.boolean().default(true),
  holdOnCurves: z.boolean().default(false),
  keepSide: z.boolean().default(false),
  smoothNormals: z.boolean().default(false),
  ignore: z.array(z.string()).default([]),
  use: z.array(z.string()).default([]),
  /** A landmark that is in none has weight 1, and one that is in several takes the last. */
  weights: z.array(z.object({ landmarks: z.array(z.string()), weight: z.number().min(0).max(1) })).default([]),
});

export type SlidingSettings = z.output<typeof slidingSchema>;
