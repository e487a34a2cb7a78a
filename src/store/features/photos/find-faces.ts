import { openLandmarks } from '../../../core/features/digitise/next-to-place.ts';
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
import type { RunOptions } from '../../../workers/channel/job-worker.ts';
import { handleOf } from '../../document/files.ts';
import { runBatch } from '../../engine/batch.ts';
import { photoFileOf } from './photo-set.ts';

function faceOn(specimen: Specimen, options: RunOptions) {
  const file = photoFileOf(specimen);
  if (!file) throw new DataError(`"${specimen.name}" has no photo.`);
  return pool.run('photos.findFace', { file: handleOf(file) }, options);
}

/** Photos that teach the model a template of the user's own. Each costs a search. */
const MOST_EXAMPLES = 5;

/** How the template's landmarks lie among the model's points. Undefined if they are the model's points. */
async function meanFor({ template, specimens, space }: Study, signal: AbortSignal): Promise<Configuration | undefined> {
  const known = meanFaceFor(template.landmarks.length > 0 ? template : faceTemplate());
  if (known) return known;
  const examples: Configuration[] = [];
  for (const specimen of specimens.filter((each) => photoFileOf(each) && !each.excluded).map(placedByHand)) {
    if (examples.length === MOST_EXAMPLES || placedLandmarks(specimen).length < landmarkCount(specimen)) continue;
    const face = await faceOn(specimen, { signal }).catch((error: unknown) => void skippedFor(specimen.name, error));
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
  const isOpen = landmarkCount(specimen) === 0 || openLandmarks(placedByHand(specimen)).length > 0;
  return isOpen && photoFileOf(specimen) !== undefined;
}

/** Each holds the model and a whole photo. */
const MOST_SEARCHES = 4;

export function findFaces(chosen: readonly Specimen[]): Promise<void> {
  const names = new Set(chosen.map(({ name }) => name));
  return runBatch<Awaited<ReturnType<typeof faceOn>>>({
    label: chosen.length > 1 ? 'Finding faces' : 'Finding the face',
    edit: chosen.length > 1 ? 'find faces' : 'find the face',
    pending: ({ specimens }) => specimens.filter(({ name }) => names.has(name)),
    async begin(first, _, { signal }) {
      const mean = await meanFor(first, signal);
      const remarks: string[] = [];
      const doubts: string[] = [];
      return {
        most: MOST_SEARCHES,
        job: faceOn,
        apply(study, { name }, { points, size, faces, doubt }) {
          if (doubt) doubts.push(`${name}: the fit is doubtful, as ${doubt}. Check every landmark, or undo.`);
          if (faces > 1) remarks.push(`${name}: ${faces} faces were found, and the largest was taken.`);
          const guess = mean ? landmarksFromModel(points, mean) : points;
          return withSpecimen(study.template.landmarks.length > 0 ? study : withFaceTemplate(study), name, (now) =>
            withGuess(now, fromPixels(guess, photoFrame(size, now, study.space)), doubt),
          );
        },
        report(done) {
          const doubtful = doubts.length > 0 ? ` ${counted(doubts.length, 'fit is', 'fits are')} doubtful.` : '';
          return {
            text: `Placed landmarks on ${counted(done, 'face')}.${doubtful} The points are not reviewed yet: check each, and drag any that is off.`,
            remarks: [...doubts, ...remarks],
          };
        },
      };
    },
  });
}
