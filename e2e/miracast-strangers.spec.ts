// What a source, or anyone else on the network, cannot do to the sink.
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { expect } from './support/fixtures.ts';
import { solidVideo } from './support/miracast/clips.ts';
import { test } from './support/miracast/fixtures.ts';
import { callSink, miceMessage, SOURCE_READY, STOP_PROJECTION } from './support/miracast/mice.ts';
import { Stream } from './support/miracast/stream.ts';
import { GREEN, RED } from './support/pages.ts';
import { openFilesOf } from './support/processes.ts';

test('a second source is refused while one casts', async ({ sink: start, cast, source }) => {
  const sink = await start();
  const first = await cast(sink, RED);
  const second = await source({ address: '127.0.0.2' }).listen();
  expect(await (await second.knock(sink.port)).ended).toBe(STOP_PROJECTION);
  await (
    await callSink(sink.port, miceMessage(STOP_PROJECTION, 'Phone', 0))
  ).ended;

  first.stream.load({ frames: solidVideo(GREEN) });
  await sink.shows(GREEN);
  expect([sink.events, second.requests]).toEqual([[], []]);
});

test("media is taken only from the source's address", async ({
  sink: start,
  source: newSource,
}) => {
  const sink = await start();
  const frames = solidVideo(RED);
  const source = await newSource({ address: '127.0.0.2' }).listen();
  await source.knock(sink.port);
  await source.negotiate();
  const other = new Stream('127.0.0.3', { address: '127.0.0.1', port: source.rtpPort });
  other.load({ frames: solidVideo(GREEN) });
  other.play();
  try {
    // It asks for a key frame each second until it has a picture.
    for (let count = 0; count < 2; count++) await once(source, 'SET_PARAMETER');
    expect(await sink.box.stack()).toEqual([]);
    source.play({ frames });
    await sink.shows(RED);
  } finally {
    other.close();
  }
});

test('bad or endless RTSP ends that cast with its cause, and the same helper takes the next', async ({
  sink: start,
  source: newSource,
  cast,
}) => {
  const sink = await start();
  const { helpers } = sink;
  const set = (body: string) =>
    `SET_PARAMETER * RTSP/1.0\r\nCSeq: 1\r\nContent-Length: ${body.length}\r\n\r\n${body}`;
  for (const [bytes, cause] of [
    ['GET / HTTP/1.1\r\n\r\n', /not RTSP/],
    ['OPTIONS * RTSP/1.0\r\n\r\n', /without a CSeq/],
    [`OPTIONS * RTSP/1.0\r\n${'A: b\r\n'.repeat(5000)}`, /headers that are too long/],
    [set('x'.repeat(20_000)), /body that is too long/],
    ['OPTIONS * RTSP/1.0\r\nCSeq: 1\r\nContent-Length: -1\r\n\r\n', /length is no number/],
    ['RTSP/1.0 200 OK\r\nCSeq: 1\r\nSession: a\rb: c\r\n\r\n', /session id/],
    [set('wfd_presentation_URL: rtsp://a/\rEvil:1 none\r\n'), /URL/],
  ] as const) {
    const source = await newSource().listen();
    await source.knock(sink.port);
    (await source.socket()).write(bytes);
    await sink.expectEvents('CONNECTING', ['CONNECTION_FAIL', cause], 'READY');
  }
  await cast(sink, RED);
  expect(sink.helpers).toEqual(helpers);
});

test('noise and idle callers on its port give no event, and keep no source out', async ({
  sink: start,
  cast,
}) => {
  const sink = await start();
  const overlong = miceMessage(SOURCE_READY, 'x', 1).fill(0xff, 5, 7);
  for (const bytes of [
    'GET / HTTP/1.1\r\n\r\n',
    '\0\0\x01\x01',
    '\0\x04\x01\x01',
    '\0\x04\x01\x03',
    overlong,
  ])
    expect(await (await callSink(sink.port, Buffer.from(bytes))).ended).toBe(undefined);
  const idle = [];
  for (let count = 0; count < 30; count++) idle.push(await callSink(sink.port, Buffer.from([0])));
  await idle[0].ended;
  await cast(sink, RED);
  for (const { socket } of idle) socket.destroy();
});

test("a source's name stays one bounded line of text, and the helper holds nothing of the browser's", async ({
  sink: start,
  cast,
}) => {
  const sink = await start();
  const name = `<b>"%s %41 $(id)\nready\r\x1b[2J${'é'.repeat(200)}`;
  const { details } = await cast(sink, RED, { name });
  expect(details.source).toBe(`<b>"%s %41 $(id) ready  [2J${'é'.repeat(50)}`);
  expect(sink.events).toEqual([]);

  const process = `/proc/${sink.helpers[0]}`;
  expect(readFileSync(`${process}/status`, 'utf8')).toMatch(/CapPrm:\s0+\n.*NoNewPrivs:\s1/s);
  const files = openFilesOf(sink.helpers[0]);
  expect(
    files.filter((file) => /electron|chromium/i.test(file) || file.startsWith(sink.box.dataDir)),
  ).toEqual([]);
});
