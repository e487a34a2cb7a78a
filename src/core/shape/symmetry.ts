import { indicesUpTo, landmarkCount, selectLandmarks, type Configuration } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { LandmarkPair } from '../model/template.ts';
import { listedLandmarks } from '../model/wording.ts';
import { requireLandmarks } from './degeneracy.ts';
import { distanceBetween, fit } from './fit.ts';
import { align, meanShape, type Alignment, type AlignOptions } from './procrustes.ts';

export interface SymmetricAlignment extends Alignment {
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
export function alignWithMirrors(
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
