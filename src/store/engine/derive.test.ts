import { beforeEach, expect, test } from 'vitest';
import { DataError } from '../../core/model/data-error.ts';
import { emptyProject } from '../../core/project/project.ts';
import { handleOf, linkFiles } from '../document/files.ts';
import { edit, replaceProject, undo } from '../document/project.ts';
import { derive } from './derive.ts';
import { useTasks } from './tasks.ts';

const rename = (name) => edit('rename', (project) => ({ ...project, name }));
beforeEach(() => replaceProject({ ...emptyProject, name: 'a' }));

/** The project's name in capitals, worked out when `finish` is called; and its length, made from that. */
function chain() {
  const calls = [];
  const upper = derive({
    label: 'Shouting',
    source: ({ name }) => name,
    compute: (name, { signal }) =>
      new Promise((resolve, reject) => {
        calls.push({
          name,
          signal,
          finish: () => (name === '' ? reject(new DataError('it has no name.')) : resolve(name.toUpperCase())),
        });
        signal.addEventListener('abort', () => reject(signal.reason));
      }),
  });
  const length = derive({ source: (_project, get) => get(upper), make: (text) => text.length });
  async function finish() {
    calls.at(-1).finish();
    await new Promise((resolve) => setTimeout(resolve));
  }
  return { upper, length, calls, finish, states: () => [upper, length].map((each) => each.look().status.state) };
}

test('a result is none, running, current and stale in turn, and so is one that needs it', async () => {
  const { upper, length, finish, states, calls } = chain();
  expect(states()).toEqual(['none', 'none']);
  const both = Promise.all([length.ensure(), upper.ensure()]);
  expect(states()).toEqual(['running', 'running']);
  await finish();
  expect([await both, calls.length]).toEqual([[1, 'A'], 1]);
  rename('bc');
  expect([upper, length].map((each) => each.look().status)).toEqual([
    { state: 'stale', old: 'A' },
    { state: 'stale', old: 1 },
  ]);
  undo();
  expect(states()).toEqual(['current', 'current']);
});

test('what was computed from a project that changed meanwhile is not handed on', async () => {
  const { length, finish, calls } = chain();
  const asked = length.ensure();
  rename('three');
  await finish();
  await finish();
  expect([await asked, calls.map(({ name }) => name)]).toEqual([5, ['a', 'three']]);
});

test('new work calls off what it replaces, and whoever waited for that gets the new value', async () => {
  const { upper, finish, calls } = chain();
  const first = upper.ensure();
  rename('b');
  const second = upper.ensure();
  await finish();
  expect([calls[0].signal.aborted, await first, await second]).toEqual([true, 'B', 'B']);
});

test('a refusal is the status of all that need it, until its cause is gone', async () => {
  const { length, finish, states } = chain();
  rename('');
  const asked = expect(length.ensure()).rejects.toThrow('it has no name.');
  await finish();
  await asked;
  expect(length.look().status).toEqual({ state: 'refused', reason: 'It has no name.' });
  rename('b');
  expect(states()).toEqual(['none', 'none']);
});

test('a refusal for want of a file goes when files are linked', async () => {
  const scan = { id: 'lost', name: 'a.ply', size: 1 };
  const size = derive({ source: () => scan, compute: async (file) => handleOf(file).size });
  await size.start();
  expect(size.look().status.reason).toMatch('a.ply: this file is not linked');
  linkFiles([['lost', new Blob(['x'])]]);
  expect(size.look().status.state).toBe('none');
});

test('Cancel stops the work, which stays stopped until it is asked for again', async () => {
  const { upper, finish } = chain();
  const asked = upper.ensure();
  useTasks.getState().tasks[0].cancel();
  await expect(asked).rejects.toMatchObject({ name: 'AbortError' });
  expect(upper.look().status).toEqual({ state: 'refused', reason: 'Shouting was stopped.' });
  const again = upper.ensure();
  await finish();
  expect(await again).toBe('A');
});

test('another project gets none of the results, and ends the wait for them', async () => {
  const { upper, states } = chain();
  const asked = upper.ensure();
  replaceProject({ ...emptyProject, name: 'a' });
  await expect(asked).rejects.toMatchObject({ name: 'AbortError' });
  expect(states()).toEqual(['none', 'none']);
});
