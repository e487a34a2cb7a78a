import { hasMixedWinding, joinSeams, type JoinedSeams } from '../geometry/normals.ts';
import { quantile } from '../linalg/quantile.ts';
import { DataError } from '../model/data-error.ts';
import type { BareMesh, Mesh } from '../model/mesh.ts';

/**
 * What a heat map shows at each vertex: how far it moved; how far it moved outward, along the first surface's normal;
 * or the base-2 logarithm of the ratio of the areas around it.
 */
export type ChangeMeasure = 'distance' | 'outward' | 'area';

/** The values at the ends of a colour scale. It is symmetric about 0 for a signed measure. */
export interface HeatRange {
  readonly low: number;
  readonly high: number;
}

/** Six times the area that belongs to each vertex. */
function areasAround({ positions: p, triangles }: BareMesh): Float64Array {
  const areas = new Float64Array(p.length / 3);
  for (let at = 0; at < triangles.length; at += 3) {
    const [a, b, c] = [3 * triangles[at], 3 * triangles[at + 1], 3 * triangles[at + 2]];
    const [ux, uy, uz] = [p[b] - p[a], p[b + 1] - p[a + 1], p[b + 2] - p[a + 2]];
    const [vx, vy, vz] = [p[c] - p[a], p[c + 1] - p[a + 1], p[c + 2] - p[a + 2]];
    const area = Math.sqrt((uy * vz - uz * vy) ** 2 + (uz * vx - ux * vz) ** 2 + (ux * vy - uy * vx) ** 2);
    for (let corner = at; corner < at + 3; corner++) areas[triangles[corner]] += area;
  }
  return areas;
}

/** A surface is closed enough to have an inside when its faces' area vectors cancel to within this share. */
const CLOSED = 0.1;

/** Normals that point outward. An open surface has no inside, so there the order of the corners decides. */
function outwardNormals(mesh: JoinedSeams): Float32Array {
  if (hasMixedWinding(mesh)) throw new DataError('the faces of the mesh do not agree on which side is outside.');
  const normals = mesh.normalsAt(mesh.positions);
  const areas = areasAround(mesh);
  const sum = [0, 0, 0];
  let volume = 0;
  normals.forEach((part, at) => {
    const weighed = part * areas[Math.floor(at / 3)];
    sum[at % 3] += weighed;
    volume += weighed * (mesh.positions[at] - mesh.positions[at % 3]);
  });
  const insideOut = volume < 0 && Math.hypot(...sum) < CLOSED * areas.reduce((total, area) => total + area);
  return insideOut ? normals.map((part) => -part) : normals;
}

/** One value a vertex. The two meshes are one surface in two shapes: they have the same vertices and triangles. */
export function surfaceChange(from: Mesh, to: Mesh, measure: ChangeMeasure): Float32Array {
  if (from.positions.length !== to.positions.length)
    throw new DataError('the two meshes do not have the same vertices.');
  if (measure !== 'distance' && from.triangles.length === 0)
    throw new DataError('a point cloud has no area and no outside; only distances can be mapped on it.');
  const values = new Float32Array(from.positions.length / 3);
  if (measure === 'area') {
    const { triangles, shared } = joinSeams(from);
    const [before, after] = [from, to].map(({ positions }) => shared(areasAround({ positions, triangles }), 1));
    return values.map((_, at) => (before[at] > 0 && after[at] > 0 ? Math.log2(after[at] / before[at]) : 0));
  }
  const shift = [0, 1, 2].map((axis) => (to.offset?.[axis] ?? 0) - (from.offset?.[axis] ?? 0));
  const normals = measure === 'outward' ? outwardNormals(joinSeams(from)) : undefined;
  return values.map((_, vertex) => {
    let sum = 0;
    for (let axis = 0, at = 3 * vertex; axis < 3; axis++, at++) {
      const step = to.positions[at] - from.positions[at] + shift[axis];
      sum += step * (normals ? normals[at] : step);
    }
    return normals ? sum : Math.sqrt(sum);
  });
}

/** The scale leaves out this share of the largest values, so that a few stray vertices do not wash out the rest. */
const CLIPPED = 0.01;
const MOST_SAMPLES = 20_000;

export function heatRange(values: Float32Array, measure: ChangeMeasure): HeatRange {
  const stride = Math.ceil(values.length / MOST_SAMPLES);
  const sizes = values.filter((_, at) => at % stride === 0).map(Math.abs);
  const high = quantile(sizes, 1 - CLIPPED, Math.ceil) || quantile(sizes, 1) || 1;
  return { low: measure === 'distance' ? 0 : -high, high };
}
