import type { ClassifyOptions } from '../../../core/stats/classification.ts';
import { classificationTables, predictionTable } from '../../../core/stats/tables/classification-tables.ts';
import * as jobs from '../../../workers/jobs/statistics.ts';
import { thisThread } from '../../../workers/node-pool.ts';
import { UsageError } from '../../command.ts';
import { deliver } from './deliver.ts';
import { loadSample } from './load-sample.ts';
import type { SampleFlags } from './options.ts';

export async function classify(files: string[], flags: SampleFlags & ClassifyOptions): Promise<void> {
  if (flags.neighbours !== undefined && flags.method !== 'neighbours')
    throw new UsageError('--neighbours goes with --method neighbours.');
  const { sample, run } = await loadSample(files, flags);
  const result = run(() => jobs.classify({ ...flags, sample: sample() }, thisThread));
  const { warnings, ...report } = result;
  const saved = predictionTable('Predictions', result.groups, result.predictions);
  await deliver(flags, { report, shown: classificationTables(result), saved, warnings });
}
