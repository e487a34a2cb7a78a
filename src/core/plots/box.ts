import { dot as dots, link, text, type Markish, type PlotOptions } from '@observablehq/plot';
import { middleOf, spanOf, ticksOf, toSameScale, type Extent } from '../geometry/extent.ts';
import { dot } from '../geometry/vector.ts';
import type { Point } from '../model/configuration.ts';
import { valueText } from '../model/value-text.ts';
import { screenAxes, type Turn } from './box-view.ts';
import type { Size } from './figure.ts';

export interface BoxAxis {
  readonly label: string;
  readonly extent: Extent;
  readonly isDate?: boolean;
  /** Of its side of the box, in any unit that the three share. */
  readonly length: number;
}

/** Three axes, the second upright, seen without perspective so that a flat plot can draw them. */
export interface Box {
  /** Right, up and toward the viewer, in the units of the flat plot. */
  project(values: readonly number[]): Point;
  /** The scales of the flat plot, and the box's edges, ticks and labels, for a panel of this size. */
  layOut(panel: Size): Pick<PlotOptions, 'x' | 'y'> & { marks: Markish[] };
}

/** Pixels kept around the box for its ticks and labels. */
const SURROUND = { x: 62, y: 36 };

export function boxOf(axes: readonly BoxAxis[], turn: Turn): Box {
  const [right, up, toward] = screenAxes(turn);
  function project(values: readonly number[]): Point {
    const [x, y, z] = axes.map(
      ({ extent, length }, axis) => ((values[axis] - middleOf(extent)) / spanOf(extent)) * length,
    );
    return [dot(right, [x, y, z]), dot(up, [x, y, z]), dot(toward, [x, y, z])];
  }

  const edgesAlong = (axis: number) =>
    [0, 1, 2, 3].map((corner) => {
      const side = (other: number) => (other === (axis + 1) % 3 ? corner & 1 : corner >> 1);
      const at = (value: number) =>
        project(axes.map(({ extent }, other) => (other === axis ? value : extent[side(other)])));
      const [[x1, y1], [x2, y2]] = axes[axis].extent.map(at);
      return { at, x1, y1, x2, y2, middle: at(middleOf(axes[axis].extent)) };
    });

  function labelsAlong(axis: number, pixelsPerUnit: number): Markish[] {
    const edges = edgesAlong(axis);
    const [dx, dy] = [edges[0].x2 - edges[0].x1, edges[0].y2 - edges[0].y1];
    const length = Math.hypot(dx, dy);
    if (length * pixelsPerUnit < 24) return [];
    // The labelled edge lies on the outline: at the left for the upright axis, and below for the others.
    const sign = Math.sign(axis === 1 ? dy : dx) * (axis === 1 ? -1 : 1) || 1;
    const [outX, outY] = [(sign * dy) / length, (-sign * dx) / length];
    const outward = ({ middle }: (typeof edges)[number]) => middle[0] * outX + middle[1] * outY;
    const [edge] = edges.toSorted((a, b) => outward(b) - outward(a));
    const { label, extent, isDate } = axes[axis];
    const room = (length * pixelsPerUnit) / (isDate ? 130 : 60);
    const ticks = [room, 2, 3, 5].map((count) => ticksOf(extent, count, isDate)).find((each) => each.length > 1) ?? [];
    const place = (away: number) => ({ dx: outX * away * (isDate ? 1.7 : 1.3), dy: -outY * away });
    const angle = (-Math.atan(dy / dx) * 180) / Math.PI;
    return [
      dots(ticks.map(edge.at), { r: 1.5, fill: 'currentColor', fillOpacity: 0.6 }),
      text(ticks.map(edge.at), {
        text: ticks.map((tick) => valueText(tick, { isDate })),
        fillOpacity: 0.7,
        fontSize: 10,
        ...place(13),
      }),
      text([edge.middle], { text: [label], rotate: axis === 1 ? -90 : angle, fontWeight: 500, ...place(34) }),
    ];
  }

  function layOut({ width, height }: Size) {
    // Turning about the upright axis must not change the scale.
    const across = Math.hypot(axes[0].length, axes[2].length) / 2;
    const tall = (axes[1].length / 2) * Math.abs(Math.cos(turn.pitch)) + across * Math.abs(Math.sin(turn.pitch));
    const room = (pixels: number, surround: number) => Math.max(pixels / 2, pixels - 2 * surround);
    const pixelsPerUnit = Math.min(room(width, SURROUND.x) / across, room(height, SURROUND.y) / tall) / 2;
    const half = width / 2 / pixelsPerUnit;
    const [x, y] = toSameScale([-half, half], [0, 0], width, height);
    const ends = { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2' };
    const edges = link([0, 1, 2].flatMap(edgesAlong), { ...ends, stroke: 'currentColor', strokeOpacity: 0.25 });
    const marks = [edges, ...[0, 1, 2].flatMap((axis) => labelsAlong(axis, pixelsPerUnit))];
    return { x: { domain: x, axis: null }, y: { domain: y, axis: null }, marks };
  }

  return { project, layOut };
}

const RADIANS_PER_PIXEL = 0.01;

/** The turn after a drag by so many pixels right and down. */
export function turnedBy({ yaw, pitch }: Turn, [dx, dy]: readonly [number, number]): Turn {
  const tilted = Math.max(-Math.PI / 2, Math.min(Math.PI / 2, pitch + dy * RADIANS_PER_PIXEL));
  return { yaw: yaw + dx * RADIANS_PER_PIXEL, pitch: tilted };
}

export const NO_MARGINS = { marginLeft: 0, marginRight: 0, marginTop: 0, marginBottom: 0 };
