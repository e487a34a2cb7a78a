import { expect, test } from 'vitest';
import {
  expectNear,
  expectSameP,
  noiseSample,
  reference,
  referenceSample,
  sequence,
} from '../../../../testing/samples.ts';
import { adjustedSample } from '../samples/adjusted-sample.ts';
import { meanRow } from '../samples/rows.ts';
import { coordinatesOf } from '../samples/sample.ts';
import { anova, repeatability } from './anova.ts';
import { modelShapes } from './design.ts';
import { disparity, holmAdjusted, pairwise } from './group-comparisons.ts';
import { allometry } from './regression.ts';

const sample = referenceSample();

test('distances between size-adjusted group means are those of RRPP', () => {
  const { pairs, nullModel } = pairwise(sample, { group: 'group', model: 'logSize + group', permutations: 4999 });
  expect(nullModel).toBe('logSize');
  expectNear(
    pairs.map(({ distance }) => distance),
    reference.pairwise.distance,
  );
  expectNear(
    pairs.map(({ upperLimit }) => upperLimit),
    reference.pairwise.upperLimit,
    0.02,
  );
  pairs.forEach(({ p }, at) => expectSameP(p, reference.pairwise.p[at]));
});

test('without a model, the means of combined groups are plain means', () => {
  const { groups, pairs } = pairwise(sample, { group: 'group:sex', permutations: 0 });
  expect(groups.map(({ name }) => name)).toEqual(['p:f', 'p:m', 'q:f', 'q:m', 'r:f', 'r:m']);
  expect(pairs).toHaveLength(15);
  expectNear(groups[0].mean.coordinates, meanRow(coordinatesOf(sample), [0, 1, 2, 6, 7, 8]), 1e-12);
});

test('means that a model cannot give are refused', () => {
  expect(() => pairwise(sample, { group: 'group', model: 'age' })).toThrow(/must have "group"/);
  expect(() => pairwise(sample, { group: 'group', model: 'group + animal' })).toThrow(/does not determine/);
});

test("Holm's correction is that of p.adjust", () =>
  expectNear(holmAdjusted([0.04, 0.01, 0.03, 0.5]), [0.09, 0.04, 0.09, 0.5]));

test('disparity is that of geomorph', () => {
  const { groups, pairs } = disparity(sample, { group: 'group', permutations: 4999 });
  expectNear(
    groups.map(({ variance }) => variance),
    reference.disparity.variance,
  );
  pairs.forEach(({ p }, at) => expectSameP(p, reference.disparity.p[at]));
});

test('regression scores are those of RRPP, and corrected shapes hold no trace of size', () => {
  const { scores, corrected } = allometry(sample, { permutations: 0 });
  expectNear(scores, reference.regressionScores);
  expect(anova({ ...sample, shapes: corrected }, { model: 'logSize', permutations: 0 }).terms[0].rSquared).toBeLessThan(
    1e-20,
  );
  expectNear(adjustedSample(sample, { sizeCorrected: true }).shapes[5].coordinates, corrected[5].coordinates, 1e-12);
});

test('with groups, a difference between them does not bend the slope', () => {
  const x = sequence(200, (at) => (at % 100) / 10 + (at < 100 ? 0 : 20));
  const columns = { x, g: sequence(200, (at) => (at < 100 ? 'a' : 'b')) };
  const signal = (row, at) => (at === 0 ? 3 * x[row] : at === 1 && row >= 100 ? 50 : 0);
  const result = allometry(noiseSample({ specimens: 200, variables: 4, columns, signal }), {
    on: 'x',
    group: 'g',
    permutations: 0,
  });
  expectNear(result.slope, [3, 0, 0, 0], 0.03);
  expect(result.anova.terms.map(({ name }) => name)).toEqual(['x', 'g', 'x:g']);
  expect(result.largest.coordinates[0] - result.smallest.coordinates[0]).toBeCloseTo(29.9 * result.slope[0], 9);
});

test("a model's shapes are its least-squares means and the ends of its regressions", () => {
  const model = 'logSize + group';
  const [size, group] = modelShapes(sample, { model });
  expectNear(
    group.shapes[2].coordinates,
    pairwise(sample, { group: 'group', model, permutations: 0 }).groups[2].mean.coordinates,
    1e-12,
  );
  expectNear(
    size.shapes[1].coordinates,
    allometry(sample, { group: 'group', permutations: 0 }).largest.coordinates,
    1e-12,
  );
  expect(modelShapes(sample, { model: 'age * group + group / animal' }).map(({ term }) => term)).toEqual([
    'age',
    'group:animal',
  ]);
});

test('repeatability recovers the share of variance among individuals, with unequal replicates', () => {
  const owner = sequence(100, (at) => Array(1 + (at % 4)).fill(at)).flat();
  const own = noiseSample({ specimens: 100, variables: 60, seed: 9 }).shapes;
  const signal = (row, at) => 2 * own[owner[row]].coordinates[at];
  const repeated = noiseSample({ specimens: owner.length, variables: 60, columns: { id: owner }, signal });
  const result = repeatability(repeated, { individual: 'id', permutations: 0 });
  expect(result.repeatability).toBeCloseTo(4 / 5, 1.7);
  expectNear(result.landmarkError, Array(30).fill(Math.SQRT2), 0.15);
  expect(result.individuals[0].error).toBeNaN();
});

test('averaged replicates keep what they share, and the mean of numbers that differ', () => {
  const averaged = adjustedSample(referenceSample({ take: sequence(48, (at) => 'xyz'[at % 3]) }), {
    average: 'animal',
  });
  expect(averaged.names).toHaveLength(16);
  const [a, b, c] = reference.table.age;
  expect(averaged.table.rows[0]).toEqual({ specimen: 'a01', cells: ['a01', 'p', 'f', String((a + b + c) / 3), ''] });
  expectNear(averaged.shapes[1].coordinates, meanRow(coordinatesOf(sample), [3, 4, 5]), 1e-14);
});
