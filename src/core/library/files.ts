import type { ByteSource } from '../formats/byte-source.ts';
import type { ReadOptions } from '../formats/landmark-format.ts';
import { readLandmarks as read } from '../formats/read.ts';
import { parseTemplate as parse } from '../formats/template-file.ts';
import { writeLandmarks as write, type WriteOptions } from '../formats/write.ts';
import type { Template } from '../model/template.ts';
import type { Study } from './specimens.ts';

export { memorySource, type ByteSource } from '../formats/byte-source.ts';
export type { ReadOptions } from '../formats/landmark-format.ts';
export { readTable } from '../formats/read.ts';
export type { WriteOptions, WrittenFile } from '../formats/write.ts';
export { readMesh, writeMesh } from '../formats/meshes/index.ts';

/** Reads one landmark file of any format. Throws a `DataError` for a bad or an ambiguous one. */
export const readLandmarks: (
  source: ByteSource,
  options?: ReadOptions,
) => Promise<{ study: Study; warnings: readonly string[] }> = read;

/** Turns a study into the bytes of a landmark format, and says what that format changes or cannot hold. */
export const writeLandmarks: (study: Study, formatId: string, options?: WriteOptions) => ReturnType<typeof write> =
  write;

// Declared here, so that the package's types do not reach the schema's, which need zod.
/** Reads the text of a template file. `file` is what messages call it. */
export const parseTemplate: (text: string, file?: string) => Template = parse;
