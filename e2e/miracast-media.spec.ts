// A cast's picture, its sound and its window.
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Key } from '../src/client/index.ts';
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import { lpcmSample, SAMPLE_RATE, solidVideo, TONE_HZ } from './support/miracast/clips.ts';
import { test } from './support/miracast/fixtures.ts';
import { BLUE, GREEN, RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';

/** Hides every decoder for which gst-inspect-1.0 lists this type. */
async function without(...types: string[]) {
  const { stdout } = await run('gst-inspect-1.0', ['--types', 'Decoder']);
  const names = [...stdout.matchAll(/^\S+: +(\S+): (.*)/gm)]
    .filter(([line]) => types.some((type) => line.toLowerCase().includes(type)))
    .map(([, name]) => `${name}:NONE`);
  return { GST_PLUGIN_FEATURE_RANK: names.join(',') };
}

test('it comes full screen and in front, and the calls make it a picture in a picture', async ({
  sink: start,
  cast,
}) => {
  const sink = await start();
  const { box } = sink;
  const portal = await box.open(solid(BLUE));
  const { id, details } = await cast(sink, RED, { name: 'Zoë’s phone' });
  expect(details).toEqual({ id, source: 'Zoë’s phone', address: '127.0.0.1', transport: 'lan' });
  expect(await box.window(id)).toMatchObject({
    ...SCREEN,
    kind: 'program',
    appId: 'mullion-miracast',
    title: 'Zoë’s phone',
    fullScreen: true,
  });
  await sink.shows(RED);
  await box.shows(BLUE, undefined);
  expect(await box.focus()).toBe(id);

  const corner = { x: 460, y: 20, width: 320, height: 180 };
  await box.client.applyScene({ changes: [{ id, ...corner, layer: 1 }] });
  await box.client.setFocus({ id: portal });
  await sink.shows(RED, corner);
  // Back is the portal's while that has the focus.
  await box.client.sendKey({ key: Key.BACK });
  expect(await box.events(portal, 'keydown')).not.toEqual([]);
  await box.client.applyScene({ changes: [{ id, visible: false }] });
  expect(await box.colour(600, 100)).toBe(BLUE);
  await box.client.applyScene({ changes: [{ id, visible: true }] });
  await sink.shows(RED, corner);
  expect(sink.events).toEqual([]);

  await box.client.disconnectWidi();
  expect(await box.stack()).toEqual([portal]);
  expect(await box.colour(600, 100)).toBe(BLUE);
});

test('a rule places it from its first frame @smoke', async ({ sink: start, cast }) => {
  const rule =
    '{app_id="mullion-miracast", x=20, y=30, width=160, height=90, layer=1, focus=false}';
  const sink = await start({ 'programs.rules': `[${rule}]` });
  const portal = await sink.box.open(solid(BLUE));
  await cast(sink, RED);
  await sink.shows(RED, { x: 20, y: 30, width: 160, height: 90 });
  expect(await sink.box.focus()).toBe(portal);
});

test('AAC and LPCM reach the sound device @any-weston', async ({ sink: start, cast, folder }) => {
  const file = join(folder, 'sound');
  const format = `audio/x-raw,format=S16LE,rate=${SAMPLE_RATE},channels=2`;
  const sink = await start({
    audio_sink: `${format} ! filesink buffer-mode=unbuffered location=${file}`,
  });
  /** The last tenth of a second. */
  const channel = (index: number) => {
    const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
    const end = bytes.length - (bytes.length % 1920);
    const tenth = bytes.subarray(Math.max(end - (4 * SAMPLE_RATE) / 10, 0), end);
    return Array.from({ length: tenth.length / 4 }, (_, at) =>
      tenth.readInt16LE(4 * at + 2 * index),
    );
  };
  const pitchOf = (samples: number[]) =>
    10 * samples.filter((sample, at) => sample > 5000 && samples[at - 1] <= 5000).length;

  const source = await cast(sink, RED, { audio: 'aac' });
  expect(source.offer.wfd_audio_codecs).toBe('LPCM 00000003 00, AAC 00000001 00');
  await eventually(() => [0, 1].map((index) => pitchOf(channel(index)))).toEqual([
    TONE_HZ,
    TONE_HZ,
  ]);

  source.stream.load({ frames: solidVideo(RED), audio: 'lpcm' }, { isNewProgram: true });
  const exact = Array.from({ length: SAMPLE_RATE / 10 }, (_, at) => lpcmSample(at % 480) + 0);
  await eventually(() => channel(0).join()).toBe(exact.join());
  expect(new Set(channel(1))).toEqual(new Set([0]));
});

for (const [what, audioSink, content, logs] of [
  ['a stream that announces sound and has none', 'fakesink', { isSilent: true }],
  ['a sound card that is missing', 'alsasink device=hw:31', {}, /The cast has no sound.*alsasink/],
  ['a sound device that is stuck', 'identity sleep-time=500000 ! fakesink', {}],
  ['frames that come in pieces', 'fakesink', { splitsFrames: true }],
] as const) {
  test(`the picture plays on with ${what} @any-weston`, async ({ sink: start, cast }) => {
    const sink = await start({ audio_sink: audioSink }, { logs });
    const source = await cast(sink, RED, { audio: 'lpcm', ...content });
    await sink.shows(RED);
    if (logs) await eventually(() => sink.box.launcher.output).toMatch(logs);
    source.stream.load({ frames: solidVideo(GREEN), audio: 'lpcm', ...content });
    await sink.shows(GREEN);
    expect(sink.events).toEqual([]);
    await sink.box.client.stopWidi();
  });
}

test('the last frame of a burst is shown, though none follows it and Weston stalls', async ({
  sink: start,
  cast,
  folder,
}) => {
  const trace = join(folder, 'trace');
  const sink = await start({}, { env: { GST_DEBUG: 'waylandsink:LOG', GST_DEBUG_FILE: trace } });
  const offers = () => readFileSync(trace, 'utf8').match(/render buffer .*/g) ?? [];
  const [red, green, blue] = [RED, GREEN, BLUE].map((colour) => solidVideo(colour)[0]);
  const burst = [red, green, red, green, blue];
  const { stream } = await cast(sink, RED);
  await sink.shows(RED);

  stream.pause();
  const weston = sink.box.pidOf('weston');
  process.kill(weston, 'SIGSTOP');
  try {
    const before = offers().length;
    stream.load({ frames: burst });
    burst.forEach(() => stream.sendFrame());
    // The stall lasts until waylandsink has been offered the last frame twice.
    await eventually(() => {
      const since = offers().slice(before);
      return since.length > burst.length && since.at(-1) === since.at(-2);
    }).toBe(true);
  } finally {
    process.kill(weston, 'SIGCONT');
  }
  await sink.shows(BLUE);
});

test('it offers what the decoders can play, up to miracast.max_format @any-weston', async ({
  sink: start,
  cast,
}) => {
  const codecs = (level: string, modes: string) =>
    ['01', '02']
      .map((profile) => `${profile} ${level} ${modes} 00000000 00000000 00 0000 0000 11 none none`)
      .join(', ');
  const usual = await cast(await start(), RED);
  expect(usual.offer.wfd_video_formats).toBe(`38 00 ${codecs('04', '00019ceb')}`);

  const small = await start({ max_format: '720p30' }, { env: await without('aac') });
  expect((await cast(small, RED)).offer).toMatchObject({
    wfd_video_formats: `28 00 ${codecs('01', '0000842b')}`,
    wfd_audio_codecs: 'LPCM 00000003 00',
  });

  const blind = await start({}, { env: await without('h264'), isOn: false });
  await blind.box.answers('startWidi', {}, 'ERR_SYSTEM_ERROR', /no H.264 decoder/);
});
