import { z } from 'zod';

export const ANALYSIS_KINDS = [
  'anova',
  'allometry',
  'pairwise',
  'disparity',
  'covariation',
  'repeatability',
  'asymmetry',
  'classify',
] as const;

/** The name of a column of the table; empty for none. */
const column = z.string().default('');
const landmarkNames = z.array(z.string()).default([]);
const automaticCount = z.int().min(1).nullable().default(null);

/** Other landmarks of the same specimens, kept with the project so that the analysis can be run again. */
const otherLandmarksSchema = z.object({
  file: z.string(),
  dims: z.union([z.literal(2), z.literal(3)]),
  specimens: z.array(z.object({ name: z.string(), coordinates: z.array(z.number()) })),
});

/** One test or model. Each kind reads the fields that concern it. */
export const analysisSchema = z.object({
  id: z.int().min(1),
  kind: z.enum(ANALYSIS_KINDS),
  /** A formula; empty for the kind's own default. */
  model: z.string().default(''),
  group: column,
  /** A second factor, whose groups split those of `group`. */
  subgroup: column,
  on: z.string().default('logSize'),
  logarithm: z.boolean().default(false),
  within: column,
  individual: column,
  side: column,
  average: column,
  sizeCorrected: z.boolean().default(false),
  permutations: z.int().min(0).max(1e6).default(999),
  seed: z.int().min(0).default(1),

  covariation: z.enum(['pls', 'cca']).default('pls'),
  shrinkage: z.number().min(0).max(1).default(0.2),
  /** The first block; empty for all landmarks. */
  first: landmarkNames,
  against: z.enum(['attributes', 'landmarks', 'file']).default('attributes'),
  attributes: z.array(z.string()).default([]),
  standardise: z.boolean().default(true),
  second: landmarkNames,
  other: otherLandmarksSchema.nullable().default(null),

  classifier: z.enum(['lda', 'neighbours']).default('lda'),
  components: automaticCount,
  neighbours: z.int().min(1).default(5),
  /** Null to leave one out. */
  folds: z.int().min(2).nullable().default(null),
  balanced: z.boolean().nullable().default(null),
});

export const statisticsSchema = z.object({ analyses: z.array(analysisSchema).default([]) });

export type AnalysisSettings = z.output<typeof analysisSchema>;
export type AnalysisKind = AnalysisSettings['kind'];
