import type { OnProgress } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { counted } from '../../model/wording.ts';
import type { ByteSource } from '../byte-source.ts';
import { unguarded } from '../csv-writer.ts';
import { headText } from '../text/decode.ts';
import { isNumber, isNumberOrMissing } from '../text/numbers.ts';
import { isZip } from '../zip.ts';
import { coordinateColumns } from './coordinate-columns.ts';
import { commonest, firstRows, textRows, type Rows, type TableRow } from './rows.ts';
import { sheetsOf } from './workbook.ts';

/** A table with its title, its header and its empty margins set aside. */
export interface Grid {
  readonly file: string;
  readonly width: number;
  /** One name for each column; absent if the table starts with its data. */
  readonly header?: readonly string[];
  /** The first rows of data. */
  readonly sample: readonly (readonly string[])[];
  /** Calls `visit` with each row of data, `width` cells long. */
  forEach(visit: (cells: readonly string[], line: number) => void, onProgress?: OnProgress): Promise<void>;
}

const extentOf = ({ cells }: TableRow) => cells.findLastIndex(Boolean) + 1;
const filledIn = ({ cells }: TableRow) => cells.filter(Boolean).length;
const isComment = ({ cells }: TableRow) => /^(#(?!N\/A|NV)|\/\/|%)/.test(cells[0]);

const isUnits = ({ cells }: TableRow) =>
  cells.some((cell) => cell.length > 1) &&
  cells.every((cell) => /^[([]?(-|[mcuµ]m|px|k?g|units?|)[)\]]?$/.test(cell)) &&
  cells.filter((cell) => /m[)\]]?$|px/.test(cell)).length > 1;

/** Which of the first rows is the header, or else the first row of data. */
function topOf(first: readonly TableRow[]): number {
  const named = first.findIndex(({ cells }) => coordinateColumns(cells) && !cells.some(isNumber));
  const filled = commonest(first.map(filledIn));
  const length = commonest(first.map(({ cells }) => cells.length));
  if (named >= 0 && filledIn(first[named]) >= filled - 1) return named;
  const isTitle = (row: TableRow, at: number) =>
    (filledIn(row) === 1 && filled > 1 && !(row.cells.length === 2 && row.cells[0] === '')) ||
    row.cells.length < length - 1 ||
    (!row.cells.some(isNumber) && filledIn(row) < filled / 2) ||
    (isComment(row) && (row.cells.length !== length || (at + 1 < first.length && isComment(first[at + 1]))));
  const belowTitles = first.findIndex((row, at) => !isTitle(row, at));
  const top = Math.max(0, belowTitles);
  return isTitleOfOneCellLess(first.slice(top), length) ? top + 1 : top;
}

/** A title can look like R's header, which lacks the cell above the row names. Then no row names stand below it. */
function isTitleOfOneCellLess([top, next, ...rest]: readonly TableRow[], length: number): boolean {
  if (top.cells.length === length || next?.cells.length !== length || top.cells.some(isNumber)) return false;
  const isNumeric = (at: number) =>
    rest.every(({ cells }) => isNumberOrMissing(cells[at] ?? '')) &&
    rest.some(({ cells }) => isNumber(cells[at] ?? ''));
  const nextIsHeader =
    next.cells.every((cell, at) => at === 0 || !isNumberOrMissing(cell)) &&
    next.cells.some((_, at) => at > 0 && isNumeric(at));
  return nextIsHeader || (isNumeric(0) && [next, ...rest].some(({ cells }) => /^-|[.,]/.test(cells[0])));
}

async function gridOf(rows: Rows): Promise<Grid> {
  const { file } = rows;
  const first = await firstRows(rows);
  if (first.length === 0) throw new DataError('the file is empty.', { file });
  const [top, ...rest] = first.slice(topOf(first));
  const margin = Math.min(...[top, ...rest].map(({ cells }) => cells.findIndex(Boolean)));
  const units = rest.length > 1 && isUnits(rest[0]) ? rest[0].line : undefined;
  const below = rest.filter((row) => row.line !== units && (!isComment(row) || filledIn(row) > 1));
  const end = Math.max(extentOf(top), ...below.map(extentOf));
  // R leaves out the header's cell above its row names.
  const isShort =
    !rows.ragged &&
    below.length > 0 &&
    top.cells.length === end - 1 &&
    below.every(({ cells }) => cells.length === end);
  const words = top.cells.slice(isShort ? margin : margin + 1).filter((cell) => !isNumberOrMissing(cell)).length;
  const isNumeric = (at: number) => below.length > 0 && below.every(({ cells }) => isNumber(cells[at] ?? ''));
  const overNumbers = top.cells.some((cell, at) => !isNumberOrMissing(cell) && isNumeric(at + Number(isShort)));
  const numbers = top.cells.filter(isNumber).length;
  const countsColumns =
    top.cells[0] === '' && top.cells.length > 2 && top.cells.slice(1).every((cell, at) => cell === `${at}`);
  const hasHeader = countsColumns || (numbers === 0 ? words > 0 || overNumbers : overNumbers && words >= numbers);
  const last =
    hasHeader && !isShort && extentOf(top) > margin + 1 && !rows.ragged ? Math.min(end, top.cells.length) : end;
  const width = last - margin;
  const fitted = (cells: readonly string[]) =>
    margin === 0 && cells.length === width ? cells : Array.from({ length: width }, (_, at) => cells[margin + at] ?? '');
  const names = (isShort ? ['', ...top.cells] : top.cells).map((name) =>
    unguarded(name).replace(/^#\s+/, '').normalize(),
  );

  async function forEach(visit: (cells: readonly string[], line: number) => void, onProgress?: OnProgress) {
    for await (const batch of rows.batches(onProgress))
      for (const row of batch) {
        const { cells, line } = row;
        if (line < top.line || line === units || (hasHeader && line === top.line)) continue;
        if (cells.length !== last && isComment(row)) continue;
        if ((cells.length > last && extentOf(row) > last) || (cells.length < last && !rows.ragged)) {
          const found = counted(cells.length - margin, 'cell');
          throw new DataError(`this row has ${found}, but the table has ${width} columns.`, { file, line });
        }
        visit(fitted(cells), line);
      }
  }
  const sample = (hasHeader ? below : [top, ...below]).map(({ cells }) => fitted(cells));
  return { file, width, header: hasHeader ? fitted(names) : undefined, sample, forEach };
}

/** The table of a text file, or those of a workbook's sheets; at least one. Of several, each is named `file/sheet`. */
export async function gridsOf(source: ByteSource): Promise<Grid[]> {
  const file = source.name;
  const head = await source.read(0, 1024);
  if (head[0] === 0xd0 && head[1] === 0xcf)
    throw new DataError('this is an old or a password-protected Excel file. Save it as .xlsx or .csv.', { file });
  if (!isZip(head)) {
    if (headText(head) === undefined) throw new DataError('this is neither text nor an Excel workbook.', { file });
    return [await gridOf(await textRows(source))];
  }
  const filled = [];
  for (const sheet of await sheetsOf(source)) if ((await firstRows(sheet)).length > 0) filled.push(sheet);
  if (filled.length === 0) throw new DataError('the workbook is empty.', { file });
  const several = filled.length > 1;
  return Promise.all(filled.map((rows) => gridOf(several ? { ...rows, file: `${file}/${rows.sheet}` } : rows)));
}
