import { Triangle, Vector3 } from 'three';
import { hasMixedWinding, joinSeams, vertexNormals } from '../../geometry/normals.ts';
import { add, distance } from '../../geometry/vector.ts';
import {
  placedLandmarks,
  pointOf,
  type Configuration,
  type OnProgress,
  type Point,
} from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { boundsOf, meshBounds, verticesOf, type Bounds, type Mesh } from '../../model/mesh.ts';
import { gridAround, splineBetween, thinnestAxis } from '../../shape/comparison.ts';
import { applySpline } from '../../shape/spline.ts';
import { legAt } from './warp-sequence.ts';

/**
 * Blending two meshes' unit normals does not give the normals of the blended mesh. But an area-weighted normal is a sum
 * of cross products of edges, each edge is linear in the blend's share t, and so before it is normalised it is exactly
 *
 *     (1 − t)² N(a, a) + 2t(1 − t) N(a, b) + t² N(b, b)
 *
 * with N(a, b) the symmetrised cross products of a's edges with b's. Positions follow the same weights if the middle
 * term is their average. So ordinary morph targets, one for each shape and one between neighbours, light every frame
 * correctly.
 */
function mixedNormals(
  a: Float32Array,
  b: Float32Array,
  triangles: Uint32Array,
  scale: number,
  signs?: Int8Array,
): Float32Array {
  const normals = new Float32Array(a.length);
  for (let corner = 0; corner < triangles.length; corner += 3) {
    const p = 3 * triangles[corner];
    const q = 3 * triangles[corner + 1];
    const r = 3 * triangles[corner + 2];
    for (let axis = 0; axis < 3; axis++) {
      const u = (axis + 1) % 3;
      const v = (axis + 2) % 3;
      const ab = (a[q + u] - a[p + u]) * (b[r + v] - b[p + v]) - (a[q + v] - a[p + v]) * (b[r + u] - b[p + u]);
      const ba = (b[q + u] - b[p + u]) * (a[r + v] - a[p + v]) - (b[q + v] - b[p + v]) * (a[r + u] - a[p + u]);
      const part = (ab + ba) * scale;
      normals[p + axis] += signs ? signs[corner] * part : part;
      normals[q + axis] += signs ? signs[corner + 1] * part : part;
      normals[r + axis] += signs ? signs[corner + 2] * part : part;
    }
  }
  return normals;
}

/** For a mesh wound both ways: -1 at each corner whose triangle opposes its neighbours, and would cancel them. */
function windingSigns(positions: Float32Array, triangles: Uint32Array): Int8Array | undefined {
  if (!hasMixedWinding({ positions, triangles })) return undefined;
  const agreed = vertexNormals({ positions, triangles }, { anyWinding: true });
  const [triangle, own, shared] = [new Triangle(), new Vector3(), new Vector3()];
  return Int8Array.from(triangles, (vertex, corner) => {
    if (corner % 3 === 0) {
      [triangle.a, triangle.b, triangle.c].forEach((point, at) =>
        point.fromArray(positions, 3 * triangles[corner + at]),
      );
      triangle.getNormal(own);
    }
    return own.dot(shared.fromArray(agreed, 3 * vertex)) < 0 ? -1 : 1;
  });
}

/**
 * The terms above for a chain of shapes: first shape, first and second, second shape, and so on. They are not unit
 * vectors; dividing by the square of `size`, about the length of an edge, keeps them near 1 whatever the unit.
 */
export function blendNormals(shapes: readonly Float32Array[], faces: Uint32Array, size: number): Float32Array[] {
  const { triangles, shared } = joinSeams({ positions: shapes[0], triangles: faces });
  const signs = windingSigns(shapes[0], triangles);
  return Array.from({ length: 2 * shapes.length - 1 }, (_, term) =>
    shared(mixedNormals(shapes[Math.floor(term / 2)], shapes[Math.ceil(term / 2)], triangles, 1 / size ** 2, signs)),
  );
}

/** The weight of each term of `blendNormals` at a position among the shapes. They sum to 1. */
export function blendWeights(position: number, shapes: number): number[] {
  if (shapes === 1) return [1];
  const { leg, share } = legAt(position, shapes);
  const weights = Array.from({ length: 2 * shapes - 1 }, () => 0);
  weights.splice(2 * leg, 3, (1 - share) ** 2, 2 * share * (1 - share), share ** 2);
  return weights;
}

/** A mesh in each shape of a warp: all that is needed to draw any frame between them. */
export interface WarpedSurface {
  /** For each shape, the vertices relative to the mesh's own offset. */
  readonly positions: readonly Float32Array[];
  /** See `blendNormals`. */
  readonly normals: readonly Float32Array[];
  /** The farthest that any vertex gets from where it starts. */
  readonly farthest: number;
}

export interface WarpedGrid {
  readonly points: readonly Configuration[];
  readonly segments: Uint32Array;
}

/** The longest way that a point moves from the first of these shapes to any other. Missing points do not count. */
export function farthestMove([first, ...others]: readonly ArrayLike<number>[], dims: number): number {
  let most = 0;
  for (const other of others)
    for (let at = 0; at < first.length; at += dims) {
      let squared = 0;
      for (let axis = 0; axis < dims; axis++) squared += (other[at + axis] - first[at + axis]) ** 2;
      if (squared > most) most = squared;
    }
  return Math.sqrt(most);
}

const isSameShape = (a: Configuration, b: Configuration) =>
  a.coordinates.every((value, at) => Object.is(value, b.coordinates[at]));

/** WebGL 2 promises 256 layers to a texture, and a vertex takes 32 bytes in each. */
const MOST_TERMS = 255;
const MOST_VERTEX_TERMS = 40e6;

/** Bends `mesh`, on which the landmarks `from` lie, into each of `shapes`. */
export function warpSurface(
  mesh: Mesh,
  from: Configuration,
  shapes: readonly Configuration[],
  onProgress?: OnProgress,
): WarpedSurface {
  const terms = 2 * shapes.length - 1;
  if (terms > MOST_TERMS || (terms * mesh.positions.length) / 3 > MOST_VERTEX_TERMS)
    throw new DataError(
      `${shapes.length} shapes of this mesh are more than a graphics card holds. Use fewer, or a coarser mesh.`,
    );
  const vertices = verticesOf(mesh);
  const offset: Point = mesh.offset ?? [0, 0, 0];
  const bent = shapes.filter((shape) => !isSameShape(shape, from));
  const positions = shapes.map((shape) => {
    if (!bent.includes(shape)) return mesh.positions.slice();
    const report = (done: number) => onProgress?.((bent.indexOf(shape) + done) / bent.length);
    const { coordinates } = applySpline(splineBetween(from, shape), vertices, report);
    return new Float32Array(coordinates.map((value, at) => value - offset[at % 3]));
  });
  const { min, max } = meshBounds(mesh);
  const edge = distance(min, max) / Math.sqrt(mesh.triangles.length + 1);
  return { positions, normals: blendNormals(positions, mesh.triangles, edge), farthest: farthestMove(positions, 3) };
}

/** A grid that is square on the first shape. In 3D it is a slice through the middle, square to the given axis. */
export function warpGrid(shapes: readonly Configuration[], axis?: number, position?: number): WarpedGrid {
  const [first, ...others] = shapes;
  const { points, segments } = gridAround(first, { axis: axis ?? thinnestAxis(first), position });
  return { points: [points, ...others.map((shape) => applySpline(splineBetween(first, shape), points))], segments };
}

export interface WarpExtent {
  /** Around every frame. */
  readonly bounds: Bounds;
  /** Enough points of every shape to tell how much of a picture the warp takes. */
  readonly outline: readonly Point[];
}

const OUTLINE_POINTS = 12_000;

export function warpExtent(
  shapes: readonly Configuration[],
  surface?: Pick<WarpedSurface, 'positions'> & Pick<Mesh, 'offset'>,
  grid?: WarpedGrid,
): WarpExtent {
  const marks = [...shapes, ...(grid?.points ?? [])].flatMap((shape) =>
    placedLandmarks(shape).map((at) => pointOf(shape, at)),
  );
  const vertices = (surface?.positions ?? []).flatMap((positions) => {
    const stride = 3 * Math.ceil((shapes.length * positions.length) / 3 / OUTLINE_POINTS);
    return Array.from({ length: Math.ceil(positions.length / stride) }, (_, sample) => {
      const [x, y, z] = positions.subarray(sample * stride);
      return add([x, y, z], surface?.offset ?? [0, 0, 0]);
    });
  });
  const outline = [...marks, ...vertices];
  if (outline.length === 0) throw new DataError('there is nothing to show yet. Place some landmarks, or open a mesh.');
  return { outline, bounds: boundsOf(outline.flat(), 3) };
}
