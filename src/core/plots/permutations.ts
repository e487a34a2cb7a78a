import { rectY, ruleX, ruleY, text } from '@observablehq/plot';
import { rounded } from '../model/data-table.ts';
import type { AnovaTerm } from '../stats/models/anova.ts';
import type { Figure } from './figure.ts';
import { CONTRAST, NEUTRAL } from './palette.ts';

const BINS = 60;

/** Each term's F among those of its permutations, which must all be positive. */
export function permutationFigure({ terms: shown }: { readonly terms: readonly AnovaTerm[] }): Figure {
  const [low, high] = [Math.min, Math.max].map((pick) =>
    Math.log(pick(...shown.map(({ distribution }) => distribution.reduce((a, b) => pick(a, b))))),
  );
  const step = Math.max(high - low, 1) / BINS;
  const edge = (bin: number) => Math.exp(low + bin * step);
  const bars = shown.flatMap(({ distribution }, term) => {
    const counts = new Float64Array(BINS);
    for (const f of distribution.subarray(1)) counts[Math.min(BINS - 1, Math.floor((Math.log(f) - low) / step))]++;
    const most = Math.max(...counts);
    return Array.from(counts, (count, bin) => ({ term, from: edge(bin), to: edge(bin + 1), share: count / most }));
  });
  const observed = shown.map(({ name, f, p }, term) => ({
    term,
    f,
    label: `${name}, p = ${rounded(p).replace(/(\.\d*?[1-9])0+$/, '$1')}`,
  }));
  return {
    title: 'F among its permutations',
    height: 74 + 58 * shown.length,
    key: [
      { label: 'permuted', colour: NEUTRAL, mark: 'square' },
      { label: 'observed', colour: CONTRAST, mark: 'line' },
    ],
    options: () => ({
      marginLeft: 16,
      marginTop: 4,
      x: {
        type: 'log',
        domain: [edge(-1), edge(BINS + 1)],
        label: 'F',
        labelAnchor: 'center',
        labelArrow: 'none',
        ticks: 8,
        tickFormat: '~g',
      },
      y: { axis: null, domain: [0, 1.45] },
      fy: { axis: null },
      marks: [
        rectY(bars, { x1: 'from', x2: 'to', y: 'share', fy: 'term', fill: NEUTRAL }),
        ruleY([0], { strokeOpacity: 0.3 }),
        ruleX(observed, { x: 'f', y1: 0, y2: 1, fy: 'term', stroke: CONTRAST, strokeWidth: 2 }),
        text(observed, { fy: 'term', text: 'label', frameAnchor: 'top-left', dy: 2 }),
      ],
    }),
  };
}
