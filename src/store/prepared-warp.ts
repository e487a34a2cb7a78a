import { useEffect, useMemo } from 'react';
import { create } from 'zustand';
import { sumOf } from '../core/linalg/long-vector.ts';
import { selectLandmarks, type Configuration } from '../core/model/configuration.ts';
import { DataError } from '../core/model/data-error.ts';
import type { Bounds } from '../core/model/mesh.ts';
import type { Look } from '../core/model/sections/recording.ts';
import type { Study } from '../core/model/study.ts';
import { linesOf, type LandmarkPair } from '../core/model/template.ts';
import { warpExtent, type WarpedGrid, type WarpedSurface, type WarpExtent } from '../core/motion/warp-geometry.ts';
import {
  shapeLabel,
  surfaceSpecimen,
  warpShapes,
  type WarpRecipe,
  type WarpShapes,
} from '../core/motion/warp-shapes.ts';
import type { AlignedSet } from '../core/shape/aligned-set.ts';
import { pool } from '../workers/browser-pool.ts';
import { eitherSignal } from '../workers/either-signal.ts';
import { ensureAligned } from './alignment.ts';
import { useAnalysedSpecimens } from './analysed-specimens.ts';
import { useFiles } from './files.ts';
import { messageOf } from './notices.ts';
import { onProjectReplaced, useProject, useStudy } from './project.ts';
import { useWarp } from './recording.ts';
import { sameSource } from './results.ts';
import { loadSurface, type LoadedMesh } from './surfaces.ts';
import { runTask, type TaskContext } from './tasks.ts';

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
  /** Changes when the mean may have. */
  readonly alignment?: unknown;
}

interface PreparedState {
  /** While `busy`, the one before. */
  readonly prepared?: PreparedWarp;
  readonly source?: Source;
  readonly error?: string;
  readonly busy: boolean;
}

export const usePreparedWarp = create<PreparedState>(() => ({ busy: false }));

let running: Promise<void> | undefined;
let abandon = new AbortController();

onProjectReplaced(() => usePreparedWarp.setState({ busy: false }, true));

/** The mean shape at the specimens' mean size, with a slot for every landmark of the template. */
function meanOf({ mean, centroidSize, kept, options }: AlignedSet, { template }: Study): Configuration {
  const size = options.scale === false ? 1 : sumOf(centroidSize) / centroidSize.length;
  const sized = { ...mean, coordinates: mean.coordinates.map((value) => value * size) };
  const slots = new Map(kept.map((landmark, slot) => [landmark, slot]));
  return selectLandmarks(
    sized,
    template.landmarks.map((_, landmark) => slots.get(landmark) ?? -1),
  );
}

async function prepare(
  { warp, study, grid, reflect }: Source,
  task: TaskContext,
  before?: PreparedWarp,
): Promise<PreparedWarp> {
  const set = warp.shapes.some(({ kind }) => kind === 'mean') ? await ensureAligned() : undefined;
  const found = warpShapes(warp, study, { mean: set && meanOf(set, study), reflect });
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
    const { positions, triangles, offset } = loaded.mesh;
    const input = { mesh: { positions, triangles, offset }, from: onSurface, shapes };
    if (before?.surface?.source === loaded && sameSource(numbers(before), numbers(found))) surface = before.surface;
    else
      surface = await pool
        .run('motion.warpSurface', input, task)
        .then((warped) => ({ source: loaded, warped }), leaveOut('surface'));
  }
  const slice = grid && {
    shapes,
    axis: grid.gridAxis ? 'xyz'.indexOf(grid.gridAxis) : undefined,
    position: grid.gridPosition,
  };
  const warpedGrid = slice && (await pool.run('motion.warpGrid', slice, task).catch(leaveOut('grid')));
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

async function update(source: Source): Promise<void> {
  abandon.abort();
  const { signal } = (abandon = new AbortController());
  const before = usePreparedWarp.getState().prepared;
  usePreparedWarp.setState({ source, busy: true, error: undefined });
  let error = 'The warp was cancelled.';
  const prepared = await runTask('Preparing the warp', (task) =>
    prepare(source, { ...task, signal: eitherSignal(task.signal, signal) }, before).catch((thrown: unknown) => {
      if (thrown instanceof DataError) error = messageOf(thrown);
      else if (!signal.aborted) throw thrown;
      return undefined;
    }),
  );
  if (usePreparedWarp.getState().source === source)
    usePreparedWarp.setState({ prepared, error: prepared ? undefined : error, busy: false });
}

export function prepareAgain(): void {
  const { source } = usePreparedWarp.getState();
  if (source) running = update({ ...source });
}

/** The warp as it is set now, once it is ready. */
export async function preparedWarp(): Promise<PreparedWarp> {
  // An edit made by this very click, on leaving a field, starts its work after the next render.
  await new Promise((resolve) => setTimeout(resolve));
  while (usePreparedWarp.getState().busy) await running;
  const { prepared, error } = usePreparedWarp.getState();
  if (!prepared) throw new DataError(error ?? 'there is no warp to record.');
  return prepared;
}

/** Keeps `usePreparedWarp` up to date with the project for as long as the component is mounted. */
export function useWarpPreparation(): void {
  const [digitised, analysed, warp] = [useStudy(), useAnalysedSpecimens(), useWarp()];
  const { grid, gridAxis, gridPosition } = useProject(({ project }) => project.recording.look);
  const files = useFiles((state) => state.blobs);
  const settings = useProject(({ project }) => project.alignment);
  // Slid semilandmarks correspond better than digitised ones, and are what the mean is made of.
  const study = useMemo(() => {
    const slid = new Map(analysed.map(({ name, coordinates }) => [name, coordinates]));
    const specimens = digitised.specimens.map((each) => ({
      ...each,
      coordinates: slid.get(each.name) ?? each.coordinates,
    }));
    return { ...digitised, specimens };
  }, [digitised, analysed]);
  useEffect(() => {
    if (!warp) return;
    const { shapes, surface, exaggeration, centred, fit } = warp;
    const source: Source = {
      warp: { shapes, surface, exaggeration, centred, fit },
      study,
      grid: grid ? { gridAxis, gridPosition } : undefined,
      files,
      reflect: settings.reflect,
      alignment: shapes.some(({ kind }) => kind === 'mean') ? settings : undefined,
    };
    if (!sameSource(source, usePreparedWarp.getState().source)) running = update(source);
  }, [warp, study, grid, gridAxis, gridPosition, files, settings]);
}
