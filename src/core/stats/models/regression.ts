import { extentOf } from '../../geometry/extent.ts';
import { denseMatrix, type DenseMatrix } from '../../linalg/dense.ts';
import { addScaled, inner, normalise, sumOfSquares } from '../../linalg/long-vector.ts';
import type { Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import type { PermutationOptions } from '../resampling/permutation-test.ts';
import { attributeNames, attributeOf, membersOf, type Covariate, type Factor } from '../samples/attributes.ts';
import { centred, centredWithin, meanRow, rowsOf, weightedRows, type Groups } from '../samples/rows.ts';
import { coordinatesOf, shapeLike, type Sample } from '../samples/sample.ts';
import { anova, type Anova } from './anova.ts';
import { parseFormula, quotedForFormula, type Variable } from './formula.ts';
import { readVariables } from './model-variables.ts';

export interface AllometryOptions extends PermutationOptions {
  /** What to regress shape on: any numeric attribute, or its `log()`. Default: 'logSize'. */
  readonly on?: string;
  /** With groups, the slope is pooled within them, and the test asks whether their slopes differ. */
  readonly group?: string;
  /** For repeated measures: the column that says which individual a specimen is. */
  readonly within?: string;
}

export interface Allometry {
  /** The model that was tested. */
  readonly model: string;
  readonly anova: Anova;
  readonly covariate: Covariate;
  readonly groups?: Factor;
  /** The change in the coordinates for one unit of the covariate. */
  readonly slope: Float64Array;
  /** Each shape's place along `slope` (Drake and Klingenberg 2008). */
  readonly scores: Float64Array;
  /** The same for the shape that the model predicts for it, with each group's own slope. */
  readonly fittedScores: Float64Array;
  /** The mean shape, moved along `slope` to the least and to the greatest value. */
  readonly smallest: Configuration;
  readonly largest: Configuration;
  /** Each specimen moved along `slope` to the mean value. */
  readonly corrected: Configuration[];
  readonly warnings: readonly string[];
}

/** The slope of every column on `values`, pooled within the groups. */
export function pooledSlope(data: DenseMatrix, values: Float64Array, groups: Groups): Float64Array {
  const deviations = centredWithin({ rows: data.rows, columns: 1, values }, groups).values;
  const spread = sumOfSquares(deviations);
  return weightedRows(centredWithin(data, groups), deviations).map((sum) => (spread > 0 ? sum / spread : 0));
}

/** A copy with every row moved along `slope` from its own value to `target`. */
export function movedAlong(data: DenseMatrix, slope: Float64Array, values: Float64Array, target: number): DenseMatrix {
  const moved = { ...data, values: data.values.slice() };
  rowsOf(moved).forEach((row, at) => addScaled(row, slope, target - values[at]));
  return moved;
}

function variableNamed(sample: Sample, text: string): Variable {
  if (attributeNames(sample.table).includes(text)) return { label: text, attribute: text };
  const variables = parseFormula(text).flat();
  if (variables.length === 1) return variables[0];
  throw new DataError(`shape can be regressed on one attribute here, not on "${text}". Use a model for several.`);
}

const spelt = ({ attribute, wrap }: Variable) =>
  wrap ? `${wrap}(${quotedForFormula(attribute)})` : quotedForFormula(attribute);

/** The regression of shape on size or another covariate, with its test, scores, extreme shapes and corrected shapes. */
export function allometry(sample: Sample, options: AllometryOptions = {}): Allometry {
  const on = variableNamed(sample, options.on ?? 'logSize');
  const { group } = options;
  const by: Variable[] =
    group === undefined
      ? []
      : [{ label: group, attribute: group, wrap: attributeOf(sample, group).kind === 'number' ? 'factor' : undefined }];
  const { variables } = readVariables(sample, [[on], by]);
  const covariate = variables.get(on.label)!;
  if (covariate.kind !== 'number')
    throw new DataError(`"${on.label}" must hold numbers or dates for shape to be regressed on it.`);
  const groups = [...variables.values()].find((attribute) => attribute.kind === 'factor');
  const model = [on, ...by].map(spelt).join(' * ');
  const test = anova(sample, { ...options, model });

  const data = coordinatesOf(sample);
  const { values } = covariate;
  const members = groups ? membersOf(groups) : [[...values.keys()]];
  const slope = pooledSlope(data, values, members);
  const direction = slope.slice();
  normalise(direction);
  const mean = meanRow(data);
  const scores = Float64Array.from(rowsOf(centred(data, mean)), (row) => inner(row, direction));
  const scoreColumn = denseMatrix(data.rows, 1, scores);
  const valueColumn = denseMatrix(data.rows, 1, values);
  const fittedScores = new Float64Array(data.rows);
  for (const rows of members) {
    const [rise] = pooledSlope(scoreColumn, values, [rows]);
    const [level] = meanRow(scoreColumn, rows);
    const [middle] = meanRow(valueColumn, rows);
    for (const row of rows) fittedScores[row] = level + rise * (values[row] - middle);
  }
  const [middle] = meanRow(valueColumn);
  const moved = rowsOf(movedAlong(data, slope, values, middle));
  const [least, greatest] = extentOf(values);
  const shapeAt = (value: number, name: string) =>
    shapeLike(sample, addScaled(mean.slice(), slope, value - middle), name);
  return {
    model,
    anova: test,
    covariate,
    groups,
    slope,
    scores,
    fittedScores,
    smallest: shapeAt(least, `least ${on.label}`),
    largest: shapeAt(greatest, `greatest ${on.label}`),
    corrected: moved.map((row, at) => shapeLike(sample, row, sample.names[at])),
    warnings: test.warnings,
  };
}
