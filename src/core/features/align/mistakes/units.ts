import { median } from '../../../linalg/quantile.ts';
import type { Finding } from './finding.ts';

/** What turns one unit of length into another: powers of ten, and inches into millimetres or centimetres. */
const FACTORS = [10, 100, 1e3, 1e4, 1e6, 25.4, 2.54].flatMap((factor) => [factor, 1 / factor]);

/** Sizes that follow each other by less than this ratio belong to one series, however long: a growth series, say. */
const LEAST_GAP = Math.log(1.8);
/** A gap must also be this many standard deviations of the series' logarithmic sizes. */
const GAP_IN_SPREADS = 1.5;

/** The logarithmic sizes that can be reached from the median one without crossing a gap. */
function mainSeries(logs: readonly number[]): number[] {
  const sorted = logs.toSorted((a, b) => a - b);
  const middle = (sorted.length - 1) >> 1;
  const spread = 1.4826 * median(sorted.map((log) => Math.abs(log - sorted[middle])));
  const gap = Math.min(Math.log(5), Math.max(LEAST_GAP, GAP_IN_SPREADS * spread));
  let [low, high] = [middle, middle];
  while (low > 0 && sorted[low] - sorted[low - 1] < gap) low--;
  while (high + 1 < sorted.length && sorted[high + 1] - sorted[high] < gap) high++;
  return sorted.slice(low, high + 1);
}

const figure = (value: number) => Number(value.toPrecision(3)).toLocaleString('en-US');

/** Specimens whose size lies across a gap from all the usual ones. A size is NaN where it is not known. */
export function unitFindings(sizes: readonly number[]): Finding[] {
  const logs = sizes.map(Math.log);
  const series = mainSeries(logs.filter(Number.isFinite));
  if (series.length < 2) return [];
  const [low, usual, high] = [series[0], median(series), series[series.length - 1]];
  const margin = Math.max(Math.log(1.25), (high - low) / 2);
  return logs.flatMap((log, specimen): Finding[] => {
    if (!(log < low || log > high)) return [];
    const miss = (factor: number) => Math.abs(log + Math.log(factor) - usual);
    const factor = FACTORS.reduce((best, each) => (miss(each) < miss(best) ? each : best));
    const after = log + Math.log(factor);
    const fits = after > low - margin && after < high + margin;
    const ratio = `It is ${figure(Math.exp(Math.abs(log - usual)))} times ${log > usual ? 'larger' : 'smaller'} than the median specimen`;
    const message = `${ratio}: ${fits ? 'it may be in a different unit' : 'its scale may be wrong or missing'}.`;
    return [
      { specimen, kind: 'unit', landmarks: [], message, repair: fits ? { action: 'rescale', factor } : undefined },
    ];
  });
}
