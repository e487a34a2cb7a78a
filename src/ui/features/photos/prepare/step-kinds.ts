import type { ComponentType } from 'react';
import { usualFeatures } from '../../../../core/features/photos/combine/region.ts';
import type { SetPlan } from '../../../../core/features/photos/prepare/plan.ts';
import type { PreparationStep, StepOf } from '../../../../core/features/photos/prepare/step-settings.ts';
import { meanSize } from '../../../../core/image/plane.ts';
import {
  AlignForm,
  CropForm,
  CropToLandmarksForm,
  FitForm,
  LevelForm,
  MirrorForm,
  PadForm,
  ResizeForm,
  RotateForm,
} from './canvas-forms.tsx';
import { BlurForm, LabelForm, MarksForm, MaskForm, SharpenForm, SubsetForm } from './pixel-forms.tsx';
import type { StepProps } from './step-fields.tsx';

export interface StepKind<Name extends PreparationStep['step']> {
  readonly label: string;
  /** Its part of the menu. */
  readonly group: string;
  readonly Form?: ComponentType<StepProps<Name>>;
  /** Starting values that suit these photos. */
  start?(set: SetPlan): Partial<StepOf<Name>>;
  /** A few words beside the label, while the step is folded. */
  summary?(step: StepOf<Name>): string;
}

/** A share of the photos' shorter side, in whole pixels. */
function part({ photos }: SetPlan, share: number, least = 1): number {
  const { width, height } = meanSize(photos);
  return Math.min(200, Math.max(least, Math.round(share * Math.min(width, height))));
}

const sides = ({ width, height }: { width?: number; height?: number }) => `${width ?? '…'} × ${height ?? '…'}`;

export const STEP_KINDS: { readonly [Name in PreparationStep['step']]: StepKind<Name> } = {
  align: { label: 'Align', group: 'pose', Form: AlignForm, summary: ({ method, to }) => `${method}, to ${to}` },
  level: { label: 'Level two landmarks', group: 'pose', Form: LevelForm },
  rotate: { label: 'Rotate', group: 'pose', Form: RotateForm, summary: ({ degrees }) => `${degrees}°` },
  mirror: { label: 'Mirror', group: 'pose', Form: MirrorForm },
  resize: {
    label: 'Resize',
    group: 'size',
    Form: ResizeForm,
    start: () => ({ width: 50 }),
    summary: (step) => (step.unit === 'percent' && !step.height ? `${step.width ?? 100}%` : sides(step)),
  },
  crop: { label: 'Crop', group: 'size', Form: CropForm, summary: sides },
  'crop-to-landmarks': {
    label: 'Crop to landmarks',
    group: 'size',
    Form: CropToLandmarksForm,
    start: (set) => ({ margin: part(set, 0.03) }),
  },
  pad: { label: 'Pad', group: 'size', Form: PadForm, start: () => ({ top: 50, right: 50, bottom: 50, left: 50 }) },
  fit: {
    label: 'Fit or cover a size',
    group: 'size',
    Form: FitForm,
    start: ({ photos }) => meanSize(photos),
    summary: sides,
  },
  mask: {
    label: 'Mask',
    group: 'pixels',
    Form: MaskForm,
    start: ({ template }) => ({ features: usualFeatures(template) }),
    summary: ({ shape, features }) => (shape === 'features' ? features.join(', ') : shape),
  },
  greyscale: { label: 'Greyscale', group: 'pixels' },
  blur: { label: 'Blur', group: 'pixels', Form: BlurForm, summary: ({ radius }) => `${radius} px` },
  sharpen: { label: 'Sharpen', group: 'pixels', Form: SharpenForm },
  negate: { label: 'Negate', group: 'pixels' },
  subset: {
    label: 'Subset landmarks',
    group: 'marks',
    Form: SubsetForm,
    summary: ({ features }) => features.join(', '),
  },
  marks: { label: 'Draw landmarks', group: 'marks', Form: MarksForm, start: (set) => ({ size: part(set, 0.007, 3) }) },
  label: {
    label: 'Label',
    group: 'marks',
    Form: LabelForm,
    start: (set) => ({ size: part(set, 0.06, 10) }),
    summary: ({ text }) => text,
  },
};
