import { figureOf } from '../../../image/figure.ts';
import { addDetail, blur, greyscale } from '../../../image/filters.ts';
import { scaledSize } from '../../../image/pixels.ts';
import { between, spreadOf } from '../../../image/plane.ts';
import { resample } from '../../../image/resample.ts';
import type { Photo } from '../../../model/photo.ts';
import { morphPose, requireOneTemplate } from './blends.ts';
import { loaded, type LazyPhoto } from './mix.ts';
import { warpPhoto, type MarkedPhoto, type WarpOptions } from './warp.ts';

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
