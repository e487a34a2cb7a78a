import { mirrors } from '../geometry/transform.ts';
import { distance } from '../geometry/vector.ts';
import { centroidSize, landmarkCount, pointOf, type Configuration } from '../model/configuration.ts';
import type { LandmarkPair } from '../model/template.ts';
import { counted, listed, listedLandmarks } from '../model/wording.ts';
import { called, coincidentLandmarks } from './degeneracy.ts';
import { distanceBetween } from './fit.ts';
import { align, meanShape, type Alignment, type AlignOptions } from './procrustes.ts';
import { alignWithMirrors, type SymmetricAlignment } from './symmetry.ts';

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
