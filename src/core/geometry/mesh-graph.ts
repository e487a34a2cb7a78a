import type { Point } from '../model/configuration.ts';
import type { Mesh } from '../model/mesh.ts';

/** The triangles around vertex v are `around[starts[v]]` up to `around[starts[v + 1]]`. */
interface Fans {
  readonly starts: Uint32Array;
  readonly around: Uint32Array;
}

const fansByMesh = new WeakMap<Uint32Array, Fans>();

function fansOf({ positions, triangles }: Mesh): Fans {
  const known = fansByMesh.get(triangles);
  if (known) return known;
  const starts = new Uint32Array(positions.length / 3 + 1);
  for (let at = 0; at < triangles.length; at++) starts[triangles[at]]++;
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const around = new Uint32Array(triangles.length);
  for (let at = 0; at < triangles.length; at++) around[--starts[triangles[at]]] = at / 3;
  fansByMesh.set(triangles, { starts, around });
  return { starts, around };
}

export function vertexAt({ positions, offset = [0, 0, 0] }: Mesh, vertex: number): Point {
  const at = vertex * 3;
  return [positions[at] + offset[0], positions[at + 1] + offset[1], positions[at + 2] + offset[2]];
}

export const cornersOf = ({ triangles }: Mesh, triangle: number): number[] =>
  Array.from(triangles.subarray(triangle * 3, triangle * 3 + 3));

/** Visits each vertex that shares a triangle with `vertex`, most of them twice. */
export function forEachNeighbour(mesh: Mesh, vertex: number, visit: (neighbour: number) => void): void {
  const { starts, around } = fansOf(mesh);
  for (let at = starts[vertex]; at < starts[vertex + 1]; at++)
    for (let corner = 0; corner < 3; corner++) {
      const neighbour = mesh.triangles[around[at] * 3 + corner];
      if (neighbour !== vertex) visit(neighbour);
    }
}
