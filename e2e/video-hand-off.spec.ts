import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { Key } from '../src/client/index.ts';
import type { Box } from './support/box.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { CLIP, drained, collectVideoEvents, page, serveClips, video } from './support/video.ts';

test('however a video starts, its URI is sent once and the browser fetches nothing', async ({
  box,
  site,
}) => {
  const fetches = serveClips(site);
  const middleware = await collectVideoEvents(box);
  const id = await box.open('about:blank');
  const click = (x: number, y: number) => () => box.client.clickCursorAbsolute({ x, y });
  const ok = () => box.client.sendKey({ key: Key.OK });
  const script = (code: string) => `<script>${code}</script>`;
  const shadow = (mode: string, html: string) =>
    `<div id="host"></div>${script(`host.attachShadow({ mode: '${mode}' }).innerHTML = '${html}'`)}`;
  const autoplaying = page(video(`${CLIP.replace('/', site.url('/'))} autoplay`));

  const ways: Record<string, [html: string, act?: () => Promise<unknown>]> = {
    autoplay: [video(`${CLIP} autoplay`)],
    'autoplay and play()': [video(`${CLIP} autoplay`) + script('v.play(); v.play()')],
    'play() once it can': [video(CLIP) + script('v.oncanplay = () => v.play()')],
    'a source and play() at once': [video() + script('v.src = "/clip.mp4"; v.load(); v.play()')],
    'a click': [video(CLIP), click(200, 150)],
    'a click that the page handles too': [
      video(`${CLIP} onclick="paused ? play() : pause()"`),
      click(200, 150),
    ],
    'the controls': [video(`${CLIP} controls preload="none"`), click(24, 280)],
    'OK on it': [video(`${CLIP} controls`) + script('v.focus()'), ok],
    'OK with nothing focused': [video(CLIP), ok],
    'never in the page': [
      script('const e = document.createElement("video"); e.src = "/clip.mp4"; e.play()'),
    ],
    'never in the page, by autoplay': [
      script(
        'const e = document.createElement("video"); e.autoplay = true; e.setAttribute("src", "/clip.mp4")',
      ),
    ],
    'an open shadow root': [shadow('open', video(`${CLIP} autoplay`))],
    'a closed shadow root': [shadow('closed', video(CLIP)), click(200, 150)],
    'a declarative shadow root': [
      `<div><template shadowrootmode="open">${video(`${CLIP} autoplay`)}</template></div>`,
    ],
    'a frame of another site': [`<iframe src="${site.foreignPage(autoplaying)}"></iframe>`],
    'a frame whose window a script touched early': [
      `<iframe id="f" src="${site.page(page(video(CLIP) + script('v.play()')))}"></iframe>${script('f.contentWindow.touched = true')}`,
    ],
    'a srcdoc frame': [`<iframe srcdoc='${video(`${CLIP} autoplay`)}'></iframe>`],
    'a frame that a script fills': [
      `<iframe id="f"></iframe>${script(`f.contentDocument.body.innerHTML = '${video(`${CLIP} autoplay`)}'`)}`,
    ],
  };
  for (const [way, [html, act]] of Object.entries(ways)) {
    await test.step(way, async () => {
      await box.client.setURL({ id, url: site.page(page(html)) });
      await box.loaded(id);
      await box.painted(id);
      await act?.();
      expect(await middleware.next()).toMatchObject({
        name: 'VIDEO_EV_URI',
        data: site.url('/clip.mp4'),
      });
      await box.painted(id);
      expect(await box.evaluate(id, 'received')).not.toContain('error');
      await box.client.setURL({ id, url: 'about:blank' });
      expect(await middleware.next()).toMatchObject({ name: 'VIDEO_EV_CONTROL', data: 'stop' });
      expect([await drained(box, middleware), fetches]).toEqual([[], []]);
    });
  }
});

test('the details have all that the player needs', async ({ start, site }) => {
  const box = await start();
  const middleware = await collectVideoEvents(box);
  const frame = site.page(
    page(`<div style="height:10px"></div>${video('src="/a b.mp4#t=1:05.5" muted autoplay')}`),
    '/player',
  );
  const url = site.route('/portal', (_request, response) => {
    response.writeHead(200, {
      'content-type': 'text/html',
      'set-cookie': [
        'session=1; HttpOnly',
        'other=2; Path=/elsewhere',
        'strict=3; SameSite=Strict',
      ],
    });
    response.end(
      page(
        `<iframe src="/player?x#y" style="position:absolute;left:20px;top:30px;width:500px;height:400px;border:5px solid"></iframe>`,
      ),
    );
  });
  const id = await box.open(url.replace('//', '//me:secret@'), {
    x: 100,
    y: 50,
    width: 700,
    height: 500,
  });
  expect(await middleware.next()).toMatchObject({
    data: site.url('/a%20b.mp4'),
    details: {
      video_id: 1,
      widget_id: id,
      mime_type: 'video/mp4',
      start_time: 65.5,
      rectangle: { x: 125, y: 95, width: 400, height: 300 },
      muted: true,
      volume: 1,
      cookies: 'session=1; strict=3',
      referrer: `${frame}?x`,
      user_agent: await box.evaluate(id, 'navigator.userAgent'),
    },
  });

  await box.open(site.foreignPage(page(video(`src="${site.url('/a.mp4')}" autoplay`))));
  const { details } = await middleware.next();
  expect(details).toMatchObject({
    video_id: 2,
    cookies: '',
    referrer: `http://localhost:${site.port}/`,
  });
});

test('the source that the player takes best is chosen, and canPlayType speaks for the player', async ({
  box,
  site,
}) => {
  const fetches = serveClips(site);
  const id = await box.open(site.page(page('<div id="stage"></div>')));
  const canPlay = () =>
    box.evaluate(
      id,
      `['application/vnd.apple.mpegurl', 'application/x-mpegURL', 'video/mp4; codecs="hvc1"', 'video/webm', 'audio/mpeg'].map((type) => document.createElement('video').canPlayType(type))`,
    );
  expect((await canPlay()).slice(3)).toEqual(['maybe', 'probably']);
  const middleware = await collectVideoEvents(box);
  expect(await canPlay()).toEqual(['maybe', 'maybe', 'probably', '', 'probably']);

  const source = (src: string, more = '') => `<source src="${src}" ${more}>`;
  for (const [sources, uri, type] of [
    [source('/clip.webm') + source('/clip.mp4'), site.url('/clip.mp4'), 'video/mp4'],
    [
      source('/live') + source('/a.mpd') + source('/tv', 'type="application/x-mpegURL"'),
      site.url('/tv'),
      'application/x-mpegURL',
    ],
    [
      source('/large.mp4', 'media="(min-width: 4000px)"') + source('/a.ts'),
      site.url('/a.ts'),
      'video/mp2t',
    ],
    [source('/clip.webm') + source('/stream?id=5'), site.url('/stream?id=5'), ''],
    [source('rtsp://user:pw@192.0.2.1/cam'), 'rtsp://user:pw@192.0.2.1/cam', 'application/x-rtsp'],
    [source('udp://239.0.0.1:1234'), 'udp://239.0.0.1:1234', 'application/x-rtp'],
  ]) {
    await box.evaluate(
      id,
      `received.length = 0; stage.innerHTML = ${JSON.stringify(video('autoplay', sources))}`,
    );
    expect(await middleware.next()).toMatchObject({ data: uri, details: { mime_type: type } });
    await box.evaluate(id, 'stage.replaceChildren()');
    expect((await middleware.next()).data).toBe('stop');
  }
  expect(fetches).toEqual([]);
});

test('a video in a frame that is added late and removed: one URI, then a CONTROL that stops it @frames', async ({
  box,
  site,
}) => {
  const middleware = await collectVideoEvents(box);
  const id = await box.open(site.page(page('')));
  const inner = page(video(`${CLIP} autoplay`));
  for (const src of [site.page(inner), site.foreignPage(inner)]) {
    await box.evaluate(id, `document.body.innerHTML = '<iframe src="${src}"></iframe>'`);
    const { video_id } = (await middleware.next()).details;
    await box.evaluate(id, 'document.body.replaceChildren()');
    expect((await middleware.next()).details).toEqual({ video_id, widget_id: id, action: 'stop' });
    await box.answers('setVideoState', { videoId: video_id }, 'ERR_INVALID_ID', /unknown or over/);
  }
  expect(await drained(box, middleware)).toEqual([]);
});

test('a seek and a pause right after play() follow its URI @smoke', async ({ box, site }) => {
  const middleware = await collectVideoEvents(box);
  const id = await box.open(site.page(page(video(CLIP))));
  await box.evaluate(id, 'v.play(); v.currentTime = 5; v.pause()');
  await eventually(() => middleware.received.map(({ data }) => data)).toEqual([
    site.url('/clip.mp4'),
    'seek',
    'pause',
  ]);
});

test("pause() calls off autoplay, and a new source's start follows its loadstart", async ({
  box,
  site,
}) => {
  const middleware = await collectVideoEvents(box);
  const id = await box.open(
    site.page(page(`${video(`${CLIP} autoplay`)}<script>v.pause()</script>`)),
  );
  await eventually(() => box.evaluate(id, 'received')).toEqual(['canplay']);
  expect(await drained(box, middleware)).toEqual([]);

  await box.evaluate(
    id,
    `received.length = 0; v.onloadstart = () => received.push('loadstart'); v.src = '/next.mp4'; v.play()`,
  );
  await eventually(() => box.evaluate(id, 'received')).toEqual([
    'loadstart',
    'play',
    'waiting',
    'canplay',
  ]);
});

test('it is ready again when its widget is shown again, or after the timeout', async ({
  box,
  start,
  site,
}) => {
  const open = async (one: Box) => {
    const middleware = await collectVideoEvents(one);
    const id = await one.open(site.page(page(video(CLIP))));
    const press = async () => {
      await one.client.sendKey({ key: Key.OK });
      return (await middleware.next()).details.video_id;
    };
    const isReady = () => eventually(() => one.evaluate(id, 'v.paused')).toBe(true);
    return { middleware, id, press, isReady };
  };

  const { middleware, id, press, isReady } = await open(box);
  const first = await press();
  await box.client.sendKey({ key: Key.OK });
  await box.client.setVisibility({ id, visible: false });
  expect(await box.evaluate(id, 'v.paused')).toBe(false);
  await box.client.setVisibility({ id, visible: true });
  await isReady();
  expect(await press()).toBe(first + 1);
  await box.client.deleteWidget({ id });
  expect(await drained(box, middleware)).toEqual(['stop']);

  const hasty = await open(await start(['--set', 'video.start_timeout_ms=100']));
  expect(await hasty.press()).toBe(1);
  await hasty.isReady();
  expect(await hasty.press()).toBe(2);
});

test("a page can neither have the player open the box's files, nor flood it", async ({
  box,
  site,
  folder,
}) => {
  const middleware = await collectVideoEvents(box);
  const id = await box.open(site.page(page(video())));
  const play = (src: string) =>
    box.evaluate(id, `v.src = '${src}'; v.play().then(() => 'sent', (error) => error.name)`);
  for (const src of ['file:///etc/passwd.mp4', 'ftp://192.0.2.1/a.mp4', 'v4l2:///dev/video0']) {
    expect(await play(src)).toBe('NotSupportedError');
  }
  await box.evaluate(id, 'Object.defineProperty(self, "origin", { value: "file://" }); 0');
  expect(await play('file:///etc/passwd.mp4')).toBe('NotSupportedError');
  expect(await drained(box, middleware)).toEqual([]);

  const started = performance.now();
  await box.evaluate(
    id,
    `(async () => { for (let n = 0; n < 200; n++) { v.src = '/' + n + '.mp4'; v.play().catch(() => {}); await new Promise((done) => setTimeout(done)); } await v.play(); })()`,
  );
  await box.evaluate(id, 'v.src = "/last.mp4"; v.play()');
  const uris = (await drained(box, middleware)).filter((data) => data !== 'stop');
  expect(uris.at(-1)).toBe(site.url('/last.mp4'));
  expect(uris.length).toBeLessThanOrEqual(11 + (performance.now() - started) / 250);

  writeFileSync(
    join(folder, 'page.html'),
    page(video(`src="${ROOT}build/clips/clip.mp4" autoplay`)),
  );
  const local = await box.open(join(folder, 'page.html'));
  expect((await middleware.next()).data).toBe(`file://${ROOT}build/clips/clip.mp4`);
  expect(await box.evaluate(local, 'v.videoWidth')).toBe(0);
});

test("Plyr's quality switch keeps the position, and another video has no duration yet", async ({
  box,
  site,
}) => {
  serveClips(site);
  const middleware = await collectVideoEvents(box);
  const sources = '<source src="/clip.mp4" size="480"><source src="/portrait.mp4" size="720">';
  const id = await box.open(
    site.page(
      page(`<script src="/plyr.js"></script>${video('', sources)}
      <script>p = new Plyr('#v', { iconUrl: '/plyr.svg', storage: { enabled: false }, quality: { default: 480, options: [480, 720] } })</script>`),
    ),
  );
  const start = async (script: string) => {
    await box.evaluate(id, `${script}; 0`);
    for (;;) {
      const event = await middleware.next();
      if (event.data.startsWith('http')) return event;
    }
  };
  const videoId = (await start('p.play()')).details.video_id;
  await box.client.setVideoState({ videoId, duration: 60, currentTime: 20, playing: true });
  expect(await start('p.quality = 720')).toMatchObject({
    data: expect.stringContaining('/portrait.mp4'),
    details: { start_time: 20 },
  });
  await start('p.media.src = "/clip.mp4?other"; p.play()');
  expect(await box.evaluate(id, 'String(p.media.duration)')).toBe('NaN');
});

test('a middleware that cannot open a source gets the next, and what it evicts never ends', async ({
  box,
  site,
}) => {
  serveClips(site);
  const middleware = await collectVideoEvents(box);
  const sources = '<source src="/missing.mp4"><source src="/clip.mp4">';
  const id = await box.open(
    site.page(page(`${video('autoplay', sources)}<video id="w" ${CLIP} muted></video>`)),
  );
  await box.client.setVideoState({
    videoId: (await middleware.next()).details.video_id,
    error: '404',
  });
  const { data, details } = await middleware.next();
  expect([data, await box.evaluate(id, '[v.error, v.paused]')]).toEqual([
    site.url('/clip.mp4'),
    [null, false],
  ]);

  const videoId = details.video_id;
  await box.client.setVideoState({ videoId, duration: 8, currentTime: 3, playing: true });
  await box.evaluate(id, 'w.play()');
  await box.client.setVideoState({ videoId, ended: true });
  await eventually(() => box.evaluate(id, 'v.currentTime > 3 && !v.paused')).toBe(true);
  expect(await box.evaluate(id, 'received')).not.toContain('ended');

  const preview = (await middleware.next()).details.video_id;
  await box.answers(
    'setVideoState',
    { videoId: preview, width: -1 },
    'ERR_VALUE_OUTOFRANGE',
    /^width/,
  );
  await box.client.setVideoState({ videoId: preview, error: '404' });
  expect(await box.evaluate(id, 'w.error.code')).toBe(4);
});

test('setVideoState feeds the element, and CONTROL tells what the page wants', async ({
  box,
  site,
}) => {
  const middleware = await collectVideoEvents(box);
  const id = await box.open(site.page(page(video(CLIP))));
  const run = (script: string) => box.evaluate(id, `${script}; 0`);
  const start = async () => (await run('v.play()'), (await middleware.next()).details);
  const read = () => box.evaluate(id, '[received.splice(0).join(" "), v.paused, v.currentTime]');
  let videoId;
  const feed = async (state) => (await box.client.setVideoState({ videoId, ...state }), read());

  await eventually(() => box.evaluate(id, 'received')).toEqual(['canplay']);
  videoId = (await start()).video_id;
  expect(await read()).toEqual(['canplay play waiting', false, 0]);
  expect(await feed({ duration: 60, currentTime: 1.5, playing: true })).toEqual([
    'durationchange playing',
    false,
    1.5,
  ]);
  expect(await box.evaluate(id, '[v.duration, v.seekable.end(0), v.readyState, v.error]')).toEqual([
    60,
    60,
    4,
    null,
  ]);
  expect(await feed({ buffering: true })).toEqual(['waiting', false, 1.5]);
  expect(await feed({ buffering: false })).toEqual(['playing', false, 1.5]);
  expect(await feed({ playing: false })).toEqual(['pause', true, 1.5]);
  expect(await feed({ playing: true })).toEqual(['play playing', false, 1.5]);

  await run('v.pause(); v.currentTime = 30; v.muted = true');
  for (const control of [
    { action: 'pause' },
    { action: 'seek', time: 30 },
    { action: 'volume', muted: true },
  ]) {
    expect(await middleware.next()).toMatchObject({
      data: control.action,
      details: { video_id: videoId, ...control },
    });
  }
  expect(await feed({ currentTime: 29.9, playing: false })).toEqual([
    'pause seeking seeked',
    true,
    29.9,
  ]);
  await run('v.play()');
  expect((await middleware.next()).data).toBe('play');
  expect(await feed({ playing: true })).toEqual(['play playing', false, 29.9]);

  for (const state of [{ duration: NaN }, { currentTime: -1 }, { currentTime: Infinity }]) {
    await box.answers('setVideoState', { videoId, ...state }, 'ERR_VALUE_OUTOFRANGE', /seconds/);
  }
  await box.answers('attachVideo', { videoId, id }, 'ERR_INVALID_TYPE', /is a widget/);
  await box.answers('attachVideo', { videoId, id: 9999 }, 'ERR_INVALID_ID', /^id 9999/);
  expect(await feed({ ended: true })).toEqual(['pause ended', true, 60]);
  await box.answers('attachVideo', { videoId, id: 0 }, 'ERR_INVALID_ID', /^video_id/);

  const again = await start();
  videoId = again.video_id;
  expect([again.start_time, await box.evaluate(id, 'v.ended')]).toEqual([0, false]);
  expect(await feed({ error: 'no decoder' })).toEqual(['play waiting error', true, 0]);
  expect(await box.evaluate(id, '[v.error instanceof MediaError, v.error.message]')).toEqual([
    true,
    'no decoder',
  ]);
  expect(await drained(box, middleware)).toEqual([]);
});
