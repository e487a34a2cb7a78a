import { indicesUpTo } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { isClosed, landmarksOfKind, type LandmarkPair, type Template } from '../../model/template.ts';
import { withCurves, withSurfacePoints } from '../landmarks/curves.ts';
import { checkLimit } from '../limits.ts';
import { baseName, quoted } from '../names.ts';
import type { Grid } from './grid.ts';

/** A table of landmark numbers, as geomorph takes them. Indices are 0-based. */
export interface SliderTable {
  readonly file: string;
  readonly role: 'curves' | 'surface' | 'links' | 'pairs';
  readonly rows: readonly (readonly number[])[];
}

/** The columns of whole numbers, without R's row names. */
function indexColumns({ header, sample, width }: Grid): number[] {
  const all = indicesUpTo(width);
  const columns = width > 1 && header?.[0] === '' ? all.slice(1) : all;
  return sample.length > 0 && sample.every((cells) => columns.every((at) => /^[1-9]\d{0,6}$/.test(cells[at])))
    ? columns
    : [];
}

/** What a table of landmark numbers is for: by its header, its file's name, or rows that chain like a curve's. */
export function sliderRole(grid: Grid): SliderTable['role'] | undefined {
  const columns = indexColumns(grid);
  const name = baseName(grid.file);
  const header = columns.map((at) => grid.header?.[at] ?? '').join();
  if (columns.length === 1) return /surf|slid|semi/i.test(name + header) || header === 'x' ? 'surface' : undefined;
  if (/^x,y/i.test(header)) return undefined;
  if (columns.length === 2)
    return /link|wire/i.test(name) ? 'links' : /pair/i.test(name) || /^left,right$/i.test(header) ? 'pairs' : undefined;
  if (columns.length !== 3) return undefined;
  const rows = grid.sample.map((cells) => columns.map((at) => cells[at]));
  const chained = rows.filter(
    ([before, slide], at) => at > 0 && rows[at - 1][1] === before && rows[at - 1][2] === slide,
  ).length;
  return /^before,slide/i.test(header) || /slid/i.test(name) || (chained >= 2 && chained >= rows.length / 2)
    ? 'curves'
    : undefined;
}

export async function readSliderTable(grid: Grid, role: SliderTable['role']): Promise<SliderTable> {
  const { file } = grid;
  const columns = indexColumns(grid);
  const rows: number[][] = [];
  await grid.forEach((cells, line) => {
    const bad = columns.find((at) => !/^[1-9]\d*$/.test(cells[at]));
    if (bad !== undefined) throw new DataError(`${quoted(cells[bad])} is not a landmark's number.`, { file, line });
    checkLimit('landmarks', rows.push(columns.map((at) => Number(cells[at]) - 1)), { file, line });
  });
  return { file, role, rows };
}

/** Joins rows of `before, slide, after` into curves, whichever way each row runs and in whatever order they stand. */
function chainsOf({ file, rows }: SliderTable): number[][] {
  const neighbours = new Map<number, readonly [number, number]>();
  for (const [before, slide, after] of rows) {
    if (slide === before || slide === after || before === after)
      throw new DataError(`landmark ${slide + 1} needs two different neighbours to slide between.`, { file });
    const earlier = neighbours.get(slide);
    if (earlier && !(earlier.includes(before) && earlier.includes(after)))
      throw new DataError(`landmark ${slide + 1} slides in two rows, between different neighbours.`, { file });
    neighbours.set(slide, [before, after]);
  }
  const left = new Set(neighbours.keys());
  function walk(from: number, next: number): number[] {
    const path = [next];
    for (let pair; left.has(next) && (pair = neighbours.get(next))?.includes(from); path.push(next)) {
      left.delete(next);
      [from, next] = [next, pair[0] === from ? pair[1] : pair[0]];
    }
    return path;
  }
  return [...neighbours].flatMap(([slide, [before, after]]) => {
    if (!left.delete(slide)) return [];
    const onward = walk(slide, after);
    if (onward.at(-1) === slide) return [[slide, ...onward]];
    const chain = [...walk(slide, before).reverse(), slide, ...onward];
    // A loop from one fixed landmark back to it is not a closed curve, all of which would slide.
    return chain[0] === chain.at(-1) ? [chain.slice(0, -1), chain.slice(-3)] : [chain];
  });
}

/** The template with what the table says, in place of what it had of that kind. */
export function withSliderTable(template: Template, table: SliderTable): Template {
  const { file, role, rows } = table;
  const count = template.landmarks.length;
  const beyond = rows.flat().find((landmark) => landmark >= count);
  if (beyond !== undefined)
    throw new DataError(`it names landmark ${beyond + 1}, but the study has ${count}.`, { file });
  if (role === 'links' || role === 'pairs') return { ...template, [role]: rows.map(([a, b]): LandmarkPair => [a, b]) };
  const kind = role === 'curves' ? 'curve' : 'surface';
  const landmarks = template.landmarks.map((landmark) =>
    landmark.kind === kind ? { ...landmark, kind: 'fixed' as const } : landmark,
  );
  if (role === 'surface') return withSurfacePoints({ ...template, landmarks }, rows.flat());
  return withCurves({ ...template, landmarks, curves: [] }, chainsOf(table));
}

/** geomorph's `curves`: a header, and `before, slide, after` for each semilandmark, counted from 1. */
export function curveSliderRows(template: Template): (string | number)[][] {
  const rows = template.curves.flatMap((curve) => {
    const path = isClosed(curve) ? [curve.landmarks[curve.landmarks.length - 2], ...curve.landmarks] : curve.landmarks;
    return path.slice(1, -1).map((slide, at) => [path[at], slide, path[at + 2]]);
  });
  const unlisted = new Set(landmarksOfKind(template, 'curve'));
  return [
    ['before', 'slide', 'after'],
    ...rows.filter(([, slide]) => unlisted.delete(slide)).map((row) => row.map((landmark) => landmark + 1)),
  ];
}

/** geomorph's `surfaces`. */
export function surfaceSliderRows(template: Template): (string | number)[][] {
  return [['surface'], ...landmarksOfKind(template, 'surface').map((landmark) => [landmark + 1])];
}
