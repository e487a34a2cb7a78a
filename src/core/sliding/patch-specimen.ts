import { add, distance, dot, normalised, scaled, subtract, cross } from '../geometry/vector.ts';
import {
  configurationOf,
  isMissing,
  placedLandmarks,
  pointOf,
  selectLandmarks,
  withPoints,
  type Configuration,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { counted } from '../model/wording.ts';
import { called } from '../shape/degeneracy.ts';
import { fit } from '../shape/fit.ts';
import { thinPlateSpline } from '../shape/spline.ts';
import { doubtsAbout, type Doubt } from './doubts.ts';
import type { Foot, Ground } from './ground.ts';
import { radiusOf, requireOnMesh } from './mesh-fit.ts';
import { moverToward } from './move.ts';
import type { SlidePlan } from './plan.ts';
import { slideOnce, type Entrant, type Seated } from './seat.ts';

/** A specimen with every point placed, and which way its surface faces at each. */
export interface Atlas {
  readonly shape: Configuration;
  readonly normals: readonly Point[];
  readonly sided: boolean;
  readonly carried: readonly number[];
  readonly warnings: readonly string[];
}

export interface Patched {
  readonly specimen: number;
  readonly shape: Configuration;
  readonly doubts: readonly Doubt[];
  readonly warnings: readonly string[];
}

export function atlasOn(shape: Configuration, carried: readonly number[], ground: Ground): Atlas {
  requireOnMesh(shape, carried, ground);
  const normals = placedLandmarks(shape).map((landmark) => ground.closest(pointOf(shape, landmark)).normal);
  return { shape, normals, sided: ground.sided, carried, warnings: ground.warnings ?? [] };
}

/** The atlas's points and normals under the spline that `anchors` of the specimen give. */
function warpedAtlas({ shape, normals }: Atlas, specimen: Configuration, anchors: readonly number[]) {
  const known = new Set(anchors);
  const spline = thinPlateSpline(
    shape,
    selectLandmarks(
      specimen,
      normals.map((_, at) => (known.has(at) ? at : -1)),
    ),
  );
  const reach = 1e-3 * radiusOf(shape);
  // Normals do not warp as directions do, but tangents do: a small cross in the tangent plane is carried over.
  const crosses = normals.flatMap((normal, landmark) => {
    const here = pointOf(shape, landmark);
    const first = scaled(normalised(cross(normal, Math.abs(normal[0]) < 0.5 ? [1, 0, 0] : [0, 1, 0])), reach);
    const second = cross(normal, first);
    return [here, add(here, first), subtract(here, first), add(here, second), subtract(here, second)];
  });
  const warped = spline.warp(configurationOf(crosses, 3));
  return normals.map((_, landmark) => {
    const [point, a, b, c, d] = [0, 1, 2, 3, 4].map((arm) => pointOf(warped, 5 * landmark + arm));
    return { point, normal: normalised(cross(subtract(a, b), subtract(c, d))) };
  });
}

/** A hit counts only within this many times the distance of the nearest surface that faces the same way. */
const DETOUR = 2;

/** Seeks the surface along the normal; a line that leaves through a hole must not land on the far wall. */
function landing(ground: Ground, point: Point, facing: Point | undefined, slack: number): Foot {
  const nearest = ground.closest(point, facing);
  return (facing && ground.along(point, facing, DETOUR * nearest.distance + slack).at(0)) ?? nearest;
}

/** Below this mean agreement of the normals at the shared landmarks, it is not clear which side is which. */
const CLEAR_SIDES = 0.3;

/** Does once what all specimens have in common, and gives the function that patches one. */
export function patcher(atlas: Atlas, plan: SlidePlan): (entrant: Entrant, ground: Ground) => Patched {
  const relaxing = plan.step > 0 ? moverToward(atlas.shape, plan) : undefined;
  return ({ specimen, shape }, ground) => {
    const who = called(shape, specimen);
    const anchors = placedLandmarks(shape);
    if (anchors.length < 4)
      throw new DataError(
        `${who} has ${counted(anchors.length, 'fixed landmark')}: too few to carry the atlas by. It needs 4.`,
      );
    // Refuses collinear landmarks in the specimen's name.
    fit(shape, atlas.shape);
    requireOnMesh(shape, anchors, ground);
    const carried = atlas.carried.filter((landmark) => isMissing(shape, landmark));
    const guesses = warpedAtlas(atlas, shape, anchors);

    // A mirrored specimen, or a mesh wound the other way, shows in the normals at the landmarks that both have.
    const agreement =
      anchors.reduce((sum, at) => sum + dot(guesses[at].normal, ground.closest(guesses[at].point).normal), 0) /
      anchors.length;
    const sided = atlas.sided && ground.sided;
    const warnings =
      sided && Math.abs(agreement) >= CLEAR_SIDES
        ? []
        : [`on ${who}, the two sides of the surface could not be told apart with confidence.`];
    warnings.push(...(ground.warnings ?? []));
    const side = agreement < 0 ? -1 : 1;

    const normals = new Float64Array(shape.coordinates.length);
    const slack = 1e-3 * radiusOf(shape);
    const places = guesses.map(({ point }) => point);
    for (const landmark of carried) {
      const foot = landing(ground, places[landmark], sided ? scaled(guesses[landmark].normal, side) : undefined, slack);
      places[landmark] = foot.point;
      normals.set(foot.normal, 3 * landmark);
    }
    for (const landmark of anchors) places[landmark] = pointOf(shape, landmark);

    const [carriedSet, known] = [new Set(carried), new Set(anchors)];
    const missing = plan.active.filter((landmark) => !known.has(landmark) && !carriedSet.has(landmark));
    const own = { ...plan, roles: plan.roles.map((role, landmark) => (known.has(landmark) ? 'fixed' : role)) };
    let seated: Seated = {
      specimen,
      shape: { ...configurationOf(places, 3), name: shape.name },
      missing,
      normals,
      facing: sided ? Float64Array.from(guesses.flatMap(({ normal }) => scaled(normal, side))) : undefined,
      tracks: [],
      warnings,
    };
    for (let round = 0; relaxing && carried.length > 0 && round < plan.iterations; round++) {
      const before = seated.shape;
      seated = slideOnce(seated, relaxing, own, ground);
      if (carried.every((at) => distance(pointOf(before, at), pointOf(seated.shape, at)) < slack)) break;
    }

    const found = carried.map((landmark) => ({
      landmark,
      point: pointOf(seated.shape, landmark),
      normal: scaled(pointOf({ dims: 3, coordinates: seated.normals }, landmark), side),
      guess: guesses[landmark],
    }));
    const placed = withPoints(
      shape,
      found.map(({ landmark, point }) => [landmark, point]),
    );
    return { specimen, shape: placed, doubts: doubtsAbout(found, atlas.shape, placed, sided), warnings };
  };
}
