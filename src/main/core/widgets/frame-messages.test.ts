import { expect, test, vi } from 'vitest';
import * as z from 'zod';
import { Ipc } from '../../../common/ipc.ts';
import { ipcMain } from '../../testing/electron.ts';
import { FakeContents } from '../../testing/fake-contents.ts';
import { askFromFrame, startCore } from '../../testing/test-core.ts';

test('a message counts only with the right shape, from a live frame of an open widget', async () => {
  const core = await startCore();
  const { widget, contents } = await core.open();
  const closed = await core.open();
  await core.call('deleteWidget', { id: closed.id });
  const handle = vi.fn();
  core.frameMessages.onMessage(Ipc.BRIDGE_POST, z.string(), handle);
  const post = (sender, senderFrame, message) => {
    const port = { close: vi.fn() };
    ipcMain.emit(Ipc.BRIDGE_POST, { sender, senderFrame, ports: [port] }, message);
    return port;
  };

  const frame = contents.mainFrame;
  for (const refused of [
    post(contents, frame, 7),
    post(contents, null, 'text'),
    post(closed.contents, frame, 'text'),
    post(new FakeContents(), frame, 'text'),
  ])
    expect(refused.close).toHaveBeenCalledOnce();
  const port = post(contents, frame, 'text');
  expect(handle.mock.calls).toEqual([['text', { widget, frame, port }]]);
  expect(port.close).not.toHaveBeenCalled();
});

test('the handler whose shape fits answers a query, and a frame is never left blocked', async () => {
  const core = await startCore();
  const { contents } = await core.open();
  const ask = (query, from = contents) => askFromFrame(from, Ipc.DIALOG, query);
  expect(await ask(1)).toBeUndefined();

  core.frameMessages.onQuery(Ipc.REMOTE_QUERY, z.number(), () => 'another channel');
  core.frameMessages.onQuery(Ipc.DIALOG, z.string(), () => Promise.reject(new Error('broken')));
  core.frameMessages.onQuery(Ipc.DIALOG, z.number(), async (number) => number + 1);
  expect(await ask(1)).toBe(2);
  for (const answer of [ask('fails'), ask(null), ask(1, new FakeContents())])
    expect(await answer).toBeUndefined();
});

test("a widget's chrome is heard only on the remote control's channels", async () => {
  const core = await startCore();
  const { id } = await core.open();
  const contents = new FakeContents();
  core.hooks.running.set('ui', { chrome: { find: () => ({ window: { contents } }) } });
  for (const channel of [Ipc.REMOTE_QUERY, Ipc.DIALOG])
    core.frameMessages.onQuery(channel, z.number(), (_query, { widget }) => widget);
  expect(await askFromFrame(contents, Ipc.REMOTE_QUERY, 1)).toMatchObject({ id, isChrome: true });
  expect(await askFromFrame(contents, Ipc.DIALOG, 1)).toBeUndefined();
});
