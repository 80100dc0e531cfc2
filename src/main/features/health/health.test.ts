import { EventEmitter } from 'node:events';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { changeDisplay } from '../../core/scene/display.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { configureGraphics } from '../../platform/electron/graphics.ts';
import { app } from '../../testing/electron.ts';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { lackOf } from './disks.ts';
import { start } from './start.ts';

const LIMIT_MS = 20_000;
const STABLE_MS = 60_000;
const HALF = { y: 0, width: 400, height: 600 };

/** `prepare` runs before the feature starts, and `restore` before it opens. */
async function startHealth({ prepare, restore } = {}) {
  const core = await startCore({ 'widgets.freeze_after_ms': 0 });
  prepare?.(core);
  const running = start(core);
  core.hooks.running.set('health', running);
  const restored = await restore?.(core);
  const told: string[] = [];
  core.events.on('sent', ({ kind, data }) => kind.name.includes('HEALTH') && told.push(data));
  running.open();
  onTestFinished(() => {
    running.close();
    app.removeAllListeners('gpu-info-update');
  });
  await pass();
  const problems = () => core.hooks.health().problems;
  const file = join(core.runDir, 'health.json');
  return {
    ...core,
    restored,
    told,
    problems,
    kinds: () => problems().map(({ kind, id }) => (id ? `${kind} ${id}` : kind)),
    file,
    saved: () => JSON.parse(readFileSync(file, 'utf8')),
  };
}

describe('a page that has failed', () => {
  test('is one problem through all its retries, until it has loaded', async () => {
    const box = await startHealth();
    const { page, contents } = await box.request();
    contents.fail();
    await pass();
    const [{ since }] = box.problems();
    for (const answer of [
      () => contents.fail(),
      () => contents.serve(503),
      () => contents.serve(404),
      () => contents.crash(),
      async () => {
        contents.isBlank = true;
        contents.commit();
        await pass(2 * LIMIT_MS);
        page.giveUp('it showed nothing');
      },
    ]) {
      page.retry();
      await pass(2 * LIMIT_MS);
      await answer();
      await pass(1000);
      expect(box.problems()).toMatchObject([{ kind: 'page_failed', id: 1, since }]);
    }
    page.retry();
    contents.serve();
    await pass();
    expect(box.told).toEqual(['page_failed', 'healthy']);
    expect(box.saved()).toEqual({ code: 0, message: '', healthy: true, problems: [] });
  });

  test('is mended once a retry shows something, though its load never ends', async () => {
    const box = await startHealth();
    const { page, contents } = await box.request();
    contents.fail();
    page.retry();
    contents.commit();
    await pass(500);
    expect(box.kinds()).toEqual([]);
  });

  test('is mended once a retry gets as far as a login', async () => {
    const box = await startHealth();
    const { id, page, contents } = await box.request();
    contents.fail();
    page.retry();
    await box.store.change((scene) => updateWidget(scene, id, { hasDialog: true }));
    await pass(500);
    expect(box.kinds()).toEqual([]);
  });

  test("is described without the server's words", async () => {
    const box = await startHealth();
    const { contents } = await box.request();
    contents.emit('did-navigate', {}, HOME, 500, 'secret');
    expect(box.problems()).toMatchObject([{ message: 'Widget 1 has failed: HTTP 500.' }]);
  });

  test.each([
    ['hidden', { visible: false }, []],
    ['clear', { opacity: 0 }, []],
    ['in another workspace', { workspace: 2 }, []],
    ['under an opaque widget', {}, [{ background: 'white' }]],
    ['under two', {}, [0, 400].map((x) => ({ background: 'black', rectangle: { ...HALF, x } }))],
  ])('does not count while it is %s', async (_name, options, above) => {
    const box = await startHealth();
    const { id, contents } = await box.request(options);
    for (const one of above) await box.open(one);
    contents.fail();
    await pass();
    expect(box.told).toEqual([]);
    await box.call('applyScene', {
      changes: [{ id, visible: true, opacity: 255, workspace: 1, layer: 1 }],
    });
    await pass();
    expect(box.told).toEqual(['page_failed']);
  });

  test.each([
    ['has no background', {}],
    ['is faded', { background: 'white', opacity: 254 }],
    ['is hidden', { background: 'white', visible: false }],
    ['leaves a part', { background: 'white', rectangle: { ...HALF, x: 0 } }],
  ])('counts under a widget that %s', async (_name, above) => {
    const box = await startHealth();
    (await box.request()).contents.fail();
    await box.open(above);
    expect(box.kinds()).toEqual(['page_failed 1']);
  });

  test('counts only on top of its widget', async () => {
    const box = await startHealth();
    const { widget, contents } = await box.open();
    const popup = await box.openPopup(widget, `${HOME}login`);
    popup.contents.serve();
    contents.crash();
    expect(box.kinds()).toEqual([]);
    box.widgets.closePopups(widget);
    await pass();
    expect(box.told).toEqual(['page_failed']);
  });

  test('is not one that was unloaded, or that the viewer has stopped', async () => {
    const box = await startHealth();
    const [first, second] = [await box.open(), await box.request()];
    first.page.endProcess('it was unloaded', 'unloaded');
    second.page.stop();
    await pass(2 * LIMIT_MS);
    expect(box.told).toEqual([]);
    const { windows } = await box.call('getScene');
    expect(windows.map(({ state }) => state)).toEqual(['unloaded', 'failed']);
  });
});

describe('a load', () => {
  test.each([
    ['whose server never answers', () => undefined],
    ['that stays blank', (contents) => Object.assign(contents, { isBlank: true }).commit()],
  ])('%s is stuck after browser_hang_ms, until it shows something', async (_name, answer) => {
    const box = await startHealth();
    const { page, contents } = await box.open();
    page.load(`${HOME}next`);
    answer(contents);
    await pass(LIMIT_MS - 1);
    expect(box.kinds()).toEqual([]);
    await pass(1);
    expect(box.kinds()).toEqual(['page_stuck 1']);
    if (page.isLeaving) contents.commit();
    contents.isBlank = false;
    await pass(501);
    expect(box.told).toEqual(['page_stuck', 'healthy']);
  });

  test('is stuck though the middleware keeps asking anew', async () => {
    const box = await startHealth();
    const { page } = await box.request();
    for (let step = 0; step < 10; step++) {
      page.load(HOME);
      await pass(LIMIT_MS / 10);
    }
    expect(box.kinds()).toEqual(['page_stuck 1']);
  });

  test('that shows something, or keeps the page whose link was followed, is looked at once', async () => {
    const box = await startHealth();
    const [linked, shown] = [await box.open(), await box.request()];
    const captures = [linked, shown].map(({ contents }) => vi.spyOn(contents, 'capturePage'));
    linked.contents.request(`${HOME}next`);
    shown.contents.commit();
    await pass(5 * LIMIT_MS);
    expect(box.told).toEqual([]);
    for (const capture of captures) expect(capture).toHaveBeenCalledOnce();
  });

  test.each([{ hasDialog: true }, { visible: false }])(
    'takes no time while its widget has %j',
    async (change) => {
      const box = await startHealth();
      const { id } = await box.request();
      const set = (to) => box.store.change((scene) => updateWidget(scene, id, to));
      await set(change);
      await pass(5 * LIMIT_MS);
      await set({ hasDialog: false, visible: true });
      await pass(LIMIT_MS - 1);
      expect(box.told).toEqual([]);
      await pass(2);
      expect(box.told).toEqual(['page_stuck']);
    },
  );
});

describe('the third crash in a row', () => {
  async function crashThrice(box) {
    const { page, contents } = await box.open();
    for (let crashes = 0; crashes < 3; crashes++) {
      if (crashes > 0) page.retry();
      if (crashes > 0) contents.serve();
      await pass(STABLE_MS - 1);
      expect(box.kinds()).toEqual([]);
      contents.crash();
    }
    await pass(5 * STABLE_MS);
    expect(box.kinds()).toEqual(['page_failed 1', 'repeated_crashes 1']);
    return { page, contents };
  }

  test('of a page is a problem until the page has lasted', async () => {
    const box = await startHealth();
    const { page, contents } = await crashThrice(box);
    page.retry();
    contents.serve();
    await pass(STABLE_MS - 1);
    expect(box.kinds()).toEqual(['repeated_crashes 1']);
    await pass(2);
    expect(box.told.at(-1)).toBe('healthy');
  });

  test('of a page is forgotten when its widget gets another', async () => {
    const box = await startHealth();
    const { contents } = await crashThrice(box);
    await box.call('setURL', { id: 1, url: `${HOME}other` });
    contents.serve();
    expect(box.kinds()).toEqual([]);
  });

  test('of the browser and of a built-in page are one problem, until both are stable', async () => {
    const box = await startHealth({ prepare: ({ supervisor }) => (supervisor.failures = 3) });
    const contents = new EventEmitter();
    box.windows.emit('created', { isBuiltIn: true, contents, shellWindow: new EventEmitter() });
    for (let crashes = 0; crashes < 3; crashes++) contents.emit('render-process-gone');
    expect(box.problems()).toMatchObject([
      { message: 'The browser has ended 3 times in a row. A built-in page keeps crashing.' },
    ]);
    await pass(STABLE_MS);
    expect(box.problems()).toMatchObject([{ message: 'A built-in page keeps crashing.' }]);
    contents.emit('did-finish-load');
    await pass(STABLE_MS + 1);
    expect(box.told).toEqual(['repeated_crashes', 'healthy']);
  });
});

describe('the box', () => {
  test('needs a screen', async () => {
    const box = await startHealth();
    for (const isConnected of [false, true]) {
      await box.store.change((scene) => changeDisplay(scene, { size: scene.screen, isConnected }));
      await pass();
    }
    expect(box.told).toEqual(['no_screen', 'healthy']);
  });

  test.each([
    ['has no GPU', true, false, 'disabled_software', []],
    ['uses its GPU', false, false, 'enabled', []],
    ['has a GPU that Chromium refuses', false, false, 'disabled_software', ['software_fallback']],
    ['has a GPU that Weston refuses', true, true, 'disabled_software', ['software_fallback']],
  ])('that %s', async (_name, isGpuOff, isRendererFallback, compositing, kinds) => {
    Object.assign(app, {
      commandLine: { hasSwitch: () => isGpuOff, appendSwitch: () => undefined },
      getGPUFeatureStatus: () => ({ gpu_compositing: compositing }),
    });
    const box = await startHealth({
      prepare({ run, supervisor, config }) {
        run.graphics = configureGraphics({}, config.screen, '/no/such/folder');
        supervisor.isRendererFallback = isRendererFallback;
        app.emit('gpu-info-update');
      },
    });
    expect(box.kinds()).toEqual(kinds);
  });

  test('has a full disk while its writes fail for lack of room', async () => {
    const box = await startHealth();
    box.journal.fault = 'EDQUOT';
    expect(box.problems()).toMatchObject([
      { kind: 'disk_full', message: 'The runtime directory cannot be written (EDQUOT).' },
    ]);
    box.journal.keep(() => ({ scene: box.store.scene, homes: {} }));
    expect(box.kinds()).toEqual([]);
  });

  test.each([
    [{ bavail: 100 }, false, undefined],
    [{ bavail: 99 }, false, 'space'],
    [{ bavail: 199 }, true, 'space'],
    [{ bavail: 200 }, true, undefined],
    [{ blocks: 120, bavail: 6 }, false, undefined],
    [{ blocks: 120, bavail: 5 }, false, 'space'],
    [{ ffree: 15 }, false, 'inodes'],
    [{ blocks: 0, bavail: 0, files: 0, ffree: 0 }, true, undefined],
  ])('with %j, and full before: %s, lacks %s', (given, wasFull, lack) => {
    const stats = { bsize: 1024, blocks: 1e6, bavail: 1e6, files: 1e4, ffree: 1e4, ...given };
    expect(lackOf(stats, 100 * 1024, wasFull)).toBe(lack);
  });
});

describe('after a restart', () => {
  const restart = (problems, restore?) =>
    startHealth({
      prepare: ({ runDir }) =>
        writeFileSync(join(runDir, 'health.json'), JSON.stringify({ problems })),
      restore,
    });
  const FAILED = { kind: 'page_failed', id: 1, message: 'Widget 1 has failed.', since: 7 };

  test('a failed page stays so, since the same time, until it has loaded', async () => {
    const box = await restart([FAILED], (core) => core.request());
    await pass(2 * LIMIT_MS);
    expect(box.problems()).toEqual([FAILED]);
    box.restored.contents.serve();
    await pass();
    expect(box.told).toEqual(['page_failed', 'healthy']);
  });

  test('a problem that has gone is told, and a box that stays healthy is not', async () => {
    expect((await restart([FAILED])).told).toEqual(['healthy']);
    expect((await restart([])).told).toEqual([]);
    expect((await restart(null)).told).toEqual([]);
  });

  test('a problem that is found again a little later keeps its time, but only once', async () => {
    const box = await restart([{ kind: 'low_memory', id: 0, message: '', since: 7 }]);
    const sinceWith = (found) => {
      box.hooks.running.set('memory', { problems: () => found });
      return box.problems()[0]?.since;
    };
    const low = [{ kind: 'low_memory', message: 'Memory is low.' }];
    expect([low, [], low].map(sinceWith)).toEqual([7, undefined, Date.now()]);
  });
});

test('with no room for a new file, health.json is overwritten with what fits', async () => {
  const box = await startHealth();
  mkdirSync(`${box.file}.new`);
  const many = Array.from({ length: 64 }, (_, id) => ({
    kind: 'page_failed',
    id,
    message: 'é'.repeat(50),
  }));
  box.hooks.running.set('other', { problems: () => many });
  box.noteHealth();
  await pass();
  expect(box.saved()).toMatchObject({ healthy: false, problems: { 0: many[0], 20: many[20] } });
  expect(readFileSync(box.file).length).toBeLessThanOrEqual(4096);
  box.hooks.running.delete('other');
  box.noteHealth();
  await pass();
  expect(box.saved()).toMatchObject({ healthy: true, problems: [] });
});
