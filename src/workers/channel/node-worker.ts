import { parentPort } from 'node:worker_threads';
import { answer } from './answer.ts';
import type { Request } from './job-worker.ts';
import { nodeSource } from './node-files.ts';

parentPort?.on('message', (request: Request) => {
  void answer(request, (reply, transfer) => parentPort?.postMessage(reply, transfer), nodeSource);
});
