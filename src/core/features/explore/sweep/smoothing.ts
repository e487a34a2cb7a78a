import { clamped, spanOf, type Extent } from '../../../geometry/extent.ts';

export interface Observation {
  readonly x: number;
  readonly y: number;
  readonly value: number;
  readonly weight: number;
}

export interface SmoothSurface {
  /** At the middle of each cell, row by row from the lowest y. NaN far from every observation. */
  readonly values: Float64Array;
  /** The summed weight behind each value: 1 on top of a lone observation of full weight. */
  readonly support: Float64Array;
}

/** Beyond this many standard deviations, an observation is left out. */
const CUT_OFF = 5;
const SLIGHT = 1e-6;

function kernelAlong(centre: number, extent: Extent, deviation: number, cells: number) {
  const [at, spread] = [centre - extent[0], deviation].map((length) => (length / spanOf(extent)) * cells);
  const first = Math.max(0, Math.floor(at - CUT_OFF * spread));
  const weights = new Float64Array(Math.max(0, Math.min(cells, Math.ceil(at + CUT_OFF * spread)) - first));
  for (let cell = 0; cell < weights.length; cell++)
    weights[cell] = Math.exp(-0.5 * ((first + cell + 0.5 - at) / spread) ** 2);
  return { first, weights };
}

/** The Nadaraya-Watson estimate on a square grid, with a Gaussian kernel of the given deviation along each axis. */
export function smoothSurface(
  observations: readonly Observation[],
  extents: readonly [Extent, Extent],
  deviations: readonly [number, number],
  cells: number,
): SmoothSurface {
  const [sums, support] = [new Float64Array(cells * cells), new Float64Array(cells * cells)];
  for (const { x, y, value, weight } of observations) {
    if (!(weight > SLIGHT) || Number.isNaN(x + y + value)) continue;
    const across = kernelAlong(x, extents[0], deviations[0], cells);
    const up = kernelAlong(y, extents[1], deviations[1], cells);
    for (let row = 0; row < up.weights.length; row++) {
      const start = (up.first + row) * cells + across.first;
      const rowWeight = weight * up.weights[row];
      for (let column = 0; column < across.weights.length; column++) {
        const share = rowWeight * across.weights[column];
        support[start + column] += share;
        sums[start + column] += share * value;
      }
    }
  }
  return { values: sums.map((sum, cell) => sum / support[cell]), support };
}

/** A square grid of cell values on a finer grid, by bilinear interpolation. */
export function refined(coarse: Float64Array, cells: number): Float64Array {
  const side = Math.sqrt(coarse.length);
  if (side === cells) return coarse;
  const between = Array.from({ length: cells }, (_, cell) =>
    clamped(((cell + 0.5) * side) / cells - 0.5, [0, side - 1]),
  );
  const firsts = between.map((at) => Math.min(side - 2, Math.floor(at)));
  const fine = new Float64Array(cells * cells);
  for (let row = 0; row < cells; row++)
    for (let column = 0; column < cells; column++) {
      const at = firsts[row] * side + firsts[column];
      const across = between[column] - firsts[column];
      const low = coarse[at] + across * (coarse[at + 1] - coarse[at]);
      const high = coarse[at + side] + across * (coarse[at + side + 1] - coarse[at + side]);
      fine[row * cells + column] = low + (between[row] - firsts[row]) * (high - low);
    }
  return fine;
}

/**
 * A local linear fit of value on time (Fan 1992) at each of `at`, which unlike a local mean is not bent at the ends.
 * Where the weight lies on a single time, it is their mean.
 */
export function smoothTrend(
  observations: readonly { readonly time: number; readonly value: number }[],
  deviation: number,
  at: readonly number[],
): number[] {
  return at.map((centre) => {
    let [total, times, values, squares, products] = [0, 0, 0, 0, 0];
    for (const { time, value } of observations) {
      const away = (time - centre) / deviation;
      const weight = Math.exp(-0.5 * away ** 2);
      total += weight;
      times += weight * away;
      values += weight * value;
      squares += weight * away ** 2;
      products += weight * away * value;
    }
    const spread = squares - times ** 2 / total;
    const slope = spread > SLIGHT * total ? (products - (times * values) / total) / spread : 0;
    return (values - slope * times) / total;
  });
}
