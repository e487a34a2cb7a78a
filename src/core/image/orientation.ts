import type { Photo } from '../model/photo.ts';
import { blankPhoto, wordsOf, type Size } from './pixels.ts';

/** EXIF orientations 5 to 8 exchange width and height. */
export function uprightSize({ width, height }: Size, orientation: number): Size {
  return orientation < 5 ? { width, height } : { width: height, height: width };
}

/** Turns and flips stored pixels as their EXIF orientation asks. */
export function upright(stored: Photo, orientation: number): Photo {
  if (orientation === 1) return stored;
  const { width, height } = stored;
  const alongRow = [2, 3, 7, 8].includes(orientation) ? -1 : 1;
  const alongColumn = [3, 4, 6, 7].includes(orientation) ? -width : width;
  const first = (alongRow < 0 ? width - 1 : 0) + (alongColumn < 0 ? (height - 1) * width : 0);
  const [right, down] = orientation < 5 ? [alongRow, alongColumn] : [alongColumn, alongRow];
  const photo = blankPhoto(uprightSize(stored, orientation));
  const [from, to] = [wordsOf(stored), wordsOf(photo)];
  for (let y = 0, at = 0; y < photo.height; y++)
    for (let x = 0; x < photo.width; x++) to[at++] = from[first + y * down + x * right];
  return photo;
}
