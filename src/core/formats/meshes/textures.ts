import { Growing } from '../../geometry/growing.ts';
import type { Mesh } from '../../model/mesh.ts';
import type { ByteSource } from '../byte-source.ts';
import { baseName } from '../names.ts';
import type { Reading } from './mesh-format.ts';

const pathParts = (path: string) => path.normalize().toLowerCase().split(/[\\/]/);

/** Some writers put a path in quotes. */
const fileNamed = (path: string) => baseName(path.replace(/^"|"$/g, ''));

/**
 * The companion that a mesh means by `named`. Only the file name has to agree, for scans are moved between computers;
 * among several of that name, the one nearest the mesh wins.
 */
export function findCompanion(named: string, mesh: ByteSource, { companions = [] }: Reading): ByteSource | undefined {
  const [wanted] = pathParts(fileNamed(named));
  const home = pathParts(mesh.name);
  const nearness = ({ name }: ByteSource) => pathParts(name).findIndex((part, depth) => part !== home[depth]);
  return companions
    .filter(({ name }) => pathParts(name).at(-1) === wanted)
    .sort((a, b) => nearness(b) - nearness(a))[0];
}

export const severalTextures = (count: number) =>
  `it is painted with ${count} pictures, and only a mesh with one can be shown textured. Its shape is unaffected.`;

/** The one picture that a mesh names, with its bytes if it is among the companions. */
export async function findTexture(names: readonly string[], mesh: ByteSource, reading: Reading) {
  const distinct = [...new Set(names)];
  if (distinct.length > 1) reading.warn(severalTextures(distinct.length));
  if (distinct.length !== 1) return undefined;
  const name = fileNamed(distinct[0]);
  const file = findCompanion(name, mesh, reading);
  if (file) return { name, bytes: new Uint8Array(await file.read(0, file.size)) };
  if (reading.companions)
    reading.warn(`its texture "${name}" was not found. Open it together with the mesh to see it.`);
  return { name };
}

/** Looks up a u and v for each triangle corner. */
export function cornerUvs(uvs: Float32Array, corners: Uint32Array): Float32Array {
  const result = new Float32Array(2 * corners.length);
  for (let corner = 0; corner < corners.length; corner++) {
    result[2 * corner] = uvs[2 * corners[corner]];
    result[2 * corner + 1] = uvs[2 * corners[corner] + 1];
  }
  return result;
}

/** What a texture is called beside a mesh that we write: never a path, and never more than one line. */
export const writtenName = ({ name }: NonNullable<Mesh['texture']>) =>
  fileNamed(name)
    .replace(/[\p{Cc}<>:"|?*#]/gu, '_')
    .replace(/^[.\s-]+|\s+$/g, '') || 'texture';

/** A mesh's vertices, each repeated once for every different u and v that its corners have. */
export interface SeamSplit {
  /** The original vertex of each new one. The originals come first, in their own order. */
  readonly origins: Uint32Array;
  /** u and v of each new vertex. */
  readonly uvs: Float32Array;
  readonly triangles: Uint32Array;
}

export function splitAtSeams({ positions, triangles }: Mesh, cornerUvs: Float32Array): SeamSplit {
  const count = positions.length / 3;
  const [origins, nextCopy] = [new Growing(Uint32Array, count), new Growing(Uint32Array, count)];
  const uvs = new Growing(Float32Array, 2 * count);
  const addVertex = (origin: number) => {
    origins.add(origin);
    nextCopy.add(0);
    uvs.add(0);
    uvs.add(0);
    return origins.length - 1;
  };
  for (let vertex = 0; vertex < count; vertex++) addVertex(vertex);
  const seen = new Uint8Array(count);
  const split = triangles.map((origin, corner) => {
    const [u, v] = [cornerUvs[2 * corner], cornerUvs[2 * corner + 1]];
    let copy = origin;
    if (seen[origin]) {
      do {
        if (uvs.values[2 * copy] === u && uvs.values[2 * copy + 1] === v) return copy;
        copy = nextCopy.values[copy];
      } while (copy > 0);
      copy = addVertex(origin);
      nextCopy.values[copy] = nextCopy.values[origin];
      nextCopy.values[origin] = copy;
    }
    seen[origin] = 1;
    uvs.values[2 * copy] = u;
    uvs.values[2 * copy + 1] = v;
    return copy;
  });
  return { origins: origins.finish(), uvs: uvs.finish(), triangles: split };
}
