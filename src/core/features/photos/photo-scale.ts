import { mapCoordinates } from '../../formats/study/spaces.ts';
import type { Specimen } from '../../model/study.ts';

/** Gives a photo another scale, in units per pixel, or none. Its landmarks and drawn lines stay on their pixels. */
export function withPhotoScale(specimen: Specimen, scale: number | undefined): Specimen {
  const [before, after] = [specimen.scale ?? 1, scale ?? 1];
  return { ...(before === after ? specimen : mapCoordinates(specimen, (value) => (value / before) * after)), scale };
}
