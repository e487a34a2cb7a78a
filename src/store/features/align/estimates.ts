import { isBlank, missingLandmarks } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { emptyLandmarks, estimatedLandmarks } from '../../../core/model/placement.ts';
import { includedSpecimens, type Specimen } from '../../../core/model/study.ts';
import { counted } from '../../../core/model/wording.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { currentProject, currentStudy, editStudy } from '../../document/project.ts';
import { notify } from '../../engine/notices.ts';
import { runTask } from '../../engine/tasks.ts';

/** Writes estimates into the empty slots of the included specimens, flagged, as one undoable edit. */
export async function fillInEstimates(): Promise<void> {
  const { study, alignment } = currentProject();
  const specimens = includedSpecimens(study).filter((specimen) => !isBlank(specimen));
  const options = {
    nearest: alignment.nearest,
    pairs: alignment.mirror ? study.template.pairs : undefined,
  };
  const filled = await runTask('Estimating', (task) => pool.run('align.estimate', { specimens, ...options }, task));
  if (!filled) return;
  if (currentStudy().specimens !== study.specimens) throw new DataError('the study changed meanwhile. Estimate again.');
  const changes = new Map(
    specimens.flatMap((specimen, at) =>
      missingLandmarks(specimen).length > 0 ? [[specimen, filled[at]] as const] : [],
    ),
  );
  editStudy('estimate missing landmarks', (now) => ({
    ...now,
    specimens: now.specimens.map((specimen) => changes.get(specimen) ?? specimen),
  }));
  const count = counted(specimens.flatMap(missingLandmarks).length, 'landmark');
  notify({ tone: 'info', text: `Estimated ${count} in ${counted(changes.size, 'specimen')}. They show as diamonds.` });
}

/** Empties every slot that holds an estimate, unless it is locked. */
export function removeEstimates(): void {
  const emptied = (specimen: Specimen) => emptyLandmarks(specimen, estimatedLandmarks(specimen));
  editStudy('remove estimates', (study) => ({ ...study, specimens: study.specimens.map(emptied) }));
}
