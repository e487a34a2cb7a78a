import { Growing } from '../../geometry/growing.ts';
import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Mesh } from '../../model/mesh.ts';
import { counted } from '../../model/wording.ts';
import type { ByteSource } from '../byte-source.ts';
import { CHUNK, meshLimits, statedAxes, viewOf } from './mesh-format.ts';
import { decodeText, Words } from './words.ts';

const SIZES = {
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
type PlyType = keyof typeof SIZES;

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

interface PlyHeader {
  readonly encoding: (typeof ENCODINGS)[number];
  readonly elements: readonly PlyElement[];
  readonly textures: readonly string[];
  readonly axes: Mesh['axes'];
  readonly body: { readonly byte: number; readonly line: number };
}

const ENCODINGS = ['ascii', 'binary_little_endian', 'binary_big_endian'] as const;
const LONGEST_HEADER = 1 << 20;

/** "3 vertices", "1 face". */
const countedRecords = ({ name }: PlyElement, count: number) =>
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

/**
 * Takes the plain records at the start of a chunk of binary PLY in one tight loop, from record `first` on. It stops at
 * anything else, good or bad, which is left to the general reader. Gives the records and the bytes that it took.
 */
type OnRun = (view: DataView, little: boolean, first: number) => [records: number, bytes: number];

type Values = Float32Array | Float64Array;

/** Some of an element's properties, and the array that takes them record after record. */
export interface Columns {
  readonly from: readonly number[];
  readonly to: Values;
}

/** Reads a value every `stride` bytes from `at`, into every `step`th place of `to` from `slot`. */
type Copy = (
  view: DataView,
  little: boolean,
  at: number,
  stride: number,
  to: Values,
  slot: number,
  step: number,
) => void;

const copyFloats: Copy = (view, little, at, stride, to, slot, step) => {
  for (; slot < to.length; slot += step, at += stride) to[slot] = view.getFloat32(at, little);
};

const copyBytes: Copy = (view, _little, at, stride, to, slot, step) => {
  for (; slot < to.length; slot += step, at += stride) to[slot] = view.getUint8(at);
};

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
export function triangleRuns(element: PlyElement, vertices: number, into: Growing<Uint32Array>): OnRun | undefined {
  const [{ countType, type }, ...others] = element.properties;
  if (element.name !== 'face' || others.length > 0 || countType !== 'uchar' || !['int', 'uint'].includes(type))
    return undefined;
  return (view, little, first) => {
    const room = into.values.subarray(into.length);
    const most = Math.floor(Math.min(element.count - first, view.byteLength / TRIANGLE_BYTES, room.length / 3));
    const records = copyTriangles(view, little, most, vertices, room);
    into.length += 3 * records;
    return [records, records * TRIANGLE_BYTES];
  };
}

/** Takes one record: the value of property `p` is `values[starts[p]]`, and a list runs up to `starts[p + 1]`. */
export type OnRecord = (values: Float64Array, starts: Uint32Array, index: number) => void;

/** The body of a PLY file, read element by element in the header's order. */
export interface PlyRecords {
  read(element: PlyElement, onRecord: OnRecord, onRun?: OnRun): Promise<void>;
  /** Refuses data that the header does not account for. */
  end(): Promise<void>;
  /** Blames the record in hand. */
  fail(reason: string): never;
}

const cutShort = (element: PlyElement, found: number) =>
  `the file ends after ${countedRecords(element, found)}, but the header promises ${element.count.toLocaleString('en-US')}.`;
const LEFT_OVER = 'the file goes on after all that its header promises, so the counts in the header are wrong.';

function textRecords(words: Words): PlyRecords {
  const nextLoaded = async () => {
    while (await words.load()) if (words.nextLine()) return true;
    return false;
  };
  return {
    fail: (reason) => words.fail(reason),
    async read(element, onRecord) {
      const { properties, count, name } = element;
      const values = new Growing(Float64Array);
      const starts = new Uint32Array(properties.length + 1);
      const mismatch = (index: number, amount: string) =>
        words.fail(
          `${name} ${index + 1} has ${amount} numbers than the header describes. ` +
            `The file may be cut short, or may not hold the ${countedRecords(element, count)} that it promises.`,
        );
      let usualSurplus = 0;
      for (let index = 0; index < count; index++) {
        if (!words.nextLine() && !(await nextLoaded())) words.fail(cutShort(element, index));
        values.length = 0;
        for (let property = 0; property < properties.length; property++) {
          let length = 1;
          if (properties[property].countType) length = words.hasWord() ? words.number() : mismatch(index, 'fewer');
          if (!Number.isInteger(length) || length < 0)
            words.fail(`${name} ${index + 1} has a list of length ${length}. The counts in the header may be wrong.`);
          for (; length > 0; length--) values.add(words.hasWord() ? words.number() : mismatch(index, 'fewer'));
          starts[property + 1] = values.length;
        }
        // Some writers add a colour that they do not declare. They do so on every line, which a wrong count does not.
        let surplus = 0;
        for (; words.hasWord(); surplus++) words.number();
        if (index === 0) usualSurplus = surplus;
        else if (surplus !== usualSurplus) mismatch(index, surplus > usualSurplus ? 'more' : 'fewer');
        onRecord(values.values, starts, index);
      }
    },
    async end() {
      while (words.nextLine() || (await nextLoaded())) if (words.hasWord()) words.fail(LEFT_OVER);
    },
  };
}

const CODES = Object.keys(SIZES) as PlyType[];
const CODE_SIZES = Uint8Array.from(Object.values(SIZES));

/** `code` is a place in `CODES`: a switch on numbers is several times faster than one on names. */
function numberAt(view: DataView, at: number, code: number, little: boolean): number {
  switch (code) {
    case 0:
      return view.getInt8(at);
    case 1:
      return view.getUint8(at);
    case 2:
      return view.getInt16(at, little);
    case 3:
      return view.getUint16(at, little);
    case 4:
      return view.getInt32(at, little);
    case 5:
      return view.getUint32(at, little);
    case 6:
      return view.getFloat32(at, little);
    case 7:
      return view.getFloat64(at, little);
    default:
      return Number(view.getBigInt64(at, little));
  }
}

function binaryRecords(source: ByteSource, header: PlyHeader, onProgress?: OnProgress): PlyRecords {
  const little = header.encoding === 'binary_little_endian';
  let room: Float64Array | undefined;
  const place = { chunk: header.body.byte, record: 0 };
  const fail = (reason: string): never => {
    throw new DataError(reason, { file: source.name, byte: place.chunk + place.record });
  };

  /** Reads the records from `first` on that lie whole in `view`, and gives the index of the next. */
  function readChunk(view: DataView, element: PlyElement, first: number, onRecord: OnRecord): number {
    const { count, properties } = element;
    const codes = Int8Array.from(properties, ({ type }) => CODES.indexOf(type));
    const countCodes = Int8Array.from(properties, ({ countType }) => (countType ? CODES.indexOf(countType) : -1));
    const starts = new Uint32Array(codes.length + 1);
    const values = (room ??= new Float64Array(CHUNK / 8));
    const end = view.byteLength;
    let at = place.record;
    for (let index = first; index < count; index++) {
      let filled = 0;
      for (let property = 0; property < codes.length; property++) {
        const code = codes[property];
        const size = CODE_SIZES[code];
        const countCode = countCodes[property];
        let length = 1;
        if (countCode >= 0) {
          if (at + CODE_SIZES[countCode] > end) return index;
          length = numberAt(view, at, countCode, little);
          at += CODE_SIZES[countCode];
          if (length >>> 0 !== length || filled + length > values.length)
            fail(`${element.name} ${index + 1} has a list of length ${length}. The file is damaged.`);
        }
        if (at + length * size > end) return index;
        for (; length > 0; length--, at += size) values[filled++] = numberAt(view, at, code, little);
        starts[property + 1] = filled;
      }
      onRecord(values, starts, index);
      place.record = at;
    }
    return count;
  }

  /** The rest of the file, once a chunk has reached its end. */
  let tail: Uint8Array | undefined;
  const nextChunk = async () => {
    const used = place.record;
    place.chunk += used;
    place.record = 0;
    const bytes = tail?.subarray(used) ?? (await source.read(place.chunk, Math.min(place.chunk + CHUNK, source.size)));
    if (place.chunk + bytes.length === source.size) tail = bytes;
    return bytes;
  };
  return {
    fail,
    async read(element, onRecord, onRun) {
      for (let index = 0; index < element.count;) {
        const bytes = await nextChunk();
        onProgress?.(place.chunk / source.size);
        const [taken, length] = onRun?.(viewOf(bytes), little, index) ?? [0, 0];
        place.record = length;
        const next =
          index + taken < element.count ? readChunk(viewOf(bytes), element, index + taken, onRecord) : element.count;
        if (next === index) fail(cutShort(element, index));
        index = next;
      }
    },
    async end() {
      const rest = await nextChunk();
      if (rest.some((byte) => byte !== 0 && byte !== 10 && byte !== 13 && byte !== 32))
        fail(`${LEFT_OVER} ${counted(source.size - place.chunk, 'byte is', 'bytes are')} left over.`);
    },
  };
}

export function plyRecords(source: ByteSource, header: PlyHeader, onProgress?: OnProgress): PlyRecords {
  return header.encoding === 'ascii'
    ? textRecords(new Words(source, onProgress, header.body))
    : binaryRecords(source, header, onProgress);
}
