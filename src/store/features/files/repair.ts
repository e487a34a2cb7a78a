import { describeRepair, diagnose, withRepairs, type Repair } from '../../../core/formats/study/repair.ts';
import { isBlank } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { meshBounds } from '../../../core/model/mesh.ts';
import type { Specimen } from '../../../core/model/study.ts';
import { counted, listedNames } from '../../../core/model/wording.ts';
import { currentStudy, editStudy, onProjectReplaced } from '../../document/project.ts';
import { dismiss, notify } from '../../engine/notices.ts';
import { runTask } from '../../engine/tasks.ts';
import { loadSurface, type LoadedSurface } from '../../view/surfaces.ts';

const KEY = 'repair';

const diagnosisOf = (specimen: Specimen, loaded?: LoadedSurface) =>
  loaded?.kind === 'mesh' ? diagnose(specimen, loaded.index, meshBounds(loaded.mesh)) : undefined;

const unlessBad = (error: unknown) => (error instanceof DataError ? undefined : Promise.reject(error));

/** Tries every specimen against its own mesh. Those without one follow if all the others need the same repair. */
async function repairStudy(): Promise<void> {
  const study = currentStudy();
  const diagnoses = await runTask('Checking landmarks against their meshes', async ({ signal, onProgress }) => {
    const found = [];
    for (const specimen of study.specimens) {
      signal.throwIfAborted();
      const surface = isBlank(specimen) ? undefined : specimen.surface;
      found.push(diagnosisOf(specimen, surface && (await loadSurface(surface).catch(unlessBad))));
      onProgress(found.length / study.specimens.length);
    }
    return found;
  });
  if (!diagnoses) return;
  if (currentStudy().specimens !== study.specimens) return repairStudy();
  const checked = diagnoses.filter((diagnosis) => diagnosis !== undefined && diagnosis !== 'far');
  const common = new Set(checked).size === 1 ? checked[0] : undefined;
  const repairs = new Map<string, Repair>();
  study.specimens.forEach(({ name }, at) => {
    const repair = diagnoses[at] ?? common;
    if (typeof repair === 'object') repairs.set(name, repair);
  });
  if (repairs.size === 0) return;
  editStudy('put the landmarks on their meshes', (now) => withRepairs(now, repairs));
  const unchecked = study.specimens.filter((_, at) => diagnoses[at] === undefined).map(({ name }) => name);
  const rest = common ? 'were changed in the same way, to stay comparable' : 'were left as they were';
  const note =
    unchecked.length > 0 ? ` ${listedNames(unchecked, 3)} could not be checked against a mesh, and ${rest}.` : '';
  notify({ tone: note ? 'warning' : 'info', text: `Repaired ${counted(repairs.size, 'specimen')}.${note}` });
}

/** Says so if the specimen's landmarks miss its mesh, and offers the repair if there is one. */
export function checkAgainstMesh(specimen: Specimen, loaded: LoadedSurface): void {
  const diagnosis = diagnosisOf(specimen, loaded) ?? 'fine';
  const subject = `The landmarks of "${specimen.name}"`;
  if (diagnosis === 'fine') return dismiss(KEY);
  const far = `${subject} are far from its mesh. They may have been aligned, or belong to another scan.`;
  if (diagnosis === 'far') return void notify({ tone: 'warning', key: KEY, text: far });
  const text = `${subject} miss its mesh, but would lie on it if ${describeRepair(diagnosis)}.`;
  notify({ tone: 'warning', key: KEY, text, action: { label: 'Repair', run: () => void repairStudy() } });
}

onProjectReplaced(() => [KEY, 'merge-repeats', 'opened'].forEach(dismiss));
