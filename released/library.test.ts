import { expect, test } from 'vitest';
import { checkout, lost, pinned } from './holds.mjs';
import { consumerResults } from './run-consumer.mjs';

const { exports, progress, ...results } = pinned('library.json').results;

test('the frozen program calls every released export', () => {
  expect(Object.keys(results).sort()).toEqual(Object.keys(exports).sort());
});

test('a program written against the released library still compiles, and gets the same results', async () => {
  expect(lost({ exports, progress, ...results }, await consumerResults(checkout))).toEqual([]);
});
