import { barX, barY, ruleX, ruleY, tickX } from '@observablehq/plot';
import type { Figure } from './figure.ts';
import { ACCENT, CONTRAST } from './palette.ts';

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

export const shortened = (name: string): string => (name.length > LONGEST ? `${name.slice(0, LONGEST - 1)}…` : name);

/** The margin that the longest of these axis labels needs. */
export const marginFor = (names: readonly string[]): number =>
  20 + 6.4 * names.reduce((most, name) => Math.max(most, shortened(name).length), 3);

/** A named row for each bar or, when there are too many for that, columns with a few of them named. */
export function barFigure({ title, label, bars, limitLabel }: Bars): Figure {
  const data = bars.map((bar, at) => ({ ...bar, at, paint: bar.colour ?? ACCENT }));
  const names = bars.map(({ name }) => name);
  const places = {
    domain: [...names.keys()],
    label: null,
    tickSize: 0,
    tickFormat: (at: number) => shortened(names[at]),
  };
  const values = { label, labelAnchor: 'center', labelArrow: 'none', grid: true, nice: true } as const;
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
