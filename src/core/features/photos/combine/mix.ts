import { PhotoSum, through } from '../../../image/composite.ts';
import { regionOf } from '../../../image/coverage.ts';
import { featureOutlines } from '../../../image/outlines.ts';
import { blankPhoto } from '../../../image/pixels.ts';
import { between, spreadOf } from '../../../image/plane.ts';
import { resample } from '../../../image/resample.ts';
import { placedLandmarks, type OnProgress } from '../../../model/configuration.ts';
import type { Photo } from '../../../model/photo.ts';
import type { LandmarkPair } from '../../../model/template.ts';
import { fit } from '../../../shape/fit.ts';
import { seamless } from './poisson.ts';
import { warpPhoto, type MarkedPhoto, type Pose, type WarpOptions } from './warp.ts';

/** A photo whose pixels are fetched when they are needed, so that a large set never lies in memory together. */
export interface LazyPhoto extends Pose {
  readonly name: string;
  load(): Promise<Photo>;
}

export interface MixOptions extends WarpOptions {
  /**
   * What lies around the region: the photos warped and mixed as within it (the default), their average without
   * warping, the first photo's own surroundings, or nothing.
   */
  readonly background?: 'warped' | 'averaged' | 'first' | 'black' | 'transparent';
  /** Default: 'soft'. Against black or nothing, 'seamless' is 'soft'. */
  readonly edge?: 'soft' | 'hard' | 'seamless';
  /** The landmarks of each feature of the region, and the lines that outline them. Default: the hull of all. */
  readonly region?: { readonly features: readonly (readonly number[])[]; readonly lines: readonly LandmarkPair[] };
  readonly onProgress?: OnProgress;
}

/** A soft edge's blur, as a share of the spread. */
const SOFTNESS = 0.03;

function againstBackground(mixed: Photo, behind: Photo | undefined, target: Pose, options: MixOptions): Photo {
  const { landmarks } = target;
  const { edge = 'soft', region: { features, lines } = { features: [placedLandmarks(landmarks)], lines: [] } } =
    options;
  const outlines = features.flatMap((feature) => featureOutlines(landmarks, feature, lines));
  // The rim is drawn in a little: one that touched the other background would bleed it over the whole region.
  if (behind && edge === 'seamless')
    return seamless(regionOf(target, outlines, -2 * SOFTNESS * spreadOf(landmarks)), mixed, behind);
  const feather = edge === 'hard' ? 0 : SOFTNESS * spreadOf(landmarks);
  const plain = () => blankPhoto(target, [0, 0, 0, options.background === 'black' ? 255 : 0]);
  return through(regionOf(target, outlines, -feather, feather), mixed, behind ?? plain());
}

export const loaded = async (source: LazyPhoto): Promise<MarkedPhoto> => ({
  ...(await source.load()),
  landmarks: source.landmarks,
});

/** Warps each photo to the target and sums their colours by `weights`. It holds two photos at a time. */
export async function mixPhotos(
  sources: readonly LazyPhoto[],
  weights: readonly number[],
  target: Pose,
  options: MixOptions = {},
): Promise<MarkedPhoto> {
  const { background = 'warped', align } = options;
  const sum = new PhotoSum(target);
  const unwarped = background === 'averaged' ? new PhotoSum(target) : undefined;
  let first: Photo | undefined;
  const used = [...sources.keys()].filter((at) => weights[at] !== 0 || (at === 0 && background === 'first'));
  let next = loaded(sources[used[0]]);
  for (const [turn, at] of used.entries()) {
    const photo = await next;
    if (turn + 1 < used.length) {
      // The next is decoded meanwhile. Its failure is met when its turn comes.
      next = loaded(sources[used[turn + 1]]);
      next.catch(() => {});
    }
    const warped = warpPhoto(photo, target, options);
    sum.add(warped, weights[at]);
    if (at === 0 && background === 'first') first = warped;
    unwarped?.add(
      resample(photo, align ? fit(photo.landmarks, target.landmarks).transform : between(photo, target), target),
      weights[at],
    );
    options.onProgress?.((turn + 1) / used.length);
  }
  const mixed =
    background === 'warped' ? sum.photo() : againstBackground(sum.photo(), first ?? unwarped?.photo(), target, options);
  return { ...mixed, landmarks: target.landmarks, scale: target.scale };
}

/** A photo in memory, as a source. */
export const held = (photo: MarkedPhoto, name = photo.landmarks.name ?? 'the photo'): LazyPhoto => ({
  name,
  width: photo.width,
  height: photo.height,
  landmarks: photo.landmarks,
  scale: photo.scale,
  load: async () => photo,
});
