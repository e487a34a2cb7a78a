import type { Point } from '../model/configuration.ts';
import type { BareMesh } from '../model/mesh.ts';
import { Growing } from './growing.ts';
import { weldedTriangles } from './mesh-graph.ts';
import type { SurfaceIndex } from './surface-index.ts';
import { length, lerp, normalised, scaled, subtract } from './vector.ts';

/**
 * Area-weighted unit normals, facing as the triangles are wound; zero for a vertex that no triangle uses.
 * With `anyWinding`, a triangle that opposes its neighbours is turned to agree with them instead of cancelling them.
 */
export function vertexNormals({ positions, triangles }: BareMesh, { anyWinding = false } = {}): Float32Array {
  const normals = new Float32Array(positions.length);
  for (let at = 0; at < triangles.length; at += 3) {
    const a = triangles[at] * 3;
    const b = triangles[at + 1] * 3;
    const c = triangles[at + 2] * 3;
    const ux = positions[b] - positions[a];
    const uy = positions[b + 1] - positions[a + 1];
    const uz = positions[b + 2] - positions[a + 2];
    const vx = positions[c] - positions[a];
    const vy = positions[c + 1] - positions[a + 1];
    const vz = positions[c + 2] - positions[a + 2];
    const x = uy * vz - uz * vy;
    const y = uz * vx - ux * vz;
    const z = ux * vy - uy * vx;
    for (let corner = 0; corner < 3; corner++) {
      const to = triangles[at + corner] * 3;
      const sign = anyWinding && normals[to] * x + normals[to + 1] * y + normals[to + 2] * z < 0 ? -1 : 1;
      normals[to] += sign * x;
      normals[to + 1] += sign * y;
      normals[to + 2] += sign * z;
    }
  }
  for (let at = 0; at < normals.length; at += 3) {
    const size = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2) || 1;
    normals[at] /= size;
    normals[at + 1] /= size;
    normals[at + 2] /= size;
  }
  return normals;
}

/**
 * Whether neighbouring triangles disagree about which side is out. Where they agree, each edge into a vertex is met by
 * the same edge out of it, so the two sums cancel everywhere but on the rim of an open shell.
 */
export function hasMixedWinding({ positions, triangles }: BareMesh): boolean {
  const signed = new Int32Array(positions.length / 3);
  const unsigned = new Int32Array(positions.length / 3);
  for (let at = 0; at < triangles.length; at += 3)
    for (let corner = 0; corner < 3; corner++) {
      const vertex = triangles[at + corner];
      const next = triangles[at + ((corner + 1) % 3)] + 1;
      const previous = triangles[at + ((corner + 2) % 3)] + 1;
      signed[vertex] += next - previous;
      unsigned[vertex] ^= next ^ previous;
    }
  // `unsigned` is zero where the fan around a vertex is closed, however it is wound.
  return signed.some((sum, vertex) => sum !== 0 && unsigned[vertex] === 0);
}

export type JoinedSeams = ReturnType<typeof joinSeams>;

/** For values at vertices that must agree on both sides of a seam. Made once, it serves any positions of the mesh. */
export function joinSeams(mesh: BareMesh) {
  const triangles = weldedTriangles(mesh);
  const copies = new Growing(Uint32Array);
  if (triangles !== mesh.triangles)
    for (let at = 0; at < triangles.length; at++) if (triangles[at] !== mesh.triangles[at]) copies.add(at);
  const corners = copies.finish();

  /** Gives each copy of a vertex, in place, the values that were worked out over `triangles` for its stand-in. */
  function shared<T extends Float32Array | Float64Array>(values: T, width = 3): T {
    for (const corner of corners)
      for (let part = 0; part < width; part++)
        values[width * mesh.triangles[corner] + part] = values[width * triangles[corner] + part];
    return values;
  }
  const normalsAt = (positions: Float32Array, anyWinding = false) =>
    shared(vertexNormals({ positions, triangles }, { anyWinding }));
  return { positions: mesh.positions, triangles, shared, normalsAt };
}

/** Normals to light a mesh by, however it is cut and wound. */
export function shadingOf(mesh: BareMesh): { normals: Float32Array; mixedWinding: boolean } {
  const joined = joinSeams(mesh);
  const mixedWinding = hasMixedWinding(joined);
  return { normals: joined.normalsAt(mesh.positions, mixedWinding), mixedWinding };
}

/** Sums over an even sample of the triangles: their volume about `centre`, their area, and their area as a vector. */
function surfaceSums({ positions: p, triangles }: BareMesh, centre: Point) {
  const sums = { volume: 0, area: 0, facing: [0, 0, 0] as [number, number, number] };
  // The step is odd, to meet both halves of split quads.
  const step = 3 * (Math.floor(triangles.length / 600_000) | 1);
  for (let at = 0; at < triangles.length; at += step) {
    const [a, b, c] = [triangles[at] * 3, triangles[at + 1] * 3, triangles[at + 2] * 3];
    let squared = 0;
    for (let axis = 0; axis < 3; axis++) {
      const [u, v] = [(axis + 1) % 3, (axis + 2) % 3];
      const area = (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      sums.volume += (p[a + axis] - centre[axis]) * area;
      sums.facing[axis] += area;
      squared += area * area;
    }
    sums.area += Math.sqrt(squared);
  }
  return sums;
}

/** Whether the triangles are wound to face the point `centre`, on the whole, and not away from it. */
export const facesInward = (mesh: BareMesh, centre: Point): boolean => surfaceSums(mesh, centre).volume < 0;

/** A surface is a shell if its opening is this share of its area. A hemisphere's is a half. */
const WIDE_OPEN = 0.15;

/** The direction in which an open shell bulges, such as a tooth's crown or a face. Undefined for a closed surface. */
export function outsideOfShell({ mesh, bounds, mixedWinding }: SurfaceIndex): Point | undefined {
  const centre = subtract(lerp(bounds.min, bounds.max, 0.5), mesh.offset ?? [0, 0, 0]);
  const { volume, area, facing } = surfaceSums(mesh, centre);
  if (mixedWinding || !(length(facing) > WIDE_OPEN * area)) return undefined;
  return scaled(normalised(facing), volume < 0 ? -1 : 1);
}
