import { extentOf, roundStep, spanOf } from '../../geometry/extent.ts';
import { addScaled, sumOf } from '../../linalg/long-vector.ts';
import { quantile } from '../../linalg/quantile.ts';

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
