import { Matrix, solve } from 'ml-matrix';

/** Several quantities as a function of time. */
export type Interpolant = (time: number) => number[];

/** `linear` and `natural` go on as straight lines past the ends. `periodic` needs its last row to equal its first. */
export type InterpolantKind = 'linear' | 'natural' | 'periodic';

type Rows = readonly (readonly number[])[];

/** The second derivatives at the knots that make a piecewise cubic smooth. */
function curvatures(times: readonly number[], rows: Rows, kind: InterpolantKind): number[][] {
  const last = times.length - 1;
  const system = Matrix.eye(last + 1);
  const bends = Matrix.zeros(last + 1, rows[0].length);
  if (kind === 'linear') return bends.to2DArray();

  const slope = (span: number, column: number) =>
    (rows[span + 1][column] - rows[span][column]) / (times[span + 1] - times[span]);
  const add = (row: number, column: number, value: number) => system.set(row, column, system.get(row, column) + value);
  for (let knot = kind === 'periodic' ? 0 : 1; knot < last; knot++) {
    const previous = (knot + last - 1) % last;
    const before = times[previous + 1] - times[previous];
    const after = times[knot + 1] - times[knot];
    system.set(knot, knot, 2 * (before + after));
    add(knot, previous, before);
    add(knot, knot + 1, after);
    for (let column = 0; column < bends.columns; column++)
      bends.set(knot, column, 6 * (slope(knot, column) - slope(previous, column)));
  }
  if (kind === 'periodic') system.set(last, 0, -1);
  return solve(system, bends).to2DArray();
}

/** Passes through `rows[i]` at `times[i]`. Needs two or more times, in rising order. */
export function interpolant(times: readonly number[], rows: Rows, kind: InterpolantKind): Interpolant {
  const curvature = curvatures(times, rows, kind);
  return (time) => {
    let span = 0;
    while (span < times.length - 2 && time >= times[span + 1]) span++;
    const width = times[span + 1] - times[span];
    const share = (time - times[span]) / width;
    // The cubic u³ − u between the knots, and its tangent beyond them.
    const bulge = (u: number) => ((u < 0 ? -u : u > 1 ? 2 * (u - 1) : u ** 3 - u) * width ** 2) / 6;
    return rows[span].map(
      (from, column) =>
        from +
        share * (rows[span + 1][column] - from) +
        bulge(1 - share) * curvature[span][column] +
        bulge(share) * curvature[span + 1][column],
    );
  };
}
