import fc from 'fast-check';
import { beforeEach, expect, test } from 'vitest';
import { FakeCompositor } from '../../testing/fake-compositor.ts';
import { hasSettled, pass, useFakeTime } from '../../testing/time-and-log.ts';
import { CommitBarrier } from './commit-barrier.ts';

const WAIT_MS = 500;
const drawnIn = (milliseconds) => new Promise((drawn) => setTimeout(drawn, milliseconds));

function createBarrier() {
  const compositor = new FakeCompositor();
  const barrier = new CommitBarrier(compositor, WAIT_MS);
  const commit = (drawings, holdsScreen = false) => barrier.commit({ drawings, holdsScreen });
  return { compositor, barrier, commit };
}

beforeEach(useFakeTime);

test('a change with nothing to draw is committed at once', () => {
  const { compositor, barrier, commit } = createBarrier();
  void commit([]);
  expect(compositor.commit).toHaveBeenCalledOnce();
  expect([barrier.isWaiting, compositor.prepare.mock.calls]).toEqual([false, []]);
});

test('a change is committed when its slowest window has drawn, or else when its time is up', async () => {
  const times = fc.array(fc.nat(2 * WAIT_MS), { minLength: 1 });
  const property = fc.asyncProperty(times, async (drawingMs) => {
    const start = Date.now();
    const tookMs = createBarrier()
      .commit(drawingMs.map(drawnIn))
      .then(() => Date.now() - start);
    await pass(2 * WAIT_MS);
    expect(await tookMs).toBe(Math.min(Math.max(...drawingMs), WAIT_MS));
  });
  await fc.assert(property, { seed: 1, numRuns: 50 });
});

test.each([
  [200, 250],
  [10_000, WAIT_MS],
])('a change that comes meanwhile and takes %i ms joins the commit, at %i', async (ms, atMs) => {
  const { compositor, barrier, commit } = createBarrier();
  const first = commit([drawnIn(100)]);
  await pass(50);
  expect([commit([drawnIn(ms)]), commit([])].every((later) => later === first)).toBe(true);
  await pass(atMs - 51);
  expect([barrier.isWaiting, compositor.commit.mock.calls.length]).toEqual([true, 0]);
  await pass(1);
  expect([barrier.isWaiting, compositor.commit.mock.calls.length]).toEqual([false, 1]);
});

test('a drawing that fails holds nothing up', async () => {
  const failed = Promise.reject(new Error('The window has closed.'));
  expect(await hasSettled(createBarrier().commit([failed]))).toBe(true);
});

test('only a change that holds the screen waits for the screen to show it', async () => {
  const { compositor, commit } = createBarrier();
  compositor.settle.mockReturnValue(new Promise(() => undefined));
  expect(await hasSettled(commit([Promise.resolve()], true))).toBe(false);
  expect(await hasSettled(commit([Promise.resolve()], false))).toBe(true);
  expect(compositor.prepare.mock.calls).toEqual([[WAIT_MS], [0]]);
});
