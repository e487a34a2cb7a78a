// Not zip.js: it takes four times as long over 2,000 landmark files, and deflates with the platform's own compressor, so
// the bytes of an export would depend on the browser. Not fflate's Zip: it cannot write ZIP64.
import { Deflate } from 'fflate';
import { safeFileName } from '../names.ts';
import { joinBytes } from '../text/decode.ts';
import { crc32 } from './crc.ts';

export interface FileToZip {
  /** A path with forward slashes. Each part is made safe; use `safeFileNames` to keep users' names distinct. */
  readonly name: string;
  readonly content: string | Uint8Array | Iterable<Uint8Array> | AsyncIterable<Uint8Array>;
  /** Turn it off for pictures and movies, which are packed already. Default: true. */
  readonly compress?: boolean;
}

const FULL = 0xffffffff;
/** Sizes follow the data, and names are UTF-8. */
const FLAGS = 0x808;
/** 1 January 1980, so that the same files give the same zip. */
const DATE = 0x21;

/** Little-endian numbers, each as its width in bytes and its value. */
function fields(...items: (readonly [bytes: number, value: number])[]): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(
    items.flatMap(([bytes, value]) => Array.from({ length: bytes }, (_, at) => Math.floor(value / 256 ** at) % 256)),
  );
}

/** The bytes of a zip, made as they are asked for. Past 4 GB or 65,534 files it is a ZIP64. */
export async function* zipChunks(
  files: Iterable<FileToZip> | AsyncIterable<FileToZip>,
): AsyncGenerator<Uint8Array<ArrayBuffer>> {
  const directory: Uint8Array<ArrayBuffer>[] = [];
  let written = 0;
  const counted = (bytes: Uint8Array<ArrayBuffer>) => ((written += bytes.length), bytes);
  for await (const { name, content, compress = true } of files) {
    const path = new TextEncoder().encode(name.split('/').map(safeFileName).join('/'));
    const common = fields([2, 20], [2, FLAGS], [2, compress ? 8 : 0], [2, 0], [2, DATE]);
    const start = written;
    yield counted(joinBytes([fields([4, 0x04034b50]), common, fields([12, 0], [2, path.length], [2, 0]), path]));
    const dataStart = written;
    const ready: Uint8Array<ArrayBuffer>[] = [];
    const deflate = compress ? new Deflate({ level: 3 }, (chunk) => ready.push(chunk.slice())) : undefined;
    let [size, crc] = [0, 0];
    const whole = typeof content === 'string' ? new TextEncoder().encode(content) : content;
    for await (const chunk of whole instanceof Uint8Array ? [whole] : whole) {
      [size, crc] = [size + chunk.length, crc32(chunk, crc)];
      if (deflate) deflate.push(chunk);
      else ready.push(new Uint8Array(chunk));
      yield* ready.splice(0).map(counted);
    }
    deflate?.push(new Uint8Array(0), true);
    yield* ready.map(counted);
    const packed = written - dataStart;
    const width = Math.max(size, packed) >= FULL ? 8 : 4;
    yield counted(fields([4, 0x08074b50], [4, crc], [width, packed], [width, size]));
    const large = [size, packed, start].filter((value) => value >= FULL);
    const extra =
      large.length > 0 ? fields([2, 1], [2, 8 * large.length], ...large.map((value) => [8, value] as const)) : fields();
    const sizes = fields(
      [4, crc],
      [4, Math.min(packed, FULL)],
      [4, Math.min(size, FULL)],
      [2, path.length],
      [2, extra.length],
    );
    // Made on Unix, as a plain file that all may read: Info-ZIP garbles UTF-8 names that claim to come from DOS.
    const attributes = fields([6, 0], [4, 0o100644 * 65536], [4, Math.min(start, FULL)]);
    directory.push(joinBytes([fields([4, 0x02014b50], [2, 0x032d]), common, sizes, attributes, path, extra]));
  }
  const [start, count] = [written, directory.length];
  yield counted(joinBytes(directory));
  const size = written - start;
  if (start >= FULL || count >= 0xffff) {
    yield fields([4, 0x06064b50], [8, 44], [2, 45], [2, 45], [8, 0], [8, count], [8, count], [8, size], [8, start]);
    yield fields([4, 0x07064b50], [4, 0], [8, written], [4, 1]);
  }
  const few = Math.min(count, 0xffff);
  yield fields([4, 0x06054b50], [4, 0], [2, few], [2, few], [4, size], [4, Math.min(start, FULL)], [2, 0]);
}
