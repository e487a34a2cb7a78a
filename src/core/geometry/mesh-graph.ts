import type { Point } from '../model/configuration.ts';
import type { Mesh } from '../model/mesh.ts';
import { Welder } from './weld.ts';

/**
 * The triangles, with one vertex standing for all its copies; the same array if there are none. GLB, PLY and OBJ files
 * repeat a vertex wherever a texture or the normals have a seam, which cuts a surface that is whole.
 */
export function weldedTriangles({ positions, triangles }: Pick<Mesh, 'positions' | 'triangles'>): Uint32Array {
  // Around a closed fan each neighbour comes twice and cancels, so only the vertices on a cut are looked up.
  const onRim = new Int32Array(positions.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    const all = triangles[at] ^ triangles[at + 1] ^ triangles[at + 2];
    for (let corner = at; corner < at + 3; corner++) onRim[triangles[corner]] ^= all ^ triangles[corner];
  }
  const welder = new Welder(Float32Array, 1024);
  const firstAtPlace: number[] = [];
  const standIns = onRim.map((open, vertex) => {
    if (open === 0) return vertex;
    const place = welder.indexOf(positions[3 * vertex], positions[3 * vertex + 1], positions[3 * vertex + 2]);
    return (firstAtPlace[place] ??= vertex);
  });
  return standIns.some((standIn, vertex) => standIn !== vertex) ? triangles.map((each) => standIns[each]) : triangles;
}

/** The triangles around vertex v are `around[starts[v]]` up to `around[starts[v + 1]]`; a copy has `standIns[v]`'s. */
interface Fans {
  readonly starts: Uint32Array;
  readonly around: Uint32Array;
  readonly standIns: Uint32Array;
}

const fansByMesh = new WeakMap<Uint32Array, Fans>();

function fansOf(mesh: Mesh): Fans {
  const known = fansByMesh.get(mesh.triangles);
  if (known) return known;
  const triangles = weldedTriangles(mesh);
  const starts = new Uint32Array(mesh.positions.length / 3 + 1);
  const standIns = new Uint32Array(mesh.positions.length / 3);
  for (let at = 0; at < triangles.length; at++) {
    starts[triangles[at]]++;
    standIns[mesh.triangles[at]] = triangles[at];
  }
  for (let vertex = 1; vertex < starts.length; vertex++) starts[vertex] += starts[vertex - 1];
  const around = new Uint32Array(triangles.length);
  for (let at = 0; at < triangles.length; at++) around[--starts[triangles[at]]] = at / 3;
  fansByMesh.set(mesh.triangles, { starts, around, standIns });
  return { starts, around, standIns };
}

export function vertexAt({ positions, offset = [0, 0, 0] }: Mesh, vertex: number): Point {
  const at = vertex * 3;
  return [positions[at] + offset[0], positions[at + 1] + offset[1], positions[at + 2] + offset[2]];
}

export const cornersOf = ({ triangles }: Mesh, triangle: number): number[] =>
  Array.from(triangles.subarray(triangle * 3, triangle * 3 + 3));

/** Visits each vertex that shares a triangle with `vertex` or with a copy of it, most of them twice. */
export function forEachNeighbour(mesh: Mesh, vertex: number, visit: (neighbour: number) => void): void {
  const { starts, around, standIns } = fansOf(mesh);
  for (let at = starts[standIns[vertex]]; at < starts[standIns[vertex] + 1]; at++)
    for (let corner = 0; corner < 3; corner++) {
      const neighbour = mesh.triangles[around[at] * 3 + corner];
      if (neighbour !== vertex) visit(neighbour);
    }
}
