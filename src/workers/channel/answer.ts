import { DataError } from '../../core/model/data-error.ts';
import { blobSource, type JobContext } from './job-context.ts';
import { jobModules } from './job-table.ts';
import type { Outcome, Reply, Request } from './job-worker.ts';

type AnyJob = (input: unknown, context: JobContext) => unknown;

/** Progress is passed on in steps of at least this, so that a job may report it from a hot loop. */
const PROGRESS_STEP = 0.005;

/** The worker's side of the channel: runs one job and posts its progress and outcome. */
export async function answer(
  { id, job, input }: Request,
  send: (reply: Reply, transfer: ArrayBuffer[]) => void,
  open = blobSource,
): Promise<void> {
  const post = (outcome: Outcome, transfer: ArrayBuffer[] = []) => send({ ...outcome, id }, transfer);
  const moved = new Set<ArrayBuffer>();
  let reported = 0;
  const context: JobContext = {
    open,
    progress(done) {
      if (Math.abs(done - reported) < PROGRESS_STEP) return;
      reported = done;
      post({ kind: 'progress', done });
    },
    transfer(...arrays) {
      for (const array of arrays) {
        const buffer = ArrayBuffer.isView(array) ? array.buffer : array;
        if (buffer instanceof ArrayBuffer) moved.add(buffer);
      }
    },
  };
  try {
    const [area, name] = job.split('.');
    const jobs = (await jobModules[area as keyof typeof jobModules]()) as unknown as Record<string, AnyJob>;
    const output = await jobs[name](input, context);
    post({ kind: 'result', output }, [...moved]);
  } catch (error) {
    if (error instanceof DataError) post({ kind: 'bad data', reason: error.reason, place: error.place });
    else post({ kind: 'bug', error: error instanceof Error ? error : new Error(String(error)) });
  }
}
