import { DataError } from '../core/model/data-error.ts';
import { emptyTable } from '../core/model/table.ts';
import { selectLandmarks } from '../core/model/configuration.ts';
import type { Project } from '../core/model/project.ts';
import { visitorsFrom, visitorShape, type Projection, type ProjectionInput } from '../core/morphospace/visitors.ts';
import { pool } from '../workers/browser-pool.ts';
import { createAnalysis, type Outcome } from './exploration-analysis.ts';
import { sampleFor } from './exploration-sample.ts';
import { editExploration, useExploration, type Explored } from './exploration.ts';
import { notify } from './notices.ts';
import { currentProject, currentStudy, useSettings, useStudy } from './project.ts';
import { readAside } from './read-aside.ts';
import { slidLayerState } from './slid-layer.ts';
import { runTask } from './tasks.ts';

interface ProjectionSource extends Pick<Project, 'study' | 'alignment' | 'sliding'> {
  readonly explored: Explored;
  readonly visitors: Project['exploration']['morphospace']['visitors'];
  readonly showExcluded: boolean;
}

function inputOf({
  explored: { set, space, settings },
  study,
  alignment,
  sliding,
  visitors,
  showExcluded,
}: ProjectionSource): ProjectionInput {
  const excluded = showExcluded ? study.specimens.filter((specimen) => specimen.excluded) : [];
  const shapes = [...excluded, ...visitors.map((visitor) => visitorShape(visitor, study))];
  // What was digitised exactly as one of the study's own is slid and completed as that one was.
  const twins = shapes.map(({ coordinates }) => {
    const own = study.specimens.find(
      (each) =>
        !each.excluded &&
        each.coordinates.every((value, at) => value === coordinates[at] || Object.is(value, coordinates[at])),
    );
    return set.inputs.find(({ name }) => name === own?.name);
  });
  const slots = (pair: readonly number[]) => pair.map((side) => set.kept.indexOf(side));
  const pairs = study.template.pairs.map(slots).flatMap(([a, b]) => (a < 0 || b < 0 ? [] : [[a, b] as const]));
  return {
    shapes: shapes.map((shape, at) =>
      twins[at]
        ? { dims: shape.dims, name: shape.name, coordinates: twins[at].coordinates }
        : selectLandmarks(shape, set.kept),
    ),
    unslid:
      slidLayerState({ study, sliding }) === 'current'
        ? shapes.flatMap(({ name = '' }, at) => (twins[at] ? [] : name))
        : [],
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
  const [alignment, sliding] = [useSettings('alignment'), useSettings('sliding')];
  const { visitors, showExcluded } = useExploration('morphospace');
  return projection.useOutcome(projectionSource({ explored, study, alignment, sliding, visitors, showExcluded }));
}

/** Reads landmark files, and keeps their specimens for projection. One of the same name as an earlier one replaces it. */
export async function addVisitors(files: readonly File[]): Promise<void> {
  if (files.length === 0) return;
  const own = currentStudy();
  const base = { ...own, specimens: [], table: emptyTable, space: { ...own.space, yAxis: undefined } };
  const read = await runTask('Opening files', (task) => readAside(files, task, base));
  if (!read) return;
  const added = visitorsFrom(read.study, own).filter(({ landmarks }) => landmarks.length > 0);
  if (added.length === 0) throw new DataError('there are no landmarks in it.', { file: files[0].name });
  const names = new Set(added.map(({ name }) => name));
  const earlier = currentProject().exploration.morphospace.visitors.filter(({ name }) => !names.has(name));
  editExploration('project new specimens', 'morphospace', { visitors: [...earlier, ...added] });
  for (const text of read.warnings) notify({ tone: 'warning', text });
}
