import { alignedSetOf, type AlignedSet, type AlignmentSource } from '../../core/features/align/aligned-set.ts';
import { findMistakes } from '../../core/features/align/mistakes/find-mistakes.ts';
import type { Configuration } from '../../core/model/configuration.ts';
import type { Specimen } from '../../core/model/study.ts';
import type { Curve } from '../../core/model/template.ts';
import { withEstimates, type EstimateOptions } from '../../core/shape/missing.ts';
import type { JobContext } from '../channel/job-context.ts';

export { heatMap, spline } from '../features/align/differences.ts';
export { mirroredPhoto, movedMesh } from '../features/align/moved-surfaces.ts';

export function alignStudy(source: AlignmentSource, context: JobContext): AlignedSet {
  return alignedSetOf(source, context.progress);
}

export function estimate(
  { specimens, ...options }: { specimens: readonly Specimen[] } & Omit<EstimateOptions, 'onProgress'>,
  context: JobContext,
): Specimen[] {
  return withEstimates(specimens, { ...options, onProgress: context.progress });
}

export function check(input: { specimens: readonly Configuration[]; curves: readonly Curve[] }, context: JobContext) {
  return findMistakes(input.specimens, { curves: input.curves, onProgress: context.progress });
}
