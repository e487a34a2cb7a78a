import { withScratch } from './kernels.ts';
import { Panels, type DenseMatrix } from './panels.ts';

export type { DenseMatrix };

/** A matrix over `values`, which are not copied; zeros without them. */
export function denseMatrix(
  rows: number,
  columns: number,
  values: Float64Array = new Float64Array(rows * columns),
): DenseMatrix {
  return { rows, columns, values };
}

/** a b, with either factor transposed first if asked. */
export function multiply(a: DenseMatrix, b: DenseMatrix, { transposeA = false, transposeB = false } = {}): DenseMatrix {
  return withScratch(() => {
    const [left, right] = [Panels.of(a, transposeA), Panels.of(b, !transposeB)];
    return Panels.zeros(left.rows, right.rows).addProduct(left, right).read();
  });
}

/** The inner products of all rows (a aᵀ) or all columns (aᵀa): exactly symmetric, at half the cost of `multiply`. */
export function gram(a: DenseMatrix, of: 'rows' | 'columns' = 'rows'): DenseMatrix {
  return withScratch(() => {
    const vectors = Panels.of(a, of === 'columns');
    return Panels.zeros(vectors.rows, vectors.rows).addProduct(vectors, vectors, { lower: true }).read(true);
  });
}

export function transpose(a: DenseMatrix): DenseMatrix {
  return withScratch(() => Panels.of(a, true).read());
}

/**
 * Solves a x = b by Cholesky, for a symmetric `a` of which the lower triangle is read. Undefined unless `a` is positive
 * definite, with every pivot above `tolerance` times its diagonal entry.
 */
export function solvePositive(a: DenseMatrix, b: DenseMatrix, tolerance?: number): DenseMatrix | undefined {
  if (a.rows !== a.columns || a.rows !== b.rows)
    throw new Error(`cannot solve ${a.rows} × ${a.columns} for ${b.rows} × ${b.columns}`);
  return withScratch(() => {
    const lower = Panels.of(a);
    if (lower.factor(tolerance) >= 0) return undefined;
    return transpose(Panels.of(b, true).solveForward(lower).solveBackward(lower).read());
  });
}

/** A view of one row. */
export function rowOf({ columns, values }: DenseMatrix, row: number): Float64Array {
  return values.subarray(row * columns, (row + 1) * columns);
}
