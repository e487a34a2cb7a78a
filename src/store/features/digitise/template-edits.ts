import { applyTemplate, type Matching } from '../../../core/features/digitise/apply-template.ts';
import { reshapeCurve } from '../../../core/features/digitise/curve-edits.ts';
import { describeLosses } from '../../../core/features/digitise/losses.ts';
import { settleCurve } from '../../../core/features/digitise/specimen-curves.ts';
import { isMissing } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import type { Template } from '../../../core/model/template.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { currentStudy, editStudy, undo } from '../../document/project.ts';
import { notify, type Notice } from '../../engine/notices.ts';
import { runTask } from '../../engine/tasks.ts';
import { loadSurface } from '../../view/surfaces.ts';

const notifyOfEdit = (notice: Notice) => notify({ ...notice, key: 'template edit', untilEdit: true });

/** An edit that may take digitised points or relations with it, on specimens that are out of sight. It says which. */
export function editWithLosses(label: string, change: (study: Study) => Study): void {
  const before = currentStudy();
  editStudy(label, change);
  const losses = describeLosses(before, currentStudy());
  if (losses) notifyOfEdit({ tone: 'info', text: `That removed ${losses}.`, action: { label: 'Undo', run: undo } });
}

/** Puts the open study under a template from a file, and offers the other way of matching where that could be meant. */
export function loadTemplate(template: Template, file: string, matching?: Matching): void {
  const before = currentStudy();
  const { study, matchedBy, warnings } = applyTemplate(before, template, matching);
  editStudy('load template', () => study);
  if (before.specimens.length === 0)
    return notifyOfEdit({ tone: 'info', text: `Loaded the template ${file}. Now open the scans or photos.` });
  const other = matchedBy === 'name' ? 'order' : 'name';
  const rematch = () => (undo(), loadTemplate(template, file, other));
  const matters = before.template.landmarks.some(({ name }, at) => name !== template.landmarks.at(at)?.name);
  notifyOfEdit({
    tone: warnings.length > 0 ? 'warning' : 'info',
    text: [`Loaded the template ${file}${matters ? `, matching landmarks by ${matchedBy}` : ''}.`, ...warnings].join(
      ' ',
    ),
    action: matters ? { label: `Match by ${other} instead`, run: rematch } : undefined,
  });
}

/** Gives a curve another number of semilandmarks, or opens or closes it, on every specimen's own mesh, as one edit. */
export async function respaceCurve(curve: number, change: Parameters<typeof reshapeCurve>[2]): Promise<void> {
  const before = currentStudy();
  const reshaped = reshapeCurve(before, curve, change);
  if (reshaped === before) return;
  const { name, landmarks } = reshaped.template.curves[curve];
  await runTask(`Spacing ${name} on every specimen`, async ({ signal, onProgress }) => {
    const specimens: Specimen[] = [];
    for (const specimen of reshaped.specimens) {
      const isDrawn = landmarks.slice(1, -1).some((landmark) => !isMissing(specimen, landmark));
      const loaded = isDrawn && specimen.surface?.kind === 'mesh' ? await loadSurface(specimen.surface) : undefined;
      signal.throwIfAborted();
      specimens.push(
        loaded?.kind === 'mesh' ? settleCurve(specimen, reshaped.template, curve, loaded.index) : specimen,
      );
      onProgress(specimens.length / reshaped.specimens.length);
    }
    if (currentStudy() !== before)
      throw new DataError(`the study was edited meanwhile, so curve "${name}" is left as it was. Try again.`);
    editWithLosses(`respace ${name}`, () => ({ ...reshaped, specimens }));
  });
}

/** Left-right pairs that the placed landmarks show, and the template lacks. Undefined if that was cancelled or failed. */
export const findPairs = () =>
  runTask('Looking for pairs', (task) => pool.run('digitise.suggestPairs', currentStudy(), task));
