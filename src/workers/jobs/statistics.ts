import { groupOrdination, type GroupOrdinationOptions } from '../../core/stats/group-ordination.ts';
import { pca, type Ordination, type PcaOptions } from '../../core/stats/ordination.ts';
import type { Sample } from '../../core/stats/sample.ts';
import type { JobContext } from '../job-context.ts';

export type OrdinateOptions = ({ readonly method: 'pca' } & PcaOptions) | GroupOrdinationOptions;

export function ordinate(
  { sample, ...options }: { sample: Sample } & OrdinateOptions,
  { progress }: JobContext,
): Ordination {
  return options.method === 'pca'
    ? pca(sample, options)
    : groupOrdination(sample, { ...options, onProgress: progress });
}
