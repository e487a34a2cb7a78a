import { expect, test } from 'vitest';
import { runOnce, useTasks } from './tasks.ts';

test('work that runs once is not started again until it ends or is cancelled', async () => {
  const ends = [];
  const start = () => runOnce('Exporting', () => new Promise((resolve) => ends.push(resolve)));
  void start();
  expect([await start(), ends.length]).toEqual([undefined, 1]);
  useTasks.getState().tasks[0].cancel();
  const again = start();
  ends[1]('file');
  expect(await again).toBe('file');
  void start();
  expect(ends.length).toBe(3);
});
