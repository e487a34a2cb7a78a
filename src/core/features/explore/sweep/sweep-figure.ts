import { dot, frame, line, text, type Markish, type PlotOptions } from '@observablehq/plot';
import { clamped, padded, spanOf, toSameScale } from '../../../geometry/extent.ts';
import { indicesUpTo } from '../../../model/configuration.ts';
import { valueText } from '../../../model/value-text.ts';
import { boxOf, NO_MARGINS, type Box } from '../../../plots/box.ts';
import type { Turn } from '../../../plots/box-view.ts';
import { colouringOf } from '../../../plots/colouring.ts';
import type { Figure, Size } from '../../../plots/figure.ts';
import { ACCENT } from '../../../plots/palette.ts';
import { axisScale, innerSize, MARGINS } from '../../../plots/scatter.ts';
import { phaseOf, weightOf, windowEnds, type Phase, type TimeWindow } from '../../../stats/sweep/window-means.ts';
import type { PointStyle } from '../settings.ts';
import { backdropMarks, surfaceMark, type Plane } from './sweep-backdrop.ts';
import { windowText, type Sweep } from './sweep-data.ts';

const PANEL_GAP = 0.06;
const SYMBOLS = { dot: 'circle', ring: 'circle', square: 'square', cross: 'times' } as const;

/** How the panels wrap into rows. */
export function panelGrid({ panels }: Sweep) {
  const count = panels?.levels.length ?? 1;
  const columns = Math.ceil(Math.sqrt(count));
  const cellOf = (panel: number) => (panels ? { fx: panel % columns, fy: Math.floor(panel / columns) } : {});
  return { columns, rows: Math.ceil(count / columns), cellOf };
}

function spaceTimeBox({ x, y, time, extents, timeExtent, sameScale }: Sweep, turn: Turn): Box {
  const spans = extents.map(spanOf);
  const [wide, tall] = spans.map((span) => (sameScale ? span / Math.max(...spans) : 1));
  const axes = [
    { label: x.name, isDate: x.isDate, extent: extents[0], length: wide },
    { label: y.name, isDate: y.isDate, extent: extents[1], length: tall },
    { label: time.name, isDate: time.isDate, extent: padded(timeExtent, 0.03), length: 1.4 },
  ];
  return boxOf(axes, turn);
}

function pointsOf(sweep: Sweep, window: TimeWindow, box?: Box) {
  const { sample, settings, shown, time, x, y, response, panels } = sweep;
  const colouring = colouringOf(response, settings.breaks);
  const { cellOf } = panelGrid(sweep);
  const points = shown.flatMap((at) => {
    const when = time.values[at];
    const phase = phaseOf(when, window);
    if (!phase || (phase === 'before' && !settings.keepPast) || (phase === 'after' && !settings.showFuture)) return [];
    const style = settings[phase];
    // Inside a Gaussian window, a point grows out of the style of its side as its weight does.
    const weight = phase === 'inside' ? weightOf(when, window) : 1;
    const side = when < window.position ? settings.before : settings.after;
    const sideShown = when < window.position ? settings.keepPast : settings.showFuture;
    const [across, up, depth] = box?.project([x.values[at], y.values[at], when]) ?? [x.values[at], y.values[at], 0];
    return {
      name: sample.names[at],
      detail: `${time.name}: ${valueText(when, time)}${response.name === time.name ? '' : `, ${colouring.describe(at)}`}`,
      x: across,
      y: up,
      depth,
      phase,
      paint: style.colour ?? colouring.colourOf(at),
      radius: side.size + weight * (style.size - side.size),
      opacity: weight * style.opacity + (sideShown ? (1 - weight) * side.opacity : 0),
      ...cellOf(panels?.codes[at] ?? 0),
    };
  });
  return { points: points.sort((a, b) => a.depth - b.depth), key: colouring.key };
}

function paintOf({ mark }: PointStyle, phase: Phase) {
  if (mark === 'ring' || mark === 'cross') return { stroke: 'paint', strokeWidth: 1.1 };
  return { fill: 'paint', stroke: phase === 'inside' ? 'var(--plot-background)' : undefined, strokeWidth: 0.7 };
}

function flatLayout(sweep: Sweep, window: TimeWindow, panel: Size): PlotOptions & { marks: Markish[] } {
  const { x, y, sameScale } = sweep;
  const extents = sameScale ? toSameScale(...sweep.extents, panel.width, panel.height) : sweep.extents;
  const plane: Plane = { extents, place: (point) => point };
  return {
    ...MARGINS,
    x: axisScale({ label: x.name, isDate: x.isDate }, extents[0], panel.width),
    y: axisScale({ label: y.name, isDate: y.isDate }, extents[1], panel.height),
    marks: [
      ...backdropMarks(sweep, plane),
      surfaceMark(sweep, window, plane, panelGrid(sweep).columns),
      frame({ strokeOpacity: 0.3 }),
    ],
  };
}

function boxLayout(sweep: Sweep, window: TimeWindow, panel: Size, box: Box): PlotOptions & { marks: Markish[] } {
  const { extents } = sweep;
  const times = padded(sweep.timeExtent, 0.03);
  const planeAt = (time: number): Plane => ({
    extents,
    place(point) {
      const [across, up] = box.project([...point, clamped(time, times)]);
      return [across, up];
    },
  });
  const slices = windowEnds(window).map((end) => {
    const corners = [0, 1, 3, 2].map((corner) => planeAt(end).place([extents[0][corner & 1], extents[1][corner >> 1]]));
    return line(corners, { curve: 'linear-closed', stroke: ACCENT, strokeWidth: 1, fill: ACCENT, fillOpacity: 0.06 });
  });
  const [back] = times.toSorted((a, b) => box.project([0, 0, a])[2] - box.project([0, 0, b])[2]);
  const { marks, ...scales } = box.layOut(panel);
  const surface = surfaceMark(sweep, window, planeAt(window.position), panelGrid(sweep).columns);
  return { ...NO_MARGINS, ...scales, marks: [...backdropMarks(sweep, planeAt(back)), ...marks, surface, ...slices] };
}

/** The scatter at one position of the window: flat or, given a turn, as a space-time box. */
export function sweepFigure(sweep: Sweep, window: TimeWindow, turn?: Turn): Figure {
  const { settings, panels, time } = sweep;
  const box = turn && spaceTimeBox(sweep, turn);
  const { points, key } = pointsOf(sweep, window, box);
  const { columns, rows, cellOf } = panelGrid(sweep);
  const facets = panels ? { fx: 'fx', fy: 'fy' } : {};
  const band = (count: number) => ({
    domain: indicesUpTo(count),
    axis: null,
    paddingInner: PANEL_GAP,
    paddingOuter: 0,
    round: false,
  });
  const share = (count: number) => (1 - PANEL_GAP) / (count - PANEL_GAP);
  const dots = (['after', 'before', 'inside'] as const).map((phase) =>
    dot(
      points.filter((point) => point.phase === phase),
      {
        x: 'x',
        y: 'y',
        r: 'radius',
        opacity: 'opacity',
        sort: null,
        symbol: SYMBOLS[settings[phase].mark],
        ariaDescription: phase,
        ...facets,
        ...paintOf(settings[phase], phase),
      },
    ),
  );
  const corner = {
    frameAnchor: 'top-left',
    dx: 6,
    dy: 6,
    fontWeight: 600,
    stroke: 'var(--plot-background)',
    fill: 'currentColor',
  } as const;
  const titles =
    panels &&
    text(
      panels.levels.map((level, code) => ({ level, ...cellOf(code) })),
      { text: 'level', ...facets, ...corner },
    );
  return {
    title: box ? `Space-time box along ${time.name}` : `Sweep along ${time.name}`,
    key: [...key, { label: windowText(sweep, window), ownRow: true }],
    specimens: points,
    height: 460,
    options(size) {
      const inner = box ? size : innerSize(size);
      const panel = { width: inner.width * share(columns), height: inner.height * share(rows) };
      const { marks, ...layout } = box ? boxLayout(sweep, window, panel, box) : flatLayout(sweep, window, panel);
      return {
        ...layout,
        ...(panels && { fx: band(columns), fy: band(rows) }),
        color: { type: 'identity' },
        r: { type: 'identity' },
        opacity: { type: 'identity' },
        marks: [...marks, ...dots, titles],
      };
    },
  };
}
