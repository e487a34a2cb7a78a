import type { ByteSource } from '../../core/formats/byte-source.ts';
import type { OnProgress } from '../../core/model/configuration.ts';

/** A file in a form that can be sent to a worker: a blob in the browser, a path in Node. */
export type FileHandle = { readonly name: string; readonly size: number } & (
  { readonly blob: Blob } | { readonly path: string }
);

/** What a job may ask of the thread that runs it. */
export interface JobContext {
  readonly progress: OnProgress;
  open(file: FileHandle): ByteSource;
  /** Marks arrays of the result to be moved to the caller instead of copied. The job must not keep them. */
  transfer(...arrays: (ArrayBufferView | ArrayBuffer | undefined)[]): void;
}

export function blobHandle(name: string, blob: Blob): FileHandle {
  return { name, size: blob.size, blob };
}

export function blobSource(file: FileHandle): ByteSource {
  if (!('blob' in file)) throw new Error(`${file.name} is a path, which only Node can open`);
  const { name, size, blob } = file;
  return { name, size, read: async (start, end) => new Uint8Array(await blob.slice(start, end).arrayBuffer()) };
}
