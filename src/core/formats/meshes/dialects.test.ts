import { describe, expect, test } from 'vitest';
import { memorySource } from '../byte-source.ts';
import { meshFormatOf, readMesh, writeMesh } from './index.ts';

const read = async (name, content, companions?) => (await readMesh(memorySource(name, content), { companions })).mesh;
const XYZ = 'property float x\nproperty float y\nproperty float z';
const ply = (vertices, faces, body, format = 'ascii') =>
  `ply\nformat ${format} 1.0\nelement vertex ${vertices}\n${XYZ}\nelement face ${faces}\nproperty list uchar int vertex_index\nend_header\n${body}`;
const SQUARE = '0 0 0\n1.5 0 0\n1.5 1e+000 0\n0 1 -.25\n';
const facet = (...corners) =>
  `facet normal 0 0 1\nouter loop\n${corners.map((each) => `vertex ${each}\n`).join('')}endloop\nendfacet\n`;
const texts = {
  ply: ply(4, 1, `${SQUARE}4 0 1 2 3\n`),
  obj: `# a square\n${SQUARE.replace(/^(?=.)/gm, 'v ')}f 1// 2//1 \\\n -2\\\n-1 # one face\n`,
  stl: `solid a\n${facet('0 0 0', '1.5 0 0', '1.5 1 0')}endsolid a\nSOLID vertex\n${facet('-0 0 0', '1.5 1 0', '0 1 -2.5E-1').toUpperCase()}ENDSOLID`,
};
const savings = {
  'as it is': (text) => text,
  'with CRLF': (text) => text.replaceAll('\n', '\r\n'),
  'with CR': (text) => text.replaceAll('\n', '\r'),
  'with a BOM': (text) => `\ufeff${text}`,
  'as UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le'),
  'as big-endian UTF-16': (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16(),
  'with tabs and blank lines': (text) => text.replaceAll(' ', '\t').replaceAll('0\n', '0 \n\n'),
  'with decimal commas': (text) => text.replaceAll('.5', ',5'),
};

describe.each(Object.keys(texts))('a text %s', (format) => {
  test.each(Object.keys(savings))('reads %s, whatever its name', async (saving) => {
    const mesh = await read('square.txt', savings[saving](texts[format]));
    expect([...mesh.positions]).toEqual([0, 0, 0, 1.5, 0, 0, 1.5, 1, 0, 0, 1, -0.25]);
    expect([...mesh.triangles]).toEqual([0, 1, 2, 0, 2, 3]);
  });
});

test.each([
  ['a.ply', '', /empty/],
  ['a.ply', 'LM=3\n1 2\n', /line 1: this is not a PLY/],
  ['a.ply', ply(4, 2, `${SQUARE}3 0 1 2\n`), /ends after 1 face, but the header promises 2/],
  ['a.ply', ply(4, 1, `${SQUARE}3 0 1 2\n3 0 2 3\n`), /line 15: .*counts in the header are wrong/],
  ['a.ply', ply(5, 1, `${SQUARE}3 0 1 2\n3 0 2 3\n`), /line 14: vertex 5 has more numbers/],
  ['a.ply', ply(3, 1, `${SQUARE}3 0 1 2\n`), /line 14: .*counts in the header are wrong/],
  ['a.ply', ply(4, 1, `${SQUARE}3 0 1 4\n`), /line 14: face 1 names vertex index 4/],
  ['a.ply', ply(4, 1, `${SQUARE.replace('1.5', '1.5x')}3 0 1 2\n`), /line 11: "1.5x" is not a number/],
  ['a.ply', ply(1, 0, 'nan 0 0\n'), /no vertex has a position/],
  ['a.ply', ply(4e9, 1, 'abc', 'binary_little_endian'), /line 3: the header promises 4,000,000,000 vertices/],
  ['a.obj', 'v 0 0 0\nv 1 0 0\nf 1 2 3\n', /line 3: a face names vertex 3/],
  ['a.obj', 'v 0 0 0\nv 1 0', /line 2: the line ends/],
  ['a.obj', 'hello', /no vertices/],
  ['a.stl', texts.stl.slice(0, -30), /cut short/],
  ['a.stl', '\0'.repeat(80) + '\x09\0\0\0' + '\0'.repeat(100), /promises 9 triangles, but the file has room for 2/],
  ['a.glb', 'hello', /not a GLB/],
])('a bad %s is refused with its place and cause (%#)', (name, content, message) =>
  expect(read(name, content)).rejects.toThrow(message),
);

test('big-endian PLY is read past unknown elements and properties', async () => {
  const head = `ply\nformat binary_big_endian 1.0\nelement note 1\nproperty list uchar short data\nelement vertex 1\nproperty short quality\n${XYZ}\nend_header\n`;
  const body = Buffer.from('0a' + '0001'.repeat(10) + '0007' + '3f800000' + '40000000' + 'c0400000', 'hex');
  expect([...(await read('a.ply', Buffer.concat([Buffer.from(head), body]))).positions]).toEqual([1, 2, -3]);
});

test('a point without a position is left out, and the faces still name the right vertices', async () => {
  const { mesh, warnings } = await readMesh(memorySource('a.ply', ply(5, 1, `nan nan nan\n${SQUARE}3 1 2 4\n`)));
  expect([...mesh.triangles]).toEqual([0, 1, 3]);
  expect(warnings).toEqual(['a.ply: left out 1 vertex without a position.']);
});

const HOLED = {
  positions: Float32Array.of(0, 0, 0, 1, 0, 0, 0, 2, 0, 7, 7, 7, 0, 0, 3),
  triangles: Uint32Array.of(0, 1, 2, 1, 2, 3, 0, 2, 4),
  uvs: Float32Array.from({ length: 18 }, (_, at) => at / 32),
};

/** The file of `HOLED`, with `value` in the place of every 7. */
function holedFile(format, value) {
  const bytes = Buffer.concat([...writeMesh(HOLED, format)]);
  if (format === 'obj') return bytes.toString().replace('v 7 7 7', `v 1 ${value} 1`);
  const seven = Buffer.from(Float32Array.of(7).buffer);
  for (let at; (at = bytes.indexOf(seven)) >= 0;) bytes.writeFloatLE(value, at);
  return bytes;
}

test.for([
  ...['ply', 'obj', 'stl', 'glb'].flatMap((format) =>
    [NaN, -Infinity].map((value) => [format, holedFile(format, value)]),
  ),
  ['ply', ply(5, 3, '0 0 0\n1 0 0\n0 2 0\nnan nan nan\n0 0 3\n3 0 1 2\n3 1 2 3\n3 0 2 4\n')],
  [
    'stl',
    `solid\n${facet('0 0 0', '1 0 0', '0 2 0')}${facet('1 0 0', '0 2 0', '1.#QNAN 0 0')}${facet('0 0 0', '0 2 0', '0 0 3')}endsolid`,
  ],
])('in %s, a vertex that is not finite goes with its triangles (%#)', async ([format, content]) => {
  const { mesh, warnings } = await readMesh(memorySource(`a.${format}`, content));
  const corners = [...mesh.triangles].flatMap((vertex) => [...mesh.positions.subarray(3 * vertex, 3 * vertex + 3)]);
  expect(corners).toEqual([0, 0, 0, 1, 0, 0, 0, 2, 0, 0, 0, 0, 0, 2, 0, 0, 0, 3]);
  expect(mesh.positions.every(Number.isFinite)).toBe(true);
  expect(warnings).toEqual([expect.stringMatching(/left out 1 vertex .*, and 1 triangle/)]);
});

test('the triangles that stay keep their texture coordinates', async () => {
  const { uvs } = await read('a.obj', holedFile('obj', NaN));
  expect([...uvs]).toEqual([...HOLED.uvs].toSpliced(6, 6));
});

test('a binary STL may start with "solid"', async () => {
  const bytes = Buffer.concat([...writeMesh(await read('a.ply', texts.ply), 'stl')]);
  bytes.write('solid x\nfacet ');
  expect((await read('a.stl', bytes)).positions.length).toBe(12);
});

test('an OBJ finds the picture of the material it uses, in the folder nearest to it', async () => {
  const text = 'mtllib my scan.mtl\nv 0 0 0\nv 1 0 0\nv 0 1 0\nvt 0 0\nvt 1 0.5\nusemtl b\nf 1/1 2/2 3/-1\n';
  const mesh = await read('two/a.obj', text, [
    memorySource('two/my scan.mtl', 'newmtl a\nmap_Kd other.png\nnewmtl b\nmap_Kd -s 1 1 1 C:\\scans\\Skin 1.JPG\n'),
    memorySource('one/skin 1.jpg', '1'),
    memorySource('two/maps/skin 1.jpg', '2'),
  ]);
  expect(mesh.texture).toEqual({ name: 'Skin 1.JPG', bytes: Uint8Array.of(50) });
  expect([...mesh.uvs]).toEqual([0, 0, 1, 0.5, 1, 0.5]);
});

test('landmark files are not taken for meshes', () => {
  for (const text of ['v 1 2 3\nw 4 5 6\n', 'solid,x1,y1\n', 'LM=2\n1 2\n3 4\n'])
    expect(meshFormatOf('a.txt', Buffer.from(text))).toBeUndefined();
});
