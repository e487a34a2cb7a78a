// WebKit runs a worker's entry a second time when another chunk imports from it. So this file imports nothing
// statically: the bundler then has no shared code to put here.
import type { Request } from './job-worker.ts';

const loaded = import('./answer.ts');

self.addEventListener('message', ({ data }: MessageEvent<Request>) => {
  loaded
    .then(({ answer }) => answer(data, (reply, transfer) => self.postMessage(reply, { transfer })))
    .catch((error: unknown) => self.reportError(error));
});
self.addEventListener('messageerror', () => self.reportError(new Error('its job was too large to receive.')));
