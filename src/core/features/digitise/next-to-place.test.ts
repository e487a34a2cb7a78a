import { expect, test } from 'vitest';
import { BY_HAND, placeLandmarks } from '../../model/placement.ts';
import { blankSpecimen, emptyStudy } from '../../model/study.ts';
import { plainTemplate } from '../../model/template.ts';
import { addCurve } from './curve-edits.ts';
import { landmarksOfPlacing, nextToPlace } from './next-to-place.ts';
import { addSurfacePoints } from './template-edits.ts';

// Landmarks 0 to 2 are fixed, 3 and 4 lie on a curve from 0 to 1, and 5 is a surface point.
const bare = {
  ...emptyStudy,
  template: plainTemplate(3),
  specimens: ['a', 'b'].map((name) => blankSpecimen(name, 3, 3)),
};
const { template, specimens } = addSurfacePoints(addCurve(bare, { count: 2, start: 0, end: 1 }), 'a', [[0, 0, 0]]);
const having = (...landmarks) =>
  placeLandmarks(
    specimens[1],
    landmarks.map((landmark) => [landmark, [landmark, 0, 0]]),
    BY_HAND,
  );

test('the next landmark is the first open one from where the user is, going round and past skipped ones', () => {
  expect(nextToPlace(having(0), template)).toEqual({ landmark: 1 });
  expect(nextToPlace({ ...having(0), skipped: [1] }, template)).toEqual({ landmark: 2 });
  expect(nextToPlace(having(1, 2, 3, 4), template, 3)).toEqual({ landmark: 0 });
});

test('an empty curve is drawn whole, a gap in one is clicked, and surface points are never asked for', () => {
  const placing = nextToPlace(having(0, 1, 2), template);
  expect([placing, landmarksOfPlacing(having(0, 1, 2), template, placing)]).toEqual([
    { landmark: 3, curve: 0 },
    [3, 4],
  ]);
  expect(nextToPlace(having(0, 1, 2, 3), template)).toEqual({ landmark: 4 });
  expect(nextToPlace(having(0, 1, 2, 3, 4), template)).toBeUndefined();
});
