import { sumOf } from '../../linalg/long-vector.ts';
import { centroidSize, type Configuration } from '../../model/configuration.ts';
import { DataError } from '../../model/data-error.ts';
import { cellsOf, type Column } from '../../model/table.ts';
import { requireSpread } from '../models/model-variables.ts';
import { movedAlong, pooledSlope } from '../models/regression.ts';
import { attributeOf, complete, covariateOf, factorOf, membersOf } from './attributes.ts';
import { meanRow, rowsOf } from './rows.ts';
import { coordinatesOf, shapeLike, type Sample } from './sample.ts';

export interface Adjustments {
  /** The column that says which individual a specimen is. Its replicates become one specimen. */
  readonly average?: string;
  /** Take out the regression of shape on log centroid size. */
  readonly sizeCorrected?: boolean;
}

/**
 * One specimen for each individual, named after it, with the mean shape and size of its replicates. An attribute on which
 * the replicates differ becomes their mean if it is a number, and otherwise empty.
 */
export function averageReplicates(sample: Sample, individual: string): Sample {
  const factor = complete(sample, factorOf(sample, individual));
  const names = factor.levels;
  if (names.length < 2)
    throw new DataError(`every specimen has the same "${individual}", so averaging would leave only one.`);
  const groups = membersOf(factor);
  const meanOf = (values: Float64Array, members: number[]) => {
    const known = members.map((member) => values[member]).filter((value) => !Number.isNaN(value));
    return sumOf(known) / known.length;
  };
  const merged = ({ name }: Column) => {
    const [cells, attribute] = [cellsOf(sample.table, name, sample.names), attributeOf(sample, name)];
    return groups.map((members) => {
      const distinct = [...new Set(members.map((member) => cells[member].trim()))].filter(
        (cell) => cell !== '' && cell !== 'NA',
      );
      if (distinct.length < 2) return distinct[0] ?? '';
      return attribute.kind === 'number' && !attribute.isDate ? String(meanOf(attribute.values, members)) : '';
    });
  };
  const { columns } = sample.table;
  const [data, cells] = [coordinatesOf(sample), columns.map(merged)];
  return {
    names,
    shapes: groups.map((members, at) => shapeLike(sample, meanRow(data, members), names[at])),
    sizes: Float64Array.from(groups, (members) => meanOf(sample.sizes, members)),
    table: { columns, rows: names.map((specimen, at) => ({ specimen, cells: cells.map((column) => column[at]) })) },
  };
}

/** Aligned shapes scaled back, so that their file can be aligned and measured like any other. */
export function atTheirSizes(shapes: readonly Configuration[], sizes: Float64Array): Configuration[] {
  return shapes.map((shape, at) => {
    const factor = sizes[at] / centroidSize(shape);
    return { ...shape, coordinates: shape.coordinates.map((value) => value * factor) };
  });
}

export function logSizesOf(sample: Sample): Float64Array {
  const { values } = complete(sample, covariateOf(sample, 'logSize'));
  requireSpread(sample, 'logSize', values);
  return values;
}

/** Every specimen as it would be at the mean log centroid size, by one regression over all of them. */
export function correctForSize(sample: Sample): Sample {
  const data = coordinatesOf(sample);
  const values = logSizesOf(sample);
  const slope = pooledSlope(data, values, [[...values.keys()]]);
  const moved = movedAlong(data, slope, values, sumOf(values) / values.length);
  return { ...sample, shapes: rowsOf(moved).map((row, at) => shapeLike(sample, row, sample.names[at])) };
}

export function adjustedSample(sample: Sample, { average, sizeCorrected }: Adjustments): Sample {
  const averaged = average ? averageReplicates(sample, average) : sample;
  return sizeCorrected ? correctForSize(averaged) : averaged;
}
