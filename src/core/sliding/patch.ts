import { buildPointTree, nearestVertices } from '../geometry/point-tree.ts';
import { add, cross, distance, dot, length, normalised, scaled, subtract } from '../geometry/vector.ts';
import { quantile } from '../linalg/quantile.ts';
import {
  centroid,
  configurationOf,
  indicesUpTo,
  isMissing,
  landmarkCount,
  missingLandmarks,
  onlyLandmarks,
  placedLandmarks,
  pointOf,
  selectLandmarks,
  withPoints,
  withPointsAt,
  type Configuration,
  type OnProgress,
  type Point,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { Placement } from '../model/placement.ts';
import { counted, listedLandmarks } from '../model/wording.ts';
import { called, requireLandmarks, requireOneLayout } from '../shape/degeneracy.ts';
import { fit } from '../shape/fit.ts';
import { centredAndScaled, splineSource, thinPlateSpline } from '../shape/spline.ts';
import { groundFrom, radiusOf, requireOnMesh, type Foot, type Ground, type LoadedMesh } from './ground.ts';
import { moverToward } from './least-energy.ts';
import { planSliding, type Semilandmarks, type SlidePlan } from './plan.ts';
import { slideOnce, type Seated } from './seat.ts';

export const DOUBTS = {
  far: 'far from where the atlas and its neighbours put it',
  turned: 'on surface that faces another way than on the atlas',
  crowded: 'pressed against a neighbour, as at the edge of a hole',
} as const;

/** A carried point that deserves a look. */
export interface Doubt {
  readonly landmark: number;
  readonly reason: keyof typeof DOUBTS;
}

/** The placements of carried points: unreviewed, and with any doubt in words. */
export function asCarried(doubts: readonly Doubt[]): (landmark: number) => Placement {
  const sure: Placement = { by: 'carried' };
  const unsure = new Map(doubts.map(({ landmark, reason }) => [landmark, { ...sure, doubt: DOUBTS[reason] }]));
  return (landmark) => unsure.get(landmark) ?? sure;
}

export interface Found {
  readonly landmark: number;
  readonly point: Point;
  readonly normal: Point;
  /** Where the spline of the shared landmarks put it, and how it faced there. */
  readonly guess: { readonly point: Point; readonly normal: Point };
}

const NEIGHBOURS = 6;
/** A move that differs from the neighbours' by this many times the usual difference stands out. */
const OUTLYING = 5;
/** Nothing under this share of the specimen's radius stands out, and any move over `FAR` does. */
const NOTICEABLE = 0.03;
const FAR = 0.25;
/** The cosine of 60°. */
const SAME_WAY = 0.5;
/** Points whose gap has shrunk to this share of the expected one are crowded. */
const CROWDED = 0.3;

/** Judges each carried point beside its neighbours on the atlas, since whole regions may rightly differ from it. */
function doubtsAbout(found: readonly Found[], atlas: Configuration, patched: Configuration, sided: boolean): Doubt[] {
  const centred = centredAndScaled(atlas, centroid(atlas));
  const homes = found.map(({ landmark }) => pointOf(centred, landmark));
  const positions = Float32Array.from(homes.flat());
  const tree = buildPointTree(positions);
  const neighbours = homes.map((home, at) =>
    nearestVertices(positions, tree, home, NEIGHBOURS + 1).flatMap(({ vertex }) =>
      vertex === at ? [] : [found[vertex]],
    ),
  );
  const moveOf = ({ point, guess }: Found) => subtract(point, guess.point);
  const oddness = found.map((one, at) =>
    neighbours[at].length > 0
      ? distance(moveOf(one), scaled(neighbours[at].map(moveOf).reduce(add), 1 / neighbours[at].length))
      : 0,
  );
  const radius = radiusOf(patched);
  const limit = Math.max(OUTLYING * quantile(oddness, 0.5, Math.ceil), NOTICEABLE * radius);
  return found.flatMap((one, at): Doubt[] => {
    const { landmark, point, normal, guess } = one;
    const cosine = dot(normal, guess.normal);
    if (oddness[at] > limit || length(moveOf(one)) > FAR * radius) return [{ landmark, reason: 'far' }];
    if ((sided ? cosine : Math.abs(cosine)) < SAME_WAY) return [{ landmark, reason: 'turned' }];
    const crowded = neighbours[at].some(
      (other) => distance(point, other.point) < CROWDED * distance(guess.point, other.guess.point),
    );
    return crowded ? [{ landmark, reason: 'crowded' }] : [];
  });
}

/** A specimen with every point placed, and which way its surface faces at each. */
export interface Atlas {
  readonly shape: Configuration;
  /** The landmarks that it lacks, and for which `shape` has stand-ins. */
  readonly holes: readonly number[];
  readonly normals: readonly Point[];
  readonly sided: boolean;
  readonly carried: readonly number[];
  readonly plan: SlidePlan;
  readonly warnings: readonly string[];
}

export interface Patched {
  readonly shape: Configuration;
  readonly doubts: readonly Doubt[];
  readonly warnings: readonly string[];
}

/** The atlas's points and normals under the spline that `anchors` of the specimen give. */
function warpedAtlas({ shape, normals }: Atlas, specimen: Configuration, anchors: readonly number[]) {
  const known = new Set(anchors);
  const anchored = onlyLandmarks(specimen, (landmark) => known.has(landmark));
  const spline = thinPlateSpline(shape, anchored);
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
export function patcher(atlas: Atlas): (given: Configuration, specimen: number, ground: Ground) => Patched {
  const { plan, holes } = atlas;
  const relaxing = plan.step > 0 ? moverToward(atlas.shape, plan) : undefined;
  return (given, specimen, ground) => {
    const has = (landmark: number) => landmark < landmarkCount(given);
    const shape = selectLandmarks(
      given,
      atlas.normals.map((_, at) => (has(at) && !holes.includes(at) ? at : -1)),
    );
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
    const placed = withPointsAt(shape, carried, (landmark) => pointOf(seated.shape, landmark));
    const left = missingLandmarks(placed).filter((landmark) => !holes.includes(landmark));
    if (left.length > 0)
      warnings.push(`${who} lacks ${listedLandmarks(left)}, which stay missing; look at the points nearby.`);
    const whole = withPoints(
      placed,
      holes.map((hole) => [hole, has(hole) ? pointOf(given, hole) : null]),
    );
    return { shape: whole, doubts: doubtsAbout(found, atlas.shape, placed, sided), warnings };
  };
}

export interface PatchOptions extends Pick<Semilandmarks, 'curves'> {
  /** The atlas's landmarks to carry, where a specimen lacks them. Default: those past the specimens' own. */
  readonly carry?: readonly number[];
  /** The most rounds of relaxing against the atlas; 0 leaves the points where they land. Default: 3. */
  readonly relax?: number;
  readonly onProgress?: OnProgress;
}

export interface Patching {
  /** Each specimen in its own space, with as many landmarks as the atlas. Those that it had are unchanged. */
  readonly patched: Configuration[];
  /** For each specimen, the carried points that deserve a look. */
  readonly unsure: (readonly Doubt[])[];
  readonly warnings: string[];
}

export const PATCH_ROUNDS = 3;

/** Checks that the atlas can be carried to such shapes, and only then reads its mesh. */
export async function atlasFor(
  shapes: readonly Configuration[],
  atlas: Configuration,
  options: PatchOptions,
  loadMesh: () => Promise<LoadedMesh>,
): Promise<Atlas> {
  if (shapes.length === 0) throw new DataError('there are no specimens to patch.');
  requireOneLayout(shapes);
  const whose = atlas.name === undefined ? 'the atlas' : `the atlas "${atlas.name}"`;
  const [own, count] = [landmarkCount(shapes[0]), landmarkCount(atlas)];
  if (shapes[0].dims !== 3 || atlas.dims !== 3)
    throw new DataError(`patches lie on meshes, but ${atlas.dims === 3 ? called(shapes[0], 0) : whose} is in 2D.`);
  const { carry = indicesUpTo(count).slice(own), relax = PATCH_ROUNDS } = options;
  if (own > count || carry.length === 0)
    throw new DataError(
      `${whose} has ${counted(count, 'landmark')} and ${called(shapes[0], 0)} has ${own}, so there is nothing to carry. ` +
        `An atlas holds the specimens' landmarks first, and then the points to transfer.`,
    );
  requireLandmarks(carry, count, 'the points to carry');
  if (!(Number.isInteger(relax) && relax >= 0))
    throw new DataError(`the number of rounds must be 0 or more, not ${relax}.`);
  const holes = missingLandmarks(atlas);
  const lacking = holes.filter((landmark) => carry.includes(landmark));
  if (lacking.length > 0)
    throw new DataError(`${whose} lacks ${listedLandmarks(lacking)}; it needs every point that is to be carried.`);
  splineSource(atlas);
  // A landmark that the atlas lacks is hidden on the specimens too. It then slides freely, so any stand-in will do.
  const standIns = holes.map((hole, at) => [hole, add(centroid(atlas), [(at + 2) * radiusOf(atlas), 0, 0])] as const);

  const curves = (options.curves ?? [])
    .map((curve) => curve.filter((landmark) => !isMissing(atlas, landmark)))
    .filter((curve) => new Set(curve).size > 2);
  const onCurves = new Set(curves.flat());
  const surface = carry.filter((landmark) => !onCurves.has(landmark));
  const rounds = { iterations: Math.max(1, relax), step: Math.min(1, relax) };
  const plan = planSliding({ curves, surface, ...rounds }, count, 3, whose);
  const shape = withPoints(selectLandmarks(atlas, indicesUpTo(count)), standIns);
  const ground = groundFrom(await loadMesh());
  requireOnMesh(shape, carry, ground);
  const normals = placedLandmarks(shape).map((landmark) => ground.closest(pointOf(shape, landmark)).normal);
  const warnings = [...plan.warnings, ...(ground.warnings ?? [])];
  return { shape, holes, normals, sided: ground.sided, carried: carry, plan, warnings };
}

export function patchingOf(atlas: Atlas, results: readonly Patched[]): Patching {
  return {
    patched: results.map(({ shape }) => shape),
    unsure: results.map(({ doubts }) => doubts),
    warnings: [...new Set([atlas, ...results].flatMap(({ warnings }) => warnings))],
  };
}
