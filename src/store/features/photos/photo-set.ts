import type { PhotoPlan, SetPlan } from '../../../core/features/photos/prepare/plan.ts';
import { planSteps, type Preparation } from '../../../core/features/photos/prepare/steps.ts';
import { setOfStudy } from '../../../core/features/photos/prepare/study-photos.ts';
import type { Size } from '../../../core/image/pixels.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { FileReference, Specimen, Study } from '../../../core/model/study.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import type { PlannedFile } from '../../../workers/features/photos/sources.ts';
import { blobOf, handleOf } from '../../document/files.ts';
import { partEditor } from '../../document/project.ts';
import { derive } from '../../engine/derive.ts';

export const photoFileOf = ({ surface }: Specimen): FileReference | undefined =>
  surface?.kind === 'photo' ? surface.file : undefined;

export const hasPhotos = ({ specimens }: Study): boolean => specimens.some(photoFileOf);

/** By file id: a photo's size, or the message that says why it cannot be used. A file is measured only once. */
let measured: ReadonlyMap<string, Size | string> = new Map();

const sizes = derive({
  source: ({ study }) => study.specimens.flatMap((specimen) => photoFileOf(specimen) ?? []).filter(blobOf),
  async compute(linked, task) {
    const files = linked.filter(({ id }) => !measured.has(id));
    const found = await pool.run('photos.sizes', { files: files.map(handleOf) }, task);
    return new Map([...measured, ...files.map(({ id }, at) => [id, found[at]] as const)]);
  },
  saved: {
    read: () => measured,
    holds: (known, linked) => linked.every(({ id }) => known.has(id)),
    write: (known) => (measured = known),
  },
});

/** The study's photos and what the steps make of them. */
export interface PhotoSet extends Preparation {
  /** After the last step that could be applied. */
  readonly result: SetPlan;
  /** A photo of any stage, as a job takes it. With `keep`, the worker holds on to its pixels for the next call. */
  fileOf(plan: PhotoPlan, keep?: boolean): PlannedFile;
}

const planKeys = new WeakMap<PhotoPlan, string>();
let plans = 0;

/** The panels of a workspace share one plan, and with it the keys of the pixels that the worker keeps. */
export const photoSet = derive({
  source({ study, preparation: { steps } }, get) {
    const known = get(sizes);
    const sizeOf = (file?: FileReference) =>
      file && ((blobOf(file) && known.get(file.id)) ?? `${file.name}: this file is not linked. Drop it on the window.`);
    return { study, steps, found: study.specimens.map(photoFileOf).map(sizeOf) };
  },
  make({ study, steps, found }): PhotoSet {
    const files = new Map(study.specimens.map((specimen) => [specimen.name, photoFileOf(specimen)]));
    const preparation = planSteps(setOfStudy(study, found), steps);
    function fileOf(plan: PhotoPlan, keep = false): PlannedFile {
      const file = files.get(plan.name);
      if (!file) throw new DataError(`"${plan.name}" has no photo.`);
      if (!planKeys.has(plan)) planKeys.set(plan, `plan ${++plans}`);
      return { file: handleOf(file), plan, keys: keep ? { file: file.id, plan: planKeys.get(plan) ?? '' } : undefined };
    }
    return { ...preparation, result: preparation.stages[preparation.stages.length - 1], fileOf };
  },
});

export const changeOutput = partEditor('preparation', 'output');
