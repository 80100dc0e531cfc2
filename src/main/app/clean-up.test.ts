import fc from 'fast-check';
import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { log } from '../base/log.ts';
import { cleanUp } from './clean-up.ts';

vi.mock('../base/log.ts');
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const sleep = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const STEPS = {
  returns: () => undefined,
  waits: () => sleep(100),
  hangs: () => new Promise(() => undefined),
  rejects: () => Promise.reject(new Error('rejects')),
  throws: () => {
    throw new Error('throws');
  },
};

test('every step runs in order and in time, and each failure is logged', async () => {
  const property = fc.asyncProperty(
    fc.array(fc.constantFrom(...Object.keys(STEPS))),
    async (kinds) => {
      vi.mocked(log).mockClear();
      const ran = [];
      const steps = kinds.map((kind, index) => () => (ran.push(index), STEPS[kind]()));
      const ended = vi.fn();
      void cleanUp(steps, 1000).then(ended);
      // A timer takes a millisecond at least.
      await vi.advanceTimersByTimeAsync(1001 + kinds.length);
      expect(ended).toHaveBeenCalled();
      expect(ran).toEqual([...kinds.keys()]);
      const errors = vi.mocked(log).mock.calls.filter(([, level]) => level === 'error');
      expect(errors.map(([line]) => line.split(': ')[1])).toEqual(
        kinds.filter((kind) => kind === 'rejects' || kind === 'throws'),
      );
    },
  );
  await fc.assert(property, { seed: 1 });
});

test('a quick step is waited for, and a slow one may finish after the next', async () => {
  const ended = [];
  const step = (milliseconds) => () => sleep(milliseconds).then(() => ended.push(milliseconds));
  void cleanUp([step(100), step(10), step(800), step(20)], 1000).then(() => ended.push('all'));
  await vi.advanceTimersByTimeAsync(1000);
  expect(ended).toEqual([100, 10, 20, 800, 'all']);
});
