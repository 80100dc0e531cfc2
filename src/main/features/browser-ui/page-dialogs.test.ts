import { expect, test, vi } from 'vitest';
import { Ipc } from '../../../common/ipc.ts';
import { MAX_DIALOG_LENGTH } from '../../../common/remote-messages.ts';
import { askFromFrame, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { answerPageDialogs } from './page-dialogs.ts';

const PROMPT = { kind: 'prompt', message: 'Name?', text: 'old' };

async function prompting() {
  const core = await startCore();
  const opened = await core.open();
  const show = vi.fn(async () => ({ accepted: true, text: 'new', password: '', mute: false }));
  const reset = answerPageDialogs(core.frameMessages, { ask: show });
  const ask = (more = {}) => askFromFrame(opened.contents, Ipc.DIALOG, { ...PROMPT, ...more });
  return { ...opened, show, reset, ask };
}

test("a dialog shows under its frame's host, whatever the page claims", async () => {
  const { widget, contents, show, ask } = await prompting();
  expect(await ask({ host: 'bank.test' })).toEqual({ accepted: true, text: 'new', muted: false });
  expect(show).toHaveBeenLastCalledWith(
    widget,
    { ...PROMPT, host: 'tv.test' },
    false,
    expect.any(AbortSignal),
  );
  contents.mainFrame.origin = 'null';
  await ask();
  expect(show.mock.lastCall[1].host).toBe('');
});

test("a page can show neither Mullion's own kinds of dialog nor an endless text", async () => {
  const { show, ask } = await prompting();
  const message = 'a'.repeat(MAX_DIALOG_LENGTH + 1);
  for (const wrong of [{ kind: 'login' }, { kind: 'erase' }, { message }]) await ask(wrong);
  expect(show).not.toHaveBeenCalled();
});

test('the third dialog in a row offers to mute them', async () => {
  const { show, ask } = await prompting();
  for (const pauseMs of [0, 1999, 1999, 0, 2000]) {
    await pass(pauseMs);
    await ask();
  }
  expect(show.mock.calls.map(([, , canMute]) => canMute)).toEqual([
    false,
    false,
    true,
    true,
    false,
  ]);
});

test('a muted page shows none until it is left', async () => {
  const { widget, show, reset, ask } = await prompting();
  show.mockResolvedValueOnce({ accepted: false, text: '', mute: true });
  for (let count = 0; count < 3; count++)
    expect(await ask()).toEqual({ accepted: false, text: '', muted: true });
  expect(show).toHaveBeenCalledOnce();
  reset(widget);
  expect(await ask()).toMatchObject({ accepted: true, muted: false });
});

test('a page that is to make way for another shows none', async () => {
  const { page, show, ask } = await prompting();
  page.load('https://other.test/');
  expect(await ask()).toEqual({ accepted: false, text: '', muted: false });
  expect(show).not.toHaveBeenCalled();
});
