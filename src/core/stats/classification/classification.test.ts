import fc from 'fast-check';
import { expect, test } from 'vitest';
import { expectNear, meanOf, noiseSample, reference, referenceSample, sequence } from '../../../../testing/samples.ts';
import { rowOf } from '../../linalg/dense.ts';
import { inner } from '../../linalg/long-vector.ts';
import { seededRandom } from '../../model/random.ts';
import { principalComponents } from '../ordination/components.ts';
import { factorOf } from '../samples/attributes.ts';
import { selectRows } from '../samples/rows.ts';
import { coordinatesOf } from '../samples/sample.ts';
import { classify, probabilitiesOf, reliabilityOf } from './classification.ts';
import { axesWithout, trainer } from './training.ts';

const sample = referenceSample();
const without = (count, left) => sequence(count, (at) => at).filter((at) => at !== left);
const twoGroups = (specimens) => ({ g: sequence(specimens, (at) => 'ab'[at % 2]) });

test('each fold has the posterior probabilities that prcomp and lda give', () => {
  const train = trainer(coordinatesOf(sample), factorOf(sample, 'group'), {
    method: 'lda',
    components: 6,
    neighbours: 5,
  });
  const posterior = sequence(48, (left) =>
    probabilitiesOf(train({ training: without(48, left), heldOut: [left] }).verdicts[0], 1),
  );
  expectNear(posterior.flat(), reference.posterior.flat());
  const { predictions, confusion } = classify(sample, { group: 'group', components: 6 });
  expect(predictions.map(({ predicted }) => predicted)).toEqual(
    reference.posterior.map((row) => 'pqr'[row.indexOf(Math.max(...row))]),
  );
  expect(confusion.map((row) => row.reduce((a, b) => a + b))).toEqual([12, 15, 21]);
});

test('downdated components are those of the sample without the specimen', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 8, max: 30 }),
      fc.integer({ min: 3, max: 20 }),
      fc.nat(1000),
      (specimens, landmarks, seed) => {
        const { scores, variance } = principalComponents(
          coordinatesOf(noiseSample({ specimens, variables: 2 * landmarks, seed })),
        );
        const quick = axesWithout(
          variance.map((own) => own * (specimens - 1)),
          rowOf(scores, 2),
          specimens,
          5,
        );
        const slow = principalComponents(selectRows(scores, without(specimens, 2)), 5);
        expectNear(
          quick.scatter.map((own) => own / (specimens - 2)),
          slow.variance.subarray(0, 5),
          1e-11,
        );
        expectNear(
          sequence(5, (at) => Math.abs(inner(rowOf(quick.axes, at), rowOf(slow.axes, at)))),
          [1, 1, 1, 1, 1],
          1e-10,
        );
      },
    ),
  ));

test.each([{}, { components: 3, balanced: true }, { method: 'neighbours' }, { sizeCorrected: true, folds: 5 }])(
  'pure noise in many more variables than specimens gives chance accuracy and modest probabilities: %o',
  (options) => {
    const results = sequence(10, (seed) =>
      classify(noiseSample({ specimens: 40, variables: 600, seed, columns: twoGroups(40) }), {
        group: 'g',
        ...options,
      }),
    );
    expect(Math.abs(meanOf(results.map(({ accuracy }) => accuracy)) - 0.5)).toBeLessThan(0.08);
    expect(
      meanOf(results.flatMap(({ predictions }) => predictions.map(({ probability }) => probability))),
    ).toBeLessThan(0.6);
  },
  30_000,
);

test.each(['lda', 'neighbours'])(
  '%s probabilities come true as often as they say',
  (method) => {
    const signal = (row, at) => (at < 3 ? row % 2 : 0);
    const { predictions, accuracy, reliability } = classify(
      noiseSample({ specimens: 400, variables: 8, columns: twoGroups(400), signal }),
      { group: 'g', method },
    );
    expect(accuracy).toBeGreaterThan(0.7);
    expect(Math.abs(meanOf(predictions.map(({ probability }) => probability)) - accuracy)).toBeLessThan(0.04);
    const misses = reliability.flatMap((bin) => Array(bin.specimens).fill(Math.abs(bin.probability - bin.accuracy)));
    expect(meanOf(misses)).toBeLessThan(0.06);
  },
  30_000,
);

test('groups in a row, most of them far from any one specimen, are calibrated too', () => {
  const columns = { g: sequence(240, (at) => `g${at % 8}`) };
  const signal = (row, at) => (at === 0 ? 3 * (row % 8) : 0);
  const { predictions, accuracy } = classify(noiseSample({ specimens: 240, variables: 4, columns, signal }), {
    group: 'g',
  });
  expect(Math.abs(meanOf(predictions.map(({ probability }) => probability)) - accuracy)).toBeLessThan(0.05);
});

test('plain leave-one-out falls below chance on noise, and says so', () => {
  const noise = noiseSample({ specimens: 40, variables: 2000, columns: twoGroups(40) });
  expect(classify(noise, { group: 'g', components: 3 }).warnings[0]).toMatch(/below chance/);
});

test('an unlabelled specimen gets the verdict that it would get when held out', () => {
  const result = classify(referenceSample({ group: reference.table.group.with(20, '') }), {
    group: 'group',
    components: 6,
  });
  const posterior = reference.posterior[20];
  expect(result.predictions[20]).toMatchObject({
    group: null,
    predicted: 'pqr'[posterior.indexOf(Math.max(...posterior))],
  });
  expect(result.confusion.flat().reduce((a, b) => a + b)).toBe(47);
});

test('replicates of one individual cannot vouch for each other', () => {
  const random = seededRandom(5);
  const own = sequence(30, () => sequence(40, () => 5 * random.normal()));
  const columns = { id: sequence(60, (at) => at >> 1), g: sequence(60, (at) => 'ab'[(at >> 1) % 2]) };
  const repeated = noiseSample({ specimens: 60, variables: 40, columns, signal: (row, at) => own[row >> 1][at] });
  const accuracy = (within) => classify(repeated, { group: 'g', method: 'neighbours', neighbours: 1, within }).accuracy;
  expect(accuracy(undefined)).toBe(1);
  expect(accuracy('id')).toBeLessThan(0.7);
});

test('a group of one is refused by name, and too many components are cut with a warning', () => {
  expect(() => classify(referenceSample({ group: reference.table.group.with(2, 'z') }), { group: 'group' })).toThrow(
    /"z" \(s3\)/,
  );
  expect(classify(sample, { group: 'group', components: 99 }).warnings[0]).toMatch(/only 17 components, not 99/);
});

test('two groups of two can still be classified', () => {
  const tiny = noiseSample({ specimens: 4, variables: 6, columns: twoGroups(4), signal: (row) => 3 * (row % 2) });
  expect(
    classify(tiny, { group: 'g' }).predictions.every(({ probability }) => probability > 0 && probability < 1),
  ).toBe(true);
});

test("a reliability bin has Wilson's interval", () => {
  const [{ low, high }] = reliabilityOf(sequence(10, (at) => ({ probability: 0.7, isRight: at < 8 })));
  expectNear([low, high], [0.4901625, 0.9433178]);
});
