import { expect, test } from 'vitest';
import { lost } from './holds.mjs';

const released = { r: 0.5, names: ['a1'], warnings: ['old'], file: { lines: ['x 1.5'], cells: [['a', '2']] } };

test('new keys, columns at the end, warnings and rounding lose nothing', () => {
  const file = { lines: ['x 1.5000000001'], cells: [['a', '2.0000000001', 'new']] };
  expect(lost(released, { ...released, r: 0.5000000001, added: 1, warnings: ['other', 'new'], file })).toEqual([]);
});

test.for([
  { r: undefined },
  { r: 0.500001 },
  { r: NaN },
  { r: '0.5' },
  { names: ['a01'] },
  { names: ['a1', 'b'] },
  { warnings: [] },
  { file: null },
  { file: { ...released.file, lines: ['x -1.5'] } },
  { file: { ...released.file, lines: ['x 1.5 2'] } },
  { file: { ...released.file, cells: [['a']] } },
  { file: { ...released.file, cells: [['new', 'a', '2']] } },
])('%j is a loss', (change) => {
  expect(lost(released, { ...released, ...change })).not.toEqual([]);
});
