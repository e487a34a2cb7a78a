import { mapCoordinates } from '../../../formats/study/spaces.ts';
import { photoFrame, toPixels } from '../../../image/photo-frame.ts';
import type { Size } from '../../../image/pixels.ts';
import type { Specimen, Study } from '../../../model/study.ts';
import type { Table } from '../../../model/table.ts';
import { withFaceFeatures } from '../face/face-template.ts';
import { untouched, type PhotoPlan, type SetPlan, type Skipped } from './plan.ts';

/** A specimen's cells, by column. */
export function attributesOf({ columns, rows }: Table): (specimen: string) => Record<string, string> {
  const cells = new Map(rows.map((row) => [row.specimen, row.cells]));
  return (specimen) => Object.fromEntries(columns.map(({ name }, at) => [name, cells.get(specimen)?.[at] ?? '']));
}

/** A study's photos before any step. `sizes` has, for each specimen in turn, a photo's size or the reason why it has none. */
export function setOfStudy(study: Study, sizes: readonly (Size | string | undefined)[]): SetPlan {
  const attributes = attributesOf(study.table);
  const photos: PhotoPlan[] = [];
  const skipped: Skipped[] = [];
  for (const [at, specimen] of study.specimens.entries()) {
    const { name, scale, excluded } = specimen;
    if (excluded) continue;
    const size = sizes[at] ?? `${name}: the specimen has no photo.`;
    if (typeof size === 'string') {
      skipped.push({ name, message: size });
      continue;
    }
    photos.push({
      ...untouched(name, size, toPixels(specimen, photoFrame(size, specimen, study.space))),
      scale,
      attributes: attributes(name),
    });
  }
  return { photos, skipped, template: withFaceFeatures(study.template) };
}

/** Gives a photo another scale, in units per pixel, or none. Its landmarks and drawn lines stay on their pixels. */
export function withPhotoScale(specimen: Specimen, scale: number | undefined): Specimen {
  const [before, after] = [specimen.scale ?? 1, scale ?? 1];
  return { ...(before === after ? specimen : mapCoordinates(specimen, (value) => (value / before) * after)), scale };
}
