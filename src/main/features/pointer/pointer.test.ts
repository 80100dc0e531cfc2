import { describe, expect, test, vi } from 'vitest';
import { Ipc } from '../../../common/ipc.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { webContents } from '../../testing/electron.ts';
import { askFromFrame, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { pointer } from './index.ts';

const AREA = { x: 100, y: 100, width: 600, height: 400 };
const MIDDLE = { x: 400, y: 300 };

/** The test plays the frame, and `shell` has what the compositor was last asked for. */
async function setUp(settings = {}) {
  const core = await startCore(settings, pointer.settings);
  const shell = { isLarge: false, buttons: [] as string[] };
  Object.assign(core.compositor, {
    ping: async () => undefined,
    moveCursor: (to) => (core.compositor.cursor = to),
    enlargeCursor: (height) => (shell.isLarge = height > 0),
    click: async () => void shell.buttons.push('click'),
    holdButton(isHeld) {
      if (isHeld || shell.buttons.at(-1) === 'down') shell.buttons.push(isHeld ? 'down' : 'up');
    },
  });
  core.hooks.running.set('pointer', await pointer.start(core, core.config));
  const { id, contents, window } = await core.open({ rectangle: AREA });
  window.zoom = 1;
  webContents.getAllWebContents.mockReturnValue([contents]);
  contents.mainFrame.framesInSubtree.push(contents.mainFrame);
  contents.mainFrame.send = () => undefined;
  /** Takes words such as `Enter:down`. */
  async function send(words: string) {
    for (const [key, action] of words.split(' ').map((word) => word.split(':')))
      await core.call('sendKeyEvent', { key, action });
    await pass();
  }
  const ask = (step, box?) =>
    askFromFrame(contents, Ipc.REMOTE_QUERY, { is: 'held-ok', step, box });
  async function hold(step = 'kept', box?) {
    await send('Enter:down');
    if (await ask('seen')) await ask(step, box);
    await pass(600);
  }
  const keys = () =>
    contents
      .commands('Input.dispatchKeyEvent')
      .map(
        ({ key, type, autoRepeat }) =>
          `${key}:${type === 'keyUp' ? 'up' : autoRepeat ? 'repeat' : 'down'}`,
      )
      .join(' ');
  return { core, id, contents, shell, send, ask, hold, keys, at: () => core.compositor.cursor };
}

async function pointing() {
  const all = await setUp();
  await all.hold();
  await all.send('Enter:up');
  expect(all.shell.isLarge).toBe(true);
  return all;
}

describe('OK', () => {
  test.each([
    ['its release', 'Enter:up', 'Enter:down Enter:down Enter:up'],
    ['the next key', 'a Enter:up', 'Enter:down Enter:down Enter:up a:down a:up'],
  ])('that is kept back is sent again at %s, and no pointer follows', async (_name, then, got) => {
    const { send, ask, keys, shell } = await setUp();
    await send('Enter:down');
    expect([await ask('seen'), await ask('kept')]).toEqual([true, true]);
    await send(then);
    expect([await ask('again'), await ask('again')]).toEqual([true, false]);
    await pass(5000);
    expect([keys(), shell.isLarge]).toEqual([got, false]);
  });

  test.each(['Enter', 'Enter:down Enter:up'])('is not kept back after %s', async (words) => {
    const { send, ask, keys } = await setUp();
    await send(words);
    expect([await ask('seen'), await ask('kept')]).toEqual([false, false]);
    expect(keys()).toBe('Enter:down Enter:up');
  });

  test('that is held starts on the focused element, and the page gets no more of it', async () => {
    const { hold, send, keys, at, shell } = await setUp();
    await hold('kept', { x: 0.1, y: 0.2, width: 0.2, height: 0.1 });
    await send('Enter:down Enter:down Enter:up');
    expect([at(), keys(), shell.buttons]).toEqual([{ x: 220, y: 200 }, 'Enter:down', []]);
  });

  test('starts a pointer if no frame sees it, but not while the page is busy', async () => {
    const { send, ask, contents, shell } = await setUp();
    contents.isHung = true;
    await send('Enter:down');
    await pass(5000);
    expect(shell.isLarge).toBe(false);
    await ask('seen');
    await ask('taken');
    contents.endHang();
    await send('Enter:up Enter:down');
    await pass(600);
    expect(shell.isLarge).toBe(true);
  });

  test.each([
    ['the page takes it', 'taken', {}, () => undefined],
    ['the pointer is off', 'kept', { 'input.pointer_hold_ms': 0 }, () => undefined],
    [
      'the page is a TV app',
      'kept',
      {},
      (core, id) => core.call('setTvApp', { id, enabled: true }),
    ],
    [
      'the cursor is disabled',
      'kept',
      {},
      (core) => core.call('setCursorState', { enabled: false }),
    ],
  ])('stays the page’s if %s', async (_name, step, settings, prepare) => {
    const { core, id, hold, send, keys, shell } = await setUp(settings);
    await prepare(core, id);
    await hold(step);
    await send('Enter:down Enter:up');
    expect([keys(), shell.isLarge]).toEqual(['Enter:down Enter:repeat Enter:up', false]);
  });

  test('starts no pointer if it is intercepted', async () => {
    const { core, hold, keys, shell } = await setUp();
    await core.call('interceptKeys', { keys: ['Enter'] });
    await hold();
    expect([keys(), shell.isLarge]).toEqual(['', false]);
  });
});

describe('the pointer', () => {
  test('makes one small step for a tap, speeds up, and has no timer while it is still', async () => {
    const { send, at } = await pointing();
    const timers = vi.getTimerCount();
    await send('ArrowLeft:down');
    await pass(150);
    await send('ArrowLeft:up');
    expect(at()).toEqual({ ...MIDDLE, x: 393 });

    await send('ArrowRight:down');
    const xs = [];
    for (const wait of [200, 250, 250]) xs.push((await pass(wait), at().x));
    expect(xs[2] - xs[1]).toBeGreaterThan(1.5 * (xs[1] - xs[0]));
    await send('ArrowUp:down');
    await pass(3000);
    expect(at()).toEqual({ x: 699, y: 100 });
    await send('ArrowUp:up ArrowRight:up');
    expect(vi.getTimerCount()).toBe(timers);
  });

  test('scrolls only at an edge, and stops by itself if a release is lost', async () => {
    const { send, contents } = await pointing();
    const turns = () => contents.commands('Input.dispatchMouseEvent');
    await send('ArrowDown:down');
    await pass(400);
    expect(turns()).toEqual([]);
    await pass(10_000);
    const { length } = turns();
    expect(turns().at(-1)).toMatchObject({ type: 'mouseWheel', x: 300, deltaX: 0 });
    await pass(10_000);
    expect(turns()).toHaveLength(length);
  });

  test.each([
    ['Enter', ['click']],
    ['Enter:down Enter:down Enter:up', ['click']],
    ['Enter:down ArrowLeft ArrowUp Enter:up', ['down', 'up']],
    ['Enter:down WAIT Enter:up ArrowLeft', ['down']],
    ['Enter:down WAIT Enter:up ArrowLeft Enter:down Enter:up Enter', ['down', 'up', 'click']],
    ['Enter:down WAIT ArrowLeft Enter:up', ['down', 'up']],
    ['Enter:down ArrowLeft BrowserBack Enter:up', ['down', 'up']],
  ])('%s works the button', async (words, buttons) => {
    const { send, shell, keys } = await pointing();
    for (const word of words.split(' ')) await (word === 'WAIT' ? pass(1000) : send(word));
    expect([shell.buttons, keys()]).toEqual([buttons, 'Enter:down']);
  });

  test('ends at back, of which the page gets nothing, and leaves other keys alone', async () => {
    const { send, shell, keys } = await pointing();
    await send('a BrowserBack:down BrowserBack:down BrowserBack:up ArrowUp');
    expect([shell.isLarge, keys()]).toEqual([
      false,
      'Enter:down a:down a:up ArrowUp:down ArrowUp:up',
    ]);
  });

  const change = (made) => (core, id) =>
    core.store.change((scene) => updateWidget(scene, id, made));
  test.each([
    ['its widget closes', (core, id) => core.call('deleteWidget', { id })],
    ['its widget hides', change({ visible: false })],
    ['another widget gets the focus', (core) => core.open()],
    ['a dialog opens', change({ hasDialog: true })],
    ['the keyboard opens', (core) => core.store.change((scene) => ({ ...scene, activeField: {} }))],
    [
      'a list opens',
      (_core, _id, contents) => askFromFrame(contents, Ipc.REMOTE_QUERY, { is: 'list-opens' }),
    ],
    ['the cursor is disabled', (core) => core.call('setCursorState', { enabled: false })],
    [
      'the middleware gets back',
      async (core) => {
        await core.call('interceptKeys', { keys: ['BrowserBack'] });
        await core.call('sendKeyEvent', { key: 'GoBack' });
      },
    ],
  ])('stops and lets go when %s', async (_name, happen) => {
    const { core, id, contents, send, shell, at } = await pointing();
    await send('Enter:down ArrowLeft:down');
    await happen(core, id, contents);
    await pass(2000);
    expect([shell.isLarge, shell.buttons, at().x]).toEqual([false, ['down', 'up'], 393]);
  });
});
