import type { Exploration } from '../core/model/sections/exploration.ts';
import { emptyTable } from '../core/model/table.ts';
import type { Clusters } from '../core/stats/clusters.ts';
import type { Neighbours } from '../core/stats/neighbours.ts';
import type { Sample } from '../core/stats/sample.ts';
import { pool } from '../workers/browser-pool.ts';
import type { JobInput } from '../workers/job-table.ts';
import { createAnalysis } from './exploration-analysis.ts';

export const nearest = createAnalysis<JobInput<'statistics.nearest'>, Neighbours>(
  'Finding nearest shapes',
  (input, options) => pool.run('statistics.nearest', input, options),
);

export const clustering = createAnalysis<JobInput<'statistics.cluster'>, Clusters>(
  'Finding clusters',
  (input, options) => pool.run('statistics.cluster', input, options),
);

type Settings = Exploration['neighbours'];

const distancesIn = (sample: Sample, { components }: Settings) => ({
  sample: { ...sample, table: emptyTable },
  components: components ?? undefined,
});

/** Undefined while the user does not ask for it; so is `clusteringInput`. */
export function nearestInput(sample: Sample, settings: Settings): JobInput<'statistics.nearest'> | undefined {
  return settings.nearest ? { ...distancesIn(sample, settings), count: settings.count } : undefined;
}

export function clusteringInput(sample: Sample, settings: Settings): JobInput<'statistics.cluster'> | undefined {
  const { clusters, radius, minimum } = settings;
  return clusters
    ? { ...distancesIn(sample, settings), radius: radius ?? undefined, minimum: minimum ?? undefined }
    : undefined;
}
