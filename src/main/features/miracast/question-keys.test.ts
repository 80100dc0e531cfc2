import { expect, test, vi } from 'vitest';
import { keyOfName } from '../../core/input/key-arguments.ts';
import { showWindow } from '../../core/scene/changes.ts';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { Card } from './card.ts';
import { Progress } from './progress.ts';
import { questionKeys } from './question-keys.ts';
import { settings } from './settings.ts';

vi.mock('../../platform/electron/built-in-page.ts', () => ({
  BuiltInPage: class {
    readonly window;
    constructor(windows) {
      this.window = windows.create();
    }
    show = () => undefined;
    destroy = () => undefined;
    untilPainted = () => new Promise((painted) => setTimeout(painted, 300));
  },
}));

/** The card takes 300 ms to paint, and its question opens a second later. */
const OPEN_MS = 1300;

async function startAsking() {
  const core = await startCore({}, settings);
  const progress = new Progress(core.store, core.events, 'Box');
  const card = new Card(core, core.config, progress);
  core.hooks.running.set('miracast', { windowKinds: card.windowKinds });
  const sink = { accept: vi.fn(), disconnect: vi.fn() };
  const keys = questionKeys(card, sink);
  const knock = (address: string) =>
    progress.handleReport(
      { kind: 'asking', data: '', source: { source: 'Laptop', address, transport: 'p2p' } },
      1,
    );
  /** What became of the key. */
  const press = (name: string, { isRepeat = false, isTyped = false } = {}) => {
    const isTaken = keys.handle({ ...keyOfName(name), isTyped }, isRepeat) !== undefined;
    const [answer] = Object.entries(sink).find(([, call]) => call.mock.calls.splice(0)[0]) ?? [];
    return answer ?? (isTaken ? 'nothing' : 'page');
  };
  knock('first');
  return { core, progress, keys, knock, press };
}

test('OK accepts only once the viewer has had time to read, and back refuses at once', async () => {
  const { press } = await startAsking();
  await pass(OPEN_MS - 1);
  expect(['Enter', 'BrowserBack'].map((name) => press(name))).toEqual(['page', 'disconnect']);
  await pass(1);
  expect(['Enter', 'Escape', 'ArrowUp'].map((name) => press(name))).toEqual([
    'accept',
    'disconnect',
    'page',
  ]);
});

test('a held OK and a typed line break accept nothing', async () => {
  const { press } = await startAsking();
  await pass(OPEN_MS);
  expect(press('Enter', { isRepeat: true })).toBe('nothing');
  expect(press('Enter', { isTyped: true })).toBe('page');
});

test('a source that follows another gets none of its reading time', async () => {
  const { progress, knock, press } = await startAsking();
  await pass(OPEN_MS - 100);
  progress.end('It has left.');
  knock('second');
  await pass(200);
  expect(press('Enter')).toBe('page');
  await pass(OPEN_MS);
  expect(press('Enter')).toBe('accept');
});

test('a card that cannot be seen takes no key', async () => {
  const { core, press } = await startAsking();
  await pass(OPEN_MS);
  void core.store.change((scene) => showWindow(scene, scene.windows[0].id, false));
  expect(['Enter', 'BrowserBack'].map((name) => press(name))).toEqual(['page', 'page']);
});

test('real keys are diverted while the question stands', async () => {
  const { core, progress, keys } = await startAsking();
  expect(keys.divertedKeys(core.store.scene)).toEqual(['Enter', 'Escape']);
  progress.end();
  expect(keys.divertedKeys(core.store.scene)).toEqual([]);
});
