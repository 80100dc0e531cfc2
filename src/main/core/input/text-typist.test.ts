import { expect, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { deferred, pass } from '../../testing/time-and-log.ts';

async function typing() {
  const core = await startCore();
  const { contents } = await core.open();
  const keys = () =>
    contents
      .commands('Input.dispatchKeyEvent')
      .filter(({ type }) => type === 'keyUp')
      .map(({ key }) => key);
  return { core, contents, keys, type: (text) => core.call('sendText', { text }) };
}

test('a line goes key by key, also past the middleware, and two texts do not mix', async () => {
  const { core, keys, type } = await typing();
  await core.call('interceptKeys', { keys: ['1'] });
  await Promise.all([type('a1🇫🇷'), type(''), type('e\u0301z')]);
  expect(keys()).toEqual(['a', '1', '🇫🇷', 'e\u0301', 'z']);
});

test.each([
  ['a\r\nb\rc\n', 'a\nb\nc\n'],
  ['\t', '\t'],
  ['😀'.repeat(10_000), '😀'.repeat(10_000)],
])('a text with a break or a tab, or a long one, goes in at once (%#)', async (text, inserted) => {
  const { contents, type } = await typing();
  await type(text);
  expect(contents.commands('Input.insertText')).toEqual([{ text: inserted }]);
});

test.each([
  ['x'.repeat(10_001), 'ERR_VALUE_OUTOFRANGE'],
  ['\n'.repeat(300), 'ERR_VALUE_OUTOFRANGE'],
  ['secret\b', 'ERR_INVALID_KEY'],
  ['secret\u0085', 'ERR_INVALID_KEY'],
  ['secret\uffff', 'ERR_INVALID_KEY'],
])('nothing of a refused text is typed or repeated (%#)', async (text, code) => {
  const { keys, type } = await typing();
  expect(await type(text)).toEqual({ code, message: expect.not.stringContaining('secret') });
  expect(keys()).toEqual([]);
});

test('the rest of a text does not follow the focus to another window', async () => {
  const { core, contents, type } = await typing();
  const answer = deferred();
  contents.debugger.sendCommand.mockReturnValue(answer.promise);
  const reply = type('abc');
  await pass();
  const other = await core.open();
  answer.resolve({});
  expect(await reply).toEqual({ code: 'INF_IGNORED', message: expect.stringMatching(/after 1 /) });
  expect(other.contents.commands('Input.dispatchKeyEvent')).toEqual([]);
});
