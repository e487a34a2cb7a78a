import { useMemo } from 'react';
import {
  clusterRequest,
  nearestRequest,
  ordinationRequest,
  type Explored,
  type Extras,
} from '../../../core/features/explore/explored.ts';
import {
  explorationParams,
  isPlain,
  ordinationParams,
  type OrdinationSettings,
} from '../../../core/features/explore/params.ts';
import type { Exploration } from '../../../core/features/explore/settings.ts';
import { visitingShapes, visitorsFrom } from '../../../core/features/explore/visitors.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { rememberLast } from '../../../core/model/remember.ts';
import { emptyTable } from '../../../core/model/table.ts';
import { valuesOf } from '../../../core/params/param.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { currentProject, currentStudy, partEditor, useProject, useSettings } from '../../document/project.ts';
import { derive } from '../../engine/derive.ts';
import { notify } from '../../engine/notices.ts';
import { aligned, material } from '../align/aligned.ts';
import { readAside } from '../files/read-aside.ts';
import { resultIn, useResult } from '../statistics/results.ts';

export function useExploration<Part extends keyof Exploration>(part: Part): Exploration[Part] {
  return useProject((state) => state.project.exploration[part]);
}

/** What `ParamFields` needs to show and change one part of the settings. */
export function useExplorationForm<Part extends keyof Exploration>(part: Part) {
  return { params: explorationParams[part], values: useExploration(part), onChange: partEditor('exploration', part) };
}

/** The plain components are kept apart from the user's other axes, because Through time and the tests need them too. */
const keyOf = (settings: OrdinationSettings) => (isPlain(settings) ? 'pca-scores' : 'other axes');

/** The morphospace of some settings. */
export const exploring = derive({
  key: keyOf,
  source: (_project, get, settings: OrdinationSettings) => ({
    set: get(aligned),
    sample: get(material).sample,
    ordinated: resultIn(get, { ...ordinationRequest(settings), key: keyOf(settings) }),
    settings: valuesOf(ordinationParams, settings),
  }),
  make: ({ set, sample, ordinated: { space, adjusted }, settings }): Explored => ({
    set,
    space,
    sample: adjusted ?? sample,
    settings,
  }),
});

const visitorsOf = rememberLast(visitingShapes);

const projection = derive({
  label: 'Placing specimens in the morphospace',
  source({ study, exploration: { ordination, morphospace } }, get) {
    const {
      set,
      space: { mean, axes },
      settings: { average, sizeCorrected },
    } = get(exploring, ordination);
    const shapes = visitorsOf(study, set, morphospace.visitors, morphospace.showExcluded);
    return shapes && { material: get(material), space: { mean, axes }, shapes, average, sizeCorrected };
  },
  compute: (input, task) => pool.run('statistics.project', input, task),
});

export function useExtras(): Extras & { readonly errors: Partial<Record<keyof Extras, string>> } {
  const exploration = useSettings('exploration');
  const nearest = nearestRequest(exploration);
  const dense = clusterRequest(exploration);
  const projected = projection.use();
  const neighbours = useResult(nearest && { ...nearest, key: 'neighbours' });
  const clusters = useResult(dense && { ...dense, key: 'clusters' });
  return useMemo(
    () => ({
      projected: projected.value,
      neighbours: neighbours.value,
      clusters: clusters.value,
      errors: { projected: projected.reason, neighbours: neighbours.reason, clusters: clusters.reason },
    }),
    [projected, neighbours, clusters],
  );
}

/** Reads landmark files, and keeps their specimens for projection. One of the same name as an earlier one replaces it. */
export async function addVisitors(files: readonly File[]): Promise<void> {
  const own = currentStudy();
  const base = { ...own, specimens: [], table: emptyTable, space: { ...own.space, yAxis: undefined } };
  const read = await readAside(files, base);
  if (!read) return;
  const added = visitorsFrom(read.study, own).filter(({ landmarks }) => landmarks.length > 0);
  if (added.length === 0) throw new DataError('there are no landmarks in it.', { file: files[0].name });
  const names = new Set(added.map(({ name }) => name));
  const earlier = currentProject().exploration.morphospace.visitors.filter(({ name }) => !names.has(name));
  partEditor('exploration', 'morphospace')({ visitors: [...earlier, ...added] }, 'project new specimens');
  for (const text of read.warnings) notify({ tone: 'warning', text });
}
