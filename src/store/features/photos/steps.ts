import { create } from 'zustand';
import { stepSchema, type PreparationStep } from '../../../core/features/photos/prepare/step-settings.ts';
import { parseSteps } from '../../../core/features/photos/prepare/steps-file.ts';
import { checked } from '../../../core/formats/text/versioned-json.ts';
import type { Box } from '../../../core/image/pixels.ts';
import type { Position } from '../../../core/image/plane.ts';
import { currentProject, editSettings, onProjectReplaced } from '../../document/project.ts';

/** Something that a step wants pointed out on a photo, as the photo reaches that step. */
export type Picking = { readonly prompt: string } & (
  | { readonly kind: 'point'; take(point: Position): void }
  | { readonly kind: 'box'; take(box: Box): void }
  | { readonly kind: 'polygon'; take(corners: Position[]): void }
);

interface PrepareView {
  /** The step whose fields are unfolded. */
  readonly open?: number;
  readonly picking?: Picking;
  readonly show: 'sheet' | 'photo' | 'figure';
  readonly landmarks: boolean;
  /** A tile's side, in CSS pixels. */
  readonly tile: number;
}

export const usePrepareView = create<PrepareView>(() => ({ show: 'sheet', landmarks: false, tile: 180 }));

export const openStep = (open?: number): void => usePrepareView.setState({ open, picking: undefined });
export const pickOnPhoto = (picking?: Picking): void => usePrepareView.setState({ picking });
onProjectReplaced(() => openStep());

const currentSteps = () => currentProject().preparation.steps;
const setSteps = (label: string, steps: PreparationStep[], merge?: string) =>
  editSettings(label, 'preparation', { steps }, merge);

/** Fields that are not given take their defaults. */
export function addStep(fields: Pick<PreparationStep, 'step'>): void {
  setSteps('add a photo step', [...currentSteps(), checked(stepSchema, fields)]);
  openStep(currentSteps().length - 1);
}

export function changeStep(at: number, fields: object, merge?: string): void {
  const steps = currentSteps();
  setSteps(
    `change photo step ${at + 1}`,
    steps.with(at, checked(stepSchema, { ...steps[at], ...fields })),
    merge && `step ${at} ${merge}`,
  );
}

export function removeStep(at: number): void {
  setSteps(`remove photo step ${at + 1}`, currentSteps().toSpliced(at, 1));
  openStep();
}

export function moveStep(from: number, to: number): void {
  const steps = currentSteps();
  setSteps('reorder the photo steps', steps.toSpliced(from, 1).toSpliced(to, 0, steps[from]));
  openStep(to);
}

export async function loadSteps(file: File): Promise<void> {
  setSteps('load photo steps', parseSteps(await file.text(), file.name).steps);
  openStep();
}
