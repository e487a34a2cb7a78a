import { expect, test } from 'vitest';
import { eitherSignal } from './either-signal.ts';

test.each([0, 1])('signal %i aborts the joined one with its reason, before or after they are joined', (which) => {
  const controllers = [new AbortController(), new AbortController()];
  const join = () => eitherSignal(controllers[0].signal, controllers[1].signal);
  const early = join();
  expect(early.aborted).toBe(false);
  controllers[which].abort('first');
  const late = join();
  controllers[1 - which].abort('second');
  expect([early.reason, late.reason]).toEqual(['first', 'first']);
});
