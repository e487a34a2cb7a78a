import { line } from '@observablehq/plot';
import type { Covariate, Factor } from '../stats/samples/attributes.ts';
import { colouringOf } from './colouring.ts';
import type { Figure } from './figure.ts';
import { scatterFigure } from './scatter.ts';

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
