// The Wi-Fi Display session, against a scripted source.
import { once } from 'node:events';
import { eventually, expect } from './support/fixtures.ts';
import { freePort } from './support/free-endpoint.ts';
import { solidVideo } from './support/miracast/clips.ts';
import { ANDROID, SAMSUNG, WINDOWS } from './support/miracast/dialects.ts';
import { test, type Sink } from './support/miracast/fixtures.ts';
import { miceMessage, STOP_PROJECTION } from './support/miracast/mice.ts';
import { BLUE, GREEN, RED } from './support/pages.ts';
import { isRunning } from './support/processes.ts';

const requestsOf = (source) =>
  source.requests
    .filter(({ is }) => is !== 'SET_PARAMETER')
    .map(({ is, url, headers }) => [is, url, headers.session]);

test('Android, Samsung and Windows cast in turn, however TCP cuts their messages', async ({
  sink: start,
  cast,
}) => {
  const sink = await start({ name: 'Living-room télé, the big one' });
  const url = 'rtsp://127.0.0.1/wfd1.0/streamid=0';
  const offers = [];
  for (const [dialect, delivery, colour, options] of [
    [ANDROID, 'whole', RED, ''],
    [SAMSUNG, 'joined', GREEN, ''],
    [WINDOWS, 'byte by byte', BLUE, 'cabac=true dct8x8=true'],
  ] as const) {
    const source = await cast(sink, colour, {
      dialect,
      delivery,
      frames: solidVideo(colour, { options }),
    });
    await sink.shows(colour);
    expect(await source.request('GET_PARAMETER')).toMatchObject({ is: '200', body: '' });
    expect(await source.request('DESCRIBE')).toMatchObject({ is: '501' });
    await source.trigger('TEARDOWN');
    await sink.expectEvents('DISCONNECTED', 'READY');
    expect(requestsOf(source)).toEqual([
      ['OPTIONS', '*', undefined],
      ['SETUP', url, undefined],
      ['PLAY', url, dialect.session],
      ['TEARDOWN', url, dialect.session],
    ]);
    expect(source.rtpPort % 2).toBe(0);
    expect(source.offer).toMatchObject({
      wfd_content_protection: 'none',
      wfd_client_rtp_ports: `RTP/AVP/UDP;unicast ${source.rtpPort} 0 mode=play`,
    });
    expect(dialect.asks.filter((name) => !(name in source.offer))).toEqual(
      dialect.asks.filter((name) => /^wfd2_|^wfd_sec_/.test(name)),
    );
    offers.push(source.offer);
  }
  expect(offers[2]).toMatchObject({
    intel_friendly_name: 'Living room télé',
    wfd_idr_request_capability: '1',
  });
  expect(await sink.box.stack()).toEqual([]);
});

test('it pauses, plays on, and changes its format', async ({ sink: start, cast }) => {
  const sink = await start();
  const source = await cast(sink, RED);
  await source.trigger('PAUSE');
  source.stream.load({ frames: solidVideo(GREEN) });
  await sink.shows(RED);
  await source.trigger('PLAY');
  await sink.shows(GREEN);

  const upright = solidVideo(BLUE, { width: 180, height: 360 });
  expect(await source.chooseFormat()).toMatchObject({ is: '200' });
  source.stream.load({ frames: upright });
  await sink.shows(BLUE, { x: 250, y: 0, width: 300, height: 600 });
  source.stream.load({ frames: solidVideo(RED), audio: 'lpcm' }, { isNewProgram: true });
  await sink.shows(RED);
  expect(await sink.box.stack()).toEqual([source.id]);
  expect(sink.events).toEqual([]);
});

test('it asks for a key frame after loss, also if the first one is lost', async ({
  sink: start,
  source: newSource,
}) => {
  const sink = await start();
  const [red, green] = [solidVideo(RED), solidVideo(GREEN)];
  const source = await newSource().listen();
  await source.knock(sink.port);
  await source.negotiate();
  const stream = source.play({ frames: red.slice(1) });
  await once(source, 'SET_PARAMETER');
  stream.load({ frames: red });
  await sink.shows(RED);

  const before = source.keyFrameRequests;
  stream.framesToLose = 3;
  stream.load({ frames: green });
  await sink.shows(GREEN);
  expect(source.keyFrameRequests).toBeGreaterThan(before);
  expect(source.requests.at(-1).headers.session).toBe(ANDROID.session);
});

test('keep-alives hold a cast, and a source that falls silent is given up', async ({
  sink: start,
  source: newSource,
}) => {
  const sink = await start({ teardown_ms: 100 });
  const [frames, timeoutS] = [solidVideo(RED), 6];
  const source = await newSource({ timeoutS }).listen();
  await source.knock(sink.port);
  await source.negotiate();
  const stream = source.play({ frames });
  await sink.expectEvents('CONNECTING', 'CONNECTION');
  for (let count = 0; count < 15; count++) await once(stream, 'frame');
  const keptAt = performance.now();
  expect(await source.request('GET_PARAMETER')).toMatchObject({ is: '200' });

  stream.pause();
  (await source.socket()).pause();
  const [failure] = await sink.expectEvents(['CONNECTION_FAIL', /keep-alive/], 'READY');
  // The timeout began again at the keep-alive. A stall can only make this longer.
  expect(performance.now() - keptAt).toBeGreaterThanOrEqual(1000 * timeoutS);
  expect(failure.details).toEqual({ source: 'Phone', address: '127.0.0.1', transport: 'lan' });
  expect(await sink.box.stack()).toEqual([]);
});

test('every way to end a cast gives DISCONNECTED, and the next one plays', async ({
  sink: start,
  cast,
}) => {
  const sink = await start();
  const { client, probe } = sink.box;
  await probe.plug();
  const bySink = {
    disconnectWidi: () => client.disconnectWidi(),
    deleteWidget: ({ id }) => client.deleteWidget({ id }),
    'the back key': () => probe.key(158),
  };
  const bySource = {
    TEARDOWN: (source) => source.request('TEARDOWN'),
    STOP_PROJECTION: ({ call }) => call.socket.write(miceMessage(STOP_PROJECTION, 'Phone', 0)),
    'closing RTSP': async (source) => (await source.socket()).end(),
    'closing everything': (source) => source.close(),
  };
  for (const [way, end] of Object.entries({ ...bySink, ...bySource })) {
    await test.step(way, async () => {
      const source = await cast(sink, RED);
      await end(source);
      await sink.expectEvents('DISCONNECTED', 'READY');
      expect(await sink.box.stack()).toEqual([]);
      if (!(way in bySink)) return;
      expect(requestsOf(source).at(-1)[0]).toBe('TEARDOWN');
      expect(await source.call.ended).toBe(STOP_PROJECTION);
    });
  }
  await sink.box.answers('disconnectWidi', {}, 'INF_IGNORED', /No source/);
});

test('a teardown that is refused still ends the cast, and a Mullion that stops sends one', async ({
  sink: start,
  cast,
}) => {
  const sink = await start();
  const refusing = await cast(sink, RED, {
    answers: { TEARDOWN: '460 Only Aggregate Operation Allowed' },
  });
  await sink.box.client.disconnectWidi();
  await sink.expectEvents('DISCONNECTED', 'READY');
  expect(
    requestsOf(refusing)
      .slice(-2)
      .map(([, url]) => url),
  ).toEqual(['rtsp://127.0.0.1/wfd1.0/streamid=0', 'rtsp://127.0.0.1/wfd1.0']);

  const source = await cast(sink, RED);
  const [helper] = sink.helpers;
  await sink.box.launcher.stop();
  expect([isRunning(helper), source.requests.at(-1).is]).toEqual([false, 'TEARDOWN']);
});

test('it waits for a source that is not listening yet', async ({
  sink: start,
  source: newSource,
}) => {
  const sink = await start();
  const source = newSource({ port: await freePort() });
  await source.knock(sink.port);
  await sink.expectEvents('CONNECTING');
  await (await source.listen()).negotiate();
  source.play({ frames: solidVideo(RED) });
  await sink.expectEvents('CONNECTION');
});

test('a source that stalls at any step is named, with that step', async ({
  sink: start,
  source: newSource,
}) => {
  const fails = (one: Sink, cause: RegExp) =>
    one.expectEvents('CONNECTING', ['CONNECTION_FAIL', cause], 'READY');
  // A source must get through its whole setup in the time of the second sink.
  const [hasty, sink] = [await start({ timeout_ms: 2500 }), await start({ timeout_ms: 6000 })];
  const negotiate = async (answers = {}) => {
    const source = await newSource({ answers }).listen();
    await source.knock(sink.port);
    void source.negotiate();
  };

  await negotiate();
  await newSource({ port: await freePort() }).knock(hasty.port);
  await fails(hasty, /did not accept an RTSP connection within 2500 ms/);
  await (await newSource().listen()).knock(hasty.port);
  await fails(hasty, /did not set up its session/);
  await fails(sink, /sent no picture/);

  await negotiate({ SETUP: '461 Unsupported Transport' });
  await fails(sink, /refused SETUP with status 461/);
  await negotiate({ PLAY: '500 Oops' });
  await fails(sink, /refused PLAY with status 500/);
  const leaving = await newSource().listen();
  await leaving.knock(sink.port);
  (await leaving.socket()).end();
  await fails(sink, /left before it had sent a picture/);
  await eventually(() => sink.helpers).toHaveLength(1);
});
