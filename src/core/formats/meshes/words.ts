import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { CHUNK, meshLimits } from './mesh-format.ts';

const [LF, CR, SPACE, PLUS, COMMA, MINUS, POINT, SLASH, ZERO] = [10, 13, 32, 43, 44, 45, 46, 47, 48];
const BACKSLASH = 92;
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
const utf8 = new TextDecoder('utf-8', { fatal: true });

/** UTF-8, or failing that Windows-1252. */
export function decodeText(bytes: Uint8Array): string {
  try {
    return utf8.decode(bytes);
  } catch {
    return new TextDecoder('windows-1252').decode(bytes);
  }
}

/** Keeps the characters of UTF-16 text that fit in one byte. */
function narrow(wide: Uint8Array, low: number): Uint8Array {
  const bytes = new Uint8Array(wide.length >> 1);
  for (let at = 0; at < bytes.length; at++) bytes[at] = wide[2 * at + 1 - low] === 0 ? wide[2 * at + low] : 63;
  return bytes;
}

/** For UTF-16, which of a character's two bytes is the low one. */
const lowByte = ([first, second]: Uint8Array) =>
  first === 0xff && second === 0xfe ? 0 : first === 0xfe && second === 0xff ? 1 : undefined;

const markLength = (head: Uint8Array) => (head[0] === 0xef && head[1] === 0xbb && head[2] === 0xbf ? 3 : 0);

/** The start of a file as text, whatever its encoding. */
export function headText(head: Uint8Array): string {
  const low = lowByte(head);
  return decodeText(low === undefined ? head.subarray(markLength(head)) : narrow(head.subarray(2), low));
}

/** The same file without a byte-order mark, and with one byte to an ASCII character. */
export async function withPlainText(source: ByteSource): Promise<ByteSource> {
  const { name, size } = source;
  const head = await source.read(0, 3);
  const low = lowByte(head);
  if (low !== undefined)
    return {
      name,
      size: (size - 2) >> 1,
      read: async (start, end) => narrow(await source.read(2 + 2 * start, 2 + 2 * end), low),
    };
  const mark = markLength(head);
  return mark ? { name, size: size - mark, read: (start, end) => source.read(start + mark, end + mark) } : source;
}

/**
 * Walks the lines of a text mesh word by word without making strings, which would take most of the time.
 * Use as `while (await words.load()) while (words.nextLine()) …`.
 */
export class Words {
  /** Of the line in hand, counted from 1. */
  line: number;
  private bytes: Uint8Array = new Uint8Array(0);
  private at = 0;
  private inLine = false;
  private loaded: number;
  private readonly source: ByteSource;
  private readonly onProgress?: OnProgress;

  constructor(source: ByteSource, onProgress?: OnProgress, from = { byte: 0, line: 1 }) {
    this.source = source;
    this.onProgress = onProgress;
    this.loaded = from.byte;
    this.line = from.line;
  }

  fail(reason: string): never {
    throw new DataError(reason, { file: this.source.name, line: this.line });
  }

  /** Takes in the next run of whole lines; false at the end of the file. */
  async load(): Promise<boolean> {
    const { source, loaded } = this;
    if (loaded >= source.size) return false;
    this.onProgress?.(loaded / source.size);
    for (const size of [CHUNK, meshLimits.lineBytes]) {
      const bytes = await source.read(loaded, Math.min(loaded + size, source.size));
      let end = bytes.length;
      if (loaded + size < source.size) {
        // A final CR may be half of a CRLF, and a line that ends in a backslash goes on.
        if (bytes[end - 1] === CR) end--;
        while (end > 0 && !endsLine(bytes, end - 1)) end--;
      }
      if (end === 0) continue;
      [this.bytes, this.at, this.inLine, this.loaded] = [bytes.subarray(0, end), 0, false, loaded + end];
      return true;
    }
    return this.fail('this line is far too long for a mesh file.');
  }

  /** Moves to the first word of the next line that has one; false when the loaded lines are used up. */
  nextLine(): boolean {
    const { bytes } = this;
    let { at } = this;
    if (this.inLine) while (at < bytes.length && bytes[at] !== LF && bytes[at] !== CR) at++;
    for (; at < bytes.length && bytes[at] <= SPACE; at++)
      if (bytes[at] === LF || (bytes[at] === CR && bytes[at + 1] !== LF)) this.line++;
    this.at = at;
    return (this.inLine = at < bytes.length);
  }

  /** Moves to the line's next word, if it has one before any comment. */
  hasWord(): boolean {
    const { bytes } = this;
    for (; this.at < bytes.length; this.at++) {
      const byte = bytes[this.at];
      if (byte === BACKSLASH && this.atContinuation()) {
        this.at += bytes[this.at + 1] === CR && bytes[this.at + 2] === LF ? 2 : 1;
        this.line++;
      } else if (byte > SPACE) return byte !== 35;
      else if (byte === LF || byte === CR) return false;
    }
    return false;
  }

  /** Steps over the next word if it is `word`, which must be in lower case. */
  take(word: string): boolean {
    const { bytes, at } = this;
    const end = at + word.length;
    if (end > bytes.length) return false;
    for (let letter = 0; letter < word.length; letter++)
      if ((bytes[at + letter] | 32) !== word.charCodeAt(letter)) return false;
    if (end < bytes.length && bytes[end] > SPACE) return false;
    this.at = end;
    return true;
  }

  /** Steps over a slash, as between the parts of an OBJ corner. */
  takeSlash(): boolean {
    if (this.bytes[this.at] !== SLASH) return false;
    this.at++;
    return true;
  }

  /** A backslash that ends a line joins the next one to it, as a space would. */
  private atContinuation(): boolean {
    const { bytes, at } = this;
    return bytes[at] === BACKSLASH && (bytes[at + 1] === LF || bytes[at + 1] === CR);
  }

  /** Whether the word, or its part before a slash, ends here. */
  atBreak(): boolean {
    return !(this.bytes[this.at] > SPACE) || this.bytes[this.at] === SLASH || this.atContinuation();
  }

  skipWord(): void {
    while (this.bytes[this.at] > SPACE && !this.atContinuation()) this.at++;
  }

  restOfLine(): string {
    const { bytes, at } = this;
    while (this.at < bytes.length && bytes[this.at] !== LF && bytes[this.at] !== CR) this.at++;
    return decodeText(bytes.subarray(at, this.at)).trim();
  }

  number(): number {
    if (!this.hasWord()) this.fail('the line ends where a number should be.');
    const { bytes, at: start } = this;
    const negative = bytes[start] === MINUS;
    let at = negative || bytes[start] === PLUS ? start + 1 : start;
    let value = 0;
    let digits = 0;
    let point = -1;
    for (; at < bytes.length; at++) {
      const digit = bytes[at] - ZERO;
      if (digit >= 0 && digit <= 9) {
        value = value * 10 + digit;
        digits++;
      } else if (point < 0 && (bytes[at] === POINT || bytes[at] === COMMA)) point = digits;
      else break;
    }
    let power = point < 0 ? 0 : point - digits;
    if (at + 2 < bytes.length && (bytes[at] | 32) === 101 && (bytes[at + 1] === PLUS || bytes[at + 1] === MINUS)) {
      const [sign, first] = [bytes[at + 1] === MINUS ? -1 : 1, at + 2];
      let exponent = 0;
      for (at = first; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++) exponent = exponent * 10 + bytes[at] - ZERO;
      power = at > first ? power + sign * exponent : Infinity;
    }
    this.at = at;
    // Up to 15 digits and 10^22 are exact, so that one operation rounds correctly (Clinger 1990).
    if (digits === 0 || digits > 15 || Math.abs(power) > 22 || !this.atBreak()) return this.unusualNumber(start);
    value = power < 0 ? value / POWERS[-power] : value * POWERS[power];
    return negative ? -value : value;
  }

  private unusualNumber(start: number): number {
    while (!this.atBreak()) this.at++;
    const word = decodeText(this.bytes.subarray(start, Math.min(this.at, start + 400)));
    if (/^[+-]?(nan|inf|1\.#(ind|qnan|inf))/i.test(word)) return NaN;
    const value = /^[\d.,e+-]+$/i.test(word) ? Number(word.replace(',', '.')) : NaN;
    return Number.isNaN(value) ? this.fail(`${JSON.stringify(word.slice(0, 24))} is not a number.`) : value;
  }
}

function endsLine(bytes: Uint8Array, at: number): boolean {
  if (bytes[at] !== LF && (bytes[at] !== CR || bytes[at + 1] === LF)) return false;
  return bytes[bytes[at - 1] === CR ? at - 2 : at - 1] !== BACKSLASH;
}
