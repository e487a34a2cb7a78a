import { extentOf, padded, spanOf, type Extent } from '../../../geometry/extent.ts';
import { median } from '../../../linalg/quantile.ts';
import { indicesUpTo, type Configuration } from '../../../model/configuration.ts';
import type { DataTable } from '../../../model/data-table.ts';
import { valueText } from '../../../model/value-text.ts';
import { counted, sentence } from '../../../model/wording.ts';
import type { Ordination } from '../../../stats/ordination/ordination.ts';
import {
  attributeOf,
  attributesOf,
  describeGaps,
  factorOf,
  numbersOf,
  type Attribute,
  type Covariate,
  type Factor,
} from '../../../stats/samples/attributes.ts';
import { shapeLike, type Sample } from '../../../stats/samples/sample.ts';
import {
  meanInWindow,
  phaseOf,
  suggestedWidth,
  weightOf,
  windowEnds,
  type TimeWindow,
} from '../../../stats/sweep/window-means.ts';
import type { SweepSettings, Variable } from '../settings.ts';

export const MOST_PANELS = 24;

/** A place on the sweep's two axes. */
export interface Cursor {
  readonly x: number;
  readonly y: number;
  readonly panel: number;
  /** It stays where it was clicked, and does not follow the pointer. */
  readonly pinned: boolean;
}

/** Everything that a sweep shows, whatever the window's position. */
export interface Sweep {
  readonly sample: Sample;
  readonly settings: SweepSettings;
  /** The image of the settings, as a data URL, if its file is at hand. */
  readonly imageUrl?: string;
  readonly time: Covariate;
  readonly x: Covariate;
  readonly y: Covariate;
  readonly response: Attribute;
  /** What is plotted against time: the response or, if that has groups, the vertical axis. */
  readonly measure: Covariate;
  /** The axes and the response in use, where the settings name none or one that is gone. */
  readonly chosen: { readonly x: Variable; readonly y: Variable; readonly response: Variable };
  readonly panels?: Factor;
  /** The specimens that have a time, a place and a panel. */
  readonly shown: readonly number[];
  /** The times of the specimens that count toward the mean shape, plotted or not; NaN for the rest. */
  readonly meanTimes: Float64Array;
  readonly width: number;
  readonly timeExtent: Extent;
  readonly extents: readonly [Extent, Extent];
  readonly sameScale: boolean;
  readonly warnings: readonly string[];
}

const SOUNDS_LIKE_TIME = /(^|[^a-z])(age|day|date|time|year|month|week|hour|stage)s?($|[^a-z])/i;

export function sweepOf(sample: Sample, space: Ordination, settings: SweepSettings, imageUrl?: string): Sweep {
  const attributes = attributesOf(sample);
  const numbers = numbersOf(sample);
  const component = (axis: number): Covariate => ({
    kind: 'number',
    name: space.labels[axis],
    values: Float64Array.from(space.scores, (row) => row[axis]),
  });
  const size: Covariate = { kind: 'number', name: 'size', values: sample.sizes };
  const time =
    numbers.find(({ name }) => name === settings.time) ??
    numbers.find(({ name, isDate }) => isDate || SOUNDS_LIKE_TIME.test(name)) ??
    numbers.find(({ name }) => name === 'size') ??
    size;

  const exists = (variable: Variable | undefined, among: readonly Attribute[]): variable is Variable =>
    typeof variable === 'number' ? variable < space.labels.length : among.some(({ name }) => name === variable);
  const chosen = {
    x: exists(settings.x, numbers) ? settings.x : 0,
    y: exists(settings.y, numbers) ? settings.y : Math.min(1, space.labels.length - 1),
    response: exists(settings.response, attributes)
      ? settings.response
      : /^(size|logSize)$/.test(time.name)
        ? 0
        : 'size',
  };
  const covariate = (variable: Variable) =>
    typeof variable === 'number' ? component(variable) : (numbers.find(({ name }) => name === variable) ?? size);
  const [x, y] = [covariate(chosen.x), covariate(chosen.y)];
  const response =
    typeof chosen.response === 'number' ? component(chosen.response) : attributeOf(sample, chosen.response);

  const groups = exists(settings.panels, attributes) ? factorOf(sample, settings.panels) : undefined;
  const panels = groups && groups.levels.length > 0 && groups.levels.length <= MOST_PANELS ? groups : undefined;
  const shown = indicesUpTo(sample.names.length).filter(
    (at) => Number.isFinite(time.values[at] + x.values[at] + y.values[at]) && panels?.codes[at] !== -1,
  );
  const gaps = new Set([time, x, y, panels].flatMap((each) => (each && describeGaps(sample, each)) ?? []));
  const warnings = [...gaps].map((gap) => `${sentence(gap)} The plots leave such specimens out.`);
  const uncoloured = describeGaps(sample, response);
  if (uncoloured && !gaps.has(uncoloured)) warnings.push(`${sentence(uncoloured)} Such specimens are grey.`);
  if (groups && !panels)
    warnings.push(
      `"${groups.name}" has ${counted(groups.levels.length, 'group')}; there is room for 1 to ${MOST_PANELS} panels.`,
    );
  if (settings.image && !imageUrl) warnings.push(`The image ${settings.image.file.name} is missing, and is not drawn.`);

  const meanGroup = panels && settings.meanOf !== undefined ? panels.levels.indexOf(settings.meanOf) : -1;
  const times = Float64Array.from(shown, (at) => time.values[at]);
  const hasScores = typeof chosen.x === 'number' && typeof chosen.y === 'number';
  const backdrop = (axis: 0 | 1) => [
    ...(settings.outline?.lines.flat().map((point) => point[axis]) ?? []),
    ...(settings.image?.[axis === 0 ? 'x' : 'y'] ?? []),
  ];
  const extentAlong = ({ values }: Covariate, axis: 0 | 1) =>
    padded(extentOf([...shown.map((at) => values[at]), ...(settings.fitBackdrop ? backdrop(axis) : [])]));
  return {
    sample,
    settings,
    imageUrl,
    time,
    x,
    y,
    response,
    measure: response.kind === 'number' ? response : y,
    chosen,
    panels,
    shown,
    meanTimes: time.values.map((value, at) => (meanGroup < 0 || panels?.codes[at] === meanGroup ? value : NaN)),
    width: settings.width ?? suggestedWidth(times),
    timeExtent: extentOf(times),
    extents: [extentAlong(x, 0), extentAlong(y, 1)],
    sameScale: settings.sameScale ?? (settings.outline !== null || (settings.view === 'plane' && hasScores)),
    warnings,
  };
}

/** The window at `position` or, without one, at the median time. */
export function windowOf({ settings, width, shown, time }: Sweep, position?: number): TimeWindow {
  const middle = () => (shown.length > 0 ? median(shown.map((at) => time.values[at])) : 0);
  return { kind: settings.window, width, position: position ?? middle() };
}

/** The smoother's standard deviation, and the cursor's radius, along each axis. */
export function reachOf({ extents, settings, sameScale }: Sweep): [number, number] {
  const [x, y] = extents.map((extent) => settings.reach * spanOf(extent));
  return sameScale ? [Math.sqrt(x * y), Math.sqrt(x * y)] : [x, y];
}

/** The specimens of a panel within reach of a point, at any time. */
export function specimensUnder(sweep: Sweep, cursor: Cursor): number[] {
  const { shown, panels, x, y } = sweep;
  const [across, up] = reachOf(sweep);
  return shown.filter(
    (at) =>
      (!panels || panels.codes[at] === cursor.panel) &&
      Math.hypot((x.values[at] - cursor.x) / across, (y.values[at] - cursor.y) / up) <= 1,
  );
}

export function windowText({ time }: Sweep, window: TimeWindow): string {
  const [from, to] = windowEnds(window).map((end) => valueText(end, time));
  return window.kind === 'uniform'
    ? `${from} < ${time.name} ≤ ${to}`
    : `${time.name} near ${valueText(window.position, time)}`;
}

/** The weighted mean of the aligned shapes in the window, named after it. Undefined if no specimen ever counts. */
export function windowShape(sweep: Sweep, window: TimeWindow): Configuration | undefined {
  const { sample, meanTimes } = sweep;
  if (meanTimes.every(Number.isNaN)) return undefined;
  const { coordinates, held, count } = meanInWindow(sample, meanTimes, window);
  const name = `${windowText(sweep, window)}: ${held ? 'empty, so the shape is held' : window.kind === 'gaussian' ? 'weighted mean' : `mean of ${counted(count, 'specimen')}`}`;
  return shapeLike(sample, coordinates, name);
}

/** Each specimen's place and weight, at one position of the window. */
export function windowTable(sweep: Sweep, window: TimeWindow): DataTable {
  const { sample, shown, time, x, y, response, panels } = sweep;
  const attributes = [
    ...new Map([time, x, y, response, ...(panels ? [panels] : [])].map((each) => [each.name, each])).values(),
  ];
  const cellOf = (attribute: Attribute, at: number) => {
    if (attribute.kind === 'factor') return attribute.levels[attribute.codes[at]] ?? null;
    return attribute.isDate ? valueText(attribute.values[at], attribute) : attribute.values[at];
  };
  return {
    title: `Window at ${time.name} ${valueText(window.position, time)}`,
    columns: ['specimen', ...attributes.map(({ name }) => name), 'window', 'weight'],
    rows: shown.map((at) => [
      sample.names[at],
      ...attributes.map((attribute) => cellOf(attribute, at)),
      phaseOf(time.values[at], window) ?? null,
      weightOf(time.values[at], window),
    ]),
  };
}
