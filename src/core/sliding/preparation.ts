import {
  hasHoles,
  indicesUpTo,
  isMissing,
  landmarkCount,
  missingLandmarks,
  onlyLandmarks,
  placedLandmarks,
  pointOf,
  selectLandmarks,
  withPointsAt,
  type Configuration,
} from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import { changedPlacements, ESTIMATED, estimatedLandmarks, withPlacements } from '../model/placement.ts';
import type { Specimen } from '../model/study.ts';
import { isClosed } from '../model/template.ts';
import { listedNames } from '../model/wording.ts';
import { called, requireEverPlaced } from '../shape/degeneracy.ts';
import { fit } from '../shape/fit.ts';
import { estimateMissing } from '../shape/missing.ts';
import { align, meanShape } from '../shape/procrustes.ts';
import { coincidentPairs, describeCoincident, thinPlateSpline } from '../shape/spline.ts';
import { symmetrised } from '../shape/superimposition.ts';
import type { Semilandmarks, SlidePlan } from './plan.ts';
import type { PreparedSpecimen } from './seat.ts';

/** A configuration, with what a study's specimen may know about its points. */
export type Slidable = Configuration & Pick<Specimen, 'drawn' | 'placements'>;

/** How a message names all the specimens at once. */
export function everyOneOf(shapes: readonly Configuration[]): string {
  if (shapes.length === 1) return called(shapes[0], 'the specimen');
  const names = shapes.flatMap(({ name }) => name ?? []);
  return names.length > 0 ? `every specimen (${listedNames(names, 2)})` : 'every specimen';
}

export function withoutIgnored(shape: Configuration, { roles }: SlidePlan): Configuration {
  return onlyLandmarks(shape, (landmark) => roles[landmark] !== 'ignored');
}

/** A landmark that was estimated earlier is as free as a missing one, and starts from that estimate. */
export function prepareSpecimens(shapes: readonly Slidable[], plan: SlidePlan): PreparedSpecimen[] {
  return shapes.map((shape, specimen) => {
    if (shape.coordinates.some((value) => Math.abs(value) === Infinity))
      throw new DataError(`${called(shape, specimen)} holds a coordinate that is not a finite number.`);
    const estimated = new Set(estimatedLandmarks(shape));
    const missing = plan.active.filter((landmark) => isMissing(shape, landmark) || estimated.has(landmark));
    return { specimen, shape: withoutIgnored(shape, plan), missing, drawn: shape.drawn };
  });
}

/** Points that coincide in every specimen would do so in the mean, whose spline could then not be solved. */
export function requireDistinct(specimens: readonly PreparedSpecimen[]): void {
  const shapes = specimens.map(({ shape }) => shape);
  const coincide = (shape: Configuration, pair: readonly number[]) =>
    pair.some((landmark) => isMissing(shape, landmark)) ||
    `${pointOf(shape, pair[0])}` === `${pointOf(shape, pair[1])}`;
  const pairs = coincidentPairs(shapes[0]).filter((pair) => shapes.every((shape) => coincide(shape, pair)));
  if (pairs.length > 0)
    throw new DataError(
      `in ${everyOneOf(shapes)}, ${describeCoincident(pairs)}. Sliding needs distinct points: ignore one of each pair.`,
    );
}

export function filledIn(specimens: readonly PreparedSpecimen[], { active }: SlidePlan, target?: Configuration) {
  const shapes = specimens.map(({ shape }) => shape);
  if (!target) requireEverPlaced(shapes, active);
  for (const [index, shape] of shapes.entries()) {
    const placed = placedLandmarks(shape).length;
    if (placed <= shape.dims)
      throw new DataError(
        `${called(shape, index)} has only ${placed} of its landmarks: too few to estimate the rest. Place more, or leave it out.`,
      );
  }
  const estimates = target ? [] : estimateMissing(shapes.map((shape) => selectLandmarks(shape, active)));
  return specimens.map((prepared, index) => {
    const { shape } = prepared;
    const holes = indicesUpTo(active.length).filter((at) => isMissing(shape, active[at]));
    if (holes.length === 0) return prepared;
    const estimate = target ? thinPlateSpline(target, shape).warp(selectLandmarks(target, active)) : estimates[index];
    const landmarks = holes.map((at) => active[at]);
    return { ...prepared, shape: withPointsAt(shape, landmarks, (_, hole) => pointOf(estimate, holes[hole])) };
  });
}

export function withSymmetry(shape: Configuration, { pairs }: SlidePlan): Configuration {
  return pairs.length > 0 ? symmetrised(shape, pairs) : shape;
}

/**
 * The Procrustes mean with size kept, as Morpho takes it; symmetric if there are pairs. Mirrored specimens, such as left
 * bones among right ones, are reflected for it: they would otherwise flatten the mean.
 */
export function targetOf(shapes: readonly Configuration[], plan: SlidePlan, first: boolean): Configuration {
  const use = plan.active.length < landmarkCount(shapes[0]) ? plan.active : undefined;
  const mean =
    first && !plan.initialFit
      ? meanShape([shapes[0], fit(shapes[1], shapes[0], { scale: false, reflect: true }).fitted])
      : align(shapes, { scale: plan.scaledMean, reflect: true, use }).mean;
  return { ...withSymmetry(mean, plan), name: 'the mean shape' };
}

/**
 * A specimen with its slid points. A semilandmark that moved is slid, and no more reviewed than it was; a filled hole is
 * estimated, and an estimate stays one. A fixed landmark is only ever projected, and keeps its origin.
 */
export function withSlidPoints(
  specimen: Specimen,
  coordinates: Float64Array,
  { curves = [], surface = [] }: Semilandmarks,
): Specimen {
  const { dims, coordinates: before } = specimen;
  const differs = (at: number) => before[at] !== coordinates[at];
  const hasMoved = (at: number) => differs(at) || differs(at + 1) || differs(at + dims - 1);
  const onCurves = curves.flatMap((landmarks) => landmarks.slice(isClosed({ landmarks }) ? 0 : 1, -1));
  const moved = [...onCurves, ...surface].filter((landmark) => hasMoved(landmark * dims));
  if (hasHoles(specimen)) moved.push(...missingLandmarks(specimen));
  if (moved.length === 0) return { ...specimen, coordinates };
  const slid = changedPlacements(specimen, (placement) =>
    placement.by === 'estimated' ? placement : { ...placement, by: 'slid' },
  );
  return withPlacements({ ...specimen, coordinates }, moved, (landmark) =>
    isMissing(specimen, landmark) ? ESTIMATED : slid(landmark),
  );
}
