import { Growing } from '../../geometry/growing.ts';
import type { Dimensions, OnProgress } from '../../model/configuration.ts';
import { DataError, type Place } from '../../model/data-error.ts';
import { counted, namesOf } from '../../model/wording.ts';
import type { Reading, ReadOptions } from '../landmark-format.ts';
import { checkLimit, checkStudySize } from '../limits.ts';
import { quoted } from '../names.ts';
import { isNumberOrMissing, parseNumber } from '../text/numbers.ts';
import { nameColumns, nameIn, tidyAttributes } from './attributes.ts';
import type { Grid } from './grid.ts';

function coordinateIn(cell: string, place: Place): number {
  const value = parseNumber(cell);
  if (value === undefined) throw new DataError(`${quoted(cell)} stands where a coordinate should.`, place);
  return value;
}

/** The columns that hold no coordinates. */
function otherColumns({ width }: Grid, coordinates: readonly number[]): number[] {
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

/** A column as its distinct values, and for each row the index of its value. */
interface Factor {
  readonly name: string;
  readonly levels: readonly string[];
  readonly codes: Float64Array;
}

const LANDMARK_HEADER = /^(landmarks?|lmk?|points?|pt|coord|label)[\s._-]*(id|name|no|number|index|label)?$/i;

/** Reads rows of one point each: the coordinates, the line of each, and the other columns. */
async function readColumns(grid: Grid, columns: readonly number[], { onProgress }: ReadOptions) {
  const { file } = grid;
  const points = new Growing(Float64Array);
  const lines = new Growing(Float64Array);
  const others = otherColumns(grid, columns).map((at) => ({
    at,
    levels: new Map<string, number>(),
    codes: new Growing(Float64Array),
  }));
  await grid.forEach((cells, line) => {
    const place = { file, line };
    checkLimit('points', lines.length + 1, place);
    for (const at of columns) points.add(coordinateIn(cells[at], place));
    lines.add(line);
    for (const { at, levels, codes } of others) {
      // Past this many values a column can name neither specimens nor landmarks.
      if (!levels.has(cells[at]) && levels.size <= 2 ** 21) levels.set(structuredClone(cells[at]), levels.size);
      codes.add(levels.get(cells[at]) ?? 0);
    }
  }, onProgress);
  const factors = others.map(({ at, levels, codes }): Factor => ({
    name: grid.header?.[at] ?? '',
    levels: [...levels.keys()],
    codes: codes.take(),
  }));
  return {
    points: points.take(),
    lines: lines.take(),
    factors: factors
      .filter(({ levels }) => levels.some(Boolean) && levels.length <= 2 ** 21)
      .map((factor) => folded(factor, nameIn)),
  };
}

/** Makes one level of those that have the same key. */
function folded(factor: Factor, keyOf: (level: string) => string): Factor {
  const levels: string[] = [];
  const slots = new Map<string, number>();
  const moved = factor.levels.map((level) => {
    const key = keyOf(level);
    if (!slots.has(key)) slots.set(key, levels.push(level) - 1);
    return slots.get(key) ?? 0;
  });
  return levels.length === moved.length
    ? factor
    : { name: factor.name, levels, codes: factor.codes.map((code) => moved[code]) };
}

const loosely = (level: string) => level.normalize('NFKC').toLowerCase().replace(/\.$/, '');

/** People write a specimen's name on its first row only. */
function filledDown(factor: Factor): Factor {
  const blank = factor.levels.indexOf('');
  if (blank <= 0) return factor;
  const codes = factor.codes.slice();
  codes.forEach((code, row) => (codes[row] = code === blank ? codes[row - 1] : code - Number(code > blank)));
  return { name: factor.name, levels: factor.levels.filter(Boolean), codes };
}

function crosses(a: Factor, b: Factor): boolean {
  if (a === b || a.levels.length * b.levels.length !== a.codes.length) return false;
  const seen = new Uint8Array(a.codes.length);
  return a.codes.every((code, row) => seen[code * b.levels.length + b.codes[row]]++ === 0);
}

/** Which columns name the specimen and the landmark: by their headers, or else by their forming a full grid. */
function rolesOf(factors: readonly Factor[], rows: number): { specimen?: Factor; landmark?: Factor } {
  const repeats = ({ levels }: Factor) => levels.length < rows;
  const specimen = nameColumns(namesOf(factors))
    .map((at) => factors[at])
    .find(repeats);
  const landmark = factors.find(({ name }) => LANDMARK_HEADER.test(name));
  if (specimen && landmark) {
    // Names that differ in case alone are one name, if that is what completes the table.
    const [a, b] = [folded(filledDown(specimen), loosely), folded(landmark, loosely)];
    return crosses(a, b) ? { specimen: a, landmark: b } : { specimen: filledDown(specimen), landmark };
  }
  for (const a of specimen ? [specimen] : factors.slice(0, 8))
    for (const b of landmark ? [landmark] : factors.slice(0, 8))
      if (a.levels.length > 1 && b.levels.length > 1 && crosses(a, b)) return { specimen: a, landmark: b };
  if (specimen) return { specimen: filledDown(specimen) };
  const label =
    landmark ??
    factors.findLast((factor) => !repeats(factor) && factor.levels.some((level) => Number.isNaN(Number(level))));
  if (label) return { landmark: label };
  const first = factors.find((factor) => repeats(factor) && factor.levels.length > 1);
  const size = first && rows / first.levels.length;
  const inBlocks =
    first && size !== undefined && size >= 3 && first.codes.every((code, row) => code === Math.floor(row / size));
  return inBlocks ? { specimen: first } : {};
}

/**
 * The number of landmarks, if bare rows of points look like five or more specimens one under another: the distances
 * between successive rows then repeat, whatever each specimen's position and rotation.
 */
function stackingOf(points: Float64Array, dims: number): number | undefined {
  const rows = points.length / dims;
  const steps = Float64Array.from({ length: Math.min(rows - 1, 20_000) }, (_, row) =>
    Math.hypot(
      ...Array.from({ length: dims }, (_, axis) => points[(row + 1) * dims + axis] - points[row * dims + axis]),
    ),
  );
  /** How much steps that lie `lag` apart differ, as a share of their sum. The step from one specimen to the next is left out. */
  function difference(lag: number, period: number): number {
    let [sum, count] = [0, 0];
    for (let at = 0; at + lag < steps.length; at++) {
      const share = Math.abs(steps[at] - steps[at + lag]) / (steps[at] + steps[at + lag]);
      if (share >= 0 && (at + 1) % period !== 0 && (at + lag + 1) % period !== 0)
        [sum, count] = [sum + share, count + 1];
    }
    return sum / count;
  }
  for (let period = 4; period <= Math.min(rows / 5, steps.length / 3); period++) {
    if (rows % period !== 0) continue;
    const beside = Math.min(difference(period - 1, period), difference(period + 1, period));
    if (beside > 0.15 && difference(period, period) < beside / 2.5) return period;
  }
  return undefined;
}

interface BareRows {
  readonly file: string;
  readonly dims: Dimensions;
  readonly points: Float64Array;
  /** The line of each point. */
  readonly lines: Float64Array;
}

/**
 * Reads points that have nothing but their order: one specimen, or several of so many `landmarks`.
 * An empty row may be a missing point or a mere gap. It is a gap unless the count says otherwise.
 */
function readUnlabelled({ file, dims, points, lines }: BareRows, landmarks?: number): Reading {
  const rows = lines.length;
  const span = lines[rows - 1] - lines[0] + 1;
  const hasGaps = span > rows && span < 2 * rows - 1;
  let all = points;
  if (landmarks && hasGaps && rows % landmarks !== 0 && span % landmarks === 0) {
    all = new Float64Array(span * dims).fill(NaN);
    lines.forEach((line, row) => all.set(points.subarray(row * dims, (row + 1) * dims), (line - lines[0]) * dims));
  }
  const length = (landmarks ?? rows) * dims;
  if (all.length % length !== 0)
    throw new DataError(`${rows} points do not make specimens of ${landmarks} landmarks.`, { file });
  checkStudySize(all.length / length, length / dims, { file });
  const specimens = Array.from({ length: all.length / length }, (_, at) => ({
    name: '',
    dims,
    coordinates: all.slice(at * length, (at + 1) * length),
  }));
  if (landmarks) return { dims, specimens };
  const blocks = Array.from(lines.keys()).filter((row) => row === 0 || lines[row] > lines[row - 1] + 1);
  const block = rows / blocks.length;
  const isEven = hasGaps && block >= 3 && blocks.every((row, at) => row === at * block);
  const stackedBy = isEven ? block : stackingOf(points, dims);
  const gaps = `${counted(span - rows, 'empty row')} among the points counted for nothing. If an empty row is a missing point, say --landmarks ${span}.`;
  return { dims, specimens, stackedBy, warnings: hasGaps && (!stackedBy || blocks.length === 2) ? [gaps] : [] };
}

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
      const name = quoted(names[owner] || `${owner + 1}`);
      throw new DataError(`specimen ${name} has ${fault}.`, { file, line: lines[row] });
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

  const lack = `some specimens, such as ${quoted(names[short] ?? '')}, have no row for some landmarks; those count as missing.`;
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
      namesOf(kept),
      Array.from(firstRows, (row) => kept.map(({ levels, codes }) => levels[codes[row]])),
    ),
    warnings: short < 0 ? [] : [lack],
  };
}
