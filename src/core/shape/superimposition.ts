import { chained, mirrors, NO_TURN, transformConfiguration, transformOf } from '../geometry/transform.ts';
import { distance } from '../geometry/vector.ts';
import {
  centroid,
  centroidSize,
  landmarkCount,
  missingLandmarks,
  pointOf,
  selectLandmarks,
  type Configuration,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { LandmarkPair } from '../model/template.ts';
import { counted, listed, listedLandmarks } from '../model/wording.ts';
import { called, coincidentLandmarks, requireSameLayout } from './degeneracy.ts';
import { distanceBetween, fit } from './fit.ts';
import { align, meanShape, projectToTangent, type Alignment, type AlignOptions } from './procrustes.ts';
import { withScale } from './rotation.ts';
import { alignWithMirrors, relabelledMirror, type SymmetricAlignment } from './symmetry.ts';

export interface SuperimposeOptions extends AlignOptions {
  /** Align together with the mirror images, and measure each specimen's asymmetry. */
  readonly pairs?: readonly LandmarkPair[];
  /** Give the symmetric components as the aligned specimens. Needs `pairs`. */
  readonly symmetric?: boolean;
}

export type Asymmetry = Pick<SymmetricAlignment, 'asymmetric' | 'asymmetry' | 'fluctuatingAsymmetry'>;

export interface Superimposition extends Alignment {
  readonly symmetry?: Asymmetry;
  readonly warnings: string[];
}

function coincidenceWarnings(shapes: readonly Configuration[]): string[] {
  const cases = shapes.flatMap((shape, index) => {
    const groups = coincidentLandmarks(shape).map(listedLandmarks);
    return groups.length > 0
      ? [`${called(shape, index)} (${groups.slice(0, 3).join('; ')}${groups[3] ? '; …' : ''})`]
      : [];
  });
  return cases.length > 0 ? [`Landmarks coincide in ${listed(cases, 4)}.`] : [];
}

/** A mean asymmetry beyond this share of the shape's radius is more likely a fault in the pairs than anatomy. */
const LOPSIDED = 0.15;

function pairingWarnings({ mean, symmetric }: SymmetricAlignment): string[] {
  const even = meanShape(symmetric);
  const count = landmarkCount(mean);
  const limit = (LOPSIDED * centroidSize(mean)) / Math.sqrt(count);
  const far = Array.from({ length: count }, (_, landmark) => landmark).filter(
    (landmark) => distance(pointOf(mean, landmark), pointOf(even, landmark)) > limit,
  );
  if (far.length === 0) return [];
  return [
    `The mean shape is far from symmetric at ${listedLandmarks(far)}. ` +
      'Check the pairs: a landmark without one is taken to lie on the midline.',
  ];
}

/** Procrustes analysis as the app and the command line run it: with or without symmetry, and with warnings. */
export function superimpose(shapes: readonly Configuration[], options: SuperimposeOptions = {}): Superimposition {
  const withMirrors =
    options.pairs || options.symmetric ? alignWithMirrors(shapes, options.pairs ?? [], options) : undefined;
  const alignment = withMirrors ?? align(shapes, options);
  const { centroidSize, transforms } = alignment;
  const warnings = coincidenceWarnings(shapes);
  const mirrored = shapes.flatMap((shape, index) => (mirrors(transforms[index]) ? [called(shape, index)] : []));
  if (mirrored.length > 0) warnings.push(`Reflected ${counted(mirrored.length, 'specimen')}: ${listed(mirrored)}.`);
  if (!withMirrors) return { ...alignment, warnings };

  const { asymmetric, asymmetry, fluctuatingAsymmetry } = withMirrors;
  const aligned = options.symmetric ? withMirrors.symmetric : withMirrors.aligned;
  const mean = meanShape(aligned);
  return {
    aligned,
    mean,
    centroidSize,
    distanceToMean: aligned.map((shape) => distanceBetween(shape, mean)),
    transforms,
    symmetry: { asymmetric, asymmetry, fluctuatingAsymmetry },
    warnings: [...warnings, ...pairingWarnings(withMirrors)],
  };
}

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
    const resize = withScale(NO_TURN, scale ? 1 / centroidSize(part) : 1, shape.dims);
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
