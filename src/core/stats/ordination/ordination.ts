import type { DenseMatrix } from '../../linalg/dense.ts';
import { addScaled, sumOf } from '../../linalg/long-vector.ts';
import { missingLandmarks, type Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { listedLandmarks } from '../../model/wording.ts';
import { called, requireSameLayout } from '../../shape/degeneracy.ts';
import { rowsOf, scaledColumns, stackRows } from '../samples/rows.ts';
import { coordinatesOf, requireCount, shapeLike, type Sample } from '../samples/sample.ts';
import { principalComponents, requireVariation, scoresOn, shapeSigns } from './components.ts';

export type OrdinationMethod = 'pca' | 'between-group' | 'canonical' | 'discriminant';

/** A morphospace: axes through the mean shape, and the specimens' places along them. */
export interface Ordination {
  readonly method: OrdinationMethod;
  readonly names: readonly string[];
  readonly mean: Configuration;
  /** One for each axis: "PC1", "CV2". */
  readonly labels: readonly string[];
  /** What each axis accounts for. A PCA lists every component here, also those beyond its axes. */
  readonly variance: Float64Array;
  readonly proportion: Float64Array;
  /** `scores[specimen][axis]`. */
  readonly scores: readonly Float64Array[];
  /** For each axis, the weights that turn coordinates less the mean into a score. */
  readonly axes: readonly Float64Array[];
  /** For each axis, the change in the coordinates that goes with one unit of score. */
  readonly changes: readonly Float64Array[];
  /**
   * For axes fitted to groups: each specimen's scores on axes that were fitted without it. Plot these, because `scores`
   * separate even random groups when there are many landmarks.
   */
  readonly heldOutScores?: readonly Float64Array[];
  readonly warnings: readonly string[];
}

export interface PcaOptions {
  /** How many axes and scores to work out. Every variance is given regardless. Default: all. */
  readonly components?: number;
}

export const axisLabels = (prefix: string, axes: DenseMatrix) => rowsOf(axes).map((_, at) => `${prefix}${at + 1}`);

/** Principal components of the covariance matrix, with divisor n − 1. Components without variance are left out. */
export function pca(sample: Sample, { components }: PcaOptions = {}): Ordination {
  requireCount('components', components);
  const data = coordinatesOf(sample);
  requireVariation(data);
  const { mean, variance, axes, scores } = principalComponents(data, components);
  const total = sumOf(variance);
  const signs = shapeSigns(axes, shapeLike(sample, mean));
  const directions = rowsOf(axes).map((axis, at) => (signs[at] < 0 ? axis.map((weight) => -weight) : axis));
  return {
    method: 'pca',
    names: sample.names,
    mean: shapeLike(sample, mean),
    labels: axisLabels('PC', axes),
    variance,
    proportion: variance.map((part) => part / total),
    scores: rowsOf(scaledColumns(scores, signs)),
    axes: directions,
    changes: directions,
    warnings: [],
  };
}

/** The scores of further shapes, which must be aligned to the space's mean as its own specimens were. */
export function projectShapes(
  { mean, axes }: Pick<Ordination, 'mean' | 'axes'>,
  shapes: readonly Configuration[],
): Float64Array[] {
  if (shapes.length === 0) return [];
  shapes.forEach((shape, at) => {
    requireSameLayout(shape, called(shape, at), mean, 'the morphospace');
    const missing = missingLandmarks(shape);
    if (missing.length > 0) throw new DataError(`${called(shape, at)} is missing ${listedLandmarks(missing)}.`);
  });
  return rowsOf(scoresOn({ mean: mean.coordinates, axes: stackRows(axes) }, coordinatesOf({ shapes })));
}

/** The shape at a point of the space. Axes past the end of `scores` stay at 0. */
export function shapeAt(
  { mean, changes }: Pick<Ordination, 'mean' | 'changes'>,
  scores: ArrayLike<number>,
): Configuration {
  const coordinates = mean.coordinates.slice();
  changes.forEach((change, axis) => scores[axis] && addScaled(coordinates, change, scores[axis]));
  return { dims: mean.dims, coordinates };
}
