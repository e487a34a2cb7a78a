import { dot, link, text, type Markish } from '@observablehq/plot';
import { extentOf, padded, spanOf } from '../../geometry/extent.ts';
import { indicesUpTo } from '../../model/configuration.ts';
import { percent } from '../../model/wording.ts';
import { boxOf, NO_MARGINS, type Box } from '../../plots/box.ts';
import type { Turn } from '../../plots/box-view.ts';
import { colouringOf } from '../../plots/colouring.ts';
import type { Figure } from '../../plots/figure.ts';
import type { PlanePoint } from '../../plots/outlines.ts';
import { NEUTRAL } from '../../plots/palette.ts';
import { dotRadius, groupOutlines, scatterFigure } from '../../plots/scatter.ts';
import type { Ordination } from '../../stats/ordination/ordination.ts';
import type { Attribute } from '../../stats/samples/attributes.ts';
import { ORDINATIONS } from '../statistics/analyses/ordination.ts';
import type { Projection } from '../statistics/visitors.ts';
import type { MorphospaceSettings } from './settings.ts';

export const axisLabel = ({ labels, proportion }: Ordination, axis: number): string =>
  `${labels[axis]} (${percent(proportion[axis])})`;

/** One, two or three different axes that the space has: those of the settings where they can be. */
export function plottedAxes(
  { labels }: Ordination,
  { axes, dims }: Pick<MorphospaceSettings, 'axes' | 'dims'>,
): number[] {
  const wanted = axes.slice(0, dims).filter((axis) => axis < labels.length);
  return [...new Set([...wanted, ...indicesUpTo(Math.min(3, labels.length))])].slice(0, dims);
}

export const plottedScores = (space: Ordination, { heldOut }: Pick<MorphospaceSettings, 'heldOut'>) =>
  (heldOut && space.heldOutScores) || space.scores;

export interface SpacePlot {
  readonly space: Ordination;
  readonly settings: MorphospaceSettings;
  readonly colour?: Attribute;
  readonly projected?: Projection;
  /** Pairs of specimens to join. */
  readonly edges?: readonly (readonly [number, number])[];
  readonly turn: Turn;
}

export interface SpaceFigure extends Figure {
  readonly axes: readonly number[];
  /** Where any scores are drawn. */
  place(scores: ArrayLike<number>): PlanePoint;
}

function boxAround({ space, turn }: SpacePlot, axes: readonly number[], rows: readonly Float64Array[]): Box {
  const extents = axes.map((axis) => padded(extentOf(rows.map((row) => row[axis]))));
  return boxOf(
    axes.map((axis, at) => ({ label: axisLabel(space, axis), extent: extents[at], length: spanOf(extents[at]) })),
    turn,
  );
}

/** With one axis, each group gets a row, in which specimens are spread by the golden ratio so that few overlap. */
function stripOf(count: number, colour?: Attribute) {
  const levels = colour?.kind === 'factor' ? colour.levels : [];
  const rowOf = (at: number) => (colour?.kind === 'factor' ? colour.codes[at] : 0);
  return { levels, values: indicesUpTo(count).map((at) => rowOf(at) + 0.5 * (((at * 0.618034) % 1) - 0.5)) };
}

export function spaceFigure(plot: SpacePlot): SpaceFigure {
  const { space, settings, colour, projected, edges = [] } = plot;
  const { names } = space;
  const axes = plottedAxes(space, settings);
  const scores = plottedScores(space, settings);
  const box = axes.length === 3 ? boxAround(plot, axes, [...scores, ...(projected?.scores ?? [])]) : undefined;
  const strip = axes.length === 1 ? stripOf(names.length, colour) : undefined;
  const inBox = (row: ArrayLike<number>) => box?.project(axes.map((axis) => row[axis] ?? 0));
  function place(row: ArrayLike<number>): PlanePoint {
    const [x, y] = inBox(row) ?? axes.map((axis) => row[axis] ?? 0);
    return [x, y ?? -0.5];
  }
  const points = scores.map((row, at): PlanePoint => (strip ? [row[axes[0]], strip.values[at]] : place(row)));
  const visitors = (projected?.scores ?? [])
    .map(place)
    .map(([x, y], at) => ({ x, y, name: visitorLabel(projected, at), detail: 'not in the analysis' }));
  const joined = edges.map(([from, to]) => [...points[from], ...points[to]]);
  const label = { dy: -10, fontSize: 9, fillOpacity: 0.8 };
  const behind: Markish[] = [
    link(joined, {
      x1: '0',
      y1: '1',
      x2: '2',
      y2: '3',
      stroke: NEUTRAL,
      strokeOpacity: 0.55,
      strokeWidth: 0.8,
      ariaDescription: 'neighbours',
    }),
    settings.labels ? text(points, { text: names, ...label }) : undefined,
  ];
  const inFront = [
    dot(visitors, { x: 'x', y: 'y', symbol: 'diamond2', r: 6, stroke: 'currentColor', ariaDescription: 'projected' }),
    settings.labels || visitors.length <= 8
      ? text(visitors, { x: 'x', y: 'y', text: 'name', ...label, dy: -14 })
      : undefined,
  ];
  const title = `${ORDINATIONS[space.method].label}${scores === space.heldOutScores ? ', cross-validated' : ''}`;
  const flat = scatterFigure({
    title,
    names,
    x: { label: axisLabel(space, axes[0]), values: points.map(([x]) => x) },
    y: { label: strip ? '' : axisLabel(space, axes[1]), values: points.map(([, y]) => y) },
    colour,
    outline: strip ? 'none' : settings.outline,
    sameScale: !strip,
    marks: behind,
    including: [...visitors.map(({ x, y }): PlanePoint => [x, y]), ...(strip ? [place([])] : [])],
  });
  const common = {
    ...flat,
    axes,
    place,
    height: 460,
    specimens: [...visitors, ...(flat.specimens ?? [])],
    key: [
      ...(flat.key ?? []),
      ...(visitors.length > 0 ? [{ label: 'projected', colour: 'currentColor', mark: 'diamond' } as const] : []),
    ],
  };
  if (!box)
    return {
      ...common,
      options(size) {
        const { y, marks = [], ...options } = flat.options(size);
        const rows = strip && {
          ticks: indicesUpTo(strip.levels.length),
          tickFormat: (row: number) => strip.levels[row].replace(/^(.{7}).{2,}$/su, '$1…'),
        };
        return { ...options, y: { ...y, ...rows }, marks: [...marks, ...inFront] };
      },
    };

  const colouring = colouringOf(colour);
  const depths = scores.map((row) => inBox(row)?.[2] ?? 0);
  const depthExtent = padded(extentOf(depths));
  const dots = indicesUpTo(names.length)
    .sort((a, b) => depths[a] - depths[b])
    .map((at) => ({
      point: points[at],
      fill: colouring.colourOf(at),
      r: dotRadius(names.length) * (0.7 + (0.6 * (depths[at] - depthExtent[0])) / spanOf(depthExtent)),
    }));
  const paint = {
    fill: dots.map(({ fill }) => fill),
    r: dots.map(({ r }) => r),
    stroke: 'var(--plot-background)',
    strokeWidth: 0.6,
  };
  return {
    ...common,
    options(size) {
      const { marks, ...scales } = box.layOut(size);
      const specimens = dot(
        dots.map(({ point }) => point),
        { ...paint, sort: null, ariaDescription: 'specimens' },
      );
      return {
        ...NO_MARGINS,
        ...scales,
        r: { type: 'identity' },
        color: { type: 'identity' },
        marks: [...marks, groupOutlines(points, colour, settings.outline).mark, ...behind, specimens, ...inFront],
      };
    },
  };
}

/** Told apart from a specimen of the study that has the same name. */
export const visitorLabel = (projected: Projection | undefined, at: number): string =>
  `${projected?.aligned[at].name} (projected)`;
