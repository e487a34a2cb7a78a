import type { Dimensions } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { counted } from '../../model/wording.ts';
import type { Reading } from '../landmark-format.ts';
import { checkStudySize } from '../limits.ts';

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
export function readUnlabelled({ file, dims, points, lines }: BareRows, landmarks?: number): Reading {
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
