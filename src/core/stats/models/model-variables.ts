import { DataError } from '../../model/data-error.ts';
import { listed, listedNames, sentence } from '../../model/wording.ts';
import {
  attributeOf,
  complete,
  covariateOf,
  describeLoners,
  factorOf,
  requireGroups,
  textCells,
  type Attribute,
  type Described,
} from '../samples/attributes.ts';
import type { Term, Variable } from './formula.ts';

/** The values of a model's variables, by label. */
export type Variables = ReadonlyMap<string, Attribute>;

function valuesOf(sample: Described, { label, attribute, wrap }: Variable): Attribute {
  if (wrap === 'factor') return { ...complete(sample, factorOf(sample, attribute)), name: label };
  if (wrap !== 'log') return complete(sample, attributeOf(sample, attribute));
  const { values } = complete(sample, covariateOf(sample, attribute));
  const lacking = sample.names.filter((_, at) => values[at] <= 0);
  if (lacking.length > 0)
    throw new DataError(`${label} needs values above 0, unlike those of ${listedNames(lacking)}.`);
  return { kind: 'number', name: label, values: values.map(Math.log) };
}

/** What makes a column look like something else than it is taken for. */
function doubtsAbout(sample: Described, { attribute: column, wrap }: Variable, attribute: Attribute): string[] {
  if (attribute.kind === 'factor') {
    const text = textCells(sample, column);
    const isMostlyNumbers = !wrap && text.length > 0 && text.length <= sample.names.length / 4;
    const loners = describeLoners(sample, attribute);
    return [
      ...(isMostlyNumbers ? [`"${column}" is taken as groups, not numbers, because it has ${listed(text, 3)}.`] : []),
      ...(loners ? [sentence(loners)] : []),
    ];
  }
  const distinct = [...new Set(attribute.values)].sort((a, b) => a - b);
  const looksLikeCodes =
    !wrap &&
    !attribute.isDate &&
    distinct.length > 2 &&
    distinct.length <= sample.names.length / 2 &&
    (distinct[0] === 0 || distinct[0] === 1) &&
    distinct.every(Number.isInteger) &&
    distinct.at(-1)! < 1.5 * distinct.length;
  return looksLikeCodes
    ? [`"${column}" is taken as a quantity. If ${listed(distinct, 4)} are codes of groups, write factor(${column}).`]
    : [];
}

function isConstant(values: Float64Array): boolean {
  return values.every((value) => Math.abs(value - values[0]) <= 1e-9 * Math.max(1e-300, Math.abs(values[0])));
}

/** Reads each variable once. Every specimen must have a value, and the values must differ. */
export function readVariables(sample: Described, terms: readonly Term[]): { variables: Variables; warnings: string[] } {
  const variables = new Map<string, Attribute>();
  const warnings: string[] = [];
  for (const variable of terms.flat()) {
    if (variables.has(variable.label)) continue;
    const attribute = valuesOf(sample, variable);
    if (attribute.kind === 'factor') requireGroups(attribute);
    else requireSpread(sample, variable.attribute, attribute.values);
    variables.set(variable.label, attribute);
    warnings.push(...doubtsAbout(sample, variable, attribute));
  }
  return { variables, warnings };
}

/** Refuses a covariate that does not vary, and the sizes of shapes that were scaled to 1 before they came here. */
export function requireSpread({ sizes, table }: Described, name: string, values: Float64Array): void {
  const isOwnSize = (name === 'size' || name === 'logSize') && !table.columns.some((column) => column.name === name);
  if (isOwnSize && (isConstant(sizes) || sizes.every((size) => Math.abs(size - 1) < 1e-4)))
    throw new DataError(
      `"${name}" cannot be used, because every specimen has centroid size ${Number(sizes[0].toPrecision(3))}. ` +
        'Give the coordinates from before they were scaled, or their sizes.',
    );
  if (isConstant(values)) throw new DataError(`"${name}" is the same for every specimen, so it can explain nothing.`);
}
