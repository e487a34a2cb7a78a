import { Growing } from '../../geometry/growing.ts';
import { DataError } from '../../model/data-error.ts';
import type { Mesh } from '../../model/mesh.ts';
import { counted } from '../../model/wording.ts';
import type { Bytes, ByteSource } from '../byte-source.ts';
import { recordChunks, textChunk, type RawMesh, type Reading } from './mesh-format.ts';
import {
  plyRecords,
  readPlyHeader,
  triangleRuns,
  vertexRuns,
  type OnRecord,
  type PlyElement,
  type PlyRecords,
} from './ply-records.ts';
import { cornerUvs, findTexture, writtenName } from './textures.ts';
import { withPlainText } from './words.ts';

/** Where the first set of single-valued properties that the element has in full lies among its properties. */
function columns({ properties }: PlyElement, ...choices: string[]): number[] | undefined {
  return choices
    .map((names) =>
      names.split(' ').map((name) => properties.findIndex((each) => each.name === name && !each.countType)),
    )
    .find((found) => !found.includes(-1));
}

const listColumn = ({ properties }: PlyElement, ...names: string[]) =>
  properties.findIndex(({ name, countType }) => countType && names.includes(name));

const COLOURS = ['red green blue', 'diffuse_red diffuse_green diffuse_blue', 'r g b'];

/** Colours come as bytes, as 16-bit numbers, or as fractions. */
function toBytes(colours: Float32Array, { properties }: PlyElement, [red]: number[]): Uint8Array {
  const largest = colours.reduce((most, value) => (value > most ? value : most), 0);
  const fractions = ['float', 'double'].includes(properties[red].type) && largest <= 1;
  const scale = fractions ? 255 : largest > 255 ? 1 / 257 : 1;
  return new Uint8Array(new Uint8ClampedArray(scale === 1 ? colours : colours.map((value) => value * scale)).buffer);
}

async function readVertices(records: PlyRecords, element: PlyElement, xyz: number[], isText: boolean) {
  const { count, properties } = element;
  const narrow = !isText && xyz.every((column) => properties[column].type === 'float');
  const positions = narrow ? new Float32Array(3 * count) : new Float64Array(3 * count);
  const wanted = [
    columns(element, 'nx ny nz', 'normal_x normal_y normal_z'),
    columns(element, ...COLOURS),
    columns(element, 's t', 'texture_u texture_v', 'u v', 'texture_s texture_t'),
  ].map((from) => from && { from, to: new Float32Array(from.length * count) });
  const present = wanted.filter((each) => each !== undefined);
  const [x, y, z] = xyz;
  const onVertex: OnRecord = (values, starts, index) => {
    positions[3 * index] = values[starts[x]];
    positions[3 * index + 1] = values[starts[y]];
    positions[3 * index + 2] = values[starts[z]];
    for (const { from, to } of present)
      for (let part = 0; part < from.length; part++) to[from.length * index + part] = values[starts[from[part]]];
  };
  await records.read(element, onVertex, vertexRuns(element, [{ from: xyz, to: positions }, ...present]));
  const [normals, rgb, uvs] = wanted;
  return { positions, normals: normals?.to, colours: rgb && toBytes(rgb.to, element, rgb.from), uvs: uvs?.to };
}

/** Faces are fanned into triangles. Their colours are averaged at the vertices. */
async function readFaces(records: PlyRecords, element: PlyElement, vertices: number, reading: Reading) {
  const list = listColumn(element, 'vertex_indices', 'vertex_index');
  if (list < 0) records.fail('the faces have no list of vertex indices.');
  const texcoord = listColumn(element, 'texcoord');
  const rgb = columns(element, ...COLOURS);
  const triangles = new Growing(Uint32Array, 3 * element.count);
  const uvs = new Growing(Float32Array, texcoord < 0 ? 0 : 6 * element.count);
  const colours = new Float32Array(rgb ? 3 * vertices : 0);
  const uses = new Uint32Array(rgb ? vertices : 0);
  const isStrip = element.name === 'tristrips';
  let [degenerate, textured] = [0, false];
  const onFace: OnRecord = (values, starts, index) => {
    const first = starts[list];
    const corners = starts[list + 1] - first;
    for (let at = first; at < first + corners; at++) {
      const vertex = values[at];
      if (isStrip && vertex === -1) continue;
      if (vertex >>> 0 !== vertex || vertex >= vertices)
        records.fail(`face ${index + 1} names vertex index ${vertex}, but the indices run from 0 to ${vertices - 1}.`);
      if (!rgb) continue;
      uses[vertex]++;
      for (let part = 0; part < 3; part++)
        colours[3 * vertex + part] += (values[starts[rgb[part]]] - colours[3 * vertex + part]) / uses[vertex];
    }
    if (isStrip) return addStrips(values.subarray(first, first + corners), triangles);
    if (corners < 3) degenerate++;
    const hasUvs = texcoord >= 0 && starts[texcoord + 1] - starts[texcoord] === 2 * corners;
    textured ||= hasUvs;
    for (let corner = 2; corner < corners; corner++) {
      triangles.addThree(values[first], values[first + corner - 1], values[first + corner]);
      if (texcoord < 0) continue;
      for (let part = 0; part < 6; part++)
        uvs.add(hasUvs ? values[starts[texcoord] + (part < 2 ? part : 2 * corner - 4 + part)] : 0);
    }
  };
  await records.read(element, onFace, triangleRuns(element, vertices, triangles));
  if (degenerate > 0) reading.warn(`left out ${counted(degenerate, 'face')} with fewer than three corners.`);
  return {
    triangles: triangles.finish(),
    uvs: textured ? uvs.finish() : undefined,
    colours: rgb && toBytes(colours, element, rgb),
  };
}

/** Strips are parted by -1, and every second triangle of one is wound backwards. */
function addStrips(indices: Float64Array, triangles: Growing<Uint32Array>): void {
  for (let at = 0, run = 0; at < indices.length; at++) {
    run = indices[at] < 0 ? 0 : run + 1;
    if (run >= 3) triangles.addThree(indices[at - 1 - (run % 2)], indices[at - 2 + (run % 2)], indices[at]);
  }
}

export async function readPly(file: ByteSource, reading: Reading): Promise<RawMesh> {
  const source = await withPlainText(file);
  const header = await readPlyHeader(source);
  const vertexElement = header.elements.find(({ name }) => name === 'vertex');
  const xyz = vertexElement && columns(vertexElement, 'x y z');
  const place = { file: source.name, line: vertexElement?.line };
  if (!vertexElement || !xyz) throw new DataError('the header lists no vertices with x, y and z.', place);

  const records = plyRecords(source, header, reading.onProgress);
  let vertices: Awaited<ReturnType<typeof readVertices>> | undefined;
  let faces: Awaited<ReturnType<typeof readFaces>> | undefined;
  for (const element of header.elements) {
    if (element === vertexElement) vertices = await readVertices(records, element, xyz, header.encoding === 'ascii');
    else if (!faces && (element.name === 'face' || element.name === 'tristrips'))
      faces = await readFaces(records, element, vertexElement.count, reading);
    else await records.read(element, () => {});
  }
  await records.end();

  const triangles = faces?.triangles ?? new Uint32Array(0);
  const uvs = faces?.uvs ?? (vertices?.uvs && faces && cornerUvs(vertices.uvs, triangles));
  return {
    positions: vertices?.positions ?? new Float32Array(0),
    triangles,
    normals: vertices?.normals,
    colours: vertices?.colours ?? faces?.colours,
    uvs,
    texture: uvs && (await findTexture(header.textures, source, reading)),
    axes: header.axes,
  };
}

/** Binary and little-endian, laid out as MeshLab does. A mesh with an offset gets 64-bit positions. */
export function* writePly(mesh: Mesh): Generator<Bytes> {
  const { positions, triangles, offset, normals, colours, uvs, texture, axes } = mesh;
  const properties = (type: string, names: string) => names.split(' ').map((name) => `property ${type} ${name}`);
  yield textChunk([
    'ply',
    'format binary_little_endian 1.0',
    'comment morphoscope',
    ...(axes ? [`comment SPACE=${axes}`] : []),
    ...(texture && uvs ? [`comment TextureFile ${writtenName(texture)}`] : []),
    `element vertex ${positions.length / 3}`,
    ...properties(offset ? 'double' : 'float', 'x y z'),
    ...(normals ? properties('float', 'nx ny nz') : []),
    ...(colours ? properties('uchar', 'red green blue') : []),
    `element face ${triangles.length / 3}`,
    'property list uchar int vertex_indices',
    ...(uvs ? ['property list uchar float texcoord'] : []),
    'end_header',
  ]);

  const normalsAt = offset ? 24 : 12;
  const coloursAt = normalsAt + (normals ? 12 : 0);
  yield* recordChunks(positions.length / 3, coloursAt + (colours ? 3 : 0), (view, at, vertex) => {
    for (let axis = 0; axis < 3; axis++) {
      const from = 3 * vertex + axis;
      if (offset) view.setFloat64(at + 8 * axis, positions[from] + offset[axis], true);
      else view.setFloat32(at + 4 * axis, positions[from], true);
      if (normals) view.setFloat32(at + normalsAt + 4 * axis, normals[from], true);
      if (colours) view.setUint8(at + coloursAt + axis, colours[from]);
    }
  });

  yield* recordChunks(triangles.length / 3, uvs ? 38 : 13, (view, at, face) => {
    view.setUint8(at, 3);
    for (let corner = 0; corner < 3; corner++) view.setInt32(at + 1 + 4 * corner, triangles[3 * face + corner], true);
    if (!uvs) return;
    view.setUint8(at + 13, 6);
    for (let part = 0; part < 6; part++) view.setFloat32(at + 14 + 4 * part, uvs[6 * face + part], true);
  });
}
