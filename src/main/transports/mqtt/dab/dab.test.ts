import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { FakeBroker } from '../../../testing/fake-broker.ts';
import { HOME, startCore } from '../../../testing/test-core.ts';
import { pass } from '../../../testing/time-and-log.ts';
import { isKeyName } from '../../../core/input/key-arguments.ts';
import { focusOf } from '../../../core/scene/scene.ts';
import { LOAD_WAIT_MS, withParameters } from './applications.ts';
import { KEYS } from './keys.ts';
import { MAX_WAITING_REQUESTS } from './server.ts';
import { startDab } from './start.ts';

async function setUp(given = {}) {
  const core = await startCore();
  const audio = { volume: 30, muted: false, maxVolume: 80, fault: '', ...given };
  const [changed, problems] = [vi.fn(), []];
  const names = ['launchApp', 'setLanguage', 'setScreenMode', 'setVolume', 'setMuted'];
  core.hooks.running.set('stand-in', {
    calls: { ...Object.fromEntries(names.map((name) => [name, changed])), getAudio: () => audio },
    apps: () => [{ name: 'News', url: HOME }],
    health: () => ({ healthy: problems.length === 0, problems }),
    sceneFields: () => ({ language: 'de' }),
  });
  const keys = vi.spyOn(core.keyRouter, 'route').mockResolvedValue(true);
  const broker = new FakeBroker().connect();
  startDab(core, broker, 'Hall.1');
  const on = (topic) => broker.sent.filter((one) => one.topic === topic).map(({ json }) => json);
  async function ask(name, body = {}, more = {}) {
    const responseTopic = `answer/${broker.sent.length}`;
    broker.deliver(`dab/hall--1/${name}`, body, { responseTopic, ...more });
    await pass();
    return on(responseTopic)[0];
  }
  return { core, broker, changed, problems, keys, on, ask };
}

const [LAUNCH, SET] = ['applications/launch', 'system/settings/set'];
const [PRESS, HOLD] = ['input/key-press', 'input/long-key-press'];

test.each([
  ['voice/list', {}, 501, /no operation "voice\/list"/],
  ['constructor', {}, 501, /no operation/],
  ['version', '', 400, /no JSON/],
  ['version', '[]', 400, /a JSON object/],
  ['version', ' '.repeat(20_000), 400, /longer than/],
  [LAUNCH, {}, 400, /appId must be given, as a JSON string/],
  [LAUNCH, { appId: 'shop' }, 400, /no app of this box; it has News/],
  [LAUNCH, { appId: 'news', paramters: [] }, 400, /no field "paramters"/],
  [LAUNCH, { appId: 'news', parameters: ['100%'] }, 400, /not URL-encoded/],
  [`${LAUNCH}-with-content`, { appId: 'news', contentId: '' }, 400, /must not be empty/],
  [PRESS, { keyCode: 'Enter' }, 400, /like KEY_ENTER/],
  [PRESS, { keyCode: 'KEY_CUSTOM_SHOP' }, 501, /has no KEY_CUSTOM_SHOP/],
  [HOLD, { keyCode: 'KEY_UP', durationMs: 60_001 }, 400, /from 0 to 60000/],
  [SET, {}, 400, /names no setting/],
  [SET, { memc: 'on' }, 400, /memc must be given, as a JSON boolean/],
  [SET, { mute: true, memc: true }, 501, /cannot set memc/],
  [SET, { language: 'fr', audioVolume: 81 }, 400, /from 0 to 80/],
  [SET, { audioVolume: 1.5 }, 400, /whole/],
  [SET, { mute: true, outputResolution: { width: 1, height: 1, frequency: 1 } }, 400, /among/],
  ['device-telemetry/start', { duration: 0 }, 400, /more than 0/],
  ['app-telemetry/start', { appId: '#', duration: 500 }, 400, /no app/],
])('bad request %# to %s changes nothing', async (name, body, status, cause) => {
  const { ask, changed, keys } = await setUp();
  expect(await ask(name, body)).toEqual({ status, error: expect.stringMatching(cause) });
  expect([...changed.mock.calls, ...keys.mock.calls]).toEqual([]);
});

test.each([
  [{ isRetained: true }, [400]],
  [{ expiresAt: -1 }, [400]],
  [{ responseTopic: undefined }, []],
  [{ responseTopic: 'mullion/box/two/call/reload' }, []],
])('a request with %j is not run', async (more, statuses) => {
  const { ask, broker, keys } = await setUp();
  await ask(PRESS, { keyCode: 'KEY_UP' }, more);
  expect(broker.sent.map(({ json }) => json.status)).toEqual(statuses);
  expect(keys).not.toHaveBeenCalled();
});

test('a launch waits for its page, and is undone if the server has no such content', async () => {
  const { core, ask, changed, on } = await setUp();
  const home = await core.open();
  let app;
  changed.mockImplementation(async ({ name, url }) => {
    if (app?.placed() && url) await core.call('setURL', { id: app.id, url });
    if (!app?.placed()) app = await core.request({ name, url, background: '#ffffffff' });
    return { id: app.id };
  });
  async function launch(contentId, status) {
    const more = { responseTopic: `answer/${contentId}` };
    await ask(`${LAUNCH}-with-content`, { appId: 'news', contentId }, more);
    await pass(100);
    expect(on(more.responseTopic)).toEqual([]);
    app.contents.serve(status);
    await pass(LOAD_WAIT_MS + 100);
    return [on(more.responseTopic)[0].status, app.placed()?.url, focusOf(core.store.scene)];
  }
  expect(await launch('a', 404)).toEqual([400, undefined, home.id]);
  expect(await launch('b', 200)).toEqual([200, `${HOME}?contentId=b`, app.id]);
  expect(await launch('c', 410)).toEqual([400, `${HOME}?contentId=b`, app.id]);
});

test('a box without a mixer offers no sound', async () => {
  const { ask } = await setUp({ fault: 'There is no mixer.' });
  const listed = await ask('system/settings/list');
  expect([listed.audioVolume, listed.mute]).toEqual([undefined, false]);
  expect(await ask('system/settings/get')).not.toHaveProperty('audioVolume');
  expect(await ask(SET, { mute: false })).toMatchObject({
    status: 501,
    error: expect.stringContaining('no mixer'),
  });
});

test('each key exists', () =>
  expect([...KEYS.values()].filter((key) => !isKeyName(key))).toEqual([]));

test('a held key repeats, holds later keys back, and lets reading go on', async () => {
  const { ask, keys, broker } = await setUp();
  const strokes = () => keys.mock.calls.map(([{ key, action }]) => `${key.key} ${action}`);
  await ask(HOLD, { keyCode: 'KEY_UP', durationMs: 460 });
  await ask(PRESS, { keyCode: 'KEY_7' });
  expect(await ask('version')).toEqual({ status: 200, versions: ['2.0'] });
  await pass(459);
  expect(strokes()).toEqual(Array(4).fill('ArrowUp down'));
  await pass(1);
  expect(strokes().slice(4)).toEqual(['ArrowUp up', '7 press']);
  expect(broker.sent).toHaveLength(3);
});

test('the requests that wait are bounded', async () => {
  const { ask } = await setUp();
  const hold = () => ask(HOLD, { keyCode: 'KEY_UP', durationMs: 100 });
  for (let count = 0; count < MAX_WAITING_REQUESTS; count++) expect(await hold()).toBeUndefined();
  expect(await hold()).toMatchObject({ status: 500, error: expect.stringContaining('limit') });
});

test('a restart follows its response', async () => {
  const { ask, broker, core } = await setUp();
  broker.confirms = false;
  expect(await ask('system/restart')).toEqual({ status: 200 });
  expect(core.supervisor.restart).not.toHaveBeenCalled();
  broker.sent[0].confirm();
  await pass(2000);
  expect(core.supervisor.restart).toHaveBeenCalledOnce();
});

test("health is the box's, but an empty screen is no fault", async () => {
  const { ask, problems } = await setUp();
  problems.push({ kind: 'no_start_window', message: 'Empty.' });
  expect(await ask('health-check/get')).toEqual({ status: 200, healthy: true });
  problems.push({ kind: 'low_memory', message: 'Low.' });
  expect(await ask('health-check/get')).toEqual({ status: 200, healthy: false, message: 'Low.' });
});

test('telemetry is bounded, has one timer an app, and gives 0 for a stopped app', async () => {
  const { ask, on, broker } = await setUp();
  await ask('app-telemetry/start', { appId: 'NEWS', duration: 700 });
  const started = await ask('app-telemetry/start', { appId: 'news', duration: 1 });
  expect(started).toEqual({ status: 200, duration: 500 });
  await pass(1000);
  await ask('app-telemetry/stop', { appId: 'News' });
  await pass(10_000);
  const readings = on('dab/hall--1/app-telemetry/metrics/news');
  expect(readings.map(({ metric, value }) => `${metric} ${value}`).join()).toBe(
    'cpu 0,memory 0,cpu 0,memory 0',
  );
  expect(broker.sent).toHaveLength(3 + readings.length);
  expect(await ask('device-telemetry/start', { duration: 1e300 })).toMatchObject({
    duration: 86_400_000,
  });
});

test("any parameter reaches the app's own page as it was given", () => {
  const [name, value] = [fc.stringMatching(/^[^=]+$/), fc.string({ unit: 'grapheme' })];
  const property = fc.property(fc.array(fc.tuple(name, value)), (pairs) => {
    const parameters = pairs.map((pair) => encodeURIComponent(pair.join('=')));
    const url = new URL(withParameters('https://tv.test/app?own=1#top', parameters));
    expect([...url.searchParams]).toEqual([['own', '1'], ...pairs]);
    expect(url.origin + url.pathname + url.hash).toBe('https://tv.test/app#top');
  });
  fc.assert(property, { seed: 1 });
});
