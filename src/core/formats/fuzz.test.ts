import { expect, test } from 'vitest';
import { assemble, entryBytes, fixtures, workbookParts, zipOf } from '../../../testing/format-fixtures.ts';
import { DataError } from '../model/data-error.ts';
import { seededRandom } from '../model/random.ts';
import { memorySource } from './byte-source.ts';
import { meshFormats, readMesh, writeMesh } from './meshes/index.ts';
import { joinBytes } from './text/decode.ts';
import { writeLandmarks } from './write.ts';
import { zipEntries } from './zip.ts';

// `npm run fuzz` raises the rounds.
const ROUNDS = Number(process.env.FUZZ_ROUNDS ?? 250);
const SEED = Number(process.env.SEED ?? 1);
const WORDS = [
  '',
  '0',
  '-1',
  '1e999',
  '4294967296',
  '999999',
  '1.5',
  'NA',
  'null',
  '"',
  '\n',
  ',',
  ';',
  '\t',
  '=',
  '[]',
  '{}',
  '<',
  '\0',
  '__proto__',
  'x',
];
const encode = (text) => new TextEncoder().encode(text);

function mutated(bytes, random) {
  const below = (count) => Math.floor(random.uniform() * count);
  for (let changes = 1 + below(3); changes > 0; changes--) {
    const text = Buffer.from(bytes).toString('latin1');
    const swap = (pattern, change) => {
      const parts = text.split(pattern);
      const at = below(parts.length);
      return parts.with(at, change(parts[at], parts[below(parts.length)])).join('');
    };
    const at = below(text.length);
    const ways = [
      () => text.slice(0, at),
      () => text.slice(0, at) + String.fromCharCode(below(256)) + text.slice(at + 1),
      () => text.slice(0, at) + text.slice(at + 1 + below(8)),
      () => swap(/([\w.]+)/, () => WORDS[below(WORDS.length)]),
      () => swap(/([\w.]+)/, (_, other) => other),
      () => swap(/(?<=\n)/, (line, other) => ['', line + line, other][below(3)]),
    ];
    bytes = new Uint8Array(Buffer.from(ways[below(ways.length)](), 'latin1'));
  }
  return bytes;
}

/** `check` must pass, or refuse with a message that names the file. */
async function fuzz(name, original, check) {
  const random = seededRandom(SEED);
  for (let round = 0; round < ROUNDS; round++) {
    const bytes = mutated(original, random);
    await check(bytes).catch((error) => {
      if (error instanceof DataError && error.place.file?.startsWith(name)) return;
      throw new Error(`Round ${round} of seed ${SEED}: ${JSON.stringify(Buffer.from(bytes).toString('latin1'))}`, {
        cause: error,
      });
    });
  }
}

async function openSoundly(files) {
  const { study, failures, skipped } = await assemble(files);
  const { template, specimens, dims, table } = study;
  for (const { reason, place } of [...failures, ...skipped]) {
    expect(place.file).toBeTruthy();
    expect(reason.replace(/"[^]*"/, '')).not.toMatch(/undefined|NaN|\[object/);
  }
  expect(specimens.length + failures.length + skipped.length).toBeGreaterThan(0);
  for (const named of [specimens, template.landmarks])
    expect(new Set(named.map(({ name }) => name).filter(Boolean)).size).toBe(named.length);
  const isSound = (value, at, all) =>
    Math.abs(value) !== Infinity && Number.isNaN(value) === Number.isNaN(all[at - (at % dims)]);
  for (const { coordinates } of specimens)
    expect(coordinates.length === dims * template.landmarks.length && coordinates.every(isSound)).toBe(true);
  const indices = [
    ...template.links,
    ...template.pairs,
    ...[...template.curves, ...template.groups].map(({ landmarks }) => landmarks),
  ].flat();
  expect(indices.every((index) => index in template.landmarks)).toBe(true);
  expect(
    table.rows.every(
      ({ cells }) => cells.length === table.columns.length && cells.every((cell) => typeof cell === 'string'),
    ),
  ).toBe(true);
  if (specimens.length > 0) expect([...writeLandmarks(study, 'tps').files[0].chunks].length).toBeGreaterThan(0);
}

test.each(Object.keys(fixtures))('a mutated %s gives a sound study or a clear error', (name) => {
  const beside = /attributes|slide/.test(name) ? { 'study.csv': fixtures['wide.csv'] } : {};
  return fuzz(name, encode(fixtures[name]), (bytes) => openSoundly({ ...beside, [name]: bytes }));
});

const workbook = workbookParts({
  Data: [
    ['id', 'x1', 'y1', 'x2', 'y2'],
    [{ code: 7 }, 1.5, 2, 3, 4],
    ['b', 5, 6, 7, 8],
  ],
  Sites: [
    ['id', 'site'],
    ['b', 'A'],
  ],
});

test.each(Object.keys(workbook))('a workbook with a mutated %s gives a sound study or a clear error', (part) =>
  fuzz('f.xlsx', encode(workbook[part]), (bytes) => openSoundly({ 'f.xlsx': zipOf({ ...workbook, [part]: bytes }) })),
);

test('a mutated zip gives the bytes that went in, or a clear error', () =>
  fuzz('f.zip', zipOf({ 'a/one.csv': fixtures['one.csv'], 'b.tps': fixtures['study.tps'] }), async (bytes) => {
    for (const entry of await zipEntries(memorySource('f.zip', bytes)))
      expect([fixtures['one.csv'], fixtures['study.tps'], '']).toContain(
        new TextDecoder().decode(await entryBytes(entry)),
      );
  }));

const solid = {
  positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1),
  triangles: Uint32Array.of(0, 2, 1, 0, 1, 3, 1, 2, 3, 2, 0, 3),
  colours: new Uint8Array(12).fill(9),
  uvs: new Float32Array(24).fill(0.5),
};
const meshes = {
  ...Object.fromEntries(meshFormats.map((format) => [`f.${format}`, joinBytes([...writeMesh(solid, format)])])),
  'text.ply': encode(
    'ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float z\nelement face 1\nproperty list uchar int vertex_indices\nend_header\n0 0 0\n1 0 0\n0 1 0\n3 0 1 2\n',
  ),
  'text.stl': encode(
    'solid a\nfacet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 1 0 0\nvertex 0 1 0\nendloop\nendfacet\nendsolid a\n',
  ),
};

test.each(Object.keys(meshes))('a mutated %s gives a sound mesh or a clear error', (name) =>
  fuzz(name, meshes[name], async (bytes) => {
    const { positions, triangles } = (await readMesh(memorySource(name, bytes))).mesh;
    expect(
      positions.length % 3 === 0 &&
        positions.every(Number.isFinite) &&
        triangles.every((vertex) => 3 * vertex < positions.length),
    ).toBe(true);
  }),
);
