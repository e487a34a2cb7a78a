import { Growing } from '../../geometry/growing.ts';
import { DataError } from '../../model/data-error.ts';
import type { Mesh } from '../../model/mesh.ts';
import { counted } from '../../model/wording.ts';
import type { Bytes, ByteSource } from '../byte-source.ts';
import { lineChunks, meshLimits, statedAxes, textChunk, type RawMesh, type Reading } from './mesh-format.ts';
import { cornerUvs, findCompanion, findTexture, splitAtSeams, writtenName } from './textures.ts';
import { headText, withPlainText, Words } from './words.ts';

/** The pictures of the materials in use. A material file that is absent is no error. */
async function picturesOf(libraries: Set<string>, used: Set<string>, mesh: ByteSource, reading: Reading) {
  const pictures: string[] = [];
  // One line may name several files, or one file with spaces in its name; a renamed scan keeps its old line.
  const named = [...libraries].flatMap((line) => [line, ...line.split(/\s+/)]);
  const find = (names: string[]) => new Set(names.flatMap((name) => findCompanion(name, mesh, reading) ?? []));
  const files = find(named).size > 0 ? find(named) : find([mesh.name.replace(/\.\w+$/, '.mtl'), `${mesh.name}.mtl`]);
  for (const file of files) {
    let inUse = true;
    for (const line of headText(await file.read(0, Math.min(file.size, meshLimits.lineBytes))).split(/[\r\n]+/)) {
      const [, keyword = '', rest] = /^(\S+)\s+(.*)/.exec(line.trim()) ?? [];
      if (keyword.toLowerCase() === 'newmtl') inUse = used.size === 0 || used.has(rest);
      if (keyword.toLowerCase() === 'map_kd' && inUse)
        pictures.push(rest.replace(/^(-[a-z]+\s+((on|off|-?[\d.]+)\s+)+)+/i, ''));
    }
  }
  return pictures;
}

/** Indices into one of the file's lists, which count from 1, or back from the latest entry. */
class Indices {
  readonly corners = new Growing(Uint32Array);
  /** A face may come before its vertices, so the largest index is checked at the end. */
  readonly largest = { index: -1, line: 0 };
  private readonly noun: string;

  constructor(noun: string) {
    this.noun = noun;
  }

  read(words: Words, soFar: number): number {
    const written = words.number();
    const index = written < 0 ? soFar + written : written - 1;
    if (index >>> 0 !== index) words.fail(`a face names ${this.noun} ${written}, and there is none of that number.`);
    if (index > this.largest.index) {
      this.largest.index = index;
      this.largest.line = words.line;
    }
    return index;
  }
}

/** All objects and groups become one mesh. The file's normals belong to corners, not vertices, and are not kept. */
export async function readObj(file: ByteSource, reading: Reading): Promise<RawMesh> {
  const source = await withPlainText(file);
  const words = new Words(source, reading.onProgress);
  const [positions, colours, uvs] = [new Growing(Float64Array), new Growing(Float32Array), new Growing(Float32Array)];
  const [vertices, textureVertices] = [new Indices('vertex'), new Indices('texture vertex')];
  const [libraries, materials] = [new Set<string>(), new Set<string>()];
  let freeForm = false;

  function readVertex(): void {
    positions.addThree(words.number(), words.number(), words.number());
    if (!words.hasWord()) return;
    const red = words.number();
    // A lone fourth number is a weight, which only free-form surfaces use.
    if (words.hasWord()) colours.addThree(red, words.number(), words.number());
  }

  function readFace(): void {
    let [corners, first, previous, firstUv, previousUv] = [0, 0, 0, 0, 0];
    while (words.hasWord()) {
      const vertex = vertices.read(words, positions.length / 3);
      const uv = words.takeSlash() && !words.atBreak() ? textureVertices.read(words, uvs.length / 2) : -1;
      words.skipWord();
      if (++corners === 1) [first, firstUv] = [vertex, uv];
      if (corners >= 3) {
        if (uv >= 0 && firstUv >= 0 && previousUv >= 0) {
          while (textureVertices.corners.length < vertices.corners.length) textureVertices.corners.add(0);
          textureVertices.corners.addThree(firstUv, previousUv, uv);
        }
        vertices.corners.addThree(first, previous, vertex);
      }
      previous = vertex;
      previousUv = uv;
    }
    if (corners < 3) words.fail(`a face has ${counted(corners, 'corner')}. The file may be cut short.`);
  }

  while (await words.load())
    while (words.nextLine()) {
      if (words.take('f')) readFace();
      else if (words.take('v')) readVertex();
      else if (words.take('vt')) {
        uvs.add(words.number());
        uvs.add(words.hasWord() ? words.number() : 0);
      } else if (words.take('mtllib')) libraries.add(words.restOfLine());
      else if (words.take('usemtl')) materials.add(words.restOfLine());
      else if (words.take('surf')) freeForm = true;
    }

  const { index, line } = vertices.largest;
  if (index >= positions.length / 3)
    throw new DataError(
      `a face names vertex ${index + 1}, but the file has ${counted(positions.length / 3, 'vertex', 'vertices')}.`,
      { file: source.name, line },
    );
  if (freeForm) reading.warn('its free-form surfaces were left out. Export them as polygons to see them.');
  const hasUvs = textureVertices.corners.length > 0 && textureVertices.largest.index < uvs.length / 2;
  while (hasUvs && textureVertices.corners.length < vertices.corners.length) textureVertices.corners.add(0);
  const scale = colours.values.some((value) => value > 1.001) ? 1 : 255;
  return {
    positions: positions.finish(),
    triangles: vertices.corners.finish(),
    colours:
      colours.length === positions.length
        ? new Uint8Array(new Uint8ClampedArray(colours.finish().map((value) => value * scale)).buffer)
        : undefined,
    uvs: hasUvs ? cornerUvs(uvs.values, textureVertices.corners.finish()) : undefined,
    texture: hasUvs
      ? await findTexture(await picturesOf(libraries, materials, source, reading), source, reading)
      : undefined,
    axes: statedAxes(headText(await source.read(0, Math.min(source.size, 1024)))),
  };
}

/** The 32-bit `value` in few digits, and always enough to read back as itself. */
function floatText(value: number): string {
  const magnitude = Math.floor(Math.log10(Math.abs(value)));
  if (magnitude > -12 && magnitude < 6)
    for (let scale = 10 ** (6 - magnitude), tries = 0; tries < 3; scale *= 10, tries++) {
      const rounded = Math.round(value * scale) / scale;
      if (Math.fround(rounded) === value) return String(rounded);
    }
  return String(value);
}

const CHANNELS = Array.from({ length: 256 }, (_, byte) => String(Number((byte / 255).toFixed(4))));

/** The material file that a textured OBJ names. Its name has no spaces, which would make it a list. */
export function materialFile(texture: NonNullable<Mesh['texture']>) {
  const picture = writtenName(texture);
  return {
    name: `${picture.replace(/\.\w+$/, '').replace(/\s/g, '_')}.mtl`,
    bytes: textChunk(['newmtl scan', 'Kd 1 1 1', `map_Kd ${picture}`]),
  };
}

export function* writeObj(mesh: Mesh): Generator<Bytes> {
  const { positions, triangles, offset, colours, uvs, texture, axes } = mesh;
  yield textChunk([
    `# morphoscope${axes ? ` SPACE=${axes}` : ''}`,
    ...(uvs && texture ? [`mtllib ${materialFile(texture).name}`, 'usemtl scan'] : []),
  ]);
  const coordinate = (at: number) => (offset ? positions[at] + offset[at % 3] : floatText(positions[at]));
  yield* lineChunks(positions.length / 3, (vertex) => {
    const at = 3 * vertex;
    const colour = colours ? ` ${CHANNELS[colours[at]]} ${CHANNELS[colours[at + 1]]} ${CHANNELS[colours[at + 2]]}` : '';
    return `v ${coordinate(at)} ${coordinate(at + 1)} ${coordinate(at + 2)}${colour}`;
  });
  const split = uvs && splitAtSeams(mesh, uvs);
  const uvAt = (at: number) => floatText(split?.uvs[at] ?? 0);
  yield* lineChunks(split?.origins.length ?? 0, (at) => `vt ${uvAt(2 * at)} ${uvAt(2 * at + 1)}`);
  const corner = (at: number) => (split ? `${triangles[at] + 1}/${split.triangles[at] + 1}` : triangles[at] + 1);
  const faceLine = (face: number) => `f ${corner(3 * face)} ${corner(3 * face + 1)} ${corner(3 * face + 2)}`;
  yield* lineChunks(triangles.length / 3, faceLine);
}
