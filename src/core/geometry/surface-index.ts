import { BufferAttribute, BufferGeometry, DoubleSide, Ray, Triangle, Vector3 } from 'three';
import { MeshBVH, type SerializedBVH } from 'three-mesh-bvh';
import { median } from '../linalg/quantile.ts';
import type { Point } from '../model/configuration.ts';
import { meshBounds, type Bounds, type Mesh } from '../model/mesh.ts';
import { shadingOf } from './normals.ts';
import { buildPointTree, nearestVertices } from './point-tree.ts';
import { add, cross, distance, dot, length, normalised, scaled, subtract } from './vector.ts';

export interface SurfacePoint {
  /** In the mesh's own space, offset included. */
  readonly point: Point;
  /** The blend of the triangle's vertex normals. Its sign means nothing on a point cloud. */
  readonly normal: Point;
  /** From the point asked about, or along the ray. */
  readonly distance: number;
  /** -1 on a point cloud. */
  readonly triangle: number;
}

/** Everything costly about an index, as plain data that a worker can build and hand over. */
export interface BuiltIndex {
  readonly bounds: Bounds;
  /** Empty for a point cloud. */
  readonly normals: Float32Array;
  /** Neighbouring normals may point opposite ways. */
  readonly mixedWinding: boolean;
  readonly tree: SerializedBVH | Uint32Array;
  /** For a point cloud, the typical distance between neighbours; otherwise 0. */
  readonly spacing: number;
}

function geometryOf({ positions, triangles }: Mesh): BufferGeometry {
  return new BufferGeometry()
    .setAttribute('position', new BufferAttribute(positions, 3))
    .setIndex(new BufferAttribute(triangles, 1));
}

const triple = (values: Float32Array, at: number): Point => [values[at * 3], values[at * 3 + 1], values[at * 3 + 2]];

export function buildIndex(mesh: Mesh): BuiltIndex {
  const bounds = meshBounds(mesh);
  if (mesh.triangles.length > 0) {
    // On a large scan the user waits for the build, and larger leaves cost a pick only microseconds.
    const targetLeafSize = mesh.triangles.length > 3 * 500_000 ? 40 : 10;
    // Indirect, so that triangles keep their order and with it their texture coordinates.
    const bvh = new MeshBVH(geometryOf(mesh), {
      indirect: true,
      targetLeafSize,
      setBoundingBox: false,
      verbose: false,
    });

    return { bounds, ...shadingOf(mesh), tree: MeshBVH.serialize(bvh, { cloneBuffers: false }), spacing: 0 };
  }
  const tree = buildPointTree(mesh.positions);
  const gaps = Array.from({ length: Math.min(tree.length, 101) }, (_, sample) => {
    const vertex = triple(mesh.positions, tree[Math.floor((sample * tree.length) / Math.min(tree.length, 101))]);
    return nearestVertices(mesh.positions, tree, vertex, 5).at(-1)?.distance ?? 0;
  });
  return { bounds, normals: new Float32Array(0), mixedWinding: false, tree, spacing: median(gaps) || 0 };
}

/** Answers where a point or a ray meets a mesh or a point cloud. Leaves the mesh unchanged. */
export class SurfaceIndex {
  readonly mesh: Mesh;
  readonly bounds: Bounds;
  readonly normals: Float32Array;
  readonly mixedWinding: boolean;
  readonly spacing: number;
  readonly #tree: MeshBVH | Uint32Array;
  readonly #offset: Point;

  constructor(mesh: Mesh, { bounds, normals, mixedWinding, tree, spacing }: BuiltIndex = buildIndex(mesh)) {
    this.mesh = mesh;
    this.bounds = bounds;
    this.normals = normals;
    this.mixedWinding = mixedWinding;
    this.spacing = spacing;
    this.#offset = mesh.offset ?? [0, 0, 0];
    this.#tree = tree instanceof Uint32Array ? tree : MeshBVH.deserialize(tree, geometryOf(mesh), { setIndex: false });
  }

  /** The nearest point of the surface; of a point cloud, the nearest vertex. */
  closest(point: Point): SurfacePoint {
    const local = subtract(point, this.#offset);
    if (this.#tree instanceof Uint32Array) {
      const [nearest] = nearestVertices(this.mesh.positions, this.#tree, local, 1);
      return this.#atVertex(this.#tree, nearest.vertex, nearest.distance);
    }
    const hit = this.#tree.closestPointToPoint(new Vector3(...local));
    if (!hit) throw new Error(`no point of the surface is closest to ${point}`);
    return this.#onTriangle(hit.point, hit.faceIndex, hit.distance);
  }

  /** Every crossing of the ray, from either side, nearest first. A ray meets a cloud's vertices within its spacing. */
  hits(origin: Point, direction: Point): SurfacePoint[] {
    if (this.#tree instanceof Uint32Array) {
      const first = this.firstHit(origin, direction);
      if (!first) return [];
      const step = first.distance + 2 * this.spacing;
      const rest = this.spacing > 0 ? this.hits(add(origin, scaled(normalised(direction), step)), direction) : [];
      return [first, ...rest.map((hit) => ({ ...hit, distance: hit.distance + step }))];
    }
    return this.#tree
      .raycast(this.#ray(origin, direction), DoubleSide)
      .sort((a, b) => a.distance - b.distance)
      .map((hit) => this.#onTriangle(hit.point, hit.faceIndex ?? 0, hit.distance));
  }

  /** The nearest crossing of the ray between `near` and `far` along it. */
  firstHit(origin: Point, direction: Point, near = 0, far = Infinity): SurfacePoint | undefined {
    if (this.#tree instanceof Uint32Array) return this.#march(this.#tree, origin, normalised(direction), near, far);
    const hit = this.#tree.raycastFirst(this.#ray(origin, direction), DoubleSide, near, far);
    return hit ? this.#onTriangle(hit.point, hit.faceIndex ?? 0, hit.distance) : undefined;
  }

  #ray(origin: Point, direction: Point): Ray {
    return new Ray(new Vector3(...subtract(origin, this.#offset)), new Vector3(...normalised(direction)));
  }

  #onTriangle(local: Vector3, triangle: number, away: number): SurfacePoint {
    const corners = this.mesh.triangles.subarray(triangle * 3, triangle * 3 + 3);
    const [a, b, c] = Array.from(corners, (vertex) => new Vector3(...triple(this.mesh.positions, vertex)));
    const weights = Triangle.getBarycoord(local, a, b, c, new Vector3())?.toArray() ?? [1, 1, 1];
    const first = triple(this.normals, corners[0]);
    const blend = weights.map((weight, i) => scaled(triple(this.normals, corners[i]), weight)).reduce(add);
    const normal = length(blend) > 0 ? normalised(blend) : first;
    return { point: add(local.toArray(), this.#offset), normal, distance: away, triangle };
  }

  /** The normal is that of the widest triangle among the vertex's neighbours. */
  #atVertex(tree: Uint32Array, vertex: number, away: number): SurfacePoint {
    const local = triple(this.mesh.positions, vertex);
    const spokes = nearestVertices(this.mesh.positions, tree, local, 9).map((neighbour) =>
      subtract(triple(this.mesh.positions, neighbour.vertex), local),
    );
    const areas = spokes.flatMap((a, i) => spokes.slice(i).map((b) => cross(a, b)));
    const widest = areas.reduce((best, area) => (length(area) > length(best) ? area : best));
    return { point: add(local, this.#offset), normal: normalised(widest), distance: away, triangle: -1 };
  }

  /** Steps along the ray by the distance to the nearest vertex, which cannot skip one. */
  #march(tree: Uint32Array, origin: Point, direction: Point, near: number, far: number): SurfacePoint | undefined {
    const { min, max } = this.bounds;
    const size = distance(min, max);
    const middle = dot(subtract(scaled(add(min, max), 0.5), origin), direction);
    const reach = Math.max(this.spacing, size / 1000);
    const start = subtract(origin, this.#offset);
    const nearestAt = (along: number) =>
      nearestVertices(this.mesh.positions, tree, add(start, scaled(direction, along)), 1)[0];
    for (let along = Math.max(near, middle - size); along < Math.min(far, middle + size);) {
      const gap = nearestAt(along).distance;
      if (gap > reach) {
        along += Math.max(gap - reach, reach / 4);
        continue;
      }
      // The ray has come within reach of the cloud; a little further on it passes nearest to what it was aimed at.
      const passed = [0, 0.25, 0.5, 0.75, 1, 1.25].map((step) => nearestAt(along + step * reach));
      const { vertex } = passed.reduce((best, next) => (next.distance < best.distance ? next : best));
      return this.#atVertex(tree, vertex, dot(subtract(triple(this.mesh.positions, vertex), start), direction));
    }
    return undefined;
  }
}
