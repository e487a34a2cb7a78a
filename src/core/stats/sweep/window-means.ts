import { extentOf, spanOf, type Extent } from '../../geometry/extent.ts';
import { indicesUpTo, type Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { counted, listed } from '../../model/wording.ts';
import { covariateOf, dayOf, describeGaps, factorOf } from '../samples/attributes.ts';
import { requireCount } from '../samples/option-checks.ts';
import { shapeLike, type Sample } from '../samples/sample.ts';
import { phaseOf, suggestedWidth, weightedMean, WINDOW_KINDS, windowShares, type TimeWindow } from './window.ts';

export interface SweepOptions {
  /** The attribute to move along: numbers, or ISO dates, which count as days from 1 January 1970. */
  readonly time: string;
  /** At T, a uniform window holds T − width < t ≤ T, and a Gaussian one halves at T ± width / 2. Default: 'uniform'. */
  readonly window?: 'uniform' | 'gaussian';
  /** Default: about a fifth of the whole time. */
  readonly width?: number;
  /** The window's positions, as numbers or ISO dates. Default: even `steps` from the first time to the last. */
  readonly at?: readonly (number | string)[];
  /** One fewer than the positions. Default: 10. */
  readonly steps?: number;
  /** Take the means within each group of this attribute. */
  readonly group?: string;
}

export interface WindowMean {
  readonly group?: string;
  readonly position: number;
  /** The specimens inside; for a Gaussian window, within one width. */
  readonly count: number;
  /** Each specimen's share of the mean, in the sample's order. */
  readonly shares: Float64Array;
  readonly mean: Configuration;
}

export interface WindowMeans {
  readonly width: number;
  /** Without those that are empty, which `warnings` names. */
  readonly windows: readonly WindowMean[];
  readonly warnings: readonly string[];
}

/** The position so many of `steps` along. The last is the extent's end exactly, so that its specimens are inside. */
export const positionAlong = (extent: Extent, step: number, steps: number): number =>
  step === steps ? extent[1] : extent[0] + (spanOf(extent) * step) / steps;

/** Specimens whose time is NaN do not count. See `windowShares` for `held`. */
export function meanInWindow(sample: Sample, times: Float64Array, window: TimeWindow) {
  const { shares, held } = windowShares(times, window);
  const count = times.filter((time) => phaseOf(time, window) === 'inside').length;
  return {
    shares,
    held,
    count,
    coordinates: weightedMean(
      sample.shapes.map(({ coordinates }) => coordinates),
      shares,
    ),
  };
}

function positionOf(given: number | string): number {
  const position = typeof given === 'number' ? given : dayOf(given);
  if (!Number.isFinite(position))
    throw new DataError(`a window's position must be a number or a date, not "${given}".`);
  return position;
}

/** The mean shape in a window that moves along an attribute. Specimens without a time or a group are left out, and named. */
export function windowMeans(sample: Sample, options: SweepOptions): WindowMeans {
  const { window: kind = 'uniform', steps = 10 } = options;
  if (!WINDOW_KINDS.includes(kind)) throw new DataError(`a window is uniform or gaussian, not "${kind}".`);
  requireCount('steps', steps);
  const time = covariateOf(withoutFactors(sample), options.time);
  const { width = suggestedWidth(time.values) } = options;
  if (!(width > 0 && width < Infinity)) throw new DataError(`"width" must be a number above 0, not ${width}.`);
  const factor = options.group === undefined ? undefined : factorOf(sample, options.group);
  const at = options.at ?? [
    ...new Set(indicesUpTo(steps + 1).map((step) => positionAlong(extentOf(time.values), step, steps))),
  ];
  const warnings = [...new Set([time, factor].flatMap((each) => (each && describeGaps(sample, each)) ?? []))].map(
    (gap) => `Left out: ${gap}.`,
  );

  const empty: string[] = [];
  const windows = (factor?.levels ?? [undefined]).flatMap((group, code) => {
    const times = time.values.map((value, specimen) => (!factor || factor.codes[specimen] === code ? value : NaN));
    return at.flatMap((given) => {
      const position = positionOf(given);
      const name = `${group === undefined ? '' : `${group} `}${time.name} ${typeof given === 'number' ? Number(given.toPrecision(12)) : given}`;
      const { shares, held, count, coordinates } = meanInWindow(sample, times, { kind, position, width });
      if (!held) return { group, position, count, shares, mean: shapeLike(sample, coordinates, name) };
      empty.push(name);
      return [];
    });
  });
  if (windows.length === 0) throw new DataError(`no window of width ${width} holds a specimen.`);
  if (empty.length > 0) warnings.push(`Left out ${counted(empty.length, 'empty window')}: ${listed(empty)}.`);
  return { width, windows, warnings };
}

/** Ages that the tests take as groups are still numbers to a sweep. */
export function withoutFactors<T extends Pick<Sample, 'table'>>(sample: T): T {
  const { columns, rows } = sample.table;
  return columns.some(({ factor }) => factor)
    ? { ...sample, table: { rows, columns: columns.map(({ name }) => ({ name })) } }
    : sample;
}
