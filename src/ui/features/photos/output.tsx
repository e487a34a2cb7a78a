import {
  PHOTO_EXTENSIONS,
  pictureFormats,
  usualLandmarkFormat,
} from '../../../core/features/photos/prepare/photo-files.ts';
import type { SetPlan, Skipped } from '../../../core/features/photos/prepare/plan.ts';
import { zipChunks, type FileToZip } from '../../../core/formats/zip.ts';
import type { Photo } from '../../../core/model/photo.ts';
import { counted } from '../../../core/model/wording.ts';
import { currentProject, editSettings, useSettings } from '../../../store/document/project.ts';
import { notify } from '../../../store/engine/notices.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import type { RunOptions } from '../../../workers/channel/job-worker.ts';
import { blobOfChunks } from '../../../workers/features/files/unzip.ts';
import { NumberField, saveFile, Select } from '../../controls/index.ts';
import { worded } from './worded.ts';

export function outputFor({ photos }: SetPlan, { format, quality, landmarks } = currentProject().preparation.output) {
  return {
    format,
    quality,
    landmarkFormat: pictureFormats.find(({ id }) => id === landmarks)?.id ?? usualLandmarkFormat(photos),
  };
}

/** A picture as a file in the chosen format. */
export async function pictureFile(
  stem: string,
  photo: Photo,
  { signal }: RunOptions,
): Promise<{ name: string; content: Uint8Array }> {
  const { format, quality } = currentProject().preparation.output;
  return {
    name: stem + PHOTO_EXTENSIONS[format][0],
    content: await pool.run('photos.encode', { photo, format, quality }, { signal }),
  };
}

export async function savePicture(stem: string, photo: Photo, task: RunOptions): Promise<void> {
  const { name, content } = await pictureFile(stem, photo, task);
  saveFile(name, [content]);
}

export const zipOf = (files: Iterable<FileToZip> | AsyncIterable<FileToZip>): Promise<Blob> =>
  blobOfChunks(zipChunks(files));

export function tellSkipped(skipped: readonly Skipped[]): void {
  if (skipped.length > 0)
    notify({
      tone: 'warning',
      text: `${counted(skipped.length, 'specimen was', 'specimens were')} left out.`,
      details: skipped.map(({ message }) => message),
    });
}

export function OutputFields({ set }: { set: SetPlan }) {
  const { output } = useSettings('preparation');
  const change = (fields: Partial<typeof output>) =>
    editSettings('change the photo format', 'preparation', { output: { ...output, ...fields } });
  return (
    <>
      <Select
        label="Pictures"
        value={output.format}
        options={worded({ png: 'PNG', jpeg: 'JPEG', webp: 'WebP', tiff: 'TIFF' })}
        onChange={(format) => change({ format })}
      />
      {(output.format === 'jpeg' || output.format === 'webp') && (
        <NumberField
          label="Quality"
          whole
          min={1}
          max={100}
          value={output.quality}
          onChange={(quality) => change({ quality })}
        />
      )}
      <Select
        label="Landmarks"
        tip="Only TPS keeps the scale, and only TEM and LJSON the lines"
        value={outputFor(set, output).landmarkFormat}
        options={pictureFormats.map(({ id, label }) => ({ value: id, label }))}
        onChange={(landmarks) => change({ landmarks })}
      />
    </>
  );
}
