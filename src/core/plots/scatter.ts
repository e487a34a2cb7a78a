import { dot, frame, line, ruleX, ruleY, type Markish, type ScaleOptions } from '@observablehq/plot';
import { extentOf, padded, ticksOf, toSameScale, type Extent } from '../geometry/extent.ts';
import { valueText } from '../model/value-text.ts';
import { membersOf, type Attribute } from '../stats/samples/attributes.ts';
import { colouringOf } from './colouring.ts';
import { labelled, type Figure, type Size } from './figure.ts';
import { outlineOf, type Outline, type PlanePoint } from './outlines.ts';
import { ACCENT, groupColours } from './palette.ts';

export interface Axis {
  readonly label: string;
  /** One for each specimen; NaN leaves it out. */
  readonly values: ArrayLike<number>;
  readonly isDate?: boolean;
}

export interface Scatter {
  readonly title: string;
  readonly names: readonly string[];
  readonly x: Axis;
  readonly y: Axis;
  readonly colour?: Attribute;
  /** Around each group of `colour`, or around all if it has no groups. */
  readonly outline?: Outline;
  /** Give a unit one length on both axes, as scores need. */
  readonly sameScale?: boolean;
  /** Drawn behind the points: a fitted line, say. */
  readonly marks?: readonly Markish[];
  /** More points that the axes must reach. */
  readonly including?: readonly PlanePoint[];
  readonly height?: number;
}

export const MARGINS = { marginLeft: 60, marginRight: 16, marginTop: 12, marginBottom: 42 };

export const innerSize = ({ width, height }: Size): Size => ({
  width: Math.max(10, width - MARGINS.marginLeft - MARGINS.marginRight),
  height: Math.max(10, height - MARGINS.marginTop - MARGINS.marginBottom),
});

export function axisScale({ label, isDate }: Omit<Axis, 'values'>, domain: Extent, pixels: number): ScaleOptions {
  return {
    ...labelled(label),
    domain,
    ticks: ticksOf(domain, Math.max(2.5, pixels / (isDate ? 120 : 70)), isDate),
    tickFormat: (value: number) => valueText(value, { isDate }),
  };
}

export const dotRadius = (count: number): number => (count > 1000 ? 2 : count > 300 ? 3 : 4);

export function specimenDots(fill: string, count: number) {
  return { x: 'x', y: 'y', fill, r: dotRadius(count), stroke: 'var(--plot-background)', strokeWidth: 0.6 };
}

const isDrawable = ([x, y]: PlanePoint): boolean => Number.isFinite(x + y);

/** The outline of each group, with marks that draw them. */
export function groupOutlines(points: readonly PlanePoint[], colour: Attribute | undefined, outline: Outline = 'none') {
  const groups = colour?.kind === 'factor' ? membersOf(colour).map((each) => each.map((at) => points[at])) : [points];
  const colours = colour?.kind === 'factor' ? groupColours(groups.length) : [ACCENT];
  const polygons = groups.map((members) => outlineOf(members.filter(isDrawable), outline));
  const corners = polygons.flatMap((polygon, group) =>
    polygon.map(([x, y]) => ({ x, y, group, paint: colours[group] })),
  );
  const paint = { fill: 'paint', stroke: 'paint', fillOpacity: 0.1, strokeWidth: 1.2, ariaDescription: 'outlines' };
  const mark = line(corners, { x: 'x', y: 'y', z: 'group', curve: 'linear-closed', ...paint });
  return { corners: polygons.flat(), mark };
}

/** Specimens as dots on two axes. */
export function scatterFigure(scatter: Scatter): Figure {
  const { title, names, x, y, colour, sameScale, height } = scatter;
  const colouring = colouringOf(colour);
  const points = names.map((_, at): PlanePoint => [x.values[at], y.values[at]]);
  const specimens = names
    .map((name, at) => ({
      name,
      x: x.values[at],
      y: y.values[at],
      fill: colouring.colourOf(at),
      detail: colouring.describe(at),
    }))
    .filter((specimen) => isDrawable([specimen.x, specimen.y]));
  const outlines = groupOutlines(points, colour, scatter.outline);
  const reached = [...points.filter(isDrawable), ...outlines.corners, ...(scatter.including ?? [])];
  const extents = [0, 1].map((axis) => padded(extentOf(reached.map((point) => point[axis]))));
  return {
    title,
    specimens,
    height,
    key: colouring.key,
    options(size) {
      const inner = innerSize(size);
      const [across, up] = sameScale ? toSameScale(extents[0], extents[1], inner.width, inner.height) : extents;
      const zero = ([low, high]: Extent) => (sameScale && low < 0 && high > 0 ? [0] : []);
      return {
        ...MARGINS,
        x: axisScale(x, across, inner.width),
        y: axisScale(y, up, inner.height),
        color: { type: 'identity' },
        marks: [
          frame({ strokeOpacity: 0.3 }),
          ruleX(zero(across), { strokeOpacity: 0.15 }),
          ruleY(zero(up), { strokeOpacity: 0.15 }),
          outlines.mark,
          ...(scatter.marks ?? []),
          dot(specimens, { ...specimenDots('fill', specimens.length), ariaDescription: 'specimens' }),
        ],
      };
    },
  };
}
