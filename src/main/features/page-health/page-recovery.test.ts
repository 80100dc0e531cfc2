import { describe, expect, test, vi } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { PageRecovery } from './page-recovery.ts';
import { settings } from './settings.ts';

vi.mock('node:timers/promises', () => import('../../testing/timers.ts'));

const LONG_MS = 3_600_000;

async function recovering(given = {}, options = {}) {
  const keys = Object.entries(given).map(([key, value]) => [`recovery.${key}`, value]);
  const core = await startCore(Object.fromEntries(keys), settings);
  core.widgets.on('opened', (widget) => new PageRecovery(core, core.config.recovery, widget));
  const opened = await core.request(options);
  const { requests } = opened.contents;

  /** How long it is until the page is asked for again. */
  async function nextTryMs() {
    const [count, since] = [requests.length, Date.now()];
    while (requests.length === count && vi.getTimerCount() > 0)
      await vi.advanceTimersToNextTimerAsync();
    return requests.length > count ? Date.now() - since : 'never';
  }
  return { core, ...opened, nextTryMs };
}

describe('a failed load', () => {
  test('is tried again after a wait that doubles up to ten times, until a load works', async () => {
    const { page, contents, placed, nextTryMs } = await recovering();
    const waits = [];
    while (waits.length < 6) {
      contents.fail();
      waits.push(await nextTryMs());
    }
    expect(waits).toEqual([1000, 2000, 4000, 8000, 10_000, 10_000]);
    const cause = 'ERR_CONNECTION_REFUSED';
    expect(placed().error).toEqual({ is: 'unreachable', cause, willRetry: true });

    contents.commit();
    expect(placed().error).toBeUndefined();
    contents.stop();
    page.reload();
    contents.fail();
    expect(await nextTryMs()).toBe(1000);
  });

  // The answer, whether it shows nothing, the error page, and the waits for any URL and the start URL.
  test.each([
    ['ERR_CONNECTION_REFUSED', true, 'unreachable', 1000, 1000],
    ['ERR_BLOCKED_BY_CLIENT', true, 'refused', 'never', 'never'],
    [503, false, 'unreachable', 1000, 1000],
    [500, false, undefined, 'never', 1000],
    [403, false, undefined, 'never', 1000],
    [404, true, 'refused', 'never', 1000],
  ].flatMap(([answer, isBlank, error, ...waits]) =>
    waits.map((wait, index) => ({ answer, isBlank, error, wait, isStart: index === 1 })),
  ))('$answer, start URL $isStart: shows $error, retries $wait', async (row) => {
    const { answer, isBlank, error, wait, isStart } = row;
    const { contents, placed, nextTryMs } = await recovering({}, { isStart });
    contents.isBlank = isBlank;
    contents[typeof answer === 'number' ? 'serve' : 'fail'](answer);
    await pass();
    const willRetry = wait !== 'never';
    expect(placed().error).toEqual(error && expect.objectContaining({ is: error, willRetry }));
    expect(await nextTryMs()).toBe(wait);
  }); // prettier-ignore

  test('of the start URL starts over from there, wherever a server or a script had sent it', async () => {
    const { contents, nextTryMs } = await recovering({}, { isStart: true });
    const broken = `${HOME}broken`;
    contents.serve(500, broken);
    await nextTryMs();
    contents.commit();
    contents.request(broken);
    contents.serve(500);
    await nextTryMs();
    expect(contents.requests).toEqual([HOME, HOME, broken, HOME]);
  });

  test('of a reload of the start page is tried again, though a script has changed its address', async () => {
    const { contents, nextTryMs } = await recovering({}, { isStart: true });
    contents.serve();
    contents.emit('did-navigate-in-page', {}, `${HOME}#guide`, true);
    contents.request(`${HOME}#guide`);
    contents.serve(500);
    expect([await nextTryMs(), contents.requests.at(-1)]).toEqual([1000, HOME]);
  });

  test('of a start page that was restored elsewhere starts over from its home', async () => {
    const { contents, page, nextTryMs } = await recovering(
      {},
      { isStart: true, url: `${HOME}#guide` },
    );
    page.home = HOME;
    contents.serve();
    page.reload();
    contents.serve(500);
    expect([await nextTryMs(), contents.requests.at(-1)]).toEqual([1000, HOME]);
  });

  test("of a link in the start URL's widget is left to the viewer", async () => {
    const { contents, nextTryMs } = await recovering({}, { isStart: true });
    contents.serve();
    contents.request(`${HOME}gone`);
    contents.serve(404);
    expect(await nextTryMs()).toBe('never');
  });

  test.each([
    ['another page is asked for', 'setURL', [HOME, 'https://other.test/']],
    ['its widget closes', 'deleteWidget', [HOME]],
  ])('is not tried again once %s', async (_name, call, requests) => {
    const { core, id, contents } = await recovering();
    contents.fail();
    await core.call(call, { id, url: 'https://other.test/' });
    await pass(30_000);
    expect(contents.requests).toEqual(requests);
  });

  test('is left to the middleware with retry_ms 0, and has no error page if that is off', async () => {
    const { contents, placed, nextTryMs } = await recovering({ retry_ms: 0, error_page: false });
    contents.fail();
    expect([await nextTryMs(), placed().error]).toEqual(['never', undefined]);
  });
});

describe('a server that does not answer', () => {
  test('is given up, and asked again', async () => {
    const { core, placed, nextTryMs } = await recovering({ load_timeout_ms: 1500 });
    expect(await nextTryMs()).toBe(1500 + 1000);
    expect(core.takeEvents(/LOAD/)).toEqual([
      `LOAD_FAILED 1 ${HOME} the server did not answer within 1500 ms`,
    ]);
    expect(placed().error.is).toBe('unreachable');
  });

  test('is not blamed while a login waits for the viewer', async () => {
    const { core, id, page } = await recovering();
    await core.store.change((scene) => updateWidget(scene, id, { hasDialog: true }));
    await pass(LONG_MS);
    expect(page.status).toEqual({ is: 'loading' });
    await core.store.change((scene) => updateWidget(scene, id, { hasDialog: false }));
    await pass(60_000);
    expect(page.status.cause).toMatch(/did not answer/);
  });

  test('has for ever with a timeout of 0', async () => {
    const { nextTryMs } = await recovering({ load_timeout_ms: 0 });
    expect(await nextTryMs()).toBe('never');
  });
});

describe('a page that crashes', () => {
  test('is reloaded at once, then after waits, then after a rest behind the error page', async () => {
    const { core, contents, placed, nextTryMs } = await recovering();
    const rounds = [];
    while (rounds.length < 5) {
      contents.serve();
      contents.crash();
      rounds.push([placed().error?.is, await nextTryMs()]);
    }
    expect(rounds).toEqual([
      [undefined, 0],
      [undefined, 1000],
      [undefined, 2000],
      ['crashed', 300_000],
      ['crashed', 300_000],
    ]);
    contents.serve();
    expect(core.takeEvents(/CRASHED|RECOVERED/)).toEqual(
      [true, true, true, false, false].flatMap((reloading) => [
        `CRASHED 1 its process ended (killed) ${reloading}`,
        'RECOVERED 1',
      ]),
    );
    expect(core.logged[0]).toContain('Widget 1 has crashed');
  });

  test('counts from the start again once it has lasted', async () => {
    const { contents, nextTryMs } = await recovering({ reloads: 1 });
    for (let count = 0; count < 3; count++) {
      contents.serve();
      await pass(60_001);
      contents.crash();
      expect(await nextTryMs()).toBe(0);
    }
  });

  test.each([{ retry_ms: 0 }, { reloads: 0, rest_ms: 0 }])('stays down with %j', async (given) => {
    const { contents, placed, nextTryMs } = await recovering(given);
    contents.serve();
    contents.crash();
    expect(await nextTryMs()).toBe('never');
    expect(placed().error).toMatchObject({ is: 'crashed', willRetry: false });
  });
});

test('a page that was unloaded is not loaded again by itself', async () => {
  const { core, page, contents, nextTryMs } = await recovering({}, { visible: false });
  contents.serve();
  page.endProcess('memory is low', 'unloaded');
  await pass();
  expect(await nextTryMs()).toBe('never');
  expect([contents.requests, core.takeEvents(/CRASHED/)]).toEqual([[HOME], []]);
});
