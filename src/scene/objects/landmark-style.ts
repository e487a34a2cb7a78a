import { distance } from '../../core/geometry/vector.ts';
import type { Bounds } from '../../core/model/mesh.ts';
import { placementOf } from '../../core/model/placement.ts';
import type { Specimen } from '../../core/model/study.ts';
import type { Template } from '../../core/model/template.ts';

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
export const LANDMARK_COLOURS = {
  fixed: '#e8590c',
  curve: '#1287d1',
  surface: '#00a87a',
  selected: '#ffd21f',
  suggested: '#b86ee0',
  handle: '#ffffff',
  line: '#1287d1',
};

export interface LandmarkLook {
  readonly colour: string;
  /** Multiplies the radius. Default: 1. */
  readonly size?: number;
  /** A ring is a suggestion, a diamond an estimate, and a square any other point that awaits review. Default: 'ball'. */
  readonly shape?: 'ball' | 'ring' | 'diamond' | 'square';
}

const KIND_LOOKS = {
  fixed: { colour: LANDMARK_COLOURS.fixed },
  curve: { colour: LANDMARK_COLOURS.curve, size: 0.68 },
  surface: { colour: LANDMARK_COLOURS.surface, size: 0.55 },
} satisfies Record<string, LandmarkLook>;

/** The look of each landmark by its kind and its placement, as everywhere in the app. */
export function templateLooks(
  { landmarks }: Pick<Template, 'landmarks'>,
  { placements }: Pick<Specimen, 'placements'> = {},
): LandmarkLook[] {
  return landmarks.map(({ kind }, landmark): LandmarkLook => {
    const { by, reviewed, doubt } = placementOf({ placements }, landmark);
    if (reviewed && by !== 'estimated') return KIND_LOOKS[kind];
    const shape = by === 'estimated' ? 'diamond' : 'square';
    return doubt && !reviewed ? { colour: LANDMARK_COLOURS.suggested, shape } : { ...KIND_LOOKS[kind], shape };
  });
}

/** A radius that suits this many landmarks on something of this size. */
export function landmarkRadius({ min, max }: Bounds, count: number): number {
  const size = distance(min, max);
  return (size > 0 && size < Infinity ? size : 1) * Math.max(0.0022, Math.min(0.0085, 0.085 / Math.sqrt(count)));
}
