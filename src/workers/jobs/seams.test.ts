import { expect, test } from 'vitest';
import { expectClose } from '../../../testing/shapes.ts';
import { blendNormals } from '../../core/features/record/warp-geometry.ts';
import { memorySource } from '../../core/formats/byte-source.ts';
import { readMesh, writeMesh } from '../../core/formats/meshes/index.ts';
import { joinBytes } from '../../core/formats/text/decode.ts';
import { surfaceChange } from '../../core/shape/surface-change.ts';
import { bend, hold } from './explore.ts';

const whole = {
  positions: Float32Array.of(1, 1, 1, 2, -1, -1, -1, 1.5, -1, -1, -1, 3),
  triangles: Uint32Array.of(0, 1, 2, 0, 3, 1, 0, 2, 3, 1, 3, 2),
};
const atCorners = (values, width = 3) =>
  Float32Array.from(
    [...whole.triangles].flatMap((vertex) => [...values.subarray(width * vertex, width * (vertex + 1))]),
  );
/** The same surface with a seam along every edge. */
const cut = (mesh) => ({ positions: atCorners(mesh.positions), triangles: mesh.triangles.map((_, corner) => corner) });
const stretched = { ...whole, positions: whole.positions.map((value, at) => (at % 3 === 0 ? 2 * value : value)) };

test.each(['outward', 'area'])('a map of %s change shows no seams', (measure) => {
  const expected = atCorners(surfaceChange(whole, stretched, measure), 1);
  expectClose(surfaceChange(cut(whole), cut(stretched), measure), expected, 1e-6);
});

test('a live warp is lit alike on both sides of a seam', () => {
  const mean = { dims: 3, coordinates: new Float64Array(whole.positions) };
  const context = { transfer() {} };
  function normalsOf(mesh) {
    hold({ mean, mesh: { mesh, from: mean, anyWinding: false } }, context);
    return bend(new Float64Array(stretched.positions), context).mesh.normals;
  }
  expectClose(normalsOf(cut(whole)), atCorners(normalsOf(whole)), 1e-6);
});

test("a movie's warp is lit alike on both sides of a seam", () => {
  const termsOf = (from, to) => blendNormals([from.positions, to.positions], from.triangles, 1);
  const expected = termsOf(whole, stretched).map((term) => atCorners(term));
  expect(termsOf(cut(whole), cut(stretched))).toEqual(expected);
});

test('a GLB that is written without normals of its own is lit alike on both sides of a seam', async () => {
  const normalsOf = async (mesh) =>
    (await readMesh(memorySource('a.glb', joinBytes([...writeMesh(mesh, 'glb')])))).mesh.normals;
  expectClose(await normalsOf(cut(whole)), atCorners(await normalsOf(whole)), 1e-6);
});
