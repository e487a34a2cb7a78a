import { dot, line, ruleY } from '@observablehq/plot';
import type { Figure } from '../../plots/figure.ts';
import { ACCENT } from '../../plots/palette.ts';

const MOST_TICKS = 7;

export function energyFigure(energies: readonly number[]): Figure {
  const points = energies.map((energy, round) => ({ round, energy }));
  const stride = Math.ceil(points.length / MOST_TICKS);
  const ticks = points.map(({ round }) => round).filter((round) => round % stride === 0);
  const channels = { x: 'round', y: 'energy' };
  return {
    title: 'Bending energy',
    height: 170,
    options: () => ({
      marginLeft: 46,
      x: {
        label: 'Round',
        labelArrow: 'none',
        domain: [0, Math.max(1, points.length - 1)],
        ticks,
        tickFormat: 'd',
        inset: 6,
      },
      y: { label: 'Mean over specimens', labelArrow: 'none', grid: true, nice: true, ticks: 4, tickFormat: '.3~g' },
      marks: [
        ruleY([0], { strokeOpacity: 0.3 }),
        line(points, { ...channels, stroke: ACCENT }),
        dot(points, { ...channels, fill: ACCENT, title: ({ energy }) => energy.toPrecision(6) }),
      ],
    }),
  };
}
