import { expect, test } from 'vitest';
import { captureLog, hasSettled, pass, useFakeTime } from '../../../testing/time-and-log.ts';
import { Account, LULL_MS, PAUSE_MINUTES, TRIAL_MS } from './account.ts';

const LOGIN: [string, string] = ['ann', 'hunter2'];

function setUp() {
  useFakeTime();
  const logged = captureLog();
  const account = new Account('https://tv.example', LOGIN);
  const watched = new Map<string, () => void>();
  const watch = (url: string, onAccepted: () => void) => {
    watched.set(url, onAccepted);
    return () => watched.delete(url);
  };
  const challenge = (url: string, isRepeat = false) => account.answer(url, isRepeat, watch);
  const ask = async (url: string, isRepeat = false) => {
    const answer = challenge(url, isRepeat);
    await pass(LULL_MS);
    return answer;
  };
  /** Gives whether the password was sent. */
  const tryAt = async (url: string, isRight: boolean) => {
    if (!(await ask(url))) return false;
    if (isRight) watched.get(url)!();
    else expect(await ask(url, true)).toBeUndefined();
    return true;
  };
  return { challenge, ask, tryAt, watched, logged };
}

test('requests wait for the first, and all get a password that has worked', async () => {
  const { challenge, watched } = setUp();
  const first = challenge('/a');
  await pass(LULL_MS / 2);
  const others = ['/b', '/a'].map((url) => challenge(url));
  await pass(LULL_MS / 2);
  expect(watched.size, 'The burst is not over yet').toBe(0);
  await pass(2 * LULL_MS);
  expect(await Promise.race([first, ...others])).toEqual(LOGIN);
  const all = Promise.all([first, ...others]);
  expect([watched.size, await hasSettled(all)]).toEqual([1, false]);
  for (const accept of watched.values()) accept();
  expect(await all).toEqual([LOGIN, LOGIN, LOGIN]);
  expect(watched.size).toBe(0);
});

test('a wrong password is sent once, and once more after each pause', async () => {
  const { challenge, ask, tryAt, logged } = setUp();
  await ask('/a');
  const waiting = challenge('/b');
  await pass(LULL_MS);
  expect(await Promise.all([ask('/a', true), waiting])).toEqual([undefined, undefined]);
  expect(await tryAt('/c', false)).toBe(false);
  await pass(PAUSE_MINUTES * 60_000);
  expect([await tryAt('/a', false), await tryAt('/c', false)]).toEqual([true, false]);
  expect(logged).toEqual(Array(2).fill(expect.stringContaining('tv.example has refused')));
  expect(logged.join()).not.toMatch(/ann|hunter2/);
});

test("a challenge after a proxy's, or after a redirect, is no refusal", async () => {
  expect(await setUp().ask('/a', true)).toEqual(LOGIN);
});

test("another user's page does not shut a working login out, but three in a row do", async () => {
  const { tryAt } = setUp();
  const sent: boolean[] = [];
  for (const url of ['/ok', '/admin', '/admin', '/ok', '/1', '/2', '/3', '/ok'])
    sent.push(await tryAt(url, url === '/ok'));
  expect(sent).toEqual([true, true, false, true, true, true, true, false]);
});

test('a request without an answer holds the next only for a while', async () => {
  const { challenge, ask } = setUp();
  await ask('/poll');
  const next = challenge('/b');
  await pass(TRIAL_MS);
  expect(await next).toEqual(LOGIN);
});
