import { inverse, transformConfiguration } from '../geometry/transform.ts';
import { cross, length, normalised, subtract } from '../geometry/vector.ts';
import { denseMatrix, gram, multiply, Panels, solvePositive, type DenseMatrix } from '../linalg/dense.ts';
import { kernels, withScratch } from '../linalg/kernels.ts';
import { radialSum } from '../linalg/radial.ts';
import {
  centroid,
  landmarkCount,
  onlyLandmarks,
  pointOf,
  selectLandmarks,
  type Configuration,
  type Dimensions,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { isClosed } from '../model/template.ts';
import { called } from '../shape/degeneracy.ts';
import { fit } from '../shape/fit.ts';
import { bendingEnergyMatrix, centredAndScaled, splineSource } from '../shape/spline.ts';
import { screensOf, solveByCholesky, solveByIteration, SparseFactor, type Screens } from './dual-system.ts';
import type { SlidePlan } from './plan.ts';

/** A list of unit directions, each at one point. */
interface Directions {
  /** Indices into the plan's `active` landmarks, in rising order. */
  readonly points: number[];
  readonly vectors: Point[];
}

/** At each point, `free` and `held` together are an orthonormal basis. */
interface Freedoms {
  readonly free: Directions;
  readonly held: Directions;
}

const AXES: Point[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

/** The directions square to a unit vector. */
function across(vector: Point, dims: Dimensions): Point[] {
  if (dims === 2) return [[-vector[1], vector[0], 0]];
  const first = normalised(cross(vector, AXES[Math.abs(vector[0]) < 0.5 ? 0 : 1]));
  return [first, cross(vector, first)];
}

/** For each point within a curve, the direction from its previous neighbour to its next. */
export function curveTangents(shape: Configuration, { curves, roles }: SlidePlan): Map<number, Point> {
  const tangents = new Map<number, Point>();
  for (const curve of curves) {
    const chain = isClosed({ landmarks: curve }) ? [...curve, curve[1]] : curve;
    for (let at = 1; at < chain.length - 1; at++) {
      const [previous, landmark, next] = chain.slice(at - 1, at + 2);
      if (roles[landmark] !== 'curve') continue;
      const chord = subtract(pointOf(shape, next), pointOf(shape, previous));
      if (length(chord) === 0)
        throw new DataError(
          `in ${called(shape, 'the specimen')}, landmarks ${previous + 1} and ${next + 1} coincide, ` +
            `so the curve has no direction at landmark ${landmark + 1}.`,
        );
      tangents.set(landmark, normalised(chord));
    }
  }
  return tangents;
}

/** Surface points move in their tangent planes, curve points along their tangents, and missing points anywhere. */
export function freedomsOf(
  shape: Configuration,
  normals: Float64Array,
  missing: readonly number[],
  plan: SlidePlan,
): Freedoms {
  const [free, held] = [0, 1].map((): Directions => ({ points: [], vectors: [] }));
  const [tangents, loose] = [curveTangents(shape, plan), new Set(missing)];
  const axes = AXES.slice(0, shape.dims);
  plan.active.forEach((landmark, point) => {
    const list = (directions: Directions, vectors: Point[]) => {
      for (const vector of vectors) {
        directions.points.push(point);
        directions.vectors.push(vector);
      }
    };
    const tangent = tangents.get(landmark);
    const normal = pointOf({ dims: 3, coordinates: normals }, landmark);
    if (loose.has(landmark)) list(free, axes);
    else if (tangent) {
      list(free, [tangent]);
      list(held, across(tangent, shape.dims));
    } else if (plan.roles[landmark] === 'surface' && length(normal) > 0) {
      list(free, across(normal, 3));
      list(held, [normal]);
    } else list(held, axes);
  });
  return { free, held };
}

/** The component of a vector field, one vector a point, along each direction. */
function componentsAlong({ points, vectors }: Directions, field: Float64Array, dims: Dimensions): Float64Array {
  const components = new Float64Array(points.length);
  for (let at = 0; at < points.length; at++)
    for (let axis = 0; axis < dims; axis++) components[at] += vectors[at][axis] * field[points[at] * dims + axis];
  return components;
}

/** The vector field, over `count` points, that has the given components along the directions and no others. */
function fieldOf(
  { points, vectors }: Directions,
  components: ArrayLike<number>,
  count: number,
  dims: Dimensions,
): Float64Array {
  const field = new Float64Array(count * dims);
  for (let at = 0; at < points.length; at++)
    for (let axis = 0; axis < dims; axis++) field[points[at] * dims + axis] += vectors[at][axis] * components[at];
  return field;
}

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
