import { inspectFile, type Content } from '../../core/formats/inspect.ts';
import type { ReadOptions } from '../../core/formats/landmark-format.ts';
import type { FileHandle, JobContext } from '../job-context.ts';
import { unzipFiles } from '../unzip.ts';

export function unzip(file: FileHandle, context: JobContext) {
  return unzipFiles(context.open(file), context.progress);
}

export async function inspect(
  input: { files: readonly FileHandle[]; options?: Omit<ReadOptions, 'onProgress'> },
  context: JobContext,
) {
  const contents: Content[] = [];
  for (const [at, file] of input.files.entries()) {
    const onProgress = (done: number) => context.progress((at + done) / input.files.length);
    contents.push(await inspectFile(context.open(file), { ...input.options, onProgress }));
  }
  return contents;
}
