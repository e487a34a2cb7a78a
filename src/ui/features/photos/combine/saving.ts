import { partWay } from '../../../../core/features/photos/combine/recipe.ts';
import { landmarkFilesOf, type WrittenPhoto } from '../../../../core/features/photos/prepare/photo-files.ts';
import { skippedFor, type SetPlan, type Skipped } from '../../../../core/features/photos/prepare/plan.ts';
import { safeFileNames } from '../../../../core/formats/names.ts';
import type { FileToZip } from '../../../../core/formats/zip.ts';
import { DataError } from '../../../../core/model/data-error.ts';
import type { FrameSource } from '../../../../scene/features/record/frame-source.ts';
import { notify } from '../../../../store/engine/notices.ts';
import { runOnce, type TaskContext } from '../../../../store/engine/tasks.ts';
import type { NamedCombination } from '../../../../store/features/photos/combination.ts';
import { pool } from '../../../../workers/channel/browser-pool.ts';
import type { JobWorker } from '../../../../workers/channel/job-worker.ts';
import { saveFile } from '../../../controls/index.ts';
import { outputFor, pictureFile, savePicture, tellSkipped, zipOf } from '../output.tsx';
import { drawPhoto } from '../picture.tsx';

/** On a worker of its own, which makes each average once and then lets go of all that it kept. */
function withWorker(label: string, work: (worker: JobWorker, task: TaskContext) => Promise<void>) {
  const worker = pool.ownWorker();
  return runOnce(label, (task) => work(worker, task)).finally(() => worker.close());
}

export const saveStill = (combination: NamedCombination) =>
  withWorker('Making the picture', async (worker, task) => {
    const { photo, skipped } = await worker.run('photos.combine', combination, task);
    await savePicture(combination.name, photo, task);
    tellSkipped(skipped);
  });

export const saveStrip = (combination: NamedCombination, frames: number) =>
  withWorker('Making the strip', async (worker, task) =>
    savePicture(`${combination.name} strip`, await worker.run('photos.strip', { ...combination, frames }, task), task),
  );

/** Pictures with their landmark files, as a zip. */
export const saveWithLandmarks = (name: string, combinations: readonly NamedCombination[], set: SetPlan) =>
  withWorker('Making the pictures', async (worker, { signal, onProgress }) => {
    const stems = safeFileNames(combinations.map((each) => each.name));
    const written: WrittenPhoto[] = [];
    const skipped = new Map<string, Skipped>();
    async function* files(): AsyncGenerator<FileToZip> {
      for (const [at, combination] of combinations.entries()) {
        const progress = { signal, onProgress: (done: number) => onProgress((at + done) / combinations.length) };
        const made = await worker
          .run('photos.combine', combination, progress)
          .catch((error: unknown) => ({ photo: undefined, skipped: [skippedFor(combination.name, error)] }));
        for (const each of made.skipped) skipped.set(each.message, each);
        if (!made.photo) continue;
        const file = await pictureFile(stems[at], made.photo, { signal });
        const { height, landmarks, scale, lostScale } = made.photo;
        written.push({ file: file.name, height, landmarks, scale, lostScale });
        yield file;
      }
      if (written.length === 0) throw new DataError([...skipped.keys()][0]);
      const beside = landmarkFilesOf(written, set.template, outputFor(set).landmarkFormat);
      for (const file of beside.files) yield { name: file.name, content: file.chunks };
      for (const text of beside.warnings) notify({ tone: 'warning', text });
    }
    saveFile(`${name}.zip`, await zipOf(files()));
    tellSkipped([...skipped.values()]);
  });

const SECONDS_A_LEG = 2;

export function movieOf({ name, ingredients, recipe }: NamedCombination): FrameSource {
  const worker = pool.ownWorker();
  const canvas = new OffscreenCanvas(1, 1);
  const [first] = ingredients;
  const { plan } = 'members' in first ? first.members[0] : first;
  return {
    name,
    aspect: plan.width / plan.height,
    frameCount: (frameRate) =>
      Math.round(frameRate * SECONDS_A_LEG * (recipe.kind === 'morph' ? ingredients.length - 1 : 1)),
    async draw(context, { index, count, width, height }) {
      const frame = {
        ingredients,
        recipe: partWay(recipe, index / Math.max(1, count - 1)),
        side: Math.max(width, height),
      };
      const { photo } = await worker.run('photos.combine', frame);
      drawPhoto(canvas, photo);
      const zoom = Math.min(width / photo.width, height / photo.height);
      context.imageSmoothingQuality = 'high';
      context.drawImage(
        canvas,
        (width - zoom * photo.width) / 2,
        (height - zoom * photo.height) / 2,
        zoom * photo.width,
        zoom * photo.height,
      );
    },
    close: () => worker.close(),
  };
}
