import { useMemo } from 'react';
import { explorationSchema, type Exploration, type OrdinationSettings } from '../core/model/sections/exploration.ts';
import type { AlignedSet } from '../core/shape/aligned-set.ts';
import type { Adjustments } from '../core/stats/adjusted-sample.ts';
import type { Ordination } from '../core/stats/ordination.ts';
import type { Sample } from '../core/stats/sample.ts';
import { emptyTable } from '../core/model/table.ts';
import { pool } from '../workers/browser-pool.ts';
import type { JobInput } from '../workers/job-table.ts';
import { useAlignedSet } from './alignment.ts';
import { createAnalysis, type Outcome } from './exploration-analysis.ts';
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

const adjustment = createAnalysis<{ sample: Sample } & Adjustments, Sample>('Adjusting the shapes', (input, options) =>
  pool.run('exploration.adjust', input, options),
);

type OrdinationInput = JobInput<'statistics.ordinate'>;

const ordination = (label: string) =>
  createAnalysis<OrdinationInput, Ordination>(label, (input, options) =>
    pool.run('statistics.ordinate', input, options),
  );

/** The plain components are kept apart from the user's other axes, because Through time needs them too. */
const principalComponents = ordination('Finding principal components');
const otherAxes = ordination('Fitting the axes');

export const PLAIN_PCA: OrdinationSettings = explorationSchema.parse({}).ordination;

export const isAdjusted = ({ sizeCorrected, average }: OrdinationSettings): boolean => sizeCorrected || average !== '';
export const isPlain = (settings: OrdinationSettings): boolean => settings.method === 'pca' && !isAdjusted(settings);

const adjustmentInput = (sample: Sample, { sizeCorrected, average }: OrdinationSettings) => ({
  sample,
  sizeCorrected,
  average,
});

function ordinationInput(
  sample: Sample,
  { method, group, components, between, within }: OrdinationSettings,
): OrdinationInput {
  // Without the table, so that editing it does not put the components out of date.
  if (method === 'pca') return { sample: { ...sample, table: emptyTable }, method };
  if (method === 'discriminant') return { sample, method, group, between, within };
  return { sample, method, group, components: method === 'canonical' ? (components ?? undefined) : undefined };
}

/** A morphospace, with what it was made from. */
export interface Explored {
  readonly set: AlignedSet;
  /** After any averaging and size correction. */
  readonly sample: Sample;
  readonly space: Ordination;
  readonly settings: OrdinationSettings;
}

/** The morphospace of these settings, worked out as soon as the study is aligned. */
export function useExplored(settings: OrdinationSettings): Outcome<Explored> {
  const { set } = useAlignedSet();
  const aligned = useSample();
  const adjusted = adjustment.useOutcome(
    aligned && isAdjusted(settings) ? adjustmentInput(aligned, settings) : undefined,
  );
  const sample = isAdjusted(settings) ? adjusted.value : aligned;
  const input = sample && ordinationInput(sample, settings);
  const plain = principalComponents.useOutcome(isPlain(settings) ? input : undefined);
  const other = otherAxes.useOutcome(isPlain(settings) ? undefined : input);
  const { value: space, error = adjusted.error } = isPlain(settings) ? plain : other;
  return useMemo(
    () => ({ value: set && sample && space && { set, sample, space, settings }, error }),
    [set, sample, space, settings, error],
  );
}

export async function ensureExplored(
  set: AlignedSet,
  aligned: Sample,
  settings: OrdinationSettings,
): Promise<Outcome<Explored>> {
  const adjusted = isAdjusted(settings)
    ? await adjustment.ensure(adjustmentInput(aligned, settings))
    : { value: aligned };
  const sample = adjusted.value;
  if (!sample) return { error: adjusted.error };
  const { value: space, error } = await (isPlain(settings) ? principalComponents : otherAxes).ensure(
    ordinationInput(sample, settings),
  );
  return { value: space && { set, sample, space, settings }, error };
}

export function retryExploring(): void {
  for (const analysis of [adjustment, principalComponents, otherAxes]) analysis.retry();
}
