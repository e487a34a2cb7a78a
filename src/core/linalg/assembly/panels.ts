// Every kernel works on matrices laid out in panels: four rows at a time, column after column. The products then
// read memory in order, two doubles to an instruction. Rows and columns are padded to a multiple of four.

/** Bytes in one column of a panel. */
export const COLUMN: usize = 32;
/** Bytes in four columns of a panel: a 4 × 4 tile. */
export const TILE: usize = 128;

/** The number of tiles that cover `count` rows or columns. */
export function tiles(count: usize): usize {
  return (count + 3) >> 2;
}

/** How many panels of this width to work on at once, so that they stay in the second-level cache. */
export function panelsInCache(width: usize): usize {
  return max<usize>(4, (384 << 10) / (max<usize>(width, 1) * TILE));
}

/** Copies a matrix whose rows and columns lie `rowStep` and `columnStep` doubles apart into panels. */
export function pack(to: usize, from: usize, rows: usize, columns: usize, rowStep: usize, columnStep: usize): void {
  const stride = tiles(columns) * TILE;
  memory.fill(to, 0, tiles(rows) * stride);
  for (let row: usize = 0; row < rows; row++) {
    const source = from + row * rowStep * 8;
    const target = to + (row >> 2) * stride + (row & 3) * 8;
    for (let column: usize = 0; column < columns; column++)
      store<f64>(target + column * COLUMN, load<f64>(source + column * columnStep * 8));
  }
}

/** Copies panels out, row after row. With `symmetric`, the lower triangle stands for the upper one too. */
export function unpack(to: usize, from: usize, rows: usize, columns: usize, symmetric: bool): void {
  const stride = tiles(columns) * TILE;
  for (let row: usize = 0; row < rows; row++) {
    const source = from + (row >> 2) * stride + (row & 3) * 8;
    const target = to + row * columns * 8;
    const stored = symmetric ? row + 1 : columns;
    for (let column: usize = 0; column < stored; column++)
      store<f64>(target + column * 8, load<f64>(source + column * COLUMN));
    for (let column = stored; column < columns; column++)
      store<f64>(target + column * 8, load<f64>(from + (column >> 2) * stride + (column & 3) * 8 + row * COLUMN));
  }
}
