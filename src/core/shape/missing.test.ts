import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anyDims, anyScale, anySeed, expectClose, pairsUpTo, randomMove, sampleOf } from '../../../testing/shapes.ts';
import { alignedSetOf, alignmentSourceOf } from '../features/align/aligned-set.ts';
import { alignedStudy } from '../features/align/aligned-study.ts';
import { alignmentSchema } from '../features/align/settings.ts';
import { transformConfiguration } from '../geometry/transform.ts';
import { pointOf, withPoints } from '../model/configuration.ts';
import { seededRandom } from '../model/random.ts';
import { emptyStudy } from '../model/study.ts';
import { plainTemplate } from '../model/template.ts';
import { distanceBetween } from './fit.ts';
import { estimateMissing, withEstimates } from './missing.ts';
import { ESTIMATED, estimatedLandmarks, withPlacements } from '../model/placement.ts';

const without = (shape, ...landmarks) =>
  withPoints(
    shape,
    landmarks.map((landmark) => [landmark, null]),
  );

test('estimates move with their specimen, whatever the order and the places of the others', () => {
  const anyOptions = fc.constantFrom({}, { nearest: 3 }, { pairs: pairsUpTo(4) });
  fc.assert(
    fc.property(anySeed, anyDims, anyScale, anyOptions, (seed, dims, scale, options) => {
      const whole = sampleOf({ seed, dims, pairs: 4 });
      const shapes = whole.with(0, without(whole[0], 2, 10));
      const random = seededRandom(seed);
      const moves = shapes.map(() => randomMove(random, dims, scale));
      const moved = shapes.map((shape, at) => transformConfiguration(moves[at], shape)).reverse();
      const expected = transformConfiguration(moves[0], estimateMissing(shapes, options)[0]);
      expectClose(estimateMissing(moved, options).at(-1), expected, 1e-6 * scale);
    }),
  );
});

test('a stretched copy of the others is completed exactly, and flagged, and its other points keep every digit', () => {
  const shapes = sampleOf({ noise: 0 });
  const truth = { ...shapes[0], coordinates: shapes[0].coordinates.map((value, at) => (at % 3 ? value : 1.4 * value)) };
  const [filled, other] = withEstimates(
    shapes.with(0, withPlacements({ ...without(truth, 3), skipped: [3] }, [7], ESTIMATED)),
  );
  expectClose(filled, truth, 1e-8);
  expect(pointOf(filled, 4)).toEqual(pointOf(truth, 4));
  expect([estimatedLandmarks(filled), filled.skipped]).toEqual([[3, 7], []]);
  expect(other).toBe(shapes[1]);
});

test('the nearest specimens give a better estimate than the mean of two kinds', () => {
  const [truth, ...kin] = sampleOf({ seed: 1, noise: 0.005 });
  const shapes = [without(truth, 5), ...kin, ...sampleOf({ seed: 2 })];
  const error = (options) => distanceBetween(estimateMissing(shapes, options)[0], truth);
  expect(error({ nearest: 4 })).toBeLessThan(error({}) / 5);
});

test.each([2, 3] as const)('mirroring completes a lone symmetric specimen in %iD', (dims) => {
  const [truth] = sampleOf({ dims, pairs: 4, noise: 0 });
  expectClose(estimateMissing([without(truth, 0, 5)], { pairs: pairsUpTo(4) })[0], truth);
});

test('what cannot be estimated is refused by name', () => {
  const shapes = sampleOf({ landmarks: 6 });
  expect(() => estimateMissing(shapes.with(1, without(shapes[1], 0, 1, 2)))).toThrow(
    /landmarks 1, 2 and 3 of specimen "s2" cannot be estimated: it has only landmarks 4, 5 and 6/,
  );
  expect(() => estimateMissing(shapes.map((shape) => without(shape, 2)))).toThrow(/landmark 3 is missing in every/);
});

const template = { ...plainTemplate(12), pairs: pairsUpTo(4), links: [[0, 2] as const, [4, 5] as const] };
const whole = sampleOf({ pairs: 4 });
const specimens = whole.with(1, without(whole[1], 2));
const sourceOf = (settings) =>
  alignmentSourceOf({ ...emptyStudy, template, specimens }, alignmentSchema.parse(settings));

test('a study with holes is aligned only as the user says, and the result says what was done', () => {
  expect(() => alignedSetOf(sourceOf({}))).toThrow(/missing in specimen "s2" \(landmark 3\)/);
  const [estimated, fewer, narrower] = ['estimate', 'drop-specimens', 'drop-landmarks'].map((missing) =>
    alignedSetOf(sourceOf({ missing })),
  );
  expect([estimatedLandmarks(estimated.inputs[1]), estimated.warnings]).toEqual([
    [2],
    ['Estimated 1 landmark in "s2".'],
  ]);
  expect([fewer.aligned.length, fewer.warnings]).toEqual([7, ['Left out "s2", with landmarks missing.']]);
  expect([narrower.kept.length, narrower.warnings]).toEqual([11, ['Left out landmark 3 from every specimen.']]);
});

test('a hole in a landmark that is left out needs no decision', () => {
  const source = sourceOf({ leaveOut: ['3'], use: ['1', '2', '4', '12'] });
  expect(source.holed).toEqual([]);
  const set = alignedSetOf(source);
  expect(set.options.use).toEqual([0, 1, 2, 10]);
  expect(alignedStudy({ ...emptyStudy, template }, set).template.links).toEqual([[3, 4]]);
});

test('a symmetric analysis drops both sides of a pair', () => {
  const { kept, options } = alignedSetOf(sourceOf({ missing: 'drop-landmarks', symmetric: true }));
  expect(kept).toEqual([0, 1, 4, 5, 6, 7, 8, 9, 10, 11]);
  expect(options.pairs).toEqual(pairsUpTo(3));
});

test('a landmark is mirrored from its counterpart even when that is left out', () => {
  const { inputs } = alignedSetOf(sourceOf({ missing: 'estimate', mirror: true, leaveOut: ['4'] }));
  expect(pointOf(inputs[1], 2)).toEqual(pointOf(estimateMissing(specimens, { pairs: template.pairs })[1], 2));
  expect(estimatedLandmarks(inputs[1])).toEqual([2]);
});

test('side landmarks that the pairs leave out do not tilt the mirror, and wrong pairs are refused', () => {
  const [truth] = sampleOf({ pairs: 4, noise: 0 });
  expectClose(estimateMissing([without(truth, 0)], { pairs: pairsUpTo(3) })[0], truth);
  const crossed = [
    [0, 3],
    [1, 4],
    [2, 7],
    [5, 6],
  ] as const;
  expect(() => estimateMissing([without(truth, 0)], { pairs: crossed })).toThrow(
    /"s1" cannot be estimated: the pairs do not/,
  );
});

test('a hole that sliding has filled is still asked about, and still counts as estimated', () => {
  const slid = whole.with(1, withPlacements(whole[1], [2], ESTIMATED));
  const alignedWith = (missing) =>
    alignedSetOf(alignmentSourceOf({ ...emptyStudy, template, specimens }, { missing }, slid));
  expect(() => alignedWith('ask')).toThrow(/missing in specimen "s2" \(landmark 3\)/);
  expect(alignedWith('drop-landmarks').kept).not.toContain(2);
  const { inputs, warnings } = alignedWith('estimate');
  expect([pointOf(inputs[1], 2), estimatedLandmarks(inputs[1])]).toEqual([pointOf(whole[1], 2), [2]]);
  expect(warnings).toEqual(['Estimated 1 landmark in "s2".']);
});
