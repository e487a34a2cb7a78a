import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectNear, meanOf, noiseSample, reference, referenceSample, sequence } from '../../../../testing/samples.ts';
import { squaredDistance } from '../../linalg/long-vector.ts';
import { groupOrdination } from './group-ordination.ts';
import { pca, projectShapes, shapeAt } from './ordination.ts';

const sample = referenceSample();
const methods = ['between-group', 'canonical', 'discriminant'];

test('the variances are those of prcomp, without the dimensions that alignment took', () =>
  expectNear(pca(sample).variance, reference.variance));

test('all scores give each specimen back, whether specimens or variables are more', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 2, max: 20 }),
      fc.integer({ min: 1, max: 12 }),
      fc.nat(1000),
      (specimens, landmarks, seed) => {
        const noise = noiseSample({ specimens, variables: 2 * landmarks, seed });
        const space = pca(noise);
        expect(space.variance).toHaveLength(Math.min(specimens - 1, 2 * landmarks));
        expectNear(shapeAt(space, space.scores[1]).coordinates, noise.shapes[1].coordinates, 1e-7);
      },
    ),
  ));

test('identical shapes are refused', () =>
  expect(() => pca({ ...sample, shapes: sample.shapes.map(() => sample.shapes[0]) })).toThrow(/same shape/));

test.each(['pca', ...methods])(
  'in a %s space, a specimen and a warped shape project onto their own scores',
  (method) => {
    const space =
      method === 'pca' ? pca(sample, { components: 2 }) : groupOrdination(sample, { method, group: 'group' });
    const [own, warped] = projectShapes(space, [sample.shapes[7], shapeAt(space, [0.02, -0.01])]);
    expectNear(own, space.scores[7], 1e-10);
    expectNear(warped.subarray(0, 2), [0.02, -0.01], 1e-9);
  },
);

test('canonical variates are those of MASS', () => {
  const { scores } = groupOrdination(sample, { method: 'canonical', group: 'group', components: 6 });
  expectNear(
    scores.flatMap((row) => [...row].map(Math.abs)),
    reference.canonicalScores.flat().map(Math.abs),
  );
});

test('between-group axes keep the distance between two group means', () => {
  const { scores } = groupOrdination(sample, { method: 'between-group', group: 'group' });
  const mean = (rows, from, to) => rows[0].map((_, at) => meanOf(rows.slice(from, to).map((row) => row[at])));
  const apart = (rows) => squaredDistance(mean(rows, 0, 12), mean(rows, 12, 27));
  expect(apart(scores) / apart(sample.shapes.map(({ coordinates }) => coordinates))).toBeCloseTo(1, 10);
});

test('discriminant PCA without weights is PCA, and with them finds groups under a larger variation', () => {
  const plain = groupOrdination(sample, { method: 'discriminant', group: 'group', between: 0, within: 0 });
  expectNear(plain.scores[3], pca(sample, { components: 10 }).scores[3], 1e-8);
  const g = sequence(120, (at) => (at < 90 ? 'ab'[at % 2] : ''));
  const signal = (row, at) => (at === 0 ? 5 * Math.sin(row) : at === 1 ? 4 * (row % 2) : 0);
  const partly = noiseSample({ specimens: 120, variables: 6, columns: { g }, signal });
  const space = groupOrdination(partly, { method: 'discriminant', group: 'g' });
  expect([pca(partly).axes[0][0], space.axes[0][1]].every((weight) => Math.abs(weight) > 0.95)).toBe(true);
  expect(space.warnings[0]).toMatch(/unlabelled.*30 specimens/);
});

/** The share of the first axis's variance that lies between the groups. */
function separation(scores, groups) {
  const first = scores.map(([score]) => score);
  const means = sequence(groups, (group) => meanOf(first.filter((_, at) => at % groups === group)));
  const spread = (values) => meanOf(values.map((value) => (value - meanOf(values)) ** 2));
  return spread(means) / spread(first);
}

test.each(methods)('%s axes show no separation in pure noise when held out, and real separation as it is', (method) => {
  const run = (seed, signal) =>
    groupOrdination(
      noiseSample({ specimens: 45, variables: 600, seed, signal, columns: { g: sequence(45, (at) => 'abc'[at % 3]) } }),
      { method, group: 'g' },
    );
  const spaces = sequence(8, (seed) => run(seed));
  expect(meanOf(spaces.map(({ scores }) => separation(scores, 3)))).toBeGreaterThan(0.3);
  // Random groups take 2 of 44 degrees of freedom.
  expect(meanOf(spaces.map(({ heldOutScores }) => separation(heldOutScores, 3)))).toBeLessThan(0.12);
  expect(separation(run(1, (row) => (row % 3) / 2).heldOutScores, 3)).toBeGreaterThan(0.9);
});
