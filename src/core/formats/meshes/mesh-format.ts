import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { packPositions, type Mesh } from '../../model/mesh.ts';
import { counted, listed } from '../../model/wording.ts';
import type { Bytes, ByteSource } from '../byte-source.ts';

export type MeshFormat = 'ply' | 'obj' | 'stl' | 'glb';

export interface ReadMeshOptions {
  /** Files that may hold the mesh's texture or materials. They are found by name, and read only if the mesh names them. */
  readonly companions?: readonly ByteSource[];
  readonly onProgress?: OnProgress;
}

/** What a reader is given besides its file. */
export interface Reading extends ReadMeshOptions {
  warn(message: string): void;
}

/** A mesh as a reader found it. Positions are 64-bit where the file may hold more than 32. */
export interface RawMesh extends Omit<Mesh, 'positions' | 'offset'> {
  readonly positions: Float32Array | Float64Array;
}

/** Bytes read or written at a time. */
export const CHUNK = 1 << 22;

export const GLB = { magic: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 };

export const meshLimits = { vertices: 50_000_000, triangles: 100_000_000, lineBytes: 1 << 24 };

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The axes that 3D Slicer states in a comment. */
export function statedAxes(comment: string): Mesh['axes'] {
  const stated = /SPACE=(RAS|LPS)/i.exec(comment)?.[1].toUpperCase();
  return stated === 'RAS' || stated === 'LPS' ? stated : undefined;
}

const LARGEST_FLOAT = 3.4e38;

function allFinite(values: Float32Array | Float64Array): boolean {
  for (let at = 0; at < values.length; at++) if (!(Math.abs(values[at]) < LARGEST_FLOAT)) return false;
  return true;
}

/** Range scanners write NaN where they saw nothing. Such vertices go, with the triangles that use them. */
function withoutHoles(mesh: RawMesh, file: string, reading: Reading): RawMesh {
  const { positions, triangles, normals, colours, uvs } = mesh;
  const renumbered = new Int32Array(positions.length / 3);
  let kept = 0;
  for (let vertex = 0; vertex < renumbered.length; vertex++)
    renumbered[vertex] = allFinite(positions.subarray(3 * vertex, 3 * vertex + 3)) ? kept++ : -1;
  if (kept === 0) throw new DataError('no vertex has a position: their coordinates are not finite numbers.', { file });
  const isWhole = new Uint8Array(triangles.length / 3).fill(1);
  for (let corner = 0; corner < triangles.length; corner++)
    if (renumbered[triangles[corner]] < 0) isWhole[Math.floor(corner / 3)] = 0;
  const whole = triangles.filter((_, at) => isWhole[Math.floor(at / 3)]);
  const vertices = counted(renumbered.length - kept, 'vertex', 'vertices');
  const lost = (triangles.length - whole.length) / 3;
  const faces = lost > 0 ? ` (not a finite number), and ${counted(lost, 'triangle')} there` : '';
  reading.warn(`left out ${vertices} without a position${faces}.`);
  const isKept = (_: number, at: number) => renumbered[Math.floor(at / 3)] >= 0;
  return {
    ...mesh,
    positions: positions.filter(isKept),
    normals: normals?.filter(isKept),
    colours: colours?.filter(isKept),
    uvs: whole.length > 0 ? uvs?.filter((_, at) => isWhole[Math.floor(at / 6)]) : undefined,
    triangles: whole.map((vertex) => renumbered[vertex]),
  };
}

export function checkLimits(vertices: number, triangles: number, file: string): void {
  if (vertices <= meshLimits.vertices && triangles <= meshLimits.triangles) return;
  const most = [counted(meshLimits.vertices, 'vertex', 'vertices'), counted(meshLimits.triangles, 'triangle')];
  throw new DataError(`the mesh is past the limit of ${listed(most)}.`, { file });
}

/** What holds for a mesh from any format: it has vertices, all finite, and normals only if they can be used. */
export function finishMesh(raw: RawMesh, file: string, reading: Reading): Mesh {
  checkLimits(raw.positions.length / 3, raw.triangles.length / 3, file);
  const mesh = allFinite(raw.positions) ? raw : withoutHoles(raw, file, reading);
  const { positions, normals } = mesh;
  if (positions.length === 0) throw new DataError('the file holds no vertices.', { file });
  return {
    ...mesh,
    ...(positions instanceof Float64Array ? packPositions(positions) : { positions }),
    normals: normals && allFinite(normals) && normals.some((part) => part !== 0) ? normals : undefined,
  };
}

/** `count` binary records of `size` bytes, a few megabytes at a time. */
export function* recordChunks(
  count: number,
  size: number,
  write: (view: DataView, at: number, index: number) => void,
): Generator<Bytes> {
  const step = Math.floor(CHUNK / size);
  for (let first = 0; first < count; first += step) {
    const length = Math.min(step, count - first);
    const view = new DataView(new ArrayBuffer(length * size));
    for (let record = 0; record < length; record++) write(view, record * size, first + record);
    yield new Uint8Array(view.buffer);
  }
}

export const textChunk = (lines: readonly string[]) => new TextEncoder().encode(`${lines.join('\n')}\n`);

/** `count` lines of text, some thousands at a time. */
export function* lineChunks(count: number, line: (index: number) => string): Generator<Bytes> {
  for (let first = 0; first < count; first += 8192)
    yield textChunk(Array.from({ length: Math.min(8192, count - first) }, (_, index) => line(first + index)));
}
