import { DataError } from '../../../model/data-error.ts';
import { average, hybrid, morph, type HybridOptions } from './blends.ts';
import { held, type LazyPhoto, type MixOptions } from './mix.ts';
import type { MarkedPhoto } from './warp.ts';

export type BlendOptions = Pick<MixOptions, 'method' | 'align' | 'background' | 'edge'>;

function sourcesOf(photos: readonly MarkedPhoto[]): LazyPhoto[] {
  return photos.map(({ width, height, pixels, landmarks, scale }, at) => {
    const file = landmarks.name ?? `photo ${at + 1}`;
    if (!(width >= 1 && height >= 1) || pixels.length !== 4 * width * height)
      throw new DataError(`${pixels.length} bytes are not ${width} × ${height} pixels of red, green, blue and alpha.`, {
        file,
      });
    if (landmarks.dims !== 2) throw new DataError('the landmarks of a photo must be in 2D.', { file });
    // Pixels are read four bytes at a time, and a Node buffer may start anywhere.
    return held(
      { width, height, landmarks, scale, pixels: pixels.byteOffset % 4 === 0 ? pixels : new Uint8ClampedArray(pixels) },
      file,
    );
  });
}

/** A morph from the first photo, at 0, through the others to the last, at 1. Shape and colour may each have their own amount. */
export async function morphPhotos(
  photos: readonly MarkedPhoto[],
  amount: number | { readonly shape: number; readonly colour: number },
  options?: BlendOptions,
): Promise<MarkedPhoto> {
  return morph(sourcesOf(photos), typeof amount === 'number' ? { shape: amount, colour: amount } : amount, options);
}

/** The Procrustes mean shape with the mean colours. */
export async function averagePhotos(photos: readonly MarkedPhoto[], options?: BlendOptions): Promise<MarkedPhoto> {
  return average(sourcesOf(photos), options);
}

/** A picture that shows `near` from close by and `far` from a distance. */
export async function hybridPhoto(near: MarkedPhoto, far: MarkedPhoto, options?: HybridOptions): Promise<MarkedPhoto> {
  const [first, second] = sourcesOf([near, far]);
  return hybrid(first, second, options);
}
