import { barY, line, ruleY } from '@observablehq/plot';
import type { Clusters } from '../stats/ordination/clusters.ts';
import type { Ordination } from '../stats/ordination/ordination.ts';
import type { Figure } from './figure.ts';
import { ACCENT, CONTRAST } from './palette.ts';

const SCREE_BARS = 20;

interface Scree extends Pick<Ordination, 'proportion' | 'labels'> {
  /** The axes to stress. Default: all. */
  readonly axes?: readonly number[];
}

export function screeFigure({ proportion, labels, axes }: Scree): Figure {
  let sum = 0;
  const bars = labels
    .slice(0, SCREE_BARS)
    .map((_, axis) => ({ number: axis + 1, share: 100 * proportion[axis], total: (sum += 100 * proportion[axis]) }));
  return {
    title: 'Scree plot',
    height: 200,
    key: [
      { label: 'each', colour: ACCENT, mark: 'square' },
      { label: 'cumulative', colour: 'currentColor', mark: 'line' },
    ],
    options: ({ width }) => ({
      marginTop: 8,
      marginRight: 10,
      x: {
        type: 'band',
        label: labels[0].replace(/\d+$/, ''),
        ticks: bars
          .map(({ number }) => number)
          .filter((number) => width > 460 || bars.length <= 10 || number % 2 === 1),
      },
      y: {
        label: 'Variance (%)',
        labelAnchor: 'center',
        labelArrow: 'none',
        domain: [0, 100],
        ticks: [0, 25, 50, 75, 100],
        grid: true,
      },
      marks: [
        barY(bars, {
          x: 'number',
          y: 'share',
          fill: ACCENT,
          fillOpacity: ({ number }) => (!axes || axes.includes(number - 1) ? 1 : 0.4),
        }),
        line(bars, { x: 'number', y: 'total', strokeWidth: 1, marker: 'dot', strokeOpacity: 0.7 }),
        ruleY([0]),
      ],
    }),
  };
}

/** The curve from which a radius is chosen: it should cut where the curve bends upward. */
export function reachFigure({ reach, radius, minimum }: Clusters): Figure {
  return {
    title: 'Cluster radius',
    height: 200,
    key: [
      { label: `radius that holds ${minimum} specimens`, colour: ACCENT, mark: 'line' },
      { label: 'radius used', colour: CONTRAST, mark: 'line' },
    ],
    options: () => ({
      marginTop: 8,
      x: { label: 'Specimens, in order', labelAnchor: 'center', labelArrow: 'none' },
      y: { label: 'Distance', labelAnchor: 'center', labelArrow: 'none', grid: true, nice: true },
      marks: [
        line(
          Array.from(reach, (distance, at) => [at + 1, distance]),
          { stroke: ACCENT },
        ),
        ruleY([radius], { stroke: CONTRAST }),
      ],
    }),
  };
}
