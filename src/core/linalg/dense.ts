import { doublesAt, kernels, reserve, withScratch } from './kernels.ts';

/** A matrix, row after row. */
export interface DenseMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly values: Float64Array;
}

const padded = (count: number) => Math.ceil(count / 4) * 4;

/** A matrix in the kernels' memory and layout (see assembly/panels.ts). It lasts until its `withScratch` ends. */
export class Panels {
  readonly rows: number;
  readonly columns: number;
  readonly address: number;

  /** Its entries hold anything: for a kernel to fill. */
  constructor(rows: number, columns: number) {
    this.rows = rows;
    this.columns = columns;
    this.address = reserve(padded(rows) * padded(columns));
  }

  static zeros(rows: number, columns: number): Panels {
    const zeros = new Panels(rows, columns);
    doublesAt(zeros.address, padded(rows) * padded(columns)).fill(0);
    return zeros;
  }

  static of({ rows, columns, values }: DenseMatrix, transposed = false): Panels {
    if (values.length !== rows * columns) throw new Error(`${values.length} values are no ${rows} × ${columns} matrix`);
    const panels = transposed ? new Panels(columns, rows) : new Panels(rows, columns);
    withScratch(() => {
      const staged = reserve(values.length);
      doublesAt(staged, values.length).set(values);
      if (transposed) kernels().pack(panels.address, staged, columns, rows, 1, columns);
      else kernels().pack(panels.address, staged, rows, columns, columns, 1);
    });
    return panels;
  }

  /** With `symmetric`, the lower triangle stands for the upper one too. */
  read(symmetric = false): DenseMatrix {
    const { rows, columns } = this;
    return withScratch(() => {
      const staged = reserve(rows * columns);
      kernels().unpack(staged, this.address, rows, columns, symmetric);
      return { rows, columns, values: doublesAt(staged, rows * columns).slice() };
    });
  }

  /** Adds scale · a bᵀ; with `lower`, to the lower triangle alone. */
  addProduct(a: Panels, b: Panels, { scale = 1, lower = false } = {}): this {
    if (a.columns !== b.columns || a.rows !== this.rows || b.rows !== this.columns)
      throw new Error(`cannot multiply ${a.rows} × ${a.columns} by ${b.columns} × ${b.rows}`);
    kernels().addProduct(this.address, a.address, b.address, a.rows, b.rows, a.columns, scale, lower);
    return this;
  }

  /**
   * Overwrites the lower triangle with its Cholesky factor L. Gives -1, or the first row that depends on those before
   * it: whose pivot falls to `tolerance` times its diagonal entry.
   */
  factor(tolerance = 1e-14): number {
    return kernels().factor(this.address, this.rows, tolerance);
  }

  /** Replaces each row x by L⁻¹ x. */
  solveForward(lower: Panels): this {
    kernels().solveForward(this.address, this.rows, lower.address, lower.rows);
    return this;
  }

  /** Replaces each row x by L⁻ᵀ x. */
  solveBackward(lower: Panels): this {
    kernels().solveBackward(this.address, this.rows, lower.address, lower.rows);
    return this;
  }
}

/** A matrix over `values`, which are not copied; zeros without them. */
export function denseMatrix(
  rows: number,
  columns: number,
  values: Float64Array = new Float64Array(rows * columns),
): DenseMatrix {
  return { rows, columns, values };
}

export function mapEntries({ rows, columns, values }: DenseMatrix, map: (value: number, at: number) => number) {
  return denseMatrix(rows, columns, values.map(map));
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
