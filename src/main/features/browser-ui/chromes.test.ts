import { expect, test, vi } from 'vitest';
import { updateWidget } from '../../core/scene/edit.ts';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { settings } from './settings.ts';
import { start } from './start.ts';

vi.mock('../../platform/electron/built-in-page.ts', () => ({
  BuiltInPage: class {
    constructor(windows, _name, size, _shape, act) {
      Object.assign(this, { window: windows.create(size), act });
    }
    show = (view) => (this.view = view);
    destroy = () => this.window.destroy();
    untilPainted = async () => undefined;
    untilRendered = async () => undefined;
  },
}));

const LINK = `${HOME}link`;

async function withChrome(options = {}) {
  const core = await startCore({}, settings);
  const feature = start(core, core.config);
  core.hooks.running.set('browserUi', feature);
  const opened = await core.open(options);
  const { id, contents } = opened;
  return {
    core,
    ...opened,
    chrome: () => feature.chrome.find(id),
    showMenu: (visible = true) => core.call('setMenuVisibility', { id, visible }),
    async press(...keys: string[]) {
      for (const key of keys) await core.call('sendKeyEvent', { key });
    },
    async failLink() {
      contents.request(LINK);
      contents.fail();
      const error = { is: 'unreachable', cause: '', willRetry: false };
      await core.store.change((scene) => updateWidget(scene, id, { error }));
    },
  };
}

test('a chrome exists only once it has something to show on the screen', async () => {
  const { core, id, chrome, showMenu } = await withChrome({ visible: false });
  await showMenu();
  expect(chrome()).toBeUndefined();
  await core.call('setVisibility', { id, visible: true });
  expect(chrome().view.bars).toMatchObject({ menu: true, location: false, history: false });
  const { contents } = chrome().window;
  await core.call('deleteWidget', { id });
  expect([chrome(), contents.isDestroyed()]).toEqual([undefined, true]);
});

test('an unused chrome lingers unseen for three seconds', async () => {
  const { chrome, showMenu } = await withChrome();
  await showMenu();
  const first = chrome();
  await showMenu(false);
  expect(first.window.shellWindow.placement.opacity).toBe(0);
  await pass(2999);
  await showMenu();
  await pass(10_000);
  expect(chrome()).toBe(first);
  await showMenu(false);
  await pass(3000);
  expect([chrome(), first.window.contents.isDestroyed()]).toEqual([undefined, true]);
});

test("the bars show the load's progress, and a lock only where a server has answered", async () => {
  const { page, contents, chrome, showMenu } = await withChrome();
  await showMenu();
  const bars = () => chrome().view.bars;
  expect(bars()).toMatchObject({ url: HOME, security: 'secure', canGoBack: false });
  page.load('http://me:secret@plain.test/');
  expect(bars().progress).toBe(0.25);
  contents.serve();
  expect(bars()).toMatchObject({ url: 'http://plain.test/', security: 'insecure' });
  expect(bars()).toMatchObject({ progress: undefined, canGoBack: true });
  page.load(HOME);
  contents.fail('ERR_CERT_COMMON_NAME_INVALID');
  expect(bars()).toMatchObject({ url: HOME, security: 'none' });
});

test("a bar's message shows for five seconds", async () => {
  const { chrome, showMenu } = await withChrome();
  await showMenu();
  chrome().act({ is: 'open', address: 'file:///' });
  await pass(4999);
  expect(chrome().view.bars.message).toBe('bad-address');
  await pass(1);
  expect(chrome().view.bars.message).toBeUndefined();
});

test.each([
  [[], 'retry', LINK],
  [['ArrowLeft'], 'retry', LINK],
  [['ArrowRight'], 'back', HOME],
  [['ArrowRight', 'ArrowRight', 'ArrowRight'], 'home', HOME],
  [['ArrowRight', 'ArrowRight', 'ArrowLeft'], 'back', HOME],
])('on the error page, %j chooses %s', async (keys, chosen, url) => {
  const { contents, chrome, press, failLink } = await withChrome();
  await failLink();
  await press(...keys);
  expect(chrome().view.error.chosen).toBe(chosen);
  await press('Enter');
  expect(contents.requests).toEqual([HOME, LINK, url]);
  expect(contents.commands('Input.dispatchKeyEvent')).toEqual([]);
});

test('an OK that is held presses the button once', async () => {
  const { core, contents, failLink } = await withChrome();
  await failLink();
  for (const action of ['down', 'down', 'up'])
    await core.call('sendKeyEvent', { key: 'Enter', action });
  expect(contents.requests).toEqual([HOME, LINK, LINK]);
});

test('a dialog takes the keys from the error page, and back closes it', async () => {
  const { contents, chrome, press, failLink } = await withChrome();
  await failLink();
  chrome().act({ is: 'command', command: 'erase' });
  expect(chrome().view.dialog.kind).toBe('erase');
  await press('Enter', 'BrowserBack');
  const keys = chrome().window.contents.commands('Input.dispatchKeyEvent');
  expect(keys.map(({ key }) => key)).toEqual(['Enter', 'Enter']);
  expect([chrome().view.dialog, contents.requests]).toEqual([undefined, [HOME, LINK]]);
});
