import { answer } from './answer.ts';
import { blobSource } from './job-context.ts';
import type { Request } from './messages.ts';

self.addEventListener('message', ({ data }: MessageEvent<Request>) => {
  void answer(data, (reply, transfer) => self.postMessage(reply, { transfer }), blobSource);
});
