import { beforeEach, expect, test, vi } from 'vitest';
import { studyOf } from '../../../../testing/small-study.ts';
import { withSpecimen } from '../../../core/model/study.ts';
import { emptyProject } from '../../../core/project/project.ts';
import { currentStudy, editStudy, replaceProject } from '../../document/project.ts';
import { applyRepair } from './mistakes.ts';

vi.mock('../../../workers/channel/browser-pool.ts', () => ({ pool: { size: 2 } }));

const study = studyOf([
  [0, 0, 0],
  [4, 0, 0],
  [1, 3, 0],
]);
const [specimen] = study.specimens;
const finding = { specimen: 0, kind: 'duplicate', landmarks: [], message: '', repair: { action: 'exclude' } };

beforeEach(() => replaceProject({ ...emptyProject, study }));

test('a repair is made on the specimen that was checked', async () => {
  await applyRepair(specimen, finding);
  expect(currentStudy().specimens[0].excluded).toBe(true);
});

test('an edit made during a repair is kept, even if it moved no point', async () => {
  const repairing = applyRepair(specimen, finding);
  editStudy('lock', (now) => withSpecimen(now, specimen.name, (each) => ({ ...each, locked: [1] })));
  await expect(repairing).rejects.toThrow(/has changed since it was checked/);
  expect(currentStudy().specimens[0].locked).toEqual([1]);
});
