import { adjustedSample, type Adjustments } from '../../core/stats/adjusted-sample.ts';
import * as models from '../../core/stats/anova.ts';
import * as sides from '../../core/stats/asymmetry.ts';
import { partOf, type Block } from '../../core/stats/blocks.ts';
import * as classification from '../../core/stats/classification.ts';
import { densityClusters, type ClusterOptions } from '../../core/stats/clusters.ts';
import { canonicalCorrelation, pls, type CanonicalCorrelationOptions } from '../../core/stats/covariation.ts';
import * as spread from '../../core/stats/disparity.ts';
import { groupOrdination, type GroupOrdinationOptions } from '../../core/stats/group-ordination.ts';
import * as effects from '../../core/stats/model-shapes.ts';
import { nearestShapes, type NeighbourOptions } from '../../core/stats/neighbours.ts';
import { pca, type PcaOptions } from '../../core/stats/ordination.ts';
import * as distances from '../../core/stats/pairwise.ts';
import * as regression from '../../core/stats/regression.ts';
import * as replicates from '../../core/stats/repeatability.ts';
import type { Sample } from '../../core/stats/sample.ts';
import type { JobContext } from '../job-context.ts';

export type OrdinateOptions = ({ readonly method: 'pca' } & PcaOptions) | GroupOrdinationOptions;

type Input = { readonly sample: Sample } & Adjustments;

/** An analysis as a job, whose input is the sample and its adjustments beside the options. */
function jobOf<Options extends object, Result>(analyse: (sample: Sample, options: Options) => Result) {
  return (input: Input & Options, { progress }: JobContext): Result =>
    analyse(adjustedSample(input.sample, input), { ...input, onProgress: progress });
}

export const ordinate = jobOf((sample, options: OrdinateOptions) =>
  options.method === 'pca' ? pca(sample, options) : groupOrdination(sample, options),
);
export const nearest = jobOf((sample, options: NeighbourOptions) => nearestShapes(sample, options));
export const cluster = jobOf((sample, options: ClusterOptions) => densityClusters(sample, options));
export const anova = jobOf(models.anova);
export const modelShapes = jobOf(effects.modelShapes);
export const pairwise = jobOf(distances.pairwise);
export const disparity = jobOf(spread.disparity);
export const allometry = jobOf((sample, options: regression.AllometryOptions) => regression.allometry(sample, options));
export const repeatability = jobOf(replicates.repeatability);

/** Takes the shapes as they were digitised. */
export function asymmetry(input: { readonly sample: Sample } & sides.AsymmetryOptions, { progress }: JobContext) {
  return sides.asymmetry(input.sample, { ...input, onProgress: progress });
}

/** The size correction is left to the classifier, which fits it in each fold. */
export function classify(input: Input & classification.ClassifyOptions, { progress }: JobContext) {
  return classification.classify(adjustedSample(input.sample, { average: input.average }), {
    ...input,
    onProgress: progress,
  });
}

/** Landmarks that are superimposed on their own, out of a sample as it was digitised. */
interface Part {
  readonly of: Sample;
  readonly landmarks: readonly number[];
}

interface CovaryInput extends Adjustments, CanonicalCorrelationOptions {
  readonly method: 'pls' | 'cca';
  readonly first: Sample | Part;
  readonly second: Block | Part;
}

export function covary(input: CovaryInput, { progress }: JobContext) {
  const shapesIn = (block: Sample | Part) =>
    adjustedSample('of' in block ? partOf(block.of, block.landmarks) : block, input);
  const { method, first, second } = input;
  const analyse = method === 'pls' ? pls : canonicalCorrelation;
  return analyse(shapesIn(first), 'attributes' in second ? second : shapesIn(second), {
    ...input,
    onProgress: progress,
  });
}
