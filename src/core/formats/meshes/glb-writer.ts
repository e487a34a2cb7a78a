import { Color, SRGBColorSpace } from 'three';
import { joinSeams } from '../../geometry/normals.ts';
import { DataError } from '../../model/data-error.ts';
import { boundsOf, type Mesh } from '../../model/mesh.ts';
import type { Bytes } from '../byte-source.ts';
import { CHUNK, GLB } from './mesh-format.ts';
import { splitAtSeams } from './textures.ts';

export interface GlbPart {
  readonly name: string;
  readonly mesh: Mesh;
  /** CSS hex, for a mesh without colours of its own. */
  readonly colour?: string;
  /** Morph targets: other positions of the same vertices, about the same offset. */
  readonly targets?: readonly Float32Array[];
}

export interface GlbAnimation {
  /** In seconds, rising. */
  readonly times: Float32Array;
  /** For each time, the weight of each target. */
  readonly weights: Float32Array;
}

const [VERTEX_DATA, INDEX_DATA] = [34962, 34963];
const LINEAR = Float32Array.from({ length: 256 }, (_, byte) => new Color().setRGB(byte / 255, 0, 0, SRGBColorSpace).r);

/** Collects the binary chunk and its description. */
function binaryChunk() {
  const pieces: Uint8Array[] = [];
  const [bufferViews, accessors]: object[][] = [[], []];
  let byteLength = 0;
  function view(data: ArrayBufferView, target?: number): number {
    const padding = -data.byteLength & 3;
    pieces.push(new Uint8Array(data.buffer, data.byteOffset, data.byteLength), new Uint8Array(padding));
    bufferViews.push({ buffer: 0, byteOffset: byteLength, byteLength: data.byteLength, target });
    byteLength += data.byteLength + padding;
    return bufferViews.length - 1;
  }
  function accessor(data: Float32Array | Uint32Array, width: number, target?: number, bounds?: object): number {
    const [componentType, type] = [data instanceof Float32Array ? 5126 : 5125, width > 1 ? `VEC${width}` : 'SCALAR'];
    accessors.push({ bufferView: view(data, target), componentType, type, count: data.length / width, ...bounds });
    return accessors.length - 1;
  }
  return { pieces, bufferViews, accessors, view, accessor, length: () => byteLength };
}

type BinaryChunk = ReturnType<typeof binaryChunk>;

/** glTF allows no normal of length zero, which is what a vertex without triangles has. */
function unitNormals(normals: Float32Array): Float32Array {
  const unit = new Float32Array(normals.length);
  for (let at = 0; at < unit.length; at += 3) {
    const length = Math.sqrt(normals[at] ** 2 + normals[at + 1] ** 2 + normals[at + 2] ** 2);
    for (let axis = 0; axis < 3; axis++)
      unit[at + axis] = length > 0 ? normals[at + axis] / length : Number(axis === 2);
  }
  return unit;
}

function primitiveOf({ mesh, targets = [] }: GlbPart, material: number, binary: BinaryChunk) {
  const { positions, triangles, uvs } = mesh;
  // glTF multiplies the two, which would darken a scan that has both.
  const colours = embeddedType(mesh) ? undefined : mesh.colours;
  const split = uvs && splitAtSeams(mesh, uvs);
  const vectors = (values: Float32Array, bounded = false) => {
    const spread = split
      ? new Float32Array(3 * split.origins.length).map(
          (_, at) => values[3 * split.origins[Math.floor(at / 3)] + (at % 3)],
        )
      : values;
    return binary.accessor(spread, 3, VERTEX_DATA, bounded ? boundsOf(spread, 3) : undefined);
  };
  const isSurface = triangles.length > 0;
  const own = targets.length === 0 ? mesh.normals : undefined;
  const joined = isSurface && !own ? joinSeams(mesh) : undefined;
  const found = own ?? joined?.normalsAt(positions);
  const normals = found ? unitNormals(found) : undefined;
  const less = (values: Float32Array, base: Float32Array) => values.map((value, at) => value - base[at]);
  const morphs = targets.map((target) => ({
    POSITION: vectors(less(target, positions), true),
    NORMAL: joined && normals && vectors(less(unitNormals(joined.normalsAt(target)), normals)),
  }));
  const downwardUvs = split?.uvs.map((value, at) => (at % 2 ? 1 - value : value));
  return {
    attributes: {
      POSITION: vectors(positions, true),
      NORMAL: normals && vectors(normals),
      COLOR_0: colours && vectors(new Float32Array(colours).map((byte) => LINEAR[byte])),
      TEXCOORD_0: downwardUvs && binary.accessor(downwardUvs, 2, VERTEX_DATA),
    },
    indices: isSurface ? binary.accessor(split?.triangles ?? triangles, 1, INDEX_DATA) : undefined,
    mode: isSurface ? 4 : 0,
    material,
    targets: morphs.length > 0 ? morphs : undefined,
  };
}

function animationOf(parts: readonly GlbPart[], { times, weights }: GlbAnimation, binary: BinaryChunk) {
  const input = binary.accessor(times, 1, undefined, { min: [times[0]], max: [times.at(-1)] });
  const moving = [...parts.keys()].filter((node) => parts[node].targets?.length);
  const channels = moving.map((node) => ({ sampler: 0, target: { node, path: 'weights' } }));
  return { name: 'warp', samplers: [{ input, output: binary.accessor(weights, 1) }], channels };
}

/** glTF embeds these two kinds of picture and no other. */
export function embeddedType({ uvs, texture }: Mesh): string | undefined {
  const first = uvs && texture?.bytes?.[0];
  return first === 0x89 ? 'image/png' : first === 0xff ? 'image/jpeg' : undefined;
}

/** A glTF 2.0 binary with one node a part. The animation drives the morph targets of every part that has them. */
export function* writeGlbScene(parts: readonly GlbPart[], animation?: GlbAnimation): Generator<Bytes> {
  const binary = binaryChunk();
  const images: object[] = [];
  const materials = parts.map(({ name, mesh, colour = '#ffffff' }) => {
    const [mimeType, bytes] = [embeddedType(mesh), mesh.texture?.bytes];
    const baseColorTexture = mimeType &&
      bytes && { index: images.push({ mimeType, bufferView: binary.view(bytes) }) - 1 };
    const baseColorFactor = baseColorTexture || mesh.colours ? undefined : [...new Color(colour).toArray(), 1];
    return {
      name,
      doubleSided: true,
      pbrMetallicRoughness: { baseColorTexture, baseColorFactor, metallicFactor: 0, roughnessFactor: 0.7 },
    };
  });
  const meshes = parts.map((part, at) => ({ primitives: [primitiveOf(part, at, binary)] }));
  const animations = animation && [animationOf(parts, animation, binary)];
  const { axes } = parts[0].mesh;
  const json = new TextEncoder().encode(
    JSON.stringify({
      asset: { version: '2.0', generator: 'morphoscope', extras: axes && { comment: `SPACE=${axes}` } },
      scene: 0,
      scenes: [{ nodes: [...parts.keys()] }],
      nodes: parts.map(({ name, mesh }, at) => ({ name, mesh: at, translation: mesh.offset })),
      meshes,
      materials,
      animations,
      ...(images.length > 0 && { images, textures: images.map((_, source) => ({ source })) }),
      accessors: binary.accessors,
      bufferViews: binary.bufferViews,
      buffers: [{ byteLength: binary.length() }],
    }),
  );
  const padded = new Uint8Array(json.length + (-json.length & 3)).fill(32);
  padded.set(json);
  const total = 28 + padded.length + binary.length();
  if (total >= 2 ** 32) throw new DataError('a GLB file cannot be larger than 4 GB.');
  yield new Uint8Array(Uint32Array.of(GLB.magic, 2, total, padded.length, GLB.json).buffer);
  yield padded;
  yield new Uint8Array(Uint32Array.of(binary.length(), GLB.binary).buffer);
  for (const piece of binary.pieces)
    for (let at = 0; at < piece.length; at += CHUNK) yield new Uint8Array(piece.subarray(at, at + CHUNK));
}

export const writeGlb = (mesh: Mesh) => writeGlbScene([{ name: 'surface', mesh }]);
