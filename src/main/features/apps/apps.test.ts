import { describe, expect, test, vi } from 'vitest';
import { findNamed, focusOf } from '../../core/scene/scene.ts';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { readApps } from './apps.ts';
import { advise } from './check.ts';
import { appKeys, settings } from './settings.ts';
import { start } from './start.ts';

const [NEWS, SHOP] = ['https://news.test/', 'https://shop.test/'];
const DEFAULTS = Object.fromEntries(
  Object.entries(appKeys).map(([key, one]) => [key, one.default]),
);
const declare = (apps) =>
  Object.fromEntries(Object.entries(apps).map(([name, keys]) => [name, { ...DEFAULTS, ...keys }]));

async function startApps(apps, given = {}) {
  const core = await startCore({ apps: declare(apps), ...given }, settings);
  const running = start(core, core.config);
  const shown: (number | 'closed')[] = [];
  const playsMedia = vi.fn(async () => false);
  const showNotice = (_id, { seconds }) => (shown.push(seconds), () => shown.push('closed'));
  core.hooks.running.set('apps', running).set('others', { showNotice, playsMedia });
  const reset = vi.spyOn(core.storage, 'reset').mockImplementation(async (profile) => {
    core.storage.emit('resetting', profile);
  });
  await running.populate(false);
  const placed = (name) => findNamed(core.store.scene, name);
  const contentsOf = (name) => core.widgets.get(placed(name).id).window.contents;
  return {
    ...core,
    ...{ running, shown, playsMedia, reset, placed, contentsOf },
    names: () => core.store.scene.windows.map(({ name }) => name),
    async reload(next) {
      core.config.apps = declare(next);
      await running.onReload();
    },
    use(name) {
      core.activity.noteInput();
      core.activity.emit('used', placed(name).id);
    },
  };
}

describe('the start', () => {
  test("opens the kiosk first, then the file's apps that ask for it", async () => {
    const apps = {
      news: { url: NEWS, start: true, y: 500 },
      shop: { url: SHOP },
      kiosk: { layer: -1 },
    };
    const { names, placed } = await startApps(apps, { 'kiosk.url': SHOP });
    expect(names()).toEqual(['kiosk', 'news']);
    expect(placed('kiosk')).toMatchObject({
      url: SHOP,
      fullScreen: true,
      isStart: true,
      layer: -1,
    });
    expect(placed('news')).toMatchObject({
      x: 0,
      y: 500,
      width: 800,
      height: 100,
      background: '#ffffffff',
    });
  });

  test('warns of an app beyond the screen, and keeps its place for a larger one', async () => {
    const { placed, logged } = await startApps({
      news: { url: NEWS, start: true, x: 1500, width: 420 },
    });
    expect(placed('news')).toMatchObject({ x: 1500, width: 420 });
    expect(logged).toEqual([
      expect.stringContaining('apps.news lies off the screen, which is 800x600'),
    ]);
  });

  test.each([
    [{ news: {} }, 'apps.news needs url.'],
    [{ kiosk: {} }, 'apps.kiosk needs url, or kiosk.url.'],
    [{ a: { url: NEWS, start: true }, kiosk: { url: NEWS } }, 'limits.widgets is 1'],
    [{ a: { url: NEWS, profile: 'a' }, b: { url: NEWS, profile: 'b' } }, 'limits.profiles is 2'],
  ])('refuses %j', async (apps, message) => {
    const { config } = await startCore(
      { apps: declare(apps), 'limits.widgets': 1, 'limits.profiles': 2 },
      settings,
    );
    expect(() => readApps(config)).toThrow(message);
  });

  test('is warned of a misspelt profile, a missing page and seconds', async () => {
    const apps = declare({
      desk: { url: '/no/page.html', profile: 'Vistor', reset_after_ms: 600 },
    });
    const { config } = await startCore({ apps, profiles: { visitor: {} } }, settings);
    expect(advise(config)).toEqual([
      'apps.desk.profile is "Vistor", so [profiles.visitor] does not apply to it.',
      'apps.desk.url: /no/page.html cannot be read (ENOENT).',
      'apps.desk.reset_after_ms is only 0.6 s. It counts milliseconds.',
    ]);
  });

  test('has a problem only if something should show and nothing does', async () => {
    expect((await startApps({ news: { url: NEWS } })).running.problems()).toEqual([]);
    const { running, call, placed } = await startApps({ news: { url: NEWS, start: true } });
    expect(running.problems()).toEqual([]);
    await call('deleteWidget', { id: placed('news').id });
    expect(running.problems()).toMatchObject([{ kind: 'no_start_window' }]);
  });
});

describe('launchApp', () => {
  test('opens one widget however often it is called, whose home is not the link', async () => {
    const { call, names, widgets, contentsOf } = await startApps({
      shop: { url: SHOP, profile: 'guest', visible: false },
    });
    const replies = await Promise.all(
      [1, 2].map(() => call('launchApp', { name: 'shop', url: `${SHOP}sale` })),
    );
    expect(replies).toEqual([1, 2].map(() => ({ code: 'SUCCESS', id: 1 })));
    expect([names(), contentsOf('shop').requests[0]]).toEqual([['shop'], `${SHOP}sale`]);
    expect(widgets.get(1)).toMatchObject({ profile: 'guest', page: { home: SHOP } });
  });

  test('brings an app back from wherever it was put, and leaves its page alone', async () => {
    const box = await startApps({ news: { url: NEWS, start: true } });
    await box.open();
    await box.call('applyScene', {
      changes: [{ id: 1, visible: false, opacity: 0, workspace: 3 }],
    });
    await box.call('launchApp', { name: 'news' });
    expect(box.placed('news')).toMatchObject({ visible: true, opacity: 255 });
    expect([focusOf(box.store.scene), box.store.scene.workspace]).toEqual([1, 3]);
    expect(box.contentsOf('news').requests).toEqual([NEWS]);
  });

  test.each([
    [{ name: 'constructor' }, 'ERR_INVALID_ID', 'the apps are news, shop'],
    [{ name: 'shop', url: 'javascript:1' }, 'ERR_INVALID_URL', 'url must be'],
    [{ name: 'shop' }, 'ERR_LOW_ON_MEMORY', 'limits.widgets'],
  ])('refuses %j', async (request, code, message) => {
    const apps = { news: { url: NEWS, start: true }, shop: { url: SHOP } };
    const { call, names } = await startApps(apps, { 'limits.widgets': 1 });
    expect(await call('launchApp', request)).toEqual({
      code,
      message: expect.stringContaining(message),
    });
    expect(names()).toEqual(['news']);
  });
});

describe('a reload of the configuration', () => {
  const news = { url: NEWS, start: true };

  test('changes only what has changed, and keeps what calls have done', async () => {
    const { reload, call, placed, contentsOf } = await startApps({ news });
    await call('setOpacity', { id: 1, opacity: 9 });
    await reload({ news: { ...news, width: 300, bars: ['home'], focusable: false } });
    expect(placed('news')).toMatchObject({ id: 1, opacity: 9, width: 300, bars: { home: true } });
    await reload({ news: { ...news, url: SHOP } });
    expect(placed('news')).toMatchObject({ id: 1, fullScreen: true, focusable: true });
    expect(contentsOf('news').requests).toEqual([NEWS, SHOP]);
  });

  test('opens what is new, closes what is gone, and reopens an app in its new profile', async () => {
    const { reload, names, placed } = await startApps({ news, old: news, shop: { url: SHOP } });
    await reload({
      news: { ...news, profile: 'guest' },
      shop: { url: SHOP, start: true },
      idle: { url: SHOP },
    });
    expect(names()).toEqual(['shop', 'news']);
    expect(placed('news').profile).toBe('guest');
  });

  test('does not bring back an app that the middleware has closed', async () => {
    const { reload, call, names } = await startApps({ news });
    await call('deleteWidget', { id: 1 });
    await reload({ news, shop: { url: SHOP } });
    expect(names()).toEqual([]);
  });
});

test('reload_every_ms waits for a slow load, and for somebody who is using the app', async () => {
  const { contentsOf, use } = await startApps({
    news: { url: NEWS, start: true, reload_every_ms: 1000 },
  });
  const contents = contentsOf('news');
  const loadsAfter = async (milliseconds) => (await pass(milliseconds), contents.requests.length);
  expect(await loadsAfter(2500)).toBe(1);
  contents.serve();
  expect(await loadsAfter(500)).toBe(2);
  contents.serve(404);
  await pass(500);
  use('news');
  expect([await loadsAfter(1000), await loadsAfter(500)]).toEqual([2, 3]);
});

describe('reset_after_ms', () => {
  const desk = { url: NEWS, start: true, profile: 'visitor', reset_after_ms: 6000 };

  test('counts down and resets once, and only an app that was used', async () => {
    const { use, shown, reset } = await startApps({ desk, news: { url: NEWS, start: true } });
    use('news');
    await pass(60_000);
    use('desk');
    await pass(2999);
    expect([shown, reset.mock.calls]).toEqual([[], []]);
    await pass(60_000);
    expect([shown, reset.mock.calls]).toEqual([[3, 2, 1, 'closed'], [['visitor', 'idle']]]);
  });

  test('starts again at any input, and the OK that says so goes no further', async () => {
    const { use, shown, reset, activity, running } = await startApps({ desk });
    const takesOk = () => running.keyHandlers[0].handle({ key: 'Enter' }) !== undefined;
    use('desk');
    expect(takesOk()).toBe(false);
    await pass(3500);
    activity.noteInput();
    expect([shown, takesOk(), takesOk()]).toEqual([[3, 'closed'], true, false]);
    await pass(5999);
    expect(reset).not.toHaveBeenCalled();
    await pass(1);
    expect(reset).toHaveBeenCalledOnce();
  });

  test('counts from the end of a video', async () => {
    const { use, reset, playsMedia } = await startApps({ desk });
    playsMedia.mockResolvedValue(true);
    use('desk');
    await pass(60_000);
    playsMedia.mockResolvedValue(false);
    await pass(5000);
    expect(reset).not.toHaveBeenCalled();
    await pass(1000);
    expect(reset).toHaveBeenCalledOnce();
  });

  test('is not lost with its app, and not done again after another reset', async () => {
    const { use, reset, reload, storage } = await startApps({ desk });
    use('desk');
    await storage.reset('visitor', 'call');
    await pass(60_000);
    use('desk');
    await reload({});
    await pass(60_000);
    expect(reset.mock.calls.map(([, cause]) => cause)).toEqual(['call', 'idle']);
  });
});
