import { SIDE_LIMIT } from '../../../image/pixels.ts';
import { meanSize } from '../../../image/plane.ts';
import { param, type About, type NumberRange, type Params, type Values } from '../../../params/param.ts';
import type { Fill, SetPlan } from './plan.ts';

/** All that there is to a kind of step. Lengths and positions are in pixels of the photo as it reaches the step, from its top left corner. */
export interface StepKind<Of extends Params = Params> {
  readonly label: string;
  /** Its part of the menu. */
  readonly group: 'pose' | 'size' | 'pixels' | 'marks';
  readonly params: Of;
  /** Starting values that suit these photos. */
  start?(set: SetPlan): Partial<Values<NoInfer<Of>>>;
  /** A few words beside the label, while the step is folded. */
  summary?(step: Values<NoInfer<Of>>): string;
  plan(set: SetPlan, step: Values<NoInfer<Of>>): SetPlan;
}

export const stepKind = <Of extends Params>(kind: StepKind<Of>) => kind;

/** No canvas is longer, so no distance on one need be. */
export const OFFSET = { unit: 'px', whole: true, min: -SIDE_LIMIT, max: SIDE_LIMIT };

export const sides = (about: Partial<About> & NumberRange) => ({
  width: param.optionalNumber({ label: 'Width', ...OFFSET, min: 1, ...about }),
  height: param.optionalNumber({ label: 'Height', ...OFFSET, min: 1, ...about }),
});

export const fill = param.own<Fill>('fill', '#ffffff', { label: 'Fill' });

/** Names of the template's groups, or lists such as "1:5,20". */
export const features = param.own<readonly string[]>('features', [], { label: 'Features', empty: 'All landmarks' });

/** Each is a landmark's name, or its number from 1. */
export const ends = {
  first: param.own<string | number>('landmark', 1, { label: 'Landmark' }),
  second: param.own<string | number>('landmark', 2, { label: 'and' }),
};

/** A share of the photos' shorter side, in whole pixels. */
export function partOfSide({ photos }: SetPlan, share: number, least = 1): number {
  const { width, height } = meanSize(photos);
  return Math.min(200, Math.max(least, Math.round(share * Math.min(width, height))));
}
