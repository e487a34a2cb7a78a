import { DAY_IN_MILLISECONDS } from '../model/value-text.ts';

export type Extent = readonly [low: number, high: number];

/** The least and greatest finite value; 0 and 0 if there is none. */
export function extentOf(values: Iterable<number>): Extent {
  let [low, high] = [Infinity, -Infinity];
  for (const value of values) if (Number.isFinite(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  return low <= high ? [low, high] : [0, 0];
}

export const spanOf = ([low, high]: Extent): number => high - low;
export const middleOf = ([low, high]: Extent): number => (low + high) / 2;
export const clamped = (value: number, [low, high]: Extent): number => Math.min(high, Math.max(low, value));

/** Wider by `share` of its span at each end, and never of zero length. */
export function padded(extent: Extent, share = 0.06): Extent {
  const pad = spanOf(extent) * share || (spanOf(extent) > 0 ? 0 : Math.abs(extent[0]) * 0.1 || 1);
  return [extent[0] - pad, extent[1] + pad];
}

/** Widens one of two extents so that a unit has one length on both axes of a `width` by `height` frame. */
export function toSameScale(x: Extent, y: Extent, width: number, height: number): [Extent, Extent] {
  const unit = Math.max(spanOf(x) / width, spanOf(y) / height);
  const about = (extent: Extent, pixels: number): Extent => [
    middleOf(extent) - (unit * pixels) / 2,
    middleOf(extent) + (unit * pixels) / 2,
  ];
  return [about(x, width), about(y, height)];
}

/** 1, 2 or 5 times a power of ten, that cuts `span` into about `count` steps. */
export function roundStep(span: number, count: number): number {
  const rough = (span || 1) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const share = rough / power;
  return power * (share >= Math.sqrt(50) ? 10 : share >= Math.sqrt(10) ? 5 : share >= Math.SQRT2 ? 2 : 1);
}

/** About `count` round numbers within the extent. */
export function roundTicks(extent: Extent, count: number): number[] {
  const step = roundStep(spanOf(extent), count);
  const first = Math.ceil(extent[0] / step);
  const length = Math.floor(extent[1] / step) - first + 1;
  return Array.from({ length }, (_, tick) => Number(((first + tick) * step).toPrecision(14)));
}

const DAYS_A_MONTH = 30.44;
const MONTH_STEPS = [1, 2, 3, 6];

/** About `count` round values. Dates, which are days from 1970, fall on the first of a month or a year if they can. */
export function ticksOf(extent: Extent, count: number, isDate = false): number[] {
  const wanted = spanOf(extent) / DAYS_A_MONTH / count;
  if (!isDate || wanted < 0.6) return roundTicks(extent, isDate ? Math.min(count, Math.max(1, spanOf(extent))) : count);
  const step = MONTH_STEPS.find((months) => months >= 0.8 * wanted) ?? 12 * Math.ceil(roundStep(wanted / 12, 1));
  const [first, last] = extent.map((day) => Math.floor((1970 * 12 + day / DAYS_A_MONTH) / step));
  return Array.from(
    { length: last - first + 3 },
    // oxlint-disable-next-line no-restricted-globals -- It reads no clock.
    (_, at) => new Date(0).setUTCFullYear(0, (first + at - 1) * step, 1) / DAY_IN_MILLISECONDS,
  ).filter((day) => day >= extent[0] && day <= extent[1]);
}

/** The longest of 1, 2 or 5 times a power of ten that fits in `most`: the length of a scale bar. */
export function roundLength(most: number): number {
  const power = Math.floor(Math.log10(most));
  return Number(`${[5, 2].find((digit) => digit * 10 ** power <= most) ?? 1}e${power}`);
}
