import { permutationFigure, reachFigure, regressionFigure, reliabilityFigure, screeFigure } from './diagnostics.ts';
import type { Figure } from './figure.ts';
import { barFigure, matrixFigure, stripFigure } from './group-charts.ts';
import { scatterFigure } from './scatter.ts';
import { shapeChangeFigure } from './shape-change.ts';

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
