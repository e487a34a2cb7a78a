import { useMemo } from 'react';
import type { Exploration, OrdinationSettings } from '../core/model/sections/exploration.ts';
import type { AlignedSet } from '../core/shape/aligned-set.ts';
import type { Ordination } from '../core/stats/ordination.ts';
import type { Sample } from '../core/stats/sample.ts';
import { emptyTable } from '../core/model/table.ts';
import { pool } from '../workers/browser-pool.ts';
import type { JobInput } from '../workers/job-table.ts';
import { useAlignedSet } from './alignment.ts';
import { createAnalysis } from './exploration-analysis.ts';
import { useSample } from './exploration-sample.ts';
import { currentProject, editSettings, useProject } from './project.ts';

export function useExploration<Part extends keyof Exploration>(part: Part): Exploration[Part] {
  return useProject((state) => state.project.exploration[part]);
}

export function editExploration<Part extends keyof Exploration>(
  label: string,
  part: Part,
  fields: Partial<Exploration[Part]>,
  merge?: string,
): void {
  editSettings(label, 'exploration', { [part]: { ...currentProject().exploration[part], ...fields } }, merge);
}

type OrdinationInput = JobInput<'statistics.ordinate'>;

const ordination = (label: string) =>
  createAnalysis<OrdinationInput, Ordination>(label, (input, options) =>
    pool.run('statistics.ordinate', input, options),
  );

export const principalComponents = ordination('Finding principal components');
export const groupAxes = ordination('Fitting axes to groups');

/** Without the table, so that editing it does not put the components out of date. */
export const pcaInput = (sample: Sample): OrdinationInput => ({
  sample: { ...sample, table: emptyTable },
  method: 'pca',
});

export function groupAxesInput(sample: Sample, settings: OrdinationSettings): OrdinationInput | undefined {
  const { method, group, components, between, within } = settings;
  if (method === 'pca') return undefined;
  if (method === 'discriminant') return { sample, method, group, between, within };
  return { sample, method, group, components: method === 'canonical' ? (components ?? undefined) : undefined };
}

/** A morphospace, with what it was made from. */
export interface Explored {
  readonly set: AlignedSet;
  readonly sample: Sample;
  readonly space: Ordination;
}

/** The principal components or the axes that the user chose, worked out as soon as the study is aligned. */
export function useExplored(axes: 'pca' | 'chosen'): { readonly explored?: Explored; readonly error?: string } {
  const { set } = useAlignedSet();
  const sample = useSample();
  const settings = useExploration('ordination');
  const grouped = sample && axes === 'chosen' ? groupAxesInput(sample, settings) : undefined;
  const principal = principalComponents.useOutcome(sample && !grouped ? pcaInput(sample) : undefined);
  const fitted = groupAxes.useOutcome(grouped);
  const { value: space, error } = grouped ? fitted : principal;
  return useMemo(
    () => ({ explored: set && sample && space && { set, sample, space }, error }),
    [set, sample, space, error],
  );
}
