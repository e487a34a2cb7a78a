import { z } from 'zod';

const landmarkNames = z.array(z.string()).default([]);

export const alignmentSchema = z.object({
  scale: z.boolean().default(true),
  reflect: z.boolean().default(false),
  /** Has no effect while size is kept. */
  tangent: z.boolean().default(false),
  /** The landmarks to superimpose on; none means all. */
  use: landmarkNames,
  /** Landmarks that the aligned set, and so every analysis, goes without. */
  leaveOut: landmarkNames,
  orientation: z.enum(['digitised', 'principal', 'landmarks']).default('digitised'),
  /** For the orientation 'landmarks': the origin and the end of the x axis and, in 3D, a third in the xy-plane. */
  orientBy: landmarkNames,
  /** Align together with the mirror images, and measure each specimen's asymmetry. */
  asymmetry: z.boolean().default(false),
  /** Analyse the symmetric component alone. */
  symmetric: z.boolean().default(false),
  /** What to do about missing landmarks. */
  missing: z.enum(['ask', 'estimate', 'drop-landmarks', 'drop-specimens']).default('ask'),
  /** Estimate from this many nearest specimens; 0 means from the mean. */
  nearest: z.number().int().min(0).default(0),
  /** Estimate from the other side where it is present. */
  mirror: z.boolean().default(false),
  /** Findings of the search for mistakes that the user has looked at and accepted. */
  accepted: z.array(z.object({ specimen: z.string(), kind: z.string(), landmarks: landmarkNames })).default([]),
});

export type AlignmentSettings = z.output<typeof alignmentSchema>;
