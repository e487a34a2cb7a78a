import {
  afterModelPoints,
  landmarksFromModel,
  meanFaceFor,
  MODEL_POINTS,
  placedByHand,
  withGuess,
} from '../../../core/features/photos/face/face-points.ts';
import { FACE_POINTS, faceTemplate } from '../../../core/features/photos/face/face-template.ts';
import { meanInPlace } from '../../../core/features/photos/mean-in-place.ts';
import { skippedFor } from '../../../core/features/photos/prepare/plan.ts';
import { fromPixels, photoFrame, toPixels } from '../../../core/image/photo-frame.ts';
import { landmarkCount, placedLandmarks, type Configuration } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { blankSpecimen, withSpecimen, type Specimen, type Study } from '../../../core/model/study.ts';
import { counted } from '../../../core/model/wording.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { handleOf } from '../../document/files.ts';
import { currentStudy, editStudy } from '../../document/project.ts';
import { notify } from '../../engine/notices.ts';
import { runOnce, type TaskContext } from '../../engine/tasks.ts';
import { photoFileOf } from './photo-set.ts';

function faceOn(specimen: Specimen, { signal }: TaskContext) {
  const file = photoFileOf(specimen);
  if (!file) throw new DataError(`"${specimen.name}" has no photo.`);
  return pool.run('photos.findFace', { file: handleOf(file) }, { signal });
}

/** Photos that teach the model a template of the user's own. Each costs a search. */
const MOST_EXAMPLES = 5;

/** How the template's landmarks lie among the model's points. Undefined if they are the model's points. */
async function meanFor({ template, specimens, space }: Study, task: TaskContext): Promise<Configuration | undefined> {
  const known = meanFaceFor(template.landmarks.length > 0 ? template : faceTemplate());
  if (known) return known;
  const examples: Configuration[] = [];
  for (const specimen of specimens.filter((each) => photoFileOf(each) && !each.excluded).map(placedByHand)) {
    if (examples.length === MOST_EXAMPLES || placedLandmarks(specimen).length < landmarkCount(specimen)) continue;
    const face = await faceOn(specimen, task).catch((error: unknown) => void skippedFor(specimen.name, error));
    if (face && !face.doubt)
      examples.push(afterModelPoints(face.points, toPixels(specimen, photoFrame(face.size, specimen, space))));
  }
  if (examples.length > 0) return meanInPlace(examples);
  if (template.landmarks.length === MODEL_POINTS) return undefined;
  throw new DataError(
    'Find face does not know this template. Place all its landmarks on one face first, to show where they lie.',
  );
}

function withFaceTemplate(study: Study): Study {
  const specimens = study.specimens.map((specimen) => ({
    ...specimen,
    ...blankSpecimen(specimen.name, 2, FACE_POINTS),
  }));
  return { ...study, template: faceTemplate(), specimens };
}

/** Whether Find face has anything to place: an empty slot, or one that it or another estimate filled. */
export function hasOpenLandmarks(specimen: Specimen): boolean {
  const settled = new Set([
    ...placedLandmarks(placedByHand(specimen)),
    ...(specimen.skipped ?? []),
    ...(specimen.locked ?? []),
  ]);
  return (
    photoFileOf(specimen) !== undefined && (settled.size < landmarkCount(specimen) || landmarkCount(specimen) === 0)
  );
}

let runs = 0;

/** Each face lands as it is found, so that Cancel keeps those done so far. Together they are one step to undo. */
export async function findFaces(specimens: readonly Specimen[]): Promise<void> {
  const merge = `find faces ${++runs}`;
  await runOnce(specimens.length > 1 ? 'Finding faces' : 'Finding the face', async (task) => {
    let { template } = currentStudy();
    const mean = await meanFor(currentStudy(), task);
    const remarks: string[] = [];
    const doubts: string[] = [];
    let [found, done] = [0, 0];
    async function mark(specimen: Specimen): Promise<void> {
      const { points, size, faces, doubt } = await faceOn(specimen, task);
      task.signal.throwIfAborted();
      if (currentStudy().template !== template)
        throw new DataError('the template changed while faces were being found.');
      const guess = mean ? landmarksFromModel(points, mean) : points;
      const place = (study: Study) =>
        withSpecimen(template.landmarks.length > 0 ? study : withFaceTemplate(study), specimen.name, (now) =>
          now.surface?.file.id === specimen.surface?.file.id
            ? withGuess(now, fromPixels(guess, photoFrame(size, now, study.space)))
            : now,
        );
      editStudy(specimens.length > 1 ? 'find faces' : 'find the face', place, merge);
      template = currentStudy().template;
      found++;
      if (doubt) doubts.push(`${specimen.name}: the fit is doubtful, as ${doubt}. Check every landmark, or undo.`);
      if (faces > 1) remarks.push(`${specimen.name}: ${faces} faces were found, and the largest was taken.`);
    }
    const waiting = [...specimens];
    // One worker is left free, so that photos can be looked through meanwhile.
    const lanes = Array.from({ length: Math.min(4, pool.size - 1) }, async () => {
      for (let next; (next = waiting.shift()); task.onProgress(++done / specimens.length)) {
        const { name } = next;
        await mark(next).catch((error: unknown) => remarks.push(skippedFor(name, error).message));
      }
    });
    await Promise.all(lanes);
    remarks.unshift(...doubts);
    const doubtful = doubts.length > 0 ? ` ${counted(doubts.length, 'fit is', 'fits are')} doubtful.` : '';
    const summary = `Placed landmarks on ${counted(found, 'face')}${found < specimens.length ? ` of ${specimens.length}` : ''}.${doubtful} The points are estimates: check each, and drag any that is off.`;
    const alone = specimens.length === 1 && remarks.join(' ');
    notify({
      key: 'faces',
      tone: remarks.length > 0 ? 'warning' : 'info',
      text: alone || summary,
      details: alone || remarks.length === 0 ? undefined : remarks,
    });
  });
}
