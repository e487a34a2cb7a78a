import type { Study } from '../../model/study.ts';
import { withFaceFeatures } from '../face/face-template.ts';
import { photoFrame, toPixels } from '../photo-frame.ts';
import type { Size } from '../pixels.ts';
import { untouched, type PhotoPlan, type SetPlan, type Skipped } from './plan.ts';

/** A study's photos before any step. `sizes` has, by specimen, a photo's size or the reason why it has none. */
export function setOfStudy(study: Study, sizes: ReadonlyMap<string, Size | string>): SetPlan {
  const { columns, rows } = study.table;
  const cells = new Map(rows.map((row) => [row.specimen, row.cells]));
  const photos: PhotoPlan[] = [];
  const skipped: Skipped[] = [];
  for (const specimen of study.specimens.filter(({ excluded }) => !excluded)) {
    const { name, scale } = specimen;
    const size = sizes.get(name) ?? `${name}: the specimen has no photo.`;
    if (typeof size === 'string') {
      skipped.push({ name, message: size });
      continue;
    }
    const attributes = Object.fromEntries(columns.map((column, at) => [column.name, cells.get(name)?.[at] ?? '']));
    photos.push({
      ...untouched(name, size, toPixels(specimen, photoFrame(size, specimen, study.space))),
      scale,
      attributes,
    });
  }
  return { photos, skipped, template: withFaceFeatures(study.template) };
}
