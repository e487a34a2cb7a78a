import { arrow, dot, link, text } from '@observablehq/plot';
import { extentOf, middleOf, spanOf } from '../geometry/extent.ts';
import { distance } from '../geometry/vector.ts';
import { centroidSize, indicesUpTo, landmarkCount, pointOf, type Configuration } from '../model/configuration.ts';
import type { Space } from '../model/study.ts';
import type { LandmarkPair } from '../model/template.ts';
import type { Figure } from './figure.ts';
import { CONTRAST, NEUTRAL } from './palette.ts';

const NUMBERED = 30;

/** The largest round factor that keeps every arrow within a third of the shape's radius. */
function magnification(from: Configuration, to: Configuration): number {
  const count = landmarkCount(from);
  const [, longest] = extentOf(indicesUpTo(count).map((at) => distance(pointOf(from, at), pointOf(to, at))));
  const room = centroidSize(from) / Math.sqrt(count) / 3;
  return [100, 50, 20, 10, 5, 3, 2].find((factor) => factor * longest <= room) ?? 1;
}

interface ShapeChange {
  readonly title: string;
  readonly from: Configuration;
  readonly to: Configuration;
  readonly lines: readonly LandmarkPair[];
  /** The index of each landmark in its study. */
  readonly landmarks: readonly number[];
  readonly yAxis?: Space['yAxis'];
}

/** Arrows from one shape to another, flat. A 3D shape is seen along two of its axes, side by side. */
export function shapeChangeFigure({ title, from, to, lines, landmarks, yAxis }: ShapeChange): Figure {
  const factor = magnification(from, to);
  const count = landmarkCount(from);
  const isFlat = from.dims === 2;
  const up = isFlat && yAxis === 'down' ? -1 : 1;
  const views = (isFlat ? [1] : [1, 2]).map((axis) =>
    indicesUpTo(count).map((at) => {
      const [start, end] = [pointOf(from, at), pointOf(to, at)];
      const moved = (along: number) => start[along] + factor * (end[along] - start[along]);
      return {
        view: `x and ${'xyz'[axis]}`,
        label: `${landmarks[at] + 1}`,
        x1: start[0],
        y1: up * start[axis],
        x2: moved(0),
        y2: up * moved(axis),
      };
    }),
  );
  const points = views.flat();
  const joins = views.flatMap((own) => lines.map(([a, b]) => ({ ...own[a], x2: own[b].x1, y2: own[b].y1 })));
  const across = extentOf(points.flatMap(({ x1, x2 }) => [x1, x2]));
  const down = extentOf(points.flatMap(({ y1, y2 }) => [y1, y2]));
  const numbered = count <= NUMBERED ? points : [];
  const ends = { x1: 'x1', y1: 'y1', x2: 'x2', y2: 'y2', fx: 'view' };
  const starts = { x: 'x1', y: 'y1', fx: 'view' };
  return {
    title,
    height: 280,
    key: [
      { label: from.name ?? 'from', colour: NEUTRAL },
      { label: `to ${to.name}${factor > 1 ? `, × ${factor}` : ''}`, colour: CONTRAST, mark: 'line' },
    ],
    options({ width, height }) {
      const [wide, tall] = [(width - 20) / views.length, height - 30];
      const unit = Math.max(spanOf(across) / (wide - 36), spanOf(down) / (tall - 30));
      const domain = (middle: number, pixels: number) => [middle - (unit * pixels) / 2, middle + (unit * pixels) / 2];
      return {
        marginLeft: 10,
        marginRight: 10,
        marginTop: 6,
        marginBottom: 24,
        x: { axis: null, domain: domain(middleOf(across), wide) },
        y: { axis: null, domain: domain(middleOf(down), tall) },
        fx: { axis: isFlat ? null : 'bottom', label: null, padding: 0, round: false },
        marks: [
          link(joins, { ...ends, stroke: NEUTRAL, strokeOpacity: 0.5 }),
          dot(points, { ...starts, fill: NEUTRAL, r: count > 100 ? 1.2 : 2.5 }),
          arrow(points, { ...ends, stroke: CONTRAST, strokeWidth: count > 100 ? 0.7 : 1.4, headLength: 6 }),
          text(numbered, { ...starts, text: 'label', dx: -7, dy: -7, fontSize: 9, fillOpacity: 0.7 }),
        ],
      };
    },
  };
}
