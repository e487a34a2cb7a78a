import { barY, dot, frame, line, rectY, ruleX, ruleY, text } from '@observablehq/plot';
import { rounded } from '../model/data-table.ts';
import type { ReliabilityBin } from '../stats/classification/classification.ts';
import type { AnovaTerm } from '../stats/models/anova.ts';
import type { Clusters } from '../stats/ordination/neighbours.ts';
import type { Ordination } from '../stats/ordination/ordination.ts';
import type { Covariate, Factor } from '../stats/samples/attributes.ts';
import { colouringOf } from './colouring.ts';
import { labelled, type Figure } from './figure.ts';
import { ACCENT, CONTRAST, NEUTRAL } from './palette.ts';
import { scatterFigure } from './scatter.ts';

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
      y: { ...labelled('Variance (%)'), domain: [0, 100], ticks: [0, 25, 50, 75, 100], grid: true },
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
  const curve = Array.from(reach, (distance, at) => [at + 1, distance]);
  return {
    title: 'Cluster radius',
    height: 200,
    key: [
      { label: `radius that holds ${minimum} specimens`, colour: ACCENT, mark: 'line' },
      { label: 'radius used', colour: CONTRAST, mark: 'line' },
    ],
    options: () => ({
      marginTop: 8,
      x: labelled('Specimens, in order'),
      y: { ...labelled('Distance'), grid: true, nice: true },
      marks: [line(curve, { stroke: ACCENT }), ruleY([radius], { stroke: CONTRAST })],
    }),
  };
}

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
      x: { ...labelled('F'), type: 'log', domain: [edge(-1), edge(BINS + 1)], ticks: 8, tickFormat: '~g' },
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

interface Regression {
  readonly names: readonly string[];
  readonly covariate: Covariate;
  readonly groups?: Factor;
  readonly scores: Float64Array;
  readonly fittedScores: Float64Array;
}

/** Regression scores against their covariate, with a line for each group. */
export function regressionFigure({ names, covariate, groups, scores, fittedScores }: Regression): Figure {
  const { colourOf } = colouringOf(groups);
  const fitted = Array.from(fittedScores, (y, at) => ({
    x: covariate.values[at],
    y,
    group: groups?.codes[at] ?? 0,
    paint: colourOf(at),
  }));
  return scatterFigure({
    title: `Shape against ${covariate.name}`,
    names,
    x: { ...covariate, label: covariate.name === 'logSize' ? 'log centroid size' : covariate.name },
    y: { label: 'Regression score', values: scores },
    colour: groups,
    including: fitted.map(({ x, y }) => [x, y]),
    marks: [line(fitted, { x: 'x', y: 'y', z: 'group', sort: 'x', stroke: 'paint' })],
  });
}

export function reliabilityFigure({ bins }: { readonly bins: readonly ReliabilityBin[] }): Figure {
  const axis = (label: string) => ({ ...labelled(label), domain: [0, 1], inset: 8, ticks: 5 });
  return {
    title: 'Reliability of the probabilities',
    key: [
      { label: 'predictions, with their number and 95% interval', colour: ACCENT },
      { label: 'ideal', colour: NEUTRAL, mark: 'line' },
    ],
    options: () => ({
      marginTop: 12,
      x: axis('Probability given'),
      y: axis('Share that was right'),
      marks: [
        frame({ strokeOpacity: 0.3 }),
        line([0, 1], { x: (end) => end, y: (end) => end, stroke: NEUTRAL }),
        ruleX(bins, { x: 'probability', y1: 'low', y2: 'high', stroke: ACCENT, strokeOpacity: 0.6 }),
        dot(bins, { x: 'probability', y: 'accuracy', fill: ACCENT, r: 4 }),
        text(bins, { x: 'probability', y: 'accuracy', text: 'specimens', dx: -7, textAnchor: 'end' }),
      ],
    }),
  };
}
