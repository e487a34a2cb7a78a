import { roundStep, roundTicks, spanOf, type Extent } from '../geometry/extent.ts';
import { DAY_IN_MILLISECONDS } from '../model/value-text.ts';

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
