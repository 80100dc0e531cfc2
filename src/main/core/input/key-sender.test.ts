import { expect, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { deferred, hasSettled, pass } from '../../testing/time-and-log.ts';
import { addProgram } from '../scene/programs.ts';
import { emptyScene } from '../scene/scene.ts';
import { keyOfName } from './key-arguments.ts';
import { KeySender } from './key-sender.ts';

async function typing() {
  const core = await startCore();
  const { contents, window } = await core.open();
  const send = (key, action?, modifiers?) => core.call('sendKeyEvent', { key, action, modifiers });
  return { core, contents, window, send, sent: () => contents.commands('Input.dispatchKeyEvent') };
}

test.each([
  ['sendKey', { key: 0x61 }],
  ['sendUTF8Char', { utf8Char: Buffer.from('a') }],
  ['sendKeyEvent', { key: 'a' }],
])('%s is ignored while no window has the focus', async (name, request) => {
  const reply = await (await startCore()).call(name, request);
  expect(reply).toEqual({ code: 'INF_IGNORED', message: expect.stringContaining('focus') });
});

test('a character is typed, unless it is part of a shortcut', async () => {
  const { send, sent } = await typing();
  await send('A');
  await send('a', 'press', ['Control']);
  expect(sent()).toMatchObject([
    { type: 'keyDown', text: 'A', modifiers: 8 },
    { type: 'keyUp', key: 'A' },
    { type: 'rawKeyDown', text: undefined, modifiers: 2 },
    { type: 'keyUp', key: 'a' },
  ]);
});

test('a character of several code units goes in as text', async () => {
  const { contents, send, sent } = await typing();
  await send('😀');
  expect(sent().map(({ type }) => type)).toEqual(['rawKeyDown', 'keyUp']);
  expect(contents.commands('Input.insertText')).toEqual([{ text: '😀' }]);
});

test('a held key repeats, and a held modifier applies until it goes up', async () => {
  const { send, sent } = await typing();
  for (const step of ['Shift down', 'F5 down', 'F5 down', 'Shift up', 'F5 up'])
    await send(...step.split(' '));
  expect(sent()).toMatchObject([
    { key: 'Shift', modifiers: 8, location: 1 },
    { key: 'F5', modifiers: 8, windowsVirtualKeyCode: 116, autoRepeat: false },
    { key: 'F5', autoRepeat: true },
    { type: 'keyUp', key: 'Shift', modifiers: 0 },
    { type: 'keyUp', key: 'F5', modifiers: 0 },
  ]);
});

test('a page that hangs holds up one key briefly, and no more', async () => {
  const { contents, send } = await typing();
  contents.debugger.sendCommand.mockReturnValue(new Promise(() => undefined));
  const first = send('a');
  expect(await hasSettled(first)).toBe(false);
  await pass(300);
  expect([await hasSettled(first), await hasSettled(send('b'))]).toEqual([true, true]);
});

test('a window counts as being typed in only while a typed key is on its way', async () => {
  const { core, contents, window } = await typing();
  const answer = deferred();
  contents.debugger.sendCommand.mockReturnValue(answer.promise);
  const reply = core.call('sendKey', { key: 0x0a });
  await pass();
  expect(core.keySender.isTyping(window)).toBe(true);
  answer.resolve({});
  await reply;
  expect(core.keySender.isTyping(window)).toBe(false);
});

test("another program's window gets keysyms, and repeats a held key by itself", async () => {
  const size = { width: 10, height: 10 };
  const scene = addProgram(emptyScene(size), { appId: '', title: '', pid: 1, size });
  const sent = [];
  const compositor = {
    sendKey: (_name, code, mask, isDown) => sent.push([code, mask, isDown]),
    settle: async () => undefined,
  };
  const sender = new KeySender({ scene }, compositor, {});
  for (const action of ['down', 'down', 'up']) await sender.send(1, keyOfName('F1'), action, 2);
  expect(sent).toEqual([
    [59, 4, true],
    [59, 4, false],
  ]);
  await expect(sender.send(1, keyOfName('TVTimer'))).rejects.toThrow(/no keysym/);
});
