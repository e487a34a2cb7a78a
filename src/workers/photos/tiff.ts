import UTIF from 'utif2';
import { DataError } from '../../core/model/data-error.ts';
import type { Photo } from '../../core/model/photo.ts';

/** Decodes the first picture of a TIFF file, as it is stored. */
export function decodeTiff(bytes: Uint8Array): Photo {
  const { buffer } = bytes.slice();
  const [directory] = UTIF.decode(buffer);
  const tag = (code: number) => directory[`t${code}`] as number[] | undefined;
  const [starts = [], lengths = []] = tag(324) ? [tag(324), tag(325)] : [tag(273), tag(279)];
  if (starts.some((start, at) => start + (lengths[at] ?? 0) > bytes.length))
    throw new DataError('the picture is cut short.');
  UTIF.decodeImage(buffer, directory);
  const pixels = new Uint8ClampedArray(UTIF.toRGBA8(directory).buffer);
  // The decoder answers a layout that it does not know with a blank picture.
  if (pixels.every((value) => value === 0))
    throw new DataError('this kind of TIFF cannot be read here; save it as an 8-bit RGB TIFF or as PNG.');
  return { width: directory.width, height: directory.height, pixels };
}

export function encodeTiff({ width, height, pixels }: Photo): Uint8Array {
  return new Uint8Array(UTIF.encodeImage(new Uint8Array(pixels), width, height));
}
