import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { seededRandom } from '../src/core/model/random.ts';
import { align } from '../src/core/shape/procrustes.ts';
import { sampleOf } from '../src/core/stats/sample.ts';

/** Written by scripts/statistics-reference.R. */
export const reference = JSON.parse(
  readFileSync(new URL('../fixtures/statistics-reference.json', import.meta.url), 'utf8'),
);

/** A table from named columns, for specimens called s1, s2 and so on. */
export function tableOf(columns) {
  const cells = Object.values(columns);
  return {
    columns: Object.keys(columns).map((name) => ({ name })),
    rows: (cells[0] ?? []).map((_, row) => ({
      specimen: `s${row + 1}`,
      cells: cells.map((column) => String(column[row])),
    })),
  };
}

export const shapesOf = (rows, dims = 3) =>
  rows.map((row, at) => ({ name: `s${at + 1}`, dims, coordinates: Float64Array.from(row) }));

export const referenceSample = (more = {}) =>
  sampleOf(align(shapesOf(reference.coordinates), { tangent: true }), tableOf({ ...reference.table, ...more }));

export const sequence = (length, valueAt) => Array.from({ length }, (_, at) => valueAt(at));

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
