import type { OnProgress, Point } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { Mesh } from '../model/mesh.ts';
import { seededRandom, type Random } from '../model/random.ts';
import { counted } from '../model/wording.ts';
import { vertexAt } from './mesh-graph.ts';
import { buildPointTree, nearestVertices } from './point-tree.ts';
import { SurfaceIndex } from './surface-index.ts';
import { add, cross, distance, length, scaled, subtract } from './vector.ts';

/**
 * Up to `count` random points, uniform by area; of a point cloud, some of its vertices. `region` holds a number for each
 * vertex, and a triangle counts if none of its three is 0.
 */
function surfaceSamples(mesh: Mesh, count: number, random: Random, region?: Uint8Array): Point[] {
  const { triangles } = mesh;
  const inRegion = (vertex: number) => !region || region[vertex] > 0;
  if (triangles.length === 0) {
    const vertices = new Uint32Array(mesh.positions.length / 3).map((_, vertex) => vertex).filter(inRegion);
    return Array.from(random.shuffle(vertices).subarray(0, count), (vertex) => vertexAt(mesh, vertex));
  }
  function sidesOf(triangle: number): [corner: Point, Point, Point] {
    const corner = vertexAt(mesh, triangles[triangle * 3]);
    const side = (to: number) => subtract(vertexAt(mesh, triangles[triangle * 3 + to]), corner);
    return [corner, side(1), side(2)];
  }
  const reached = new Float64Array(triangles.length / 3);
  let area = 0;
  for (let triangle = 0; triangle < reached.length; triangle++) {
    const at = triangle * 3;
    if (inRegion(triangles[at]) && inRegion(triangles[at + 1]) && inRegion(triangles[at + 2])) {
      const [, u, v] = sidesOf(triangle);
      area += length(cross(u, v));
    }
    reached[triangle] = area;
  }
  const samples: Point[] = [];
  for (let triangle = 0; area > 0 && samples.length < count;) {
    // One draw in each equal share of the area leaves fewer bare patches than free draws do.
    const wanted = (area * (samples.length + random.uniform())) / count;
    while (triangle < reached.length - 1 && reached[triangle] <= wanted) triangle++;
    const [corner, u, v] = sidesOf(triangle);
    const [out, across] = [Math.sqrt(random.uniform()), random.uniform()];
    samples.push(add(corner, add(scaled(u, out * across), scaled(v, out * (1 - across)))));
  }
  return samples;
}

const MOST_SURFACE_POINTS = 10_000;
const RELAXING_ROUNDS = 8;

export interface SpreadOptions {
  /** A number for each vertex: 0 where it is not painted. Default: the whole mesh. */
  readonly region?: Uint8Array;
  /** Landmarks that are there already. The new points keep as far from them as from each other. */
  readonly avoid?: readonly Point[];
  /** Leave out surface that faces other surface, such as the inside of a skull. Default: false. */
  readonly outerOnly?: boolean;
  readonly seed?: number;
  readonly onProgress?: OnProgress;
}

function facingOutward(mesh: Mesh, samples: readonly Point[]): Point[] {
  const surface = new SurfaceIndex(mesh);
  const clearance = Math.max(3 * surface.spacing, 1e-4 * distance(surface.bounds.min, surface.bounds.max));
  return samples.filter((point) => {
    const { normal } = surface.closest(point);
    return [1, -1].some((side) => !surface.firstHit(point, scaled(normal, side), clearance));
  });
}

/** Takes, `count` times, the sample that lies farthest from the `fixed` points and from those taken before. */
function farthestSamples(samples: Float64Array, fixed: readonly Point[], count: number): number[] {
  const gaps = new Float64Array(samples.length / 3).fill(Infinity);
  let farthest = 0;
  function settle(x: number, y: number, z: number): void {
    let widest = -1;
    for (let at = 0; at < gaps.length; at++) {
      const gap = (samples[at * 3] - x) ** 2 + (samples[at * 3 + 1] - y) ** 2 + (samples[at * 3 + 2] - z) ** 2;
      if (gap < gaps[at]) gaps[at] = gap;
      if (gaps[at] <= widest) continue;
      widest = gaps[at];
      farthest = at;
    }
  }
  for (const point of fixed) settle(...point);
  const taken: number[] = [];
  while (taken.length < count && gaps[farthest] > 0) {
    taken.push(farthest);
    settle(samples[farthest * 3], samples[farthest * 3 + 1], samples[farthest * 3 + 2]);
  }
  return taken;
}

/** One round of Lloyd's method: each site moves to the sample nearest the middle of those that are nearest to it. */
function relaxed(samples: readonly Point[], fixed: readonly Point[], sites: readonly number[]): number[] {
  const positions = new Float32Array([...sites.map((site) => samples[site]), ...fixed].flat());
  const tree = buildPointTree(positions);
  const cells = sites.map((): number[] => []);
  samples.forEach((sample, at) => cells.at(nearestVertices(positions, tree, sample, 1)[0].vertex)?.push(at));
  return cells.map((cell, at) => {
    const mean = (axis: number) => cell.reduce((sum, sample) => sum + samples[sample][axis], 0) / cell.length;
    const middle: Point = [mean(0), mean(1), mean(2)];
    const away = (sample: number) => distance(samples[sample], middle);
    return cell.reduce((best, sample) => (away(sample) < away(best) ? sample : best), sites[at]);
  });
}

/** `count` points spread evenly over a mesh or a point cloud, in its own space. One seed gives one result. */
export function spreadPoints(mesh: Mesh, count: number, options: SpreadOptions = {}): Point[] {
  const { region, avoid = [], outerOnly = false, seed = 1, onProgress } = options;
  if (!Number.isInteger(count) || count < 1 || count > MOST_SURFACE_POINTS)
    throw new DataError(`from 1 to ${counted(MOST_SURFACE_POINTS, 'point')} can be spread at a time.`);
  const drawn = surfaceSamples(mesh, Math.min(200_000, 10_000 + 80 * count), seededRandom(seed), region);
  const points = outerOnly ? facingOutward(mesh, drawn) : drawn;
  // About one of the points, so that 32 bits are enough wherever the scan lies.
  const local = (point: Point) => subtract(point, points[0] ?? point);
  const [samples, fixed] = [points.map(local), avoid.map(local)];
  let sites = farthestSamples(new Float64Array(samples.flat()), fixed, count);
  if (sites.length < count)
    throw new DataError(
      `${region ? 'the painted region' : 'this surface'} has no room for ${counted(count, 'point')}.`,
    );
  for (let round = 1; round <= RELAXING_ROUNDS; round++) {
    onProgress?.(round / (RELAXING_ROUNDS + 1));
    sites = relaxed(samples, fixed, sites);
  }
  return sites.map((site) => points[site]);
}
