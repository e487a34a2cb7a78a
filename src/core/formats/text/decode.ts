import type { OnProgress } from '../../model/configuration.ts';
import type { Bytes, ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';

const CHUNK = 1 << 18;
const [LF, CR] = [10, 13];

/** By the byte-order mark, or by the zero bytes that accompany Latin letters and digits. */
function utf16Of(head: Uint8Array): 'utf-16le' | 'utf-16be' | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const zeros = [0, 0];
  const length = Math.min(head.length, 512);
  for (let at = 0; at < length; at++) if (head[at] === 0) zeros[at % 2]++;
  if (zeros[1] > length / 3 && zeros[0] < length / 20) return 'utf-16le';
  if (zeros[0] > length / 3 && zeros[1] < length / 20) return 'utf-16be';
  return undefined;
}

const utf8 = new TextDecoder('utf-8', { fatal: true });

function tryUtf8(bytes: Uint8Array): string | undefined {
  try {
    return utf8.decode(bytes);
  } catch {
    return undefined;
  }
}

/** Files that were pasted together mix the two encodings, so each run of bytes beyond ASCII is judged by itself. */
function decodeLines(bytes: Uint8Array): string {
  const whole = tryUtf8(bytes);
  if (whole !== undefined) return whole;
  // Without `stream`, some versions of Node take this encoding for Latin-1, and lose € Š œ and their kin.
  const text = new TextDecoder('windows-1252').decode(bytes, { stream: true });
  return text.replace(/\P{ASCII}{2,}/gu, (run, at) => tryUtf8(bytes.subarray(at, at + run.length)) ?? run);
}

export function joinBytes(chunks: readonly Uint8Array[]): Bytes {
  const joined = new Uint8Array(chunks.reduce((length, chunk) => length + chunk.length, 0));
  chunks.reduce((at, chunk) => (joined.set(chunk, at), at + chunk.length), 0);
  return joined;
}

/** Where the last whole line ends. A CR at the very end may be half of a CRLF, and waits for the next chunk. */
function afterLastLine(chunk: Uint8Array | string): number {
  const codeAt = (at: number) => (typeof chunk === 'string' ? chunk.charCodeAt(at) : chunk[at]);
  let end = chunk.length - (codeAt(chunk.length - 1) === CR ? 1 : 0);
  while (end > 0 && codeAt(end - 1) !== LF && codeAt(end - 1) !== CR) end--;
  return end;
}

/** A file's text in pieces that each end with a line, from UTF-8, UTF-16 or Windows-1252. */
export async function* textPieces(source: ByteSource, onProgress?: OnProgress): AsyncGenerator<string> {
  const encoding = utf16Of(await source.read(0, 512));
  const utf16 = encoding && new TextDecoder(encoding);
  let [heldBytes, heldText, held]: [Uint8Array[], string, number] = [[], '', 0];
  for (let start = 0; start < source.size; start += CHUNK) {
    const bytes = await source.read(start, start + CHUNK);
    const isLast = start + CHUNK >= source.size;
    const chunk = utf16 ? utf16.decode(bytes, { stream: !isLast }) : bytes;
    const end = isLast ? chunk.length : afterLastLine(chunk);
    held = end > 0 ? chunk.length - end : held + chunk.length;
    checkLimit('textBytes', held, { file: source.name });
    if (end > 0 || isLast) {
      yield typeof chunk === 'string'
        ? heldText + chunk.slice(0, end)
        : decodeLines(joinBytes([...heldBytes, chunk.subarray(0, end)]));
      [heldBytes, heldText] = [[], ''];
    }
    if (typeof chunk === 'string') heldText += chunk.slice(end);
    else heldBytes.push(chunk.subarray(end));
    onProgress?.(Math.min(1, (start + CHUNK) / source.size));
  }
}

/** The whole text, for formats that cannot be read line by line. */
export async function readText(source: ByteSource): Promise<string> {
  checkLimit('textBytes', source.size, { file: source.name });
  let text = '';
  for await (const piece of textPieces(source)) text += piece;
  return text;
}

/** The start of a file as text with LF line ends, to tell its format by. Undefined if it is not text. */
export function headText(head: Uint8Array): string | undefined {
  const text = new TextDecoder(utf16Of(head) ?? 'utf-8').decode(head);
  return text.includes('\0') ? undefined : text.replace(/\r\n?/g, '\n').trimStart();
}

/** UTF-8, gathered into chunks large enough to write efficiently. */
export function* encodeText(pieces: Iterable<string>): Generator<Bytes> {
  const encoder = new TextEncoder();
  let text = '';
  for (const piece of pieces) {
    text += piece;
    if (text.length < CHUNK) continue;
    yield encoder.encode(text);
    text = '';
  }
  yield encoder.encode(text);
}
