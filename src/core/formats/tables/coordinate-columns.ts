import type { Dimensions } from '../../model/configuration.ts';
import type { Space } from '../../model/study.ts';

/** Where a header says that the coordinates are. */
export interface CoordinateColumns {
  readonly dims: Dimensions;
  /** For each landmark, its name and the columns of x, y and perhaps z; -1 for one that the header lacks. */
  readonly landmarks: readonly { readonly name: string; readonly columns: readonly number[] }[];
  readonly axes?: Space['axes'];
}

/** Past this, a cell is prose, and the patterns below would be slow on it. */
const LONGEST_NAME = 200;
const UNIT = /[\s_]*[([](mm|cm|m|um|µm|px|pixels?)[)\]]$/i;
const AXIS_FIRST = /^(?<axis>[xyz])[\s._-]*(?<name>.*)$/is;
const AXIS_LAST = /^(?<name>.*?)[\s._:-]?[([]?(?<axis>[xyz])[)\]]?$/is;

function grouped(header: readonly string[], pattern: RegExp) {
  const groups = new Map<string, { name: string; columns: number[] }>();
  header.forEach((cell, column) => {
    if (cell.length > LONGEST_NAME) return;
    const { axis, name } = pattern.exec(cell.replace(UNIT, ''))?.groups ?? {};
    if (axis === undefined) return;
    // Landmarks "a" and "A" differ, unless nothing else would complete them.
    const slot = 'xyz'.indexOf(axis.toLowerCase());
    const loose = groups.get(name.toLowerCase());
    const key = groups.has(name) || (loose && loose.columns[slot] >= 0) ? name : name.toLowerCase();
    const group = groups.get(key) ?? { name: name.trim(), columns: [-1, -1, -1] };
    if (group.columns[slot] >= 0 && name !== '') groups.set(`${key}\n${column}`, { ...group });
    if (group.columns[slot] >= 0 && name !== '') group.columns = [-1, -1, -1];
    group.columns[slot] = column;
    groups.set(key, group);
  });
  return [...groups.values()].sort((a, b) => Math.max(...a.columns) - Math.max(...b.columns));
}

const axesIn = ({ columns }: { columns: readonly number[] }) => columns.filter((column) => column >= 0).length;
const numberIn = (name: string) => /^(?:l|lm|lmk|landmark|p|pt|point|x|v|coord)?[\s._-]*(\d+)$/i.exec(name)?.[1];

/** Finds coordinates by their names: `x1`, `L1X`, `LM 1_X`, `Xnasion`, or plain `x`, `y` and `z`. */
export function coordinateColumns(header: readonly string[]): CoordinateColumns | undefined {
  const capitals = header.map((cell) => cell.toUpperCase());
  for (const axes of ['RAS', 'LPS'] as const) {
    const at = header.findIndex((_, from) => capitals.slice(from, from + 3).join() === [...axes].join());
    if (at >= 0) return { dims: 3, landmarks: [{ name: '', columns: [at, at + 1, at + 2] }], axes };
  }
  const isWhole = (group: { columns: number[] }) => group.columns[0] >= 0 && group.columns[1] >= 0;
  const [first, last] = [AXIS_FIRST, AXIS_LAST].map((pattern) => grouped(header, pattern));
  const groups = last.filter(isWhole).length > first.filter(isWhole).length ? last : first;
  const whole = groups.filter(isWhole);
  if (whole.length === 0) return undefined;
  const numbered = groups.filter(({ name }) => numberIn(name) !== undefined);
  const plain = whole.filter(({ name }) => name === '');
  // Beside numbered landmarks, a stray pair such as utm_x and utm_y is an attribute.
  const allNumbered = numbered.filter(isWhole).length >= Math.max(2, whole.length - 1);
  const isStray = ({ name }: { name: string }) =>
    name === '' || /utm|gps|site|map|cent(re|er|roid)|scale|offset|res/i.test(name);
  let chosen = groups.filter((group) =>
    numberIn(group.name) === undefined
      ? axesIn(group) > 1 && !(allNumbered && isStray(group))
      : allNumbered || isWhole(group),
  );
  if (plain.length > 0) chosen = whole.length > 2 ? chosen.filter(({ name }) => name !== '') : plain;
  const dims = chosen.some(({ columns }) => columns[2] >= 0) ? 3 : 2;
  const numbers = chosen.map(({ name }) => Number(numberIn(name)));
  const shift = numbers.includes(0) ? 1 : 0;
  const byNumber = !numbers.includes(NaN) && new Set(numbers).size === numbers.length;
  const landmarks = chosen.map(({ name, columns }, at) => ({
    name: byNumber ? `${numbers[at] + shift}` : name,
    columns: columns.slice(0, dims),
  }));
  // A spreadsheet sorts x10 before x2.
  return { dims, landmarks: byNumber ? landmarks.sort((a, b) => Number(a.name) - Number(b.name)) : landmarks };
}

/** Columns that are merely numbered, as R (`V1`), pandas (`0`) and MorphoJ (`RawCoord1`) leave them. */
export function numberedColumns(header: readonly string[]): number[] {
  const stems = header.map((name) =>
    /^(|v|x|var|col|column|[a-z ]*coord(?:inate)?s?)[ ._]?\d+$/i.exec(name)?.[1].toLowerCase(),
  );
  const stem = stems.find((each) => each !== undefined);
  return stem === undefined ? [] : stems.flatMap((each, column) => (each === stem ? [column] : []));
}
