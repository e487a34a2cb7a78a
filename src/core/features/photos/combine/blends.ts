import { chained, transformConfiguration } from '../../../geometry/transform.ts';
import { figureOf } from '../../../image/figure.ts';
import { addDetail, blur, greyscale } from '../../../image/filters.ts';
import { scaledSize } from '../../../image/pixels.ts';
import { between, meanSize, shift, spreadOf, stretch } from '../../../image/plane.ts';
import { resample } from '../../../image/resample.ts';
import {
  centroidSize,
  indicesUpTo,
  landmarkCount,
  selectLandmarks,
  type Configuration,
} from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import type { Photo } from '../../../model/photo.ts';
import type { LandmarkPair } from '../../../model/template.ts';
import { counted } from '../../../model/wording.ts';
import { fit } from '../../../shape/fit.ts';
import { counterparts } from '../../../shape/superimposition.ts';
import { meanInPlace } from '../mean-in-place.ts';
import { requirePairs, requirePlaced } from '../prepare/features.ts';
import { held, loaded, mixPhotos, type LazyPhoto, type MixOptions } from './mix.ts';
import { warpPhoto, type MarkedPhoto, type Pose, type WarpOptions } from './warp.ts';

/** How far shape and colour each go. 0 changes nothing and 1 goes all the way; beyond them lies caricature. */
export interface Amounts {
  readonly shape: number;
  readonly colour: number;
}

/** Refuses photos that cannot be warped onto each other, by name. */
export function requireOneTemplate(sources: readonly LazyPhoto[]): void {
  if (sources.length === 0) throw new DataError('there is no photo with landmarks to work on.');
  const count = landmarkCount(sources[0].landmarks);
  for (const { name, landmarks } of sources)
    try {
      const own = landmarkCount(landmarks);
      requirePlaced(landmarks, indicesUpTo(own), 3);
      if (own !== count)
        throw new DataError(
          `it has ${counted(own, 'landmark')}, but ${sources[0].name} has ${count}: their templates differ.`,
        );
    } catch (error) {
      throw error instanceof DataError ? new DataError(error.reason, { file: name }) : error;
    }
}

/** A landmark that any of the shapes lacks is missing from the sum. */
function weightedSum(shapes: readonly Configuration[], weights: readonly number[]): Configuration {
  const sum = (at: number) => shapes.reduce((total, { coordinates }, i) => total + weights[i] * coordinates[at], 0);
  return { dims: 2, coordinates: shapes[0].coordinates.map((_, at) => sum(at)) };
}

/** Each landmark's weighted mean over the shapes that have it. */
function weightedMean(shapes: readonly Configuration[], weights: readonly number[]): Configuration {
  const coordinates = shapes[0].coordinates.map((_, at) => {
    let [sum, total] = [0, 0];
    shapes.forEach((shape, i) => {
      if (Number.isNaN(shape.coordinates[at])) return;
      sum += weights[i] * shape.coordinates[at];
      total += weights[i];
    });
    return sum / total;
  });
  return { dims: 2, coordinates };
}

/**
 * The scale at which a mix of photos has the same mix of their true sizes. `sizes` are their centroid sizes in its pixels.
 * Undefined if a photo that counts has no scale.
 */
function mixedScale(
  sources: readonly Pose[],
  sizes: readonly number[],
  weights: readonly number[],
): number | undefined {
  const mixed = (values: readonly number[]) =>
    weights.reduce((sum, weight, at) => (weight === 0 ? sum : sum + weight * values[at]), 0);
  const quotient = mixed(sources.map(({ scale = NaN, landmarks }) => scale * centroidSize(landmarks))) / mixed(sizes);
  if (!(quotient > 0)) return undefined;
  // Photos of one scale give that very number, without rounding error.
  return sources.find(({ scale = NaN }) => Math.abs(scale / quotient - 1) < 1e-12)?.scale ?? quotient;
}

/** Where a morph through `photos` stands at `amount`: the two that it lies between, and how far from the first. */
function legOf(photos: number, amount: number): { from: number; along: number } {
  const from = Math.min(photos - 2, Math.max(0, Math.floor(amount * (photos - 1))));
  return { from, along: amount * (photos - 1) - from };
}

function weightsAt(photos: number, amount: number): number[] {
  const { from, along } = legOf(photos, amount);
  return indicesUpTo(photos).map((at) => (at === from ? 1 - along : at === from + 1 ? along : 0));
}

/** The canvas and landmarks of a morph. Aligned photos all take the first one's canvas. */
function morphPose(sources: readonly Pose[], amount: number, align?: boolean): Pose {
  const [first] = sources;
  const { from, along } = legOf(sources.length, amount);
  const ends = sources.slice(from, from + 2);
  const shapes = ends.map((end) =>
    align && end !== first ? fit(end.landmarks, first.landmarks).fitted : end.landmarks,
  );
  const weights = [1 - along, along];
  const { width, height } = align ? first : meanSize(ends, weights);
  const scale = mixedScale(ends, shapes.map(centroidSize), weights);
  return { width, height, landmarks: weightedSum(shapes, weights), scale };
}

/** A morph from the first photo, at 0, through the others in order to the last, at 1. */
export function morph(
  sources: readonly LazyPhoto[],
  { shape, colour }: Amounts,
  options: MixOptions = {},
): Promise<MarkedPhoto> {
  requireOneTemplate(sources);
  if (sources.length < 2) throw new DataError('a morph needs two photos with landmarks.');
  const halfway = (legOf(sources.length, shape).from + 0.5) / (sources.length - 1);
  const [target, layout] = [shape, halfway].map((amount) => morphPose(sources, amount, options.align));
  return mixPhotos(sources, weightsAt(sources.length, colour), target, { ...options, layout });
}

/** The mean shape with the mean colours. `weights` need not sum to 1. The photos are aligned unless told not to be. */
export function average(
  sources: readonly LazyPhoto[],
  options: MixOptions = {},
  weights: readonly number[] = sources.map(() => 1),
): Promise<MarkedPhoto> {
  requireOneTemplate(sources);
  const { align = true } = options;
  const total = weights.reduce((sum, weight) => sum + weight);
  if (!(total > 0)) throw new DataError('the weights of the photos sum to nothing.');
  const shares = weights.map((weight) => weight / total);
  const shapes = sources.map(({ landmarks }) => landmarks);
  const mean = (some: readonly Configuration[]) => weightedMean(some, shares);
  const landmarks = align ? meanInPlace(shapes, mean) : mean(shapes);
  const sizes = shapes.map((shape) => centroidSize(align ? landmarks : shape));
  const target = { ...meanSize(sources, shares), landmarks, scale: mixedScale(sources, sizes, shares) };
  return mixPhotos(sources, shares, target, { ...options, align });
}

/** A pose moved by `amount` times the difference in shape from `from` to `to`, brought to its own place, size and handedness. */
export function displaced(
  { width, height, landmarks, scale }: Pose,
  from: Configuration,
  to: Configuration,
  amount: number,
): Pose {
  const start = fit(from, landmarks, { reflect: true }).fitted;
  return {
    width,
    height,
    scale,
    landmarks: weightedSum([landmarks, start, fit(to, start, { reflect: true }).fitted], [1, -amount, amount]),
  };
}

/** Moves a photo along the difference of two others, such as two averages (Rowland and Perrett 1995). */
export function transform(
  [subject, from, to]: readonly LazyPhoto[],
  { shape, colour }: Amounts,
  options: MixOptions = {},
): Promise<MarkedPhoto> {
  requireOneTemplate([subject, from, to]);
  const target = displaced(subject, from.landmarks, to.landmarks, shape);
  return mixPhotos([subject, from, to], [1, -colour, colour], target, { ...options, align: true, layout: subject });
}

/** Mixes a photo with its own relabelled mirror image, about the axis that fits its landmarks best. */
export async function symmetrise(
  source: LazyPhoto,
  pairs: readonly LandmarkPair[],
  amounts: Amounts,
  options: MixOptions = {},
): Promise<MarkedPhoto> {
  requireOneTemplate([source]);
  requirePairs(pairs);
  const photo = await loaded(source);
  const flip = chained(stretch(-1, 1), shift(photo.width, 0));
  const order = counterparts(pairs, landmarkCount(photo.landmarks));
  const mirror = {
    ...resample(photo, flip, photo),
    landmarks: selectLandmarks(transformConfiguration(flip, photo.landmarks), order),
  };
  const shares = (amount: number) => [1 - amount / 2, amount / 2];
  const opposite = fit(mirror.landmarks, photo.landmarks, { scale: false }).fitted;
  const target = { ...source, landmarks: weightedSum([photo.landmarks, opposite], shares(amounts.shape)) };
  return mixPhotos([held(photo), held(mirror)], shares(amounts.colour), target, { ...options, align: true });
}

/** The blur that parts detail from form, as a share of the landmarks' spread, and the gain of the detail. */
const EMPHASES = {
  near: { sigma: 0.075, gain: 1.15 },
  balanced: { sigma: 0.05, gain: 1.1 },
  far: { sigma: 0.032, gain: 1 },
};

export interface HybridOptions extends Pick<WarpOptions, 'method'> {
  /** Which photo holds the eye over more distances. Default: 'balanced'. */
  readonly emphasis?: keyof typeof EMPHASES;
  /** Warp both to their mean shape, so that no outline shows twice. Otherwise each keeps its own. Default: false. */
  readonly matchShape?: boolean;
  readonly grey?: boolean;
}

/** The fine detail of `near` over the broad forms of `far` (Oliva, Torralba and Schyns 2006), on the canvas of `near`. */
export async function hybrid(near: LazyPhoto, far: LazyPhoto, options: HybridOptions = {}): Promise<MarkedPhoto> {
  requireOneTemplate([near, far]);
  const { sigma, gain } = EMPHASES[options.emphasis ?? 'balanced'];
  const poseAt = (own: number) => morphPose([near, far], options.matchShape ? 0.5 : own, true);
  const layers: Photo[] = [];
  for (const [own, source] of [near, far].entries()) {
    const layer = warpPhoto(await loaded(source), poseAt(own), { method: options.method, align: true });
    layers.push(options.grey ? greyscale(layer) : layer);
  }
  const { landmarks, scale } = poseAt(0);
  const cut = sigma * spreadOf(landmarks);
  return { ...addDetail(blur(layers[1], cut), layers[0], cut, gain), landmarks, scale };
}

/** A picture beside copies of itself that halve in size, as it looks from further and further away. */
export function atDistances(photo: Photo): Promise<Photo> {
  const copies = [1, 1 / 2, 1 / 4, 1 / 8, 1 / 16].map((factor) => {
    const size = scaledSize(photo, factor);
    return { ...size, load: async () => resample(photo, between(photo, size), size) };
  });
  return figureOf(copies, { columns: copies.length, gap: Math.round(photo.width / 50), colour: '#b4b4b4' });
}
