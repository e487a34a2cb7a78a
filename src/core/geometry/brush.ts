import { cornersOf, forEachNeighbour } from './mesh-graph.ts';
import type { SurfaceIndex, SurfacePoint } from './surface-index.ts';
import { subtract } from './vector.ts';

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
