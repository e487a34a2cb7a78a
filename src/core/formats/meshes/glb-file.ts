import { z } from 'zod';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { viewOf } from './mesh-format.ts';

export const GLB = { magic: 0x46546c67, json: 0x4e4f534a, binary: 0x004e4942 };
const LONGEST_JSON = 1 << 26;

const index = z.int().nonnegative();
const numbers = (length: number) => z.array(z.number()).length(length).optional();
const listOf = <T extends z.ZodType>(item: T) => z.array(item).default([]);
const textureUse = z.object({
  index,
  texCoord: index.default(0),
  extensions: z
    .object({
      KHR_texture_transform: z
        .object({ offset: numbers(2), scale: numbers(2), rotation: z.number().optional() })
        .optional(),
    })
    .optional(),
});
const primitive = z.object({
  attributes: z.record(z.string(), index),
  indices: index.optional(),
  material: index.optional(),
  mode: index.default(4),
});
const part = z.object({ bufferView: index, byteOffset: index.default(0) });

/** The parts of glTF 2.0 that describe a surface. */
const gltfSchema = z.object({
  asset: z.object({ extras: z.unknown().optional() }),
  extensionsRequired: listOf(z.string()),
  scene: index.default(0),
  scenes: listOf(z.object({ nodes: listOf(index) })),
  nodes: listOf(
    z.object({
      children: listOf(index),
      mesh: index.optional(),
      matrix: numbers(16),
      translation: numbers(3),
      rotation: numbers(4),
      scale: numbers(3),
    }),
  ),
  meshes: listOf(z.object({ primitives: z.array(primitive) })),
  accessors: listOf(
    z.object({
      bufferView: index.optional(),
      byteOffset: index.default(0),
      componentType: index,
      normalized: z.boolean().default(false),
      count: index,
      type: z.string(),
      sparse: z.object({ count: index, indices: part.extend({ componentType: index }), values: part }).optional(),
    }),
  ),
  bufferViews: listOf(
    z.object({ buffer: index, byteOffset: index.default(0), byteLength: index, byteStride: index.optional() }),
  ),
  buffers: listOf(z.object({ uri: z.string().optional() })),
  materials: listOf(
    z.object({
      pbrMetallicRoughness: z.object({ baseColorTexture: textureUse.optional() }).optional(),
      extensions: z
        .object({ KHR_materials_pbrSpecularGlossiness: z.object({ diffuseTexture: textureUse.optional() }).optional() })
        .optional(),
    }),
  ),
  textures: listOf(
    z.object({
      source: index.optional(),
      extensions: z.object({ EXT_texture_webp: z.object({ source: index }).optional() }).optional(),
    }),
  ),
  images: listOf(
    z.object({ bufferView: index.optional(), uri: z.string().optional(), mimeType: z.string().optional() }),
  ),
});

export type Gltf = z.output<typeof gltfSchema>;
export type Primitive = z.output<typeof primitive>;
type Accessor = Gltf['accessors'][number];

const COMPONENTS = new Map<number, { size: number; unit: number; get: (view: DataView, at: number) => number }>([
  [5120, { size: 1, unit: 127, get: (view, at) => view.getInt8(at) }],
  [5121, { size: 1, unit: 255, get: (view, at) => view.getUint8(at) }],
  [5122, { size: 2, unit: 32767, get: (view, at) => view.getInt16(at, true) }],
  [5123, { size: 2, unit: 65535, get: (view, at) => view.getUint16(at, true) }],
  [5125, { size: 4, unit: 1, get: (view, at) => view.getUint32(at, true) }],
  [5126, { size: 4, unit: 1, get: (view, at) => view.getFloat32(at, true) }],
]);
const WIDTHS = ['', 'SCALAR', 'VEC2', 'VEC3', 'VEC4'];

/** Opens the container, and gives checked access to what its description points at. */
export async function openGlb(source: ByteSource) {
  const fail = (reason: string): never => {
    throw new DataError(reason, { file: source.name });
  };
  const head = viewOf(await source.read(0, Math.min(20, source.size)));
  if (head.byteLength < 20 || head.getUint32(0, true) !== GLB.magic) fail('this is not a GLB file.');
  if (head.getUint32(4, true) !== 2)
    fail(`this is glTF version ${head.getUint32(4, true)}; only version 2 can be read.`);
  const jsonEnd = 20 + head.getUint32(12, true);
  if (Math.max(head.getUint32(8, true), jsonEnd) > source.size)
    fail('the file is shorter than its header says. It is cut short.');
  if (jsonEnd > LONGEST_JSON) fail('its description is past the limit of 64 MB.');

  const text = new TextDecoder().decode(await source.read(20, jsonEnd)).replaceAll('\0', '');
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch {
    fail('its description is not valid JSON.');
  }
  const parsed = gltfSchema.safeParse(json);
  const gltf =
    parsed.data ?? fail(`its description is not valid glTF, at "${parsed.error?.issues[0].path.join('.')}".`);
  const compression = gltf.extensionsRequired.find((name) => /draco|meshopt/i.test(name));
  if (compression) fail(`its surface is compressed (${compression}). Export it without compression, or as PLY.`);

  const entry = <T>(list: readonly T[], at: number, noun: string): T =>
    list[at] ?? fail(`it names ${noun} ${at}, which it does not hold.`);

  function viewBytes(at: number, start = 0, length?: number): Promise<Uint8Array> {
    const { buffer, byteOffset, byteLength } = entry(gltf.bufferViews, at, 'buffer view');
    if (entry(gltf.buffers, buffer, 'buffer').uri !== undefined)
      fail('its data lie in another file. Export it as a single GLB.');
    const [from, end] = [jsonEnd + 8 + byteOffset, start + (length ?? byteLength)];
    if (end > byteLength || from + end > source.size)
      fail(`buffer view ${at} is shorter than the data it should hold.`);
    return source.read(from + start, from + end);
  }

  /** The first `width` components of each item of an accessor. */
  async function values<T extends Float32Array | Uint32Array>(
    accessor: Accessor,
    width: number,
    kind: new (length: number) => T,
  ): Promise<T> {
    const { bufferView, byteOffset, count, normalized, sparse } = accessor;
    const { size, unit, get } =
      COMPONENTS.get(accessor.componentType) ?? fail('an accessor has an unknown number type.');
    const stored = WIDTHS.indexOf(accessor.type);
    if (stored < width || bufferView === undefined) return fail('an accessor does not hold what a surface needs.');
    const stride = entry(gltf.bufferViews, bufferView, 'buffer view').byteStride || stored * size;
    const view = viewOf(await viewBytes(bufferView, byteOffset, count && (count - 1) * stride + stored * size));
    const result = new kind(count * width);
    for (let item = 0; item < count; item++)
      for (let component = 0; component < width; component++) {
        const value = get(view, item * stride + component * size);
        result[item * width + component] = normalized ? Math.max(value / unit, -1) : value;
      }
    if (!sparse) return result;
    const patch = { ...accessor, count: sparse.count, sparse: undefined };
    const replaced = await values({ ...patch, ...sparse.indices, type: 'SCALAR', normalized: false }, 1, Uint32Array);
    const replacements = await values({ ...patch, ...sparse.values }, width, kind);
    replaced.forEach((item, at) => {
      if (item >= count) fail('a sparse accessor replaces an item that does not exist.');
      result.set(replacements.subarray(at * width, (at + 1) * width), item * width);
    });
    return result;
  }

  return { gltf, fail, entry, viewBytes, values };
}

export type GlbFile = Awaited<ReturnType<typeof openGlb>>;
