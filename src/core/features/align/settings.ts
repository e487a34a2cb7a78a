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

/** How the study is joined to the second structure. The landmarks of `second` are that structure's own. */
export const jointSchema = z.object({
  first: landmarkNames.default([]),
  second: z.array(z.string()).default([]),
  angle: z.number().default(0),
});

export type AlignmentSettings = z.output<typeof alignmentSchema>;
