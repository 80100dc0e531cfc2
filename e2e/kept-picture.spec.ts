// A page's last good picture shows at the start, and while the page or the browser is away.
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Key } from '../src/client/index.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { BLACK, BLUE, GREEN, RED, solid, WHITE } from './support/pages.ts';
import { Picture } from './support/picture.ts';
import { endRecording, lastFrame, stages } from './support/recording.ts';
import { LOGO, splashPicture } from './support/splash.ts';

/** The theme's surface, which only a sign has here. */
const SIGN = '#121722';
const KEY_A = 30;
const LOG_INPUT = `<script>log = []; onkeydown = onclick = ({ type }) => log.push({ type })</script>`;

/** A page whose server gives a colour, a status, or nothing until it has one of those. */
function changingPage(site, path = '/board') {
  const waiting: (() => void)[] = [];
  let answer: string | number | undefined;
  const url = site.route(path, (_request, response) => {
    const send = () =>
      typeof answer === 'number'
        ? response.writeHead(answer, { 'content-type': 'text/html' }).end('<h1>Sorry</h1>')
        : response.writeHead(200, { 'content-type': 'text/html' }).end(solid(answer, LOG_INPUT));
    if (answer === undefined) waiting.push(send);
    else send();
  });
  const serve = (next?: string | number) => {
    answer = next;
    if (next !== undefined) for (const send of waiting.splice(0)) send();
  };
  return { url, serve, isAskedFor: () => waiting.length > 0 };
}

/** Only the file names the data folder. */
function configure(folder: string, text: string) {
  const file = join(folder, 'box.toml');
  writeFileSync(file, `storage.data_dir = "disk"\nrecovery.retry_ms = 100\n${text}`);
  const kept = join(folder, 'disk/kept-pictures');
  const files = (pattern = /\.png$/) =>
    (existsSync(kept) ? readdirSync(kept) : [])
      .filter((name) => pattern.test(name))
      .map((name) => join(kept, name));
  const untilKept = () => eventually(() => files(/^screen\.txt$/)).toHaveLength(1);
  return { flags: ['--config', file], files, untilKept };
}

const OWN_DATA = { hasOwnDataDir: true };
const problemsOf = async (box) => JSON.stringify((await box.client.getHealth()).problems);
const look = (frame, x = 300, y = 200) =>
  frame.colour(x, y) + (frame.boundsOf(SIGN) ? ' with a sign' : '');

test('the picture is the first frame, drops input, stands in for an error, and gives way to the page @compat', async ({
  start,
  folder,
  site,
}) => {
  const page = changingPage(site);
  const { flags, files, untilKept } = configure(
    folder,
    `[kiosk]\nurl = "${page.url}"\nkeep_picture = true`,
  );
  page.serve(RED);
  const first = await start(flags, OWN_DATA);
  await untilKept();
  await first.launcher.stop();
  const starting = new Picture(readFileSync(files(/^screen-/)[0])).boundsOf(SIGN);

  page.serve();
  const recording = join(folder, 'frames');
  writeFileSync(join(folder, 'splash.png'), splashPicture(SCREEN));
  const splash = ['--splash', join(folder, 'splash.png')];
  const recorded = { ...OWN_DATA, env: { MULLION_PROBE_RECORDING: recording } };
  const box = await start([...flags, ...splash], recorded);
  await box.probe.plug();
  await box.probe.key(KEY_A);
  await box.probe.click();
  page.serve(500);
  await eventually(async () => (await box.picture()).boundsOf(SIGN)).not.toEqual(starting);
  await eventually(() => problemsOf(box)).toContain('HTTP 500');
  page.serve(GREEN);
  await box.shows(GREEN, SCREEN);
  const frames = await endRecording(box, recording);
  expect(stages(frames.map((frame) => look(frame)))).toEqual([`${RED} with a sign`, GREEN]);
  expect(await box.events(1, 'keydown', 'click')).toEqual([]);
  await box.probe.key(KEY_A);
  await eventually(() => box.events(1, 'keydown')).toHaveLength(1);
  await box.launcher.stop();

  page.serve();
  const [file] = files(/^screen-/);
  const whole = readFileSync(file);
  for (const unfit of [
    whole.subarray(0, whole.length / 2),
    splashPicture({ width: 600, height: 600 }),
  ]) {
    writeFileSync(file, unfit);
    const next = await start([...flags, ...splash], recorded);
    expect((await endRecording(next, recording))[0].boundsOf(GREEN)).toEqual(LOGO);
    await next.launcher.stop();
  }
});

test('the screen keeps its last frame, and drops input, until a killed browser has drawn again @compat', async ({
  start,
  site,
}) => {
  const page = changingPage(site);
  page.serve(RED);
  const box = await start([page.url], { logs: /starting again|^(chromium|weston): / });
  await box.open(solid(BLUE), { x: 0, y: 0, width: 100, height: 100, layer: 1 });
  await box.client.setFocus({ id: 1 });
  await box.shows(BLUE, { x: 0, y: 0, width: 100, height: 100 });
  await box.shows(RED, SCREEN);
  await box.probe.plug();
  const recording = `${box.dataDir}.frames`;
  await box.probe.startRecording(recording);
  await box.probe.waitFrames(1);
  page.serve();
  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(page.isAskedFor).toBe(true);
  await box.probe.key(KEY_A);
  page.serve(GREEN);
  const frames = await endRecording(box, recording);
  expect(stages(frames.map((frame) => [look(frame), frame.colour(50, 50)]))).toEqual([
    [RED, BLUE],
    [GREEN, BLUE],
  ]);
  expect(await box.events(1, 'keydown')).toEqual([]);
});

test('apps and playlists have their places in it, and one that is spoilt or of another configuration is ignored @any-weston', async ({
  start,
  folder,
  site,
}) => {
  const [app, item] = [changingPage(site), changingPage(site, '/item')];
  const text = `screen.rotation = 90
    ui.language = "ar"
    [apps.strip]
    url = "${app.url}"
    start = true
    keep_picture = true
    height = 100
    [playlists.menu]
    y = 100
    keep_picture = true
    duration_ms = 2000
    items = [{ url = "${item.url}" }]`;
  const { flags, files } = configure(folder, text);
  app.serve(RED);
  item.serve(BLUE);
  const first = await start(flags, OWN_DATA);
  const colours = (frame) => [frame.colour(750, 300), frame.colour(300, 300)];
  const [isOfScreen, isOfPage] = [/^screen-.*png$/, /^[\da-f]+-.*png$/];
  await eventually(() => colours(new Picture(readFileSync(files(isOfScreen)[0])))).toEqual([
    RED,
    BLUE,
  ]);
  expect(colours(await lastFrame(first))).toEqual([RED, BLUE]);
  await first.launcher.stop();

  const strip = files(isOfPage).sort((a, b) => statSync(a).size - statSync(b).size)[0];
  writeFileSync(strip, readFileSync(strip).subarray(0, -20));
  configure(folder, `${text}\n# Another configuration`);
  for (const page of [app, item]) page.serve(503);
  const recording = join(folder, 'frames');
  const box = await start(flags, { ...OWN_DATA, env: { MULLION_PROBE_RECORDING: recording } });
  await eventually(() => problemsOf(box)).toMatch(/playlist menu has failed: HTTP 503/);
  await eventually(async () => look(await box.picture())).toBe(`${BLUE} with a sign`);
  const frames = await endRecording(box, recording);
  expect(colours(frames[0])).toEqual([BLACK, BLACK]);
  expect(frames.filter((frame) => frame.boundsOf(RED))).toEqual([]);
  expect(frames.filter((frame) => frame.colour(300, 300) === WHITE)).toEqual([]);
  item.serve(GREEN);
  await eventually(() => box.colour(300, 200)).toBe(GREEN);
  expect(await problemsOf(box)).not.toContain('playlist');
});

test('none is taken of a profile that has been used, and all go with the profile @any-weston', async ({
  start,
  folder,
  site,
}) => {
  const [used, unused] = [changingPage(site), changingPage(site, '/unused')];
  const app = (name, url, more) =>
    `[apps.${name}]\nurl = "${url}"\nstart = true\nkeep_picture = true\nwidth = 200\n${more}\n`;
  const { flags, files } = configure(
    folder,
    'profiles.guest.in_memory = true\n' +
      app('guest', site.page(solid(BLUE)), 'x = 400\nprofile = "guest"') +
      app('unused', unused.url, 'x = 200\nprofile = "other"') +
      app('used', used.url, ''),
  );
  const pictures = () => files(/^[\da-f]+-.*png$/);
  const box = await start(flags, OWN_DATA);
  await box.client.sendKey({ key: Key.RED });
  used.serve(RED);
  await box.loaded(3);
  await box.client.reload({ id: 3 });
  await box.loaded(3);
  // This page is the later one, so its picture marks the time by which the others had theirs.
  unused.serve(GREEN);
  await eventually(() => files(/^screen\.txt$/)).toHaveLength(1);
  expect(pictures()).toHaveLength(1);

  await box.client.resetProfile({ profile: 'default' });
  await eventually(pictures).toHaveLength(2);
  await box.client.deleteUserData({});
  expect(files(/./)).toEqual([]);
});
