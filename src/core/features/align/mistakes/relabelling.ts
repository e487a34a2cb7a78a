import { chained, inverse, transformConfiguration, transformOf, type Transform } from '../../../geometry/transform.ts';
import {
  centroid,
  indicesUpTo,
  landmarkCount,
  selectLandmarks,
  type Configuration,
} from '../../../model/configuration.ts';
import { optimalAssignment } from '../../../shape/assignment.ts';
import { similarity } from '../../../shape/fit.ts';
import { principalAxes } from '../../../shape/orientation.ts';
import { withScale } from '../../../shape/rotation.ts';
import { movedBy, orderOf, type Order } from './finding.ts';
import { evenSample } from './typical-shape.ts';
import {
  costOf,
  expectation,
  inspect,
  MOVE_PRICE,
  suspectsOf,
  unlikeliness,
  type Expectation,
  type Inspection,
  type Variation,
} from './variation.ts';

/** The assignment takes memory by the square of its landmarks, and time by the cube. */
const MOST_ASSIGNED = 1200;
/** A landmark within this many standard errors of its expected place is likely the right one. */
const SURE = 1.8;

/** For each slot in turn, what each point would cost there. */
function costsOf(
  slots: Configuration,
  points: Configuration,
  cost: (gap: number, slot: number, point: number) => number,
) {
  const { dims } = slots;
  const [rows, columns] = [landmarkCount(slots), landmarkCount(points)];
  const costs = new Float64Array(rows * columns);
  for (let slot = 0; slot < rows; slot++)
    for (let point = 0; point < columns; point++) {
      let sum = 0;
      for (let axis = 0; axis < dims; axis++)
        sum += (slots.coordinates[slot * dims + axis] - points.coordinates[point * dims + axis]) ** 2;
      costs[slot * columns + point] = cost(Math.sqrt(sum), slot, point);
    }
  return costs;
}

/** The optimal assignment of the points of `pool` to where its landmarks are expected. */
function dealt(fitted: Configuration, expecting: Expectation, pool: readonly number[], movePrice: number): Order {
  const { expected, errors } = expecting;
  const costs = costsOf(
    selectLandmarks(expected, pool),
    selectLandmarks(fitted, pool),
    (gap, slot, point) => costOf(gap / errors[pool[slot]]) + (slot === point ? 0 : movePrice),
  );
  const sources = optimalAssignment(costs, pool.length).map((point) => pool[point]);
  return orderOf(pool, sources, landmarkCount(fitted));
}

/** Deals the points of the suspects and their neighbours out again, to where the other landmarks expect them. */
export function reassignment(now: Inspection, variation: Variation, suspects: readonly number[]): Order {
  const { fitted, present } = now;
  const doubted = new Set(suspects);
  const trusting = present.filter((landmark) => !doubted.has(landmark));
  const near = new Set([...suspects, ...suspects.flatMap((landmark) => variation.neighbours[landmark])]);
  const all = present.filter((landmark) => near.has(landmark));
  const pool = all.length <= MOST_ASSIGNED ? all : suspects.slice(0, MOST_ASSIGNED);
  return dealt(fitted, expectation(fitted, variation, trusting), pool, MOVE_PRICE);
}

/** Onto the principal axes, at unit size. Labels play no part in it but for the signs of the axes. */
function principalFrame(shape: Configuration): Transform {
  const centre = centroid(shape);
  const coordinates = shape.coordinates.map((value, at) => value - centre[at % shape.dims]);
  const size = Math.sqrt(coordinates.reduce((sum, value) => sum + value * value, 0));
  return transformOf(withScale(principalAxes({ dims: shape.dims, coordinates }).flat(), 1 / size, shape.dims), centre);
}

/** The turns that may separate two sets of principal axes: any sign, and any mix of two axes of like moment. */
function turnsBetweenAxes(dims: number): Transform[] {
  return indicesUpTo(8).flatMap((step) => {
    const [cos, sin] = [Math.cos((step * Math.PI) / 4), Math.sin((step * Math.PI) / 4)];
    const aboutZ = transformOf([cos, -sin, 0, sin, cos, 0, 0, 0, 1]);
    const aboutX = transformOf([1, 0, 0, 0, cos, -sin, 0, sin, cos]);
    if (dims === 2) return [aboutZ];
    return [
      aboutZ,
      aboutX,
      chained(aboutZ, transformOf([1, 0, 0, 0, -1, 0, 0, 0, -1])),
      chained(aboutX, transformOf([-1, 0, 0, 0, -1, 0, 0, 0, 1])),
    ];
  });
}

/** Alternates the best assignment of the points to the slots with the best fit. There may be more points than slots. */
function matched(points: Configuration, slots: Configuration, start: Transform, rounds: number) {
  const every = indicesUpTo(landmarkCount(slots));
  for (let round = 1, transform = start; ; round++) {
    const costs = costsOf(slots, transformConfiguration(transform, points), (gap) => gap * gap);
    const sources = optimalAssignment(costs, every.length, landmarkCount(points));
    const cost = sources.reduce((sum, point, slot) => sum + costs[slot * landmarkCount(points) + point], 0);
    transform = similarity(selectLandmarks(points, sources), slots, every);
    if (round === rounds) return { sources, cost, transform };
  }
}

/** Deals all the points out again, with no regard for their labels, for as long as that makes the specimen likelier. */
function polished(shape: Configuration, variation: Variation, start: Order) {
  const inspected = (order: Order) => ({ order, inspection: inspect(selectLandmarks(shape, order), variation) });
  let best = inspected(start);
  for (let round = 0; round < 6; round++) {
    const { order, inspection } = best;
    const { fitted, present } = inspection;
    const sure = new Set(present.filter((landmark) => inspection.surprises[landmark] < SURE * inspection.roughness));
    const next = [present, [...sure]]
      .map((trusting) => dealt(fitted, expectation(fitted, variation, trusting), present, 0))
      .map((step) => inspected(step.map((source) => order[source])))
      .reduce((a, b) => (unlikeliness(b.inspection, 1) < unlikeliness(a.inspection, 1) ? b : a), best);
    if (next === best) break;
    best = next;
  }
  return best.order;
}

/** The orders that fit best when the labels are ignored altogether: for a specimen with too many wrong to be fitted. */
export function ordersFromScratch({ shape, present }: Inspection, variation: Variation): Order[] {
  if (present.length > MOST_ASSIGNED) return [];
  const [points, slots] = [selectLandmarks(shape, present), selectLandmarks(variation.mean, present)];
  const few = selectLandmarks(slots, evenSample(indicesUpTo(present.length), 40));
  const [from, to] = [principalFrame(points), inverse(principalFrame(slots))];
  if (!from.every(Number.isFinite)) return [];
  const starts = turnsBetweenAxes(shape.dims)
    .map((turn) => matched(points, few, chained(chained(from, turn), to), 3))
    .sort((a, b) => a.cost - b.cost);
  // A nearly symmetric shape fits about as well in two or three ways, which only the finer model can tell apart.
  const rivals = starts.filter(({ cost }, at) => cost < 3 * starts[0].cost && cost !== starts[at - 1]?.cost);
  return rivals.slice(0, present.length > 100 ? 1 : 3).map(({ transform }) => {
    const sources = matched(points, slots, transform, 3).sources.map((point) => present[point]);
    return polished(shape, variation, orderOf(present, sources, landmarkCount(shape)));
  });
}

/** Reassigns again and again: every landmark that is put right sharpens what is expected of its neighbours. */
export function refined(shape: Configuration, variation: Variation, start: Order): Order {
  let order = start;
  for (let round = 0; round < 3; round++) {
    const inspection = inspect(selectLandmarks(shape, order), variation);
    const suspects = suspectsOf(inspection, variation);
    const step = suspects.length > 0 ? reassignment(inspection, variation, suspects) : [];
    if (movedBy(step).length === 0) break;
    const before = order;
    order = step.map((source) => before[source]);
  }
  return order;
}
