import { safeFileName, safeFileNames } from '../../../core/formats/names.ts';
import { zipChunks, type FileToZip } from '../../../core/formats/zip.ts';
import type { Transform } from '../../../core/geometry/transform.ts';
import type { Surface } from '../../../core/model/study.ts';
import { mapInOrder } from '../../../workers/channel/in-order.ts';
import { pool } from '../../../workers/channel/browser-pool.ts';
import type { RunOptions } from '../../../workers/channel/job-worker.ts';
import { blobOfChunks } from '../../../workers/features/files/unzip.ts';
import { addFile, blobOf, handleOf } from '../../document/files.ts';
import type { TaskContext } from '../../engine/tasks.ts';

export interface MovingSurface {
  readonly surface: Surface;
  readonly transform: Transform;
}

/** Meshes in their new places as one PLY named after `name`, then its texture. The scans themselves are only read. */
export async function movedMeshFiles(
  name: string,
  moving: readonly MovingSurface[],
  options?: RunOptions,
): Promise<File[]> {
  const stem = safeFileName(name);
  const parts = moving.map(({ surface: { file, companions = [] }, transform }) => ({
    file: handleOf(file),
    companions: companions.filter(blobOf).map(handleOf),
    transform,
  }));
  const { chunks, companions } = await pool.run('align.movedMesh', { parts, stem }, options);
  return [new File(chunks, `${stem}.ply`), ...companions.map((each) => new File([each.bytes as BlobPart], each.name))];
}

/** As `movedMeshFiles`, taken into the project. */
export async function movedSurface(
  name: string,
  moving: readonly MovingSurface[],
  options?: RunOptions,
): Promise<Surface> {
  const [file, ...companions] = (await movedMeshFiles(name, moving, options)).map((each) => addFile(each.name, each));
  return { kind: 'mesh', file, companions };
}

/** Each is held twice over while it is moved, and a scan may take hundreds of megabytes. */
export const MESHES_AT_ONCE = 2;

/** A zip of PLY files. */
export async function zipOfMovedMeshes(
  meshes: readonly (MovingSurface & { readonly name: string })[],
  task: TaskContext,
): Promise<Blob> {
  const stems = safeFileNames(meshes.map(({ name }) => name));
  async function* files(): AsyncGenerator<FileToZip> {
    const moved = mapInOrder(meshes, (mesh, options, at) => movedMeshFiles(stems[at], [mesh], options), {
      ...task,
      ahead: MESHES_AT_ONCE,
    });
    for await (const [made] of moved)
      for (const file of made) yield { name: file.name, content: slicesOf(file), compress: false };
  }
  return blobOfChunks(zipChunks(files()));
}

const SLICE_BYTES = 1 << 21;

/** Small enough pieces that summing one does not hold up the page. */
async function* slicesOf(blob: Blob): AsyncGenerator<Uint8Array> {
  for (let start = 0; start < blob.size; start += SLICE_BYTES)
    yield new Uint8Array(await blob.slice(start, start + SLICE_BYTES).arrayBuffer());
}
