import { afterAll, beforeEach, expect, test, vi } from 'vitest';
import { domeStudy } from '../../../../testing/messy-study.ts';
import { pool } from '../../../../testing/threaded-pool.ts';
import { renameSpecimen } from '../../../core/features/digitise/specimen-edits.ts';
import { nameLandmarks } from '../../../core/features/digitise/template-edits.ts';
import { classify } from '../../../core/features/statistics/analyses/classify.ts';
import { requestOf } from '../../../core/features/statistics/analysis.ts';
import { withPoints } from '../../../core/model/configuration.ts';
import { withSpecimen } from '../../../core/model/study.ts';
import { basisOf, isOutdated, outdatedColumns } from '../../../core/project/basis.ts';
import { emptyProject } from '../../../core/project/project.ts';
import {
  currentProject,
  editSettings,
  editStudy,
  partEditor,
  replaceProject,
  undo,
  useProject,
} from '../../document/project.ts';
import { aboutHoles, aligned } from '../align/aligned.ts';
import { comparing } from '../align/comparison.ts';
import { currentReport } from '../explore/report.ts';
import { recordShapes } from '../explore/warps.ts';
import { preparedWarp } from '../record/prepared-warp.ts';
import { slid, slideStudy } from '../slide/slid.ts';
import { ensureResult, saveAttribute } from './results.ts';

vi.mock('../../../workers/channel/browser-pool.ts', () => import('../../../../testing/threaded-pool.ts'));
afterAll(() => pool.close());
beforeEach(() => replaceProject({ ...emptyProject, study: domeStudy().study }));

const movePoint = (name, to) =>
  editStudy('move', (study) => withSpecimen(study, name, (specimen) => withPoints(specimen, [[1, to]])));
const setCell = (column, text) =>
  editStudy('type', (study) => {
    const [first, ...rows] = study.table.rows;
    return {
      ...study,
      table: { ...study.table, rows: [{ ...first, cells: first.cells.with(column, text) }, ...rows] },
    };
  });

test('Compare and Record wait for sliding that is out of date, and never take the digitised points instead', async () => {
  const two = { target: { is: 'specimen', name: 's1' }, moving: { is: 'specimen', name: 's2' }, weights: new Map() };
  await slideStudy();
  expect((await comparing.ensure(two)).target.coordinates).toBe(currentProject().slid.points[0]);
  await preparedWarp.ensure();
  movePoint('s9', [8, 20, 20]);
  for (const { status } of [comparing.look(two), preparedWarp.look()])
    expect([status.state, status.value]).toEqual(['stale', undefined]);
  expect((await comparing.ensure(two)).target.coordinates).toBe(slid.look().status.value.points[0]);
});

test('sliding again is no step of the history, and undo finds the layer that belongs to each state', async () => {
  await slideStudy();
  const first = currentProject().slid;
  movePoint('s9', [8, 20, 20]);
  setCell(2, '99');
  const steps = useProject.getState().past.length;
  await aligned.ensure();
  const second = currentProject().slid;
  expect(useProject.getState().past).toHaveLength(steps);
  undo();
  expect(slid.look().status.value).toBe(second);
  undo();
  expect(slid.look().status.value).toBe(first);
});

test('dropping a specimen for its holes slides the others again, as if it had never been there', async () => {
  editStudy('exclude', (study) => withSpecimen(study, 's3', (specimen) => ({ ...specimen, excluded: true })));
  await slideStudy();
  const without = await aligned.ensure();
  replaceProject({ ...emptyProject, study: domeStudy().study });
  movePoint('s3', null);
  await slideStudy();
  const asked = aligned.ensure();
  aboutHoles.use.getState().open.answer({ missing: 'drop-specimens', mirror: false });
  expect((await asked).aligned).toEqual(without.aligned);
});

test('a left-out landmark can be renamed, and stays left out', async () => {
  editSettings('leave out', 'alignment', { leaveOut: ['p1'] });
  editStudy('rename', (study) => nameLandmarks(study, 'apex'));
  expect((await aligned.ensure()).kept[0]).toBe(1);
});

test('saved predictions and warps are marked as old by what they rest on, and by nothing else', async () => {
  await savePredictions();
  recordShapes('two', (await aligned.ensure()).aligned.slice(0, 2), ['group']);
  const areOld = () => [
    outdatedColumns(currentProject(), ['predicted group']).length > 0,
    isOutdated(currentProject(), currentProject().recording.warps[0].shapes[0].basis),
  ];
  setCell(2, '99');
  editStudy('rename', (study) => renameSpecimen(study, 's4', 'holotype'));
  editSettings('turn', 'alignment', { orientation: 'principal' });
  expect(areOld()).toEqual([false, false]);
  for (const change of [
    () => movePoint('s9', [8, 20, 20]),
    () => setCell(1, 'b'),
    () => editSettings('leave out', 'alignment', { leaveOut: ['p1'] }),
    () => editSettings('slide', 'sliding', { applied: true }),
  ]) {
    change();
    expect(areOld()).toEqual([true, true]);
    undo();
    expect(areOld()).toEqual([false, false]);
  }
});

async function savePredictions() {
  const request = requestOf(classify, { group: 'group', components: 2 });
  saveAttribute(request, await ensureResult({ ...request, key: 'test' }));
}
const isOld = (column) => [expect.stringContaining(`"${column}" is out of date`)];

test.each(['target', 'moving'])(
  'Compare warns if its %s is the mean of a predicted group that is old',
  async (side) => {
    await savePredictions();
    const group = { is: 'group', column: 'predicted group', level: 'a' };
    const asked = { target: { is: 'mean' }, moving: { is: 'mean' }, weights: new Map(), [side]: group };
    expect((await comparing.ensure(asked)).warnings).toEqual([]);
    movePoint('s9', [8, 20, 20]);
    expect((await comparing.ensure(asked)).warnings).toEqual(isOld('predicted group'));
    expect((await comparing.ensure({ ...asked, [side]: { ...group, column: 'group' } })).warnings).toEqual([]);
  },
);

test.each(['time', 'x', 'y', 'response', 'panels'])('a sweep warns if its %s is a column that is old', async (role) => {
  const basis = basisOf(currentProject(), []);
  editStudy('save', ({ table, ...study }) => ({
    ...study,
    table: {
      ...table,
      columns: [...table.columns, { name: 'saved', basis }, { name: 'unused', basis }],
      rows: table.rows.map((row, at) => ({ ...row, cells: [...row.cells, `${at % 3}`, '1'] })),
    },
  }));
  partEditor('exploration', 'sweep')({ [role]: 'saved' });
  const warnings = async () =>
    (await currentReport({ sweep: true, data: false })).parts.find(({ options }) =>
      options?.some(({ label }) => label === 'Window'),
    ).warnings;
  expect(await warnings()).toEqual([]);
  movePoint('s9', [8, 20, 20]);
  expect(await warnings()).toEqual(isOld('saved'));
});
