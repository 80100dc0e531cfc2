import { EventEmitter } from 'node:events';
import { expect, test, vi } from 'vitest';
import { Ipc } from '../../../common/ipc.ts';
import { ipcMain } from '../../testing/electron.ts';
import { askFromFrame, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { choose } from './choose.ts';
import { mediaKeys } from './index.ts';

const FILM = {
  isPlaying: true,
  playedAt: 1,
  wasHeard: true,
  isMuted: false,
  loops: false,
  area: 9,
};
const PAUSED = { ...FILM, isPlaying: false };
const PREVIEW = { ...FILM, wasHeard: false, isMuted: true, loops: true };
const NOTHING = { usedAt: 0, handlers: [], saysPlaying: false, isTop: false };
const BOTH = ['play', 'pause'];

test.each([
  ['no media', [{}], undefined],
  ['a film', [{}, { candidate: FILM }], [1, 'pause']],
  ['a paused film', [{ candidate: PAUSED, saysPlaying: true }], [0, 'play']],
  ['a session alone', [{ handlers: BOTH }], [0, 'play']],
  ['a session that says that it plays', [{ handlers: BOTH, saysPlaying: true }], [0, 'pause']],
  ['a page around a player', [{ handlers: BOTH, isTop: true }, { candidate: FILM }], [0, 'pause']],
  ['an advert beside a film', [{ handlers: BOTH }, { candidate: FILM }], [1, 'pause']],
  [
    "another widget's session",
    [{ handlers: BOTH, isTop: true, widget: 2 }, { candidate: FILM }],
    [1, 'pause'],
  ],
  [
    'a page whose own media is paused',
    [{ handlers: BOTH, isTop: true, candidate: PAUSED }, { candidate: FILM }],
    [1, 'pause'],
  ],
  ['a session beside a preview', [{ candidate: PREVIEW }, { handlers: BOTH }], [1, 'play']],
])('Play/Pause with %s', (_name, given, wanted) => {
  const choice = choose(
    'toggle',
    given.map((frame, index) => ({ ...NOTHING, widget: 1, index, ...frame })),
  );
  expect(choice && [choice.frame.index, choice.action]).toEqual(wanted);
});

async function startKeys(settings = {}) {
  const core = await startCore(settings, mediaKeys.settings);
  core.hooks.running.set('mediaKeys', await mediaKeys.start(core, core.config));
  const acts = [];
  /** Without a survey, the frame never answers. */
  const addFrame = ({ id, contents }, survey?) => {
    const port = Object.assign(new EventEmitter(), {
      start: vi.fn(),
      close: vi.fn(),
      postMessage({ action }) {
        if (action) acts.push(`${id} ${action}`);
        if (survey) port.emit('message', { data: { ...NOTHING, ...survey } });
      },
    });
    ipcMain.emit(
      Ipc.MEDIA_FRAME,
      { sender: contents, senderFrame: contents.mainFrame, ports: [port] },
      true,
    );
    return port;
  };
  async function press(key: string, milliseconds = 0) {
    void core.call('sendKeyEvent', { key });
    await pass(milliseconds);
    return acts.splice(0);
  }
  return { ...core, acts, addFrame, press };
}

test('the focused widget comes first, then one that is shown, and a hidden one never', async () => {
  const { open, addFrame, press } = await startKeys();
  const [hidden, other, focused] = [await open({ visible: false }), await open(), await open()];
  addFrame(hidden, { candidate: FILM });
  expect(await press('MediaStop')).toEqual([]);
  addFrame(focused, { candidate: PREVIEW });
  expect(await press('MediaStop')).toEqual([`${focused.id} stop`]);
  addFrame(other, { candidate: FILM });
  expect(await press('MediaStop')).toEqual([`${other.id} stop`]);
  const port = addFrame(focused, { candidate: PAUSED });
  expect(await press('MediaPlayPause')).toEqual([`${focused.id} play`]);
  port.emit('close');
  expect(await press('MediaPlayPause')).toEqual([`${other.id} pause`]);
});

test('a hung frame holds up one key, and an answer of the wrong shape counts for nothing', async () => {
  const { open, addFrame, press } = await startKeys();
  const widget = await open();
  addFrame(widget);
  addFrame(widget, { candidate: { ...FILM, area: 'all' } });
  addFrame(widget, { candidate: PAUSED });
  expect(await press('MediaPlayPause', 2000)).toEqual([`${widget.id} play`]);
  expect(await press('MediaPlayPause')).toEqual([`${widget.id} play`]);
});

test('a page drives nothing without a key, and keeps only so many ports', async () => {
  const { open, addFrame, acts } = await startKeys();
  const widget = await open();
  const ports = Array.from({ length: 65 }, () => addFrame(widget, { candidate: FILM }));
  for (const step of ['seen', 'unhandled'])
    await askFromFrame(widget.contents, Ipc.REMOTE_QUERY, {
      is: 'media-key',
      key: 'MediaStop',
      step,
      at: 1,
    });
  await pass();
  expect(acts).toEqual([]);
  expect(ports.filter(({ close }) => close.mock.calls.length > 0)).toEqual([ports[0]]);
});

test('input.media_keys turns them off', async () => {
  const { open, addFrame, press } = await startKeys({ 'input.media_keys': false });
  addFrame(await open(), { candidate: FILM });
  expect(await press('MediaStop')).toEqual([]);
});
