import { dot, frame } from '@observablehq/plot';
import { marginFor, shortened } from './bars.ts';
import type { Figure } from './figure.ts';
import type { KeyEntry } from './key.ts';
import { dotRadius } from './scatter.ts';

export interface StripPoint {
  readonly name: string;
  readonly strip: number;
  readonly value: number;
  readonly colour: string;
  readonly detail?: string;
}

interface Strips {
  readonly title: string;
  readonly label: string;
  readonly strips: readonly string[];
  readonly points: readonly StripPoint[];
  readonly domain?: readonly [number, number];
  readonly key?: readonly KeyEntry[];
}

/** Multiples of this spread evenly, so that dots of one strip seldom hide each other. */
const GOLDEN = (Math.sqrt(5) - 1) / 2;

/** One value of each specimen, in a row for each group. */
export function stripFigure({ title, label, strips, points, domain, key }: Strips): Figure {
  const specimens = points.map((point, at) => ({
    ...point,
    x: point.value,
    y: point.strip + 0.6 * (((at * GOLDEN) % 1) - 0.5),
  }));
  return {
    title,
    key,
    specimens,
    height: 80 + strips.length * (strips.length > 8 ? 20 : strips.length > 1 ? 46 : 80),
    options: ({ width }) => ({
      marginLeft: marginFor(strips),
      marginTop: 8,
      x: {
        label,
        domain,
        labelAnchor: 'center',
        labelArrow: 'none',
        zero: true,
        nice: true,
        grid: true,
        inset: 6,
        ticks: width / 90,
      },
      y: {
        domain: [strips.length - 0.5, -0.5],
        label: null,
        ticks: [...strips.keys()],
        tickSize: 0,
        tickFormat: (at: number) => shortened(strips[at]),
      },
      color: { type: 'identity' },
      marks: [
        frame({ strokeOpacity: 0.3 }),
        dot(specimens, {
          x: 'x',
          y: 'y',
          fill: 'colour',
          r: dotRadius(points.length),
          stroke: 'var(--plot-background)',
          strokeWidth: 0.6,
        }),
      ],
    }),
  };
}
