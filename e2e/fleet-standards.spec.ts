// Home Assistant's and DAB's messages, through a broker with the ACL that their pages give.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { mergeTests } from '@playwright/test';
import { ROOT } from '../scripts/launch.ts';
import { Mosquitto } from '../scripts/mosquitto.ts';
import { eventually, expect, fleetFlags, Operator, test as fleet } from './support/fleet.ts';
import { freePort } from './support/free-endpoint.ts';
import { BLUE, GREEN, RECORDER, RED, solid } from './support/pages.ts';
import { test as withSound } from './support/sound-server.ts';

const aclIn = (page: string) =>
  readFileSync(`${ROOT}docs/${page}.md`, 'utf8')
    .split('# /etc/mosquitto/boxes.acl\n')[1]
    .match(/^(pattern .*\n)+/m)![0];

/** The operator has no name, and may do everything. */
const test = mergeTests(fleet, withSound).extend({
  broker: async ({ folder }, use) => {
    mkdirSync(`${folder}/broker`);
    const acl = `${folder}/broker/acl`;
    writeFileSync(acl, `topic #\n${['fleet', 'home-assistant', 'dab'].map(aclIn).join('')}`);
    const lines = ['allow_anonymous true', `acl_file ${acl}`];
    const broker = await new Mosquitto(`${folder}/broker`, await freePort(), lines).start();
    await use(broker);
    await broker.stop();
  },
});

function appsFile(folder: string, apps: Record<string, string>) {
  const tables = Object.entries(apps).map(([name, url]) => `[apps.${name}]\nurl = "${url}"\n`);
  writeFileSync(`${folder}/box.toml`, tables.join(''));
  return ['--config', `${folder}/box.toml`];
}

const [CONFIG, STATUS] = ['homeassistant/device/one/config', 'mullion/box/one/status'];

test('Home Assistant finds a box, follows it and commands it', async ({
  broker,
  operator,
  sound,
  start,
  site,
  folder,
}) => {
  await sound.start();
  const apps = { kiosk: site.page(solid(RED)), news: site.page(solid(GREEN)) };
  const flags = fleetFlags(broker.url, 'one', 'user=one', 'home_assistant=true', 'calls=*');
  await operator.publish('mullion/box/one/home-assistant/set/screen', 'OFF', { retain: true });
  const box = await start([...flags, ...appsFile(folder, apps)], { env: sound.env });
  const device = () => operator.on(CONFIG).at(-1)?.json;
  const state = (name) => operator.on(device()?.components[name].state_topic).at(-1)?.text;
  const send = (name, payload) =>
    operator.publish(device().components[name].command_topic, payload);
  async function set(name, payload) {
    await send(name, payload);
    await eventually(() => state(name)).toBe(payload);
  }
  await eventually(() => ['screen', 'url', 'app', 'health', 'activity'].map(state)).toEqual([
    'ON',
    apps.kiosk,
    'kiosk',
    'OFF',
    'OFF',
  ]);
  expect(device().availability_topic).toBe(STATUS);

  await set('volume', '35');
  expect(await sound.pactl('get-sink-volume', 'speakers')).toContain(' 35%');
  await sound.pactl('set-sink-mute', 'speakers', '1');
  await box.client.sendKeyEvent({ key: 'a' });
  await eventually(() => ['mute', 'activity'].map(state)).toEqual(['ON', 'ON']);

  await set('app', 'news');
  await eventually(() => box.colour(9, 9)).toBe(GREEN);
  await set('url', site.url('/missing'));
  await eventually(() => state('health')).toBe('ON');
  site.page(solid(BLUE), '/missing');
  await send('reload', 'PRESS');
  await eventually(async () => [await box.colour(9, 9), state('health')]).toEqual([BLUE, 'OFF']);
  await send('reset', 'PRESS');
  await eventually(() => state('url')).toBe(apps.news);

  await send('take_screenshot', 'PRESS');
  const picture = () => operator.on(device().components.screenshot.image_topic)[0]?.packet;
  await eventually(() => picture()?.payload.toString('hex', 0, 3)).toBe('ffd8ff');
  expect(picture().retain).toBe(false);
  await set('brightness', '40');
  await set('screen', 'OFF');
  expect((await box.client.getScene()).display).toMatchObject({ on: false, brightness: 40 });

  appsFile(folder, { ...apps, shop: apps.news });
  await box.client.reloadConfig();
  await eventually(() => device().components.app.options).toEqual(['kiosk', 'news', 'shop']);
  const sent = operator.on(CONFIG).length;
  await operator.publish('homeassistant/status', 'online');
  await eventually(() => operator.on(CONFIG).length).toBe(sent + 1);

  const thief = await Operator.connect(broker.url, { username: 'two' });
  for (const topic of [CONFIG, device().components.url.command_topic, 'dab/one/system/restart'])
    await expect(thief.publish(topic)).rejects.toThrow('Not authorized');
  expect(thief.messages).toEqual([]);
  await thief.client.endAsync();
});

test('a DAB client finds a box, drives its apps and restarts it', async ({
  broker,
  operator,
  start,
  site,
  folder,
}) => {
  const apps = { kiosk: site.page(solid(RED)), News: site.page(solid(GREEN, RECORDER)) };
  const flags = fleetFlags(broker.url, 'one', 'user=one', 'dab=true');
  const box = await start([...flags, ...appsFile(folder, apps)], { logs: /DAB client/ });
  await operator.untilOnline('one');
  let count = 0;
  const request = (topic, body = {}) =>
    operator.request(topic, body, { properties: { responseTopic: `dab/_response/${count++}` } });
  async function dab(operation, body = {}) {
    const { status, ...fields } = await request(`dab/one/${operation}`, body);
    expect(status, fields.error).toBe(200);
    return fields;
  }
  const states = () =>
    Promise.all(
      ['kiosk', 'news'].map(
        async (appId) => (await dab('applications/get-state', { appId })).state,
      ),
    );
  expect(await request('dab/discovery')).toMatchObject({ status: 200, deviceId: 'one' });
  const info = await dab('device/info');
  expect(info).toMatchObject({ deviceId: 'one', screenWidthPixels: 800 });

  expect(await states()).toEqual(['FOREGROUND', 'STOPPED']);
  await dab('applications/launch-with-content', { appId: 'news', contentId: 'a&b' });
  expect(await states()).toEqual(['BACKGROUND', 'FOREGROUND']);
  const id = await box.focus();
  await box.loaded(id);
  expect(await box.evaluate(id, 'location.search')).toBe('?contentId=a%26b');

  await dab('input/key-press', { keyCode: 'KEY_RED' });
  await dab('input/long-key-press', { keyCode: 'KEY_5', durationMs: 50 });
  await eventually(async () => (await box.events(id, 'keyup')).map(({ key }) => key)).toEqual([
    'ColorF0Red',
    '5',
  ]);
  await eventually(async () => {
    const png = Buffer.from((await box.client.screenshot()).png).toString('base64');
    return (await dab('output/image')).outputImage === `data:image/png;base64,${png}`;
  }).toBe(true);
  expect(await dab('system/settings/set', { language: 'pt-br' })).toEqual({ language: 'pt-BR' });

  await dab('device-telemetry/start', { duration: 500 });
  await dab('app-telemetry/start', { appId: 'news', duration: 500 });
  for (const topic of ['device-telemetry/metrics', 'app-telemetry/metrics/news'])
    await eventually(() => operator.on(`dab/one/${topic}`)[1]?.json.value).toBeGreaterThan(1000);

  const exit = (background) => dab('applications/exit', { appId: 'news', background });
  expect(await exit(true)).toEqual({ state: 'BACKGROUND' });
  expect(await exit(false)).toEqual({ state: 'STOPPED' });

  const before = operator.on(STATUS).length;
  await dab('system/restart');
  const online = () =>
    operator
      .on(STATUS)
      .slice(before)
      .map(({ json }) => json.online)
      .join();
  await eventually(online).toContain('false,true');
  expect((await dab('device/info')).uptimeSince).toBeGreaterThan(info.uptimeSince);
  expect(await states()).toEqual(['FOREGROUND', 'STOPPED']);
});
