import type { Place } from '../../core/model/data-error.ts';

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
export interface Thread {
  post(request: Request, transfer: ArrayBuffer[]): void;
  terminate(): void;
}

export type StartThread = (onReply: (reply: Reply) => void, onDeath: (cause: string) => void) => Thread;
