// The example middleware plays real clips with GStreamer, full screen and in the page.
import { writeFileSync } from 'node:fs';
import { Key } from '../src/client/index.ts';
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import { BLUE, GREEN, RED, WHITE } from './support/pages.ts';
import { isGreen, showsClipAt, test } from './support/player-fixtures.ts';
import { page, roughly, serveClips } from './support/video.ts';

const colourAt = async (box, x: number, y: number) => roughly((await box.picture()).rgb(x, y));

/** Waits for these colours in one row, by their x. The player may be there before the page is. */
async function showsAlong(box, y: number, colours: Record<number, string>) {
  await eventually(async () => {
    const picture = await box.picture();
    return Object.fromEntries(Object.keys(colours).map((x) => [x, picture.colour(Number(x), y)]));
  }).toEqual(colours);
}

/** Opens a page whose video `v` is attached, and paused while it is still green. */
async function openPaused(box, url: string, options = {}, v = 'v') {
  const id = await box.open(url, options);
  await eventually(() => box.evaluate(id, `${v}.duration`)).toBeGreaterThan(0);
  await box.evaluate(id, `${v}.pause(); ${v}.currentTime = 1`);
  return id;
}

const VIDEO =
  '<video id="v" src="/clip.mp4" width="320" height="180" autoplay style="display:block"></video>';

test('plain middleware plays full screen with the cookies, and the video is then ready again', async ({
  box,
  site,
  player,
}) => {
  let seen: Promise<void>, markSeen: () => void;
  const fetches = serveClips(site, () => seen);
  await player(box);
  const url = site.page(
    page(
      '<script>document.cookie = "viewer=7"</script><video id="v" src="/clip.mp4" width="400"></video>',
    ),
  );
  const id = await box.open(url, { background: 'white' });
  for (let round = 0; round < 2; round++) {
    seen = new Promise((resolve) => (markSeen = resolve));
    await eventually(() => box.evaluate(id, 'v.readyState')).toBe(4);
    await box.evaluate(id, 'v.currentTime = 6');
    await box.client.sendKey({ key: Key.OK });
    await eventually(() => colourAt(box, 790, 300)).toBe(BLUE);
    expect((await box.client.getScene()).windows).toMatchObject([
      { kind: 'program', ...SCREEN },
      { visible: false },
    ]);
    markSeen();
    await eventually(() => box.stack()).toEqual([id]);
    await eventually(() => colourAt(box, 790, 300)).toBe(WHITE);
    await eventually(() => box.evaluate(id, 'v.paused')).toBe(true);
  }
  const sent = {
    byBrowser: false,
    cookie: 'viewer=7',
    referer: url,
    'user-agent': await box.evaluate(id, 'navigator.userAgent'),
  };
  expect(fetches.length).toBeGreaterThan(0);
  for (const fetch of fetches) expect(fetch).toMatchObject(sent);
});

test('an unchanged video.js over an opaque page pauses, seeks, goes full screen and ends @any-weston', async ({
  box,
  site,
  player,
}, testInfo) => {
  const fetches = serveClips(site);
  await player(box, '--attach');
  const html = `<link rel="stylesheet" href="/video.css"><script src="/video.js"></script>
    <style>body { background: ${RED} } main { background: ${WHITE}; margin: 50px 60px; padding: 20px }</style>
    <main><video id="clip" class="video-js" controls width="640" height="360"><source src="/clip.mp4" type="video/mp4"></video></main>
    <script>const player = videojs('clip', { inactivityTimeout: 0 })</script>`;
  const id = await box.open(site.page(page(html)), { background: 'white' });
  const shoot = async (name: string) =>
    writeFileSync(testInfo.outputPath(`${name}.png`), (await box.picture()).bytes);
  const ask = (script: string) => box.evaluate(id, script);
  const press = async (selector: string, along = 0.5) => {
    const { x, y, width, height } = await ask(
      `document.querySelector('${selector}').getBoundingClientRect()`,
    );
    await box.client.clickCursorAbsolute({
      x: Math.round(x + width * along),
      y: Math.round(y + height / 2),
    });
  };

  await eventually(() => ask('player.readyState()')).toBe(4);
  await shoot('ready');
  await press('.vjs-big-play-button');
  await eventually(() => ask('player.currentTime()')).toBeGreaterThan(0);
  await press('.vjs-play-control');
  await eventually(() => ask('player.hasClass("vjs-paused")')).toBe(true);
  expect(await ask('player.duration()')).toBeCloseTo(8, 0);
  // A late player still says that it plays, and video.js would then play on after a seek.
  const standsAt = (time: number) =>
    eventually(() =>
      ask('[player.paused(), player.seeking(), Math.round(player.currentTime())]'),
    ).toEqual([true, false, time]);
  await ask('player.currentTime(3)');
  await standsAt(3);
  await press('.vjs-progress-holder', 0.2);
  await standsAt(2);
  await showsClipAt(box, { x: 80, y: 70, width: 640, height: 330 });
  await shoot('paused');
  const picture = await box.picture();
  expect([
    picture.colour(79, 200),
    picture.colour(720, 200),
    picture.colour(400, 69),
    picture.colour(30, 200),
    picture.colour(400, 590),
  ]).toEqual([WHITE, WHITE, WHITE, RED, RED]);
  // The control bar is rgba(43, 51, 63, 0.7), and the player's green shows through it.
  const [red, green, blue] = picture.rgb(400, 402);
  expect(
    [Math.abs(red - 30), Math.abs(green - 112), Math.abs(blue - 44)].map((off) => off < 15),
  ).toEqual([true, true, true]);

  await press('.vjs-fullscreen-control');
  await showsClipAt(box, { x: 0, y: 75, width: 800, height: 450 });
  await shoot('full-screen');
  await press('.vjs-fullscreen-control');
  await showsClipAt(box, { x: 80, y: 70, width: 640, height: 330 });

  await press('.vjs-progress-holder', 0.8);
  await eventually(() => colourAt(box, 200, 200)).toBe(BLUE);
  await standsAt(6);
  await press('.vjs-play-control');
  await eventually(() => ask('player.hasClass("vjs-ended")')).toBe(true);
  await eventually(() => box.stack()).toEqual([id]);
  expect(await ask('[player.error(), document.querySelector("[data-mullion-hole]")]')).toEqual([
    null,
    null,
  ]);
  expect(fetches.filter(({ byBrowser }) => byBrowser)).toEqual([]);
});

test('the window follows as the page scrolls and resizes, and as the widget moves, fades and hides', async ({
  box,
  site,
  player,
}) => {
  serveClips(site);
  await player(box, '--attach');
  const html = `<div id="pane" style="margin:100px 40px 1000px;height:300px;overflow:hidden">${VIDEO}<div style="height:900px"></div></div>`;
  const id = await openPaused(box, site.page(page(html)), {
    x: 50,
    y: 20,
    width: 600,
    height: 500,
    background: 'white',
  });
  const size = { width: 320, height: 180 };
  await showsClipAt(box, { x: 90, y: 120, ...size });
  await showsAlong(box, 200, { 500: WHITE });
  const window = (await box.stack())[0];

  await box.client.setPositionAbsolute({ id, x: 100, y: 60 });
  expect(await box.window(window)).toMatchObject({ x: 140, y: 160, ...size });
  await box.evaluate(id, 'pane.scrollTop = 50');
  await showsClipAt(box, { x: 140, y: 160, width: 320, height: 130 });
  await box.evaluate(id, 'scrollTo(0, 130)');
  await showsClipAt(box, { x: 140, y: 60, width: 320, height: 100 });
  await box.evaluate(id, 'scrollTo(0, 0); pane.scrollTop = 0; v.width = 480; v.height = 270');
  await showsClipAt(box, { x: 140, y: 160, width: 480, height: 270 });
  await box.evaluate(id, 'pane.style.cssText += "transform-origin:0 0;scale:0.5;background:red"');
  await showsClipAt(box, { x: 140, y: 160, width: 240, height: 135 });
  await eventually(() => box.colour(385, 200)).toBe(RED);

  await box.client.setVisibility({ id, visible: false });
  expect((await box.picture()).boundsOfAllBut('#000000')).toBeUndefined();
  await box.client.setVisibility({ id, visible: true });
  await showsClipAt(box, { x: 140, y: 160, width: 240, height: 135 });
  await box.client.setOpacity({ id, opacity: 128 });
  expect(await colourAt(box, 200, 200)).toBe('#008000');
  await box.client.setOpacity({ id, opacity: 255 });

  await box.evaluate(id, 'v.remove()');
  await eventually(() => box.stack()).toEqual([id]);
  await eventually(() => box.colour(200, 200)).toBe(RED);
  await showsAlong(box, 400, { 600: WHITE });
});

test('the window keeps to its hole at a logical size, and while the widget is animated', async ({
  start,
  site,
  player,
}) => {
  const box = await start(['--size', '1200x900', '--set', 'screen.logical_size=800x600']);
  serveClips(site);
  await player(box, '--attach');
  const html = `<html style="background:red"><div style="margin:40px">${VIDEO}</div>`;
  const id = await openPaused(box, site.page(page(html)), { width: 400, height: 300 });
  await showsClipAt(box, { x: 60, y: 60, width: 480, height: 270 });

  // Halfway, where it stands for the whole time.
  const halfway = { durationMs: 600_000, easing: 'steps(1, jump-both)' };
  await box.client.applyScene({ changes: [{ id, x: 400, y: 200, scale: 0.5 }], ...halfway });
  await showsClipAt(box, { x: 345, y: 195, width: 360, height: 202 });
  expect(await box.window((await box.stack())[0])).toMatchObject({
    x: 420,
    y: 220,
    width: 160,
    height: 90,
  });
  await box.client.applyScene({ changes: [{ id, workspace: 2 }] });
  expect((await box.picture()).boundsOfAllBut('#000000')).toBeUndefined();
});

test('the hole goes through all that lies behind the video, and changes no other pixel', async ({
  box,
  site,
  player,
}) => {
  serveClips(site);
  await player(box, '--attach');
  const html = `<style>
      body { background: linear-gradient(#f00, #00f) #333; height: 400px }
      section { margin: 0 30px; padding: 20px; background: radial-gradient(#fa0, #a0f); border-radius: 20px }
      p { position: absolute; margin: 0; pointer-events: none }
      #dialog { position: fixed; inset: 0; background: #0008 !important; transition: all 9s }
    </style>
    <section><h1 style="font-size:90px">Words behind the video</h1></section>
    <p style="left:300px;top:250px;width:400px;height:40px;background:#fff"></p>
    <div id="dialog"><div style="position:absolute;left:100px;top:100px;background:linear-gradient(#0ff,#f0f);padding:10px">
      ${VIDEO.replace('autoplay', '')}<p style="left:30px;top:30px;width:20px;height:20px;background:${RED}"></p></div></div>`;
  const id = await box.open(site.page(page(html)), { background: 'white' });
  await showsAlong(box, 140, { 140: RED });
  const before = await box.picture();
  await box.evaluate(id, 'v.play()');
  await eventually(() => box.evaluate(id, 'v.duration')).toBeGreaterThan(0);
  await box.evaluate(id, 'v.pause(); v.currentTime = 1');
  await showsClipAt(box, { x: 110, y: 110, width: 320, height: 180 });

  const after = await box.picture();
  const wrong = [];
  for (let y = 0; y < SCREEN.height; y++) {
    for (let x = 0; x < SCREEN.width; x++) {
      const inVideo = x >= 110 && x < 430 && y >= 110 && y < 290;
      const inControl = x >= 130 && x < 150 && y >= 130 && y < 150;
      const isSame = after
        .rgb(x, y)
        .every((value, channel) => Math.abs(value - before.rgb(x, y)[channel]) <= 4);
      if (inVideo && !inControl ? roughly(after.rgb(x, y)) !== GREEN : !isSame)
        wrong.push(`${x},${y}`);
    }
  }
  expect({ count: wrong.length, first: wrong.slice(0, 3), last: wrong.at(-1) }).toEqual({
    count: 0,
    first: [],
  });
});

test('it reaches a video in a shadow root in a frame of another site @any-weston', async ({
  box,
  site,
  player,
}) => {
  serveClips(site);
  await player(box, '--attach');
  const inner =
    page(`<style>body { background:${BLUE} }</style><div id="host" style="margin:10px;background:#fff"></div><script>
    const root = host.attachShadow({ mode: 'closed' });
    root.innerHTML = '<div style="background:#ff0">${VIDEO}</div>';
    const v = root.querySelector('video');
    v.addEventListener('playing', () => { v.pause(); v.currentTime = 1; }, { once: true });
    v.onclick = (event) => { event.preventDefault(); v.requestFullscreen(); };
  </script>`);
  const html = `<style>body { background:${RED};height:2000px }</style><iframe allowfullscreen src="${site.foreignPage(inner)}" style="margin:100px;border:0" width="400" height="300"></iframe>`;
  const id = await box.open(site.page(page(html)));
  await showsClipAt(box, { x: 110, y: 110, width: 320, height: 180 });
  await showsAlong(box, 200, { 95: RED, 105: BLUE, 440: '#ffff00' });

  await box.evaluate(id, 'scrollTo(0, 60)');
  await showsClipAt(box, { x: 110, y: 50, width: 320, height: 180 });
  await box.client.clickCursorAbsolute({ x: 200, y: 100 });
  // The controls bar shades the bottom of the picture.
  await showsClipAt(box, { x: 0, y: 75, width: 800 });
});

test('it reaches a video in a frame that a script has filled @any-weston', async ({
  box,
  site,
  player,
}) => {
  serveClips(site);
  await player(box, '--attach');
  const html = `<style>body { background: ${RED} }</style><iframe id="f" style="margin:100px;border:0" width="400" height="300"></iframe>
    <script>f.contentDocument.body.innerHTML = '${VIDEO}'; f.contentDocument.body.style.background = '${BLUE}'</script>`;
  const id = await openPaused(box, site.page(page(html)), {}, 'f.contentWindow.v');
  await showsClipAt(box, { x: 108, y: 108, width: 320, height: 180 });
  await showsAlong(box, 200, { 95: RED, 104: BLUE });
  await box.evaluate(id, 'f.style.margin = "20px"');
  await showsClipAt(box, { x: 28, y: 28, width: 320, height: 180 });
  await box.evaluate(id, 'f.remove()');
  await eventually(() => box.stack()).toEqual([id]);
});

test('a player survives a box of another shape, on a page whose colour scheme is dark', async ({
  box,
  site,
  player,
}) => {
  serveClips(site);
  await player(box, '--attach');
  const html = `<meta name="color-scheme" content="dark">${VIDEO.replace('width="320" height="180"', 'width="640" height="580"')}`;
  const id = await openPaused(box, site.page(page(html)), { background: 'white' });
  await showsClipAt(box, { x: 0, y: 110, width: 640, height: 360 });
  await showsAlong(box, 300, { 700: '#121212' });

  const [window] = await box.stack();
  await box.client.setFullScreen({ id: window });
  await box.client.setVisibility({ id, visible: false });
  await showsClipAt(box, { x: 0, y: 75, width: 800, height: 450 });
  await box.client.setSizeAbsolute({ id: window, width: 160, height: 600 });
  await showsClipAt(box, { x: 0, y: 255, width: 160, height: 90 });
});

test('a window that is moved away, or whose player dies, leaves no hole', async ({
  start,
  site,
  player,
}) => {
  const box = await start();
  serveClips(site);
  const running = await player(box, '--attach');
  const id = await openPaused(
    box,
    site.page(page(`<style>body { background:${RED} }</style>${VIDEO}`)),
  );
  await showsClipAt(box, { x: 0, y: 0, width: 320, height: 180 });
  const [window] = await box.stack();

  await box.client.setPositionAbsolute({ id: window, x: 100, y: 100 });
  await eventually(async () => (await box.picture()).bounds(isGreen)).toBeUndefined();
  await box.client.attachVideo({ videoId: 1, id: window });
  expect(await box.window(window)).toMatchObject({ x: 0, y: 0, width: 320, height: 180 });
  await showsClipAt(box, { x: 0, y: 0, width: 320, height: 180 });

  await box.evaluate(id, 'v.play()');
  running.child.kill('SIGKILL');
  await eventually(() =>
    box.evaluate(id, '[v.paused, received.at(-1), document.querySelector("[data-mullion-hole]")]'),
  ).toEqual([true, 'error', null]);
});
