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
import { blendNormals } from './blend-normals.ts';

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
