import { readMesh } from '../../core/formats/meshes/index.ts';
import { facesInward } from '../../core/geometry/normals.ts';
import { buildIndex } from '../../core/geometry/surface-index.ts';
import { lerp, subtract } from '../../core/geometry/vector.ts';
import type { Mesh } from '../../core/model/mesh.ts';
import type { FileHandle, JobContext } from '../channel/job-context.ts';

const bytesIn = (arrays: readonly (ArrayBufferView | ArrayBuffer | undefined)[]) =>
  arrays.reduce((sum, array) => sum + (array?.byteLength ?? 0), 0);

function decodeTexture({ texture, uvs }: Mesh, onFailure: (name: string) => void): Promise<ImageBitmap | undefined> {
  if (!uvs || !texture?.bytes) return Promise.resolve(undefined);
  const blob = new Blob([texture.bytes as BlobPart]);
  return createImageBitmap(blob, { imageOrientation: 'flipY' }).catch(() => void onFailure(texture.name));
}

/** A mesh ready to show and to pick on, with the bytes that it takes in memory and on the GPU. For the browser. */
export async function load({ file, companions }: { file: FileHandle; companions: FileHandle[] }, context: JobContext) {
  const read = await readMesh(context.open(file), { companions: companions.map((each) => context.open(each)) });
  const mesh: Mesh = { ...read.mesh, normals: undefined };
  const warnings = [...read.warnings];
  const picture = await decodeTexture(mesh, (name) =>
    warnings.push(`${file.name}: its texture ${name} is not a picture that this browser can read.`),
  );
  const built = buildIndex(mesh);
  const centre = subtract(lerp(built.bounds.min, built.bounds.max, 0.5), mesh.offset ?? [0, 0, 0]);
  const insideOut = built.mixedWinding ? undefined : facesInward(mesh, centre);
  const tree =
    built.tree instanceof Uint32Array ? [built.tree] : [...built.tree.roots, built.tree.indirectBuffer ?? undefined];
  const drawn = [mesh.positions, mesh.triangles, mesh.colours, mesh.uvs, built.normals];
  context.transfer(...drawn, ...tree, mesh.texture?.bytes);
  // A textured mesh is drawn from a second copy with a position and a normal for every corner.
  const textured = picture ? 2 * 24 * mesh.triangles.length + (28 / 3) * picture.width * picture.height : 0;
  const bytes = 2 * bytesIn(drawn) + bytesIn([...tree, mesh.texture?.bytes]) + textured;
  return { mesh, built, picture, insideOut, warnings, bytes };
}
