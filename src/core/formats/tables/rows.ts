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
export function delimiterOf(sample: readonly string[]): Delimiter {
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

export async function textRows(source: ByteSource): Promise<Rows> {
  const start = new Lines(source);
  const sample: string[] = [];
  for (let line; sample.length < SAMPLE_LINES && (line = await start.next(false)) !== undefined;) sample.push(line);
  const delimiter = delimiterOf(sample);

  async function* batches(onProgress?: OnProgress) {
    const lines: Lines = new Lines(source, { onProgress, comment: /^"?sep=."?\s*$/i });
    let [batch, length]: [TableRow[], number] = [[], 0];
    for (let text; (text = await lines.next(false)) !== undefined;) {
      const line = lines.number;
      let cells = splitCells(text, delimiter);
      while (!cells) {
        const more = await lines.nextRaw();
        if (more === undefined)
          throw new DataError('a quotation mark opens here and never closes.', { file: source.name, line });
        text += `\n${more}`;
        checkLimit('textBytes', text.length, lines.place);
        if (more.replaceAll('""', '').includes('"')) cells = splitCells(text, delimiter);
      }
      if (cells.some(Boolean)) batch.push({ cells, line });
      if ((length += text.length) < BATCH_LENGTH) continue;
      yield batch;
      [batch, length] = [[], 0];
    }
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
