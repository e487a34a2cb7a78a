import { packPositions, verticesOf, type Mesh } from '../model/mesh.ts';

const UNPAINTED = 210;

/** Several meshes as one. Vertex colours are kept; textures are not, unless there is only one mesh. */
export function mergeMeshes(meshes: readonly Mesh[]): Mesh {
  if (meshes.length === 1) return meshes[0];
  const total = (size: (mesh: Mesh) => number) => meshes.reduce((sum, mesh) => sum + size(mesh), 0);
  const coordinates = new Float64Array(total((mesh) => mesh.positions.length));
  const triangles = new Uint32Array(total((mesh) => mesh.triangles.length));
  const colours = meshes.some((mesh) => mesh.colours) ? new Uint8Array(coordinates.length).fill(UNPAINTED) : undefined;
  let [values, corners] = [0, 0];
  for (const mesh of meshes) {
    coordinates.set(verticesOf(mesh).coordinates, values);
    if (mesh.colours) colours?.set(mesh.colours, values);
    for (const vertex of mesh.triangles) triangles[corners++] = vertex + values / 3;
    values += mesh.positions.length;
  }
  return { ...packPositions(coordinates), triangles, colours };
}
