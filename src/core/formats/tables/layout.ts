import { DataError } from '../../model/data-error.ts';
import type { Specimen } from '../../model/study.ts';
import { listedNames, namesOf } from '../../model/wording.ts';
import { dimsFor, type Reading, type ReadOptions } from '../landmark-format.ts';
import { quoted } from '../names.ts';
import { isNumber, isNumberOrMissing } from '../text/numbers.ts';
import { coordinateColumns, numberedColumns, type CoordinateColumns } from './coordinate-columns.ts';
import type { Grid } from './grid.ts';
import { refuseOrigins } from './origins.ts';
import { readLong, readWide } from './wide-and-long.ts';

/** The longest run of columns that mostly hold numbers. A stray word among them is reported when its row is read. */
function numericRun({ sample, width }: Grid): number[] {
  let [best, run]: number[][] = [[], []];
  for (let at = 0; at < width; at++) {
    const words = sample.filter((cells) => !isNumberOrMissing(cells[at])).length;
    if (words < sample.length / 2 && !(at === 0 && words > 0 && width > 3)) run.push(at);
    else run = [];
    if (run.length > best.length) best = run;
  }
  return best;
}

/** Whether the table holds coordinates, and not attributes. */
export function holdsLandmarks(grid: Grid): boolean {
  const { header, sample } = grid;
  if (!header) return numericRun(grid).length >= 2 && sample.some((cells) => cells.some(isNumber));
  const cells = coordinateColumns(header)?.landmarks.flatMap(({ columns }) =>
    sample.flatMap((row) => columns.map((at) => row[at] ?? '')),
  );
  if (cells !== undefined && cells.filter(isNumberOrMissing).length >= cells.length / 2) return true;
  return numberedColumns(header).length >= Math.max(2, grid.width / 2);
}

async function readNamed(grid: Grid, named: CoordinateColumns, options: ReadOptions): Promise<Reading> {
  const { dims, landmarks, axes } = named;
  const lacking = landmarks.find(({ columns }) => columns.includes(-1));
  if (lacking)
    throw new DataError(
      `the header has no ${'xyz'[lacking.columns.indexOf(-1)]} for landmark ${quoted(lacking.name)}.`,
      { file: grid.file },
    );
  const columns = landmarks.flatMap((landmark) => landmark.columns);
  if (landmarks.length === 1 && landmarks[0].name !== '1')
    return { ...(await readLong(grid, columns, options)), space: { axes } };
  const template = { landmarks: landmarks.map(({ name }) => ({ name, kind: 'fixed' as const })) };
  return { ...(await readWide(grid, columns, dims, options.onProgress)), template };
}

/** Reads a table whose header, if it has one, does not name the axes. */
async function readBare(grid: Grid, options: ReadOptions): Promise<Reading> {
  const { file, header, sample } = grid;
  const numbered = new Set(header && numberedColumns(header));
  const run = numericRun(grid);
  const columns = numbered.size >= 2 ? run.filter((at) => numbered.has(at)) : run.filter((at) => header?.[at] !== '');
  if (columns.length < 2) throw new DataError('no coordinates were found in this table.', { file });
  const isWhole = (at: number) => sample.every((cells) => /^\d+$/.test(cells[at]));
  const stepsOf = (at: number) => sample.slice(1).map((cells, row) => [Number(sample[row][at]), Number(cells[at])]);
  const start = (at: number) => Number(sample[0][at]);
  const counts = (at: number) =>
    sample.length >= 3 &&
    isWhole(at) &&
    start(at) <= 1 &&
    stepsOf(at).every(([a, b], row) => b === a + 1 || (row >= 2 && b === start(at)));
  const holds = (at: number) => isWhole(at) && stepsOf(at).filter(([a, b]) => a !== b).length <= sample.length / 3;

  const lead = counts(columns[0]) ? 1 : holds(columns[0]) && counts(columns[1]) ? 2 : 0;
  const rest = columns.length - lead;
  if ((rest === 2 || rest === 3) && lead > 0 && (options.dims ?? rest) === rest) {
    const reading = await readLong(grid, columns.slice(lead), options);
    const doubt = 'the first column counts up, and was taken for landmark numbers. If it is x, say --dims 3.';
    return columns.length === 3 && !options.dims ? { ...reading, warnings: [doubt] } : reading;
  }
  if (columns.length <= 3) return readLong(grid, columns, options);

  // MorphoJ puts an identifier first, which may be a number.
  const mayName = columns[0] === 0 && !header && isWhole(0) && new Set(sample.map(([id]) => id)).size === sample.length;
  const mustName =
    mayName && (sample.some(([id]) => /^0\d/.test(id)) || counts(0) || (sample.length > 2 && !columns.every(isWhole)));
  const stated =
    options.dims ??
    ([2, 3] as const).find((dims) =>
      [0, Number(mayName)].some((id) => columns.length - id === dims * (options.landmarks ?? 0)),
    );
  const fits = (count: number) => (stated ? count % stated === 0 : count % 2 === 0 || count % 3 === 0);
  const withName = mayName && fits(columns.length - 1) && (mustName || !fits(columns.length));
  const coordinates = columns.slice(Number(withName));
  const warnings =
    mayName && !withName && fits(columns.length - 1)
      ? ['the first column was taken for a coordinate. If it names the specimens, say --dims.']
      : [];
  const dims = dimsFor(coordinates.length, file, stated);
  return { ...(await readWide(grid, coordinates, dims, options.onProgress)), warnings };
}

/** Digitisers for both dimensions leave the column of z empty for flat specimens. */
function withoutEmptyZ(reading: Reading): Reading {
  const { dims, specimens, warnings = [] } = reading;
  const holds = (axis: number) =>
    specimens.some(({ coordinates }) => coordinates.some((value, at) => at % 3 === axis && !Number.isNaN(value)));
  if (dims === 2 || holds(2) || !holds(0)) return reading;
  const withoutZ = ({ coordinates }: Specimen) => coordinates.filter((_, at) => at % 3 < 2);
  const flat = specimens.map((each) => ({ ...each, dims: 2 as const, coordinates: withoutZ(each) }));
  return { ...reading, dims: 2, specimens: flat, warnings: [...warnings, 'no point has a z, so the study is in 2D.'] };
}

function summaryRows({ specimens }: Reading): string[] {
  const names = namesOf(specimens.slice(1)).filter((name) => /^(total|sum|mean|average|consensus|sd):?$/i.test(name));
  if (names.length === 0) return [];
  return [`${listedNames(names)} may be a summary, but was read as a specimen. If so, take it out.`];
}

/** Reads landmarks from a table in the wide, the long or the one-specimen layout. */
export async function readLandmarkGrid(grid: Grid, options: ReadOptions): Promise<Reading> {
  refuseOrigins(grid);
  const named = grid.header && coordinateColumns(grid.header);
  const reading = withoutEmptyZ(await (named ? readNamed(grid, named, options) : readBare(grid, options)));
  return { ...reading, ninesAreMissing: true, warnings: [...(reading.warnings ?? []), ...summaryRows(reading)] };
}
