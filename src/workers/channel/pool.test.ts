import { expect, test } from 'vitest';
import { DataError } from '../../core/model/data-error.ts';
import { WorkerDied } from './job-worker.ts';
import { Pool } from './pool.ts';

/** A pool whose threads do what the test tells them. */
function puppetPool(size) {
  const threads = [];
  const pool = new Pool((reply, die) => {
    const ids = [];
    const thread = {
      reply: (outcome, at = -1) => reply({ ...outcome, id: ids.at(at) }),
      die,
      requests: [],
      ended: false,
    };
    threads.push(thread);
    const post = ({ id, input }) => [ids.push(id), thread.requests.push(input)];
    return { post, terminate: () => (thread.ended = true) };
  }, size);
  return { pool, threads };
}

const tick = () => new Promise((done) => setTimeout(done));

test('jobs wait for a free thread, and get their own progress and result', async () => {
  const { pool, threads } = puppetPool(2);
  const seen = [];
  const jobs = ['a', 'b', 'c'].map((input) =>
    pool.run('job', input, { onProgress: (done) => seen.push([input, done]) }),
  );
  await tick();
  expect(threads.map(({ requests }) => requests)).toEqual([['a'], ['b']]);
  threads[1].reply({ kind: 'result', output: 'B' });
  await tick();
  threads[1].reply({ kind: 'progress', done: 0.5 });
  threads[1].reply({ kind: 'result', output: 'C' });
  threads[0].reply({ kind: 'result', output: 'A' });
  expect(await Promise.all(jobs)).toEqual(['A', 'B', 'C']);
  expect(seen).toEqual([['c', 0.5]]);
});

test('a second answer to a job does not reach the next one', async () => {
  const { pool, threads } = puppetPool(1);
  const jobs = ['a', 'b'].map((input) => pool.run('job', input));
  await tick();
  threads[0].reply({ kind: 'result', output: 'A' });
  await tick();
  threads[0].reply({ kind: 'result', output: 'A' }, 0);
  threads[0].reply({ kind: 'result', output: 'B' });
  expect(await Promise.all(jobs)).toEqual(['A', 'B']);
});

test('bad data keeps its file and line across the thread', async () => {
  const { pool, threads } = puppetPool(1);
  const job = pool.run('job', 0).catch((error) => error);
  await tick();
  threads[0].reply({ kind: 'bad data', reason: 'too short.', place: { file: 'a.dta', line: 3 } });
  expect(await job).toBeInstanceOf(DataError);
  expect((await job).message).toBe('a.dta, line 3: too short.');
});

test('cancelling ends the thread, and its late answer does not reach the next job', async () => {
  const { pool, threads } = puppetPool(1);
  const controller = new AbortController();
  const [running, waiting] = [1, 2].map((input) => pool.run('job', input, controller).catch(({ name }) => name));
  const next = pool.run('job', 3);
  await tick();
  controller.abort();
  expect([await running, await waiting, threads[0].ended]).toEqual(['AbortError', 'AbortError', true]);
  await tick();
  threads[0].reply({ kind: 'result', output: 'late' });
  threads[1].reply({ kind: 'result', output: 'own' });
  expect([await next, threads[1].requests]).toEqual(['own', [3]]);
});

test('a thread that dies fails its job alone, and is replaced', async () => {
  const { pool, threads } = puppetPool(1);
  const [first, second] = [1, 2].map((input) => pool.run('job', input).catch((error) => error));
  await tick();
  threads[0].die('out of memory.');
  expect(await first).toBeInstanceOf(WorkerDied);
  await tick();
  threads[1].reply({ kind: 'result', output: 'done' });
  expect(await second).toBe('done');
});

test('background jobs use every thread, but others start at once on a spare one and go first after that', async () => {
  const { pool, threads } = puppetPool(2);
  for (const input of ['a', 'b', 'c']) void pool.run('job', input, { background: true });
  await tick();
  expect(threads).toHaveLength(2);
  for (const input of ['click', 'key']) void pool.run('job', input);
  await tick();
  for (const at of [0, 2, 0]) {
    threads[at].reply({ kind: 'result' });
    await tick();
  }
  expect(threads.map(({ requests }) => requests)).toEqual([['a', 'key', 'c'], ['b'], ['click']]);
});
