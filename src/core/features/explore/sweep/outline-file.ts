import { rowsOfText } from '../../../formats/tables/rows.ts';
import { parseNumber } from '../../../formats/text/numbers.ts';
import { DataError } from '../../../model/data-error.ts';
import type { PlanePoint } from '../../../plots/outlines.ts';

const MOST_POINTS = 200_000;
const HEADINGS = [/^(x|lon|long|longitude|V1)$/i, /^(y|lat|latitude|V2)$/i];

const isPoint = (value: unknown): value is number[] =>
  Array.isArray(value) && value.length >= 2 && value.every(Number.isFinite);

function geoJsonLines(text: string, file: string): PlanePoint[][] {
  let root: unknown;
  try {
    root = JSON.parse(text);
  } catch {
    throw new DataError('this is not valid GeoJSON.', { file });
  }
  const lines: PlanePoint[][] = [];
  for (const waiting = [root]; waiting.length > 0;) {
    const node = waiting.pop();
    if (typeof node !== 'object' || node === null) continue;
    if (Array.isArray(node) && node.every(isPoint)) lines.push(node.map(([x, y]) => [x, y]));
    else if (Array.isArray(node)) for (const child of node.toReversed()) waiting.push(child);
    else if (!('type' in node && node.type === 'MultiPoint'))
      for (const [key, child] of Object.entries(node))
        if (['features', 'geometry', 'geometries', 'coordinates'].includes(key)) waiting.push(child);
  }
  return lines;
}

function tableLines(text: string, file: string): PlanePoint[][] {
  const rows = rowsOfText(text, { file });
  const heading = rows.find(({ cells }) => cells.some(Boolean));
  const lines: PlanePoint[][] = [[]];
  let columns = [0, 1];
  let headingWidth = NaN;
  for (const { cells, line } of rows) {
    // R starts each row with its name, and gives that no heading.
    const skipped = cells.length === headingWidth + 1 && cells.at(-1) ? 1 : 0;
    const [x, y] = columns.map((column) => parseNumber(cells[skipped + column] ?? ''));
    if (x !== undefined && y !== undefined && Number.isNaN(x) === Number.isNaN(y)) {
      if (Number.isNaN(x)) lines.push([]);
      else lines[lines.length - 1].push([x, y]);
    } else if (line === heading?.line) {
      const named = HEADINGS.map((name) => cells.findIndex((cell) => name.test(cell)));
      if (named.includes(-1)) continue;
      columns = named;
      headingWidth = cells.length;
    } else throw new DataError(`expected two numbers, but found "${cells.join(' ').slice(0, 40)}".`, { file, line });
  }
  return lines;
}

/** Lines from GeoJSON, or from a table of x and y in which an empty or NA row starts a new line. */
export function readOutline(text: string, file: string): PlanePoint[][] {
  const read = /^\s*[{[]/.test(text) ? geoJsonLines : tableLines;
  const lines = read(text, file).filter((line) => line.length > 1);
  if (lines.length === 0) throw new DataError('there is no line in it. Give GeoJSON, or a table of x and y.', { file });
  if (lines.reduce((sum, line) => sum + line.length, 0) > MOST_POINTS)
    throw new DataError(`it has over ${MOST_POINTS.toLocaleString('en-US')} points. Simplify the outline first.`, {
      file,
    });
  return lines;
}
