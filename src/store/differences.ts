import { useEffect } from 'react';
import { create } from 'zustand';
import type { Specimen } from '../core/model/study.ts';
import { isBlank } from '../core/shape/aligned-set.ts';
import type { SplineCoefficients } from '../core/shape/spline.ts';
import type { ChangeMeasure } from '../core/shape/surface-change.ts';
import { pool } from '../workers/browser-pool.ts';
import { eitherSignal } from '../workers/either-signal.ts';
import type { JobOutput } from '../workers/job-table.ts';
import type { Comparison } from './comparison.ts';
import { blobOf } from './files.ts';
import { isCancelled, messageOf } from './notices.ts';
import { loadSurface } from './surfaces.ts';
import { runTask, type TaskContext } from './tasks.ts';

interface Outcome<Value> {
  readonly value?: Value;
  readonly problem?: string;
}

export type HeatMap = JobOutput<'shape.heatMap'>;

/** What workers have worked out for the comparison on show. */
export const useDifferences = create<{ spline?: Outcome<SplineCoefficients>; heat?: Outcome<HeatMap> }>(() => ({}));

/** Starts some work, and gives the function that calls it off and forgets its outcome. */
function follow<Value>(
  label: string,
  work: (task: TaskContext) => Promise<Value>,
  keep: (outcome?: Outcome<Value>) => void,
) {
  const superseded = new AbortController();
  void runTask(label, async (task) => {
    const signal = eitherSignal(task.signal, superseded.signal);
    const outcome = await work({ ...task, signal }).then(
      (value) => ({ value }),
      (error: unknown) => ({ problem: isCancelled(error) ? `${label} was cancelled.` : messageOf(error) }),
    );
    if (!superseded.signal.aborted) keep(outcome);
  });
  return () => {
    superseded.abort();
    keep(undefined);
  };
}

/** The specimen whose mesh carries a heat map: the target, the moving one, or else any that has one. */
export function heatCarrier({ target, moving }: Comparison, specimens: readonly Specimen[]): Specimen | undefined {
  const canCarry = (each: Specimen) => each.surface?.kind === 'mesh' && blobOf(each.surface.file) && !isBlank(each);
  return [target, moving, ...specimens].find(canCarry);
}

async function mapHeat(
  { target, fitted }: Comparison,
  carrier: Specimen | undefined,
  measure: ChangeMeasure,
  task: TaskContext,
) {
  const loaded = carrier?.surface && (await loadSurface(carrier.surface));
  const surface =
    carrier && loaded?.kind === 'mesh' ? { mesh: geometryOf(loaded.mesh), landmarks: carrier } : undefined;
  return pool.run('shape.heatMap', { surface, from: target, to: fitted, measure }, task);
}

const geometryOf = ({ positions, triangles, offset }: HeatMap['mesh']) => ({ positions, triangles, offset });

/** Keeps the spline of a comparison in `useDifferences` for as long as one is given. */
export function useSplineWork(comparison: Comparison | undefined): void {
  useEffect(() => {
    if (!comparison) return;
    const input = { from: comparison.target, to: comparison.fitted };
    return follow(
      'Bending the grid',
      (task) => pool.run('shape.spline', input, task),
      (spline) => useDifferences.setState({ spline }),
    );
  }, [comparison]);
}

export function useHeatWork(comparison: Comparison | undefined, carrier?: Specimen, measure?: ChangeMeasure): void {
  useEffect(() => {
    if (!comparison || !measure || (!carrier && comparison.target.dims === 3)) return;
    return follow(
      'Mapping the difference',
      (task) => mapHeat(comparison, carrier, measure, task),
      (heat) => useDifferences.setState({ heat }),
    );
  }, [comparison, carrier, measure]);
}
