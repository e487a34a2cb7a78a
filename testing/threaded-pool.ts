// Stands in for the browser's pool, so that the store runs its real jobs on the built worker.
import { nodePool } from '../src/workers/channel/node-pool.ts';

export const pool = nodePool(2, new URL('../dist/node/worker.js', import.meta.url));
