import type { Material } from '../../core/features/align/material.ts';
import { analysisCalled } from '../../core/features/statistics/analyses/index.ts';
import { runAnalysis } from '../../core/features/statistics/analysis.ts';
import { projectVisitors, type Projection } from '../../core/features/statistics/visitors.ts';
import { amongLandmarks } from '../../core/model/wording.ts';
import type { Shapes, Values } from '../../core/params/param.ts';
import type { Ordination } from '../../core/stats/ordination/ordination.ts';
import type { Adjustments } from '../../core/stats/samples/adjusted-sample.ts';
import type { JobContext } from '../channel/job-context.ts';

/** Any analysis, by its id. */
export function run(
  { id, options, material }: { id: string; options: Values; material: Material },
  { progress }: JobContext,
): unknown {
  return runAnalysis({ analysis: analysisCalled(id), options }, material, progress);
}

export function project(
  input: { material: Material; space: Pick<Ordination, 'mean' | 'axes'>; shapes: Shapes } & Adjustments,
): Projection {
  return amongLandmarks(input.material.kept, () => projectVisitors(input.material, input.space, input.shapes, input));
}
