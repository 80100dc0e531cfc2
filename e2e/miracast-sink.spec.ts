// Starting and stopping the sink, its events, and its card.
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { once } from 'node:events';
import { ROOT } from '../scripts/launch.ts';
import { Code, Key } from '../src/client/index.ts';
import { FOCUS, SURFACE, TEXT } from './support/colours.ts';
import { eventually, expect } from './support/fixtures.ts';
import { solidVideo } from './support/miracast/clips.ts';
import { test } from './support/miracast/fixtures.ts';
import { callSink, STOP_PROJECTION } from './support/miracast/mice.ts';
import { BLUE, RED, solid } from './support/pages.ts';

const DEVICE = '02:00:00:00:01:00';
const RESTARTS = /The Miracast sink has failed, and will start again/;

test('testEventClient shows a cast over Wi-Fi Direct from READY to READY', async ({
  sink: start,
  link,
  source: newSource,
  program,
}) => {
  const sink = await start({ ...link.settings, name: 'Salon télé' }, { isOn: false });
  const { client, ready } = sink.box;
  const tool = program(`${ROOT}build/native/client/tools/testEventClient`, ['-category', 1], {
    RPCZ_CHANNEL: ready.endpoint,
  });
  await eventually(() => tool.stderr + tool.stdout).not.toBe('');
  await client.startWidi();
  await sink.expectEvents('READY');
  expect(link.received[0]).toEqual([
    'start',
    'Salon télé',
    'pin',
    '7',
    '60000',
    '60000',
    '30000',
    'lan',
  ]);

  const source = await newSource().listen();
  link.say('asked', '01234565', 'Phone', DEVICE);
  await sink.expectEvents(['CONNECTING', '01234565']);
  expect(await (await newSource({ port: 1 }).knock(sink.port)).ended).toBe(STOP_PROJECTION);
  link.say('entered');
  link.say('linked', source.address, source.port);
  await source.negotiate();
  source.play({ frames: solidVideo(RED) });
  await sink.shows(RED);
  link.say('left');
  await sink.expectEvents('CONNECTING', 'CONNECTION', 'DISCONNECTED', 'READY');
  link.say('asked', '76543210', 'Phone', DEVICE);
  link.say('failed', 'The PIN was wrong.');

  const phone = `"source":"Phone","address":"${DEVICE}","transport":"p2p"`;
  const readyLine = 'category=1 id=2 name=WIDI_EV_READY data= details={"name":"Salon télé"}';
  await eventually(() => tool.lines.filter((line) => line.startsWith('category'))).toEqual([
    readyLine,
    `category=1 id=1 name=WIDI_EV_CONNECTING data=01234565 details={${phone}}`,
    `category=1 id=1 name=WIDI_EV_CONNECTING data= details={${phone}}`,
    `category=1 id=0 name=WIDI_EV_CONNECTION data= details={${phone},"id":1}`,
    `category=1 id=3 name=WIDI_EV_DISCONNECTED data= details={${phone}}`,
    readyLine,
    `category=1 id=1 name=WIDI_EV_CONNECTING data=76543210 details={${phone}}`,
    `category=1 id=-1 name=WIDI_EV_CONNECTION_FAIL data=The PIN was wrong. details={${phone}}`,
    readyLine,
  ]);
});

test('stopWidi leaves no process, window, port or link, whatever the sink was doing', async ({
  sink: start,
  link,
  source: newSource,
  cast,
}) => {
  const sink = await start({ ...link.settings, card: 'always', teardown_ms: 500 }, { isOn: false });
  const { box } = sink;
  const states = {
    waiting: async () => expect((await box.client.startWidi()).code).toBe(Code.INF_IGNORED),
    pairing: async () => {
      link.say('asked', '01234565', 'Phone', DEVICE);
      await sink.expectEvents(['CONNECTING', '01234565']);
    },
    negotiating: async () => {
      await (await newSource().listen()).knock(sink.port);
      await sink.expectEvents('CONNECTING');
    },
    casting: () => cast(sink, RED),
    paused: async () => (await cast(sink, RED)).trigger('PAUSE'),
    hung: async () => {
      await cast(sink, RED);
      process.kill(sink.helpers[0], 'SIGSTOP');
    },
  };
  for (const [state, reach] of Object.entries(states)) {
    await test.step(state, async () => {
      await box.client.startWidi();
      await sink.expectEvents('READY');
      await reach();
      await box.client.stopWidi();
      expect([sink.helpers, await box.stack()]).toEqual([[], []]);
      await expect(callSink(sink.port, Buffer.alloc(0))).rejects.toThrow('ECONNREFUSED');
      await eventually(() => link.received.at(-1)).toEqual(['end']);
      if (state !== 'waiting') await sink.expectEvents('DISCONNECTED');
    });
  }
  await box.answers('stopWidi', {}, 'INF_IGNORED', /off already/);
  expect(sink.events).toEqual([]);
});

test('the sink comes back after a helper that dies or hangs, and after a deaf source', async ({
  sink: start,
  cast,
}) => {
  const sink = await start({ teardown_ms: 500 }, { logs: RESTARTS });
  await cast(sink, RED);
  process.kill(sink.helpers[0], 'SIGKILL');
  const [failure] = await sink.expectEvents(['CONNECTION_FAIL', /ended by SIGKILL/], 'READY');
  expect(failure.details.source).toBe('Phone');
  expect(await sink.box.stack()).toEqual([]);

  await cast(sink, RED);
  process.kill(sink.helpers[0], 'SIGSTOP');
  await sink.box.client.disconnectWidi();
  await sink.expectEvents(['CONNECTION_FAIL', /did not answer/], 'READY');

  const deaf = await cast(sink, RED, { answers: { TEARDOWN: undefined } });
  await deaf.trigger('TEARDOWN');
  await sink.expectEvents('DISCONNECTED', 'READY');
});

test('when the link is back, so is the sink', async ({ sink: start, link }) => {
  const sink = await start(link.settings, { logs: RESTARTS });
  link.close();
  await sink.expectEvents(
    ['CONNECTION_FAIL', /link has ended/],
    ['CONNECTION_FAIL', /is not running/],
  );
  await link.listen(link.settings.link_socket);
  await sink.expectEvents('READY');
});

test('startWidi names what is missing', async ({ sink: start, folder, program }) => {
  const fails = ({ box }, cause: RegExp) => box.answers('startWidi', {}, 'ERR_SYSTEM_ERROR', cause);
  const isOn = false;
  const env = { MULLION_MIRACAST: join(folder, 'nothing') };
  await fails(await start({}, { isOn, env }), /without Miracast.*setup -- miracast/);
  await fails(await start({ lan: false }, { isOn }), /both false/);

  const run = join(folder, 'run');
  const sink = await start({ p2p: true, link_socket: join(run, 'link') }, { isOn });
  const rival = createServer().listen(sink.port, '127.0.0.1');
  await once(rival, 'listening');
  await fails(sink, /miracast.lan_bind.*in use/);
  await once(rival.close(), 'close');
  await fails(sink, /link.* is not running.*init script/);

  const flags = ['--run-dir', run, '--control-dir', join(folder, 'wpa')];
  const link = program(`${ROOT}build/native/miracast/mullion-miracast-link`, flags);
  await eventually(() => link.stdout).toMatch(/is ready/);
  await fails(sink, /wpa_supplicant is not running/);
  expect([sink.helpers, sink.events]).toEqual([[], []]);
});

test('the card shows the name, then the PIN, and makes way for the cast', async ({
  sink: start,
  link,
  source: newSource,
}, testInfo) => {
  const sink = await start({ ...link.settings, card: 'always', name: 'Living room' });
  const { box } = sink;
  const keyboards = await box.collect('EV_INPUT');
  const portal = await box.open(solid(BLUE));
  const [id] = await box.stack().then((ids) => ids.slice(-1));
  expect(await box.window(id)).toMatchObject({ kind: 'component', title: 'miracast' });
  expect(await box.focus()).toBe(portal);

  /** Waits for a card with words on it, over the portal. */
  const showsCard = async (step: string, hasPin: boolean) => {
    let picture;
    await eventually(async () => {
      picture = await box.picture();
      return [BLUE, SURFACE, TEXT, FOCUS].map((colour) => picture.boundsOf(colour) !== undefined);
    }).toEqual([true, true, true, hasPin]);
    writeFileSync(testInfo.outputPath(`${step}.png`), picture.bytes);
    return picture;
  };
  const waiting = await showsCard('ready', false);
  link.say('asked', '01234565', `<img src=x> \u202e${'A long name '.repeat(9)}`, DEVICE);
  expect((await showsCard('pin', true)).boundsOf(FOCUS)!.width).toBeGreaterThan(200);
  link.say('entered');
  expect((await showsCard('connecting', false)).equals(waiting)).toBe(false);

  const source = await newSource().listen();
  link.say('linked', source.address, source.port);
  await source.negotiate();
  source.play({ frames: solidVideo(RED) });
  await sink.expectEvents(['CONNECTING', '01234565'], 'CONNECTING', 'CONNECTION');
  await box.shows(SURFACE, undefined);
  await box.client.disconnectWidi();
  await sink.expectEvents('DISCONNECTED', 'READY');
  await eventually(async () => (await box.picture()).boundsOf(TEXT)).toEqual(
    waiting.boundsOf(TEXT),
  );

  link.say('asked', '01234565', 'Phone', DEVICE);
  await sink.expectEvents(['CONNECTING', '01234565']);
  await box.client.sendKey({ key: Key.BACK });
  await sink.expectEvents('DISCONNECTED', 'READY');
  expect([keyboards, await box.events(portal, 'keydown')]).toEqual([[], []]);
});
