import { afterAll, expect, test, vi } from 'vitest';
import { domeStudy } from '../../../../testing/messy-study.ts';
import { pool } from '../../../../testing/threaded-pool.ts';
import { isBlank } from '../../../core/model/configuration.ts';
import { emptyProject } from '../../../core/project/project.ts';
import { editSettings, replaceProject } from '../../document/project.ts';
import { absentFrom, exportedStudy, exportSet } from './export-sets.ts';

vi.mock('../../../workers/channel/browser-pool.ts', () => import('../../../../testing/threaded-pool.ts'));
afterAll(() => pool.close());

test.each(['slid', 'aligned'])('the %s set names the blank and the dropped specimens that it lacks', async (set) => {
  const { study } = domeStudy({ messy: true });
  const blank = study.specimens.find(isBlank).name;
  replaceProject({ ...emptyProject, study });
  editSettings('drop', 'alignment', { missing: 'drop-specimens' });
  const choice = { set, format: 'csv' };
  const notes = [
    `Left out, with no landmarks placed: "${blank}".`,
    'Dropped for their missing landmarks, as in Superimpose: "s3".',
  ];
  expect(absentFrom(choice)).toEqual(notes);
  expect((await exportSet(choice)).warnings).toEqual(expect.arrayContaining(notes));
  const written = exportedStudy(choice).specimens.map(({ name }) => name);
  const lacking = study.specimens.filter(({ name, excluded }) => !excluded && !written.includes(name));
  expect(lacking.map(({ name }) => name)).toEqual(['s3', blank]);
  expect(absentFrom({ ...choice, set: 'digitised' })).toEqual([]);
});
