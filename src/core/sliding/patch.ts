import { add } from '../geometry/vector.ts';
import {
  centroid,
  indicesUpTo,
  isMissing,
  landmarkCount,
  missingLandmarks,
  pointOf,
  selectLandmarks,
  withPoints,
  type Configuration,
  type OnProgress,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { counted, listedLandmarks } from '../model/wording.ts';
import { called, requireLandmarks, requireOneLayout } from '../shape/degeneracy.ts';
import { splineSource } from '../shape/spline-source.ts';
import type { Crew } from './crew.ts';
import type { Doubt } from './doubts.ts';
import { radiusOf } from './mesh-fit.ts';
import { planSliding, type Semilandmarks } from './plan.ts';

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

/** Carries an atlas's points to each specimen's mesh. The crew has the specimens' meshes, and after them the atlas's. */
export async function patchWith(
  crew: Crew,
  shapes: readonly Configuration[],
  atlas: Configuration,
  options: PatchOptions = {},
): Promise<Patching> {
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
  const slots = indicesUpTo(count).map((landmark) => (landmark < own ? landmark : -1));
  const shared = slots.map((landmark) => (holes.includes(landmark) ? -1 : landmark));
  const entrants = shapes.map((shape, specimen) => ({ specimen, shape: selectLandmarks(shape, shared), missing: [] }));
  const ready = await crew.atlas(
    { specimen: shapes.length, shape: withPoints(selectLandmarks(atlas, indicesUpTo(count)), standIns), missing: [] },
    carry,
  );
  const results = await crew.patch(entrants, ready, plan, options.onProgress);
  const patched = results.map(({ shape }, index) =>
    withPoints(
      shape,
      holes.map((hole) => [hole, hole < own ? pointOf(shapes[index], hole) : null]),
    ),
  );
  const gaps = patched.flatMap((shape, index) => {
    const left = missingLandmarks(shape).filter((landmark) => !holes.includes(landmark));
    return left.length > 0
      ? [`${called(shape, index)} lacks ${listedLandmarks(left)}, which stay missing; look at the points nearby.`]
      : [];
  });
  return {
    patched,
    unsure: results.map(({ doubts }) => doubts),
    warnings: [...plan.warnings, ...new Set([ready, ...results].flatMap(({ warnings }) => warnings)), ...gaps],
  };
}
