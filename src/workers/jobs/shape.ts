import type { Specimen } from '../../core/model/study.ts';
import { alignedSetOf, type AlignedSet, type AlignmentSource } from '../../core/shape/aligned-set.ts';
import { withEstimates, type EstimateOptions } from '../../core/shape/missing.ts';
import type { JobContext } from '../job-context.ts';

export function alignStudy(source: AlignmentSource, context: JobContext): AlignedSet {
  return alignedSetOf(source, context.progress);
}

export function estimate(
  { specimens, ...options }: { specimens: readonly Specimen[] } & Omit<EstimateOptions, 'onProgress'>,
  context: JobContext,
): Specimen[] {
  return withEstimates(specimens, { ...options, onProgress: context.progress });
}
