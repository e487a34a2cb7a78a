import { COLUMN, panelsInCache, TILE, tiles } from './panels';
import { addColumn, addTile } from './product';

function entry(tile: usize, row: usize, column: usize): usize {
  return tile + column * COLUMN + row * 8;
}

function subtractColumn(to: usize, from: usize, times: f64): void {
  inline.always(addColumn(to, v128.load(from), v128.load(from, 16), f64x2.splat(-times)));
}

function divideColumn(at: usize, by: f64): void {
  v128.store(at, f64x2.div(v128.load(at), f64x2.splat(by)));
  v128.store(at, f64x2.div(v128.load(at, 16), f64x2.splat(by)), 16);
}

/** Finishes tile `j` of `panel` in X ← X L⁻ᵀ, given panel `j` of L and the tiles to its left. */
export function solveTile(panel: usize, lower: usize, j: usize): void {
  const tile = panel + j * TILE;
  const diagonal = lower + j * TILE;
  addTile(tile, panel, lower, j, -1);
  for (let column: usize = 0; column < 4; column++) {
    const at = tile + column * COLUMN;
    for (let left: usize = 0; left < column; left++)
      inline.always(subtractColumn(at, tile + left * COLUMN, load<f64>(entry(diagonal, column, left))));
    inline.always(divideColumn(at, load<f64>(entry(diagonal, column, column))));
  }
}

/** Factors the diagonal tile of panel `j`. Gives the first column whose pivot is too small, or -1. */
function factorTile(panel: usize, j: usize, size: usize, tolerance: f64): i32 {
  const tile = panel + j * TILE;
  const floors = memory.data(32, 8);
  for (let column: usize = 0; column < 4; column++) {
    if (j * 4 + column >= size) store<f64>(entry(tile, column, column), 1);
    store<f64>(floors + column * 8, tolerance * abs(load<f64>(entry(tile, column, column))));
  }
  addTile(tile, panel, panel, j, -1);
  for (let column: usize = 0; column < 4; column++) {
    const at = tile + column * COLUMN;
    for (let left: usize = 0; left < column; left++)
      subtractColumn(at, tile + left * COLUMN, load<f64>(entry(tile, column, left)));
    const pivot = load<f64>(entry(tile, column, column));
    if (!(pivot > load<f64>(floors + column * 8))) return <i32>(j * 4 + column);
    divideColumn(at, sqrt(pivot));
  }
  return -1;
}

/** Clears the rows that pad the last panel, so that they stand apart from the matrix. */
function clearPadding(matrix: usize, size: usize): void {
  const width = tiles(size);
  for (let row = size; row < width * 4; row++)
    for (let column: usize = 0; column < width * 4; column++)
      store<f64>(entry(matrix + (width - 1) * width * TILE, row & 3, column), 0);
}

/**
 * Overwrites the lower triangle of a symmetric matrix with its Cholesky factor. Gives -1, or the first row whose pivot
 * falls to `tolerance` times its diagonal entry.
 */
export function factor(matrix: usize, size: usize, tolerance: f64): i32 {
  const width = tiles(size);
  const stride = width * TILE;
  clearPadding(matrix, size);
  for (let first: usize = 0, end: usize = 0; first < width; first = end) {
    end = min(first + min<usize>(panelsInCache(first), 32), width);
    for (let j: usize = 0; j < end; j++) {
      const lower = matrix + j * stride;
      const failed = j < first ? -1 : factorTile(lower, j, size, tolerance);
      if (failed >= 0) return failed;
      for (let i = max(first, j + 1); i < end; i++) solveTile(matrix + i * stride, lower, j);
    }
  }
  return -1;
}

/** X ← X L⁻ᵀ: each row of X is one right-hand side. */
export function solveForward(x: usize, rows: usize, lower: usize, size: usize): void {
  const height = tiles(rows);
  const width = tiles(size);
  const stride = width * TILE;
  const block = panelsInCache(width);
  for (let first: usize = 0; first < height; first += block)
    for (let j: usize = 0; j < width; j++)
      for (let i = first; i < min(first + block, height); i++) solveTile(x + i * stride, lower + j * stride, j);
}

/** Finishes column `row` of `panel` in X ← X L⁻¹, and takes its share from the columns before it. */
export function substituteBack(panel: usize, lowerRow: usize, row: usize): void {
  const at = panel + row * COLUMN;
  inline.always(divideColumn(at, load<f64>(lowerRow + row * COLUMN)));
  const top = f64x2.neg(v128.load(at));
  const bottom = f64x2.neg(v128.load(at, 16));
  for (; panel < at; panel += COLUMN, lowerRow += COLUMN)
    inline.always(addColumn(panel, top, bottom, v128.load64_splat(lowerRow)));
}

/** X ← X L⁻¹. */
export function solveBackward(x: usize, rows: usize, lower: usize, size: usize): void {
  const stride = tiles(size) * TILE;
  for (let i: usize = 0; i < tiles(rows); i++)
    for (let row = size; row-- > 0;) substituteBack(x + i * stride, lower + (row >> 2) * stride + (row & 3) * 8, row);
}
