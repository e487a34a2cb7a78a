import type { Dimensions, OnProgress } from '../../model/configuration.ts';
import { DataError, type Place } from '../../model/data-error.ts';
import type { Reading } from '../landmark-format.ts';
import { checkStudySize } from '../limits.ts';
import { quoted } from '../names.ts';
import { isNumberOrMissing, parseNumber } from '../text/numbers.ts';
import { nameColumns, nameIn, tidyAttributes } from './attributes.ts';
import type { Grid } from './grid.ts';

export function coordinateIn(cell: string, place: Place): number {
  const value = parseNumber(cell);
  if (value === undefined) throw new DataError(`${quoted(cell)} stands where a coordinate should.`, place);
  return value;
}

/** The columns that hold no coordinates. */
export function otherColumns({ width }: Grid, coordinates: readonly number[]): number[] {
  const taken = new Set(coordinates);
  return Array.from({ length: width }, (_, at) => at).filter((at) => !taken.has(at));
}

/** Reads one specimen a row. `columns` are those of x1, y1, … in turn. */
export async function readWide(
  grid: Grid,
  columns: readonly number[],
  dims: Dimensions,
  onProgress?: OnProgress,
): Promise<Reading> {
  const { file } = grid;
  const others = otherColumns(grid, columns);
  const shapes: Float64Array[] = [];
  const rows: string[][] = [];
  await grid.forEach((cells, line) => {
    const place = { file, line };
    checkStudySize(shapes.length + 1, columns.length / dims, place);
    const coordinates = new Float64Array(columns.length);
    for (let at = 0; at < columns.length; at++) coordinates[at] = coordinateIn(cells[columns[at]], place);
    shapes.push(coordinates);
    // A slice of a long line would keep the whole line in memory.
    rows.push(others.map((at) => structuredClone(cells[at])));
  }, onProgress);

  const header = others.map((at) => grid.header?.[at] ?? '');
  const differs = (at: number) => new Set(rows.map((row) => row[at])).size === rows.length;
  const holdsText = (at: number) => rows.some((row) => !isNumberOrMissing(row[at]));
  const named = nameColumns(header);
  const key =
    named.find(differs) ??
    named.at(0) ??
    [...header.keys()].find((at) => differs(at) && holdsText(at)) ??
    (others[0] === 0 && (header[0] === '' || differs(0)) ? 0 : undefined);
  // Repeated names are about to be numbered; as an attribute they still say which rows are replicates.
  const isKept = (at: number) =>
    at === key ? !differs(at) : header[at] !== '' || (others[at] > 0 && rows.some((row) => row[at]));
  const kept = [...header.keys()].filter(isKept);
  const nameAt = (row: number) => (key === undefined ? '' : nameIn(rows[row][key]));
  return {
    dims,
    specimens: shapes.map((coordinates, at) => ({ name: nameAt(at), dims, coordinates })),
    attributes: tidyAttributes(
      kept.map((at) => (at === key && /^(specimen)?$/i.test(header[at]) ? 'individual' : header[at])),
      rows.map((row) => kept.map((at) => row[at])),
    ),
  };
}
