import { expect, test, vi } from 'vitest';
import { BudgetCache } from './budget-cache.ts';

const tick = () => new Promise((done) => setTimeout(done));

async function visit(cache, key, bytes) {
  const { value, release } = cache.hold(key, async () => bytes);
  await value;
  release();
  await tick();
}

test('past the budget, what was used longest ago goes first', async () => {
  const cache = new BudgetCache(10, (bytes) => bytes);
  for (const key of ['a', 'b', 'a', 'c']) await visit(cache, key, 4);
  expect(['a', 'b', 'c'].map((key) => cache.peek(key))).toEqual([4, undefined, 4]);
  expect(cache.bytes).toBe(8);
});

test('what is held stays, even if it alone is over the budget', async () => {
  const cache = new BudgetCache(10, (bytes) => bytes);
  const { release } = cache.hold('large', async () => 25);
  await visit(cache, 'small', 1);
  expect([cache.peek('large'), cache.peek('small')]).toEqual([25, undefined]);
  release();
  await tick();
  expect(cache.bytes).toBe(0);
});

test('two holders share one load, which is cancelled only when both have let go', async () => {
  const cache = new BudgetCache(10, () => 1);
  const load = vi.fn(() => new Promise(() => {}));
  const holds = [cache.hold('a', load), cache.hold('a', load)];
  const [[signal], ...more] = load.mock.calls;
  holds[0].release();
  holds[0].release();
  await tick();
  expect([more, signal.aborted]).toEqual([[], false]);
  holds[1].release();
  await tick();
  expect(signal.aborted).toBe(true);
});

test('a load that failed is tried again', async () => {
  const cache = new BudgetCache(10, () => 1);
  await expect(cache.hold('a', () => Promise.reject(new Error('not linked'))).value).rejects.toThrow('not linked');
  expect(await cache.hold('a', async () => 7).value).toBe(7);
});
