import { expect, test, vi } from 'vitest';
import { removeWindow } from '../../../core/scene/changes.ts';
import { updateWidget } from '../../../core/scene/edit.ts';
import { FakeBroker } from '../../../testing/fake-broker.ts';
import { HOME, startCore } from '../../../testing/test-core.ts';
import { pass } from '../../../testing/time-and-log.ts';
import { MAX_BIRTH_DELAY_MS } from './device.ts';
import { startHomeAssistant } from './start.ts';

const BASE = 'mullion/box/hall.1/home-assistant';

async function setUp(allowed = ['*'], given = {}) {
  const core = await startCore();
  const box = { apps: ['news'], volume: 30, muted: false, maxVolume: 80, fault: '', ...given };
  const names = ['setScreenPower', 'setScreenBrightness', 'setVolume', 'setMuted', 'launchApp'];
  const calls = Object.fromEntries(names.map((name) => [name, vi.fn()]));
  core.hooks.running.set('stand-in', {
    calls: { ...calls, getAudio: () => ({ ...box }) },
    apps: () => box.apps.map((name) => ({ name, url: HOME })),
    health: () => ({ healthy: true, problems: [] }),
  });
  const page = await core.open();
  const broker = new FakeBroker();
  const allows = (name) => allowed.includes('*') || allowed.includes(name);
  const onReload = startHomeAssistant(core, { id: 'hall.1', broker, calls: { allows } }, 'ha');
  broker.connect();
  await pass(100);
  const on = (topic) => broker.sent.filter((one) => one.topic === topic);
  const discoveries = () => on('ha/device/hall--1/config').map(({ json }) => json.components);
  return {
    ...{ core, box, calls, page, broker, onReload, discoveries },
    components: () => discoveries().at(-1),
    state: (name) => on(`${BASE}/state/${name}`).at(-1)?.payload,
    async set(name, payload, more = {}) {
      broker.deliver(`${BASE}/set/${name}`, payload, more);
      await pass(100);
    },
    async changeAudio(change) {
      Object.assign(box, change);
      core.events.publish('SYSTEM_EV_AUDIO_CHANGED', '', {});
      await pass(100);
    },
  };
}

test.each([
  [[], []],
  [
    ['getScene', 'getHealth'],
    ['health', 'activity'],
  ],
  [
    ['setVolume', 'reload'],
    ['volume', 'reload'],
  ],
  [['screenshot'], ['screenshot', 'take_screenshot']],
  [
    ['setURL', 'launchApp', 'resetProfile'],
    ['url', 'app', 'reset'],
  ],
])('%j offers %j, after a message that removes the rest', async (allowed, offered) => {
  const { discoveries, state } = await setUp(allowed);
  const [first, last] = discoveries();
  expect(Object.keys(last)).toEqual(offered);
  expect(first).toMatchObject(last);
  expect(first.screen).toEqual({ platform: 'switch' });
  expect(state('screen')).toBe('');
});

test('entities come and go with the mixer and the apps', async () => {
  const all = await setUp(['*'], { apps: [], fault: 'There is no mixer.' });
  const { box, components, state, changeAudio, onReload } = all;
  expect(['volume', 'mute', 'app'].filter((name) => name in components())).toEqual([]);
  await changeAudio({ fault: '', volume: 90 });
  expect([components().volume.max, state('volume'), state('mute')]).toEqual([80, '80', 'OFF']);
  await changeAudio({ fault: 'The server has gone.' });
  expect([components().volume.max, state('volume'), state('mute')]).toEqual([80, 'None', 'None']);
  box.apps = ['news', 'shop'];
  onReload();
  await pass(100);
  expect([components().app.options, state('app')]).toEqual([['news', 'shop'], 'None']);
});

test.each([
  ['screen', 'OFF', 'setScreenPower', { on: false }],
  ['brightness', '42.6', 'setScreenBrightness', { percent: 43 }],
  ['volume', '0', 'setVolume', { volume: 0 }],
  ['mute', 'ON', 'setMuted', { muted: true }],
  ['app', 'news', 'launchApp', { name: 'news' }],
])('%s with %s calls %s', async (name, payload, call, request) => {
  const { set, calls } = await setUp();
  await set(name, payload);
  expect(calls[call].mock.calls.map(([given]) => given)).toEqual([request]);
});

test.each([
  ['screen', 'OFF', { isRetained: true }, /retained/],
  ['screen', 'OFF', { expiresAt: -1 }, /expired/],
  ['screen', 'off', {}, /takes ON or OFF/],
  ['brightness', '', {}, /takes a number/],
  ['brightness', '0x10', {}, /takes a number/],
  ['reload', '', {}, /takes PRESS/],
  ['url', 'https://tv.test/a\u2026', {}, /was cut/],
  ['url', '', { payload: Buffer.from([0xff]) }, /not valid/],
  ['url', 'x'.repeat(9000), {}, /longer than/],
  ['volume', '5', {}, /does not offer/],
  ['health', 'ON', {}, /does not offer/],
  ['constructor', 'ON', {}, /does not offer/],
])('bad command %# to %s is logged, and makes no call', async (name, payload, more, cause) => {
  const { set, core } = await setUp(['setScreenPower', 'setScreenBrightness', 'reload', 'setURL']);
  const noteCall = vi.spyOn(core.metrics, 'noteCall');
  await set(name, payload, more);
  expect(core.logged).toEqual([expect.stringMatching(cause)]);
  expect(noteCall).not.toHaveBeenCalled();
});

test('the URL is the front widget, within 255 characters and without its login', async () => {
  const { core, page, state, set } = await setUp();
  const { id } = await core.open({ url: `https://anna:secret@tv.test/${'a'.repeat(300)}` });
  await pass(100);
  expect(state('url')).toMatch(/^https:\/\/tv\.test\/a{238}\u2026$/);
  for (const one of [id, page.id]) await core.store.change((scene) => removeWindow(scene, one));
  await pass(100);
  expect(state('url')).toBe('');
  await set('url', 'https://new.test/');
  expect(core.store.scene.windows).toMatchObject([{ url: 'https://new.test/', fullScreen: true }]);
});

test('choosing the app that is in front loads its own page', async () => {
  const { core, calls, set } = await setUp();
  await core.open({ name: 'news' });
  await set('url', 'https://door.test/');
  await set('app', 'news');
  const urls = calls.launchApp.mock.calls.map(([{ url }]) => url);
  expect(urls).toEqual(['https://door.test/', HOME]);
});

test('an idle box sends nothing, and a restless page is paced', async () => {
  const { core, page, broker, state } = await setUp();
  const sent = broker.sent.length;
  await pass(3_600_000);
  expect(broker.sent).toHaveLength(sent);
  for (let step = 1; step <= 100; step++) {
    await core.store.change((scene) => updateWidget(scene, page.id, { url: `${HOME}#${step}` }));
    await pass(100);
  }
  await pass(5000);
  expect(broker.sent.length - sent).toBeLessThan(15);
  expect(state('url')).toBe(`${HOME}#100`);
});

test('activity lasts from an input until the box is idle', async () => {
  const { core, state } = await setUp();
  expect(state('activity')).toBe('OFF');
  core.activity.noteInput();
  await pass(100);
  expect(state('activity')).toBe('ON');
  await pass(core.config.input.idle_after_ms);
  expect(state('activity')).toBe('OFF');
});

test('all is sent again once when Home Assistant or the broker is back', async () => {
  const { broker } = await setUp();
  const take = () => broker.sent.splice(0).map(({ topic, payload }) => [topic, payload]);
  const first = take();
  broker.deliver('homeassistant/status', 'offline');
  await pass(MAX_BIRTH_DELAY_MS);
  expect(take()).toEqual([]);
  for (const topic of ['homeassistant/status', 'ha/status']) broker.deliver(topic, 'online');
  await pass(MAX_BIRTH_DELAY_MS);
  expect(take()).toEqual(first);
  broker.disconnect();
  broker.connect();
  await pass(100);
  expect(take()).toEqual(first);
});
