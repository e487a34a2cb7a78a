import { create } from 'zustand';
import type { PreparationStep } from '../../../core/features/photos/prepare/steps.ts';
import { parseSteps } from '../../../core/features/photos/prepare/steps-file.ts';
import { stepSchema } from '../../../core/features/photos/settings.ts';
import { checked } from '../../../core/formats/text/versioned-json.ts';
import type { Box } from '../../../core/image/pixels.ts';
import type { Position } from '../../../core/image/plane.ts';
import { param, valuesOf, type Values } from '../../../core/params/param.ts';
import { currentProject, editSettings, onProjectReplaced } from '../../document/project.ts';

/** Something that a step wants pointed out on a photo, as the photo reaches that step. */
export type Picking = { readonly prompt: string } & (
  | { readonly kind: 'point'; take(point: Position): void }
  | { readonly kind: 'box'; take(box: Box): void }
  | { readonly kind: 'polygon'; take(corners: Position[]): void }
);

export const prepareViewParams = {
  show: param.choice(
    {
      sheet: 'Contact sheet',
      photo: 'One photo',
      figure: { label: 'Figure', help: 'All photos in rows, as one picture' },
    },
    { label: 'Show', segmented: true },
  ),
  landmarks: param.switch(false, {
    label: 'Landmarks',
    help: 'On screen only. The step “Draw landmarks” puts them in the picture',
    when: { show: ['sheet', 'photo'] },
  }),
  tile: param.number(180, {
    label: 'Tile size',
    min: 100,
    max: 500,
    step: 10,
    unit: 'px',
    slider: true,
    when: { show: ['sheet'] },
  }),
};

interface PrepareView extends Values<typeof prepareViewParams> {
  /** The step whose fields are unfolded. */
  readonly open?: number;
  readonly picking?: Picking;
}

export const usePrepareView = create<PrepareView>(() => valuesOf(prepareViewParams));

export const openStep = (open?: number): void => usePrepareView.setState({ open, picking: undefined });
export const pickOnPhoto = (picking?: Picking): void => usePrepareView.setState({ picking });
onProjectReplaced(() => openStep());

const currentSteps = () => currentProject().preparation.steps;
const setSteps = (label: string, steps: PreparationStep[], merge?: string) =>
  editSettings(label, 'preparation', { steps }, merge);

/** Fields that are not given take their defaults. */
export function addStep(fields: { step: string }): void {
  setSteps('add a photo step', [...currentSteps(), checked(stepSchema, fields)]);
  openStep(currentSteps().length - 1);
}

export function changeStep(at: number, fields: object, merge?: string): void {
  const step = checked(stepSchema, { ...currentSteps()[at], ...fields });
  setSteps(`change photo step ${at + 1}`, currentSteps().with(at, step), merge && `step ${at} ${merge}`);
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
