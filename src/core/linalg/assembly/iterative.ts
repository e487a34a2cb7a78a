// What conjugate gradients need for the constraint matrix of radial.ts: its product with a vector, and a preconditioner.
import { factor, solveBackward } from './cholesky';
import { COLUMN, TILE, tiles } from './panels';
import { addScaled } from './product';
import { fillConstraints, pointAt } from './radial';

/** Adds what panel `i` of a symmetric matrix gives to y = A x, both as rows and, left of the diagonal, as columns. */
export function addSymmetricPanel(y: usize, x: usize, panel: usize, i: usize): void {
  const own = i * COLUMN;
  const xTop = v128.load(x + own);
  const xBottom = v128.load(x + own, 16);
  let top = f64x2.splat(0);
  let bottom = top;
  for (let at: usize = 0; at < own + COLUMN; at += 16, panel += 2 * COLUMN) {
    const top0 = v128.load(panel);
    const bottom0 = v128.load(panel, 16);
    const top1 = v128.load(panel, 32);
    const bottom1 = v128.load(panel, 48);
    const x0 = v128.load64_splat(x + at);
    const x1 = v128.load64_splat(x + at, 8);
    top = f64x2.add(top, addScaled(f64x2.mul(top0, x0), top1, x1));
    bottom = f64x2.add(bottom, addScaled(f64x2.mul(bottom0, x0), bottom1, x1));
    if (at >= own) continue;
    const first = addScaled(f64x2.mul(top0, xTop), bottom0, xBottom);
    const second = addScaled(f64x2.mul(top1, xTop), bottom1, xBottom);
    const sums = f64x2.add(v128.shuffle<f64>(first, second, 0, 2), v128.shuffle<f64>(first, second, 1, 3));
    v128.store(y + at, f64x2.add(v128.load(y + at), sums));
  }
  v128.store(y + own, top);
  v128.store(y + own, bottom, 16);
}

/** y = A x, from the tiles on and under the diagonal. The vectors are plain, and padded with zeros to whole tiles. */
export function multiplySymmetric(y: usize, matrix: usize, x: usize, size: usize): void {
  const width = tiles(size);
  for (let i: usize = 0; i < width; i++) addSymmetricPanel(y, x, matrix + i * width * TILE, i);
}

/**
 * The last row of the inverse Cholesky factor of the constraint matrix among `count` of its rows, whose numbers are
 * doubles at `rows`. False if they depend on each other. `scratch` has room for (count + 12) × count doubles, padded.
 */
export function inverseRow(
  weights: usize,
  rows: usize,
  count: usize,
  points: usize,
  directions: usize,
  scratch: usize,
): bool {
  const length = tiles(count) * TILE;
  const along = scratch + length;
  const solution = along + length;
  const matrix = solution + length;
  memory.fill(scratch, 0, 3 * length);
  for (let row: usize = 0; row < count; row++) {
    const from = pointAt(0, <usize>load<f64>(rows + row * 8));
    const to = pointAt(0, row);
    for (let column: usize = 0; column < TILE; column += COLUMN) {
      store<f64>(scratch + to + column, load<f64>(points + from + column));
      store<f64>(along + to + column, load<f64>(directions + from + column));
    }
  }
  fillConstraints(matrix, scratch, along, count);
  if (factor(matrix, count, 1e-14) >= 0) return false;
  store<f64>(solution + (count - 1) * COLUMN, 1);
  solveBackward(solution, 1, matrix, count);
  for (let row: usize = 0; row < count; row++) store<f64>(weights + row * 8, load<f64>(solution + row * COLUMN));
  return true;
}
