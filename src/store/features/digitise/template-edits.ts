import { applyTemplate, type Matching } from '../../../core/features/digitise/apply-template.ts';
import { reshapeCurve } from '../../../core/features/digitise/curve-edits.ts';
import { settleCurve } from '../../../core/features/digitise/specimen-curves.ts';
import { addSurfacePoints, describeLosses, setSurfacePoints } from '../../../core/features/digitise/template-edits.ts';
import { isMissing, placedLandmarks, pointOf } from '../../../core/model/configuration.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { bareMesh } from '../../../core/model/mesh.ts';
import type { Specimen, Study } from '../../../core/model/study.ts';
import type { Template } from '../../../core/model/template.ts';
import { counted } from '../../../core/model/wording.ts';
import { COUNT, param, type Values } from '../../../core/params/param.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { currentStudy, editStudy, undo } from '../../document/project.ts';
import { notify, type Notice } from '../../engine/notices.ts';
import { runTask } from '../../engine/tasks.ts';
import { loadSurface } from '../../view/surfaces.ts';
import type { ShownSpecimen } from './shown-specimen.ts';
import { useDigitiser } from './state.ts';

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

export const spreadParams = {
  count: param.number(200, {
    ...COUNT,
    max: 20_000,
    step: 10,
    label: 'Points',
    help: 'How many surface semilandmarks to spread',
  }),
  outerOnly: param.switch(true, {
    label: 'Outer surface only',
    help: 'Leave out surface that faces other surface, such as the inside of a skull',
  }),
  replace: param.switch(false, { label: 'Replace the surface points there are', help: 'On every specimen' }),
};

/** Spreads surface points over the painted region of the specimen on show, or over all of it. */
export async function spreadSurfacePoints(
  { specimen, template, index }: ShownSpecimen,
  { count, outerOnly, replace }: Values<typeof spreadParams>,
): Promise<void> {
  if (!index) return;
  const { region } = useDigitiser.getState();
  const staying = placedLandmarks(specimen).filter((each) => !replace || template.landmarks[each].kind !== 'surface');
  const input = {
    mesh: bareMesh(index.mesh),
    region: region?.includes(1) ? region : undefined,
    avoid: staying.map((landmark) => pointOf(specimen, landmark)),
    count,
    outerOnly,
  };
  const points = await runTask('Spreading surface points', (task) => pool.run('digitise.spread', input, task));
  if (!points) return;
  const before = currentStudy();
  editStudy(`spread ${counted(points.length, 'surface point')}`, (study) =>
    (replace ? setSurfacePoints : addSurfacePoints)(study, specimen.name, points),
  );
  const others = (study: typeof before) => ({
    ...study,
    specimens: study.specimens.filter(({ name }) => name !== specimen.name),
  });
  const lost = describeLosses(others(before), others(currentStudy()));
  if (lost)
    notify({
      tone: 'warning',
      text: `The new surface points replaced ${lost} on the other specimens. Undo brings them back.`,
    });
}
