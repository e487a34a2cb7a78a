import { useEffect, useMemo, useRef, useState } from 'react';
import type { PhotoPlan, Skipped } from '../../../core/features/photos/prepare/plan.ts';
import type { FigureLayout } from '../../../core/image/figure.ts';
import type { Configuration } from '../../../core/model/configuration.ts';
import type { Photo } from '../../../core/model/photo.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import type { JobWorker, RunOptions } from '../../../workers/channel/job-worker.ts';
import type { Combination } from '../../../workers/jobs/photos.ts';
import { onProjectReplaced } from '../../document/project.ts';
import { isCancelled, messageOf } from '../../engine/notices.ts';
import type { PhotoSet } from './photo-set.ts';

/** Previews share one worker, because it keeps the decoded photos. */
const worker = pool.ownWorker();
onProjectReplaced(() => worker.close());

/** One go at a preview. A rough, quick one may be followed by finer ones. */
export type Pass<T> = (worker: JobWorker, options: RunOptions) => Promise<T>;

/** A picture made from several photos, and those that it had to leave out. */
export interface Made {
  readonly photo: Photo & { readonly landmarks?: Configuration };
  readonly skipped: readonly Skipped[];
}

/** With `frames`, a strip. */
export const combining =
  (combination: Combination, frames?: number): Pass<Made> =>
  (on, options) =>
    frames
      ? on.run('photos.strip', { ...combination, frames }, options)
      : on.run('photos.combine', combination, options);

/** With `side`, a preview of the figure. */
export const inRows =
  ({ result, fileOf }: PhotoSet, layout: FigureLayout, side?: number): Pass<Made> =>
  (on, options) =>
    on.run(
      'photos.figure',
      { photos: result.photos.map((plan) => fileOf(plan, side !== undefined)), layout, side },
      options,
    );

export interface PreviewRequest<T> {
  readonly passes: readonly Pass<T>[];
  /** Work for another subject is not worth waiting for: it is ended, at the cost of the photos that the worker keeps. */
  readonly subject?: string;
}

export interface Preview<T> {
  /** The latest that was finished, which may answer an earlier request. */
  readonly value?: T;
  readonly error?: string;
  /** Whether `value` is the last pass of the present request. */
  readonly settled: boolean;
  /** Of a slow pass, from 0 to 1. */
  readonly done?: number;
}

let queue: Promise<unknown> = Promise.resolve();

/** How long a request must stand before a finer pass starts, and how long a pass runs before it counts as slow. */
const REST_MS = 150;
const SLOW_MS = 700;

/**
 * Keeps a preview up with a changing request, which must be memoised. Requests that are overtaken while they wait are
 * dropped, so a dragged slider never builds a backlog. It is no `derive`, whose new work ends the old: here that
 * would cost the worker its decoded photos at every move, and nothing would show until the slider rests.
 */
export function usePreview<T>(request: PreviewRequest<T> | undefined): Preview<T> {
  const [shown, setShown] = useState<Omit<Preview<T>, 'settled'> & { settles?: PreviewRequest<T> }>({});
  const subjectEnded = useRef<AbortSignal>(undefined);
  useEffect(() => {
    const controller = new AbortController();
    subjectEnded.current = controller.signal;
    return () => controller.abort();
  }, [request?.subject]);
  useEffect(() => {
    if (!request) return;
    const ended = request.subject === undefined ? undefined : subjectEnded.current;
    let isWanted = true;
    let rest: ReturnType<typeof setTimeout>;
    async function run(at: number): Promise<void> {
      if (!isWanted || !request) return;
      const controller = new AbortController();
      const abort = () => controller.abort();
      let isSlow = false;
      const timer = setTimeout(() => {
        isSlow = true;
        if (ended?.aborted) abort();
        else ended?.addEventListener('abort', abort);
      }, SLOW_MS);
      const onProgress = (done: number) => isSlow && setShown((before) => ({ ...before, done }));
      try {
        const value = await request.passes[at](worker, { signal: controller.signal, onProgress });
        const isLast = at === request.passes.length - 1;
        setShown({ value, settles: isLast ? request : undefined });
        if (!isLast && isWanted) rest = setTimeout(() => (queue = queue.then(() => run(at + 1))), REST_MS);
      } catch (error) {
        if (!isCancelled(error)) setShown({ error: messageOf(error), settles: request });
      } finally {
        clearTimeout(timer);
        ended?.removeEventListener('abort', abort);
      }
    }
    queue = queue.then(() => run(0));
    return () => {
      isWanted = false;
      clearTimeout(rest);
    };
  }, [request]);
  return { ...shown, settled: request !== undefined && shown.settles === request };
}

/** A photo's pixels after its plan, with that plan, so that the two are always shown together. */
export function usePrepared({ fileOf }: PhotoSet, plan: PhotoPlan | undefined, side: number) {
  const request = useMemo(() => {
    if (!plan) return undefined;
    const passAt = (length: number) => async (on: JobWorker, options: RunOptions) => ({
      photo: await on.run('photos.preview', { photo: fileOf(plan, true), side: length }, options),
      plan,
    });
    return { passes: (side > 700 ? [400, side] : [side]).map(passAt) };
  }, [fileOf, plan, side]);
  return usePreview(request);
}
