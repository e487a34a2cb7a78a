import { chained, transformConfiguration, transformOf } from '../geometry/transform.ts';
import {
  centroid,
  centroidSize,
  missingLandmarks,
  selectLandmarks,
  type Configuration,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { LandmarkPair } from '../model/template.ts';
import { listedLandmarks } from '../model/wording.ts';
import { called, requireSameLayout } from './degeneracy.ts';
import { fit } from './fit.ts';
import { meanShape, projectToTangent, type AlignOptions } from './procrustes.ts';
import { withScale } from './rotation.ts';
import { relabelledMirror } from './symmetry.ts';

export interface AlignToOptions extends Pick<AlignOptions, 'scale' | 'reflect' | 'tangent' | 'use'> {
  /** Given pairs, each specimen's symmetric component is taken. */
  readonly pairs?: readonly LandmarkPair[];
}

/**
 * Brings new specimens into a finished alignment without changing it. With the same options, one of the alignment's own
 * specimens lands on its aligned coordinates.
 */
export function alignTo(shapes: readonly Configuration[], mean: Configuration, options: AlignToOptions = {}) {
  const { scale = true, reflect, tangent, use, pairs } = options;
  const partOf = (shape: Configuration) => (use ? selectLandmarks(shape, use) : shape);
  const target = partOf(mean);
  function place(shape: Configuration): Configuration {
    const part = partOf(shape);
    const resize = withScale([1, 0, 0, 0, 1, 0, 0, 0, 1], scale ? 1 / centroidSize(part) : 1, shape.dims);
    const { transform } = fit(part, target, { scale: false, reflect });
    const centre = centroid(target);
    return transformConfiguration(chained(transform, transformOf(resize, centre, centre)), shape);
  }
  const aligned = shapes.map((shape, index) => {
    requireSameLayout(shape, called(shape, index), mean, 'the aligned set');
    const missing = missingLandmarks(shape);
    if (missing.length > 0) throw new DataError(`${called(shape, index)} is missing ${listedLandmarks(missing)}.`);
    const sides = pairs ? [shape, relabelledMirror(shape, pairs)] : [shape];
    return { ...meanShape(sides.map(place)), name: shape.name };
  });
  if (tangent) projectToTangent(aligned, mean, use);
  return { aligned, centroidSize: shapes.map((shape) => centroidSize(partOf(shape))) };
}
