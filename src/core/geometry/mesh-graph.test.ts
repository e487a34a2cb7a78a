import { expect, test } from 'vitest';
import { ball, slab, together } from '../../../testing/solids.ts';
import { memorySource } from '../formats/byte-source.ts';
import { readMesh, writeMesh } from '../formats/meshes/index.ts';
import { groundOf } from '../sliding/ground.ts';
import { brushedVertices, vertexAt, weldedTriangles } from './mesh-graph.ts';
import { evenlySpaced, polylineLength } from './polyline.ts';
import { surfaceCurve } from './surface-curve.ts';
import { SurfaceIndex } from './surface-index.ts';
import { distance } from './vector.ts';

/** Every edge is a seam. */
const shattered = (mesh) => ({
  positions: Float32Array.from([...mesh.triangles].flatMap((vertex) => vertexAt(mesh, vertex))),
  triangles: mesh.triangles.map((_, corner) => corner),
});

test.each(['glb', 'ply', 'obj'])('a curve goes around a thin wall whose %s file repeats vertices', async (format) => {
  const cut = shattered(slab(0.05));
  const { mesh } = await readMesh(memorySource(`slab.${format}`, Buffer.concat([...writeMesh(cut, format)])));
  expect(mesh.positions).toHaveLength(cut.positions.length);
  const surface = new SurfaceIndex(mesh);
  const line = surfaceCurve(
    [0.025, -0.025].map((z) => [0.5, 0.01, z]),
    { surface },
  );
  expect(polylineLength(line)).toBeCloseTo(1.05, 1);
  for (const point of evenlySpaced(line, 200)) expect(surface.closest(point).distance).toBeLessThan(0.003);
});

test('paint crosses a seam and takes every copy of a vertex, but does not soak through a wall', () => {
  const surface = new SurfaceIndex(shattered(slab(0.05)));
  const centre = surface.closest([0.01, 0.02, 1]);
  const expected = [...surface.mesh.triangles].filter((vertex) => {
    const point = vertexAt(surface.mesh, vertex);
    return point[2] > 0 && distance(point, centre.point) <= 0.3;
  });
  expect(brushedVertices(surface, centre, 0.3).sort((a, b) => a - b)).toEqual(expected);
});

test.each([(mesh) => new SurfaceIndex(mesh), groundOf])('normals are smooth across a seam (%#)', (indexOf) => {
  const [whole, cut] = [ball(), shattered(ball())].map((mesh) => indexOf(mesh).closest([0.3, 0.5, 0.9]).normal);
  expect(distance(whole, cut)).toBeLessThan(1e-5);
});

test('closed surfaces that touch are not joined', () => {
  const twice = together(ball(), ball());
  expect(weldedTriangles(twice)).toBe(twice.triangles);
});
