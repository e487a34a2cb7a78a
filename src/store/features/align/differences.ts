import { isBlank } from '../../../core/model/configuration.ts';
import type { Specimen } from '../../../core/model/study.ts';
import type { ChangeMeasure } from '../../../core/shape/surface-change.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import type { JobOutput } from '../../../workers/channel/job-table.ts';
import { blobOf } from '../../document/files.ts';
import { derive } from '../../engine/derive.ts';
import { loadSurface } from '../../view/surfaces.ts';
import { analysedStudy } from '../slide/slid.ts';
import { useComparisonOptions, type Comparison } from './comparison.ts';

export type HeatMap = JobOutput<'align.heatMap'>;

const spline = derive({
  label: 'Bending the grid',
  source: (_project, _get, of?: Comparison) => of && { from: of.target, to: of.fitted },
  compute: (input, task) => pool.run('align.spline', input, task),
});

const canCarry = (each: Specimen) => each.surface?.kind === 'mesh' && blobOf(each.surface.file) && !isBlank(each);

/** The specimen whose mesh carries a heat map: the target, the moving one, or else any that has one. */
export const heatCarrier = ({ target, moving }: Comparison, specimens: readonly Specimen[]): Specimen | undefined =>
  [target, moving, ...specimens].find(canCarry);

const heat = derive({
  label: 'Mapping the difference',
  source(_project, get, asked?: { of: Comparison; measure: ChangeMeasure }) {
    const carrier = asked && heatCarrier(asked.of, get(analysedStudy).study.specimens);
    if (!asked || (!carrier && asked.of.target.dims === 3)) return undefined;
    return { from: asked.of.target, to: asked.of.fitted, measure: asked.measure, carrier };
  },
  async compute({ carrier, ...input }, task) {
    const loaded = carrier?.surface && (await loadSurface(carrier.surface));
    if (!carrier || loaded?.kind !== 'mesh') return pool.run('align.heatMap', input, task);
    const { positions, triangles, offset } = loaded.mesh;
    return pool.run(
      'align.heatMap',
      { ...input, surface: { mesh: { positions, triangles, offset }, landmarks: carrier } },
      task,
    );
  },
});

/** What workers work out for the comparison on show, where the user asks for it. */
export function useDifferences(of?: Comparison) {
  const { grid, heat: measure } = useComparisonOptions();
  return {
    spline: spline.use(grid ? of : undefined),
    heat: heat.use(of && measure !== 'none' ? { of, measure } : undefined),
  };
}
