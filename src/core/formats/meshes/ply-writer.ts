import type { Mesh } from '../../model/mesh.ts';
import { recordChunks, textChunk } from './chunks.ts';
import { writtenName } from './textures.ts';

/** Binary and little-endian, laid out as MeshLab does. A mesh with an offset gets 64-bit positions. */
export function* writePly(mesh: Mesh): Generator<Uint8Array<ArrayBuffer>> {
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
