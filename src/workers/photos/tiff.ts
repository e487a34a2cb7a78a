import UTIF from 'utif2';
import { DataError } from '../../core/model/data-error.ts';
import type { Photo } from '../../core/model/photo.ts';

const EXTRA_SAMPLES = 338;
const [PREMULTIPLIED_ALPHA, STRAIGHT_ALPHA] = [1, 2];

/** Without the file's colour profile. */
const fromInks = (inks: Uint8Array) =>
  Uint8ClampedArray.from(inks, (ink, at) => (at % 4 === 3 ? 255 : ((255 - ink) * (255 - inks[at | 3])) / 255));

/** Decodes the first picture of a TIFF file, as it is stored. */
export function decodeTiff(bytes: Uint8Array): Photo {
  const { buffer } = bytes.slice();
  const [directory] = UTIF.decode(buffer);
  const tag = (code: number) => directory[`t${code}`] as number[] | undefined;
  const [starts = [], lengths = []] = tag(324) ? [tag(324), tag(325)] : [tag(273), tag(279)];
  if (starts.some((start, at) => start + (lengths[at] ?? 0) > bytes.length))
    throw new DataError('the picture is cut short.');
  UTIF.decodeImage(buffer, directory);
  // The decoder's own conversion of inks needs a window, which a worker lacks.
  const isCmyk = tag(262)?.[0] === 5 && tag(258)?.join() === '8,8,8,8';
  const pixels = isCmyk ? fromInks(directory.data) : new Uint8ClampedArray(UTIF.toRGBA8(directory).buffer);
  // The decoder answers a layout that it does not know with a blank picture.
  if (pixels.every((value) => value === 0))
    throw new DataError('this kind of TIFF cannot be read here; save it as an 8-bit RGB TIFF or as PNG.');
  if (tag(EXTRA_SAMPLES)?.[0] === PREMULTIPLIED_ALPHA)
    for (let at = 0; at < pixels.length; at++) if (at % 4 < 3) pixels[at] *= 255 / pixels[at | 3];
  return { width: directory.width, height: directory.height, pixels };
}

export function encodeTiff({ width, height, pixels }: Photo): Uint8Array {
  const tags = { [`t${EXTRA_SAMPLES}`]: [STRAIGHT_ALPHA] } as unknown as UTIF.IFD;
  return new Uint8Array(UTIF.encodeImage(new Uint8Array(pixels), width, height, tags));
}
