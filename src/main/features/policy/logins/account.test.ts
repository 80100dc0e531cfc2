import { expect, test } from 'vitest';
import { captureLog, hasSettled, pass, useFakeTime } from '../../../testing/time-and-log.ts';
import { Account, PAUSE_MINUTES, TRIAL_MS } from './account.ts';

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
  const ask = (url: string, isRepeat = false) => account.answer(url, isRepeat, watch);
  /** Gives whether the password was sent. */
  const tryAt = async (url: string, isRight: boolean) => {
    if (!(await ask(url))) return false;
    if (isRight) watched.get(url)!();
    else expect(await ask(url, true)).toBeUndefined();
    return true;
  };
  return { ask, tryAt, watched, logged };
}

test('requests wait for the first, and all get a password that has worked', async () => {
  const { ask, watched } = setUp();
  const [first, ...others] = ['/a', '/b', '/a'].map((url) => ask(url));
  expect(await first).toEqual(LOGIN);
  expect(await hasSettled(Promise.race(others))).toBe(false);
  watched.get('/a')!();
  expect(await Promise.all(others)).toEqual([LOGIN, LOGIN]);
  expect(watched.size).toBe(0);
});

test('a wrong password is sent once, and once more after each pause', async () => {
  const { ask, tryAt, logged } = setUp();
  const [, waiting] = [ask('/a'), ask('/b')];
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
  const { ask } = setUp();
  const [, next] = [ask('/poll'), ask('/b')];
  await pass(TRIAL_MS);
  expect(await next).toEqual(LOGIN);
});
