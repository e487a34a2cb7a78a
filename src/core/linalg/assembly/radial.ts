// The thin-plate kernel: −r in 3D, r² log r in 2D. Points are matrices of three columns, so a panel is one tile.
import { COLUMN, TILE, tiles } from './panels';
import { addScaled } from './product';

/** Where point `index` starts. Its coordinates lie a column apart. */
export function pointAt(points: usize, index: usize): usize {
  return points + (index >> 2) * TILE + (index & 3) * 8;
}

/** The natural logarithm to full precision, by the series of 2 artanh((m − 1) / (m + 1)). Finite at 0. */
function logarithm(x: v128): v128 {
  const one = f64x2.splat(1);
  // Moving the bits by the gap from √½ to 1 splits x into a power of two and an m from √½ to √2.
  const exponent = i64x2.shr_u(i64x2.add(x, i64x2.splat(0x00095f619980c433)), 52);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(exponent, 52)), one);
  const power = f64x2.sub(v128.or(exponent, f64x2.splat(4503599627370496)), f64x2.splat(4503599627370496 + 1023));
  const s = f64x2.div(f64x2.sub(m, one), f64x2.add(m, one));
  const square = f64x2.mul(s, s);
  let series = addScaled(f64x2.splat(2.0 / 17), square, f64x2.splat(2.0 / 19));
  series = addScaled(f64x2.splat(2.0 / 15), square, series);
  series = addScaled(f64x2.splat(2.0 / 13), square, series);
  series = addScaled(f64x2.splat(2.0 / 11), square, series);
  series = addScaled(f64x2.splat(2.0 / 9), square, series);
  series = addScaled(f64x2.splat(2.0 / 7), square, series);
  series = addScaled(f64x2.splat(2.0 / 5), square, series);
  series = addScaled(f64x2.splat(2.0 / 3), square, series);
  series = addScaled(f64x2.splat(2), square, series);
  return addScaled(f64x2.mul(s, series), power, f64x2.splat(Math.LN2));
}

/** The kernel between the two points that start at `pair` and the one at `point`. */
function radial(pair: usize, point: usize, flat: bool): v128 {
  const x = f64x2.sub(v128.load(pair), v128.load64_splat(point));
  const y = f64x2.sub(v128.load(pair, COLUMN), v128.load64_splat(point, COLUMN));
  const square = addScaled(f64x2.mul(x, x), y, y);
  if (flat) return f64x2.mul(f64x2.mul(square, f64x2.splat(0.5)), inline.always(logarithm(square)));
  const z = f64x2.sub(v128.load(pair, 2 * COLUMN), v128.load64_splat(point, 2 * COLUMN));
  return f64x2.neg(f64x2.sqrt(addScaled(square, z, z)));
}

export function radialPanel(panel: usize, four: usize, points: usize, count: usize, flat: bool): void {
  for (let column: usize = 0; column < count; column++)
    for (let half: usize = 0; half < COLUMN; half += 16)
      v128.store(panel + column * COLUMN + half, inline.always(radial(four + half, pointAt(points, column), flat)));
}

/** The kernel between each of `a` (rows) and each of `b` (columns). With `lower`, only up to the diagonal tiles. */
export function fillRadial(
  matrix: usize,
  a: usize,
  rows: usize,
  b: usize,
  columns: usize,
  flat: bool,
  lower: bool,
): void {
  const width = tiles(columns);
  for (let i: usize = 0; i < tiles(rows); i++)
    radialPanel(matrix + i * width * TILE, a + i * TILE, b, (lower ? i + 1 : width) * 4, flat);
}

export function constraintPanel(panel: usize, points: usize, directions: usize, i: usize): void {
  for (let column: usize = 0; column < (i + 1) * 4; column++) {
    const point = pointAt(points, column);
    const direction = pointAt(directions, column);
    for (let half: usize = 0; half < COLUMN; half += 16) {
      const pair = points + i * TILE + half;
      const pairDirection = directions + i * TILE + half;
      let cosine = f64x2.mul(v128.load(pairDirection), v128.load64_splat(direction));
      cosine = addScaled(cosine, v128.load(pairDirection, COLUMN), v128.load64_splat(direction, COLUMN));
      cosine = addScaled(cosine, v128.load(pairDirection, 2 * COLUMN), v128.load64_splat(direction, 2 * COLUMN));
      const shift = f64x2.add(v128.load(pair, 3 * COLUMN), v128.load64_splat(point, 3 * COLUMN));
      const kernel = f64x2.add(shift, inline.always(radial(pair, point, false)));
      v128.store(panel + column * COLUMN + half, f64x2.mul(cosine, kernel));
    }
  }
}

/** The lower tiles of (nᵢ·nⱼ)(sᵢ + sⱼ − |xᵢ − xⱼ|), for points x with s in a fourth column, and directions n. */
export function fillConstraints(matrix: usize, points: usize, directions: usize, count: usize): void {
  const width = tiles(count);
  for (let i: usize = 0; i < width; i++) constraintPanel(matrix + i * width * TILE, points, directions, i);
}

export function addRadialPanel(
  sums: usize,
  pair: usize,
  centres: usize,
  weights: usize,
  count: usize,
  flat: bool,
): void {
  let x = v128.load(sums);
  let y = v128.load(sums, COLUMN);
  let z = v128.load(sums, 2 * COLUMN);
  for (let centre: usize = 0; centre < count; centre++) {
    const at = pointAt(0, centre);
    const kernel = inline.always(radial(pair, centres + at, flat));
    x = addScaled(x, kernel, v128.load64_splat(weights + at));
    y = addScaled(y, kernel, v128.load64_splat(weights + at, COLUMN));
    z = addScaled(z, kernel, v128.load64_splat(weights + at, 2 * COLUMN));
  }
  v128.store(sums, x);
  v128.store(sums, y, COLUMN);
  v128.store(sums, z, 2 * COLUMN);
}

/** Adds to each row of `sums` the weighted kernels between its point and all the centres. */
export function addRadialSum(
  sums: usize,
  points: usize,
  rows: usize,
  centres: usize,
  weights: usize,
  count: usize,
  flat: bool,
): void {
  for (let row: usize = 0; row < rows; row += 2)
    addRadialPanel(pointAt(sums, row), pointAt(points, row), centres, weights, count, flat);
}
