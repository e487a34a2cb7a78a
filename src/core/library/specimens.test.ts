import { expect, test } from 'vitest';
import { studyOf } from '../../../testing/small-study.ts';
import { repaired } from './shape.ts';

test('the library takes and gives estimates as a list, and in no other form', () => {
  const [specimen] = studyOf([0, 1, 2, 3].map((at) => [at, at * at, 0])).specimens;
  const mended = repaired(
    { ...specimen, estimated: [3] },
    { landmarks: [1], repair: { action: 'move', to: [5, 5, 5] } },
  );
  expect([mended.estimated, mended.placements]).toEqual([[1, 3], undefined]);
});
