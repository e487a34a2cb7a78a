import { barX, barY, cell, dot, frame, ruleX, ruleY, text, tickX } from '@observablehq/plot';
import { labelled, type Figure, type KeyEntry } from './figure.ts';
import { ACCENT, CONTRAST } from './palette.ts';
import { specimenDots } from './scatter.ts';

export interface Bar {
  readonly name: string;
  readonly value: number;
  readonly colour?: string;
  /** Marked across the bar. */
  readonly limit?: number;
}

interface Bars {
  readonly title: string;
  readonly label: string;
  readonly bars: readonly Bar[];
  readonly limitLabel?: string;
}

const MOST_ROWS = 30;
const LONGEST = 26;

const shortened = (name: string): string => (name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name);

/** The margin that the longest of these axis labels needs. */
const marginFor = (names: readonly string[]): number =>
  20 + 6.4 * names.reduce((most, name) => Math.max(most, shortened(name).length), 3);

function namedAxis(names: readonly string[], label: string | null = null) {
  return { domain: [...names.keys()], label, tickSize: 0, tickFormat: (at: number) => shortened(names[at]) };
}

/** A named row for each bar or, when there are too many for that, columns with a few of them named. */
export function barFigure({ title, label, bars, limitLabel }: Bars): Figure {
  const data = bars.map((bar, at) => ({ ...bar, at, paint: bar.colour ?? ACCENT }));
  const names = bars.map(({ name }) => name);
  const places = namedAxis(names);
  const values = { ...labelled(label), grid: true, nice: true };
  const hasRows = bars.length <= MOST_ROWS;
  return {
    title,
    height: hasRows ? 56 + 24 * bars.length + (limitLabel ? 22 : 0) : 240,
    key: limitLabel ? [{ label: limitLabel, colour: CONTRAST, mark: 'line' }] : undefined,
    options: ({ width }) =>
      hasRows
        ? {
            marginLeft: marginFor(names),
            marginTop: 8,
            marginRight: 24,
            x: { ...values, ticks: Math.max(2, (width - marginFor(names)) / 80) },
            y: { ...places, padding: 0.25 },
            color: { type: 'identity' },
            marks: [
              barX(data, { x: 'value', y: 'at', fill: 'paint' }),
              tickX(limitLabel ? data : [], { x: 'limit', y: 'at', stroke: CONTRAST, strokeWidth: 2, inset: -2 }),
              ruleX([0]),
            ],
          }
        : {
            marginLeft: 64,
            marginTop: 12,
            x: {
              ...places,
              padding: bars.length > 150 ? 0 : 0.15,
              round: false,
              ticks: places.domain.filter(
                (at) => at % Math.ceil((bars.length * marginFor(names)) / (width - 80)) === 0,
              ),
            },
            y: values,
            color: { type: 'identity' },
            marks: [barY(data, { x: 'at', y: 'value', fill: 'paint' }), ruleY([0])],
          },
  };
}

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
      x: { ...labelled(label), domain, zero: true, nice: true, grid: true, inset: 6, ticks: width / 90 },
      y: { ...namedAxis(strips), domain: [strips.length - 0.5, -0.5], ticks: [...strips.keys()] },
      color: { type: 'identity' },
      marks: [frame({ strokeOpacity: 0.3 }), dot(specimens, specimenDots('colour', points.length))],
    }),
  };
}

export interface MatrixCell {
  readonly row: number;
  readonly column: number;
  /** How strongly it is coloured, from 0 to 1. */
  readonly strength: number;
  readonly text: string;
}

interface Matrix {
  readonly title: string;
  readonly names: readonly string[];
  readonly cells: readonly MatrixCell[];
  readonly rowLabel?: string;
  readonly columnLabel?: string;
  readonly key?: readonly KeyEntry[];
}

/** Groups against groups. Cells keep their text for as long as it fits. */
export function matrixFigure({ title, names, cells, rowLabel, columnLabel, key }: Matrix): Figure {
  const margin = marginFor(names);
  const longest = cells.reduce((most, own) => Math.max(most, own.text.length), 1);
  const axis = (label?: string) => ({ ...namedAxis(names, label), labelAnchor: 'center', padding: 0.04 }) as const;
  return {
    title,
    key,
    height: Math.max(320, Math.min(900, margin + 16 * names.length + 40)),
    options({ width }) {
      const step = (width - margin - 40) / names.length;
      const isTight = step < margin - 12;
      return {
        marginLeft: margin + 20,
        marginTop: 8,
        marginBottom: isTight ? margin + 20 : 40,
        x: { ...axis(columnLabel), tickRotate: isTight ? -90 : 0 },
        y: axis(rowLabel),
        opacity: { type: 'identity' },
        marks: [
          cell(cells, { x: 'column', y: 'row', fill: ACCENT, fillOpacity: ({ strength }) => 0.05 + 0.65 * strength }),
          text(step > 6.5 * longest + 2 ? cells : [], { x: 'column', y: 'row', text: 'text', fill: 'currentColor' }),
        ],
      };
    },
  };
}
