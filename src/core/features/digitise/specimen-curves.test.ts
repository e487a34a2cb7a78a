import { expect, test } from 'vitest';
import { studyOf } from '../../../../testing/small-study.ts';
import { add } from '../../geometry/vector.ts';
import { pointOf } from '../../model/configuration.ts';
import { blankSpecimen, emptyStudy } from '../../model/study.ts';
import { curveThrough, drawNewCurve } from './curve-edits.ts';
import { moveLandmarksOn, reverseOnSpecimen, withCarriedLines } from './specimen-curves.ts';
import { renameLandmark } from './template-edits.ts';

const arch = [
  [0, 0, 0],
  [2, 2, 0],
  [4, 0, 0],
];
const bare = { ...emptyStudy, specimens: [blankSpecimen('a', 3, 0)] };
const { template, specimens } = drawNewCurve(bare, 'a', arch, { count: 3, reach: 0 });
const [drawn] = specimens;
const { landmarks } = template.curves[0];
const move = (specimen, moves) => moveLandmarksOn(specimen, template, new Map(moves));

test('a drawn curve follows an end that is moved', () => {
  expect(pointOf(move(drawn, [[landmarks[0], [-4, 0, 0]]]), landmarks[1])[0]).toBeLessThan(-1);
});

test('a curve that is moved whole keeps its form', () => {
  const moves = landmarks.map((landmark) => [landmark, add(pointOf(drawn, landmark), [0, 5, 1])]);
  const moved = move(drawn, moves);
  expect(landmarks.map((landmark) => [landmark, pointOf(moved, landmark)])).toEqual(moves);
});

test('a semilandmark that was corrected by hand stays when an end is moved later', () => {
  const corrected = move(drawn, [[landmarks[2], [2, 3, 0]]]);
  expect(pointOf(move(corrected, [[landmarks[0], [-1, 0, 0]]]), landmarks[2])).toEqual([2, 3, 0]);
});

const alongX = (...xs) => curveThrough(studyOf(xs.map((x) => [x, 0, 0])), [...xs.keys()]);
const valuesOf = ({ coordinates }, axis) => [...coordinates].filter((_, at) => at % 3 === axis);

test('a carried curve bends after its ends and keeps its spacing, until a point of it is moved by hand', () => {
  const study = alongX(0, 1, 2, 7, 8);
  const shift = (specimen, landmark, point) => moveLandmarksOn(specimen, study.template, new Map([[landmark, point]]));
  const carried = withCarriedLines(study.specimens[0], study.template, new Set([1, 2, 3]));
  const bent = shift(carried, 0, [0, 4, 0]);
  expect([valuesOf(bent, 0), valuesOf(bent, 1)]).toEqual([
    [0, 1, 2, 7, 8],
    [4, 3, 2, 1, 0],
  ]);
  expect(valuesOf(shift(bent, 4, [8, 4, 0]), 1)).toEqual([4, 4, 4, 4, 4]);
  expect(valuesOf(shift(shift(carried, 2, [2, 1, 0]), 0, [0, 4, 0]), 1)).toEqual([4, 0, 1, 0, 0]);
});

test('reversing swaps the ends that a curve made, but never one with a name', () => {
  const reversed = reverseOnSpecimen(drawn, template, 0);
  const points = (specimen) => landmarks.map((landmark) => pointOf(specimen, landmark));
  expect(points(reversed)).toEqual(points(drawn).toReversed());
  const named = renameLandmark({ ...bare, template, specimens }, landmarks[0], 'nasion');
  expect(() => reverseOnSpecimen(drawn, named.template, 0)).toThrow(/already runs from landmark "nasion"/);
});

test('semilandmarks that run backwards between fixed landmarks are reversed alone', () => {
  const study = alongX(0, 7, 2, 1, 8);
  const mended = reverseOnSpecimen({ ...study.specimens[0], locked: [0] }, study.template, 0);
  expect(valuesOf(mended, 0)).toEqual([0, 1, 2, 7, 8]);
});
