import { expect, test } from 'vitest';
import { CHECKS_UNTIL_HUNG, HangWatch } from './hang-watch.ts';

test.each([
  ['makes no call', undefined, false, true],
  ['only polls, and has nothing to do', 'pollEvents', false, false],
  ['only polls, though it was sent a video', 'pollEvents', true, true],
  ['reports states', 'setVideoState', true, false],
])('a player that %s', (_what, call, isAwaited, isHung) => {
  const watch = new HangWatch();
  const results = Array.from({ length: CHECKS_UNTIL_HUNG + 1 }, () => {
    if (call) watch.noteCall(call);
    return watch.check(isAwaited);
  });
  expect(results).toEqual([...Array(CHECKS_UNTIL_HUNG).fill(false), isHung]);
});
