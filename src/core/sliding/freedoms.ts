import { cross, length, normalised, subtract } from '../geometry/vector.ts';
import { pointOf, type Configuration, type Dimensions, type Point } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { isClosed } from '../model/template.ts';
import { called } from '../shape/degeneracy.ts';
import type { SlidePlan } from './plan.ts';

/** A list of unit directions, each at one point. */
export interface Directions {
  /** Indices into the plan's `active` landmarks, in rising order. */
  readonly points: number[];
  readonly vectors: Point[];
}

/** At each point, `free` and `held` together are an orthonormal basis. */
export interface Freedoms {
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
export function componentsAlong({ points, vectors }: Directions, field: Float64Array, dims: Dimensions): Float64Array {
  const components = new Float64Array(points.length);
  for (let at = 0; at < points.length; at++)
    for (let axis = 0; axis < dims; axis++) components[at] += vectors[at][axis] * field[points[at] * dims + axis];
  return components;
}

/** The vector field, over `count` points, that has the given components along the directions and no others. */
export function fieldOf(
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
