import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { DataError } from '../../core/model/data-error.ts';
import { emptyProject } from '../../core/project/project.ts';
import { edit, replaceProject } from '../document/project.ts';
import { attempt, notify, useNotices } from './notices.ts';
import { runTask } from './tasks.ts';

const said = () => useNotices.getState().notices.map(({ text }) => text);
const rename = () => edit('rename', (project) => ({ ...project, name: `${project.name}'` }));
const fail = (text) => () => {
  throw new DataError(text);
};

beforeEach(() => {
  vi.useFakeTimers();
  useNotices.setState({ notices: [] });
});
afterEach(() => vi.useRealTimers());

test('an error stays through other actions, and goes when its own is tried again', async () => {
  attempt(fail('Too few.'), 'field');
  await runTask('Sliding', fail('No mesh.'));
  attempt(() => {}, 'other field');
  vi.runAllTimers();
  expect(said()).toEqual(['Too few.', 'No mesh.']);
  attempt(fail('Too many.'), 'field');
  await runTask('Sliding', async () => {});
  expect(said()).toEqual(['Too many.']);
});

test('an edit takes an error away, but not before it could be read, nor one that was thrown again', () => {
  attempt(fail('Mended.'));
  attempt(fail('Still wrong.'));
  rename();
  vi.advanceTimersByTime(1000);
  expect(said()).toHaveLength(2);
  attempt(fail('Still wrong.'));
  vi.runAllTimers();
  expect(said()).toEqual(['Still wrong.']);
});

test('an offer to undo goes with the next edit, and an unread file with the study', () => {
  notify({ tone: 'info', text: 'Removed.', untilEdit: true });
  notify({ tone: 'error', text: 'Unread.' });
  notify({ tone: 'error', text: 'Unsaved.', action: { label: 'Save', run() {} } });
  rename();
  vi.runAllTimers();
  expect(said()).toEqual(['Unread.', 'Unsaved.']);
  replaceProject({ ...emptyProject });
  vi.runAllTimers();
  expect(said()).toEqual(['Unsaved.']);
});
