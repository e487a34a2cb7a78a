import { denseMatrix, gram, multiply, solvePositive, type DenseMatrix } from '../linalg/dense.ts';
import { kernels, withScratch } from '../linalg/kernels.ts';
import { Panels } from '../linalg/panels.ts';
import { radialSum } from '../linalg/radial.ts';
import { landmarkCount, type Configuration } from '../model/configuration.ts';
import { solveByCholesky, solveByIteration } from './dual-system.ts';
import { componentsAlong, fieldOf, type Directions, type Freedoms } from './freedoms.ts';
import { SparseFactor, type Screens } from './screening.ts';

// Both solvers give the move, within the freedoms, to the least bending energy from the target; or undefined if the
// equations have no one answer. The target is centred and of size 1.

/** What each elementary affine motion of the target (rows) amounts to along each direction (columns). */
function affineRows({ points, vectors }: Directions, { dims, coordinates }: Configuration): DenseMatrix {
  const rows = denseMatrix(dims * (dims + 1), points.length);
  for (let at = 0; at < points.length; at++)
    for (let term = 0; term <= dims; term++) {
      const factor = term === 0 ? 1 : coordinates[points[at] * dims + term - 1];
      for (let axis = 0; axis < dims; axis++)
        rows.values[(term * dims + axis) * rows.columns + at] = factor * vectors[at][axis];
    }
  return rows;
}

/** An affine motion that the held directions resist by less than this, squared, is left to rounding error. */
const UNRESISTED = 1e-10;

/** Affine motions cost no energy, so the held directions must rule out every one. */
export function isAnchored({ held }: Freedoms, target: Configuration): boolean {
  const resistance = gram(affineRows(held, target));
  return solvePositive(resistance, denseMatrix(resistance.rows, 1), UNRESISTED) !== undefined;
}

/** One unknown for each free direction U: (UᵀBU) t = UᵀB y, with B the target's bending-energy matrix. */
export function primalMove(shape: Configuration, energy: DenseMatrix, { free }: Freedoms): Float64Array | undefined {
  const { dims, coordinates } = shape;
  const { points, vectors } = free;
  const [size, count] = [points.length, energy.rows];
  const system = denseMatrix(size, size);
  for (let row = 0; row < size; row++) {
    const [x, y, z] = vectors[row];
    const start = points[row] * count;
    for (let column = 0; column <= row; column++) {
      const other = vectors[column];
      system.values[row * size + column] =
        energy.values[start + points[column]] * (x * other[0] + y * other[1] + z * other[2]);
    }
  }
  const pull = componentsAlong(free, multiply(energy, denseMatrix(count, dims, coordinates)).values, dims);
  const steps = solvePositive(system, denseMatrix(size, 1, pull));
  return steps && fieldOf(free, steps.values, count, dims).map((value) => -value);
}

/**
 * One unknown for each held direction, in 3D: the least-energy spline that meets the specimen along those. Its kernel
 * s(x) + s(x′) − |x − x′|, with s(x) = c + |x|, gives the same spline as −r and is positive definite for any c > 0.
 * With the target's `screens`, it is solved by iteration if that converges.
 */
export function dualMove(
  shape: Configuration,
  target: Configuration,
  { free, held }: Freedoms,
  screens?: Screens,
): Float64Array | undefined {
  const [size, count] = [held.points.length, landmarkCount(target)];
  const x = target.coordinates;
  const shifts = new Float64Array(count).map(
    (_, at) => 1 / Math.sqrt(count) + Math.sqrt(x[3 * at] ** 2 + x[3 * at + 1] ** 2 + x[3 * at + 2] ** 2),
  );
  const [places, directions] = [denseMatrix(size, 4), denseMatrix(size, 3)];
  held.points.forEach((point, row) => {
    for (let axis = 0; axis < 3; axis++) {
      places.values[4 * row + axis] = x[3 * point + axis];
      directions.values[3 * row + axis] = held.vectors[row][axis];
    }
    places.values[4 * row + 3] = shifts[point];
  });
  const sides = denseMatrix(13, size);
  sides.values.set(affineRows(held, target).values);
  sides.values.set(componentsAlong(held, shape.coordinates, 3), 12 * size);

  return withScratch(() => {
    const [at, along, kernel] = [Panels.of(places), Panels.of(directions), new Panels(size, size)];
    kernels().fillConstraints(kernel.address, at.address, along.address, size);
    const factor = screens && new SparseFactor(held.points, screens, at, along);
    const solution =
      (factor?.sound ? solveByIteration(kernel, sides, factor) : undefined) ?? solveByCholesky(kernel, sides);
    if (!solution) return undefined;
    const { affine, multipliers } = solution;
    const weights = fieldOf(held, multipliers, count, 3);

    const move = radialSum(target, target, weights);
    for (let axis = 0; axis < 3; axis++) {
      let constant = affine[axis];
      for (let point = 0; point < count; point++) constant += shifts[point] * weights[3 * point + axis];
      for (let start = 0; start < move.length; start += 3) {
        const linear = x[start] * affine[3 + axis] + x[start + 1] * affine[6 + axis] + x[start + 2] * affine[9 + axis];
        move[start + axis] += constant + linear - shape.coordinates[start + axis];
      }
    }
    return fieldOf(free, componentsAlong(free, move, 3), count, 3);
  });
}
