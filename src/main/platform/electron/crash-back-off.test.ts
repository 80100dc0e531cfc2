import { expect, onTestFinished, test, vi } from 'vitest';
import { CrashBackOff } from './crash-back-off.ts';

vi.mock('../../base/log.ts');

test('the wait doubles up to a limit, and starts over once the page has lasted', () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const crashes = new CrashBackOff('chrome');
  const crashAfter = (lastedMs) => {
    vi.advanceTimersByTime(crashes.waitMs + lastedMs);
    crashes.noteCrash('killed');
    return crashes.waitMs;
  };
  expect(crashes.waitMs).toBe(0);
  expect(Array(10).fill(50).map(crashAfter)).toEqual([
    200, 400, 800, 1600, 3200, 6400, 12_800, 25_600, 30_000, 30_000,
  ]);
  expect([59_000, 61_000, 50].map(crashAfter)).toEqual([30_000, 200, 400]);
});
