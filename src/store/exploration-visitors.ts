import { selectLandmarks } from '../core/model/configuration.ts';
import type { Project } from '../core/model/project.ts';
import { visitorShape, type Projection, type ProjectionInput } from '../core/morphospace/visitors.ts';
import { pool } from '../workers/browser-pool.ts';
import { createAnalysis, type Outcome } from './exploration-analysis.ts';
import { sampleFor } from './exploration-sample.ts';
import { useExploration, type Explored } from './exploration.ts';
import { useSettings, useStudy } from './project.ts';

interface ProjectionSource extends Pick<Project, 'study' | 'alignment'> {
  readonly explored: Explored;
  readonly visitors: Project['exploration']['morphospace']['visitors'];
  readonly showExcluded: boolean;
}

function inputOf({
  explored: { set, space, settings },
  study,
  alignment,
  visitors,
  showExcluded,
}: ProjectionSource): ProjectionInput {
  const excluded = showExcluded ? study.specimens.filter((specimen) => specimen.excluded) : [];
  const slots = (pair: readonly number[]) => pair.map((side) => set.kept.indexOf(side));
  const pairs = study.template.pairs.map(slots).flatMap(([a, b]) => (a < 0 || b < 0 ? [] : [[a, b] as const]));
  return {
    shapes: [...excluded, ...visitors.map((visitor) => visitorShape(visitor, study))].map((shape) =>
      selectLandmarks(shape, set.kept),
    ),
    set: { mean: set.mean, options: set.options, inputs: set.inputs },
    space: { mean: space.mean, axes: space.axes },
    uncorrected: settings.sizeCorrected
      ? { sample: sampleFor(set, study.table), average: settings.average }
      : undefined,
    estimate: { nearest: alignment.nearest || undefined, pairs: alignment.mirror ? pairs : undefined },
  };
}

export const projection = createAnalysis<ProjectionSource, Projection>(
  'Placing specimens in the morphospace',
  (source, options) => pool.run('exploration.project', inputOf(source), options),
);

/** Undefined while there is nothing to project. */
export function projectionSource(source: ProjectionSource): ProjectionSource | undefined {
  const any =
    source.visitors.length > 0 || (source.showExcluded && source.study.specimens.some(({ excluded }) => excluded));
  return any ? source : undefined;
}

export function useProjection(explored: Explored): Outcome<Projection> {
  const study = useStudy();
  const alignment = useSettings('alignment');
  const { visitors, showExcluded } = useExploration('morphospace');
  return projection.useOutcome(projectionSource({ explored, study, alignment, visitors, showExcluded }));
}
