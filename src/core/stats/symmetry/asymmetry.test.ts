import { expect, test } from 'vitest';
import { expectNear, meanOf, reference, sequence, shapesOf, tableOf } from '../../../../testing/samples.ts';
import { seededRandom } from '../../model/random.ts';
import { symmetrised } from '../../shape/superimposition.ts';
import { sampleOf } from '../samples/sample.ts';
import { asymmetry } from './asymmetry.ts';

const pairs = [
  [0, 1],
  [2, 3],
  [4, 5],
];
const sampleFrom = (rows, columns = reference.table) => sampleOf({ aligned: shapesOf(rows) }, tableOf(columns));
const sides = { id: sequence(48, (at) => at >> 2), side: sequence(48, (at) => 'LR'[at % 2]) };

function expectTable({ terms, residual, total }, want) {
  expect([...terms, residual, total].map(({ df }) => df)).toEqual(want.df);
  expectNear(
    [...terms, residual, total].map(({ ss }) => ss),
    want.ss,
    1e-5,
  );
  expectNear(
    terms.map(({ f }) => f),
    want.f.slice(0, 3),
    1e-5,
  );
}

test('object symmetry has the table that geomorph gives', () =>
  expectTable(asymmetry(sampleFrom(reference.coordinates), { pairs, individual: 'animal' }), reference.objectSymmetry));

test('matching symmetry has the table that geomorph gives, with one side still mirrored', () => {
  const rows = reference.coordinates.map((row, at) =>
    row.map((value, slot) => (at % 2 && slot % 3 === 0 ? -value : value)),
  );
  expectTable(asymmetry(sampleFrom(rows, sides), { side: 'side', individual: 'id' }), reference.matchingSymmetry);
});

test('each test holds its level when there is nothing to find, and finds what is there', () => {
  const [base] = shapesOf(reference.coordinates).map((shape) => symmetrised(shape, pairs).coordinates);
  const rejections = (effect, runs) => {
    const results = sequence(runs, (seed) => {
      const random = seededRandom(seed);
      const draw = (size) => sequence(24, () => size * random.normal());
      const [directional, own] = [draw(effect), sequence(16, () => draw(effect))];
      const rows = sequence(48, (row) =>
        draw(0.1).map((error, at) => base[at] + error + directional[at] + own[Math.floor(row / 3)][at]),
      );
      return asymmetry(sampleFrom(rows), { pairs, individual: 'animal', permutations: 59 }).terms;
    });
    return [1, 2].map((term) => meanOf(results.map((terms) => Number(terms[term].p <= 0.05))));
  };
  for (const rate of rejections(0, 60)) expect(rate).toBeLessThan(0.15);
  expect(rejections(0.1, 5)).toEqual([1, 1]);
});

test('individuals that differ symmetrically are told apart', () => {
  const random = seededRandom(3);
  const rows = shapesOf(reference.coordinates).map((shape) =>
    symmetrised(shape, pairs).coordinates.map((value) => value + 0.02 * random.normal()),
  );
  const { terms, residual, warnings } = asymmetry(sampleFrom(rows), { pairs, permutations: 99 });
  expect([terms[0].p, terms[2].p, residual]).toEqual([0.01, NaN, undefined]);
  expect(warnings[0]).toMatch(/Without replicates/);
});

test('a missing side and shapes without asymmetry are refused', () => {
  const side = sides.side.map((own, at) => (at === 5 ? 'L' : own));
  expect(() =>
    asymmetry(sampleFrom(reference.coordinates, { ...sides, side }), { side: 'side', individual: 'id' }),
  ).toThrow(/"1" has 3 L and 1 R/);
  const even = shapesOf(reference.coordinates).map((shape) => symmetrised(shape, pairs).coordinates);
  expect(() => asymmetry(sampleFrom(even), { pairs })).toThrow(/made symmetric/);
});
