import { denseMatrix, gram, multiply, type DenseMatrix } from '../linalg/dense.ts';
import { addScaled, sumOfSquares } from '../linalg/long-vector.ts';
import { stackRows } from './rows.ts';

/** What is left of `data` once the span of an orthonormal basis over its rows is taken out. */
export function residualsOf(data: DenseMatrix, basis: readonly Float64Array[]): DenseMatrix {
  const units = stackRows(basis, data.rows);
  const fitted = multiply(units, multiply(units, data), { transposeA: true });
  return denseMatrix(data.rows, data.columns, addScaled(data.values.slice(), fitted.values, -1));
}

export function squaresAlong(data: DenseMatrix, basis: readonly Float64Array[]): number {
  return sumOfSquares(multiply(stackRows(basis, data.rows), data).values);
}

/** For an order of the rows: their sums of squares along one term, and along the whole model. */
export type PermutedSquares = (order: Int32Array) => readonly [term: number, model: number];

function amongSpecimens(
  data: DenseMatrix,
  term: readonly Float64Array[],
  model: readonly Float64Array[],
): PermutedSquares {
  const { rows } = data;
  const products = gram(data).values;
  const [termHat, modelHat] = [term, model].map((basis) => gram(stackRows(basis, rows), 'columns').values);
  return (order) => {
    let alongTerm = 0;
    let alongModel = 0;
    for (let row = 0; row < rows; row++) {
      const hat = row * rows;
      const from = order[row] * rows;
      let termSum = 0;
      let modelSum = 0;
      for (let other = 0; other < row; other++) {
        const product = products[from + order[other]];
        termSum += termHat[hat + other] * product;
        modelSum += modelHat[hat + other] * product;
      }
      alongTerm += 2 * termSum + termHat[hat + row] * products[from + order[row]];
      alongModel += 2 * modelSum + modelHat[hat + row] * products[from + order[row]];
    }
    return [alongTerm, alongModel];
  };
}

function amongVariables(
  data: DenseMatrix,
  term: readonly Float64Array[],
  model: readonly Float64Array[],
): PermutedSquares {
  const { rows, columns, values } = data;
  const sum = new Float64Array(columns);
  const own = new Set(term);
  return (order) => {
    let [alongTerm, alongModel] = [0, 0];
    for (const unit of model) {
      sum.fill(0);
      for (let row = 0; row < rows; row++) {
        const weight = unit[row];
        const from = order[row] * columns;
        for (let column = 0; column < columns; column++) sum[column] += weight * values[from + column];
      }
      const squares = sumOfSquares(sum);
      alongModel += squares;
      if (own.has(unit)) alongTerm += squares;
    }
    return [alongTerm, alongModel];
  };
}

/** `term` must be some of the vectors of `model`. Works among the specimens or the variables, whichever is less work. */
export function permutedSquares(
  data: DenseMatrix,
  term: readonly Float64Array[],
  model: readonly Float64Array[],
): PermutedSquares {
  return (model.length * data.columns < data.rows ? amongVariables : amongSpecimens)(data, term, model);
}
