import type { Finding } from '../features/align/mistakes/finding.ts';
import { repaired as withRepair } from '../features/align/mistakes/repair.ts';
import type { Configuration } from '../model/configuration.ts';
import type { Curve } from '../model/template.ts';
import { superimpose, type SuperimposeOptions, type Superimposition } from '../shape/superimposition.ts';
import { fromPublic, toPublic, type Specimen } from './specimens.ts';

export { findMistakes, type MistakeOptions, type MistakeReport } from '../features/align/mistakes/find-mistakes.ts';
export type { Finding, MistakeKind, Repair } from '../features/align/mistakes/finding.ts';
export { articulate, type Articulation, type Joint } from '../shape/articulation.ts';
export { deformationGrid, type Grid, type GridOptions } from '../shape/comparison.ts';
export { fit, procrustesDistance, type Fit, type FitOptions } from '../shape/fit.ts';
export { estimateMissing, type EstimateOptions } from '../shape/missing.ts';
export { surfaceChange, type ChangeMeasure } from '../shape/surface-change.ts';
export { transformConfiguration, transformMesh, type Transform } from '../geometry/transform.ts';
export type { SuperimposeOptions as AlignOptions, Superimposition as Alignment };

/** Generalised Procrustes analysis. Needs two or more specimens of three or more landmarks that are not collinear. */
export const align: (shapes: readonly Configuration[], options?: SuperimposeOptions) => Superimposition = superimpose;

/** The specimen with a finding's suggested repair made. A moved landmark is listed as `estimated`. */
export function repaired(
  specimen: Specimen,
  finding: Pick<Finding, 'landmarks' | 'repair'>,
  curves?: readonly Curve[],
): Specimen {
  return finding.repair ? toPublic(withRepair(fromPublic(specimen), finding, curves)) : specimen;
}
