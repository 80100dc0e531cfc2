import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { freeEndpoint } from './support/free-endpoint.ts';
import { BLACK, BLUE, dataUrl, GREEN, RED, solid, WHITE } from './support/pages.ts';
import { cuts, endRecording, lastFrame, LONG_FRAME_WAIT } from './support/recording.ts';
import { LOGO, splashPicture } from './support/splash.ts';

function writeFile(folder: string, name: string, content: Buffer | string) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

const splash = (folder: string, size = SCREEN) => [
  '--splash',
  writeFile(folder, 'splash.png', splashPicture(size)),
];

test("the splash is Weston's first frame, and the kiosk's page the next that differs @compat", async ({
  start,
  folder,
  site,
}) => {
  const page = site.heldPage(solid(RED));
  const config = writeFile(folder, 'box.toml', `[kiosk]\nurl = "${page.url}"\n`);
  const recording = join(folder, 'frames');
  const box = await start([...splash(folder), '--config', config], {
    env: { MULLION_PROBE_RECORDING: recording },
  });
  await eventually(() => site.requests).not.toEqual([]);
  await box.probe.waitFrames(3);
  page.answer();
  await box.shows(RED, SCREEN);

  const frames = await endRecording(box, recording);
  expect(frames[0].boundsOf(BLUE)).toEqual(SCREEN);
  expect(frames[0].boundsOf(GREEN)).toEqual(LOGO);
  expect(cuts(frames)).toEqual(['old', 'new']);
});

test('it needs no browser', async ({ start, folder }) => {
  const box = await start([...splash(folder), '--set', 'recovery.browser_hang_ms=600000']);
  const browser = box.pidOf('electron');
  process.kill(browser, 'SIGSTOP');
  await box.probe.connectScreen(1200, 600);
  const frame = await lastFrame(box);
  process.kill(browser, 'SIGCONT');
  expect(frame.boundsOf(BLUE)).toEqual({ ...SCREEN, width: 1200 });
  expect(frame.boundsOf(GREEN)).toEqual({ ...LOGO, x: LOGO.x + 200 });
});

test('it is fitted to the screen, and its corner colours the margins', async ({
  start,
  folder,
}) => {
  const box = await start(splash(folder, { ...SCREEN, width: 300, height: 300 }));
  const { x, y, width, height } = LOGO;
  await box.showsAbout(
    GREEN,
    { x: 100 + 2 * x, y: 2 * y, width: 2 * width, height: 2 * height },
    2,
  );
  expect([await box.colour(0, 300), await box.colour(799, 599)]).toEqual([BLUE, BLUE]);
});

test('the GL renderer draws it too', async ({ start, folder }) => {
  const box = await start([...splash(folder), '--renderer', 'gl'], { logs: /^weston: / });
  await box.shows(GREEN, LOGO);
  await box.open(solid(RED));
  await box.shows(RED, SCREEN);
});

test('it keeps to the panel when the screen is turned', async ({ start, folder }) => {
  const box = await start([...splash(folder), '--set', 'screen.rotation=90']);
  const frame = await lastFrame(box);
  expect([frame.boundsOf(BLUE), frame.boundsOf(GREEN)]).toEqual([SCREEN, LOGO]);
});

test('it outlasts widgets that cannot be seen, and does not come back', async ({
  start,
  folder,
}) => {
  const box = await start([...splash(folder), ...LONG_FRAME_WAIT]);
  const small = { x: 500, y: 400, width: 100, height: 100 };
  await box.open(solid(WHITE), { visible: false });
  const id = await box.open(solid(RED), { ...small, opacity: 0 });
  expect((await box.picture()).boundsOf(GREEN)).toEqual(LOGO);

  await box.client.applyScene({ changes: [{ id, opacity: 255 }] });
  await box.shows(RED, small);
  expect((await box.picture()).boundsOfAllBut(BLACK)).toEqual(small);
  await box.client.deleteWidget({ id });
  await box.shows(RED, undefined);
  expect((await box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
});

test('it gives way to a page whose load never ends', async ({ start, folder, site }) => {
  const url = site.page(solid(RED, `<img hidden src="${site.heldPage('').url}">`));
  const box = await start([...splash(folder), url]);
  await box.shows(RED, SCREEN);
});

test('it gives way to the error page', async ({ start, folder }) => {
  const nobody = (await freeEndpoint()).replace('tcp', 'http');
  const box = await start([...splash(folder), nobody], { logs: /ERR_CONNECTION_REFUSED/ });
  await box.shows(GREEN, undefined);
  expect(await box.colour(5, 5)).not.toBe(WHITE);
});

const whole = splashPicture(SCREEN);
for (const [what, content, cause] of [
  ['missing', undefined, 'No such file'],
  ['no PNG', 'GIF89a, and then some', 'Not a PNG'],
  ['cut short', whole.subarray(0, whole.length / 2), 'Read Error'],
  ['too large', PNG.sync.write(new PNG({ width: 8193, height: 1 })), 'longer than 8192'],
] as const) {
  test(`a splash that is ${what} is named, and the box starts`, async ({ start, folder }) => {
    const path = join(folder, 'bad.png');
    if (content) writeFileSync(path, content);
    const logs = new RegExp(`unable to show the splash ${path}: .*${cause}`);
    const box = await start(['--splash', path, dataUrl(solid(RED))], { logs });
    await box.shows(RED, SCREEN);
    expect(box.launcher.output).toMatch(logs);
  });
}

test('a URL on the command line wins over kiosk.url @any-weston', async ({ start, site }) => {
  const box = await start(['--set', `kiosk.url=${site.page(solid(BLUE))}`, dataUrl(solid(RED))]);
  await box.shows(RED, SCREEN);
  expect([await box.stack(), site.requests]).toEqual([[1], []]);
});

test('a wrong kiosk.url or start deadline stops the start @any-weston', async ({ launch }) => {
  const wrongUrl = launch(['--set', 'kiosk.url=ftp://example.com']);
  expect(await wrongUrl.ended).toBe(2);
  expect(wrongUrl.output).toContain("kiosk.url must be a URL or a page's path");
  const wrongDeadline = launch([], { env: { MULLION_START_TIMEOUT: '2m' } });
  expect(await wrongDeadline.ended).toBe(2);
  expect(wrongDeadline.output).toContain('MULLION_START_TIMEOUT must be from 1 to 999999 seconds');
});
