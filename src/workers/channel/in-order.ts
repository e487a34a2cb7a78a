import type { RunOptions } from './job-worker.ts';

/**
 * Gives what `work` makes of each item, in order and with its index. At most `ahead` are begun and not yet taken, so
 * memory stays flat. Their jobs yield to interactive ones, and are called off when the caller stops taking.
 */
export async function* mapInOrder<Item, Output>(
  items: readonly Item[],
  work: (item: Item, options: RunOptions, at: number) => Promise<Output>,
  { ahead, signal, onProgress }: Pick<RunOptions, 'signal' | 'onProgress'> & { readonly ahead: number },
): AsyncGenerator<[output: Output, at: number]> {
  // A signal for each, since Node warns of more than ten listeners on one.
  const begun: { output: Promise<Output>; stop: AbortController }[] = [];
  const stopAll = () => begun.forEach(({ stop }) => stop.abort(signal?.reason));
  signal?.addEventListener('abort', stopAll);
  try {
    for (let taken = 0; taken < items.length; taken++) {
      signal?.throwIfAborted();
      for (let at = taken + begun.length; at < Math.min(items.length, taken + ahead); at++) {
        const stop = new AbortController();
        const output = work(items[at], { signal: stop.signal, background: true }, at);
        // A failure is met when its turn comes.
        output.catch(() => {});
        begun.push({ output, stop });
      }
      yield [await begun[0].output, taken];
      begun.shift();
      onProgress?.((taken + 1) / items.length);
    }
  } finally {
    signal?.removeEventListener('abort', stopAll);
    stopAll();
  }
}
