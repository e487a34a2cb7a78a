import { indicesUpTo, landmarkCount, type Configuration } from '../../../core/model/configuration.ts';
import { estimatedLandmarks } from '../../../core/model/placement.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { CONTRAST, NEUTRAL } from '../../../core/plots/palette.ts';
import type { LandmarkLook } from '../../../scene/objects/landmark-style.ts';

/** Throughout the Align step, what stays put is blue and what is brought to it is orange. */
export const COLOURS = {
  reference: '#1287d1',
  specimen: '#e8590c',
  others: NEUTRAL,
  estimate: '#cc79a7',
  residual: CONTRAST,
};

/** One colour for a whole shape, with its estimates as diamonds. */
export function looksOf(shape: Configuration & Pick<Specimen, 'placements'>, colour: string, size = 1): LandmarkLook[] {
  const estimated = new Set(estimatedLandmarks(shape));
  const plain: LandmarkLook = { colour, size };
  const estimate: LandmarkLook = { colour: COLOURS.estimate, size: 1.25 * Math.max(size, 0.7), shape: 'diamond' };
  return indicesUpTo(landmarkCount(shape)).map((landmark) => (estimated.has(landmark) ? estimate : plain));
}

/** Four significant digits, without an exponent for any usual value. */
export const figure = (value: number): string =>
  Number.isNaN(value)
    ? '–'
    : value.toLocaleString('en-US', { maximumSignificantDigits: 4, minimumSignificantDigits: 4 });
