import { inverse, transformConfiguration } from '../geometry/transform.ts';
import type { DenseMatrix } from '../linalg/dense.ts';
import { centroid, selectLandmarks, type Configuration } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { bendingEnergyMatrix } from '../shape/bending.ts';
import { called } from '../shape/degeneracy.ts';
import { fit } from '../shape/fit.ts';
import { normalised, splineSource } from '../shape/spline-source.ts';
import { componentsAlong, fieldOf, type Freedoms } from './freedoms.ts';
import { dualMove, isAnchored, primalMove } from './least-energy.ts';
import type { SlidePlan } from './plan.ts';
import { screensOf, type Screens } from './screening.ts';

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
    const centred = normalised(own, { centre: centroid(own), size: 1 });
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
  const aim = used
    ? selectLandmarks(
        target,
        Array.from({ length: target.coordinates.length / target.dims }, (_, at) => (used.has(at) ? at : -1)),
      )
    : target;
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
