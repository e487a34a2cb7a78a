import { z } from 'zod';
import { alignmentSchema, jointSchema } from '../features/align/settings.ts';
import { explorationSchema } from '../features/explore/settings.ts';
import { preparationSchema } from '../features/photos/settings.ts';
import { recordingSchema } from '../features/record/settings.ts';
import { slidingSchema } from '../features/slide/settings.ts';
import type { SlidLayer } from '../features/slide/source.ts';
import { statisticsSchema } from '../features/statistics/settings.ts';
import { emptyStudy, type FileReference, type Study } from '../model/study.ts';

/** What the user chose in each step: plain JSON that refers to specimens and landmarks by name. */
export const settingsSchema = z.object({
  alignment: alignmentSchema.prefault({}),
  joint: jointSchema.prefault({}),
  sliding: slidingSchema.prefault({}),
  exploration: explorationSchema.prefault({}),
  statistics: statisticsSchema.prefault({}),
  recording: recordingSchema.prefault({}),
  preparation: preparationSchema.prefault({}),
});

export type Settings = z.output<typeof settingsSchema>;

/** What Join sets at an angle to the study. */
export interface SecondStructure {
  /** Of its file, or how many there were. */
  readonly name: string;
  readonly study: Study;
}

/** The document: everything that is saved, and everything that undo brings back. */
export interface Project extends Settings {
  readonly name: string;
  readonly study: Study;
  readonly second?: SecondStructure;
  /** It may be out of date. */
  readonly slid?: SlidLayer;
}

export const emptyProject: Project = { name: 'Untitled study', study: emptyStudy, ...settingsSchema.parse({}) };

export const isEmpty = ({ study }: Project): boolean =>
  study.specimens.length === 0 && study.template.landmarks.length === 0;

/** The meshes, photos and textures of the study and of the second structure, each once. */
export function scansOf({ study, second }: Project): FileReference[] {
  const files = [...study.specimens, ...(second?.study.specimens ?? [])].flatMap(({ surface }) =>
    surface ? [surface.file, ...(surface.companions ?? [])] : [],
  );
  return [...new Map(files.map((file) => [file.id, file])).values()];
}

/** The files that settings refer to. They may exist nowhere else, so a project file holds them even without its scans. */
export const assetsOf = ({ exploration: { sweep } }: Project): FileReference[] =>
  sweep.image ? [sweep.image.file] : [];

/** All that is packed, autosaved, linked again and freed with a project. */
export const filesOf = (project: Project): FileReference[] => [...assetsOf(project), ...scansOf(project)];
