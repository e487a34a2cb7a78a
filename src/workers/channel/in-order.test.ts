import { expect, test } from 'vitest';
import { mapInOrder } from './in-order.ts';

test('outputs come in order although the later ones finish first', async () => {
  const seen = [];
  const work = (wait) => new Promise((done) => setTimeout(done, wait, wait));
  for await (const pair of mapInOrder([9, 5, 1], work, { ahead: 3 })) seen.push(pair);
  expect(seen).toEqual([
    [9, 0],
    [5, 1],
    [1, 2],
  ]);
});

test('a failure calls off what was begun, and begins no more', async () => {
  const signals = [];
  function work(item, { signal }) {
    signals.push(signal);
    return Promise.reject(new Error(item));
  }
  await expect(mapInOrder(['a', 'b', 'c'], work, { ahead: 2 }).next()).rejects.toThrow('a');
  expect(signals.map(({ aborted }) => aborted)).toEqual([true, true]);
});
