import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { ROOT } from '../scripts/launch.ts';
import type { Box } from './support/box.ts';
import { BUILTIN } from './support/builtin-player.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { BLUE, dataUrl, GREEN, GREY, RED, solid } from './support/pages.ts';
import { LONG_FRAME_WAIT, record, stages } from './support/recording.ts';
import { roughly } from './support/video.ts';

const SIGN = { name: 'sign' };
const HOUR = 3_600_000;
/** A small sign keeps the test quick. */
const AREA = { x: 0, y: 0, width: 320, height: 180 };
const PLACE = `[playlists.sign]\nwidth = 320\nheight = 180\nduration_ms = ${HOUR}\nload_timeout_ms = 60000\n`;
const FLAGS = ['--size=400x300', ...LONG_FRAME_WAIT];

const itemsOf = (...items: (string | object)[]) =>
  items
    .map((item) => Object.entries(typeof item === 'string' ? { url: item } : item))
    .map((keys) => keys.map(([key, value]) => `${key} = ${JSON.stringify(value)}\n`).join(''))
    .map((keys) => `[[playlists.sign.items]]\n${keys}`)
    .join('');

function save(folder: string, toml: string) {
  writeFileSync(join(folder, 'sign.toml'), toml);
  return ['--config', join(folder, 'sign.toml'), ...FLAGS];
}

function png(rgb: number[], width: number, height: number) {
  const picture = new PNG({ width, height });
  picture.data.fill(Buffer.from([...rgb, 255]));
  return PNG.sync.write(picture);
}

const state = (box: Box) => box.client.getPlaylist(SIGN);

async function atItem(box: Box, item: number) {
  await eventually(() => state(box)).toMatchObject({ item });
  return (await state(box)).id;
}

const failures = async (box: Box) =>
  (await box.client.getHealth()).problems.map(({ kind, message }) => `${kind}: ${message}`).join();

/** The colours of the sign's corners and its middle, once if they agree. */
const looks = (frame, name = (colour: string) => colour) =>
  [
    ...new Set(
      [
        [4, 4],
        [160, 90],
        [315, 175],
      ].map(([x, y]) => name(frame.colour(x, y))),
    ),
  ].join();

test('items are cut in whole, and those that fail are skipped', async ({ start, site, folder }) => {
  // As a file store serves it.
  const small = site.route('/small.png', (_request, response) => {
    response.writeHead(200, {
      'content-type': 'application/octet-stream',
      'content-disposition': 'attachment',
      'content-security-policy': "default-src 'none'; sandbox",
    });
    response.end(png([0, 255, 0], 32, 18));
  });
  writeFileSync(join(folder, 'broken.jpg'), 'no picture');
  let status = 500;
  const flaky = site.route('/flaky', (_request, response) => {
    response.writeHead(status, { 'content-type': 'text/html' }).end(solid(GREY));
  });
  // This one is white for a while after its load.
  const late = site.page(
    `<script>onload = () => setTimeout(() => (document.body.style.background = '${BLUE}'), 300)</script>`,
  );
  const items = itemsOf(
    { url: site.page(solid(RED)), keep_loaded: true },
    flaky,
    small,
    'broken.jpg',
    { url: dataUrl(solid(GREY)), until: '2001-01-01' },
    site.url('/gone'),
    late,
  );
  const box = await start(save(folder, PLACE + items), { logs: /has crashed/ });
  const first = await atItem(box, 1);
  await box.shows(RED, AREA);
  const other = await box.open(solid('#123456'), { x: 300, y: 0, width: 50, height: 50 });
  const events = await box.collect('SYSTEM_EV_PLAYLIST_CHANGED');

  const frames = await record(box, async () => {
    for (const item of [3, 7, 1]) {
      await box.client.nextPlaylistItem(SIGN);
      await atItem(box, item);
      await box.probe.waitFrames(2);
    }
    expect((await state(box)).id).toBe(first);
    expect(await failures(box)).toMatch(
      /^playlist_item_failed: Item 2 .* sign .*HTTP 500.*Item 4 .*picture.*Item 6 .*HTTP 404/,
    );
    status = 200;
    process.kill((await box.window(first)).pid, 'SIGKILL');
    await atItem(box, 2);
    await box.shows(GREY, { ...AREA });
  });
  expect(stages(frames.map((frame) => looks(frame)))).toEqual([RED, GREEN, BLUE, RED, GREY]);
  expect(await failures(box)).toMatch(/Item 1 .*process ended/);
  expect(await failures(box)).not.toMatch(/Item 2/);
  await eventually(() => stages(events.map(({ details }) => details.item))).toEqual([3, 7, 1, 2]);
  await eventually(() => box.stack()).toEqual([(await state(box)).id, other]);
  expect(await box.focus()).toBe(other);
  await box.answers('getPlaylist', { name: 'sing' }, 'ERR_INVALID_ID', /the playlists are sign/);
  await box.answers('showPlaylistItem', { ...SIGN, item: 8 }, 'ERR_VALUE_OUTOFRANGE', /1 to 7/);
});

for (const [player, flags] of Object.entries({ Chromium: [], 'the built-in player': BUILTIN })) {
  test(`a video fades in and plays to its end in ${player}`, async ({ start, site, folder }) => {
    // It is green, and then blue.
    copyFileSync(`${ROOT}build/clips/loop.mp4`, join(folder, 'clip.mp4'));
    const broken = site.route('/broken', (_request, response) => {
      const head = readFileSync(join(folder, 'clip.mp4')).subarray(0, 100);
      response.writeHead(200, { 'content-type': 'video/mp4' }).end(head);
    });
    const items = itemsOf(dataUrl(solid(RED)), 'clip.mp4', broken, dataUrl(solid('#fe0000')));
    const box = await start([...save(folder, `${PLACE}fade_ms = 200\n${items}`), ...flags]);
    const isSettled = (colour: string) => box.shows(colour, AREA);
    await isSettled(RED);
    const frames = await record(box, async () => {
      await box.client.nextPlaylistItem(SIGN);
      await isSettled('#fe0000');
    });
    // Any mix of red, green and blue is as bright as each of them.
    const isBright = (colour: string) =>
      String(Math.abs(Buffer.from(colour.slice(1), 'hex').reduce((a, b) => a + b) - 255) < 48);
    expect(stages(frames.map((frame) => looks(frame, isBright)))).toEqual(['true']);
    // A busy machine may drop either half.
    expect(frames.map((frame) => roughly(frame.rgb(160, 90))).join()).toMatch(/#00ff00|#0000ff/);
    expect(await failures(box)).toMatch(/^[^.]*Item 3 .*video[^.]*\.$/);
  });
}

test('a playlist outlasts a crash, a reset, a reload and its widget', async ({ start, folder }) => {
  const [red, green, blue] = [RED, GREEN, BLUE].map((colour) => dataUrl(solid(colour)));
  const place = `${PLACE}profile = "signs"\n`;
  const args = save(folder, place + itemsOf({ url: red, keep_loaded: true }, green));
  const box = await start(args, { logs: /browser/ });
  await atItem(box, 1);
  await box.client.pausePlaylist(SIGN);
  await box.client.showPlaylistItem({ ...SIGN, item: 2 });
  const before = await atItem(box, 2);
  const isReplaced = async (old: number) => {
    await eventually(async () => (await box.stack()).map((id) => id > old)).toEqual([true]);
    await box.shows(GREEN, AREA);
    return atItem(box, 2);
  };

  process.kill(box.pidOf('electron'), 'SIGKILL');
  const restored = await isReplaced(before);
  expect(await state(box)).toMatchObject({ paused: true, url: green });
  await box.client.resetProfile({ profile: 'signs' });
  const id = await isReplaced(restored);
  expect(await box.window(id)).toMatchObject({ name: 'sign', profile: 'signs' });

  const frames = await record(box, async () => {
    save(folder, place + itemsOf(green, red));
    await box.client.reloadConfig();
    expect(await atItem(box, 1)).toBe(id);
    save(folder, place + itemsOf(blue));
    await box.client.reloadConfig();
    await box.shows(BLUE, AREA);
    save(folder, (place + itemsOf(red)).replaceAll('playlists.sign', 'playlists.other'));
    await box.client.reloadConfig();
    await eventually(async () => (await box.client.getScene()).windows).toMatchObject([
      { name: 'other', opacity: 255 },
    ]);
  });
  expect(stages(frames.map((frame) => looks(frame)))).toEqual([GREEN, BLUE, RED]);

  const other = { name: 'other' };
  await box.client.deleteWidget({ id: (await box.client.getPlaylist(other)).id });
  expect(await box.client.getPlaylist(other)).toMatchObject({ id: 0, item: 0, paused: true });
  expect(await box.stack()).toEqual([]);
  await box.client.resumePlaylist(other);
  await box.shows(RED, AREA);
  await box.client.sendKey({ key: 0x61 });
  await eventually(() => box.client.getPlaylist(other)).toMatchObject({ inUse: true });
});
