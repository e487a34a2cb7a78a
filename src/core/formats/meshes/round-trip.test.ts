import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DataError } from '../../model/data-error.ts';
import { packPositions, verticesOf } from '../../model/mesh.ts';
import { memorySource } from '../byte-source.ts';
import { meshCompanions, meshFormats, meshLosses, readMesh, writeMesh } from './index.ts';

const exactly = (item, length) => fc.array(item, { minLength: length, maxLength: length });
const coordinate = fc.float({ min: -1e6, max: 1e6, noNaN: true }).map((value) => value + 0);
const meshes = fc.tuple(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 9 })).chain(([vertices, faces]) =>
  fc.record(
    {
      // Two far corners keep the mesh about the origin, so that it gets no offset.
      positions: exactly(coordinate, 3 * vertices).map((some) =>
        Float32Array.of(...some, -1e6, -1e6, -1e6, 1e6, 1e6, 1e6),
      ),
      triangles: exactly(fc.nat(vertices - 1), 3 * faces).map((some) =>
        Uint32Array.of(...some, 0, vertices, vertices + 1),
      ),
      colours: exactly(fc.nat(255), 3 * vertices + 6).map((all) => Uint8Array.from(all)),
      uvs: exactly(fc.nat(4), 6 * faces + 6).map((all) => Float32Array.from(all, (value) => value / 4)),
      texture: fc.constant({ name: 'crâne 1.png', bytes: Uint8Array.of(0x89, 1, 2, 3, 4) }),
      axes: fc.constantFrom('RAS', 'LPS'),
    },
    { requiredKeys: ['positions', 'triangles'] },
  ),
);

const written = (mesh, format) => Buffer.concat([...writeMesh(mesh, format)]);
async function again(mesh, format) {
  const companions = meshCompanions(mesh, format).map(({ name, bytes }) => memorySource(name, bytes));
  return (await readMesh(memorySource(`a.${format}`, written(mesh, format)), { companions })).mesh;
}
const atCorners = ({ triangles }, values) =>
  values && [...triangles].flatMap((at) => [...values.subarray(3 * at, 3 * at + 3)]);

/** A sheet large enough to cross several chunks in every format. */
function sheet(side) {
  const positions = new Float32Array(3 * side * side).map(
    (_, at) => [(at / 3) % side, Math.floor(at / 3 / side), Math.sin(at)][at % 3],
  );
  const triangles = [];
  for (let at = 0; at < side * (side - 1) - 1; at++)
    triangles.push(at, at + 1, at + side, at + 1, at + side + 1, at + side);
  return { positions, triangles: Uint32Array.from(triangles) };
}

describe.each(meshFormats)('%s', (format) => {
  test('gives back every corner exactly', () =>
    fc.assert(
      fc.asyncProperty(meshes, async (mesh) => {
        const read = await again(mesh, format);
        expect(atCorners(read, read.positions)).toEqual(atCorners(mesh, mesh.positions));
        expect(read.axes).toBe(mesh.axes);
        if (format === 'stl')
          return void expect(meshLosses(mesh, format).length).toBe(mesh.colours || mesh.texture ? 1 : 0);
        const tinting = meshLosses(mesh, format).some((loss) => loss.includes('vertex colours'));
        expect(atCorners(read, read.colours)).toEqual(tinting ? undefined : atCorners(mesh, mesh.colours));
        expect(read.uvs).toEqual(mesh.uvs);
        expect(read.texture?.bytes).toEqual(mesh.uvs && mesh.texture?.bytes);
      }),
    ));

  test('reads across chunks', async () => {
    const mesh = sheet(420);
    const read = await again(mesh, format);
    const differs = (vertex, at) =>
      [0, 1, 2].some((axis) => read.positions[3 * vertex + axis] !== mesh.positions[3 * mesh.triangles[at] + axis]);
    expect([read.positions.length, read.triangles.length]).toEqual([mesh.positions.length, mesh.triangles.length]);
    expect(read.triangles.findIndex(differs)).toBe(-1);
  }, 60_000);

  test('keeps the precision of a scan far from the origin, or says that it cannot', async () => {
    const exact = Float64Array.of(5e6 + 0.001, 4e6, 10, 5e6 + 1.002, 4e6, 10, 5e6, 4e6 + 1.003, 10);
    const mesh = { ...packPositions(exact), triangles: Uint32Array.of(0, 1, 2) };
    if (format === 'stl') return void expect(meshLosses(mesh, format)[0]).toMatch(/32-bit/);
    verticesOf(await again(mesh, format)).coordinates.forEach((value, at) => expect(value).toBeCloseTo(exact[at], 6));
  });

  test(
    'when damaged gives a sound mesh or a message',
    () =>
      fc.assert(
        fc.asyncProperty(
          meshes,
          fc.array(fc.tuple(fc.nat(), fc.nat(255)), { maxLength: 3 }),
          fc.option(fc.nat(), { freq: 2 }),
          async (mesh, edits, cut) => {
            const bytes = written(mesh, format);
            for (const [at, byte] of edits) bytes[at % bytes.length] = byte;
            const source = memorySource(
              `a.${format}`,
              bytes.subarray(0, cut === null ? undefined : cut % bytes.length),
            );
            const outcome = await readMesh(source).catch((error) => error);
            if (outcome instanceof Error) return void expect(outcome).toBeInstanceOf(DataError);
            const { positions, triangles } = outcome.mesh;
            expect(positions.every(Number.isFinite) && triangles.every((vertex) => 3 * vertex < positions.length)).toBe(
              true,
            );
          },
        ),
        { numRuns: 400 },
      ),
    60_000,
  );
});
