import { DataError } from '../../../model/data-error.ts';
import type { Values } from '../../../params/param.ts';
import { align } from './align-step.ts';
import { crop, cropToLandmarks, fitSize, level, mirror, pad, resize, rotate } from './canvas-steps.ts';
import { blurring, labelling, marks, mask, sharpening, subset, tone } from './pixel-steps.ts';
import type { SetPlan } from './plan.ts';
import type { StepKind } from './step-kind.ts';

/** By their names in a file of steps, in the order of the menu. */
export const STEP_KINDS = {
  align,
  level,
  rotate,
  mirror,
  resize,
  crop,
  'crop-to-landmarks': cropToLandmarks,
  pad,
  fit: fitSize,
  mask,
  greyscale: tone('Greyscale', 'greyscale'),
  blur: blurring,
  sharpen: sharpening,
  negate: tone('Negate', 'negate'),
  subset,
  marks,
  label: labelling,
};

export type StepName = keyof typeof STEP_KINDS;
export type StepOf<Name extends StepName> = { readonly step: Name; readonly off?: boolean } & Values<
  (typeof STEP_KINDS)[Name]['params']
>;
export type PreparationStep = { [Name in StepName]: StepOf<Name> }[StepName];

export interface Preparation {
  /** The set as it reaches each step, and last as it leaves them. It ends before a step at fault. */
  readonly stages: readonly SetPlan[];
  /** The first step that cannot be applied to any photo, and why. */
  readonly fault?: { readonly step: number; readonly reason: string };
}

/** Works out where every step puts each photo and its landmarks. No pixel is touched. */
export function planSteps(start: SetPlan, steps: readonly PreparationStep[]): Preparation {
  const stages = [start];
  for (const [at, step] of steps.entries())
    try {
      const kind: StepKind = STEP_KINDS[step.step];
      stages.push(step.off || stages[at].photos.length === 0 ? stages[at] : kind.plan(stages[at], step));
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      return { stages, fault: { step: at, reason: error.reason } };
    }
  return { stages };
}

/** The set as the steps leave it. Refuses a list with a step at fault; `file` is where the list came from. */
export function prepared(start: SetPlan, steps: readonly PreparationStep[], file?: string): SetPlan {
  const { stages, fault } = planSteps(start, steps);
  if (fault) throw new DataError(`step ${fault.step + 1} (${steps[fault.step].step}): ${fault.reason}`, { file });
  return stages[steps.length];
}
