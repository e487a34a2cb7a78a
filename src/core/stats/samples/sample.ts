import type { DenseMatrix } from '../../linalg/dense.ts';
import { inner, normalise, sumOfSquares } from '../../linalg/long-vector.ts';
import { centroidSize, missingLandmarks, type Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { emptyTable, type Table } from '../../model/table.ts';
import { counted, listedLandmarks, listedNames } from '../../model/wording.ts';
import { requireEverPlaced, requireOneLayout } from '../../shape/degeneracy.ts';
import type { Described } from './attributes.ts';
import { meanRow, stackRows } from './rows.ts';

/** What every analysis takes: aligned shapes, with their names, sizes and attributes. */
export interface Sample extends Described {
  readonly shapes: readonly Configuration[];
}

/** An alignment, or coordinates that need none. */
export interface AlignedShapes {
  readonly aligned: readonly Configuration[];
  /** From before the alignment. Default: the sizes of `aligned`. */
  readonly centroidSize?: ArrayLike<number>;
}

/**
 * Shapes that were scaled to 1 and then projected to the tangent space, or fitted to their mean with scale, have sizes that
 * differ a little. Those say only how far each is from the mean, and must not pass for the sizes of the specimens.
 */
function wereScaledAway(shapes: readonly Configuration[], sizes: Float64Array): boolean {
  if (!sizes.every((size) => Math.abs(size - 1) < 0.3)) return false;
  const mean = meanRow(coordinatesOf({ shapes }));
  normalise(mean);
  const cosines = shapes.map(({ coordinates }) => inner(coordinates, mean) / Math.sqrt(sumOfSquares(coordinates)));
  return [1, -1].some((power) => {
    const restored = sizes.map((size, at) => size * cosines[at] ** power);
    return restored.every((size) => Math.abs(size - restored[0]) < 1e-4);
  });
}

/** Joins complete, aligned shapes to the rows of `table` that have their names. Unnamed shapes are "1", "2" and so on. */
export function sampleOf({ aligned, centroidSize: sizes }: AlignedShapes, table: Table = emptyTable): Sample {
  if (aligned.length < 2)
    throw new DataError(`statistics need at least two specimens, but got ${counted(aligned.length, 'specimen')}.`);
  requireOneLayout(aligned);
  requireEverPlaced(aligned);
  const names = aligned.map(({ name }, at) => name ?? `${at + 1}`);
  const seen = new Set<string>();
  const repeated = names.filter((name) => seen.size === seen.add(name).size);
  if (repeated.length > 0) throw new DataError(`more than one specimen is called ${listedNames(repeated)}.`);
  if (sizes && sizes.length !== aligned.length)
    throw new DataError(`there are ${counted(aligned.length, 'specimen')}, but ${counted(sizes.length, 'size')}.`);
  aligned.forEach((shape, at) => {
    if (shape.coordinates.every(Number.isFinite)) return;
    const missing = missingLandmarks(shape);
    const fault = missing.length > 0 ? `is missing ${listedLandmarks(missing)}` : 'has a coordinate that is no number';
    throw new DataError(`specimen "${names[at]}" ${fault}. Statistics need complete specimens.`);
  });
  const measured = Float64Array.from(sizes ?? aligned.map(centroidSize));
  return { names, shapes: aligned, sizes: wereScaledAway(aligned, measured) ? measured.fill(1) : measured, table };
}

export function coordinatesOf({ shapes }: Pick<Sample, 'shapes'>): DenseMatrix {
  return stackRows(shapes.map(({ coordinates }) => coordinates));
}

/** A row of coordinates as a shape with the sample's layout. */
export function shapeLike({ shapes }: Pick<Sample, 'shapes'>, coordinates: Float64Array, name?: string): Configuration {
  return { dims: shapes[0].dims, coordinates, name };
}

/** Passes an option that is absent, or a whole number of at least `least`. */
export function requireCount(option: string, value: number | undefined, least = 1): void {
  if (value !== undefined && !(Number.isInteger(value) && value >= least))
    throw new DataError(`"${option}" must be a whole number of at least ${least}, not ${value}.`);
}

/** Passes an option that is absent, or a finite number from `least` to `most`. */
export function requireRange(option: string, value: number | undefined, least: number, most = Infinity): void {
  if (value === undefined || (Number.isFinite(value) && value >= least && value <= most)) return;
  const range = most < Infinity ? `from ${least} to ${most}` : `of at least ${least}`;
  throw new DataError(`"${option}" must be a number ${range}, not ${value}.`);
}
