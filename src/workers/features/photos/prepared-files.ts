import {
  landmarkFilesOf,
  photoFileNames,
  type WrittenPhoto,
} from '../../../core/features/photos/prepare/photo-files.ts';
import { skippedFor, type PhotoPlan, type Skipped } from '../../../core/features/photos/prepare/plan.ts';
import type { Template } from '../../../core/model/template.ts';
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
  { signal, onProgress }: RunOptions = {},
) {
  const outcome = { written: [] as (PhotoPlan & WrittenPhoto)[], skipped: [] as Skipped[], warnings: [] as string[] };
  const names = photoFileNames(
    photos.map(({ plan }) => plan),
    format,
  );
  function begin(photo: PlannedFile): Promise<Uint8Array> {
    const work = pool.run('photos.prepare', { photo, format, quality }, { signal });
    // Its failure is met when its turn comes.
    work.catch(() => {});
    return work;
  }
  async function* files(): AsyncGenerator<{ name: string; content: Uint8Array | Iterable<Uint8Array> }> {
    const ahead = photos.slice(0, pool.size).map(begin);
    for (const [at, { plan }] of photos.entries()) {
      const content = await ahead
        .shift()
        ?.catch((error: unknown) => void outcome.skipped.push(skippedFor(plan.name, error)));
      if (at + pool.size < photos.length) ahead.push(begin(photos[at + pool.size]));
      onProgress?.((at + 1) / photos.length);
      if (!content) continue;
      outcome.written.push({ ...plan, file: names[at] });
      yield { name: names[at], content };
    }
    if (!landmarkFormat) return;
    const landmarks = landmarkFilesOf(outcome.written, template, landmarkFormat);
    outcome.warnings.push(...landmarks.warnings);
    for (const { name, chunks } of landmarks.files) yield { name, content: chunks };
  }
  return { files: files(), outcome };
}
