import { Growing } from '../../geometry/growing.ts';
import type { Mesh } from '../../model/mesh.ts';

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
