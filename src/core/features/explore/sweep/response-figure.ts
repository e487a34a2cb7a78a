import { dot, frame, line, rect, ruleX } from '@observablehq/plot';
import { clamped, extentOf, padded, spanOf } from '../../../geometry/extent.ts';
import { counted } from '../../../model/wording.ts';
import type { Figure } from '../../../plots/figure.ts';
import { ACCENT, CONTRAST, NEUTRAL } from '../../../plots/palette.ts';
import { axisScale, innerSize, MARGINS } from '../../../plots/scatter.ts';
import { windowEnds, type TimeWindow } from '../../../stats/sweep/window-means.ts';
import { smoothTrend } from './smoothing.ts';
import { specimensUnder, type Cursor, type Sweep } from './sweep-data.ts';

const TREND_STEPS = 48;

function trendOf(points: readonly { x: number; y: number }[], deviation: number) {
  const extent = extentOf(points.map(({ x }) => x));
  if (spanOf(extent) === 0) return [];
  const times = Array.from({ length: TREND_STEPS + 1 }, (_, step) => extent[0] + (spanOf(extent) * step) / TREND_STEPS);
  const values = smoothTrend(
    points.map(({ x, y }) => ({ time: x, value: y })),
    deviation,
    times,
  );
  return times.map((time, step) => [time, values[step]]);
}

/** The response against time, for the specimens under the cursor among all, with the window. */
export function responseFigure(sweep: Sweep, window: TimeWindow, cursor?: Cursor): Figure {
  const { sample, time, measure, shown, timeExtent, width } = sweep;
  const pointsOf = (specimens: readonly number[]) =>
    specimens
      .map((at) => ({ name: sample.names[at], x: time.values[at], y: measure.values[at] }))
      .filter(({ y }) => !Number.isNaN(y));
  const all = pointsOf(shown);
  const near = cursor ? pointsOf(specimensUnder(sweep, cursor)) : [];
  const [times, values] = [padded(timeExtent, 0.03), padded(extentOf(all.map(({ y }) => y)), 0.1)];
  const [from, to] = windowEnds(window).map((end) => clamped(end, times));
  const deviation = Math.max(width / 4, spanOf(timeExtent) / 12);
  const under = { label: `${counted(near.length, 'specimen')} under the cursor`, colour: CONTRAST };
  return {
    title: `${measure.name} against ${time.name}`,
    specimens: all,
    height: 220,
    key: [
      { label: 'all', colour: NEUTRAL },
      { label: 'window', colour: `${ACCENT}44`, mark: 'square' },
      ...(cursor ? [under] : []),
    ],
    options: (size) => ({
      ...MARGINS,
      x: axisScale({ label: time.name, isDate: time.isDate }, times, innerSize(size).width),
      y: axisScale({ label: measure.name, isDate: measure.isDate }, values, 2 * innerSize(size).height),
      marks: [
        rect([0], { x1: from, x2: to, y1: values[0], y2: values[1], fill: ACCENT, fillOpacity: 0.13 }),
        ruleX([window.position], { stroke: ACCENT }),
        frame({ strokeOpacity: 0.3 }),
        dot(all, { x: 'x', y: 'y', r: 2, fill: NEUTRAL, fillOpacity: 0.6 }),
        line(trendOf(all, deviation), { stroke: NEUTRAL, clip: true }),
        line(trendOf(near, deviation), { stroke: CONTRAST, clip: true }),
        dot(near, { x: 'x', y: 'y', r: 3, fill: CONTRAST, ariaDescription: 'under the cursor' }),
      ],
    }),
  };
}
