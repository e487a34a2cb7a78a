import type { Configuration, Dimensions } from '../../model/configuration.ts';
import { quoted } from '../names.ts';
import type { Lines } from './lines.ts';
import { formatNumber, NumberList, parseNumber, pointFieldsOf } from './numbers.ts';

/** Reads rows of one point each. All have as many coordinates as the first. */
export class PointRows {
  dims?: Dimensions;
  readonly #lines: Lines;
  readonly #values = new NumberList();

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
    for (const value of values) this.#values.push(value);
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
export function pointText(
  { coordinates, dims }: Configuration,
  landmark: number,
  separator = ' ',
  missing = 'NA',
): string {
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
