import { barFigure } from './bars.ts';
import { reachFigure, screeFigure } from './curves.ts';
import type { Figure } from './figure.ts';
import { matrixFigure } from './matrix.ts';
import { permutationFigure } from './permutations.ts';
import { regressionFigure } from './regression.ts';
import { reliabilityFigure } from './reliability.ts';
import { scatterFigure } from './scatter.ts';
import { shapeChangeFigure } from './shape-change.ts';
import { stripFigure } from './strips.ts';

const DRAWINGS = {
  bars: barFigure,
  matrix: matrixFigure,
  permutations: permutationFigure,
  reach: reachFigure,
  reliability: reliabilityFigure,
  regression: regressionFigure,
  scatter: scatterFigure,
  scree: screeFigure,
  shapeChange: shapeChangeFigure,
  strips: stripFigure,
};

type Drawings = typeof DRAWINGS;

/** A figure as plain data, so that an analysis can describe one without loading what draws it. */
export type Chart = {
  [Kind in keyof Drawings]: { readonly kind: Kind } & Parameters<Drawings[Kind]>[0];
}[keyof Drawings];

export const chartFigure = (chart: Chart): Figure => (DRAWINGS[chart.kind] as (chart: Chart) => Figure)(chart);
