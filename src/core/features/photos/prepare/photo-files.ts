import type { Feature } from '../../../formats/landmark-format.ts';
import { extensionOf, safeFileNames } from '../../../formats/names.ts';
import type { PhotoFormat } from '../../../formats/photo-size.ts';
import { writableFormats, writeLandmarks, type WrittenFile } from '../../../formats/write.ts';
import { fromPixels, photoFrame } from '../../../image/photo-frame.ts';
import { placedLandmarks } from '../../../model/configuration.ts';
import type { Specimen } from '../../../model/study.ts';
import { emptyTable } from '../../../model/table.ts';
import { plainTemplate, type Template } from '../../../model/template.ts';
import { counted } from '../../../model/wording.ts';
import type { PhotoPlan } from './plan.ts';

/** The first of each is the one written. */
export const PHOTO_EXTENSIONS: Record<PhotoFormat, readonly string[]> = {
  png: ['.png'],
  jpeg: ['.jpg', '.jpeg'],
  webp: ['.webp'],
  tiff: ['.tif', '.tiff'],
};

export const PHOTO_FORMATS = Object.keys(PHOTO_EXTENSIONS) as PhotoFormat[];

export const photoFormatNamed = (path: string): PhotoFormat | undefined =>
  PHOTO_FORMATS.find((format) => PHOTO_EXTENSIONS[format].includes(extensionOf(path)));

/** The landmark formats that say how their points lie on a picture. */
export const pictureFormats = writableFormats.filter(({ writer }) => writer.yAxis);

/** Only TPS keeps a photo's scale. */
export const usualLandmarkFormat = (photos: readonly Pick<PhotoPlan, 'scale'>[]): string =>
  photos.some(({ scale }) => scale !== undefined) ? 'tps' : 'tem';

export function photoFileNames(photos: readonly Pick<PhotoPlan, 'name'>[], format: PhotoFormat): string[] {
  return safeFileNames(photos.map(({ name }) => name)).map((stem) => stem + PHOTO_EXTENSIONS[format][0]);
}

/** A picture that has been written, with its landmarks in pixels. */
export type WrittenPhoto = Pick<PhotoPlan, 'height' | 'landmarks' | 'scale' | 'lostScale'> & { readonly file: string };

/** What a format cannot hold of a template is dropped without a warning: much of it was never the user's own. */
function partsKept(template: Template, keeps: readonly Feature[]): Template {
  const plain = plainTemplate(template.landmarks.length);
  const from = (feature: Feature) => (keeps.includes(feature) ? template : plain);
  const landmarks = template.landmarks.map((landmark, at) => ({
    ...landmark,
    name: from('landmarkNames').landmarks[at].name,
  }));
  return { ...template, landmarks, links: from('links').links, groups: from('groups').groups };
}

/** Each photo's landmarks under its own stem, or in a format for many, all in one file. A photo without any gets none. */
export function landmarkFilesOf(photos: readonly WrittenPhoto[], template: Template, format: string) {
  const marked = photos.filter((photo) => placedLandmarks(photo.landmarks).length > 0);
  if (marked.length === 0) return { files: [], warnings: [] };
  const { yAxis, firstPixel, keeps = [] } = pictureFormats.find(({ id }) => id === format)?.writer ?? {};
  const space = { yAxis, firstPixel };
  const specimens = marked.map(({ file, height, scale, landmarks }): Specimen => {
    const { coordinates } = fromPixels(landmarks, photoFrame({ height }, {}, space));
    return {
      name: file.slice(0, file.lastIndexOf('.')),
      dims: 2,
      // To a billionth of a pixel, so that a point that never moved is written as it was read.
      coordinates: coordinates.map((value) => Number(value.toFixed(9)) * (scale ?? 1)),
      scale,
      surface: { kind: 'photo', file: { id: file, name: file, size: 0 } },
    };
  });
  const study = { dims: 2, template: partsKept(template, keeps), specimens, table: emptyTable, space } as const;
  const { files, warnings: losses } = writeLandmarks(study, format);
  const unscaled = marked.filter(({ lostScale }) => lostScale).length;
  const lost = `${counted(unscaled, 'picture is', 'pictures are')} written without a scale: a stretch leaves no one scale, nor does a mix with a photo that has none.`;
  const warnings = unscaled > 0 ? [...losses, lost] : losses;
  const joint = `${specimens.length > 1 ? 'landmarks' : specimens[0].name}.${format}`;
  return { files: files.map(({ name = joint, chunks }): Required<WrittenFile> => ({ name, chunks })), warnings };
}
