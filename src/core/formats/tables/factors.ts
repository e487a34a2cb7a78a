import type { ReadOptions } from '../landmark-format.ts';
import { checkLimit } from '../limits.ts';
import { NumberList } from '../text/numbers.ts';
import { nameColumns, nameIn } from './attributes.ts';
import type { Grid } from './grid.ts';
import { coordinateIn, otherColumns } from './wide.ts';

/** A column as its distinct values, and for each row the index of its value. */
export interface Factor {
  readonly name: string;
  readonly levels: readonly string[];
  readonly codes: Float64Array;
}

const LANDMARK_HEADER = /^(landmarks?|lmk?|points?|pt|coord|label)[\s._-]*(id|name|no|number|index|label)?$/i;

/** Reads rows of one point each: the coordinates, the line of each, and the other columns. */
export async function readColumns(grid: Grid, columns: readonly number[], { onProgress }: ReadOptions) {
  const { file } = grid;
  const [points, lines] = [new NumberList(), new NumberList()];
  const others = otherColumns(grid, columns).map((at) => ({
    at,
    levels: new Map<string, number>(),
    codes: new NumberList(),
  }));
  await grid.forEach((cells, line) => {
    const place = { file, line };
    checkLimit('points', lines.length + 1, place);
    for (const at of columns) points.push(coordinateIn(cells[at], place));
    lines.push(line);
    for (const { at, levels, codes } of others) {
      // Past this many values a column can name neither specimens nor landmarks.
      if (!levels.has(cells[at]) && levels.size <= 2 ** 21) levels.set(structuredClone(cells[at]), levels.size);
      codes.push(levels.get(cells[at]) ?? 0);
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
export function rolesOf(factors: readonly Factor[], rows: number): { specimen?: Factor; landmark?: Factor } {
  const repeats = ({ levels }: Factor) => levels.length < rows;
  const specimen = nameColumns(factors.map(({ name }) => name))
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
