import { expect, test } from 'vitest';
import { add } from '../geometry/vector.ts';
import { pointOf } from '../model/configuration.ts';
import { blankSpecimen, emptyStudy } from '../model/study.ts';
import { drawNewCurve } from './curve-edits.ts';
import { moveLandmarksOn } from './specimen-curves.ts';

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
