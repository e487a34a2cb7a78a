import type { OnProgress } from '../../core/model/configuration.ts';
import { DataError, type Place } from '../../core/model/data-error.ts';
import type { JobInput, JobName, JobOutput } from './job-table.ts';

export interface Request {
  readonly id: number;
  readonly job: string;
  readonly input: unknown;
}

export type Outcome =
  | { readonly kind: 'progress'; readonly done: number }
  | { readonly kind: 'result'; readonly output: unknown }
  | { readonly kind: 'bad data'; readonly reason: string; readonly place: Place }
  | { readonly kind: 'bug'; readonly error: Error };

/** Carries the id of the request that it answers. */
export type Reply = Outcome & { readonly id: number };

/** One worker thread, as seen from the thread that started it. */
interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  terminate(): void;
}

export type StartThread = (onReply: (reply: Reply) => void, onDeath: (cause: string) => void) => Thread;

export interface RunOptions {
  /** Aborting ends the thread at once, whatever it is computing, and rejects with the signal's reason. */
  readonly signal?: AbortSignal;
  readonly onProgress?: OnProgress;
  /** One of many that nobody is watching. In a pool it gives way to other jobs. */
  readonly background?: boolean;
  /** Buffers of the input to move instead of copy. */
  readonly transfer?: ArrayBuffer[];
}

/** The thread ended by itself, most often for lack of memory. */
export class WorkerDied extends Error {
  override readonly name = 'WorkerDied';
}

/**
 * Runs jobs on one thread, in the order asked. What a job module keeps between calls stays there until the thread is
 * aborted, dies or is closed; the next job then gets a fresh one.
 */
export class JobWorker {
  readonly #start: StartThread;
  #thread?: Thread;
  #jobsAsked = 0;
  #running?: { id: number; onReply(reply: Reply): void; fail(error: unknown): void };
  #queue: Promise<unknown> = Promise.resolve();

  constructor(start: StartThread) {
    this.#start = start;
  }

  run<Name extends JobName>(job: Name, input: JobInput<Name>, options: RunOptions = {}): Promise<JobOutput<Name>> {
    const outcome = this.#queue.then(() => this.#runNow(job, input, options));
    const forget = () => {};
    this.#queue = outcome.then(forget, forget);
    return outcome as Promise<JobOutput<Name>>;
  }

  /** Ends the thread, and with it the job that is running. */
  close(reason: unknown = new DOMException('The worker was closed.', 'AbortError')): void {
    this.#thread?.terminate();
    this.#thread = undefined;
    this.#running?.fail(reason);
  }

  async #runNow(job: string, input: unknown, { signal, onProgress, transfer = [] }: RunOptions): Promise<unknown> {
    signal?.throwIfAborted();
    const id = ++this.#jobsAsked;
    const abort = () => this.close(signal?.reason);
    signal?.addEventListener('abort', abort);
    try {
      return await new Promise((resolve, fail) => {
        const onReply = (reply: Reply) => {
          if (reply.kind === 'progress') onProgress?.(reply.done);
          else if (reply.kind === 'result') resolve(reply.output);
          else fail(reply.kind === 'bug' ? reply.error : new DataError(reply.reason, reply.place));
        };
        this.#running = { id, onReply, fail };
        (this.#thread ??= this.#startThread()).post({ id, job, input }, transfer);
      });
    } finally {
      this.#running = undefined;
      signal?.removeEventListener('abort', abort);
    }
  }

  #startThread(): Thread {
    // An ended thread may still have messages under way; neither they nor its death may reach the next job.
    const thread = this.#start(
      (reply) => reply.id === this.#running?.id && this.#running.onReply(reply),
      (cause) => thread === this.#thread && this.close(new WorkerDied(`A background worker stopped: ${cause}`)),
    );
    return thread;
  }
}
