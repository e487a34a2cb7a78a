import { DataError } from '../../model/data-error.ts';
import type { Mesh } from '../../model/mesh.ts';
import type { Bytes, ByteSource } from '../byte-source.ts';
import { readGlb } from './glb-reader.ts';
import { embeddedType, writeGlb } from './glb-writer.ts';
import { finishMesh, type MeshFormat, type RawMesh, type Reading, type ReadMeshOptions } from './mesh-format.ts';
import { materialFile, readObj, writeObj } from './obj.ts';
import { readPly, writePly } from './ply.ts';
import { readStl, writeStl } from './stl.ts';
import { writtenName } from './textures.ts';
import { headText } from './words.ts';

export { meshLimits, type MeshFormat, type ReadMeshOptions } from './mesh-format.ts';

interface FormatRow {
  readonly id: MeshFormat;
  /** Matches the start of such a file, and of no other kind. */
  readonly signature: RegExp;
  read(source: ByteSource, reading: Reading): Promise<RawMesh>;
  write(mesh: Mesh): Iterable<Bytes>;
}

const formats: readonly FormatRow[] = [
  { id: 'ply', signature: /^ply[ \t]*[\r\n]/i, read: readPly, write: writePly },
  {
    id: 'obj',
    signature: /^v[ \t]+[-+.\d]\S*[ \t]+[-+.\d]\S*[ \t]+[-+.\d].*\s+(v[tn]?|f)[ \t]/m,
    read: readObj,
    write: writeObj,
  },
  { id: 'stl', signature: /^\s*solid\b.*\s+facet\s/i, read: readStl, write: writeStl },
  { id: 'glb', signature: /^glTF[^ -~]/, read: readGlb, write: writeGlb },
];

/** Each is also its file extension. */
export const meshFormats: readonly MeshFormat[] = formats.map(({ id }) => id);

const HEAD = 4096;

function rowOf(name: string, head: Uint8Array): FormatRow | undefined {
  const text = headText(head.subarray(0, HEAD));
  const signed = formats.find(({ signature }) => signature.test(text));
  return signed ?? formats.find(({ id }) => name.toLowerCase().endsWith(`.${id}`));
}

/** The mesh format of a file, from its first bytes and then its extension; undefined if it is no mesh. */
export function meshFormatOf(name: string, head: Uint8Array = new Uint8Array(0)): MeshFormat | undefined {
  return rowOf(name, head)?.id;
}

/** Reads a mesh or a point cloud, with polygons fanned into triangles. Throws a `DataError` for a bad file. */
export async function readMesh(
  source: ByteSource,
  options: ReadMeshOptions = {},
): Promise<{ mesh: Mesh; warnings: string[] }> {
  const file = source.name;
  if (source.size === 0) throw new DataError('the file is empty.', { file });
  const row = rowOf(file, await source.read(0, Math.min(HEAD, source.size)));
  if (!row) throw new DataError('this is not a PLY, OBJ, STL or GLB mesh.', { file });
  const warnings: string[] = [];
  const reading: Reading = { ...options, warn: (message) => warnings.push(`${file}: ${message}`) };
  const mesh = finishMesh(await row.read(source, reading), file, reading);
  options.onProgress?.(1);
  return { mesh, warnings };
}

/** The bytes of a mesh file, in chunks that are made as they are asked for. */
export function writeMesh(mesh: Mesh, format: MeshFormat): Iterable<Bytes> {
  const row = formats.find(({ id }) => id === format);
  if (!row) throw new DataError(`meshes are written as ${meshFormats.join(', ')}; not as "${format}".`);
  return row.write(mesh);
}

/** The files that belong beside a written mesh: its texture, and for OBJ the material that names it. */
export function meshCompanions({ uvs, texture }: Mesh, format: MeshFormat): { name: string; bytes: Uint8Array }[] {
  if (!uvs || !texture || format === 'stl' || format === 'glb') return [];
  const picture = texture.bytes ? [{ name: writtenName(texture), bytes: texture.bytes }] : [];
  return format === 'obj' ? [materialFile(texture), ...picture] : picture;
}

/** What `format` cannot keep of a mesh, as sentences for the user. */
export function meshLosses(mesh: Mesh, format: MeshFormat): string[] {
  const isStl = format === 'stl';
  return [
    isStl && (mesh.colours || mesh.texture) && 'STL has no colours or textures, so they were left out.',
    isStl &&
      mesh.offset &&
      'STL has 32-bit coordinates, which coarsen a scan this far from the origin. PLY keeps them.',
    format === 'glb' &&
      mesh.texture &&
      !embeddedType(mesh) &&
      'The texture was left out: GLB needs it as a PNG or JPEG file.',
    format === 'glb' &&
      mesh.colours &&
      embeddedType(mesh) &&
      'The vertex colours were left out: in GLB they would tint the texture.',
  ].filter((loss) => typeof loss === 'string');
}
