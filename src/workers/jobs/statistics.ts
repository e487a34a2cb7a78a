import { densityClusters, type ClusterOptions } from '../../core/stats/clusters.ts';
import { groupOrdination, type GroupOrdinationOptions } from '../../core/stats/group-ordination.ts';
import { nearestShapes, type NeighbourOptions } from '../../core/stats/neighbours.ts';
import { pca, type PcaOptions } from '../../core/stats/ordination.ts';
import type { Sample } from '../../core/stats/sample.ts';
import type { JobContext } from '../job-context.ts';

export type OrdinateOptions = ({ readonly method: 'pca' } & PcaOptions) | GroupOrdinationOptions;

/** An analysis as a job, whose input is the sample beside the options. */
function jobOf<Options extends object, Result>(analyse: (sample: Sample, options: Options) => Result) {
  return (input: { readonly sample: Sample } & Options, { progress }: JobContext): Result =>
    analyse(input.sample, { ...input, onProgress: progress });
}

export const ordinate = jobOf((sample, options: OrdinateOptions) =>
  options.method === 'pca' ? pca(sample, options) : groupOrdination(sample, options),
);
export const nearest = jobOf((sample, options: NeighbourOptions) => nearestShapes(sample, options));
export const cluster = jobOf((sample, options: ClusterOptions) => densityClusters(sample, options));
