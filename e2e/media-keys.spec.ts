import { Key } from '../src/client/index.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { startStillPlayer } from './support/still-player.ts';
import { CLIP, collectVideoEvents, serveClips, video } from './support/video.ts';

const EVDEV = { NEXT: 163, PLAY_PAUSE: 164, PREVIOUS: 165, STOP: 166, REWIND: 168, FORWARD: 208 };

/** `silence` gives the URL of a sound that lasts this many seconds. */
const SILENCE = `<script>function silence(seconds) {
  const size = seconds * 8000, text = (letters) => new TextEncoder().encode(letters);
  return URL.createObjectURL(new Blob([text('RIFF'), new Uint32Array([36 + size]), text('WAVEfmt '),
    new Uint32Array([16, 0x10001, 8000, 8000, 0x80001]), text('data'), new Uint32Array([size]), new Uint8Array(size).fill(128)]));
}</script>`;

const pressing =
  (box) =>
  async (...names: string[]) => {
    for (const name of names) await box.client.sendKeyEvent({ key: `Media${name}` });
  };

test('the media keys drive a handed-off video, unless the page or the middleware takes them', async ({
  start,
  site,
}) => {
  const box = await start(['--set', 'video.player=external']);
  serveClips(site);
  await startStillPlayer(box);
  const id = await box.open(site.page(video(CLIP)));
  const [run, press] = [(script: string) => box.evaluate(id, script), pressing(box)];
  // The page's clock guesses for up to a second beyond the player's.
  const STATE = '[v.paused, Math.round(v.currentTime / 10) * 10]';
  const leadsTo = async (keys: string, paused: boolean, time: number) => {
    await press(...keys.split(' '));
    await test.step(keys, () => eventually(() => run(STATE)).toEqual([paused, time]));
  };
  await eventually(() => run('v.readyState')).toBe(4);

  await leadsTo('Play Play', false, 0);
  await leadsTo('Pause Pause', true, 0);
  await leadsTo('FastForward FastForward FastForward Rewind PlayPause', false, 20);
  await box.client.sendKey({ key: Key.STOP });
  await eventually(() => run('[v.paused, v.currentTime]')).toEqual([true, 0]);
  await box.client.sendKeyEvent({ key: 'MediaPlay', modifiers: ['Control'] });
  await leadsTo('Rewind TrackNext', true, 0);

  await test.step('a real remote, whose held keys repeat only if they seek', async () => {
    await box.probe.plug();
    await box.probe.key(EVDEV.FORWARD, true);
    await eventually(() => run('v.currentTime')).toBeGreaterThanOrEqual(30);
    await box.probe.key(EVDEV.FORWARD, false);
    await run(
      'var repeats = 0; onkeydown = ({ repeat }) => { repeats += repeat }; var plays = 0; v.onplay = () => plays++; 0',
    );
    await box.probe.key(EVDEV.PLAY_PAUSE, true);
    await eventually(() => run('repeats')).toBeGreaterThan(3);
    await box.probe.key(EVDEV.PLAY_PAUSE, false);
    expect(await run('[v.paused, plays, v.currentTime < 90]')).toEqual([false, 1, true]);
    await box.probe.key(EVDEV.STOP);
    await eventually(() => run(STATE)).toEqual([true, 0]);
  });

  await test.step('listeners', async () => {
    const listen = (code: string) => run(`onkeydown = (event) => { ${code} }; 0`);
    await listen('event.preventDefault()');
    await leadsTo('Play FastForward', true, 0);
    await listen('v.paused ? v.play() : v.pause()');
    await leadsTo('PlayPause', false, 0);
    await leadsTo('PlayPause', true, 0);
    await listen('v.currentTime += 30');
    await leadsTo('FastForward', true, 30);
    await listen('event.stopImmediatePropagation(); document.body.append(event.key)');
    await leadsTo('Rewind', true, 20);
    await listen('');
    await box.client.interceptKeys({ keys: ['MediaPlay'] });
    await leadsTo('Play FastForward', true, 30);
    await box.client.interceptKeys({ keys: [] });
  });

  await test.step('Media Session', async () => {
    await run(`var calls = [];
      for (const action of ['pause', 'stop', 'seekbackward', 'seekforward', 'nexttrack', 'previoustrack'])
        navigator.mediaSession.setActionHandler(action, (details) => calls.push(details))`);
    await leadsTo('PlayPause PlayPause Stop FastForward', false, 30);
    for (const code of [EVDEV.REWIND, EVDEV.NEXT, EVDEV.PREVIOUS]) await box.probe.key(code);
    await eventually(() => run('calls')).toEqual([
      { action: 'pause' },
      { action: 'stop' },
      { action: 'seekforward', seekOffset: 10 },
      { action: 'seekbackward', seekOffset: 10 },
      { action: 'nexttrack' },
      { action: 'previoustrack' },
    ]);
    await run(
      `for (const { action } of calls) navigator.mediaSession.setActionHandler(action, null)`,
    );
    await leadsTo('Pause', true, 30);
  });

  await run(
    'v.src = "/clip.mp4?duration=Infinity"; v.onseeking = () => calls.push("seeking"); calls = []; v.play()',
  );
  await leadsTo('FastForward Rewind Stop', true, 0);
  expect(await run('calls')).toEqual([]);
});

test("the media keys find what plays in any frame or widget, and a middleware's video", async ({
  start,
  site,
}) => {
  // With no sound card, ALSA writes its complaints in pieces, between which other lines can land.
  const box = await start([], { logs: /^chromium: / });
  serveClips(site);
  const press = pressing(box);
  const SOURCE = `<script>async function feed(v) {
    const source = new MediaSource();
    v.src = URL.createObjectURL(source);
    await new Promise((open) => (source.onsourceopen = open));
    source.duration = 100;
    source.addSourceBuffer('video/webm; codecs=vp8').appendBuffer(await (await fetch('/clip.webm')).arrayBuffer());
    for (const type of ['loadedmetadata', 'play', 'pause', 'seeking']) v.addEventListener(type, () => top.postMessage(type, '*'));
  }</script>`;
  const PREVIEW = '<video id="preview" src="/clip.webm" width="500" muted loop autoplay></video>';
  const films = {
    'a closed shadow root': `<p id="host"></p>${SOURCE}<script>feed(host.attachShadow({ mode: 'closed' }).appendChild(document.createElement('video')))</script>`,
    'a frame of another site': `<iframe src="${site.foreignPage(`<video id="v"></video>${SOURCE}<script>feed(v)</script>`)}"></iframe>`,
    'a frame without a preload': `<iframe id="f"></iframe>${SOURCE}<script>feed(f.contentDocument.body.appendChild(f.contentDocument.createElement('video')))</script>`,
  };
  const id = await box.open('<p>');
  const run = (script: string) => box.evaluate(id, script);
  for (const [name, film] of Object.entries(films)) {
    await box.client.setURL({
      id,
      url: site.page(
        `<script>var got = []; onmessage = ({ data }) => got.push(data)</script>${film}${PREVIEW}`,
      ),
    });
    await box.loaded(id);
    await eventually(() => run('[...got, preview.paused]')).toEqual(['loadedmetadata', false]);
    await press('PlayPause', 'PlayPause', 'FastForward');
    await test.step(name, () =>
      eventually(() => run('[...got, preview.paused]')).toEqual([
        'loadedmetadata',
        'play',
        'pause',
        'seeking',
        false,
      ]),
    );
  }

  await test.step('another widget, with sound that is in no document, and a click at each key', async () => {
    const radio = await box.open(
      site.page(`${SILENCE}<script>var sound = new Audio(silence(60)); sound.play()</script>`),
      { focusable: false },
    );
    await eventually(() => box.evaluate(radio, 'sound.duration')).toBe(60);
    await box.client.setURL({
      id,
      url: site.page(
        `${SILENCE}${PREVIEW}<script>onkeydown = () => { new Audio(silence(2)).play() }</script>`,
      ),
    });
    await box.loaded(id);
    await press('PlayPause', 'Stop', 'FastForward', 'FastForward');
    await eventually(() => box.evaluate(radio, '[sound.paused, sound.currentTime]')).toEqual([
      true,
      20,
    ]);
    // Now no window has the focus.
    await box.client.setVisibility({ id, visible: false });
    await press('Play');
    await eventually(() => box.evaluate(radio, 'sound.paused')).toBe(false);
    await box.client.deleteWidget({ id: radio });
  });

  const { next } = await collectVideoEvents(box);
  await box.open(site.page(video(CLIP)));
  await press('Play');
  const { details } = await next();
  await box.client.setVideoState({
    videoId: details.video_id,
    playing: true,
    duration: 90,
    currentTime: 5,
  });
  await press('FastForward', 'PlayPause');
  expect([(await next()).details, (await next()).details]).toMatchObject([
    { action: 'seek', time: 15 },
    { action: 'pause' },
  ]);
});
