import sharp from 'sharp';
import { afterAll, expect, test, vi } from 'vitest';
import { pool } from '../../../../testing/threaded-pool.ts';
import { emptyStudy } from '../../../core/model/study.ts';
import { plainTemplate } from '../../../core/model/template.ts';
import { emptyProject } from '../../../core/project/project.ts';
import { addFile, linkFiles } from '../../document/files.ts';
import { editStudy, replaceProject } from '../../document/project.ts';
import { photoSet } from './photo-set.ts';
import { addStep } from './steps.ts';

vi.mock('../../../workers/channel/browser-pool.ts', () => import('../../../../testing/threaded-pool.ts'));
afterAll(() => pool.close());

const picture = async (width) =>
  new Blob([
    await sharp({ create: { width, height: 10, channels: 3, background: 'red' } })
      .png()
      .toBuffer(),
  ]);
const specimenOf = (name, file) => ({
  name,
  dims: 2,
  coordinates: Float64Array.of(1, 1),
  surface: { kind: 'photo', file },
});
const widthsOf = ({ result }) => result.photos.map(({ width }) => width);

test('the photo set follows the steps, the specimens and their files, and measures each file once', async () => {
  const unlinked = { id: 'later', name: 'b.png', size: 0 };
  const specimens = [specimenOf('a', addFile('a.png', await picture(20))), specimenOf('b', unlinked)];
  replaceProject({ ...emptyProject, study: { ...emptyStudy, dims: 2, template: plainTemplate(1), specimens } });
  const run = vi.spyOn(pool, 'run');
  expect((await photoSet.ensure()).result.skipped).toEqual([
    { name: 'b', message: expect.stringMatching(/not linked/) },
  ]);

  linkFiles([[unlinked.id, await picture(40)]]);
  expect(photoSet.look().status.value).toBeUndefined();
  expect(widthsOf(await photoSet.ensure())).toEqual([20, 40]);

  // These need no measuring, so the panels never go blank for them.
  addStep({ step: 'resize', width: 50 });
  editStudy('remove', (study) => ({ ...study, specimens: study.specimens.slice(1) }));
  expect(widthsOf(photoSet.look().status.value)).toEqual([20]);
  expect(run.mock.calls.map(([, { files }]) => files.map(({ name }) => name))).toEqual([['a.png'], ['b.png']]);
});
