import { CHUNK } from './mesh-format.ts';

/** `count` binary records of `size` bytes, a few megabytes at a time. */
export function* recordChunks(
  count: number,
  size: number,
  write: (view: DataView, at: number, index: number) => void,
): Generator<Uint8Array<ArrayBuffer>> {
  const step = Math.floor(CHUNK / size);
  for (let first = 0; first < count; first += step) {
    const length = Math.min(step, count - first);
    const view = new DataView(new ArrayBuffer(length * size));
    for (let record = 0; record < length; record++) write(view, record * size, first + record);
    yield new Uint8Array(view.buffer);
  }
}

export const textChunk = (lines: readonly string[]) => new TextEncoder().encode(`${lines.join('\n')}\n`);

/** `count` lines of text, some thousands at a time. */
export function* lineChunks(count: number, line: (index: number) => string): Generator<Uint8Array<ArrayBuffer>> {
  for (let first = 0; first < count; first += 8192)
    yield textChunk(Array.from({ length: Math.min(8192, count - first) }, (_, index) => line(first + index)));
}
