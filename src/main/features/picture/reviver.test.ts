import { EventEmitter } from 'node:events';
import { expect, test } from 'vitest';
import { pass, useFakeTime } from '../../testing/time-and-log.ts';
import { Reviver } from './reviver.ts';

/** A window that draws nothing until `cure` has been tried. */
function followed(cure: string, given = {}) {
  useFakeTime();
  const state = { hasDrawn: true, hasFrames: false, answers: true, isLoading: false, ...given };
  const tried: string[] = [];
  const attempt = (what) => {
    tried.push(what);
    if (what === cure) Object.assign(state, { hasDrawn: true, hasFrames: true });
  };
  const executeJavaScript = (script) =>
    new Promise<void>((done) => state.answers && (script === '' || state.hasFrames) && done());
  const window = Object.assign(new EventEmitter(), {
    isMapped: true,
    shellWindow: state,
    remap: () => attempt('remap'),
    contents: {
      isDestroyed: () => false,
      isCrashed: () => false,
      isLoading: () => state.isLoading,
      mainFrame: { executeJavaScript },
    },
    ...given,
  });
  const reviver = new Reviver({ check: async () => true, endForWindow: attempt }, () => undefined);
  for (let ends = 0; ends < 2; ends++) void reviver.follow(window);
  return { window, reviver, tried };
}

test.each([
  ['draws', { hasFrames: true }],
  ['is loading', { isLoading: true }],
  ['is busy', { answers: false }],
])('a window whose page %s is left alone', async (_, state) => {
  const { reviver, tried } = followed('', state);
  await pass(30_000);
  expect([tried, reviver.stall]).toEqual([[], undefined]);
});

test('a hidden window gets a new surface soon after it is shown, if it has not drawn', async () => {
  const { window, tried } = followed('remap', { isMapped: false, hasDrawn: false });
  await pass(20_000);
  expect(tried).toEqual([]);
  window.emit('showing');
  window.isMapped = true;
  await pass(600);
  expect(tried).toEqual(['remap']);
  await pass(20_000);
  expect(tried).toEqual(['remap']);
});

test.each([[['remap']], [['remap', 'gpu']], [['remap', 'gpu', 'browser']]])(
  'more is ended only while less has not helped: %s',
  async (cures) => {
    const { reviver, tried } = followed(cures.at(-1));
    await pass(7000);
    expect(reviver.stall !== undefined).toBe(cures.includes('browser'));
    await pass(20_000);
    expect([tried, reviver.stall]).toEqual([cures, undefined]);
  },
);
