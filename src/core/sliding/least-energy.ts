import { inverse, transformConfiguration } from '../geometry/transform.ts';
import { denseMatrix, gram, multiply, Panels, solvePositive, type DenseMatrix } from '../linalg/dense.ts';
import { kernels, withScratch } from '../linalg/kernels.ts';
import { radialSum } from '../linalg/radial.ts';
import { centroid, landmarkCount, onlyLandmarks, selectLandmarks, type Configuration } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { bendingEnergyMatrix, centredAndScaled, splineSource } from '../shape/bending.ts';
import { called } from '../shape/degeneracy.ts';
import { fit } from '../shape/fit.ts';
import { screensOf, solveByCholesky, solveByIteration, SparseFactor, type Screens } from './dual-system.ts';
import { componentsAlong, fieldOf, type Directions, type Freedoms } from './freedoms.ts';
import type { SlidePlan } from './plan.ts';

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
function isAnchored({ held }: Freedoms, target: Configuration): boolean {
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

/** The whole way to the minimum: one vector for each of the plan's active landmarks. */
export type Mover = (shape: Configuration, freedoms: Freedoms) => Float64Array;

/** From this many unknowns, conjugate gradients are faster than a Cholesky factorisation. */
const WORTH_ITERATING = 900;

function bendingMover(target: Configuration, { active, roles }: SlidePlan): Mover {
  const source = splineSource(target, active);
  let energy: DenseMatrix | undefined;
  let screens: Screens | undefined;
  // Fixed points go first and curve points next: only their like hold the same directions, and can screen them.
  const rank = (point: number) => ['fixed', 'curve', 'surface'].indexOf(roles[active[point]]);
  const screensFor = ({ held }: Freedoms) =>
    held.points.length >= WORTH_ITERATING ? (screens ??= screensOf(source.points, rank)) : undefined;
  return (shape, freedoms) => {
    const fault = (cause: string) => new DataError(`in ${called(shape, 'the specimen')}, ${cause}`);
    if (!isAnchored(freedoms, source.points))
      throw fault('too few landmarks are fixed: the semilandmarks can all move together without any bending.');
    const own = selectLandmarks(shape, active);
    const centred = centredAndScaled(own, centroid(own));
    const move =
      shape.dims === 3 && freedoms.held.points.length < freedoms.free.points.length
        ? dualMove(centred, source.points, freedoms, screensFor(freedoms))
        : primalMove(centred, (energy ??= bendingEnergyMatrix(source)), freedoms);
    if (!move)
      throw fault('the sliding has no one answer: points of the target all but coincide, or too few are fixed.');
    return move;
  };
}

function procrustesMover(target: Configuration, { active, use }: SlidePlan): Mover {
  const used = use && new Set(use);
  const aim = used ? onlyLandmarks(target, (landmark) => used.has(landmark)) : target;
  return (shape, { free }) => {
    const brought = transformConfiguration(inverse(fit(shape, aim, { reflect: true }).transform), target);
    const own = selectLandmarks(shape, active).coordinates;
    const gaps = selectLandmarks(brought, active).coordinates.map((value, at) => value - own[at]);
    return fieldOf(free, componentsAlong(free, gaps, shape.dims), active.length, shape.dims);
  };
}

/** Does once what the specimens that slide toward `target` have in common. */
export function moverToward(target: Configuration, plan: SlidePlan): Mover {
  return (plan.method === 'bending' ? bendingMover : procrustesMover)(target, plan);
}
