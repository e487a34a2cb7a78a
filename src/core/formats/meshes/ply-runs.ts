import type { Growing } from '../../geometry/growing.ts';
import { SIZES, type PlyElement } from './ply-header.ts';

/**
 * Takes the plain records at the start of a chunk of binary PLY in one tight loop, from record `first` on. It stops at
 * anything else, good or bad, which is left to the general reader. Gives the records and the bytes that it took.
 */
export type OnRun = (view: DataView, little: boolean, first: number) => [records: number, bytes: number];

/** Some of an element's properties, and the array that takes them record after record. */
export interface Columns {
  readonly from: readonly number[];
  readonly to: Float32Array | Float64Array;
}

function copyFloats(
  view: DataView,
  little: boolean,
  at: number,
  stride: number,
  to: Columns['to'],
  slot: number,
  step: number,
) {
  for (; slot < to.length; slot += step, at += stride) to[slot] = view.getFloat32(at, little);
}

function copyBytes(
  view: DataView,
  _little: boolean,
  at: number,
  stride: number,
  to: Columns['to'],
  slot: number,
  step: number,
) {
  for (; slot < to.length; slot += step, at += stride) to[slot] = view.getUint8(at);
}

/** For records of one length, whose wanted properties are floats or bytes. */
export function vertexRuns({ properties, count }: PlyElement, wanted: readonly Columns[]): OnRun | undefined {
  const isPlain = (column: number) => ['float', 'uchar'].includes(properties[column].type);
  if (properties.some(({ countType }) => countType) || !wanted.every(({ from }) => from.every(isPlain)))
    return undefined;
  const offsetOf = (column: number) => properties.slice(0, column).reduce((sum, { type }) => sum + SIZES[type], 0);
  const stride = offsetOf(properties.length);
  return (view, little, first) => {
    const records = Math.min(count - first, Math.floor(view.byteLength / stride));
    for (const { from, to } of wanted) {
      const part = to.subarray(first * from.length, (first + records) * from.length);
      from.forEach((column, slot) => {
        const copy = properties[column].type === 'float' ? copyFloats : copyBytes;
        copy(view, little, offsetOf(column), stride, part, slot, from.length);
      });
    }
    return [records, records * stride];
  };
}

const TRIANGLE_BYTES = 13;

/** Gives how many of the `most` records were triangles of vertices that exist. */
function copyTriangles(view: DataView, little: boolean, most: number, vertices: number, to: Uint32Array): number {
  let taken = 0;
  for (let at = 0; taken < most && view.getUint8(at) === 3; taken++, at += TRIANGLE_BYTES) {
    const a = view.getInt32(at + 1, little);
    const b = view.getInt32(at + 5, little);
    const c = view.getInt32(at + 9, little);
    if ((a | b | c) < 0 || a >= vertices || b >= vertices || c >= vertices) break;
    to[3 * taken] = a;
    to[3 * taken + 1] = b;
    to[3 * taken + 2] = c;
  }
  return taken;
}

/** For faces that are nothing but a byte's count of 32-bit indices. */
export function triangleRuns(
  element: PlyElement,
  vertices: number,
  triangles: Growing<Uint32Array>,
): OnRun | undefined {
  const [{ countType, type }, ...others] = element.properties;
  if (element.name !== 'face' || others.length > 0 || countType !== 'uchar' || !['int', 'uint'].includes(type))
    return undefined;
  return (view, little, first) => {
    const room = triangles.values.subarray(triangles.length);
    const most = Math.floor(Math.min(element.count - first, view.byteLength / TRIANGLE_BYTES, room.length / 3));
    const records = copyTriangles(view, little, most, vertices, room);
    triangles.length += 3 * records;
    return [records, records * TRIANGLE_BYTES];
  };
}
