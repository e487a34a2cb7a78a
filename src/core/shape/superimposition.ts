import { chained, mirrors, NO_TURN, transformConfiguration, transformOf } from '../geometry/transform.ts';
import { distance } from '../geometry/vector.ts';
import {
  centroid,
  centroidSize,
  indicesUpTo,
  landmarkCount,
  missingLandmarks,
  pointOf,
  selectLandmarks,
  type Configuration,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { LandmarkPair } from '../model/template.ts';
import { counted, listed, listedLandmarks } from '../model/wording.ts';
import { called, coincidentLandmarks, requireLandmarks, requireSameLayout } from './degeneracy.ts';
import { distanceBetween, fit } from './fit.ts';
import { align, meanShape, projectToTangent, type Alignment, type AlignOptions } from './procrustes.ts';
import { withScale } from './rotation.ts';

interface SymmetricAlignment extends Alignment {
  /** The mean of each aligned specimen and its relabelled mirror image. */
  readonly symmetric: Configuration[];
  /** What is left: `aligned` less `symmetric`. These are displacements, not positions. */
  readonly asymmetric: Configuration[];
  /** The length of each specimen's asymmetric component; 0 for an exactly symmetric one. */
  readonly asymmetry: number[];
  /** The length of each asymmetric component once the mean one, the directional asymmetry, is taken off. */
  readonly fluctuatingAsymmetry: number[];
}

/** Each landmark's counterpart on the other side. One without a pair lies on the midline and is its own. */
export function counterparts(pairs: readonly LandmarkPair[], count: number): number[] {
  requireLandmarks(pairs.flat(), count, 'the left-right pairs');
  const others = indicesUpTo(count);
  for (const [left, right] of pairs) [others[left], others[right]] = [right, left];
  return others;
}

/** The mirror image in x, with the labels of each pair swapped, so that left is still left. */
export function relabelledMirror(shape: Configuration, pairs: readonly LandmarkPair[]): Configuration {
  const mirror = selectLandmarks(shape, counterparts(pairs, landmarkCount(shape)));
  for (let at = 0; at < mirror.coordinates.length; at += shape.dims) mirror.coordinates[at] *= -1;
  return mirror;
}

function midway(shape: Configuration, { coordinates }: Configuration): Configuration {
  return { ...shape, coordinates: shape.coordinates.map((value, at) => (value + coordinates[at]) / 2) };
}

/** The mean of a shape and its own relabelled mirror image fitted onto it: exactly symmetric, where the shape lay. */
export function symmetrised(shape: Configuration, pairs: readonly LandmarkPair[]): Configuration {
  return midway(shape, fit(relabelledMirror(shape, pairs), shape, { scale: false }).fitted);
}

function requireBothSides(use: readonly number[], others: readonly number[]): void {
  const used = new Set(use);
  const lone = use.filter((landmark) => landmark in others && !used.has(others[landmark]));
  if (lone.length > 0)
    throw new DataError(
      `a symmetric alignment must use both sides of a pair, but has ${listedLandmarks(lone)} ` +
        `without ${listedLandmarks(lone.map((landmark) => others[landmark]))}.`,
    );
}

/** Object symmetry (Klingenberg, Barluenga and Meyer 2002): aligns the specimens together with their mirror images. */
function alignWithMirrors(
  shapes: readonly Configuration[],
  pairs: readonly LandmarkPair[],
  options: AlignOptions = {},
): SymmetricAlignment {
  if (pairs.length === 0) throw new DataError('symmetry needs at least one left-right pair of landmarks.');
  // Aligning them alone first words any refusal in terms of the specimens, not of their mirror images.
  align(shapes, { ...options, onProgress: undefined });
  if (options.use) requireBothSides(options.use, counterparts(pairs, landmarkCount(shapes[0])));
  const count = shapes.length;
  const all = align([...shapes, ...shapes.map((shape) => relabelledMirror(shape, pairs))], options, count);
  const aligned = all.aligned.slice(0, count);
  const symmetric = aligned.map((shape, index) => midway(shape, all.aligned[count + index]));
  const asymmetric = aligned.map((shape, index) => ({
    ...shape,
    coordinates: shape.coordinates.map((value, at) => value - symmetric[index].coordinates[at]),
  }));
  const [mean, directional] = [meanShape(aligned), meanShape(asymmetric)];
  return {
    aligned,
    mean,
    centroidSize: all.centroidSize.slice(0, count),
    distanceToMean: aligned.map((shape) => distanceBetween(shape, mean)),
    transforms: all.transforms.slice(0, count),
    symmetric,
    asymmetric,
    asymmetry: aligned.map((shape, index) => distanceBetween(shape, symmetric[index])),
    fluctuatingAsymmetry: asymmetric.map((component) => distanceBetween(component, directional)),
  };
}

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
  const far = indicesUpTo(count).filter((at) => distance(pointOf(mean, at), pointOf(even, at)) > limit);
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
