import { addScaled, sumOf } from '../../linalg/long-vector.ts';
import { hasHoles, isBlank, sameCoordinates, selectLandmarks, type Configuration } from '../../model/configuration.ts';
import { DataError, inFile } from '../../model/data-error.ts';
import { estimatedLandmarks } from '../../model/placement.ts';
import { listedNames } from '../../model/wording.ts';
import type { Shapes } from '../../params/param.ts';
import { called, requireSameLayout } from '../../shape/degeneracy.ts';
import { estimateMissing } from '../../shape/missing.ts';
import { alignTo } from '../../shape/superimposition.ts';
import { pooledSlope } from '../../stats/models/regression.ts';
import { projectShapes, type Ordination } from '../../stats/ordination/ordination.ts';
import { adjustedSample, logSizesOf, type Adjustments } from '../../stats/samples/adjusted-sample.ts';
import { coordinatesOf, type Sample } from '../../stats/samples/sample.ts';
import { keptCouples } from '../align/aligned-set.ts';
import type { Material } from '../align/material.ts';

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

/**
 * Aligns further specimens of the study's landmarks as the material's own were, and places them in a space. One that
 * cannot be placed is named. Call it among the kept landmarks.
 */
export function projectVisitors(
  material: Material,
  space: Pick<Ordination, 'mean' | 'axes'>,
  { file, dims, specimens }: Shapes,
  { average, sizeCorrected }: Adjustments,
): Projection {
  const { inputs, landmarks, kept, settings, options, template } = material;
  const model = { dims: material.mean.dims, coordinates: new Float64Array(landmarks.length * material.mean.dims) };
  const shapes = specimens.map(({ name, coordinates }) => {
    const shape = { name, dims, coordinates: Float64Array.from(coordinates) };
    inFile(file, () => requireSameLayout(shape, called(shape, 0), model, 'the study'));
    return { ...selectLandmarks(shape, kept), name };
  });
  if (material.asGiven) {
    if (sizeCorrected)
      throw new DataError('projected specimens that are aligned already have no size to correct for.', { file });
    return { aligned: shapes, scores: inFile(file, () => projectShapes(space, shapes)), warnings: [] };
  }
  const aligning = { ...options, tangent: settings.scale, pairs: settings.symmetric ? options.pairs : undefined };
  const estimating = {
    nearest: settings.nearest,
    pairs: settings.mirror ? keptCouples(template.pairs, kept) : undefined,
  };
  const complete = inputs.filter((input) => estimatedLandmarks(input).length === 0);
  const corrected = sizeCorrected ? sizeCorrection(adjustedSample(material.sample, { average })) : undefined;
  const warnings: string[] = [];
  const aligned = shapes.flatMap((shape) => {
    try {
      if (isBlank(shape)) throw new DataError(`it has none of the ${kept.length} landmarks.`);
      const placed = alignTo(
        [hasHoles(shape) ? estimateMissing([shape, ...complete], estimating)[0] : shape],
        material.mean,
        aligning,
      );
      if (hasHoles(shape)) warnings.push(`Estimated the missing landmarks of "${shape.name}".`);
      return corrected?.(placed.aligned[0], placed.centroidSize[0]) ?? placed.aligned[0];
    } catch (error) {
      if (!(error instanceof DataError)) throw error;
      warnings.push(`Could not place "${shape.name}": ${error.message}`);
      return [];
    }
  });
  const unslid = material.slid ? shapes.filter((shape) => !inputs.some((own) => sameCoordinates(own, shape))) : [];
  if (unslid.length > 0)
    warnings.push(
      `The study's semilandmarks were slid, but those of ${listedNames(unslid.map(({ name }) => name))} are taken as they are. Unless they were slid too, that adds to their scores.`,
    );
  return { aligned, scores: projectShapes(space, aligned), warnings };
}
