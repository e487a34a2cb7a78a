import { beforeEach, expect, test, vi } from 'vitest';
import { studyOf } from '../../../testing/small-study.ts';
import { DataError } from '../../core/model/data-error.ts';
import { withSpecimen } from '../../core/model/study.ts';
import { emptyProject } from '../../core/project/project.ts';
import { WorkerDied } from '../../workers/channel/job-worker.ts';
import { currentStudy, editStudy, replaceProject, undo, useProject } from '../document/project.ts';
import { runBatch } from './batch.ts';
import { useNotices } from './notices.ts';
import { useTasks } from './tasks.ts';

vi.mock('../../workers/channel/browser-pool.ts', () => ({ pool: { size: 2 } }));

const tick = () => new Promise((done) => setTimeout(done));
const scaled = (study, name, scale) => withSpecimen(study, name, (specimen) => ({ ...specimen, scale }));
const scales = () => currentStudy().specimens.map(({ scale = 0 }) => scale);
const steps = () => useProject.getState().past.map(({ label }) => label);
const notice = () => useNotices.getState().notices.find(({ key }) => key === 'Scaling');
const open = (count) => replaceProject({ ...emptyProject, study: studyOf(...Array(count).fill([[0, 0, 0]])) });
const cancel = () => useTasks.getState().tasks[0].cancel();

let jobs;

/** Starts a batch that gives each specimen a scale, and whose jobs end when the test says. */
async function start(apply = (study, { name }, scale) => scaled(study, name, scale)) {
  const job = ({ name }, options) =>
    new Promise((resolve, reject) => {
      jobs.push({ name, options, resolve, reject });
      options.signal.addEventListener('abort', () => reject(options.signal.reason));
    });
  void runBatch({
    label: 'Scaling',
    edit: 'scale',
    pending: ({ specimens }) => specimens,
    begin: async () => ({ job, apply, report: (done) => ({ text: `Scaled ${done}.`, remarks: [] }) }),
  });
  await tick();
}

async function finish(...names) {
  for (const name of names) {
    jobs.findLast((job) => job.name === name).resolve(2);
    await tick();
  }
}

beforeEach(() => {
  jobs = [];
  open(3);
});

test('each specimen is committed as it finishes, in any order, and all are one step to undo', async () => {
  await start();
  await finish('c');
  expect(scales()).toEqual([0, 0, 2]);
  await finish('a', 'b');
  expect([scales(), steps()]).toEqual([[2, 2, 2], ['scale']]);
  expect(notice()).toMatchObject({ tone: 'info', text: 'Scaled 3.', action: undefined });
});

test('a specimen that was edited meanwhile is left and named, and the edit stays a step of its own', async () => {
  await start();
  await finish('a');
  editStudy('own', (study) => scaled(study, 'b', 7));
  await finish('b', 'c');
  expect(scales()).toEqual([2, 7, 2]);
  expect(steps()).toEqual(['scale', 'own', 'scale']);
  expect(notice().details).toEqual(['b: it was edited meanwhile, and is left as it is.']);
});

test('what the batch does to the template and to other specimens is not taken for an edit', async () => {
  const renewed = (study) => ({
    ...study,
    template: { ...study.template },
    specimens: study.specimens.map((each) => ({ ...each })),
  });
  await start((study, { name }, scale) => scaled(renewed(study), name, scale));
  await finish('a', 'b', 'c');
  expect(scales()).toEqual([2, 2, 2]);
});

test('Cancel keeps what is done, and Resume does only the rest, sparing what was edited in the pause', async () => {
  await start();
  await finish('b');
  cancel();
  await tick();
  expect([scales(), notice().text]).toEqual([[0, 2, 0], 'Scaled 1. Stopped with 2 specimens to go.']);
  editStudy('own', (study) => scaled(study, 'c', 7));
  jobs = [];
  notice().action.run();
  await tick();
  expect(jobs.map(({ name }) => name)).toEqual(['a', 'c']);
  await finish('a', 'c');
  expect(scales()).toEqual([2, 2, 7]);
});

test('bad data and a dead worker cost one specimen each, and are listed', async () => {
  await start();
  jobs[0].reject(new DataError('it is cut short.', { file: 'a.ply' }));
  jobs[1].reject(new WorkerDied('Out of memory.'));
  await finish('c');
  expect(scales()).toEqual([0, 0, 2]);
  expect(notice()).toMatchObject({ tone: 'warning', details: ['a.ply: it is cut short.', 'b: Out of memory.'] });
});

test('only a few jobs are under way however many specimens there are, and they give way to others', async () => {
  open(20);
  await start();
  for (const [done, { name }] of currentStudy().specimens.entries()) {
    expect(jobs).toHaveLength(Math.min(20, done + 4));
    await finish(name);
  }
  expect(jobs.every(({ options }) => options.background)).toBe(true);
});

test('a change of template stops it, and no output for the old one is applied', async () => {
  await start();
  editStudy('own', (study) => ({ ...study, template: { ...study.template } }));
  await finish('a');
  expect(scales()).toEqual([0, 0, 0]);
  expect(notice().text).toBe('Stopped with 3 specimens to go, because the template changed.');
});

test('undoing it stops it, and leaves Redo', async () => {
  await start();
  await finish('a');
  undo();
  await finish('b');
  expect([scales(), useProject.getState().future.length, useTasks.getState().tasks]).toEqual([[0, 0, 0], 1, []]);
});

test('nothing reaches another project, not even the offer to resume', async () => {
  await start();
  cancel();
  await tick();
  open(3);
  expect(notice()).toBeUndefined();
  await start();
  jobs.at(-1).resolve(2);
  open(3);
  await tick();
  expect([scales(), notice()]).toEqual([[0, 0, 0], undefined]);
});
