import { create } from 'zustand';
import { withCarriedPoints } from '../../../core/features/digitise/specimen-curves.ts';
import { isMissing, placedLandmarks, pointOf, withPoints } from '../../../core/model/configuration.ts';
import { hasMesh, includedSpecimens, type Specimen, type Study } from '../../../core/model/study.ts';
import { patchWith, type Doubt } from '../../../core/sliding/patch.ts';
import { semilandmarksOf } from '../../../core/sliding/plan.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { withWorkerCrew } from '../../../workers/features/slide/worker-crew.ts';
import { handleOf } from '../../document/files.ts';
import { currentStudy, editStudy, onProjectReplaced } from '../../document/project.ts';
import { runTask } from '../../engine/tasks.ts';
import { progressOf } from '../../view/specimen-list.ts';

/** A carried point to review. It is settled once it no longer lies at `at`. */
export interface Unsure extends Doubt {
  readonly specimen: string;
  readonly at: string;
}

interface PatchReport {
  readonly unsure: readonly Unsure[];
  readonly warnings: readonly string[];
  readonly specimens: number;
}

export const usePatchReport = create<{ readonly report?: PatchReport }>(() => ({}));
onProjectReplaced(() => usePatchReport.setState({ report: undefined }));

/** The semilandmarks that an atlas has to give. */
const carriedBy = ({ template }: Study, atlas: Specimen) =>
  placedLandmarks(atlas).filter((landmark) => template.landmarks[landmark].kind !== 'fixed');

/** The specimens with a mesh, four landmarks to go by and a semilandmark to carry, the fullest first. */
export const possibleAtlases = (study: Study): Specimen[] =>
  study.specimens
    .filter((each) => hasMesh(each) && progressOf(each).placed > 4 && carriedBy(study, each).length > 0)
    .sort((a, b) => progressOf(b).placed - progressOf(a).placed);

/** The semilandmarks that a patch would set. Locked ones, and those marked as absent, are left alone. */
function openSlots(specimen: Specimen, carry: readonly number[], replace: boolean): number[] {
  const spared = new Set([...(specimen.locked ?? []), ...(specimen.skipped ?? [])]);
  return carry.filter((landmark) => !spared.has(landmark) && (replace || isMissing(specimen, landmark)));
}

const emptied = (specimen: Specimen, slots: readonly number[]) =>
  withPoints(
    specimen,
    slots.map((slot) => [slot, null]),
  );

/** The specimens that want points, and of those the ones that lack a mesh or the landmarks to go by. */
export function patchCandidates(
  study: Study,
  atlas: Specimen,
  replace: boolean,
): { ready: Specimen[]; unready: Specimen[] } {
  const carry = carriedBy(study, atlas);
  const [ready, unready]: Specimen[][] = [[], []];
  for (const specimen of includedSpecimens(study)) {
    const slots = specimen.name === atlas.name ? [] : openSlots(specimen, carry, replace);
    if (slots.length === 0) continue;
    const shared = placedLandmarks(emptied(specimen, slots)).filter((landmark) => !isMissing(atlas, landmark));
    (hasMesh(specimen) && shared.length >= 4 ? ready : unready).push(specimen);
  }
  return { ready, unready };
}

/** Carries the atlas's semilandmarks to every specimen that is ready, as one undoable edit. */
export async function patchStudy(
  atlas: Specimen,
  { replace, relax }: { replace: boolean; relax: number },
): Promise<void> {
  const study = currentStudy();
  const carry = carriedBy(study, atlas);
  const { ready } = patchCandidates(study, atlas, replace);
  const slots = ready.map((specimen) => openSlots(specimen, carry, replace));
  const outcome = await runTask('Carrying the atlas', async ({ signal, onProgress }) => {
    const meshes = [...ready, atlas].flatMap(({ surface }) => (surface ? [handleOf(surface.file)] : []));
    const shapes = ready.map((specimen, index) => emptied(specimen, slots[index]));
    const options = { carry, curves: semilandmarksOf(study.template).curves, relax, onProgress };
    const size = { specimens: ready.length, landmarks: study.template.landmarks.length };
    return withWorkerCrew(pool, { ...size, meshes, signal }, (crew) => patchWith(crew, shapes, atlas, options));
  });
  if (!outcome) return;

  const [unsure, warnings]: [Unsure[], string[]] = [[], [...outcome.warnings]];
  let specimens = 0;
  function withPatch(specimen: Specimen): Specimen {
    const index = ready.findIndex(({ name }) => name === specimen.name);
    if (index < 0 || !outcome) return specimen;
    if (specimen.coordinates !== ready[index].coordinates) {
      warnings.push(`specimen "${specimen.name}" was edited meanwhile, and is left as it is.`);
      return specimen;
    }
    const [patched, set] = [outcome.patched[index], new Set(slots[index])];
    specimens++;
    for (const doubt of outcome.unsure[index].filter(({ landmark }) => set.has(landmark)))
      unsure.push({ ...doubt, specimen: specimen.name, at: `${pointOf(patched, doubt.landmark)}` });
    return withCarriedPoints(specimen, study.template, patched, slots[index], outcome.unsure[index]);
  }
  editStudy('carry the atlas', (now) => ({ ...now, specimens: now.specimens.map(withPatch) }));
  usePatchReport.setState({ report: { unsure, warnings, specimens } });
}

/** Takes a point off the list: the user has looked at it and is content. */
export function acceptUnsure(point: Unsure): void {
  usePatchReport.setState(({ report }) => ({
    report: report && { ...report, unsure: report.unsure.filter((each) => each !== point) },
  }));
}

/** The unsure points that have not been moved, or undone, since. */
export function stillUnsure(study: Study, unsure: readonly Unsure[]): Unsure[] {
  const byName = new Map(study.specimens.map((specimen) => [specimen.name, specimen]));
  return unsure.filter(({ specimen, landmark, at }) => {
    const now = byName.get(specimen);
    return now && `${pointOf(now, landmark)}` === at;
  });
}
