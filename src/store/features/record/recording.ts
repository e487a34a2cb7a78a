import { recordingParams } from '../../../core/features/record/params.ts';
import { warpSchema, type Recording, type Warp } from '../../../core/features/record/settings.ts';
import { computedShape, suggestWarp } from '../../../core/features/record/warp-shapes.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import { rememberEach } from '../../../core/model/remember.ts';
import type { Study } from '../../../core/model/study.ts';
import type { Basis } from '../../../core/model/table.ts';
import type { Project } from '../../../core/project/project.ts';
import { currentProject, editSettings, partEditor, useProject, useSettings } from '../../document/project.ts';
import { goTo } from '../../view/navigation.ts';

export const currentRecording = (): Recording => currentProject().recording;

const suggestedWarps = rememberEach((study: Study) => [suggestWarp(study)].filter((warp) => warp !== undefined));

/** The saved warps or, until there are any, a suggested one. It is saved only once the user changes it. */
export const warpsOf = ({ recording, study }: Project): readonly Warp[] =>
  recording.warps.length > 0 ? recording.warps : suggestedWarps(study);

export const warpIndexOf = (project: Project): number =>
  Math.min(project.recording.current, warpsOf(project).length - 1);

export const warpOf = (project: Project): Warp | undefined => warpsOf(project).at(warpIndexOf(project));

export const useWarp = (): Warp | undefined => useProject(({ project }) => warpOf(project));

/** Changes some fields of the warp that plays. */
export function editWarp(fields: Partial<Warp>, label: string): void {
  const project = currentProject();
  const current = warpIndexOf(project);
  const warps = warpsOf(project).map((warp, index) => (index === current ? { ...warp, ...fields } : warp));
  editSettings(label, 'recording', { warps });
}

/** What `ParamFields` needs to show and change one part of the settings. */
export function useRecordingForm<Part extends keyof typeof recordingParams>(part: Part) {
  const values = useSettings('recording')[part];
  return { params: recordingParams[part], values, onChange: partEditor('recording', part) };
}

export function chooseWarp(current: number): void {
  editSettings('choose a warp', 'recording', { current }, 'choose a warp');
}

export function copyWarp(): void {
  const project = currentProject();
  const warps = warpsOf(project);
  const warp = warpOf(project);
  if (warp)
    editSettings('add a warp', 'recording', { warps: [...warps, { ...warp, name: '' }], current: warps.length });
}

export function deleteWarp(): void {
  const project = currentProject();
  const index = warpIndexOf(project);
  const warps = project.recording.warps.filter((_, other) => other !== index);
  editSettings('delete a warp', 'recording', { warps, current: Math.max(0, index - 1) });
}

export interface NewWarp {
  readonly name: string;
  /** All in one space, with a slot for every landmark of the template. Their names label them. */
  readonly shapes: readonly Configuration[];
  /** The specimen whose mesh to bend. Default: a well-digitised one that has a mesh. */
  readonly surface?: string;
  /** Whether the shapes lie to either side of a mean, from which exaggeration should then lead away. */
  readonly centred?: boolean;
  readonly basis: Basis;
}

/** Saves a warp through shapes that an analysis gave, and shows it in Record. */
export function addWarp({ name, shapes, surface, centred, basis }: NewWarp): void {
  const { recording, study } = currentProject();
  const saved = shapes.map((shape) => computedShape(shape, study, basis));
  const warp = warpSchema.parse({ name, shapes: saved, surface, centred, fit: 'none' });
  editSettings('add a warp', 'recording', { warps: [...recording.warps, warp], current: recording.warps.length });
  goTo('record', 'warp');
}
