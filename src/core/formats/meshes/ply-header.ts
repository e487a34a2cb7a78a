import { DataError } from '../../model/data-error.ts';
import type { Mesh } from '../../model/mesh.ts';
import { counted } from '../../model/wording.ts';
import type { ByteSource } from '../byte-source.ts';
import { meshLimits, statedAxes } from './mesh-format.ts';
import { decodeText } from './words.ts';

export const SIZES = {
  char: 1,
  uchar: 1,
  short: 2,
  ushort: 2,
  int: 4,
  uint: 4,
  float: 4,
  double: 8,
  int64: 8,
  uint64: 8,
};
export type PlyType = keyof typeof SIZES;

/** The later names, which count bits. */
const ALIASES = new Map([
  ...Object.entries({ int8: 'char', uint8: 'uchar', int16: 'short', uint16: 'ushort' } as const),
  ...Object.entries({ int32: 'int', uint32: 'uint', float32: 'float', float64: 'double' } as const),
]);

export interface PlyProperty {
  readonly name: string;
  readonly type: PlyType;
  /** Only a list has one. */
  readonly countType?: PlyType;
}

export interface PlyElement {
  readonly name: string;
  readonly count: number;
  readonly properties: PlyProperty[];
  readonly line: number;
}

export interface PlyHeader {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly elements: readonly PlyElement[];
  readonly textures: readonly string[];
  readonly axes: Mesh['axes'];
  readonly body: { readonly byte: number; readonly line: number };
}

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;
const LONGEST_HEADER = 1 << 20;

/** "3 vertices", "1 face". */
export const countedRecords = ({ name }: PlyElement, count: number) =>
  name === 'vertex' ? counted(count, name, 'vertices') : counted(count, name === 'face' ? name : `"${name}" record`);

/** Refuses counts that the rest of the file is too short for, before anything is allocated for them. */
function checkCounts({ elements, encoding, body }: PlyHeader, { name: file, size }: ByteSource): void {
  let least = 0;
  for (const element of elements) {
    const { name, count, properties, line } = element;
    for (const { type, countType } of properties)
      least += count * (encoding === 'ascii' ? 2 : SIZES[countType ?? type]);
    const promise = `the header promises ${countedRecords(element, count)}`;
    if (least > size - body.byte + 1)
      throw new DataError(`${promise}, but the file is too short to hold them. It may be cut short.`, { file, line });
    const limit = name === 'vertex' ? meshLimits.vertices : meshLimits.triangles;
    if (count > limit)
      throw new DataError(`${promise}; the limit is ${countedRecords(element, limit)}.`, { file, line });
  }
}

export async function readPlyHeader(source: ByteSource): Promise<PlyHeader> {
  const bytes = await source.read(0, Math.min(source.size, LONGEST_HEADER));
  const elements: PlyElement[] = [];
  const textures: string[] = [];
  let encoding: PlyHeader['encoding'] | undefined;
  let axes: Mesh['axes'];
  let [line, at, loneCr] = [0, 0, false];
  const fault = (reason: string) => new DataError(reason, { file: source.name, line });
  const typeOf = (word = '') => {
    const type = Object.hasOwn(SIZES, word) ? (word as PlyType) : ALIASES.get(word);
    if (!type) throw fault(`"${word.slice(0, 24)}" is not a PLY number type.`);
    return type;
  };

  while (at < bytes.length) {
    const start = at;
    while (at < bytes.length && bytes[at] !== 10 && bytes[at] !== 13) at++;
    const text = decodeText(bytes.subarray(start, at)).trim();
    // Binary data may start with a line feed, so the first line decides whether one belongs to a CR before it.
    if (++line === 1) loneCr = bytes[at] === 13 && bytes[at + 1] !== 10;
    at += bytes[at] === 13 && bytes[at + 1] === 10 && !loneCr ? 2 : 1;
    const [keyword, ...words] = text.toLowerCase().split(/\s+/);
    if (line === 1) {
      if (keyword !== 'ply') throw fault('this is not a PLY file: it does not start with "ply".');
    } else if (keyword === 'format') {
      encoding = ENCODINGS.find((each) => each === words[0]);
      if (!encoding) throw fault('the format must be ascii, binary_little_endian or binary_big_endian.');
    } else if (keyword === 'element') {
      if (!/^\d+$/.test(words[1] ?? '')) throw fault('an element needs a name and a count.');
      if (elements.some(({ name }) => name === words[0])) throw fault(`the element "${words[0]}" is declared twice.`);
      elements.push({ name: words[0], count: Number(words[1]), properties: [], line });
    } else if (keyword === 'property') {
      const element = elements.at(-1);
      if (!element) throw fault('a property stands before any element.');
      element.properties.push(
        words[0] === 'list'
          ? { countType: typeOf(words[1]), type: typeOf(words[2]), name: words[3] ?? '' }
          : { type: typeOf(words[0]), name: words[1] ?? '' },
      );
    } else if (keyword === 'end_header') {
      if (!encoding) throw fault('the header has no "format" line.');
      const filled = elements.filter(({ count, properties }) => count > 0 && properties.length > 0);
      const header = { encoding, elements: filled, textures, axes, body: { byte: at, line: line + 1 } };
      checkCounts(header, source);
      return header;
    } else {
      axes ??= statedAxes(text);
      const texture = /^comment\s+TextureFile\s+(.+)/i.exec(text)?.[1];
      if (texture) textures.push(texture);
    }
  }
  throw fault('the header has no "end_header" line. The file may be cut short.');
}
