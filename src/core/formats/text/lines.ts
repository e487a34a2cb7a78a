import { Growing } from '../../geometry/growing.ts';
import type { Configuration, Dimensions, OnProgress } from '../../model/configuration.ts';
import { DataError, type Place } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';
import { quoted } from '../names.ts';
import { textPieces } from './decode.ts';
import { formatNumber, parseCount, parseNumber, pointFieldsOf } from './numbers.ts';

/** Spreadsheets pad rows with separators, and DOS ends a file with Ctrl+Z. */
// oxlint-disable-next-line no-control-regex
const BLANK = /^[\s,;\x1a]*$/;

/** Without white space around it, or the separators with which a spreadsheet fills short rows. */
export function unpadded(line: string): string {
  const text = line.trim();
  let end = text.length;
  while (end > 0 && ',; \t'.includes(text[end - 1])) end--;
  return text.slice(0, end);
}

/** A cursor over the lines of a text file that hold something. */
export class Lines {
  /** Of the line that was given last, counted from 1. */
  number = 0;
  readonly source: ByteSource;
  readonly #pieces: AsyncGenerator<string>;
  readonly #comment?: RegExp;
  #lines: string[] = [];
  #at = 0;
  #before = 0;

  /** Lines that match `comment` are passed over. */
  constructor(source: ByteSource, { onProgress, comment }: { onProgress?: OnProgress; comment?: RegExp } = {}) {
    this.source = source;
    this.#pieces = textPieces(source, onProgress);
    this.#comment = comment;
  }

  /** The next line as it stands, blank or not. */
  async nextRaw(): Promise<string | undefined> {
    while (this.#at === this.#lines.length) if (!(await this.#load())) return undefined;
    this.number = this.#before + this.#at + 1;
    return this.#lines[this.#at++];
  }

  /** The next line, trimmed unless its leading tabs matter; undefined at the end of the file. */
  async next(trim = true): Promise<string | undefined> {
    do {
      while (this.#at < this.#lines.length) {
        const line = this.#lines[this.#at++];
        if (BLANK.test(line) || this.#comment?.test(line)) continue;
        this.number = this.#before + this.#at;
        return trim ? unpadded(line) : line;
      }
    } while (await this.#load());
    return undefined;
  }

  async peek(): Promise<string | undefined> {
    const { number } = this;
    const line = await this.next();
    if (line !== undefined) this.#at--;
    this.number = number;
    return line;
  }

  /** The next line, which must be there. `what` completes "the file ends before …". */
  async expect(what: string): Promise<string> {
    return (await this.next()) ?? this.fail(`the file ends before ${what}.`);
  }

  /** The count that starts a file, below a title of a few lines at most. */
  async leadingCount(): Promise<number> {
    let line = await this.expect('its count');
    for (let titles = 0; titles < 4 && /[a-z]{3}/i.test(line); titles++) line = await this.expect('its count');
    const count = parseCount(line) || this.fail(`${quoted(line)} is not the number of points.`);
    checkLimit('landmarks', count, this.place);
    return count;
  }

  get place(): Place {
    return { file: this.source.name, line: this.number || undefined };
  }

  fail(reason: string): never {
    throw new DataError(reason, this.place);
  }

  async #load(): Promise<boolean> {
    const { done, value } = await this.#pieces.next();
    if (done) return false;
    this.#before += this.#lines.length;
    this.#lines = value.split(value.includes('\r') ? /\r\n?|\n/ : '\n');
    if (this.#lines.at(-1) === '') this.#lines.pop();
    this.#at = 0;
    return true;
  }
}

/** Reads rows of one point each. All have as many coordinates as the first. */
export class PointRows {
  dims?: Dimensions;
  readonly #lines: Lines;
  readonly #values = new Growing(Float64Array);

  constructor(lines: Lines, dims?: Dimensions) {
    this.#lines = lines;
    this.dims = dims;
  }

  add(fields: readonly string[]): void {
    const values = fields.map(
      (field) => parseNumber(field) ?? this.#lines.fail(`${quoted(field)} stands where a coordinate should.`),
    );
    if (values.length === 2 || values.length === 3) this.dims ??= values.length;
    if (values.length !== this.dims)
      this.#lines.fail(`a point needs ${this.dims ?? '2 or 3'} coordinates, but this line has ${values.length}.`);
    for (const value of values) this.#values.add(value);
  }

  /** The next `count` rows. `owner` names them in messages; a line that matches `ends` is no row. */
  async read(count: number, owner: string, ends?: RegExp): Promise<Float64Array> {
    for (let row = 0; row < count; row++) {
      const line = await this.#lines.next();
      if (line === undefined || ends?.test(line))
        this.#lines.fail(`${owner} has ${row} of the ${count} points that the header promises.`);
      this.add(pointFieldsOf(line));
    }
    return this.take();
  }

  take(): Float64Array {
    return this.#values.take();
  }
}

/** One landmark's coordinates as text. */
export function pointText(shape: Configuration, landmark: number, separator = ' ', missing = 'NA'): string {
  const { coordinates, dims } = shape;
  const at = landmark * dims;
  const flat = formatNumber(coordinates[at], missing) + separator + formatNumber(coordinates[at + 1], missing);
  return dims === 3 ? flat + separator + formatNumber(coordinates[at + 2], missing) : flat;
}

/** One point a line. */
export function pointLines(shape: Configuration, missing = 'NA', separator = ' '): string {
  let text = '';
  for (let at = 0; at * shape.dims < shape.coordinates.length; at++)
    text += `${pointText(shape, at, separator, missing)}\n`;
  return text;
}
