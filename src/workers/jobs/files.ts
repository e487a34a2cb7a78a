import { exportedFiles, type ExportOptions } from '../../core/formats/export.ts';
import type { ReadOptions } from '../../core/formats/landmark-format.ts';
import { readMesh } from '../../core/formats/meshes/index.ts';
import { inspectFile, type Content } from '../../core/formats/read.ts';
import { zipChunks } from '../../core/formats/zip.ts';
import { DataError } from '../../core/model/data-error.ts';
import type { Study } from '../../core/model/study.ts';
import type { FileHandle, JobContext } from '../channel/job-context.ts';
import { blobOfChunks, unzipFiles } from '../features/files/unzip.ts';

const CHECKED_BYTES = 24e6;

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
  // Small meshes are read through, so that a bad one never joins the study. Large ones would keep the user waiting.
  let budget = CHECKED_BYTES;
  for (const [at, file] of input.files.entries()) {
    if (contents[at].kind !== 'mesh' || file.size > budget) continue;
    budget -= file.size;
    await readMesh(context.open(file)).catch((error) => {
      if (!(error instanceof DataError)) throw error;
      contents[at] = { kind: 'failed', reason: error.reason, place: error.place };
    });
  }
  return contents;
}

/** One file as it is; several in a zip. */
export async function write(input: { study: Study; format: string; stem: string; options: ExportOptions }) {
  const { files } = exportedFiles(input.study, input.format, input.stem, input.options);
  const [{ name, content }] = files;
  if (files.length > 1) return { name: `${input.stem}.zip`, blob: await blobOfChunks(zipChunks(files)) };
  return { name, blob: await blobOfChunks(content as Iterable<Uint8Array<ArrayBuffer>>) };
}
