import { denseMatrix, gram, multiply, type DenseMatrix } from '../../linalg/dense.ts';
import { addScaled, sumOf, sumOfSquares } from '../../linalg/long-vector.ts';
import { rowsOf, stackRows } from '../samples/rows.ts';

/** What is left of `data` once the span of an orthonormal basis over its rows is taken out. */
export function residualsOf(data: DenseMatrix, basis: readonly Float64Array[]): DenseMatrix {
  const units = stackRows(basis, data.rows);
  const fitted = multiply(units, multiply(units, data), { transposeA: true });
  return denseMatrix(data.rows, data.columns, addScaled(data.values.slice(), fitted.values, -1));
}

export function squaresAlong(data: DenseMatrix, basis: readonly Float64Array[]): number {
  return sumOfSquares(multiply(stackRows(basis, data.rows), data).values);
}

/** For each order of the rows: their sums of squares along one term, and along the whole model. */
export type PermutedSquares = (orders: readonly Int32Array[]) => (readonly [term: number, model: number])[];

function amongSpecimens(
  data: DenseMatrix,
  term: readonly Float64Array[],
  model: readonly Float64Array[],
): PermutedSquares {
  const { rows } = data;
  const products = gram(data).values;
  const [termHat, modelHat] = [term, model].map((basis) => gram(stackRows(basis, rows), 'columns').values);
  return (orders) =>
    orders.map((order) => {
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
    });
}

function amongVariables(
  data: DenseMatrix,
  term: readonly Float64Array[],
  model: readonly Float64Array[],
): PermutedSquares {
  const own = new Set(term);
  return (orders) => {
    const squares = rowsOf(
      multiply(stackRows(orders.flatMap((order) => model.map((unit) => movedTo(unit, order)))), data),
    ).map(sumOfSquares);
    return orders.map((_, at) => {
      const parts = squares.slice(at * model.length, (at + 1) * model.length);
      return [sumOf(parts.filter((_, unit) => own.has(model[unit]))), sumOf(parts)];
    });
  };
}

/** Weights that, on the rows as they lie, give what `weights` would give on the rows taken in `order`. */
export function movedTo(weights: Float64Array, order: Int32Array): Float64Array {
  const moved = new Float64Array(weights.length);
  for (let place = 0; place < order.length; place++) moved[order[place]] = weights[place];
  return moved;
}

/** How many steps of a dense product cost as much as half a step among the specimens, which jumps about in memory. */
const PRODUCT_ADVANTAGE = 12;

/** `term` must be some of the vectors of `model`. Works among the specimens or the variables, whichever is less work. */
export function permutedSquares(
  data: DenseMatrix,
  term: readonly Float64Array[],
  model: readonly Float64Array[],
): PermutedSquares {
  return (model.length * data.columns < PRODUCT_ADVANTAGE * data.rows ? amongVariables : amongSpecimens)(
    data,
    term,
    model,
  );
}
