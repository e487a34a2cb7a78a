import { COLUMN, panelsInCache, TILE, tiles } from './panels';

export function addScaled(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}

/** Adds `scale` times a column, given as two halves, to the column at `at`. */
export function addColumn(at: usize, top: v128, bottom: v128, scale: v128): void {
  v128.store(at, addScaled(v128.load(at), top, scale));
  v128.store(at, addScaled(v128.load(at, 16), bottom, scale), 16);
}

/** tile += scale · a bᵀ over the first `depth` tiles of two panels. The 16 sums stay in eight registers. */
export function addTile(tile: usize, a: usize, b: usize, depth: usize, scale: f64): void {
  const zero = f64x2.splat(0);
  let top0 = zero;
  let bottom0 = zero;
  let top1 = zero;
  let bottom1 = zero;
  let top2 = zero;
  let bottom2 = zero;
  let top3 = zero;
  let bottom3 = zero;
  for (const end = a + depth * TILE; a < end; a += COLUMN, b += COLUMN) {
    const top = v128.load(a);
    const bottom = v128.load(a, 16);
    const b0 = v128.load64_splat(b, 0);
    top0 = addScaled(top0, top, b0);
    bottom0 = addScaled(bottom0, bottom, b0);
    const b1 = v128.load64_splat(b, 8);
    top1 = addScaled(top1, top, b1);
    bottom1 = addScaled(bottom1, bottom, b1);
    const b2 = v128.load64_splat(b, 16);
    top2 = addScaled(top2, top, b2);
    bottom2 = addScaled(bottom2, bottom, b2);
    const b3 = v128.load64_splat(b, 24);
    top3 = addScaled(top3, top, b3);
    bottom3 = addScaled(bottom3, bottom, b3);
  }
  const factor = f64x2.splat(scale);
  inline.always(addColumn(tile, top0, bottom0, factor));
  inline.always(addColumn(tile + COLUMN, top1, bottom1, factor));
  inline.always(addColumn(tile + 2 * COLUMN, top2, bottom2, factor));
  inline.always(addColumn(tile + 3 * COLUMN, top3, bottom3, factor));
}

/** c += scale · a bᵀ. With `lower`, only the tiles on and under the diagonal. */
export function addProduct(
  c: usize,
  a: usize,
  b: usize,
  rows: usize,
  columns: usize,
  inner: usize,
  scale: f64,
  lower: bool,
): void {
  const height = tiles(rows);
  const width = tiles(columns);
  const depth = tiles(inner);
  const block = panelsInCache(depth);
  for (let first: usize = 0; first < height; first += block) {
    const end = min(first + block, height);
    for (let j: usize = 0; j < width; j++)
      for (let i = lower ? max(first, j) : first; i < end; i++)
        addTile(c + (i * width + j) * TILE, a + i * depth * TILE, b + j * depth * TILE, depth, scale);
  }
}

/** 24 operations a turn that touch no memory and do not wait for each other: the benchmark's measure of the peak. */
export function spin(turns: i32, seed: f64): f64 {
  const step = f64x2.splat(seed);
  let sum0 = f64x2.splat(1);
  let product0 = sum0;
  let sum1 = f64x2.splat(2);
  let product1 = sum1;
  let sum2 = f64x2.splat(3);
  let product2 = sum2;
  let sum3 = f64x2.splat(4);
  let product3 = sum3;
  let sum4 = f64x2.splat(5);
  let product4 = sum4;
  let sum5 = f64x2.splat(6);
  let product5 = sum5;
  for (let turn = 0; turn < turns; turn++) {
    sum0 = f64x2.add(sum0, step);
    product0 = f64x2.mul(product0, step);
    sum1 = f64x2.add(sum1, step);
    product1 = f64x2.mul(product1, step);
    sum2 = f64x2.add(sum2, step);
    product2 = f64x2.mul(product2, step);
    sum3 = f64x2.add(sum3, step);
    product3 = f64x2.mul(product3, step);
    sum4 = f64x2.add(sum4, step);
    product4 = f64x2.mul(product4, step);
    sum5 = f64x2.add(sum5, step);
    product5 = f64x2.mul(product5, step);
  }
  let total = addScaled(step, sum0, product0);
  total = addScaled(total, sum1, product1);
  total = addScaled(total, sum2, product2);
  total = addScaled(total, sum3, product3);
  total = addScaled(total, sum4, product4);
  total = addScaled(total, sum5, product5);
  return f64x2.extract_lane(total, 0);
}
