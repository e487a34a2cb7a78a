// The inner loop of the reduction to tridiagonal form. The matrix lies row after row, and only its lower triangle is used.

function entry(vector: usize, index: usize): f64 {
  return load<f64>(vector + index * 8);
}

/** Does for one row, from the column `first` to the diagonal, what `updateAndMultiply` does for all. */
function finishRow(
  start: usize,
  row: usize,
  first: usize,
  v: usize,
  w: usize,
  x: usize,
  product: usize,
  sum: f64,
): void {
  for (let column = first; column <= row; column++) {
    const value = entry(start, column) - (entry(v, row) * entry(w, column) + entry(w, row) * entry(v, column));
    store<f64>(start + column * 8, value);
    sum += value * entry(x, column);
    if (column < row) store<f64>(product + column * 8, entry(product, column) + value * entry(x, row));
  }
  store<f64>(product + row * 8, entry(product, row) + sum);
}

/** An even row and the next one share the loads of the four vectors. */
export function updateTwoRows(
  upper: usize,
  lower: usize,
  row: usize,
  v: usize,
  w: usize,
  x: usize,
  product: usize,
): void {
  const end: usize = row * 8;
  const v0 = v128.load64_splat(v + end);
  const w0 = v128.load64_splat(w + end);
  const x0 = v128.load64_splat(x + end);
  const v1 = v128.load64_splat(v + end, 8);
  const w1 = v128.load64_splat(w + end, 8);
  const x1 = v128.load64_splat(x + end, 8);
  let sum0 = f64x2.splat(0);
  let sum1 = sum0;
  for (let at: usize = 0; at < end; at += 16) {
    const vs = v128.load(v + at);
    const ws = v128.load(w + at);
    const xs = v128.load(x + at);
    const first = f64x2.sub(v128.load(upper + at), f64x2.add(f64x2.mul(v0, ws), f64x2.mul(w0, vs)));
    const second = f64x2.sub(v128.load(lower + at), f64x2.add(f64x2.mul(v1, ws), f64x2.mul(w1, vs)));
    v128.store(upper + at, first);
    v128.store(lower + at, second);
    sum0 = f64x2.add(sum0, f64x2.mul(first, xs));
    sum1 = f64x2.add(sum1, f64x2.mul(second, xs));
    v128.store(
      product + at,
      f64x2.add(v128.load(product + at), f64x2.add(f64x2.mul(first, x0), f64x2.mul(second, x1))),
    );
  }
  finishRow(upper, row, row, v, w, x, product, f64x2.extract_lane(sum0, 0) + f64x2.extract_lane(sum0, 1));
  finishRow(lower, row + 1, row, v, w, x, product, f64x2.extract_lane(sum1, 0) + f64x2.extract_lane(sum1, 1));
}

/** Subtracts v wᵀ + w vᵀ from the leading `count` rows, and adds the new block times `x` to `product`. */
export function updateAndMultiply(
  matrix: usize,
  size: usize,
  count: usize,
  v: usize,
  w: usize,
  x: usize,
  product: usize,
): void {
  let row: usize = 0;
  for (; row + 1 < count; row += 2)
    updateTwoRows(matrix + size * row * 8, matrix + size * (row + 1) * 8, row, v, w, x, product);
  if (row < count) finishRow(matrix + size * row * 8, row, 0, v, w, x, product, 0);
}
