import { NO_TURN, transformConfiguration, transformOf } from '../../../geometry/transform.ts';
import { median } from '../../../linalg/quantile.ts';
import {
  centroid,
  centroidSize,
  indicesUpTo,
  landmarkCount,
  placedLandmarks,
  sharedLandmarks,
  type Configuration,
} from '../../../model/configuration.ts';
import { gapsBetween, robustFit } from '../../../shape/fit.ts';
import { withScale } from '../../../shape/rotation.ts';
import { LEAST_SPREAD } from './variation.ts';

export const MIRROR = transformOf([-1, 0, 0, 0, 1, 0, 0, 0, 1]);

/** How many specimens stand for election as the first reference. */
const CANDIDATES = 7;
/** A specimen or a landmark this many times farther off than is usual does not teach what is usual. */
const UNUSUAL_SPECIMEN = 4;
const UNUSUAL_LANDMARK = 7;

/** At most `count` of the items, evenly spaced. */
export function evenSample<T>(items: readonly T[], count: number): T[] {
  if (items.length <= count) return [...items];
  return Array.from({ length: count }, (_, at) => items[Math.floor((at * items.length) / count)]);
}

function eitherHand(shape: Configuration, target: Configuration) {
  const [plain, mirrored] = [shape, transformConfiguration(MIRROR, shape)].map((each) => robustFit(each, target));
  return mirrored.misfit < 0.7 * plain.misfit ? { ...mirrored, mirrored: true } : { ...plain, mirrored: false };
}

/** Centred, with a root-mean-square radius of 1. */
function standardised(shape: Configuration): Configuration {
  const factor = Math.sqrt(placedLandmarks(shape).length) / centroidSize(shape);
  const resize = withScale(NO_TURN, factor, shape.dims);
  return transformConfiguration(transformOf(resize, centroid(shape)), { ...shape, name: undefined });
}

const distanceTo = (target: Configuration, shape: Configuration) =>
  Math.hypot(...gapsBetween(eitherHand(shape, target).fitted, target).filter(Number.isFinite));

function medoid(shapes: readonly Configuration[]): Configuration {
  const fullest = shapes.toSorted((a, b) => placedLandmarks(b).length - placedLandmarks(a).length);
  const candidates = evenSample(fullest.slice(0, Math.max(3, shapes.length / 2)), CANDIDATES).map(standardised);
  const voters = evenSample(shapes, CANDIDATES);
  const scores = candidates.map((candidate) => median(voters.map((voter) => distanceTo(candidate, voter))));
  return candidates[scores.reduce((best, score, at) => (score < scores[best] ? at : best), 0)];
}

function medianShape(shapes: readonly Configuration[]): Configuration {
  const { dims, coordinates } = shapes[0];
  return { dims, coordinates: coordinates.map((_, at) => median(shapes.map((shape) => shape.coordinates[at]))) };
}

export interface TypicalShape {
  /** Of radius 1 and of the majority's hand. It lacks only landmarks that no specimen has. */
  readonly shape: Configuration;
  /** Each specimen fitted to it, without whatever is grossly out of place. */
  readonly examples: (Configuration | undefined)[];
}

/** The median shape of a study in which any specimen may be mirrored, misordered or incomplete. */
export function typicalShape(shapes: readonly Configuration[]): TypicalShape {
  const fitAll = (target: Configuration) =>
    shapes.map((shape) => (sharedLandmarks(shape, target).length > 2 ? eitherHand(shape, target) : undefined));
  const first = fitAll(medoid(shapes)).filter((each) => each !== undefined);
  let shape = standardised(medianShape(first.map(({ fitted }) => fitted)));
  if (2 * first.filter(({ mirrored }) => mirrored).length > first.length) shape = transformConfiguration(MIRROR, shape);

  const fits = fitAll(shape);
  const usual = Math.max(LEAST_SPREAD, median(fits.map((each) => each?.misfit ?? NaN)));
  const gaps = fits.map((each) => each && gapsBetween(each.fitted, shape));
  const medianGaps = indicesUpTo(landmarkCount(shape)).map((at) => median(gaps.map((each) => each?.[at] ?? NaN)));
  const limits = medianGaps.map((gap) => UNUSUAL_LANDMARK * Math.max(usual, gap));
  const examples = fits.map((each, index) => {
    if (!each || each.misfit > UNUSUAL_SPECIMEN * usual) return undefined;
    const isGross = (landmark: number) => (gaps[index]?.[landmark] ?? 0) > limits[landmark];
    const coordinates = each.fitted.coordinates.map((value, at) =>
      isGross(Math.floor(at / shape.dims)) ? NaN : value,
    );
    return { dims: shape.dims, coordinates };
  });
  return { shape, examples };
}
