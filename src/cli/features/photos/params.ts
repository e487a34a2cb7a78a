import { KIND_PARAMS, outputParams, warpParams } from '../../../core/features/photos/params.ts';
import { param } from '../../../core/params/param.ts';

const AMOUNT = { min: -3, max: 3, excludes: 'frames' };
const { method } = warpParams;
const quality = { ...outputParams.quality, when: undefined };

/** The settings of each command. The app's sliders and strip have no flags: their ranges and defaults differ. */
export const COMMAND_PARAMS = {
  morph: {
    amount: param.number(0.5, { label: 'From 0, the first photo, to 1, the last', flag: '--amount <x>', ...AMOUNT }),
    shape: param.optionalNumber({ label: 'The amount for the shape alone', flag: '--shape <x>', ...AMOUNT }),
    colour: param.optionalNumber({ label: 'The amount for the colours alone', flag: '--colour <x>', ...AMOUNT }),
    frames: param.optionalNumber({
      label: 'Write a strip of n steps from 0 to 1',
      flag: '--frames <n>',
      whole: true,
      min: 2,
      max: 100,
    }),
    ...KIND_PARAMS.morph,
    ...warpParams,
    quality,
  },
  average: { ...KIND_PARAMS.average, ...warpParams, quality },
  hybrid: { ...KIND_PARAMS.hybrid, method, quality },
};
