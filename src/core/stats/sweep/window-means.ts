import { extentOf, roundStep, spanOf, type Extent } from '../../geometry/extent.ts';
import { addScaled, sumOf } from '../../linalg/long-vector.ts';
import { quantile } from '../../linalg/quantile.ts';
import { indicesUpTo, type Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { counted, listed } from '../../model/wording.ts';
import { covariateOf, dayOf, describeGaps, factorOf, withoutFactors } from '../samples/attributes.ts';
import { requireCount, shapeLike, type Sample } from '../samples/sample.ts';

export const WINDOW_KINDS = ['uniform', 'gaussian'] as const;

export interface TimeWindow {
  readonly kind: (typeof WINDOW_KINDS)[number];
  /** Where a uniform window ends, and where a Gaussian one peaks. */
  readonly position: number;
  /** For a Gaussian window, the full width at half its height. */
  readonly width: number;
}

export type Phase = 'before' | 'inside' | 'after';

/** The times that count as inside. A Gaussian weight has fallen to a sixteenth at either end. */
export function windowEnds({ kind, position, width }: TimeWindow): [from: number, to: number] {
  return [position - width, kind === 'uniform' ? position : position + width];
}

/** Undefined for a missing time. */
export function phaseOf(time: number, window: TimeWindow): Phase | undefined {
  if (Number.isNaN(time)) return undefined;
  const [from, to] = windowEnds(window);
  // 0.3 - 0.1 is a little under 0.2, which would let 0.2 in.
  const rounding = 4 * Number.EPSILON * Math.max(Math.abs(from), Math.abs(to));
  return time <= from + rounding ? 'before' : time <= to + rounding ? 'inside' : 'after';
}

const halvings = (time: number, { position, width }: TimeWindow) => ((2 * (time - position)) / width) ** 2;

/** From 0 to 1; 0 for a missing time. */
export function weightOf(time: number, window: TimeWindow): number {
  if (window.kind === 'uniform') return Number(phaseOf(time, window) === 'inside');
  return Number.isNaN(time) ? 0 : 2 ** -halvings(time, window);
}

/**
 * Each specimen's share of the window's mean. While a uniform window is empty, the mean is `held` at the specimens that
 * left it last, or at the first to come.
 */
export function windowShares(times: Float64Array, window: TimeWindow): { shares: Float64Array; held: boolean } {
  // Measured from the nearest specimen, Gaussian weights cannot all underflow.
  const [nearest] = extentOf(times.map((time) => halvings(time, window)));
  let weights = times.map((time) =>
    window.kind === 'uniform' ? weightOf(time, window) : 2 ** (nearest - halvings(time, window)) || 0,
  );
  const held = !weights.some((weight) => weight > 0);
  if (held) {
    const past = times.filter((time) => time <= window.position);
    const kept = past.length > 0 ? extentOf(past)[1] : extentOf(times)[0];
    weights = times.map((time) => Number(time === kept));
  }
  const total = sumOf(weights);
  return { shares: weights.map((weight) => weight / total), held };
}

/** A round width of about a fifth of the whole time, or the usual gap between times if that is more. */
export function suggestedWidth(times: Float64Array): number {
  const sorted = Float64Array.from(new Set(times.filter(Number.isFinite))).sort();
  const gaps = sorted.slice(1).map((time, at) => time - sorted[at]);
  const width = Math.max(quantile(gaps, 0.5, Math.floor) || 0, spanOf(extentOf(sorted)) / 5) || 1;
  const step = roundStep(width, 10);
  return Number((Math.ceil(width / step - 1e-9) * step).toPrecision(12));
}

/** Σ shareᵢ · rowᵢ. Rows without a share are not read. */
export function weightedMean(rows: readonly Float64Array[], shares: Float64Array): Float64Array {
  const mean = new Float64Array(rows[0].length);
  rows.forEach((row, at) => {
    const share = shares[at];
    if (share > 0) addScaled(mean, row, share);
  });
  return mean;
}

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
  const rows = sample.shapes.map(({ coordinates }) => coordinates);
  return { shares, held, count, coordinates: weightedMean(rows, shares) };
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
