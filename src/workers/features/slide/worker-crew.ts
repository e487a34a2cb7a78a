import type { SlidingSource } from '../../../core/features/slide/source.ts';
import { landmarkCount, type OnProgress } from '../../../core/model/configuration.ts';
import { MESH_BUDGET, type Crew } from '../../../core/sliding/crew.ts';
import { slideOrRelax, type SlideWatchers, type Sliding } from '../../../core/sliding/rounds.ts';
import { eitherSignal } from '../../channel/either-signal.ts';
import type { FileHandle } from '../../channel/job-context.ts';
import type { JobWorker } from '../../channel/job-worker.ts';
import type { Pool } from '../../channel/pool.ts';
import type { CrewStep } from '../../jobs/slide.ts';

export interface CrewOptions {
  readonly specimens: number;
  readonly landmarks: number;
  /** One for each specimen. */
  readonly meshes?: readonly FileHandle[];
  /** The bytes of meshes to keep between rounds, over all threads. */
  readonly budget?: number;
  readonly signal?: AbortSignal;
}

/** The bytes that the threads and their equations may take together. */
const SOLVER_BUDGET = 2 ** 30;
const THREAD_BYTES = 2 ** 26;
export const affordableThreads = (landmarks: number): number =>
  Math.max(2, Math.floor(SOLVER_BUDGET / (THREAD_BYTES + 8 * landmarks ** 2)));
/** From this many landmarks, measuring the energy on a sliding thread would hold up each round. */
const OWN_THREAD_FOR_ENERGY = 1000;

/**
 * Runs `task` with a crew of threads of its own, which end with it. A specimen stays on one thread, beside its mesh.
 * Each thread gets a whole round's work in one message, so a busy page does not keep it waiting.
 */
export async function withWorkerCrew<T>(
  pool: Pool,
  options: CrewOptions,
  task: (crew: Crew) => Promise<T>,
): Promise<T> {
  const { specimens, landmarks, meshes, budget = MESH_BUDGET } = options;
  const size = Math.max(1, Math.min(pool.size, specimens, affordableThreads(landmarks)));
  const workers = Array.from({ length: size }, () => pool.ownWorker());
  const last = workers[size - 1];
  const measurer = pool.size > 1 && landmarks >= OWN_THREAD_FOR_ENERGY ? pool.ownWorker() : undefined;
  const ended = new AbortController();
  const signal = options.signal ? eitherSignal(options.signal, ended.signal) : ended.signal;

  const call = <Step extends CrewStep>(
    worker: JobWorker,
    step: Step,
    given: Parameters<Crew[Step]>,
    onProgress?: OnProgress,
  ) => worker.run('slide.work', { step, given }, { signal, onProgress }) as ReturnType<Crew[Step]>;

  async function shared<In extends { specimen: number }, Out>(
    items: readonly In[],
    run: (worker: JobWorker, share: In[], onProgress: OnProgress) => Promise<Out[]>,
    onProgress?: OnProgress,
  ): Promise<Out[]> {
    const done = workers.map(() => 0);
    const parts = await Promise.all(
      workers.map((worker, index) => {
        const share = items.filter(({ specimen }) => specimen % size === index);
        if (share.length === 0) return [];
        return run(worker, share, (part) => {
          done[index] = part * share.length;
          onProgress?.(done.reduce((sum, each) => sum + each) / items.length);
        });
      }),
    );
    const taken = workers.map(() => 0);
    return items.map(({ specimen }) => parts[specimen % size][taken[specimen % size]++]);
  }

  let measures = 0;
  const crew: Crew = {
    hasMeshes: meshes !== undefined,
    fill: (prepared, plan, target) => call(last, 'fill', [prepared, plan, target]),
    target: (shapes, plan, first) => call(last, 'target', [shapes, plan, first]),
    energies: (shapes, target, plan) =>
      call(measurer ?? workers[measures++ % size], 'energies', [shapes, target, plan]),
    seat: (prepared, plan, onProgress) =>
      shared(prepared, (worker, share, report) => call(worker, 'seat', [share, plan], report), onProgress),
    slide: (seated, target, plan, onProgress) =>
      shared(seated, (worker, share, report) => call(worker, 'slide', [share, target, plan], report), onProgress),
  };
  try {
    await Promise.all(
      workers.map((worker) => worker.run('slide.begin', { meshes, budget: budget / size }, { signal })),
    );
    return await task(crew);
  } finally {
    ended.abort();
    for (const worker of [...workers, measurer]) worker?.close();
  }
}

/** Slides or relaxes a whole study on threads of its own. */
export function slideOverPool(
  pool: Pool,
  source: SlidingSource,
  options: Omit<CrewOptions, 'specimens' | 'landmarks'>,
  watchers: SlideWatchers,
): Promise<Sliding> {
  const { shapes } = source;
  const size = { specimens: shapes.length, landmarks: shapes.length > 0 ? landmarkCount(shapes[0]) : 0 };
  return withWorkerCrew(pool, { ...size, ...options }, (crew) => slideOrRelax(crew, source, watchers));
}
