import type { Dimensions } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { Reading, ReadOptions } from '../landmark-format.ts';
import { checkStudySize } from '../limits.ts';
import { quoted } from '../names.ts';
import { nameIn, tidyAttributes } from './attributes.ts';
import { readColumns, rolesOf, type Factor } from './factors.ts';
import type { Grid } from './grid.ts';
import { readUnlabelled } from './stacking.ts';

/** The landmarks' names, and the slot of each level. Numbers are put in order and counted from 1. */
function slotsOf({ levels }: Factor): { names: string[]; slots: number[] } {
  if (!levels.every((level) => /^\d+$/.test(level))) return { names: levels.map(nameIn), slots: [...levels.keys()] };
  const numbers = [...new Set(levels.map(Number))].sort((a, b) => a - b);
  const slots = new Map(numbers.map((number, slot) => [number, slot]));
  return {
    names: numbers.map((number) => `${number + Number(numbers[0] === 0)}`),
    slots: levels.map((level) => slots.get(Number(level)) ?? 0),
  };
}

/** Reads one point a row: a long table, one specimen, or several that are stacked. */
export async function readLong(grid: Grid, columns: readonly number[], options: ReadOptions): Promise<Reading> {
  const { file } = grid;
  const dims = columns.length as Dimensions;
  const { points, lines, factors } = await readColumns(grid, columns, options);
  const rows = lines.length;
  if (rows === 0) throw new DataError('the table has a header but no rows.', { file });
  const { specimen, landmark } = rolesOf(factors, rows);
  const cycle = landmark && landmark.levels.length < rows ? landmark.levels.length : undefined;
  const cycles = cycle !== undefined && cycle > 2 && landmark?.codes.every((code, row) => code === row % cycle);
  if (!specimen && !landmark) return readUnlabelled({ points, lines, dims, file }, options.landmarks);
  const stack = specimen ? rows : (options.landmarks ?? (cycles ? cycle : rows));
  if (rows % stack !== 0) throw new DataError(`${rows} points do not make specimens of ${stack} landmarks.`, { file });
  const count = specimen?.levels.length ?? rows / stack;
  const ownerOf = (row: number) => specimen?.codes[row] ?? Math.floor(row / stack);
  const labelled =
    landmark && (count === 1 ? cycle === undefined || specimen : cycle !== undefined) ? slotsOf(landmark) : undefined;
  const length = labelled?.names.length ?? Math.ceil(rows / count);
  checkStudySize(count, length, { file });

  const names = specimen?.levels.map(nameIn) ?? Array.from({ length: count }, () => '');
  const specimens = names.map((name) => ({ name, dims, coordinates: new Float64Array(length * dims).fill(NaN) }));
  const [filled, firstRows, seen] = [new Uint32Array(count), new Uint32Array(count), new Uint8Array(count * length)];
  for (let row = 0; row < rows; row++) {
    const owner = ownerOf(row);
    const slot = labelled && landmark ? labelled.slots[landmark.codes[row]] : filled[owner];
    if (slot >= length || seen[owner * length + slot]++) {
      const fault = labelled ? `landmark ${quoted(labelled.names[slot])} twice` : 'more landmarks than others';
      throw new DataError(`specimen ${quoted(names[owner] || `${owner + 1}`)} has ${fault}.`, {
        file,
        line: lines[row],
      });
    }
    if (filled[owner]++ === 0) firstRows[owner] = row;
    for (let axis = 0; axis < dims; axis++)
      specimens[owner].coordinates[slot * dims + axis] = points[row * dims + axis];
  }
  const short = filled.findIndex((placed) => placed < length);
  if (short >= 0 && !labelled)
    throw new DataError(`specimen ${quoted(names[short])} has ${filled[short]} landmarks, but others have ${length}.`, {
      file,
      line: lines[firstRows[short]],
    });

  const isAttribute = ({ name, codes }: Factor) =>
    name !== '' &&
    name !== specimen?.name &&
    name !== landmark?.name &&
    codes.every((code, row) => code === codes[firstRows[ownerOf(row)]]);
  const kept = specimen ? factors.filter(isAttribute) : [];
  return {
    dims,
    specimens,
    template: labelled && { landmarks: labelled.names.map((name) => ({ name, kind: 'fixed' })) },
    attributes: tidyAttributes(
      kept.map(({ name }) => name),
      Array.from(firstRows, (row) => kept.map(({ levels, codes }) => levels[codes[row]])),
    ),
    warnings:
      short < 0
        ? []
        : [`some specimens, such as ${quoted(names[short])}, have no row for some landmarks; those count as missing.`],
  };
}
