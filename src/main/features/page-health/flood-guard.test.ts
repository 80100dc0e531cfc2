import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { FloodGuard } from './flood-guard.ts';

let now, log, guard;
beforeEach(() => {
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout'] });
  vi.spyOn(performance, 'now').mockImplementation(() => now);
  [now, log] = [0, []];
  guard = new FloodGuard(() => (log.push('paused'), () => log.push('resumed')));
});
afterEach(() => vi.useRealTimers());

/** No timer runs between them. */
function queue(count, eachMs) {
  for (let index = 0; index < count; index++, now += eachMs) guard.noteMessage();
}

test('messages that keep nothing waiting are never a flood', () => {
  for (let round = 0; round < 1000; round++) {
    queue(100, 0.05);
    vi.advanceTimersByTime(1);
  }
  expect(log).toEqual([]);
});

test("other work between a few messages is not the page's", () => {
  queue(10, 200);
  expect(log).toEqual([]);
});

test.each([
  [801, 0.125, 900],
  [51, 1, 450],
  [100_000, 1, 2000],
])('%d messages of %d ms pause it for %d ms', (count, eachMs, pauseMs) => {
  for (let flood = 0; flood < 2; flood++) {
    queue(count, eachMs);
    vi.advanceTimersByTime(pauseMs - 1);
    expect(log).toEqual(['paused']);
    vi.advanceTimersByTime(3);
    expect(log.splice(0)).toEqual(['paused', 'resumed']);
  }
});
