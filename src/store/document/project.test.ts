import { beforeEach, expect, test } from 'vitest';
import { emptyProject } from '../../core/project/project.ts';
import { currentProject, edit, redo, replaceProject, undo } from './project.ts';

const rename = (name, merge) => edit('rename', (project) => ({ ...project, name }), merge);

function namesAfter(...moves) {
  return moves.map((move) => (move(), currentProject().name));
}

beforeEach(() => replaceProject({ ...emptyProject, name: 'start' }));

test('undo and redo walk the edits, and a new edit ends what could be redone', () => {
  rename('a');
  rename('b');
  expect(namesAfter(undo, undo, undo, redo, () => rename('c'), redo, undo)).toEqual([
    'a',
    'start',
    'start',
    'a',
    'c',
    'c',
    'a',
  ]);
});

test('edits in a row with one merge key are one step', () => {
  for (const name of ['a', 'b']) rename(name, 'slider');
  rename('c', 'other');
  expect(namesAfter(undo, undo, redo)).toEqual(['b', 'start', 'b']);
});

test('an edit that throws or changes nothing leaves no step', () => {
  rename('a');
  edit('nothing', (project) => project);
  expect(() => edit('fail', () => JSON.parse('{'))).toThrow(SyntaxError);
  expect(namesAfter(undo)).toEqual(['start']);
});
