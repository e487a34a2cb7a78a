import fc from 'fast-check';
import { expect, test } from 'vitest';
import { plant, plantings } from '../../../../../testing/planted-mistakes.ts';
import {
  anyDims,
  anyScale,
  anySeed,
  expectClose,
  mirrored,
  pairsUpTo,
  randomlyMoved,
  sampleOf,
} from '../../../../../testing/shapes.ts';
import { add } from '../../../geometry/vector.ts';
import { repaired } from '../../../library/shape.ts';
import { indicesUpTo, pointOf, selectLandmarks, withPoints } from '../../../model/configuration.ts';
import { estimatedLandmarks } from '../../../model/placement.ts';
import { seededRandom } from '../../../model/random.ts';
import { distanceBetween, procrustesDistance } from '../../../shape/fit.ts';
import { align } from '../../../shape/procrustes.ts';
import { findMistakes } from './find-mistakes.ts';
import { orderOf } from './finding.ts';
import { sidesExchanged, withRepairs } from './repair.ts';

const sample = (options = {}) => sampleOf({ specimens: 12, landmarks: 16, noise: 0.02, ...options });
const reordered = (shape, landmarks, sources) => ({
  ...shape,
  ...selectLandmarks(shape, orderOf(landmarks, sources, 16)),
});
const summary = (shapes, options?) =>
  findMistakes(shapes, options).findings.map(({ specimen, kind, landmarks }) => [specimen, kind, ...landmarks]);

test('sound studies have no findings, and are ranked as Procrustes ranks them', () => {
  fc.assert(
    fc.property(anySeed, anyDims, (seed, dims) => {
      const shapes = sample({ seed, dims });
      const { findings, distanceToMean } = findMistakes(shapes);
      expect(findings).toEqual([]);
      expectClose(distanceToMean, align(shapes).distanceToMean);
    }),
    { numRuns: 10 },
  );
});

const everyKind = Object.keys(plantings).flatMap((name) => [2, 3].map((dims) => [name, dims] as const));

test.each(everyKind)('"%s" in %iD is named, alone, and its repair undoes it', (name, dims) => {
  const specimens = sample({ dims });
  const planted = plant(name, { specimens }, seededRandom(dims));
  const { findings } = findMistakes(planted.specimens);
  expect(findings).toHaveLength(1);
  expect(planted.isNamed(findings)).toBe(true);
  const [before, after] = [specimens[planted.index], repaired(planted.specimens[planted.index], findings[0])];
  if (planted.kind === 'duplicate') expect(after.excluded).toBe(true);
  else if (planted.kind === 'mirrored') expect(procrustesDistance(after, before)).toBeLessThan(1e-9);
  else expect(distanceBetween(after, before)).toBeLessThan(planted.kind === 'stray' ? 0.12 : 1e-9);
});

test('findings do not change under rotation, translation, scaling or the order of specimens', () => {
  fc.assert(
    fc.property(anySeed, anyDims, anyScale, (seed, dims, scale) => {
      const random = seededRandom(seed);
      const { specimens } = plant('any two swapped', { specimens: sample({ seed, dims, specimens: 30 }) }, random);
      const changed = random.shuffle(specimens.map((shape) => randomlyMoved(shape, random, scale)));
      const told = (shapes) =>
        findMistakes(shapes).findings.map(({ specimen, message }) => shapes[specimen].name + message);
      expect(told(changed)).toEqual(told(specimens));
    }),
    { numRuns: 8 },
  );
});

test('several mistakes in one incomplete specimen are told apart and all repaired', () => {
  const shapes = sample();
  const strayed = withPoints(shapes[4], [
    [9, add(pointOf(shapes[4], 9), [40, 0, 0])],
    [12, null],
  ]);
  const spoiled = shapes.with(4, mirrored(reordered(strayed, [2, 6], [6, 2])));
  expect(summary(spoiled)).toEqual([
    [4, 'mirrored'],
    [4, 'swapped', 2, 6],
    [4, 'stray', 9],
  ]);
  const mended = withRepairs(spoiled[4], findMistakes(spoiled).findings);
  expect(procrustesDistance(mended, shapes[4])).toBeLessThan(0.02);
  expect(estimatedLandmarks(mended)).toEqual([9]);
});

test('a swap that a third of the specimens share is found in each of them', () => {
  const shapes = sample().map((shape, at) => (at % 3 === 0 ? reordered(shape, [1, 8], [8, 1]) : shape));
  expect(summary(shapes)).toEqual([0, 3, 6, 9].map((specimen) => [specimen, 'swapped', 1, 8]));
});

test("a template's curve is seen to run backward, and its drawn line turns round with it", () => {
  const shapes = sample({ dims: 2 });
  const curves = [{ name: 'rim', landmarks: [3, 11, 7, 14, 0] }];
  const drawn = [{ curve: 0, handles: Float64Array.of(1, 2, 3, 4) }];
  const spoiled = {
    ...reordered(shapes[2], curves[0].landmarks, curves[0].landmarks.toReversed()),
    drawn,
    estimated: [11],
  };
  const [finding] = findMistakes(shapes.with(2, spoiled), { curves }).findings;
  expect(finding.message).toBe('The curve "rim" (landmarks 4,12,8,15,1) runs backward.');
  const mended = repaired(spoiled, finding, curves);
  expect([[...mended.drawn![0].handles], mended.estimated]).toEqual([[3, 4, 1, 2], [14]]);
  expect(() => repaired({ ...spoiled, locked: [7, 8] }, finding, curves)).toThrow('unlock landmark 8 of "s3" first.');
});

test('left and right exchanged look like a mirror image, and can be exchanged again', () => {
  const [shapes, pairs] = [sample({ pairs: 6 }), pairsUpTo(6)];
  const spoiled = reordered(
    shapes[5],
    pairs.flat(),
    pairs.flatMap(([left, right]) => [right, left]),
  );
  const [finding, ...rest] = findMistakes(shapes.with(5, spoiled)).findings;
  expect([finding.kind, rest]).toEqual(['mirrored', []]);
  expect(repaired(spoiled, sidesExchanged(finding, pairs)).coordinates).toEqual(shapes[5].coordinates);
});

test('a growth series is not a change of unit, and an odd scale has no repair', () => {
  const random = seededRandom(1);
  const shapes = sample();
  expect(summary(shapes.map((shape, at) => randomlyMoved(shape, random, 1.35 ** at)))).toEqual([]);
  const [finding] = findMistakes(shapes.with(3, randomlyMoved(shapes[3], random, 310))).findings;
  expect([finding.kind, finding.repair]).toEqual(['unit', undefined]);
});

test('a moved and rescaled copy is a duplicate, but a second digitising is not', () => {
  const shapes = sample();
  const again = { ...shapes[1], coordinates: shapes[1].coordinates.map((value, at) => value + 0.004 * Math.sin(at)) };
  expect(summary([...shapes, randomlyMoved(shapes[0], seededRandom(1), 1.1), again])).toEqual([[12, 'duplicate']]);
});

test('specimens that cannot be checked are named, and the rest are checked', () => {
  const shapes = sample();
  const collapsed = { ...shapes[0], coordinates: new Float64Array(48).fill(2) };
  const bare = withPoints(
    shapes[1],
    indicesUpTo(14).map((landmark) => [landmark, null]),
  );
  const { warnings, findings } = findMistakes([collapsed, bare, mirrored(shapes[2]), ...shapes.slice(3)]);
  expect(warnings[0]).toMatch(/"s1".*one point/);
  expect(warnings[1]).toMatch(/"s2" has only landmarks 15 and 16/);
  expect(findings.map(({ kind }) => kind)).toEqual(['mirrored']);
  expect(() => findMistakes(shapes.slice(0, 2))).toThrow(/at least 3 specimens/);
});

test.each([2, 3] as const)('tiny and identical studies in %iD give numbers, never NaN', (dims) => {
  for (const shapes of [
    sample({ dims, landmarks: 3 }),
    sample({ dims, specimens: 3 }),
    Array(4).fill(sample({ dims })[0]),
  ]) {
    const { distanceToMean, findings } = findMistakes(shapes);
    expect(distanceToMean.every(Number.isFinite)).toBe(true);
    expect(findings.filter(({ kind }) => kind !== 'duplicate')).toEqual([]);
  }
});

test.for([2000, 4000])('every one of %i specimens is checked', (specimens) => {
  const shapes = sample({ specimens, landmarks: 8 });
  expect(findMistakes(shapes).warnings).toEqual([]);
});
