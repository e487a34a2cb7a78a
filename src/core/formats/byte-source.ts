/** A file that can be read piece by piece, wherever it lives. */
export interface ByteSource {
  /** What messages call it. Within a folder or a zip it holds the path, with forward slashes. */
  readonly name: string;
  readonly size: number;
  /** The bytes from `start` up to but without `end`, or fewer at the end of the file. */
  read(start: number, end: number): Promise<Uint8Array>;
}

export type Bytes = Uint8Array<ArrayBuffer>;

/** A file held in memory. Text is taken as UTF-8. */
export function memorySource(name: string, content: Uint8Array | string): ByteSource {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  return { name, size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}
