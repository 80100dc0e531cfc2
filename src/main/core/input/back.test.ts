import { expect, test, vi } from 'vitest';
import { Ipc } from '../../../common/ipc.ts';
import { askFromFrame, HOME, startCore } from '../../testing/test-core.ts';

const SECOND = `${HOME}second`;
const reports = (step: string) => (contents) =>
  askFromFrame(contents, Ipc.REMOTE_QUERY, { is: 'back', step });

/** Sends the key to a widget on its third page. `react` plays what that page does with it. */
async function pressBack(react, { settings = {}, ...request } = {}) {
  const core = await startCore(settings);
  const { page, contents } = await core.open();
  for (const url of [SECOND, `${HOME}third`]) {
    page.load(url);
    contents.serve();
  }
  contents.debugger.sendCommand.mockImplementationOnce(async () => react(contents));
  await core.call('sendKeyEvent', { key: 'BrowserBack', ...request });
  const keys = contents.commands('Input.dispatchKeyEvent').map(({ key }) => key);
  return { visited: contents.requests.slice(3), gotEscape: keys.includes('Escape') };
}

test.each([
  ['lets it pass', reports('unhandled'), [SECOND], false],
  ['handles it', reports('seen'), [], false],
  ['has something open that Escape closes', reports('escape'), [], true],
  ["never sees it, for a <select>'s popup", () => undefined, [], true],
  ['has crashed', (contents) => contents.crash(), [SECOND], false],
  [
    'goes back by itself',
    (contents) => (contents.navigationHistory.goToOffset(-1), reports('unhandled')(contents)),
    [SECOND],
    false,
  ],
  [
    'reports it twice',
    (contents) => Promise.all([1, 2].map(() => reports('unhandled')(contents))),
    [SECOND],
    false,
  ],
])('the back key in a page that %s', async (_name, react, visited, gotEscape) => {
  expect(await pressBack(react)).toEqual({ visited, gotEscape });
});

test.each([
  { settings: { 'input.back_goes_back': false } },
  { modifiers: ['Shift'] },
  { action: 'up' },
  { key: 'a' },
])("a page's report leads nowhere with %j", async (options) => {
  expect(await pressBack(reports('unhandled'), options)).toEqual({ visited: [], gotEscape: false });
});

test.each([
  [{}, 1400, []],
  [{}, 1500, [SECOND]],
  [{ tvApp: true }, 1500, []],
])(
  'back that is held in a page with %j which keeps it, for %i ms',
  async (mark, heldMs, visited) => {
    const core = await startCore();
    const { id, page, contents } = await core.open();
    await core.call('setTvApp', { id, enabled: 'tvApp' in mark });
    for (const url of [SECOND, `${HOME}third`]) {
      page.load(url);
      contents.serve();
    }
    const down = () => core.call('sendKeyEvent', { key: 'BrowserBack', action: 'down' });
    await down();
    await vi.advanceTimersByTimeAsync(heldMs);
    // However long the key repeats, it leaves one page.
    await down();
    await down();
    expect(contents.requests.slice(3)).toEqual(visited);
  },
);
