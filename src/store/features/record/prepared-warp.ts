import { sizedMean, type AlignedSet } from '../../../core/features/align/aligned-set.ts';
import type { Look } from '../../../core/features/record/settings.ts';
import {
  warpExtent,
  type WarpedGrid,
  type WarpedSurface,
  type WarpExtent,
} from '../../../core/features/record/warp-geometry.ts';
import {
  shapeLabel,
  surfaceSpecimen,
  warpShapes,
  type WarpRecipe,
  type WarpShapes,
} from '../../../core/features/record/warp-shapes.ts';
import { DataError } from '../../../core/model/data-error.ts';
import { bareMesh, type Bounds } from '../../../core/model/mesh.ts';
import { sameSource } from '../../../core/model/sameness.ts';
import type { Study } from '../../../core/model/study.ts';
import { linesOf, type LandmarkPair } from '../../../core/model/template.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import { useFiles } from '../../document/files.ts';
import { derive, type Status } from '../../engine/derive.ts';
import { messageOf } from '../../engine/notices.ts';
import type { TaskContext } from '../../engine/tasks.ts';
import { loadSurface, type LoadedMesh } from '../../view/surfaces.ts';
import { aligned } from '../align/aligned.ts';
import { analysedStudy } from '../slide/slid.ts';
import { warpOf } from './recording.ts';

/** A warp with all its spline work done: any frame is a blend of what it holds. */
export interface PreparedWarp extends WarpShapes, WarpExtent {
  readonly labels: readonly string[];
  readonly links: readonly LandmarkPair[];
  readonly unit: string;
  readonly exaggeration: number;
  /** Names the space that it lies in. */
  readonly space: string;
  /** Camera keys are relative to these: the scan's, or else the first shape's. */
  readonly anchor: Bounds;
  readonly surface?: { readonly source: LoadedMesh; readonly warped: WarpedSurface };
  readonly grid?: WarpedGrid;
  /** Why the mesh or the grid is not shown. */
  readonly warnings: readonly string[];
}

interface Source {
  readonly warp: WarpRecipe;
  readonly study: Study;
  readonly reflect: boolean;
  readonly grid?: Pick<Look, 'gridAxis' | 'gridPosition'>;
  /** Re-linking a scan changes these. */
  readonly files: unknown;
  /** If the warp passes through the mean. */
  readonly set?: AlignedSet;
}

async function prepare(
  { warp, study, grid, reflect, set }: Source,
  task: TaskContext,
  before?: PreparedWarp,
): Promise<PreparedWarp> {
  const found = warpShapes(warp, study, { mean: set && sizedMean(set), reflect });
  const { shapes, onSurface } = found;
  const specimen = surfaceSpecimen(warp, study);
  const warnings: string[] = [];
  const leaveOut = (what: string) => (error: unknown) => {
    if (!(error instanceof DataError)) throw error;
    warnings.push(`The ${what} is not shown. ${messageOf(error)}`);
    return undefined;
  };

  const loaded = specimen?.surface && (await loadSurface(specimen.surface).catch(leaveOut('surface')));
  let surface: PreparedWarp['surface'];
  if (loaded?.kind === 'mesh' && onSurface) {
    const numbers = (of: WarpShapes) =>
      [of.onSurface, ...of.shapes].map((shape) => Array.from(shape?.coordinates ?? []));
    const input = { mesh: bareMesh(loaded.mesh), from: onSurface, shapes };
    if (before?.surface?.source === loaded && sameSource(numbers(before), numbers(found))) surface = before.surface;
    else
      surface = await pool
        .run('record.warpSurface', input, task)
        .then((warped) => ({ source: loaded, warped }), leaveOut('surface'));
  }
  const slice = grid && {
    shapes,
    axis: grid.gridAxis === 'auto' ? undefined : 'xyz'.indexOf(grid.gridAxis),
    position: grid.gridPosition,
  };
  const warpedGrid = slice && (await pool.run('record.warpGrid', slice, task).catch(leaveOut('grid')));
  const labels = warp.shapes.map(shapeLabel);
  return {
    ...found,
    ...warpExtent(shapes, surface && { ...surface.warped, offset: surface.source.mesh.offset }, warpedGrid),
    anchor: surface?.source.index.bounds ?? warpExtent(shapes.slice(0, 1)).bounds,
    labels,
    links: linesOf(study.template),
    unit: study.space.unit ?? '',
    exaggeration: warp.exaggeration,
    space: `record ${specimen?.name ?? labels[0]}`,
    surface,
    grid: warpedGrid,
    warnings,
  };
}

export const preparedWarp = derive({
  label: 'Preparing the warp',
  source(project, get): Source | undefined {
    const warp = warpOf(project);
    if (!warp) return undefined;
    const { shapes, surface, exaggeration, centred, fit } = warp;
    const { grid, gridAxis, gridPosition } = project.recording.look;
    return {
      warp: { shapes, surface, exaggeration, centred, fit },
      // Slid semilandmarks correspond better than digitised ones, and are what the mean is made of.
      study: get(analysedStudy).study,
      grid: grid ? { gridAxis, gridPosition } : undefined,
      files: useFiles.getState().blobs,
      reflect: project.alignment.reflect,
      set: shapes.some(({ kind }) => kind === 'mean') ? get(aligned) : undefined,
    };
  },
  compute: prepare,
});

/** On screen, the one before stands in while the next is prepared. What is recorded is always `preparedWarp.ensure()`. */
const onScreen = ({ value, old, reason }: Status<PreparedWarp>) => value ?? (reason ? undefined : old);

export const shownWarp = (): PreparedWarp | undefined => onScreen(preparedWarp.look().status);
export const useShownWarp = (): PreparedWarp | undefined => onScreen(preparedWarp.use());
