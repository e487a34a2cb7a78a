import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { ByteSource } from '../byte-source.ts';
import { checkLimit } from '../limits.ts';
import { Lines } from '../text/lines.ts';
import { isNumber, isNumberOrMissing } from '../text/numbers.ts';

export interface TableRow {
  /** Trimmed, and without their quotes. */
  readonly cells: readonly string[];
  readonly line: number;
}

/** The rows that hold something, of a text table or of a sheet. They can be walked more than once. */
export interface Rows {
  readonly file: string;
  /** A spreadsheet leaves out the empty cells at a row's end; in text, a short row is a fault. */
  readonly ragged?: boolean;
  batches(onProgress?: OnProgress): AsyncIterable<readonly TableRow[]>;
}

/** A space stands for any run of white space. */
type Delimiter = '\t' | ';' | ',' | '|' | ' ';

function closingQuote(line: string, from: number): number {
  let at = line.indexOf('"', from);
  while (at >= 0 && line[at + 1] === '"') at = line.indexOf('"', at + 2);
  return at;
}

/** Undefined if the line ends inside quotes. */
export function splitCells(line: string, delimiter: Delimiter): string[] | undefined {
  const text = delimiter === ' ' ? line.trim() : line;
  if (!text.includes('"'))
    return delimiter === ' ' ? text.split(/\s+/) : text.split(delimiter).map((cell) => cell.trim());
  const boundary = new RegExp(delimiter === ' ' ? '\\s+' : `[${delimiter}]`, 'g');
  const cells: string[] = [];
  for (let at = 0; at <= text.length;) {
    while (text[at] === ' ') at++;
    let inQuotes = '';
    if (text[at] === '"') {
      const end = closingQuote(text, at + 1);
      if (end < 0) return undefined;
      [inQuotes, at] = [text.slice(at + 1, end).replaceAll('""', '"'), end + 1];
    }
    boundary.lastIndex = at;
    const next = boundary.exec(text);
    cells.push((inQuotes + text.slice(at, next?.index)).trim());
    at = next ? boundary.lastIndex : Infinity;
  }
  return cells;
}

/** The commonest value; of equally common ones, the largest. */
export function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort(([a, ofA], [b, ofB]) => ofB - ofA || b - a)[0]?.[0] ?? 0;
}

/** The delimiter that cuts the sample into the most even rows with the most numbers. */
function delimiterOf(sample: readonly string[]): Delimiter {
  const stated = /^"?sep=([\t;,|])"?\s*$/i.exec(sample[0] ?? '')?.[1];
  if (stated) return stated as Delimiter;
  const scored = (['\t', ';', ',', '|'] as const).map((delimiter) => {
    const rows = sample.map((line) => splitCells(line, delimiter) ?? []).filter((cells) => cells.length > 1);
    const width = commonest(rows.map((cells) => cells.length));
    const even = rows.filter((cells) => cells.length === width);
    const cells = even.flatMap((row) => row.slice(0, 50));
    const runsTogether = (cell: string) => /\s/.test(cell) && cell.split(/\s+/).every(isNumber);
    const cutsNumbers = rows.filter((row) => row.slice(0, 50).some(runsTogether)).length > rows.length / 2;
    const score = even.length / sample.length + cells.filter(isNumberOrMissing).length / (cells.length || 1) / 2;
    return { delimiter, score: cutsNumbers || rows.length < sample.length / 3 ? 0 : score };
  });
  const best = scored.reduce((a, b) => (b.score > a.score ? b : a));
  return best.score > 0 ? best.delimiter : ' ';
}

const SAMPLE_LINES = 40;
const BATCH_LENGTH = 1 << 16;

/** Makes rows of lines, which it takes in turn. A cell in quotes may run over several. */
class RowCutter {
  readonly #delimiter: Delimiter;
  readonly #file?: string;
  #open?: { text: string; line: number };

  constructor(delimiter: Delimiter, file?: string) {
    this.#delimiter = delimiter;
    this.#file = file;
  }

  get isInQuotes(): boolean {
    return this.#open !== undefined;
  }

  /** The row that this line ends, if it ends one. */
  take(lineText: string, number: number): TableRow | undefined {
    const open = this.#open;
    const text = open ? `${open.text}\n${lineText}` : lineText;
    const line = open?.line ?? number;
    if (open) checkLimit('textBytes', text.length, { file: this.#file, line: number });
    const mayEnd = !open || lineText.replaceAll('""', '').includes('"');
    const cells = mayEnd ? splitCells(text, this.#delimiter) : undefined;
    this.#open = cells ? undefined : { text, line };
    return cells && { cells, line };
  }

  end(): void {
    if (this.#open)
      throw new DataError('a quotation mark opens here and never closes.', { file: this.#file, line: this.#open.line });
  }
}

/** Every row of a table that is at hand as text, the empty ones too. */
export function rowsOfText(text: string, { file, delimiter }: { file?: string; delimiter?: Delimiter }): TableRow[] {
  const lines = text.split(/\r\n?|\n/);
  const sample = lines.filter((line) => line.trim() !== '').slice(0, SAMPLE_LINES);
  const cutter = new RowCutter(delimiter ?? delimiterOf(sample), file);
  const rows = lines.flatMap((line, at) => cutter.take(line, at + 1) ?? []);
  cutter.end();
  return rows;
}

/** The rows of a file, which is read as they are asked for. */
export async function textRows(source: ByteSource): Promise<Rows> {
  const start = new Lines(source);
  const sample: string[] = [];
  for (let line; sample.length < SAMPLE_LINES && (line = await start.next(false)) !== undefined;) sample.push(line);
  const delimiter = delimiterOf(sample);

  async function* batches(onProgress?: OnProgress) {
    const lines = new Lines(source, { onProgress, comment: /^"?sep=."?\s*$/i });
    const cutter = new RowCutter(delimiter, source.name);
    let batch: TableRow[] = [];
    let length = 0;
    for (let text; (text = await (cutter.isInQuotes ? lines.nextRaw() : lines.next(false))) !== undefined;) {
      const row = cutter.take(text, lines.number);
      if (row?.cells.some(Boolean)) batch.push(row);
      if ((length += text.length) < BATCH_LENGTH) continue;
      yield batch;
      batch = [];
      length = 0;
    }
    cutter.end();
    yield batch;
  }
  return { file: source.name, batches };
}

/** Enough of the first rows to tell the layout by. */
export async function firstRows(rows: Rows): Promise<TableRow[]> {
  let first: TableRow[] = [];
  for await (const batch of rows.batches()) if ((first = first.concat(batch)).length >= SAMPLE_LINES) break;
  return first.slice(0, SAMPLE_LINES);
}
