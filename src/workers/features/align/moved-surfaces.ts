import { meshCompanions, readMesh, writeMesh } from '../../../core/formats/meshes/index.ts';
import { mergeMeshes } from '../../../core/geometry/merge-meshes.ts';
import { transformMesh, type Transform } from '../../../core/geometry/transform.ts';
import { upright } from '../../../core/image/orientation.ts';
import type { Mesh } from '../../../core/model/mesh.ts';
import type { FileHandle, JobContext } from '../../channel/job-context.ts';
import { decodePhoto, loadCodec } from '../photos/codec.ts';

export interface MovingMesh {
  readonly file: FileHandle;
  readonly companions?: readonly FileHandle[];
  readonly transform: Transform;
}

interface MovedMeshInput {
  /** Several become one mesh. */
  readonly parts: readonly MovingMesh[];
  /** What to call its texture, so that those of many meshes can share a folder. */
  readonly stem: string;
}

/** A PLY of meshes in their new places, with the files that belong beside it. */
export async function movedMesh({ parts, stem }: MovedMeshInput, context: JobContext) {
  const meshes: Mesh[] = [];
  const warnings: string[] = [];
  for (const { file, companions = [], transform } of parts) {
    const read = await readMesh(context.open(file), { companions: companions.map((each) => context.open(each)) });
    meshes.push(transformMesh(transform, read.mesh));
    warnings.push(...read.warnings);
  }
  const merged = mergeMeshes(meshes);
  const { texture } = merged;
  const mesh = { ...merged, texture: texture && { ...texture, name: stem + (/\.\w+$/.exec(texture.name)?.[0] ?? '') } };
  const chunks = [...writeMesh(mesh, 'ply')];
  return { chunks, companions: meshCompanions(mesh, 'ply'), warnings };
}

/** EXIF's number for a picture that is flipped left to right. */
const FLIPPED = 2;

/** The mirror image of a photo, as a PNG so that nothing is lost. */
export async function mirroredPhoto({ file }: { file: FileHandle }, context: JobContext) {
  const photo = upright(await decodePhoto(context.open(file)), FLIPPED);
  return { bytes: await (await loadCodec()).encode(photo, 'png', 1), width: photo.width, height: photo.height };
}
