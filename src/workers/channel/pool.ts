import type { JobInput, JobName, JobOutput } from './job-table.ts';
import { JobWorker, type RunOptions, type StartThread } from './job-worker.ts';

/** Runs jobs on up to `size` threads, started when first needed. */
export class Pool {
  readonly size: number;
  readonly #start: StartThread;
  readonly #workers: JobWorker[];
  readonly #idle: JobWorker[];
  readonly #waiting: ((worker: JobWorker) => void)[] = [];

  constructor(start: StartThread, size: number) {
    this.size = size;
    this.#start = start;
    this.#workers = Array.from({ length: size }, () => new JobWorker(start));
    this.#idle = [...this.#workers];
  }

  async run<Name extends JobName>(job: Name, input: JobInput<Name>, options?: RunOptions): Promise<JobOutput<Name>> {
    const worker = this.#idle.pop() ?? (await this.#nextFree(options?.signal));
    try {
      return await worker.run(job, input, options);
    } finally {
      const next = this.#waiting.shift();
      if (next) next(worker);
      else this.#idle.push(worker);
    }
  }

  /** A worker outside the pool, for work that keeps state between jobs. The caller closes it. */
  ownWorker(): JobWorker {
    return new JobWorker(this.#start);
  }

  close(): void {
    for (const worker of this.#workers) worker.close();
  }

  #nextFree(signal?: AbortSignal): Promise<JobWorker> {
    return new Promise((resolve, reject) => {
      signal?.throwIfAborted();
      const giveUp = () => {
        this.#waiting.splice(this.#waiting.indexOf(take), 1);
        reject(signal?.reason);
      };
      const take = (worker: JobWorker) => {
        signal?.removeEventListener('abort', giveUp);
        resolve(worker);
      };
      signal?.addEventListener('abort', giveUp, { once: true });
      this.#waiting.push(take);
    });
  }
}
