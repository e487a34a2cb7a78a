import type { Configuration, Point } from './configuration.ts';

/** A triangle mesh, or a point cloud if it has no triangles. */
export interface Mesh {
  /** x, y and z of each vertex, relative to `offset`. */
  readonly positions: Float32Array;
  /** Three vertex indices a triangle. */
  readonly triangles: Uint32Array;
  /** Added to every position. Only scans so far from the origin that 32 bits would coarsen them have one. */
  readonly offset?: Point;
  readonly normals?: Float32Array;
  /** Red, green and blue of each vertex, in sRGB. */
  readonly colours?: Uint8Array;
  /** u and v of each triangle corner (six numbers a triangle), v running up. */
  readonly uvs?: Float32Array;
  /** The picture that the file names, with its encoded bytes once it is found. */
  readonly texture?: { readonly name: string; readonly bytes?: Uint8Array };
  /** The anatomical axes that the file states. */
  readonly axes?: 'RAS' | 'LPS';
}

export type BareMesh = Pick<Mesh, 'positions' | 'triangles'>;

export interface Bounds {
  readonly min: Point;
  readonly max: Point;
}

/** The box around flat coordinates, leaving out missing points. Infinite and inside out if there are none. */
export function boundsOf(coordinates: ArrayLike<number>, dims: number, offset: Point = [0, 0, 0]): Bounds {
  const min: [number, number, number] = [Infinity, Infinity, dims === 3 ? Infinity : 0];
  const max: [number, number, number] = [-Infinity, -Infinity, dims === 3 ? -Infinity : 0];
  for (let at = 0; at < coordinates.length; at += dims)
    for (let axis = 0; axis < dims; axis++) {
      const value = coordinates[at + axis] + offset[axis];
      if (value < min[axis]) min[axis] = value;
      if (value > max[axis]) max[axis] = value;
    }
  return { min, max };
}

export function meshBounds(mesh: Mesh): Bounds {
  return boundsOf(mesh.positions, 3, mesh.offset);
}

/** The vertices in their own space, offset included. */
export function verticesOf({ positions, offset }: Mesh): Configuration {
  const coordinates = new Float64Array(positions);
  if (offset) for (let at = 0; at < coordinates.length; at++) coordinates[at] += offset[at % 3];
  return { dims: 3, coordinates };
}

/** Past this many of its own lengths from the origin, a mesh would lose over 5 of its 24 bits to the distance. */
const FAR = 32;

/** Narrows exact vertex coordinates to 32 bits, about an offset if the mesh lies far from the origin. */
export function packPositions(coordinates: Float64Array): Pick<Mesh, 'positions' | 'offset'> {
  const { min, max } = boundsOf(coordinates, 3);
  const length = Math.max(...max.map((high, axis) => high - min[axis]));
  const offset: Point = [(min[0] + max[0]) / 2, (min[1] + max[1]) / 2, (min[2] + max[2]) / 2];
  if (!(Math.hypot(...offset) > FAR * length)) return { positions: new Float32Array(coordinates), offset: undefined };
  const positions = new Float32Array(coordinates.length);
  for (let at = 0; at < coordinates.length; at++) positions[at] = coordinates[at] - offset[at % 3];
  return { positions, offset };
}

/** The same triangles on moved vertices. The old normals no longer hold and are dropped. */
export function withVertices(mesh: Mesh, coordinates: Float64Array): Mesh {
  return { ...mesh, ...packPositions(coordinates), normals: undefined };
}

/** Its geometry alone, which is all that a worker need be sent to bend or measure it. */
export const bareMesh = ({ positions, triangles, offset }: Mesh): Mesh => ({ positions, triangles, offset });
