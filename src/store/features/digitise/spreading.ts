import { addSurfacePoints, setSurfacePoints } from '../../../core/features/digitise/landmark-edits.ts';
import { describeLosses } from '../../../core/features/digitise/losses.ts';
import { placedLandmarks, pointOf } from '../../../core/model/configuration.ts';
import { counted } from '../../../core/model/wording.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { currentStudy, editStudy } from '../../document/project.ts';
import { notify } from '../../engine/notices.ts';
import { runTask } from '../../engine/tasks.ts';
import type { Desk } from './desk.ts';
import { useDigitiser } from './state.ts';

export interface Spread {
  readonly count: number;
  readonly outerOnly: boolean;
  /** In place of the surface points that the template has. */
  readonly replace: boolean;
}

/** Spreads surface points over the painted region of the specimen on show, or over all of it. */
export async function spreadSurfacePoints(
  { specimen, template, index }: Desk,
  { count, outerOnly, replace }: Spread,
): Promise<void> {
  if (!index) return;
  const { region } = useDigitiser.getState();
  const staying = placedLandmarks(specimen).filter((each) => !replace || template.landmarks[each].kind !== 'surface');
  const { positions, triangles, offset } = index.mesh;
  const input = {
    mesh: { positions, triangles, offset },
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
