import { expect, test, vi } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { keepStartPage } from './start-page.ts';

vi.mock('node:timers/promises', () => import('../../testing/timers.ts'));

async function kiosk(retryMs: number) {
  const core = await startCore({ 'widgets.freeze_after_ms': 0 });
  const problems = keepStartPage(core, { retry_ms: retryMs });
  const { id } = await core.open({ isStart: true });
  const current = () => core.widgets.get(id).window.contents;

  /** Has the page close itself, and gives how long its new window waits to load. */
  async function close() {
    const since = Date.now();
    current().destroy();
    while (current().requests.length === 0) await vi.advanceTimersToNextTimerAsync();
    current().serve();
    return Date.now() - since;
  }
  return { core, current, close, problems };
}

test("the start URL's widget goes back to that URL, and a caller's widget closes", async () => {
  const { core, current, close } = await kiosk(50);
  current().request(`${HOME}elsewhere`);
  current().serve();
  await close();
  expect([current().history, core.takeEvents(/CLOSED/)]).toEqual([[HOME], []]);
  (await core.open()).contents.destroy();
  expect(core.takeEvents()).toEqual(['CLOSED 2']);
});

test.each([
  [50, [0, 50, 100, 200, 400, 500, 500]],
  [0, [0, 1000, 2000, 4000, 8000, 10_000, 10_000]],
])('with retry_ms %i, a page that keeps closing at once waits %j', async (retryMs, waits) => {
  const { close } = await kiosk(retryMs);
  for (const waitMs of waits) expect(await close()).toBe(waitMs);
  await pass(3000);
  expect(await close()).toBe(0);
});

test('a page that keeps closing at once is a problem, until it has stayed', async () => {
  const { close, problems } = await kiosk(50);
  await close();
  await close();
  expect(problems()).toEqual([]);
  await close();
  await pass(2900);
  expect(problems()).toMatchObject([{ kind: 'no_start_window', id: 1 }]);
  await pass(100);
  expect(problems()).toEqual([]);
});
