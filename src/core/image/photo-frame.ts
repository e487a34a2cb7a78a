import { inverse, transformConfiguration, transformOf, type Transform } from '../geometry/transform.ts';
import type { Configuration, Point } from '../model/configuration.ts';
import type { Space } from '../model/study.ts';

/** How a specimen's coordinates lie on its photo. Pixel positions run right and down from the top left corner. */
export interface PhotoFrame {
  /** Of the upright photo, in pixels. */
  readonly height: number;
  /** Units per pixel. */
  readonly scale: number;
  readonly yUp: boolean;
  /** The position of the photo's corner, in pixels: 1 where the files count from 1. */
  readonly origin: number;
}

/** Where the files stated no direction, y runs down, as it does in the picture itself. */
export const runsUp = ({ yAxis }: Space): boolean => yAxis === 'up';

export function photoFrame({ height }: { height: number }, specimen: { scale?: number }, space: Space): PhotoFrame {
  return { height, scale: specimen.scale ?? 1, yUp: runsUp(space), origin: space.firstPixel ?? 0 };
}

/** From pixel positions to the specimen's coordinates. */
export function frameTransform({ height, scale, yUp, origin }: PhotoFrame): Transform {
  const corner: Point = [origin * scale, origin * scale, 0];
  return transformOf([scale, 0, 0, 0, yUp ? -scale : scale, 0, 0, 0, 1], [0, yUp ? height : 0, 0], corner);
}

export function toPixels<T extends Configuration>(shape: T, frame: PhotoFrame): T {
  return transformConfiguration(inverse(frameTransform(frame)), shape);
}

export function fromPixels<T extends Configuration>(shape: T, frame: PhotoFrame): T {
  return transformConfiguration(frameTransform(frame), shape);
}

/** The least and the greatest corner of a photo, in the specimen's coordinates. */
export function photoBounds(width: number, { height, scale, origin }: PhotoFrame): { min: Point; max: Point } {
  return { min: [origin * scale, origin * scale, 0], max: [(origin + width) * scale, (origin + height) * scale, 0] };
}
