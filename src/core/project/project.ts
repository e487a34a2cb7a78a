import { z } from 'zod';
import { alignmentSchema } from '../features/align/settings.ts';
import { explorationSchema } from '../features/explore/settings.ts';
import { preparationSchema } from '../features/photos/settings.ts';
import { recordingSchema } from '../features/record/settings.ts';
import { slidingSchema } from '../features/slide/settings.ts';
import type { SlidLayer } from '../features/slide/slid-layer.ts';
import { statisticsSchema } from '../features/statistics/settings.ts';
import { emptyStudy, type Study } from '../model/study.ts';

/** What the user chose in each step: plain JSON that refers to specimens and landmarks by name. */
export const settingsSchema = z.object({
  alignment: alignmentSchema.prefault({}),
  sliding: slidingSchema.prefault({}),
  exploration: explorationSchema.prefault({}),
  statistics: statisticsSchema.prefault({}),
  recording: recordingSchema.prefault({}),
  preparation: preparationSchema.prefault({}),
});

export type Settings = z.output<typeof settingsSchema>;

/** The document: everything that is saved, and everything that undo brings back. */
export interface Project extends Settings {
  readonly name: string;
  readonly study: Study;
  /** It may be out of date. */
  readonly slid?: SlidLayer;
}

export const emptyProject: Project = { name: 'Untitled study', study: emptyStudy, ...settingsSchema.parse({}) };
