export { averageReplicates, correctForSize } from '../stats/adjusted-sample.ts';
export { anova, type Anova, type AnovaOptions } from '../stats/anova.ts';
export { asymmetry, type AsymmetryAnova, type AsymmetryOptions } from '../stats/asymmetry.ts';
export type { AttributeBlock } from '../stats/blocks.ts';
export { classify, type Classification, type ClassifyOptions } from '../stats/classification.ts';
export { densityClusters, type ClusterOptions, type Clusters } from '../stats/clusters.ts';
export {
  canonicalCorrelation,
  pls,
  type CanonicalCorrelationOptions,
  type Covariation,
  type PlsOptions,
} from '../stats/covariation.ts';
export { disparity, type Disparity, type DisparityOptions } from '../stats/disparity.ts';
export { groupOrdination, type GroupOrdinationOptions } from '../stats/group-ordination.ts';
export { nearestShapes, type NeighbourOptions, type Neighbours } from '../stats/neighbours.ts';
export { pca, projectShapes, shapeAt, type Ordination, type PcaOptions } from '../stats/ordination.ts';
export { pairwise, type Pairwise, type PairwiseOptions } from '../stats/pairwise.ts';
export { allometry, type Allometry, type AllometryOptions } from '../stats/regression.ts';
export { repeatability, type Repeatability, type RepeatabilityOptions } from '../stats/repeatability.ts';
export { sampleOf, type Sample } from '../stats/sample.ts';
export { windowMeans, type SweepOptions, type WindowMeans } from '../stats/sweep/window-means.ts';
