import {
  landmarkFilesOf,
  photoFileNames,
  type WrittenPhoto,
} from '../../../core/features/photos/prepare/photo-files.ts';
import { skippedFor, type PhotoPlan, type Skipped } from '../../../core/features/photos/prepare/plan.ts';
import type { Template } from '../../../core/model/template.ts';
import { mapInOrder } from '../../channel/in-order.ts';
import type { RunOptions } from '../../channel/job-worker.ts';
import type { Pool } from '../../channel/pool.ts';
import type { Encoding } from '../../jobs/photos.ts';
import type { PlannedFile } from './sources.ts';

/**
 * The files of a prepared set: the pictures in order, then their landmarks. Only as many pictures as the pool has
 * workers are made ahead. A damaged photo is left out. `outcome` is complete once the last file has been taken.
 */
export function preparedFiles(
  pool: Pool,
  photos: readonly PlannedFile[],
  template: Template,
  { format, quality, landmarkFormat }: Encoding & { landmarkFormat?: string },
  task: RunOptions = {},
) {
  const outcome = { written: [] as (PhotoPlan & WrittenPhoto)[], skipped: [] as Skipped[], warnings: [] as string[] };
  const names = photoFileNames(
    photos.map(({ plan }) => plan),
    format,
  );
  const prepare = (photo: PlannedFile, options: RunOptions) =>
    pool
      .run('photos.prepare', { photo, format, quality }, options)
      .catch((error: unknown) => skippedFor(photo.plan.name, error));
  async function* files(): AsyncGenerator<{ name: string; content: Uint8Array | Iterable<Uint8Array> }> {
    for await (const [content, at] of mapInOrder(photos, prepare, { ...task, ahead: pool.size })) {
      if (content instanceof Uint8Array) {
        outcome.written.push({ ...photos[at].plan, file: names[at] });
        yield { name: names[at], content };
      } else outcome.skipped.push(content);
    }
    if (!landmarkFormat) return;
    const landmarks = landmarkFilesOf(outcome.written, template, landmarkFormat);
    outcome.warnings.push(...landmarks.warnings);
    for (const { name, chunks } of landmarks.files) yield { name, content: chunks };
  }
  return { files: files(), outcome };
}
