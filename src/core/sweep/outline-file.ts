import Papa from 'papaparse';
import { DataError } from '../model/data-error.ts';
import type { PlanePoint } from '../morphospace/outlines.ts';

const MOST_POINTS = 200_000;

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
  const delimiter = [';', '\t', ','].find((each) => text.includes(each));
  const rows = delimiter
    ? Papa.parse<string[]>(text, { delimiter }).data
    : text.split('\n').map((row) => row.trim().split(/\s+/));
  const lines: PlanePoint[][] = [[]];
  let columns = [0, 1];
  rows.forEach((row, at) => {
    const cells = columns.map((column) => (row[column] ?? '').trim());
    const [x, y] = cells.map((cell) => (cell === '' ? NaN : Number(cell.replace(',', '.'))));
    if (Number.isFinite(x + y)) lines[lines.length - 1].push([x, y]);
    else if (cells.every((cell) => cell === '' || cell === 'NA')) lines.push([]);
    else if (at === 0) {
      const named = [/^(x|lon|long|longitude)$/i, /^(y|lat|latitude)$/i].map((name) =>
        row.findIndex((cell) => name.test(cell.trim())),
      );
      if (!named.includes(-1)) columns = named;
    } else
      throw new DataError(`expected two numbers, but found "${row.join(' ').slice(0, 40)}".`, { file, line: at + 1 });
  });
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
