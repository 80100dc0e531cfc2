import { afterEach, beforeEach, expect, test, vi } from 'vitest';
import { watchPlayer, type Watched } from './player-watch.ts';

beforeEach(() => vi.useFakeTimers());
afterEach(() => vi.useRealTimers());

/** `cutOff` has an entry for each subscriber. A test changes it, and the video. */
function watch(state: Partial<Watched>, cutOff: boolean[]) {
  const video = { hasLostWindow: false, isAwaitingPlayer: false, ...state };
  const onDeath = vi.fn();
  const subscribers = cutOff.map((_, index) => ({
    isCutOff: () => Promise.resolve(cutOff[index] === true),
  }));
  const stop = watchPlayer(video, subscribers, onDeath);
  const deathsAfter = async (milliseconds: number) => {
    await vi.advanceTimersByTimeAsync(milliseconds);
    return onDeath.mock.calls.length;
  };
  return { video, cutOff, stop, deathsAfter };
}

test('a lost window is a death, once, though the middleware lives', async () => {
  const { deathsAfter } = watch({ hasLostWindow: true }, [false]);
  expect([await deathsAfter(500), await deathsAfter(250), await deathsAfter(5000)]).toEqual([
    0, 1, 1,
  ]);
});

test('the middleware has a moment to report the end, or to attach another window', async () => {
  const ended = watch({ hasLostWindow: true }, [false]);
  const replaced = watch({ hasLostWindow: true }, [false]);
  await vi.advanceTimersByTimeAsync(500);
  ended.stop();
  Object.assign(replaced.video, { window: 2, hasLostWindow: false });
  expect([await ended.deathsAfter(5000), await replaced.deathsAfter(0)]).toEqual([0, 0]);
});

test('a link that breaks for a moment, again and again, is no death', async () => {
  const { cutOff, deathsAfter } = watch({}, [false]);
  for (const isCutOff of [true, false, true, false, true]) {
    cutOff[0] = isCutOff;
    expect(await deathsAfter(500)).toBe(0);
  }
});

const AWAITING = { isAwaitingPlayer: true };

test.each([
  ['the only subscriber dies before it plays', AWAITING, [false], [true], 1],
  ['it dies before it plays, while another listens', AWAITING, [false, false], [true, false], 1],
  ['the only subscriber was dead already', AWAITING, [true], [true], 1],
  ['a dead subscriber has a slow successor', AWAITING, [true, false], [true, false], 0],
  ['the only subscriber dies while it plays', {}, [false], [true], 1],
  ['one of two dies while the video plays', {}, [false, false], [true, false], 0],
  ['the subscriber dies, and the attached window stays', { window: 2 }, [false], [true], 0],
  ['nobody subscribes', AWAITING, [], [], 0],
])('%s', async (_name, state, before, after, deaths) => {
  const { cutOff, deathsAfter } = watch(state, before);
  Object.assign(cutOff, after);
  expect(await deathsAfter(5000)).toBe(deaths);
});
