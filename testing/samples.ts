import { expect } from 'vitest';
import { seededRandom } from '../src/core/model/random.ts';
import { align } from '../src/core/shape/procrustes.ts';
import { sampleOf } from '../src/core/stats/samples/sample.ts';
import { reference, sequence, tableOf } from './reference-study.ts';

export { reference, sequence, tableOf };

export const shapesOf = (rows, dims = 3) =>
  rows.map((row, at) => ({ name: `s${at + 1}`, dims, coordinates: Float64Array.from(row) }));

export const referenceSample = (more = {}) =>
  sampleOf(align(shapesOf(reference.coordinates), { tangent: true }), tableOf({ ...reference.table, ...more }));

/** Independent standard normal coordinates, plus `signal(specimen, variable)`. */
export function noiseSample({ specimens, variables, seed = 1, columns = {}, signal = () => 0 }) {
  const random = seededRandom(seed);
  const rows = sequence(specimens, (row) => sequence(variables, (column) => random.normal() + signal(row, column)));
  return sampleOf(
    { aligned: shapesOf(rows, 2), centroidSize: sequence(specimens, () => 2 + random.uniform()) },
    tableOf(columns),
  );
}

export const meanOf = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Each value within `share` of the largest expected one. */
export function expectNear(got, want, share = 1e-6) {
  expect(got.length).toBe(want.length);
  const worst = Math.max(...Array.from(want, (value, at) => Math.abs(got[at] - value)));
  expect(worst / Math.max(...Array.from(want, Math.abs))).toBeLessThan(share);
}

/** Two p-values from independent runs of 5,000 permutations, within four standard errors. */
export function expectSameP(got, want) {
  expect(Math.abs(got - want)).toBeLessThan(4 * Math.sqrt((2 * want * (1 - want)) / 5000) + 4e-4);
}
