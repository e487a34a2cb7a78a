import { useMemo } from 'react';
import { create } from 'zustand';
import { landmarkCount, type Configuration } from '../core/model/configuration.ts';
import type { Project } from '../core/model/project.ts';
import { type Specimen } from '../core/model/study.ts';
import { relaxWith, slideWith, type SlideWatchers, type Sliding } from '../core/sliding/rounds.ts';
import {
  givenTarget,
  hasSemilandmarks,
  requireMeshes,
  slidingSourceOf,
  withSlidPoints,
  type SlidingSource,
} from '../core/sliding/study-source.ts';
import { pool } from '../workers/browser-pool.ts';
import { withWorkerCrew } from '../workers/sliding/worker-crew.ts';
import { handleOf } from './files.ts';
import { currentProject, editSettings, onProjectReplaced, useSettings, useStudy } from './project.ts';
import { createResultStore, sameSource } from './results.ts';
import { runTask, type TaskContext } from './tasks.ts';

/** How the specimens got to where they are: what the view plays. */
export interface SlideCourse {
  readonly names: readonly string[];
  /** The first is round 0. A long run keeps its early rounds and its latest. */
  readonly frames: readonly { readonly round: number; readonly shapes: readonly Configuration[] }[];
  readonly energies: readonly number[];
}

export type SlidLayer = Sliding & { readonly course: SlideCourse; readonly seconds: number };

export const useSlidLayer = createResultStore<SlidLayer, SlidingSource>();

/** The sliding that is under way. */
export const useLiveSlide = create<{ readonly course?: SlideCourse }>(() => ({}));

const MOST_FRAMES = 13;

type Inputs = Pick<Project, 'study' | 'sliding'>;

function holds({ study, sliding }: Inputs, source?: SlidingSource): boolean {
  return source !== undefined && sameSource(source, slidingSourceOf(study, sliding));
}

export type SlidLayerState = 'none' | 'off' | 'stale' | 'current';

/** `stale`: analyses are to take slid points, but the study has changed or been reopened since the last sliding. */
export function slidLayerState(project: Inputs, result = useSlidLayer.getState().result): SlidLayerState {
  if (!hasSemilandmarks(project.study.template)) return 'none';
  if (!project.sliding.applied) return result ? 'off' : 'none';
  return holds(project, result?.source) ? 'current' : 'stale';
}

/** The included specimens with their slid points, if those are current and in use.  */
export function slidSpecimens(project: Inputs, result = useSlidLayer.getState().result): Specimen[] | undefined {
  if (!result || slidLayerState(project, result) !== 'current') return undefined;
  return withSlidPoints(project.study, result.value.slid);
}

/** The latest layer, whether it still holds, and what analyses make of it. */
export function useSlid() {
  const [study, sliding, result] = [useStudy(), useSettings('sliding'), useSlidLayer((state) => state.result)];
  return useMemo(
    () => ({
      layer: result?.value,
      outOfDate: result !== undefined && !holds({ study, sliding }, result.source),
      state: slidLayerState({ study, sliding }, result),
      specimens: slidSpecimens({ study, sliding }, result),
    }),
    [study, sliding, result],
  );
}

async function slideSource(source: SlidingSource, { signal, onProgress, setLabel }: TaskContext): Promise<SlidLayer> {
  const { shapes } = source;
  const [meshes, target] = [requireMeshes(source)?.map(handleOf), givenTarget(source)];
  const started = performance.now();
  let course: SlideCourse = { names: shapes.map(({ name }) => name), frames: [], energies: [] };
  function show(fields: Partial<SlideCourse>): void {
    course = { ...course, ...fields };
    if (!signal.aborted) useLiveSlide.setState({ course });
  }
  const watchers: SlideWatchers = {
    onProgress,
    onEnergy: (energies) => show({ energies }),
    onRound(round, moved) {
      setLabel(`Sliding, round ${round + 1}`);
      show({ frames: [...course.frames.slice(0, MOST_FRAMES - 1), { round, shapes: moved }] });
    },
  };
  show({});
  const options = { ...source.options, ...watchers };
  const landmarks = shapes.length > 0 ? landmarkCount(shapes[0]) : 0;
  const sliding = await withWorkerCrew(pool, { specimens: shapes.length, landmarks, meshes, signal }, (crew) =>
    target ? relaxWith(crew, shapes, target, options) : slideWith(crew, shapes, options),
  );
  return { ...sliding, course, seconds: (performance.now() - started) / 1000 };
}

async function slideAfresh(): Promise<boolean> {
  const { study, sliding } = currentProject();
  const source = slidingSourceOf(study, sliding);
  const value = await runTask('Sliding', (task) => slideSource(source, task));
  if (value) useSlidLayer.setState({ result: { value, source } });
  useLiveSlide.setState({ course: undefined });
  return value !== undefined;
}

let running: Promise<boolean> | undefined;

function slideOnce(): Promise<boolean> {
  return (running ??= slideAfresh().finally(() => (running = undefined)));
}

/** Slides the study as it is now, and has analyses take the result. A cancelled or failed run changes nothing. */
export async function slideStudy(): Promise<void> {
  if ((await slideOnce()) && !currentProject().sliding.applied)
    editSettings('use the slid points', 'sliding', { applied: true });
}

/** Slides again if analyses are to take slid points that are out of date. False if that was cancelled or failed. */
export async function ensureSlid(): Promise<boolean> {
  while (slidLayerState(currentProject()) === 'stale') if (!(await slideOnce())) return false;
  return true;
}

onProjectReplaced(() => useLiveSlide.setState({ course: undefined }));
