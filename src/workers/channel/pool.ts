import type { JobInput, JobName, JobOutput } from './job-table.ts';
import { JobWorker, type RunOptions, type StartThread } from './job-worker.ts';

interface Turn {
  readonly background: boolean;
  take(worker: JobWorker): void;
}

/**
 * Runs jobs on `size` threads, started when first needed. Background jobs wait behind the others, and while they hold
 * threads there is a spare one, so that a click never waits for a batch.
 */
export class Pool {
  readonly size: number;
  readonly #start: StartThread;
  readonly #workers: JobWorker[];
  readonly #idle: JobWorker[];
  readonly #waiting = new Set<Turn>();
  #inBackground = 0;

  constructor(start: StartThread, size: number) {
    this.size = size;
    this.#start = start;
    this.#workers = Array.from({ length: size + 1 }, () => new JobWorker(start));
    this.#idle = [...this.#workers];
  }

  async run<Name extends JobName>(
    job: Name,
    input: JobInput<Name>,
    options: RunOptions = {},
  ): Promise<JobOutput<Name>> {
    const worker = await this.#nextFree(options);
    try {
      return await worker.run(job, input, options);
    } finally {
      if (options.background) this.#inBackground--;
      this.#idle.push(worker);
      this.#handOut();
    }
  }

  /** A worker outside the pool, for work that keeps state between jobs. The caller closes it. */
  ownWorker(): JobWorker {
    return new JobWorker(this.#start);
  }

  close(): void {
    for (const worker of this.#workers) worker.close();
  }

  #handOut(): void {
    for (const background of [false, true])
      for (const turn of this.#waiting) {
        const spare = background || this.#inBackground === 0 ? 1 : 0;
        if (this.#idle.length <= spare) break;
        if (turn.background !== background) continue;
        if (background) this.#inBackground++;
        this.#waiting.delete(turn);
        turn.take(this.#idle.pop()!);
      }
  }

  #nextFree({ signal, background = false }: RunOptions): Promise<JobWorker> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const take = (worker: JobWorker) => {
        signal?.removeEventListener('abort', giveUp);
        resolve(worker);
      };
      const turn = { background, take };
      const giveUp = () => {
        this.#waiting.delete(turn);
        reject(signal?.reason);
      };
      signal?.addEventListener('abort', giveUp, { once: true });
      this.#waiting.add(turn);
      this.#handOut();
    });
  }
}
