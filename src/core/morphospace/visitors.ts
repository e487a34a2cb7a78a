import { addScaled, sumOf } from '../linalg/long-vector.ts';
import { landmarkCount, placedLandmarks, selectLandmarks, type Configuration } from '../model/configuration.ts';
import { DataError } from '../model/data-error.ts';
import type { Visitor } from '../model/sections/exploration.ts';
import type { Study } from '../model/study.ts';
import { listedNames } from '../model/wording.ts';
import { alignTo } from '../shape/align-to.ts';
import { isBlank, type AlignedSet } from '../shape/aligned-set.ts';
import { estimateMissing, hasHoles, type EstimateOptions } from '../shape/missing.ts';
import { adjustedSample, logSizesOf } from '../stats/adjusted-sample.ts';
import { projectShapes, type Ordination } from '../stats/ordination.ts';
import { pooledSlope } from '../stats/regression.ts';
import { coordinatesOf, type Sample } from '../stats/sample.ts';

/** The specimens of a study that has this one's template, axes and unit, as visitors to it. */
export function visitorsFrom(other: Study, study: Study): Visitor[] {
  // A y axis that runs the other way is a reflection, which no fit undoes.
  const [from, to] = [other.space.yAxis, study.space.yAxis];
  const flips = study.dims === 2 && from !== undefined && to !== undefined && from !== to;
  return other.specimens.map((specimen) => {
    const placed = placedLandmarks(specimen);
    const { coordinates } = selectLandmarks(specimen, placed);
    return {
      name: specimen.name,
      landmarks: placed.map((landmark) => study.template.landmarks[landmark].name),
      coordinates: Array.from(coordinates, (value, at) => (flips && at % 2 === 1 ? -value : value)),
    };
  });
}

/** The visitor with a slot for each landmark of the study. */
export function visitorShape({ name, landmarks, coordinates }: Visitor, { dims, template }: Study): Configuration {
  const slots = new Map(
    coordinates.length === landmarks.length * dims ? landmarks.map((each, slot) => [each, slot]) : [],
  );
  const order = template.landmarks.map((landmark) => slots.get(landmark.name) ?? -1);
  return selectLandmarks({ dims, name, coordinates: Float64Array.from(coordinates) }, order);
}

export interface ProjectionInput {
  /** In their own spaces, with the aligned set's landmarks alone. */
  readonly shapes: readonly Configuration[];
  readonly set: Pick<AlignedSet, 'mean' | 'options' | 'inputs'>;
  readonly space: Pick<Ordination, 'mean' | 'axes'>;
  readonly estimate: EstimateOptions;
  /** Those whose semilandmarks were not slid, though the set's were. */
  readonly unslid?: readonly string[];
  /** For a size-corrected space: its sample as it was before the correction, and how that was averaged. */
  readonly uncorrected?: { readonly sample: Sample; readonly average: string };
}

export interface Projection {
  readonly aligned: readonly Configuration[];
  readonly scores: readonly Float64Array[];
  readonly warnings: readonly string[];
}

/** Corrects one more shape by the sample's own regression on log size. */
function sizeCorrection(sample: Sample): (shape: Configuration, size: number) => Configuration {
  if (sample.table.columns.some(({ name }) => name === 'logSize'))
    throw new DataError(
      'this space is corrected for the "logSize" of the table, which projected specimens do not have.',
    );
  const logSizes = logSizesOf(sample);
  const slope = pooledSlope(coordinatesOf(sample), logSizes, [[...logSizes.keys()]]);
  const middle = sumOf(logSizes) / logSizes.length;
  return (shape, size) => ({
    ...shape,
    coordinates: addScaled(shape.coordinates.slice(), slope, middle - Math.log(size)),
  });
}

/** Aligns further specimens as the set's own were, and places them in its space. One that cannot be placed is named. */
export function projectVisitors({
  shapes,
  set,
  space,
  estimate,
  uncorrected,
  unslid = [],
}: ProjectionInput): Projection {
  const { scale = true, symmetric, pairs } = set.options;
  const options = { ...set.options, tangent: scale, pairs: symmetric ? pairs : undefined };
  const complete = set.inputs.filter(({ estimated }) => !estimated?.length);
  const [warnings, estimated, aligned]: [string[], string[], Configuration[]] = [[], [], []];
  const corrected = uncorrected && sizeCorrection(adjustedSample(uncorrected.sample, uncorrected));
  for (const shape of shapes) {
    try {
      if (isBlank(shape)) throw new DataError(`it has none of the ${landmarkCount(shape)} landmarks.`);
      const filled = hasHoles(shape) ? estimateMissing([shape, ...complete], estimate)[0] : shape;
      const placed = alignTo([filled], set.mean, options);
      aligned.push(corrected?.(placed.aligned[0], placed.centroidSize[0]) ?? placed.aligned[0]);
      if (filled !== shape) estimated.push(shape.name ?? '');
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      warnings.push(`Could not place "${shape.name}": ${error.message}`);
    }
  }
  if (estimated.length > 0) warnings.push(`Estimated the missing landmarks of ${listedNames(estimated)}.`);
  if (unslid.length > 0)
    warnings.push(
      `The study's semilandmarks were slid, but those of ${listedNames(unslid)} are taken as they are. Unless they were slid too, that adds to their scores.`,
    );
  return { aligned, scores: projectShapes(space, aligned), warnings };
}
