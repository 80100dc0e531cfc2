// Which videos have the built-in player, and what the viewer sees as that changes.
import { Key } from '../src/client/index.ts';
import { eventually, expect } from './support/fixtures.ts';
import { test } from './support/player-fixtures.ts';
import { BLUE, GREEN } from './support/pages.ts';
import { LONG_FRAME_WAIT, record, stages } from './support/recording.ts';
import { page, roughly, serveClips } from './support/video.ts';

const BUILTIN = ['--set', 'video.player=builtin'];
const box320 = (id: string, attributes = '') =>
  `<video id="${id}" src="/clip.mp4" width="320" height="180" style="float:left;background:black" ${attributes}></video>`;

const rgbOf = (colour: string) => [1, 3, 5].map((at) => parseInt(colour.slice(at, at + 2), 16));
const seen = (picture, x = 160, y = 90) => roughly(rgbOf(picture.colour(x, y)));
const playersIn = async (box) =>
  (await box.client.getScene()).windows.filter(({ kind }) => kind === 'program').length;

/** Waits until the clock of each of these videos has moved. */
async function play(box, id: number, ...videos: string[]) {
  const times = () => box.evaluate(id, `[${videos.join()}].map((one) => one.currentTime)`);
  const before = await times();
  await eventually(async () => (await times()).every((time, index) => time !== before[index])).toBe(
    true,
  );
}

test('with one player, a film keeps it, and the others play in the page or wait', async ({
  start,
  site,
}) => {
  serveClips(site);
  const box = await start([...BUILTIN, '--set', 'video.players=1']);
  const uris = await box.collect('VIDEO_EV_URI');
  const videos = box320('preview', 'muted') + box320('film', 'preload="none" loop');
  const id = await box.open(
    site.page(page(`${videos}<video id="live" src="/hls/clip.m3u8" preload="none"></video>`)),
  );
  // At this speed it cannot end, however late the test is.
  await box.evaluate(id, 'preview.playbackRate = 1 / 8; preview.play()');
  await play(box, id, 'preview');
  await box.evaluate(id, 'preview.currentTime = 4.5; film.play()');
  await play(box, id, 'film', 'preview');
  await eventually(async () => seen(await box.picture())).toBe(BLUE);

  await box.evaluate(id, 'preview.pause(); preview.currentTime = 0; preview.play()');
  await play(box, id, 'film', 'preview');
  const refused = 'live.play().catch(({ name }) => [name, live.paused, live.error])';
  expect(await box.evaluate(id, refused)).toEqual(['AbortError', true, null]);
  await eventually(async () => [uris.length, await playersIn(box)]).toEqual([2, 1]);
  expect(await box.evaluate(id, 'received')).not.toContain('ended');
  expect(await box.evaluate(id, 'received')).not.toContain('error');

  // Chromium's own controls start the video that is in the page, which then gets the free player.
  await box.evaluate(
    id,
    `film.pause(); preview.pause(); preview.controls = true; preview.focus();
    new Promise((done) => (preview.onpause = () => done()))`,
  );
  await box.client.sendKey({ key: Key.OK });
  await eventually(() => uris.length).toBe(3);
  await play(box, id, 'preview');
});

test('two loops both play, with the example player too', async ({ start, site, player }) => {
  serveClips(site);
  const loops = site.page(page(box320('a', 'loop autoplay') + box320('b', 'loop autoplay')));
  for (const flags of [BUILTIN, []]) {
    const box = await start(flags);
    if (flags !== BUILTIN) await player(box, '--attach');
    const uris = await box.collect('VIDEO_EV_URI');
    const id = await box.open(loops);
    await play(box, id, 'a', 'b');
    const clip = expect.stringMatching(`${GREEN}|${BLUE}`);
    await eventually(async () => {
      const picture = await box.picture();
      return [seen(picture), seen(picture, 480), await playersIn(box)];
    }).toEqual([clip, clip, flags === BUILTIN ? 2 : 1]);
    expect([uris.length, await box.evaluate(id, 'received.includes("ended")')]).toEqual([2, false]);
  }
});

test('neither a loop nor a change of source shows anything between two pictures', async ({
  start,
  site,
}) => {
  serveClips(site);
  const box = await start([...BUILTIN, ...LONG_FRAME_WAIT, '--set', 'video.last_picture_ms=60000']);
  const id = await box.open(site.page(page(box320('v', 'loop').replace('.mp4', '.mp4#t=7.9'))));
  const shows = (colour: string) => eventually(async () => seen(await box.picture())).toBe(colour);
  await shows(BLUE);
  const frames = await record(box, async () => {
    // At this speed the clip is still green, however late the test is.
    await box.evaluate(id, 'v.playbackRate = 1 / 8; v.play()');
    await shows(GREEN);
    await box.evaluate(id, 'v.src = "/clip.webm#t=5"; v.loop = false; v.play()');
    await shows(BLUE);
    await eventually(() => playersIn(box)).toBe(1);
    // A page that is busy after the change hears late of its own new source.
    await box.evaluate(
      id,
      `v.src = '/clip.mp4'; for (const end = Date.now() + 300; Date.now() < end; );`,
    );
    await shows(GREEN);
    await eventually(() => playersIn(box)).toBe(1);
  });
  // A window that has yet to take its size leaves the corners empty.
  const colours = (frame) =>
    [...new Set([seen(frame, 4, 4), seen(frame), seen(frame, 315, 175)])].join();
  expect(stages(frames.map(colours))).toEqual([BLUE, GREEN, BLUE, GREEN]);
});

test('a sign gets an error when the player is killed, and goes on by itself', async ({
  start,
  site,
}) => {
  serveClips(site);
  const box = await start(BUILTIN, { logs: /mullion-player was ended by SIGKILL/ });
  const id = await box.open(
    site.page(
      page('<video id="v" src="/clip.mp4" width="800" height="450" autoplay muted loop></video>'),
    ),
  );
  await play(box, id, 'v');
  process.kill(box.pidOf('mullion-player'), 'SIGKILL');
  await eventually(() => box.evaluate(id, 'received')).toContain('error');
  await eventually(async () => [await playersIn(box), await box.evaluate(id, 'v.error')]).toEqual([
    1,
    null,
  ]);
  await play(box, id, 'v');
});

const READERS = {
  drawImage: `const context = new OffscreenCanvas(1, 1).getContext('2d');
    while (!context.getImageData(0, 0, 1, 1).data[2]) { context.drawImage(v, 0, 0); await frame() }`,
  'a WebGL texture': `const gl = document.createElement('canvas').getContext('webgl');
    gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
    gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB, gl.RGB, gl.UNSIGNED_BYTE, v)`,
  requestVideoFrameCallback: `await new Promise((done) => v.requestVideoFrameCallback(done))`,
  'Web Audio': `new AudioContext().createMediaElementSource(v)`,
};

test('a video whose pixels or sound the page reads moves into the page, where it was', async ({
  start,
  site,
}) => {
  serveClips(site);
  const box = await start(BUILTIN);
  const id = await box.open(site.page(page('')));
  const run = (script: string) =>
    box.evaluate(id, `(async (frame) => { ${script} })(() => new Promise(requestAnimationFrame))`);
  for (const [name, read] of Object.entries(READERS)) {
    await test.step(name, async () => {
      await run(`document.body.innerHTML = '${box320('v')}';
        v.currentTime = 4.5; v.playbackRate = 0.25; await v.play()`);
      // A callback that only wants the time leaves the video with the player.
      await run('await new Promise((done) => v.requestVideoFrameCallback(() => done()))');
      await eventually(() => playersIn(box)).toBe(1);
      await run(`v.onloadstart = v.onemptied = v.onloadedmetadata = ({ type }) => received.push(type);
        received.length = 0; ${read}`);
      await eventually(() => playersIn(box)).toBe(0);
      await play(box, id, 'v');
      expect(await run('return [v.currentTime > 4.5, v.paused, v.playbackRate]')).toEqual([
        true,
        false,
        0.25,
      ]);
      expect((await run('return received')).join()).not.toMatch(/load|emptied|pause|error/);
      await eventually(async () => seen(await box.picture())).toBe(BLUE);
    });
  }

  // Chromium now has the clip in its cache, and loads the next element from that.
  await run(`received.length = 0; document.body.innerHTML = '${box320('v', 'autoplay')}'`);
  await play(box, id, 'v');
  expect(await run('return received')).toEqual(['durationchange', 'canplay', 'play', 'playing']);
});

test('the speed is what the page asks for', async ({ start, site, player }) => {
  serveClips(site);
  for (const flags of [BUILTIN, []]) {
    const box = await start(flags);
    if (flags !== BUILTIN) await player(box, '--attach');
    const controls = await box.collect('VIDEO_EV_CONTROL');
    const id = await box.open(site.page(page(box320('v', 'autoplay'))));
    await play(box, id, 'v');
    // A round in which the box stalls is slower than its speed, but none is faster.
    const speedOfRound = `new Promise((done) => { v.playbackRate = 8; v.play();
      const [from, at] = [v.currentTime, performance.now()];
      v.onended = () => done((v.currentTime - from) / (performance.now() - at) * 1000) })`;
    await eventually(() => box.evaluate(id, speedOfRound)).toBeGreaterThan(1.5);
    await eventually(() => controls.map(({ details }) => details.rate)).toContain(8);
  }
});
