import { beforeEach, expect, test, vi } from 'vitest';
import { studyOf } from '../../../../testing/small-study.ts';
import { moveLandmarks, nameLandmarks, removeLandmarks } from '../../../core/features/digitise/template-edits.ts';
import { emptyProject } from '../../../core/project/project.ts';
import { currentProject, currentStudy, editStudy, replaceProject, undo } from '../../document/project.ts';
import { adoptJoined, joining, jointOf, setJointLandmarks } from './joining.ts';

vi.mock('../../../workers/channel/browser-pool.ts', () => ({ pool: { size: 2 } }));

const study = studyOf([
  [0, 0, 0],
  [4, 0, 0],
  [1, 3, 0],
  [1, 1, 2],
]);

beforeEach(() => {
  replaceProject({ ...emptyProject, study, second: { name: 'jaw.dta', study } });
  setJointLandmarks('first', study, [1, 0, 2]);
  setJointLandmarks('second', study, [0, 1, 3]);
});

test('the joint follows renamed and reordered landmarks of the first structure alone', () => {
  editStudy('name', (now) => nameLandmarks(now, '2\n1\nnape'));
  expect(jointOf(currentProject())).toMatchObject({ first: [1, 0, 2], second: [0, 1, 3] });
  editStudy('move', (now) => moveLandmarks(now, [0], 4));
  expect(jointOf(currentProject())).toMatchObject({ first: [0, 3, 1], second: [0, 1, 3] });
});

test('a joint that has lost a landmark is refused, and does not become a simpler one', () => {
  editStudy('name', (now) => nameLandmarks(now, 'a\nb\nnape'));
  editStudy('remove', (now) => removeLandmarks(now, [2]));
  expect(joining.look().status.reason).toMatch(/first structure has no landmark "nape"/);
});

test('using the joined set takes the second structure in, and Undo gives it back', async () => {
  const before = currentProject();
  await adoptJoined(await joining.ensure());
  expect([currentStudy().template.landmarks.length, currentProject().second]).toEqual([8, undefined]);
  undo();
  expect(currentProject()).toBe(before);
});
