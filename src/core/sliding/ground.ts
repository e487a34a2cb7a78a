import { weldedTriangles } from '../geometry/mesh-graph.ts';
import { hasMixedWinding, vertexNormals } from '../geometry/normals.ts';
import { buildPointTree, nearestVertices } from '../geometry/point-tree.ts';
import {
  closestOnTree,
  cornersOf,
  crossingsOnTree,
  TriangleTree,
  type TrianglePoint,
} from '../geometry/triangle-tree.ts';
import { add, cross, distance, dot, length, normalised, scaled, subtract } from '../geometry/vector.ts';
import { quantile } from '../linalg/quantile.ts';
import { centroidSize, placedLandmarks, pointOf, type Configuration, type Point } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { Mesh } from '../model/mesh.ts';
import { listedLandmarks } from '../model/wording.ts';
import { called } from '../shape/degeneracy.ts';
import { crossProducts, singularAxes } from '../shape/rotation.ts';

/** Where a point comes down on a surface. */
export interface Foot {
  readonly point: Point;
  readonly normal: Point;
  readonly distance: number;
}

/** The surface that a specimen's semilandmarks slide over: a mesh or a point cloud. */
export interface Ground {
  /** The file, for messages. */
  readonly file?: string;
  /** What its reader left out. */
  readonly warnings?: readonly string[];
  readonly bytes: number;
  /** Whether its normals tell the front from the back. Those of a point cloud do not. */
  readonly sided: boolean;
  /** The nearest point; with `facing`, the nearest that faces that way, if any does. */
  closest(point: Point, facing?: Point): Foot;
  /** Where the line along a unit `normal` meets surface that faces the same way, within `reach`, nearest first. */
  along(point: Point, normal: Point, reach: number): Foot[];
}

/** How many points of a cloud settle a tangent plane. */
const NEIGHBOURS = 10;

/** The least-squares plane's normal for the vertices nearest to `point`, and the nearest of them. */
export function planeNear(positions: Float32Array, tree: Uint32Array, point: Point): { vertex: Point; normal: Point } {
  const near = nearestVertices(positions, tree, point, NEIGHBOURS).map(({ vertex }): Point => [
    positions[3 * vertex],
    positions[3 * vertex + 1],
    positions[3 * vertex + 2],
  ]);
  const centre = scaled(near.reduce(add), 1 / near.length);
  const spokes = Float64Array.from(near.flatMap((vertex) => subtract(vertex, centre)));
  return { vertex: near[0], normal: singularAxes(crossProducts(spokes, spokes, 3)).left[2] };
}

function cloudGround({ positions, offset = [0, 0, 0] }: Mesh, file?: string): Ground {
  const tree = buildPointTree(positions);
  function closest(from: Point): Foot {
    const local = subtract(from, offset);
    const { vertex, normal } = planeNear(positions, tree, local);
    const height = dot(subtract(local, vertex), normal);
    // On the plane, but no further from a vertex than vertices are apart: the cloud may end there.
    const aside = subtract(subtract(local, scaled(normal, height)), vertex);
    const spacing = nearestVertices(positions, tree, vertex, 5).at(-1)?.distance ?? 0;
    const point = add(add(vertex, scaled(aside, Math.min(1, spacing / (length(aside) || 1)))), offset);
    return { point, normal, distance: distance(point, from) };
  }
  return { file, bytes: positions.byteLength + tree.byteLength, sided: false, closest, along: () => [] };
}

const SMOOTHING_PASSES = 2;

/** Replaces each normal by the mean of its neighbours', a few times over. */
function smoothed(normals: Float32Array, triangles: Uint32Array): Float32Array {
  for (let pass = 0; pass < SMOOTHING_PASSES; pass++) {
    const sums = new Float32Array(normals.length);
    for (let at = 0; at < triangles.length; at += 3)
      for (let axis = 0; axis < 3; axis++) {
        const [a, b, c] = [3 * triangles[at] + axis, 3 * triangles[at + 1] + axis, 3 * triangles[at + 2] + axis];
        sums[a] += normals[b] + normals[c];
        sums[b] += normals[c] + normals[a];
        sums[c] += normals[a] + normals[b];
      }
    for (let at = 0; at < sums.length; at += 3) {
      const size = Math.sqrt(sums[at] ** 2 + sums[at + 1] ** 2 + sums[at + 2] ** 2) || 1;
      for (let axis = 0; axis < 3; axis++) sums[at + axis] /= size;
    }
    normals = sums;
  }
  return normals;
}

function meshGround(mesh: Mesh, file: string | undefined, smooth: boolean): Ground {
  const tree = new TriangleTree(mesh);
  const plain = vertexNormals(mesh, { anyWinding: hasMixedWinding(mesh) });
  const normals = smooth ? smoothed(plain, mesh.triangles) : plain;
  const { triangles, offset = [0, 0, 0] } = mesh;
  function footAt({ triangle, u, v }: TrianglePoint, from: Point): Foot {
    const [a, b, c] = cornersOf(tree, triangle);
    const [toB, toC] = [subtract(b, a), subtract(c, a)];
    const point = add(add(a, add(scaled(toB, u), scaled(toC, v))), offset);
    const normalAt = (corner: number, share: number): Point => {
      const at = 3 * triangles[triangle + corner];
      return [share * normals[at], share * normals[at + 1], share * normals[at + 2]];
    };
    const face = cross(toB, toC);
    const blend = add(normalAt(0, 1 - u - v), add(normalAt(1, u), normalAt(2, v)));
    const normal = normalised(length(blend) > 1e-6 ? scaled(blend, dot(blend, face) < 0 ? -1 : 1) : face);
    return { point, normal, distance: distance(point, from) };
  }
  return {
    file,
    bytes: tree.bytes + normals.byteLength,
    sided: true,
    closest(point, facing) {
      const local = subtract(point, offset);
      const found = closestOnTree(tree, local, facing) ?? closestOnTree(tree, local);
      if (!found) throw new DataError('the mesh or the landmarks hold coordinates that are not finite.', { file });
      return footAt(found, point);
    },
    along: (point, normal, reach) =>
      crossingsOnTree(tree, subtract(point, offset), normal, reach)
        .map((crossing) => footAt(crossing, point))
        .sort((a, b) => a.distance - b.distance),
  };
}

/** Keeps the mesh's positions and triangles, and nothing else of it. */
export function groundOf({ positions, triangles, offset }: Mesh, file?: string, smoothNormals = false): Ground {
  if (positions.length < 9) throw new DataError('the mesh has fewer than three vertices.', { file });
  const bare = { positions, triangles: weldedTriangles({ positions, triangles }), offset };
  return triangles.length > 0 ? meshGround(bare, file, smoothNormals) : cloudGround(bare, file);
}

// Distances from the mesh, as shares of the specimen's radius.
/** When half the landmarks are further off than this, they belong to another mesh. */
const WRONG_MESH = 0.04;
const LOOSE = 0.01;
/** A single landmark this far off is worth a look. */
const STRAY = 0.05;
/** Searches from far away are slow, so a misfit is judged from this many points. */
const SAMPLE = 25;

const MISHAPS: [cause: string, undo: (point: Point) => Point][] = [
  ['with x and y negated: one file is in RAS axes and the other in LPS', ([x, y, z]) => [-x, -y, z]],
  ['with x negated: one file is mirrored', ([x, y, z]) => [-x, y, z]],
  ['with y negated: one file is mirrored', ([x, y, z]) => [x, -y, z]],
  ['with z negated: one file is mirrored', ([x, y, z]) => [x, y, -z]],
  ['with y up in place of z: the axes differ', ([x, y, z]) => [x, z, -y]],
  ['with z up in place of y: the axes differ', ([x, y, z]) => [x, -z, y]],
  ...[10, 25.4, 100, 1000].flatMap((factor): [string, (point: Point) => Point][] => [
    [`when multiplied by ${factor}: the units differ`, (point) => scaled(point, factor)],
    [`when divided by ${factor}: the units differ`, (point) => scaled(point, 1 / factor)],
  ]),
];

/** The root-mean-square distance of the landmarks from their centroid. */
export const radiusOf = (shape: Configuration): number =>
  centroidSize(shape) / Math.sqrt(placedLandmarks(shape).length);

const percent = (share: number) => `${Number((100 * share).toPrecision(2)).toLocaleString('en-US')}%`;

/** Refuses `landmarks` of a shape if they do not lie on the mesh, and says why if a common mishap explains it. */
export function requireOnMesh(shape: Configuration, landmarks: readonly number[], ground: Ground): void {
  const stride = Math.ceil(landmarks.length / SAMPLE);
  const sample = landmarks.filter((_, at) => at % stride === 0).map((landmark) => pointOf(shape, landmark));
  const radius = radiusOf(shape);
  function gapAfter(undo: (point: Point) => Point): number {
    const gaps = sample.map((point) => ground.closest(undo(point)).distance);
    return quantile(gaps, 0.5, Math.ceil) / Math.hypot(...undo([radius, 0, 0]));
  }
  const gap = gapAfter((point) => point);
  if (!(gap > WRONG_MESH)) return;
  const mishap = MISHAPS.find(([, undo]) => gapAfter(undo) < LOOSE);
  throw new DataError(
    `the landmarks of ${called(shape, 'the specimen')} lie far from its mesh, typically by ${percent(gap)} of their ` +
      `radius. ${mishap ? `They fit ${mishap[0]}.` : 'Check that it is the right file, with the same units and axes.'}`,
    { file: ground.file },
  );
}

/** What is worth saying about how far each of `landmarks` had to go to reach the mesh. */
export function misfitWarnings(shape: Configuration, landmarks: readonly number[], gaps: readonly number[]): string[] {
  const [who, radius] = [called(shape, 'the specimen'), radiusOf(shape)];
  const typical = quantile(gaps, 0.5, Math.ceil) / radius;
  if (typical > LOOSE)
    return [
      `the landmarks of ${who} lie off its mesh, typically by ${percent(typical)} of their radius. Is it the right mesh?`,
    ];
  const strays = landmarks.filter((_, at) => gaps[at] > STRAY * radius);
  if (strays.length === 0) return [];
  const worst = percent(Math.max(...gaps) / radius);
  return [`in ${who}, ${listedLandmarks(strays)} lay far from the mesh, by up to ${worst} of the specimen's radius.`];
}

export interface LoadedMesh {
  readonly mesh: Mesh;
  readonly file?: string;
  readonly warnings?: readonly string[];
}

export function groundFrom({ mesh, file, warnings }: LoadedMesh, plan?: { smoothNormals?: boolean }): Ground {
  return { ...groundOf(mesh, file, plan?.smoothNormals), warnings };
}
