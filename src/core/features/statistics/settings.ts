import { z } from 'zod';
import type { Values } from '../../params/param.ts';
import { shapeOf } from '../../params/schema.ts';
import { ANALYSES, analysisCalled } from './analyses/index.ts';
import { requestOf, type AnalysisRequest } from './analysis.ts';

/** A test or classifier that the user has set up: its kind's options, beside its number. */
export type SavedAnalysis = { readonly id: number; readonly kind: string } & Values;

const [first, ...others] = ANALYSES.filter(({ shelf }) => shelf).map(({ id, params }) =>
  z.object({ ...shapeOf(params), id: z.int().min(1), kind: z.literal(id) }),
);

export const savedAnalysisSchema: z.ZodType<SavedAnalysis> = z.discriminatedUnion('kind', [first, ...others]);

export const savedRequest = (saved: SavedAnalysis): AnalysisRequest => requestOf(analysisCalled(saved.kind), saved);

export const statisticsSchema = z.object({ analyses: z.array(savedAnalysisSchema).default([]) });
