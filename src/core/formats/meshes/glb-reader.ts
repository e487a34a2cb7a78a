import { Color, Matrix3, Matrix4, Quaternion, SRGBColorSpace, Vector3 } from 'three';
import { z } from 'zod';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { baseName } from '../names.ts';
import { fieldOf } from '../text/json.ts';
import { checkLimits, GLB, statedAxes, viewOf, type RawMesh, type Reading } from './mesh-format.ts';
import { cornerUvs, findTexture, severalTextures } from './textures.ts';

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
type Primitive = z.output<typeof primitive>;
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
async function openGlb(source: ByteSource) {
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

type GlbFile = Awaited<ReturnType<typeof openGlb>>;

const [POINTS, TRIANGLES, STRIP, FAN] = [0, 4, 5, 6];

/** Every piece of surface in the scene, with the matrix that puts it in place. */
function placedPrimitives({ gltf, entry, fail }: GlbFile) {
  const children = new Set(gltf.nodes.flatMap((node) => node.children));
  const roots = gltf.scenes[gltf.scene]?.nodes ?? [...gltf.nodes.keys()].filter((node) => !children.has(node));
  const waiting = roots.map((at) => ({ at, parent: new Matrix4() }));
  const placed: { primitive: Primitive; matrix: Matrix4 }[] = [];
  const seen = new Set<number>();
  for (const { at, parent } of waiting) {
    if (seen.has(at)) fail(`node ${at} appears twice in the scene.`);
    seen.add(at);
    const node = entry(gltf.nodes, at, 'node');
    const { translation = [0, 0, 0], rotation = [0, 0, 0, 1], scale = [1, 1, 1] } = node;
    const own = node.matrix
      ? new Matrix4().fromArray(node.matrix)
      : new Matrix4().compose(new Vector3(...translation), new Quaternion(...rotation), new Vector3(...scale));
    const matrix = own.premultiply(parent);
    for (const child of node.children) waiting.push({ at: child, parent: matrix });
    if (node.mesh === undefined) continue;
    for (const primitive of entry(gltf.meshes, node.mesh, 'mesh').primitives)
      if (primitive.attributes.POSITION !== undefined) placed.push({ primitive, matrix });
    if (placed.length > 1e6) fail('the scene is past the limit of a million parts.');
  }
  const surfaces = placed.filter(({ primitive }) => [TRIANGLES, STRIP, FAN].includes(primitive.mode));
  return surfaces.length > 0 ? surfaces : placed.filter(({ primitive }) => primitive.mode === POINTS);
}

function triangleCount(corners: number, mode: number): number {
  return mode === POINTS ? 0 : mode === TRIANGLES ? Math.floor(corners / 3) : Math.max(0, corners - 2);
}

/** A mirroring matrix turns the winding over. */
function trianglesOf(indices: Uint32Array, mode: number, mirrored: boolean): Uint32Array {
  const triangles = new Uint32Array(3 * triangleCount(indices.length, mode));
  for (let face = 0; 3 * face < triangles.length; face++) {
    const at = mode === TRIANGLES ? 3 * face : face;
    const turned = mirrored !== (mode === STRIP && face % 2 === 1);
    triangles[3 * face] = indices[mode === FAN ? 0 : at];
    triangles[3 * face + 1] = indices[at + (turned ? 2 : 1)];
    triangles[3 * face + 2] = indices[at + (turned ? 1 : 2)];
  }
  return triangles;
}

function paintOf({ gltf }: GlbFile, { material = -1, attributes }: Primitive) {
  const { pbrMetallicRoughness, extensions } = gltf.materials[material] ?? {};
  const use = pbrMetallicRoughness?.baseColorTexture ?? extensions?.KHR_materials_pbrSpecularGlossiness?.diffuseTexture;
  const texture = use && gltf.textures[use.index];
  const { offset = [0, 0], scale = [1, 1], rotation = 0 } = use?.extensions?.KHR_texture_transform ?? {};
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  const [wide, tall] = scale;
  return {
    image: texture?.source ?? texture?.extensions?.EXT_texture_webp?.source,
    uvs: attributes[`TEXCOORD_${use?.texCoord ?? 0}`] as number | undefined,
    // glTF's v runs down.
    uvMatrix: new Matrix3(wide * cos, tall * sin, offset[0], wide * sin, -tall * cos, 1 - offset[1], 0, 0, 1),
  };
}

async function textureOf(file: GlbFile, images: Set<number>, source: ByteSource, reading: Reading) {
  if (images.size > 1) reading.warn(severalTextures(images.size));
  if (images.size !== 1) return undefined;
  const { bufferView, uri, mimeType = '' } = file.entry(file.gltf.images, [...images][0], 'image');
  if (uri?.startsWith('data:')) {
    reading.warn('its texture is stored as a data URI, which is not read, so the mesh is shown without it.');
    return undefined;
  }
  if (bufferView === undefined) return uri ? findTexture([uri.replaceAll('%20', ' ')], source, reading) : undefined;
  const extension = /png|webp/.exec(mimeType)?.[0] ?? 'jpg';
  const name = `${baseName(source.name).replace(/\.\w+$/, '')}.${extension}`;
  return { name, bytes: new Uint8Array(await file.viewBytes(bufferView)) };
}

/** The whole scene as one mesh, in the scene's coordinates and its rest pose. */
export async function readGlb(source: ByteSource, reading: Reading): Promise<RawMesh> {
  const file = await openGlb(source);
  const accessor = (at: number) => file.entry(file.gltf.accessors, at, 'accessor');
  const parts = placedPrimitives(file).map(({ primitive, matrix }) => {
    const { attributes, indices, mode } = primitive;
    const [vertices, corners] = [accessor(attributes.POSITION).count, accessor(indices ?? attributes.POSITION).count];
    if (Math.max(vertices, corners) > source.size)
      file.fail('it promises more vertices or triangles than the file can hold.');
    return { ...primitive, ...paintOf(file, primitive), matrix, vertices, faces: triangleCount(corners, mode) };
  });
  const vertexTotal = parts.reduce((sum, { vertices }) => sum + vertices, 0);
  const faceTotal = parts.reduce((sum, { faces }) => sum + faces, 0);
  checkLimits(vertexTotal, faceTotal, source.name);

  const [positions, triangles] = [new Float64Array(3 * vertexTotal), new Uint32Array(3 * faceTotal)];
  const normals = parts.every(({ attributes }) => 'NORMAL' in attributes)
    ? new Float32Array(3 * vertexTotal)
    : undefined;
  const colours = parts.some(({ attributes }) => 'COLOR_0' in attributes)
    ? new Uint8Array(3 * vertexTotal).fill(255)
    : undefined;
  const uvs =
    faceTotal > 0 && parts.some((part) => part.uvs !== undefined) ? new Float32Array(6 * faceTotal) : undefined;
  const [vector, colour] = [new Vector3(), new Color()];
  let [firstVertex, firstFace] = [0, 0];
  for (const part of parts) {
    const { attributes, matrix, vertices } = part;
    reading.onProgress?.(firstVertex / vertexTotal);
    const each = async (at: number | undefined, width: number, visit: (values: Float32Array, at: number) => void) => {
      if (at === undefined) return undefined;
      if (accessor(at).count !== vertices) file.fail('the attributes of a mesh differ in length.');
      const values = await file.values(accessor(at), width, Float32Array);
      for (let item = 0; item < values.length; item += width) visit(values, item);
      return values;
    };
    const start = 3 * firstVertex;
    const turn = new Matrix3().getNormalMatrix(matrix);
    const point = (values: Float32Array, at: number) => vector.fromArray(values, at).applyMatrix4(matrix);
    const normal = (values: Float32Array, at: number) => vector.fromArray(values, at).applyNormalMatrix(turn);
    await each(attributes.POSITION, 3, (values, at) => point(values, at).toArray(positions, start + at));
    if (normals) await each(attributes.NORMAL, 3, (values, at) => normal(values, at).toArray(normals, start + at));
    if (colours)
      await each(attributes.COLOR_0, 3, (values, at) => {
        const hex = colour.fromArray(values, at).getHex(SRGBColorSpace);
        for (let channel = 0; channel < 3; channel++) colours[start + at + channel] = hex >> (16 - 8 * channel);
      });

    const indices =
      part.indices === undefined
        ? new Uint32Array(vertices).map((_, vertex) => vertex)
        : await file.values(accessor(part.indices), 1, Uint32Array);
    const own = trianglesOf(indices, part.mode, matrix.determinant() < 0);
    for (let corner = 0; corner < own.length; corner++) {
      if (own[corner] >= vertices)
        file.fail(`a face names vertex index ${own[corner]}, but the indices run from 0 to ${vertices - 1}.`);
      triangles[3 * firstFace + corner] = firstVertex + own[corner];
    }
    const vertexUvs = await each(part.uvs, 2, (values, at) => {
      vector.set(values[at], values[at + 1], 1).applyMatrix3(part.uvMatrix);
      [values[at], values[at + 1]] = [vector.x, vector.y];
    });
    if (vertexUvs) uvs?.set(cornerUvs(vertexUvs, own), 6 * firstFace);
    firstVertex += vertices;
    firstFace += part.faces;
  }

  const images = new Set(parts.flatMap(({ image }) => image ?? []));
  const comment = fieldOf(file.gltf.asset.extras, 'comment');
  const axes = typeof comment === 'string' ? statedAxes(comment) : undefined;
  const texture = uvs && (await textureOf(file, images, source, reading));
  return { positions, triangles, normals, colours, uvs, texture, axes };
}
