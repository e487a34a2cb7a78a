import { transpose, type DenseMatrix } from '../../linalg/dense.ts';
import { sumOfSquares } from '../../linalg/long-vector.ts';
import { DataError } from '../../model/data-error.ts';
import { listedNames } from '../../model/wording.ts';
import { parseFormula } from '../models/formula.ts';
import { readVariables } from '../models/model-variables.ts';
import { requireVariation } from '../ordination/components.ts';
import { attributeNames } from '../samples/attributes.ts';
import { centred, columnOf, scaledColumns, stackRows } from '../samples/rows.ts';
import { coordinatesOf, type Sample } from '../samples/sample.ts';

/** Variables of the same specimens: a sample of shapes, or attributes of the other block's sample. */
export type Block = Sample | AttributeBlock;

export interface AttributeBlock {
  /** Columns, or their `log()` or `factor()`. A factor becomes one indicator for each group. */
  readonly attributes: readonly string[];
  /** Give each variable unit variance, so that its unit does not matter. Default: true. */
  readonly standardise?: boolean;
}

export interface BlockData {
  readonly data: DenseMatrix;
  /** For attributes: the name of each column. */
  readonly variables?: readonly string[];
  readonly warnings: readonly string[];
}

function attributeData(sample: Sample, { attributes, standardise = true }: AttributeBlock): BlockData {
  if (attributes.length === 0) throw new DataError('the second block needs at least one attribute.');
  const known = attributeNames(sample.table);
  const terms = attributes.flatMap((name) =>
    known.includes(name) ? [[{ label: name, attribute: name }]] : parseFormula(name),
  );
  const { variables, warnings } = readVariables(sample, terms);
  const columns = [...variables].flatMap(([name, attribute]) =>
    attribute.kind === 'number'
      ? [{ name, values: attribute.values }]
      : attribute.levels.map((level, code) => ({
          name: `${name} = ${level}`,
          values: Float64Array.from(attribute.codes, (own) => Number(own === code)),
        })),
  );
  const data = centred(transpose(stackRows(columns.map(({ values }) => values))));
  const factors = columns.map((_, at) =>
    standardise ? Math.sqrt((data.rows - 1) / sumOfSquares(columnOf(data, at))) : 1,
  );
  return { data: scaledColumns(data, factors), variables: columns.map(({ name }) => name), warnings };
}

/** A block's variables, with its rows in the order of `first`. Specimens are matched by name. */
export function blockData(first: Sample, block: Block): BlockData {
  if ('attributes' in block) return attributeData(first, block);
  const shapes = new Map(block.names.map((name, at) => [name, block.shapes[at]]));
  const own = new Set(first.names);
  const faults = [
    { lacking: first.names.filter((name) => !shapes.has(name)), from: 'second' },
    { lacking: block.names.filter((name) => !own.has(name)), from: 'first' },
  ].flatMap(({ lacking, from }) => (lacking.length > 0 ? [`the ${from} block lacks ${listedNames(lacking)}`] : []));
  if (faults.length > 0)
    throw new DataError(`the blocks must hold the same specimens, by name, but ${faults.join(', and ')}.`);
  const data = coordinatesOf({ shapes: first.names.map((name) => shapes.get(name)!) });
  requireVariation(data);
  return { data, warnings: [] };
}
