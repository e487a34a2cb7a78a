import fc from 'fast-check';
import { expect, test } from 'vitest';
import { anySeed, expectClose, randomlyMoved, sampleOf } from '../../../testing/shapes.ts';
import { joinStudies } from '../features/align/joined-study.ts';
import { lerp } from '../geometry/vector.ts';
import { pointOf, selectLandmarks, withPoints } from '../model/configuration.ts';
import { seededRandom } from '../model/random.ts';
import { emptyStudy } from '../model/study.ts';
import { plainTemplate } from '../model/template.ts';
import { articulate } from './articulation.ts';
import { fit } from './fit.ts';
import { ESTIMATED, estimatedLandmarks, withPlacements } from '../model/placement.ts';

const upTo = (count) => [0, 1, 2, 3].slice(0, count);
const jointOf = (count, angle = 40) => ({ first: upTo(count), second: upTo(count), angle });
const structures = (seed, dims: 2 | 3 = 3) =>
  [seed, seed + 1].map((each) => sampleOf({ seed: each, dims, landmarks: 5 })[0]);

test('each structure moves rigidly, to a place that does not depend on where it lay', () => {
  fc.assert(
    fc.property(anySeed, fc.constantFrom([2, 2] as const, [3, 3] as const, [3, 4] as const), (seed, [dims, count]) => {
      const [upper, lower] = structures(seed, dims);
      const random = seededRandom(seed);
      const { joined } = articulate(upper, lower, jointOf(count));
      expectClose(
        articulate(randomlyMoved(upper, random), randomlyMoved(lower, random), jointOf(count)).joined,
        joined,
        1e-8,
      );
      expectClose(fit(selectLandmarks(joined, [0, 1, 2, 3, 4]), upper, { scale: false }).fitted, upper);
      expectClose(fit(selectLandmarks(joined, [5, 6, 7, 8, 9]), lower, { scale: false }).fitted, lower);
    }),
  );
});

test('the simple rotation opens the two arms by the angle', () => {
  const [upper, lower] = structures(1);
  const { joined } = articulate(upper, lower, jointOf(3, 70));
  const bearing = (landmark) =>
    (Math.atan2(pointOf(joined, landmark)[1], pointOf(joined, landmark)[0]) * 180) / Math.PI;
  expectClose([...pointOf(joined, 0), ...pointOf(joined, 5), bearing(1), bearing(6)], [0, 0, 0, 0, 0, 0, 70, 0]);
  expect(bearing(7)).toBeLessThan(0);
});

test('the double rotation lays both hinges along z, the same way', () => {
  const [upper, lower] = structures(1);
  const { joined } = articulate(upper, lower, jointOf(4));
  const [c, f] = [pointOf(joined, 2), pointOf(joined, 6)];
  expectClose([c[0], c[1], f[0], f[1]], [0, 0, 0, 0]);
  expect(c[2] * f[2]).toBeGreaterThan(0);
});

test('nearly collinear landmarks draw a warning, and collinear or missing ones a refusal', () => {
  const [upper, lower] = structures(1);
  const [x, y, z] = lerp(pointOf(upper, 0), pointOf(upper, 1), 0.5);
  const third = (point) => articulate(withPoints(upper, [[2, point]]), lower, jointOf(3));
  expect(third([x + 0.01, y, z]).warnings[0]).toMatch(
    /"s1", first structure, landmarks 1, 2 and 3 are nearly collinear/,
  );
  expect(() => third([x, y, z])).toThrow(/"s1", first structure: landmarks 1, 2 and 3 are collinear/);
  expect(() => third(null)).toThrow(/missing landmark 3/);
});

test('specimens are joined by name, never by order', () => {
  const [skulls, jaws] = [1, 2].map((seed) => sampleOf({ seed, specimens: 3, landmarks: 5, noise: 0.2 }));
  const studyOf = (specimens) => ({
    ...emptyStudy,
    template: { ...plainTemplate(5), links: [[0, 1] as const] },
    specimens,
  });
  const { study, warnings } = joinStudies(
    studyOf(skulls),
    studyOf([withPlacements(jaws[2], [4], ESTIMATED), jaws[0]]),
    jointOf(3),
  );
  expect(study.specimens.map(({ name }) => name)).toEqual(['s1', 's3']);
  expectClose(study.specimens[1], articulate(skulls[2], jaws[2], jointOf(3)).joined);
  expect(estimatedLandmarks(study.specimens[1])).toEqual([9]);
  expect(study.template).toEqual({
    ...plainTemplate(10),
    links: [
      [0, 1],
      [5, 6],
    ],
  });
  expect(warnings).toContain('Left out "s2", with no second structure.');
  expect(() => joinStudies(studyOf(skulls), studyOf([{ ...jaws[0], name: 'x' }]), jointOf(3))).toThrow(
    /no specimen name in common/,
  );
});
