import { transformConfiguration, type Transform } from '../../../geometry/transform.ts';
import { checkPixelLimit, type Box, type Size } from '../../../image/pixels.ts';
import { magnification } from '../../../image/plane.ts';
import type { Configuration } from '../../../model/configuration.ts';
import { DataError } from '../../../model/data-error.ts';
import type { Template } from '../../../model/template.ts';
import type { Label, Marks, Mask } from './pixel-steps.ts';

/** A colour, or the patch of each photo whose median colour to take. */
export type Fill = string | Box;

/** One piece of pixel work, with everything that depends on the landmarks or on the other photos worked out. */
export type Operation =
  | { readonly step: 'move'; readonly transform: Transform; readonly size: Size; readonly fill?: Fill }
  | ({ readonly step: 'mask' } & Mask)
  | ({ readonly step: 'marks' } & Marks)
  | ({ readonly step: 'label' } & Label)
  | { readonly step: 'blur'; readonly radius: number }
  | { readonly step: 'sharpen'; readonly radius: number; readonly amount: number }
  | { readonly step: 'greyscale' | 'negate' };

/** A photo as some steps will leave it. It holds no pixels, so a whole set is planned at once. */
export interface PhotoPlan extends Size {
  readonly name: string;
  /** In pixels. */
  readonly landmarks: Configuration;
  /** Units per pixel, where they are known. */
  readonly scale?: number;
  /** Whether a step left it without the scale that it had. */
  readonly lostScale?: boolean;
  /** Its row of the study's table, for labels. */
  readonly attributes?: Readonly<Record<string, string>>;
  /** The size before any step. */
  readonly original: Size;
  readonly operations: readonly Operation[];
}

/** A photo that was left out, and the message that says why. */
export interface Skipped {
  readonly name: string;
  readonly message: string;
}

/** The photo that bad data rules out. Anything else is thrown on. */
export function skippedFor(name: string, error: unknown): Skipped {
  if (!(error instanceof DataError)) throw error;
  return { name, message: error.place.file ? error.message : `${name}: ${error.reason}` };
}

export interface SetPlan {
  readonly photos: readonly PhotoPlan[];
  readonly template: Template;
  readonly skipped: readonly Skipped[];
}

export function untouched(name: string, { width, height }: Size, landmarks: Configuration): PhotoPlan {
  const { coordinates, dims } = landmarks;
  return { name, width, height, landmarks: { name, coordinates, dims }, original: { width, height }, operations: [] };
}

export const withOperation = (set: SetPlan, operationOf: (photo: PhotoPlan) => Operation): SetPlan =>
  eachPhoto(set, (photo) => ({ ...photo, operations: [...photo.operations, operationOf(photo)] }));

/** The pixels and the landmarks go through the same transform. A stretch leaves no one scale. */
export function moved(photo: PhotoPlan, transform: Transform, { width, height }: Size, fill?: Fill): PhotoPlan {
  if (width < 1 || height < 1) throw new DataError('nothing of the picture would be left.');
  checkPixelLimit({ width, height });
  const [alongX, alongY] = magnification(transform);
  if (!transform.every(Number.isFinite) || Math.min(alongX, alongY) < 1e-5)
    throw new DataError('the picture would shrink to a point.');
  const isStretched = Math.abs(alongX / alongY - 1) >= 1e-9;
  return {
    ...photo,
    operations: [...photo.operations, { step: 'move', transform, size: { width, height }, fill }],
    width,
    height,
    landmarks: transformConfiguration(transform, photo.landmarks),
    scale: photo.scale === undefined || isStretched ? undefined : photo.scale / alongX,
    lostScale: photo.lostScale || (isStretched && photo.scale !== undefined),
  };
}

/** Changes each photo. One that the change refuses is skipped, and the rest go on. */
export function eachPhoto(set: SetPlan, change: (photo: PhotoPlan) => PhotoPlan): SetPlan {
  const skipped = [...set.skipped];
  const photos = set.photos.flatMap((photo) => {
    try {
      return [change(photo)];
    } catch (error) {
      skipped.push(skippedFor(photo.name, error));
      return [];
    }
  });
  return { ...set, photos, skipped };
}
