import { useEffect } from 'react';
import { create } from 'zustand';
import type { PhotoPlan, SetPlan } from '../../../core/features/photos/prepare/plan.ts';
import type { PreparationStep } from '../../../core/features/photos/prepare/step-settings.ts';
import { planSteps, type Preparation } from '../../../core/features/photos/prepare/steps.ts';
import { setOfStudy } from '../../../core/features/photos/prepare/study-photos.ts';
import type { Size } from '../../../core/image/pixels.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { FileReference, Specimen, Study } from '../../../core/model/study.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import type { PlannedFile } from '../../../workers/features/photos/sources.ts';
import { blobOf, handleOf, useFiles } from '../../document/files.ts';
import { useProject, useStudy } from '../../document/project.ts';
import { attempt } from '../../engine/notices.ts';

export const photoFileOf = ({ surface }: Specimen): FileReference | undefined =>
  surface?.kind === 'photo' ? surface.file : undefined;

export const hasPhotos = ({ specimens }: Study): boolean => specimens.some(photoFileOf);

/** By file id: a photo's size, or the message that says why it cannot be used. */
const useSizes = create<ReadonlyMap<string, Size | string>>(() => new Map());
const asked = new Set<string>();

const unmeasured = ({ specimens }: Study) =>
  specimens
    .flatMap((specimen) => photoFileOf(specimen) ?? [])
    .filter((file) => blobOf(file) && !useSizes.getState().has(file.id));

async function measure(study: Study): Promise<void> {
  const files = unmeasured(study).filter(({ id }) => !asked.has(id));
  if (files.length === 0) return;
  for (const { id } of files) asked.add(id);
  try {
    const sizes = await pool.run('photos.sizes', { files: files.map(handleOf) });
    useSizes.setState((known) => new Map([...known, ...files.map(({ id }, at) => [id, sizes[at]] as const)]), true);
  } finally {
    for (const { id } of files) asked.delete(id);
  }
}

/** The study's photos and what the steps make of them. */
export interface PhotoSet extends Preparation {
  /** After the last step that could be applied. */
  readonly result: SetPlan;
  /** A photo of any stage, as a job takes it. With `keep`, the worker holds on to its pixels for the next call. */
  fileOf(plan: PhotoPlan, keep?: boolean): PlannedFile;
}

const planKeys = new WeakMap<PhotoPlan, string>();
let plans = 0;

function photoSetOf(study: Study, steps: readonly PreparationStep[]): PhotoSet {
  const files = new Map<string, FileReference>();
  const sizes = new Map<string, Size | string>();
  for (const specimen of study.specimens) {
    const file = photoFileOf(specimen);
    if (!file) continue;
    files.set(specimen.name, file);
    sizes.set(
      specimen.name,
      (blobOf(file) && useSizes.getState().get(file.id)) ??
        `${file.name}: this file is not linked. Drop it on the window.`,
    );
  }
  const preparation = planSteps(setOfStudy(study, sizes), steps);
  function fileOf(plan: PhotoPlan, keep = false): PlannedFile {
    const file = files.get(plan.name);
    if (!file) throw new DataError(`"${plan.name}" has no photo.`);
    if (!planKeys.has(plan)) planKeys.set(plan, `plan ${++plans}`);
    return { file: handleOf(file), plan, keys: keep ? { file: file.id, plan: planKeys.get(plan) ?? '' } : undefined };
  }
  return { ...preparation, result: preparation.stages[preparation.stages.length - 1], fileOf };
}

let latest: { source: readonly unknown[]; set: PhotoSet } | undefined;

/** The panels of a workspace share one plan, and with it the keys of the pixels that the worker keeps. */
function sharedSet(study: Study, steps: readonly PreparationStep[], ...others: unknown[]): PhotoSet {
  const source = [study, steps, ...others];
  if (!latest?.source.every((part, at) => part === source[at])) latest = { source, set: photoSetOf(study, steps) };
  return latest.set;
}

/** Undefined while the photos' headers are being read. */
export function usePhotoSet(): PhotoSet | undefined {
  const study = useStudy();
  const steps = useProject(({ project }) => project.preparation.steps);
  const blobs = useFiles((state) => state.blobs);
  const sizes = useSizes();
  useEffect(() => attempt(() => measure(study)), [study, blobs]);
  return unmeasured(study).length > 0 ? undefined : sharedSet(study, steps, blobs, sizes);
}
