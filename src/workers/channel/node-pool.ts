import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import type { JobContext } from './job-context.ts';
import { nodeSource } from './node-files.ts';
import { Pool } from './pool.ts';

/** A pool of threads running the built worker, which lies beside the bundle. Close it, or the process stays alive. */
export function nodePool(size = availableParallelism(), script = new URL('worker.js', import.meta.url)): Pool {
  return new Pool((onReply, onDeath) => {
    const worker = new Worker(script)
      .on('message', onReply)
      .on('error', (error) => onDeath(error.message))
      .on('exit', () => onDeath('it exited.'));
    return {
      post: (request, transfer) => worker.postMessage(request, transfer),
      terminate: () => void worker.terminate(),
    };
  }, size);
}

/** For calling a job directly, where a thread of its own would only add its start-up time. */
export const thisThread: JobContext = { progress() {}, transfer() {}, open: nodeSource };
