import type { Point } from '../model/configuration.ts';
import type { Mesh } from '../model/mesh.ts';
import type { Random } from '../model/random.ts';
import { vertexAt } from './mesh-graph.ts';
import { add, cross, length, scaled, subtract } from './vector.ts';

/**
 * Up to `count` random points, uniform by area; of a point cloud, some of its vertices. `region` holds a number for each
 * vertex, and a triangle counts if none of its three is 0.
 */
export function surfaceSamples(mesh: Mesh, count: number, random: Random, region?: Uint8Array): Point[] {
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
