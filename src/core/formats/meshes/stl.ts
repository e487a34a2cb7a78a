import { Growing } from '../../geometry/growing.ts';
import { Welder } from '../../geometry/mesh-graph.ts';
import { DataError } from '../../model/data-error.ts';
import type { Mesh } from '../../model/mesh.ts';
import { counted } from '../../model/wording.ts';
import type { Bytes, ByteSource } from '../byte-source.ts';
import { checkLimits, CHUNK, recordChunks, statedAxes, viewOf, type RawMesh, type Reading } from './mesh-format.ts';
import { headText, withPlainText, Words } from './words.ts';

const [HEADER, FACET] = [84, 50];

/** NaN does not equal itself, so that each would be a new vertex. Infinity is left out later just the same. */
const weldable = (coordinate: number) => (Number.isNaN(coordinate) ? Infinity : coordinate);

async function readBinary(source: ByteSource, count: number, { onProgress }: Reading): Promise<RawMesh> {
  checkLimits(0, count, source.name);
  const welder = new Welder(Float32Array, Math.ceil(0.51 * count));
  const triangles = new Uint32Array(3 * count);
  const step = Math.floor(CHUNK / FACET);
  for (let first = 0; first < count; first += step) {
    onProgress?.(first / count);
    const [start, length] = [HEADER + first * FACET, Math.min(step, count - first)];
    const view = viewOf(await source.read(start, start + length * FACET));
    for (let facet = 0; facet < length; facet++)
      for (let corner = 0; corner < 3; corner++) {
        const at = facet * FACET + 12 + 12 * corner;
        const x = view.getFloat32(at, true);
        const y = view.getFloat32(at + 4, true);
        const z = view.getFloat32(at + 8, true);
        triangles[3 * (first + facet) + corner] = welder.indexOf(weldable(x), weldable(y), weldable(z));
      }
  }
  return { positions: welder.positions.finish(), triangles };
}

async function readText(source: ByteSource, { onProgress }: Reading): Promise<RawMesh> {
  const words = new Words(source, onProgress);
  const welder = new Welder(Float64Array, Math.ceil(source.size / 500));
  const triangles = new Growing(Uint32Array);
  let [corners, first, previous, ended] = [0, 0, 0, false];
  while (await words.load())
    while (words.nextLine())
      while (words.hasWord()) {
        ended = false;
        if (words.take('vertex')) {
          const vertex = welder.indexOf(weldable(words.number()), weldable(words.number()), weldable(words.number()));
          if (++corners === 1) first = vertex;
          if (corners >= 3) triangles.addThree(first, previous, vertex);
          previous = vertex;
        } else if (words.take('endloop')) {
          if (corners < 3) words.fail(`a facet has ${counted(corners, 'vertex', 'vertices')}, not three.`);
          corners = 0;
        } else if (words.take('facet')) {
          if (corners > 0) words.fail('a facet starts before the last one has ended.');
        } else if (words.take('endsolid') || words.take('end')) {
          ended = corners === 0;
          break;
        } else if (words.take('solid')) break;
        else words.skipWord();
      }
  if (!ended) words.fail('the file ends without "endsolid". It may be cut short.');
  return { positions: welder.positions.finish(), triangles: triangles.finish() };
}

/** STL repeats a vertex for every triangle at it. Equal ones are welded, so that the surface is connected and smooth. */
export async function readStl(source: ByteSource, reading: Reading): Promise<RawMesh> {
  const { name: file, size } = source;
  const head = await source.read(0, Math.min(size, 1024));
  const count = size >= HEADER ? viewOf(head).getUint32(80, true) : undefined;
  const spare = size - HEADER - FACET * (count ?? Infinity);
  const text = headText(head);
  const axes = statedAxes(text.slice(0, 200));
  if (spare !== 0 && /^\s*solid/i.test(text) && !text.includes('\0'))
    return { ...(await readText(await withPlainText(source), reading)), axes };
  if (count === undefined) throw new DataError('this is too short to be an STL file.', { file });
  // Writers that stream their triangles never come back to fill in the count.
  if (count === 0 && spare % FACET === 0) return { ...(await readBinary(source, spare / FACET, reading)), axes };
  if (spare < 0 || spare >= FACET)
    throw new DataError(
      `the header promises ${counted(count, 'triangle')}, but the file has room for ` +
        `${Math.floor((size - HEADER) / FACET).toLocaleString('en-US')}. It is cut short, damaged, or not an STL file.`,
      { file, byte: 80 },
    );
  return { ...(await readBinary(source, count, reading)), axes };
}

export function* writeStl({ positions, triangles, offset = [0, 0, 0], axes }: Mesh): Generator<Bytes> {
  if (triangles.length === 0)
    throw new DataError('STL holds only triangles, and this is a point cloud. Write PLY instead.');
  const header = new Uint8Array(HEADER);
  header.set(new TextEncoder().encode(`morphoscope${axes ? ` SPACE=${axes}` : ''}`.padEnd(80)));
  viewOf(header).setUint32(80, triangles.length / 3, true);
  yield header;

  const [u, v] = [new Float64Array(3), new Float64Array(3)];
  yield* recordChunks(triangles.length / 3, FACET, (view, at, face) => {
    for (let axis = 0; axis < 3; axis++) {
      const a = positions[3 * triangles[3 * face] + axis];
      const b = positions[3 * triangles[3 * face + 1] + axis];
      const c = positions[3 * triangles[3 * face + 2] + axis];
      view.setFloat32(at + 12 + 4 * axis, a + offset[axis], true);
      view.setFloat32(at + 24 + 4 * axis, b + offset[axis], true);
      view.setFloat32(at + 36 + 4 * axis, c + offset[axis], true);
      u[axis] = b - a;
      v[axis] = c - a;
    }
    const x = u[1] * v[2] - u[2] * v[1];
    const y = u[2] * v[0] - u[0] * v[2];
    const z = u[0] * v[1] - u[1] * v[0];
    const length = Math.sqrt(x * x + y * y + z * z) || 1;
    view.setFloat32(at, x / length, true);
    view.setFloat32(at + 4, y / length, true);
    view.setFloat32(at + 8, z / length, true);
  });
}
