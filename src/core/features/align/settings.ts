import { z } from 'zod';
import { landmarkNames, shapeOf, specimenName } from '../../params/schema.ts';
import { alignmentParams } from './params.ts';

export const alignmentSchema = z.object({
  ...shapeOf(alignmentParams),
  /** Findings of the search for mistakes that the user has looked at and accepted. */
  accepted: z
    .array(z.object({ specimen: specimenName, kind: z.string(), landmarks: landmarkNames.default([]) }))
    .default([]),
});

export type AlignmentSettings = z.output<typeof alignmentSchema>;
