// The magnifier, the rotation, page zoom, a logical size, and a screen that comes and goes.
import { Key } from '../src/client/index.ts';
import { SURFACE } from './support/colours.ts';
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import {
  BLACK,
  BLUE,
  dataUrl,
  field,
  GREEN,
  GREY,
  marked,
  RED,
  solid,
  WHITE,
} from './support/pages.ts';
import { keyboardIs } from './support/keyboard.ts';
import { test } from './support/program-fixtures.ts';
import { cuts, lastFrame, LONG_FRAME_WAIT, record } from './support/recording.ts';

const VIEWPORT = '[innerWidth, innerHeight, screen.width, screen.height, devicePixelRatio]';

async function plugTouchScreen(box, id: number) {
  await box.probe.plug({ touchScreen: true });
  await eventually(() => box.evaluate(id, 'navigator.maxTouchPoints')).toBeGreaterThan(0);
}

test('the magnifier is around a point, follows the cursor, and changes no coordinate', async ({
  box,
  qt,
}) => {
  const back = await box.open(solid(BLUE));
  const id = await box.open(solid(RED), { x: 100, y: 100, width: 100, height: 100, layer: 1 });
  const app = await qt(box, 'org.example.Guide');
  await box.client.applyScene({
    changes: [{ id: app.id, x: 700, y: 500, width: 100, height: 100, layer: 1 }],
  });
  await plugTouchScreen(box, id);

  await box.client.setScreenZoom({ factor: 2, x: 0, y: 0 });
  await box.showsAbout(RED, { x: 200, y: 200, width: 200, height: 200 });
  expect(await box.client.getScene()).toMatchObject({
    cursor: { x: 0, y: 0, visible: false },
    display: { zoom: 2 },
  });
  await box.probe.tap(220, 380);
  await eventually(() => box.hit(id, 'touchstart')).toEqual([10, 90]);

  await box.client.clickCursorAbsolute({ x: 790, y: 590 });
  await app.says('click 90 90');
  await box.showsAbout(GREEN, { x: 610, y: 410, width: 190, height: 190 });
  await box.client.clickCursorAbsolute({ x: 150, y: 120 });
  expect(await box.hit(id)).toEqual([50, 20]);
  await box.showsAbout(RED, { x: 50, y: 80, width: 200, height: 200 });
  await box.probe.moveMouseBy(-100, 0);
  await box.showsAbout(RED, { x: 150, y: 80 });
  await box.probe.click();
  await eventually(() => box.hit(back)).toEqual([50, 120]);

  await box.client.setScreenZoom({ factor: 1 });
  await box.shows(RED, { x: 100, y: 100, width: 100, height: 100 });
});

test('the keyboard is shown whole under the magnifier, and its widget slides away as any other', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  await box.open(solid(RED, field('')), { x: 0, y: 0, width: 400, height: 200 });
  await box.client.setScreenZoom({ factor: 3, x: 10, y: 10 });
  await box.client.clickCursorAbsolute({ x: 10, y: 10 });
  await keyboardIs(box, 'open');
  await box.showsAbout(RED, { x: 200, width: 400 });

  await box.client.setScreenZoom({ factor: 1 });
  await box.client.setWorkspace({
    workspace: 2,
    durationMs: 600_000,
    easing: 'steps(3, jump-both)',
  });
  await keyboardIs(box, 'closed');
  await box.showsAbout(RED, { x: 0, width: 350 });
});

test('a turned screen has a portrait viewport, and a click or a touch in a corner hits that corner', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const { id } = await box.client.newWidgetFullScreen({ url: dataUrl(marked(RED)) });
  await box.loaded(id);
  await box.shows(RED, SCREEN);
  await plugTouchScreen(box, id);
  await box.client.setCursorState({ enabled: false });
  const received = await box.collect('SYSTEM_EV_SCREEN_CHANGED');
  // Where the panel has the page's bottom right corner.
  for (const [degrees, x, y] of [
    [90, 0, 580],
    [180, 0, 0],
    [270, 780, 0],
    [0, 780, 580],
  ]) {
    const [width, height] = degrees % 180 ? [600, 800] : [800, 600];
    const frames = await record(box, () => box.client.setScreenRotation({ degrees }));
    expect(cuts(frames)).toEqual(['old', 'new']);
    expect(frames.at(-1)!.boundsOf(GREY)).toEqual({ x, y, width: 20, height: 20 });
    const picture = await box.picture();
    expect(picture.size).toEqual({ width, height });
    expect(picture.boundsOf(GREY)).toEqual({
      x: width - 20,
      y: height - 20,
      width: 20,
      height: 20,
    });
    await eventually(() => box.evaluate(id, VIEWPORT)).toEqual([width, height, width, height, 1]);
    await eventually(() => received.at(-1)?.details).toEqual({
      width,
      height,
      mode: '800x600@60',
      pixel_width: width,
      pixel_height: height,
      rotation: degrees,
      connected: true,
    });

    await box.probe.tap(x + 10, y + 10);
    await eventually(() => box.hit(id, 'touchstart')).toEqual([width - 10, height - 10]);
    await eventually(() => box.hit(id)).toEqual([width - 10, height - 10]);
    await box.client.setCursorState({ enabled: true });
    await box.client.clickCursorAbsolute({ x: width - 1, y: height - 1 });
    expect(await box.hit(id)).toEqual([width - 1, height - 1]);
    await box.client.setCursorState({ enabled: false });
  }
  expect(received).toHaveLength(4);
});

test('the configuration turns it from the start, with a logical size, and shows no cursor', async ({
  start,
}) => {
  const box = await start([
    '--set',
    'screen.rotation=270',
    '--set',
    'screen.logical_size=400x300',
    dataUrl(marked(RED)),
  ]);
  await box.shows(GREY, { x: 560, y: 760, width: 40, height: 40 });
  expect(await box.evaluate(1, VIEWPORT)).toEqual([300, 400, 300, 400, 2]);
  await box.probe.plug();
  await box.client.setScreenRotation({ degrees: 0 });
  expect(await box.client.getScene()).toMatchObject({
    screen: { width: 400, height: 300 },
    cursor: { x: 200, y: 150, visible: false },
  });
});

test('page zoom is for one widget, from the first script of each of its pages @any-weston', async ({
  box,
  site,
}) => {
  const first = '<script>const first = [innerWidth, devicePixelRatio]</script>';
  const frame = `<iframe src="${site.foreignPage(marked(GREEN))}" style="border:0;width:50px;height:50px"></iframe>`;
  const url = site.page(solid(RED, first + frame));
  const half = { width: 400, height: 300 };
  const [id, other] = [await box.open(url, half), await box.open(url, { ...half, x: 400 })];
  await box.client.setOpacity({ id: other, opacity: 200 });
  await box.client.setPageZoom({ id, factor: 2 });
  await eventually(() => box.evaluate(id, 'innerWidth')).toBe(200);
  expect(await box.evaluate(other, 'innerWidth')).toBe(400);
  await box.shows(GREY, { x: 60, y: 60, width: 40, height: 40 });
  await box.client.clickCursorAbsolute({ x: 300, y: 200 });
  expect(await box.hit(id)).toEqual([150, 100]);

  for (const next of [url, site.foreignPage(solid(RED, first))]) {
    await box.client.setURL({ id, url: next });
    await box.loaded(id);
    expect(await box.evaluate(id, '[first, innerWidth]')).toEqual([[200, 2], 200]);
  }
  await box.client.reload({ id: other });
  await box.loaded(other);
  expect(await box.evaluate(other, 'first')).toEqual([400, 1]);
  expect(await box.window(id)).toMatchObject({ pageZoom: 2 });
});

for (const [size, ratio, tag] of [
  ['1920x1080', 1.5, ''],
  ['3840x2160', 3, ' @any-weston'],
] as const) {
  test(`middleware for 720p works unchanged at ${size}, and pages are sharp${tag}`, async ({
    start,
    qt,
  }, testInfo) => {
    const box = await start(['--size', size, '--set', 'screen.logical_size=1280x720']);
    const real = (rectangle) =>
      Object.fromEntries(
        Object.entries<number>(rectangle).map(([key, value]) => [key, value * ratio]),
      );
    const hairline = `<div style="width:${1 / ratio}px;height:400px;background:${WHITE}"></div><div style="height:2000px"></div>`;
    const place = { x: 100, y: 60, width: 600, height: 500 };
    const first =
      '<style>html{scrollbar-width:none}</style><script>const first = devicePixelRatio</script>';
    const id = await box.open(solid(RED, first + field('') + hairline), place);
    const app = await qt(box, 'org.example.Guide');
    const corner = { x: 880, y: 420, width: 400, height: 300 };
    await box.client.applyScene({ changes: [{ id: app.id, ...corner }] });
    await app.says(`size ${400 * ratio} ${300 * ratio}`);
    await box.shows(GREEN, real(corner));

    const picture = await box.picture();
    expect(picture.boundsOf(RED)).toEqual(real(place));
    expect([-1, 0, 1].map((offset) => picture.colour(100 * ratio + offset, 300 * ratio))).toEqual([
      BLACK,
      WHITE,
      RED,
    ]);
    expect(await box.evaluate(id, `[first, ...${VIEWPORT}]`)).toEqual([
      ratio,
      600,
      500,
      1280,
      720,
      ratio,
    ]);
    await box.answers(
      'setCursorAbsolute',
      { x: 1280, y: 0 },
      'ERR_INVALID_COORDINATES',
      /0 to 1279/,
    );
    await box.client.clickCursorAbsolute({ x: 401, y: 333 });
    expect(await box.hit(id)).toEqual([301, 273]);
    expect(await box.client.getScene()).toMatchObject({
      screen: { width: 1280, height: 720 },
      display: real({ width: 1280, height: 720 }),
      cursor: { x: 401, y: 333 },
    });
    await plugTouchScreen(box, id);
    await box.probe.tap(300 * ratio, 200 * ratio);
    await eventually(() => box.hit(id, 'touchstart')).toEqual([200, 140]);
    await box.client.scrollCursor({ offsetX: 0, offsetY: 120 });
    await eventually(() => box.evaluate(id, 'scrollY')).toBe(120);

    await box.evaluate(id, 'scrollTo(0, 0)');
    await box.client.setLocationBarVisibility({ id, visible: true });
    await box.evaluate(id, 'field.focus()');
    await box.client.sendKey({ key: Key.OK });
    await eventually(() => box.colour(5, 719 * ratio)).toBe(SURFACE);
    await box.client.sendKey({ key: Key.OK });
    await eventually(() => box.evaluate(id, 'field.value')).toBe('q');
    await testInfo.attach('keyboard', {
      body: Buffer.from((await box.picture()).bytes),
      contentType: 'image/png',
    });
  });
}

test('a logical size of another shape is centred, and nothing leaves it', async ({ start }) => {
  const box = await start(['--set', 'screen.logical_size=1600x900']);
  const id = await box.open(solid(RED), { x: 800, y: 500, width: 800, height: 900 });
  await box.shows(RED, { x: 400, y: 325, width: 400, height: 200 });
  await box.client.clickCursorAbsolute({ x: 1001, y: 701 });
  expect((await box.client.getScene()).cursor).toMatchObject({ x: 1001, y: 701 });
  const [x, y] = await box.hit(id);
  expect(Math.max(Math.abs(x - 201), Math.abs(y - 201))).toBeLessThan(2);
  await box.probe.plug();
  await box.probe.moveMouseBy(0, 500);
  expect((await box.client.getScene()).cursor.y).toBeGreaterThan(896);
  expect((await box.client.getScene()).cursor.y).toBeLessThan(900);
});

test('the TV is switched off and on, and changes its mode @compat', async ({ box, qt }) => {
  const app = await qt(box, 'org.example.Guide');
  await box.client.applyScene({
    changes: [{ id: app.id, x: 200, y: 0, width: 100, height: 100, layer: 1 }],
  });
  const { id: full } = await box.client.newWidgetFullScreen({ url: dataUrl(marked(BLUE)) });
  const small = { x: 50, y: 50, width: 100, height: 100 };
  const id = await box.open(solid(RED), small);
  const received = await box.collect('SYSTEM_EV_SCREEN_CHANGED', 'WIDGET_EV_ANIMATION_DONE');

  await box.probe.disconnectScreen();
  await eventually(() => received.shift()).toMatchObject({
    data: '800x600',
    details: { connected: false },
  });
  await box.answers('screenshot', {}, 'ERR_SYSTEM_ERROR', /No screen is connected/);
  await box.client.applyScene({ changes: [{ id, x: 60, width: 120 }], durationMs: 50 });
  await eventually(() => received.shift()).toMatchObject({ name: 'WIDGET_EV_ANIMATION_DONE' });
  await box.evaluate(id, `document.documentElement.style.background = '${WHITE}'`);
  await box.painted(id);

  for (const [width, height] of [
    [800, 600],
    [1024, 768],
    [640, 480],
  ]) {
    await box.probe.connectScreen(width, height);
    await eventually(() => received.at(-1)?.details).toMatchObject({
      width,
      height,
      connected: true,
    });
    await box.shows(GREY, { x: width - 20, y: height - 20, width: 20, height: 20 });
    await box.shows(WHITE, { ...small, x: 60, width: 120 });
    await box.shows(GREEN, { x: 200, y: 0, width: 100, height: 100 });
    await eventually(() => box.evaluate(full, VIEWPORT)).toEqual([width, height, width, height, 1]);
  }
  await box.client.clickCursorAbsolute({ x: 500, y: 400 });
  expect(await box.hit(full)).toEqual([500, 400]);
});

test('it starts with no screen, and the one that comes gets the rotation and the logical size', async ({
  start,
}) => {
  const settings = ['--set', 'screen.rotation=180', '--set', 'screen.logical_size=400x300'];
  const box = await start(settings, { westonFlags: '--no-outputs' });
  expect((await box.client.getScene()).display).toMatchObject({ width: 800, connected: false });
  expect((await box.client.getHealth()).problems).toMatchObject([{ kind: 'no_screen' }]);
  const id = await box.open(marked(RED), { width: 200, height: 100 });
  for (const ratio of [3, 1]) {
    await box.probe.connectScreen(400 * ratio, 300 * ratio);
    await eventually(() => box.evaluate(id, VIEWPORT)).toEqual([200, 100, 400, 300, ratio]);
    await box.shows(GREY, { x: 180 * ratio, y: 80 * ratio, width: 20 * ratio, height: 20 * ratio });
  }
  expect((await lastFrame(box)).boundsOf(GREY)).toMatchObject({ x: 200, y: 200 });
  await eventually(() => box.client.getHealth()).toMatchObject({ healthy: true });
});
