import type { Point } from '../model/configuration.ts';
import type { BareMesh, Mesh } from '../model/mesh.ts';
import { Growing } from './growing.ts';
import type { SurfaceIndex, SurfacePoint } from './surface-index.ts';
import { subtract } from './vector.ts';

/** Gives each distinct position one vertex index, in the order first seen. */
export class Welder<T extends Float32Array | Float64Array> {
  readonly positions: Growing<T>;
  /** Open addressing; a slot holds a vertex index plus one. */
  private slots: Uint32Array;
  private readonly key = new Float32Array(3);
  private readonly keyBits = new Int32Array(this.key.buffer);

  constructor(kind: new (length: number) => T, expected: number) {
    this.positions = new Growing(kind, 3 * expected);
    this.slots = new Uint32Array(2 ** Math.ceil(Math.log2(2 * expected + 16)));
  }

  private slotOf(x: number, y: number, z: number): number {
    const { key, keyBits, slots } = this;
    const { values } = this.positions;
    // Adding zero turns -0 into 0. What rounding to 32 bits loses is all that tells apart vertices far from the origin.
    key[0] = x + 0;
    key[1] = y + 0;
    key[2] = z + 0;
    const lost = x - key[0] + 3 * (y - key[1]) + 7 * (z - key[2]);
    let hash = mix(mix(mix(keyBits[0]) ^ keyBits[1]) ^ keyBits[2]);
    key[0] = lost;
    hash = mix(hash ^ keyBits[0]);
    for (let slot = hash & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const at = 3 * (slots[slot] - 1);
      if (at < 0 || (values[at] === x && values[at + 1] === y && values[at + 2] === z)) return slot;
    }
  }

  /** Needs coordinates that `T` holds exactly, and no NaN. */
  indexOf(x: number, y: number, z: number): number {
    const slot = this.slotOf(x, y, z);
    if (this.slots[slot] > 0) return this.slots[slot] - 1;
    this.positions.addThree(x, y, z);
    const count = this.positions.length / 3;
    this.slots[slot] = count;
    if (count > 0.6 * this.slots.length) {
      const { values } = this.positions;
      this.slots = new Uint32Array(2 * this.slots.length);
      for (let at = 0; at < 3 * count; at += 3)
        this.slots[this.slotOf(values[at], values[at + 1], values[at + 2])] = at / 3 + 1;
    }
    return count - 1;
  }
}

function mix(bits: number): number {
  const spread = Math.imul(bits ^ (bits >>> 16), 0x9e3779b1);
  return spread ^ (spread >>> 15);
}

/**
 * The triangles, with one vertex standing for all its copies; the same array if there are none. GLB, PLY and OBJ files
 * repeat a vertex wherever a texture or the normals have a seam, which cuts a surface that is whole.
 */
export function weldedTriangles({ positions, triangles }: BareMesh): Uint32Array {
  // Around a closed fan each neighbour comes twice and cancels, so only the vertices on a cut are looked up.
  const onRim = new Int32Array(positions.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at];
    const b = triangles[at + 1];
    const c = triangles[at + 2];
    onRim[a] ^= b ^ c;
    onRim[b] ^= a ^ c;
    onRim[c] ^= a ^ b;
  }
  const welder = new Welder(Float32Array, 1024);
  const firstAtPlace: number[] = [];
  let hasCopies = false;
  // Each entry gives way to the vertex's stand-in.
  for (let at = 0; at < onRim.length; at++) {
    const place = onRim[at] ? welder.indexOf(positions[3 * at], positions[3 * at + 1], positions[3 * at + 2]) : -1;
    onRim[at] = place < 0 ? at : (firstAtPlace[place] ??= at);
    hasCopies ||= onRim[at] !== at;
  }
  return hasCopies ? triangles.map((each) => onRim[each]) : triangles;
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

/**
 * The vertices under a round brush. On a mesh the paint spreads along edges, so it does not soak through a thin wall;
 * a point cloud takes it wherever it is within `radius`.
 */
export function brushedVertices({ mesh }: SurfaceIndex, centre: SurfacePoint, radius: number): number[] {
  const { positions, triangles, offset = [0, 0, 0] } = mesh;
  const [x, y, z] = subtract(centre.point, offset);
  const within = (vertex: number) =>
    (positions[vertex * 3] - x) ** 2 + (positions[vertex * 3 + 1] - y) ** 2 + (positions[vertex * 3 + 2] - z) ** 2 <=
    radius * radius;
  const found = new Set(centre.triangle < 0 ? [] : cornersOf(mesh, centre.triangle));
  if (triangles.length > 0)
    for (const vertex of found) forEachNeighbour(mesh, vertex, (next) => within(next) && found.add(next));
  else for (let vertex = 0; vertex < positions.length / 3; vertex++) if (within(vertex)) found.add(vertex);
  return [...found];
}
