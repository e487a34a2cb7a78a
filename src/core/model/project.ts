import { z } from 'zod';
import { alignmentSchema } from './sections/alignment.ts';
import { explorationSchema } from './sections/exploration.ts';
import { preparationSchema } from './sections/preparation.ts';
import { recordingSchema } from './sections/recording.ts';
import { slidingSchema } from './sections/sliding.ts';
import { statisticsSchema } from './sections/statistics.ts';
import { emptyStudy, type Study } from './study.ts';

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
}

export const emptyProject: Project = { name: 'Untitled study', study: emptyStudy, ...settingsSchema.parse({}) };
