import type { OnProgress } from '../../model/configuration.ts';
import type { Mesh } from '../../model/mesh.ts';
import type { ByteSource } from '../byte-source.ts';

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

export const meshLimits = { vertices: 50_000_000, triangles: 100_000_000, lineBytes: 1 << 24 };

export const viewOf = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** The axes that 3D Slicer states in a comment. */
export function statedAxes(comment: string): Mesh['axes'] {
  const stated = /SPACE=(RAS|LPS)/i.exec(comment)?.[1].toUpperCase();
  return stated === 'RAS' || stated === 'LPS' ? stated : undefined;
}
