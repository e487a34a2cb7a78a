import { partWay } from '../../../core/features/photos/combine/recipe.ts';
import {
  landmarkFilesOf,
  PHOTO_EXTENSIONS,
  pictureFormats,
  usualLandmarkFormat,
  type WrittenPhoto,
} from '../../../core/features/photos/prepare/photo-files.ts';
import { skippedFor, type SetPlan, type Skipped } from '../../../core/features/photos/prepare/plan.ts';
import { safeFileNames } from '../../../core/formats/names.ts';
import { zipChunks, type FileToZip } from '../../../core/formats/zip.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Photo } from '../../../core/model/photo.ts';
import { counted } from '../../../core/model/wording.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { JobWorker } from '../../../workers/channel/job-worker.ts';
import { blobOfChunks } from '../../../workers/features/files/unzip.ts';
import { preparedFiles } from '../../../workers/features/photos/prepared-files.ts';
import { currentProject } from '../../document/project.ts';
import { notify } from '../../engine/notices.ts';
import { runOnce, type Making, type TaskContext } from '../../engine/tasks.ts';
import type { NamedCombination } from './combination.ts';
import type { PhotoSet } from './photo-set.ts';
import type { Made, Pass } from './previews.ts';

export function outputFor({ photos }: SetPlan, { format, quality, landmarks } = currentProject().preparation.output) {
  const landmarkFormat = pictureFormats.find(({ id }) => id === landmarks)?.id ?? usualLandmarkFormat(photos);
  return { format, quality, landmarkFormat };
}

/** A picture as a file in the chosen format. */
async function pictureFile(stem: string, photo: Photo, signal: AbortSignal) {
  const { format, quality } = currentProject().preparation.output;
  const bytes = await pool.run('photos.encode', { photo, format, quality }, { signal });
  return { name: stem + PHOTO_EXTENSIONS[format][0], file: [bytes] };
}

function tell(skipped: readonly Skipped[], warnings: readonly string[] = []): void {
  const details = [...new Set(skipped.map(({ message }) => message))];
  const left = `${counted(details.length, 'specimen was', 'specimens were')} left out.`;
  if (details.length > 0) notify({ tone: 'warning', text: left, details });
  for (const text of warnings) notify({ tone: 'warning', text });
}

/** On a worker of its own, which makes each average once and then lets go of all that it kept. */
function withWorker(label: string, work: (worker: JobWorker, task: TaskContext) => Making): Making {
  const worker = pool.ownWorker();
  return runOnce(label, (task) => work(worker, task)).finally(() => worker.close());
}

/** The file of the picture that a preview's pass makes at full size. */
export const pictureMade = (label: string, stem: string, pass: Pass<Made>) =>
  withWorker(label, async (worker, task) => {
    const { photo, skipped } = await pass(worker, task);
    tell(skipped);
    return pictureFile(stem, photo, task.signal);
  });

/** The prepared photos with their landmark files. */
export const preparedZip = ({ result, fileOf }: PhotoSet): Making =>
  runOnce('Preparing photos', async (task) => {
    const photos = result.photos.map((plan) => fileOf(plan));
    const { files, outcome } = preparedFiles(pool, photos, result.template, outputFor(result), task);
    const file = await blobOfChunks(zipChunks(files));
    if (outcome.written.length === 0) throw new DataError(outcome.skipped[0].message);
    tell([...result.skipped, ...outcome.skipped], outcome.warnings);
    return { name: `${currentProject().name} photos.zip`, file };
  });

/** Combined pictures with their landmark files. */
export const combinedZip = (name: string, combinations: readonly NamedCombination[], set: SetPlan) =>
  withWorker('Making the pictures', async (worker, { signal, onProgress }) => {
    const stems = safeFileNames(combinations.map((each) => each.name));
    const written: WrittenPhoto[] = [];
    const skipped: Skipped[] = [];
    async function* files(): AsyncGenerator<FileToZip> {
      for (const [at, combination] of combinations.entries()) {
        const progress = { signal, onProgress: (done: number) => onProgress((at + done) / combinations.length) };
        const made = await worker
          .run('photos.combine', combination, progress)
          .catch((error: unknown) => ({ photo: undefined, skipped: [skippedFor(combination.name, error)] }));
        skipped.push(...made.skipped);
        if (!made.photo) continue;
        const file = await pictureFile(stems[at], made.photo, signal);
        const { height, landmarks, scale, lostScale } = made.photo;
        written.push({ file: file.name, height, landmarks, scale, lostScale });
        yield { name: file.name, content: file.file };
      }
      if (written.length === 0) throw new DataError(skipped[0].message);
      const beside = landmarkFilesOf(written, set.template, outputFor(set).landmarkFormat);
      for (const file of beside.files) yield { name: file.name, content: file.chunks };
      tell(skipped, beside.warnings);
    }
    return { name: `${name}.zip`, file: await blobOfChunks(zipChunks(files())) };
  });

/** The frames of a combination's movie, each a `share` of the way through it. */
export function movieFrames({ ingredients, recipe }: NamedCombination) {
  const worker = pool.ownWorker();
  return {
    at: (share: number, side: number) =>
      worker.run('photos.combine', { ingredients, recipe: partWay(recipe, share), side }),
    close: () => worker.close(),
  };
}
