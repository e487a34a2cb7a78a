import type { Reply, StartThread } from './job-worker.ts';
import { Pool } from './pool.ts';

const startWebWorker: StartThread = (onReply, onDeath) => {
  const worker = new Worker(new URL('./browser-worker.ts', import.meta.url), { type: 'module' });
  worker.addEventListener('message', ({ data }: MessageEvent<Reply>) => onReply(data));
  worker.addEventListener('error', (event) => onDeath(event.message || 'it could not be loaded.'));
  worker.addEventListener('messageerror', () => onDeath('its answer was too large to receive.'));
  return { post: (request, transfer) => worker.postMessage(request, transfer), terminate: () => worker.terminate() };
};

/** The app's workers. At least two, so that a scan can load while an analysis runs. */
export const pool = new Pool(startWebWorker, Math.max(2, Math.min(navigator.hardwareConcurrency, 16)));
