import { expect, test, vi } from 'vitest';
import { updateWidget } from '../../core/scene/edit.ts';
import { HOME, startCore } from '../../testing/test-core.ts';
import { openAddress, runCommand, waysOut } from './commands.ts';
import { settings } from './settings.ts';

const LINK = `${HOME}link`;

async function browsing(given = {}) {
  const ui = { ...(await startCore(given, settings)), dialogs: { ask: vi.fn() } };
  const opened = await ui.open();
  const follow = (url) => (opened.contents.request(url), opened.contents.serve());
  return { ui, ...opened, follow, run: (command) => runCommand(ui, opened.widget, command) };
}

test.each(['file:///etc/passwd', '/etc/passwd', 'data:,x', 'javascript:1', 'about:blank', ''])(
  'the location bar does not open %j',
  async (address) => {
    const { ui, widget, contents } = await browsing();
    expect([openAddress(ui, widget, address), contents.requests]).toEqual(['bad-address', [HOME]]);
  },
);

test('a web address opens, gives the page the keys, and does not become the home', async () => {
  const { ui, id, widget, page, placed } = await browsing();
  await ui.store.change((scene) => updateWidget(scene, id, { barsHaveKeys: true }));
  expect(openAddress(ui, widget, ' other.test ')).toBeUndefined();
  expect(placed()).toMatchObject({ url: 'https://other.test/', barsHaveKeys: false });
  expect([page.state.is, page.home]).toEqual(['loading', HOME]);
});

test('an address that gives a download leaves the page loaded, at its own URL', async () => {
  const { ui, widget, page, contents, placed } = await browsing();
  openAddress(ui, widget, 'other.test/file.zip');
  contents.stop();
  expect([page.status, placed().url]).toEqual([{ is: 'loaded' }, HOME]);
  expect(ui.takeEvents(/LOAD/)).toEqual([]);
});

test.each([
  ['', HOME],
  ['portal.test', 'https://portal.test/'],
])('with the home URL %j, the buttons go to their pages', async (homeUrl, home) => {
  const { contents, follow, run } = await browsing({ 'bars.home_url': homeUrl });
  follow(LINK);
  for (const command of ['back', 'forward', 'reload', 'retry', 'home']) {
    await run(command);
    contents.serve();
  }
  expect(contents.requests.slice(2)).toEqual([HOME, LINK, LINK, LINK, home]);
});

test('stop ends a load, and close the widget', async () => {
  const { ui, page, contents, run } = await browsing();
  contents.request(LINK);
  await run('stop');
  expect([page.state.is, page.url]).toEqual(['loaded', HOME]);
  await run('close');
  expect(ui.takeEvents()).toEqual(['CLOSED 1']);
});

test.each([
  [1, 'zoom-in', 1.25],
  [1, 'zoom-out', 0.75],
  [1.1, 'zoom-out', 1],
  [4, 'zoom-in', 4],
  [0.25, 'zoom-out', 0.25],
])('from %f, %s gives %f', async (factor, command, zoom) => {
  const { ui, id, placed, run } = await browsing();
  await ui.call('setPageZoom', { id, factor });
  await run(command);
  expect(placed().zoom).toBe(zoom);
});

test('erase asks first, and says how it went', async () => {
  const { ui, run } = await browsing();
  const erase = vi.spyOn(ui.storage, 'reset');
  erase.mockResolvedValueOnce().mockRejectedValueOnce(new Error('The disk has gone.'));
  ui.dialogs.ask.mockResolvedValueOnce({ accepted: false }).mockResolvedValue({ accepted: true });
  expect([await run('erase'), erase.mock.calls]).toEqual([undefined, []]);
  expect([await run('erase'), await run('erase')]).toEqual(['erased', 'not-erased']);
});

test('the error page offers back and home only where they lead somewhere', async () => {
  const { ui, widget, follow } = await browsing();
  expect(waysOut(ui, widget)).toEqual(['retry']);
  follow(LINK);
  expect(waysOut(ui, widget)).toEqual(['retry', 'back', 'home']);
  follow(HOME);
  expect(waysOut(ui, widget)).toEqual(['retry', 'back']);
});
