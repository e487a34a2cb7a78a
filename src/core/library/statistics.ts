export { averageReplicates, correctForSize } from '../stats/samples/adjusted-sample.ts';
export { anova, type Anova, type AnovaOptions } from '../stats/models/anova.ts';
export { asymmetry, type AsymmetryAnova, type AsymmetryOptions } from '../stats/symmetry/asymmetry.ts';
export type { AttributeBlock } from '../stats/covariation/covariation.ts';
export { classify, type Classification, type ClassifyOptions } from '../stats/classification/classification.ts';
export { densityClusters, type ClusterOptions, type Clusters } from '../stats/ordination/neighbours.ts';
export {
  canonicalCorrelation,
  pls,
  type CanonicalCorrelationOptions,
  type Covariation,
  type PlsOptions,
} from '../stats/covariation/covariation.ts';
export { disparity, type Disparity, type DisparityOptions } from '../stats/models/group-comparisons.ts';
export { groupOrdination, type GroupOrdinationOptions } from '../stats/ordination/group-ordination.ts';
export { nearestShapes, type NeighbourOptions, type Neighbours } from '../stats/ordination/neighbours.ts';
export { pca, projectShapes, shapeAt, type Ordination, type PcaOptions } from '../stats/ordination/ordination.ts';
export { pairwise, type Pairwise, type PairwiseOptions } from '../stats/models/group-comparisons.ts';
export { allometry, type Allometry, type AllometryOptions } from '../stats/models/regression.ts';
export { repeatability, type Repeatability, type RepeatabilityOptions } from '../stats/models/anova.ts';
export { sampleOf, type Sample } from '../stats/samples/sample.ts';
export { windowMeans, type SweepOptions, type WindowMeans } from '../stats/sweep/window-means.ts';
