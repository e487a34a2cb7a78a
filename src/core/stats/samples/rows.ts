import { denseMatrix, mapEntries, rowOf, type DenseMatrix } from '../../linalg/dense.ts';
import { addScaled } from '../../linalg/long-vector.ts';

/** The rows of each group. */
export type Groups = readonly (readonly number[])[];

/** Views of all rows. In every data matrix here, a row is a specimen. */
export function rowsOf(matrix: DenseMatrix): Float64Array[] {
  return Array.from({ length: matrix.rows }, (_, row) => rowOf(matrix, row));
}

export function columnOf({ rows, columns, values }: DenseMatrix, column: number): Float64Array {
  return Float64Array.from({ length: rows }, (_, row) => values[row * columns + column]);
}

export function stackRows(rows: readonly ArrayLike<number>[], columns = rows[0]?.length ?? 0): DenseMatrix {
  const matrix = denseMatrix(rows.length, columns);
  rows.forEach((row, at) => matrix.values.set(row, at * columns));
  return matrix;
}

export function selectRows(matrix: DenseMatrix, rows: readonly number[]): DenseMatrix {
  const chosen = rows.map((row) => rowOf(matrix, row));
  return stackRows(chosen, matrix.columns);
}

export function leadingColumns(matrix: DenseMatrix, count: number): DenseMatrix {
  if (count >= matrix.columns) return matrix;
  const starts = rowsOf(matrix).map((row) => row.subarray(0, count));
  return stackRows(starts, count);
}

/** The mean of all rows, or of the listed ones. */
export function meanRow(matrix: DenseMatrix, rows?: readonly number[]): Float64Array {
  const sum = new Float64Array(matrix.columns);
  const count = rows?.length ?? matrix.rows;
  for (let at = 0; at < count; at++) addScaled(sum, rowOf(matrix, rows ? rows[at] : at), 1);
  return sum.map((total) => total / count);
}

/** A copy with `origin` taken from every row. */
export function centred(matrix: DenseMatrix, origin = meanRow(matrix)): DenseMatrix {
  const copy = denseMatrix(matrix.rows, matrix.columns, matrix.values.slice());
  for (const row of rowsOf(copy)) addScaled(row, origin, -1);
  return copy;
}

/** A copy in which each row has lost the mean of its own group. Rows in no group become zero. */
export function centredWithin(matrix: DenseMatrix, groups: Groups): DenseMatrix {
  const within = denseMatrix(matrix.rows, matrix.columns);
  for (const members of groups) {
    const mean = meanRow(matrix, members);
    for (const member of members) addScaled(addScaled(rowOf(within, member), rowOf(matrix, member), 1), mean, -1);
  }
  return within;
}

/** A copy with each column multiplied by its factor. */
export function scaledColumns(matrix: DenseMatrix, factors: ArrayLike<number>): DenseMatrix {
  const { columns } = matrix;
  return mapEntries(matrix, (value, at) => value * factors[at % columns]);
}

/** The sum of the rows, each times its weight. */
export function weightedRows(matrix: DenseMatrix, weights: ArrayLike<number>): Float64Array {
  const { rows, columns, values } = matrix;
  const sum = new Float64Array(columns);
  for (let row = 0; row < Math.min(rows, weights.length); row++) {
    const [weight, start] = [weights[row], row * columns];
    for (let column = 0; column < columns; column++) sum[column] += weight * values[start + column];
  }
  return sum;
}
