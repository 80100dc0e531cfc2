// Real input. The probe's devices enter Weston where libinput's do; xdotool's come through X11.
import { eventually, expect, test } from './support/fixtures.ts';
import { BLUE, field, GREEN, RED, solid } from './support/pages.ts';
import { run } from './support/processes.ts';

const EVDEV = {
  Q: 16,
  W: 17,
  A: 30,
  CTRL: 29,
  SHIFT: 42,
  BACK: 158,
  OK: 352,
  RED: 398,
  CHANNEL_UP: 402,
};
const RIGHT = { x: 400, y: 0, width: 400, height: 600 };

test('a keyboard that is plugged in later types, also after it is plugged in again @compat', async ({
  box,
}) => {
  const id = await box.open(solid(RED, field()));
  await box.probe.plug();
  await box.probe.key(EVDEV.A);
  await box.probe.key(EVDEV.SHIFT, true);
  await box.probe.key(EVDEV.A);
  // Shift is still down, and must not stay so.
  await box.probe.unplug();
  await box.probe.plug();
  await box.probe.key(EVDEV.A);
  await eventually(() => box.evaluate(id, 'field.value')).toBe('aAa');
});

test("a real keyboard has the configured layout, and none of a desktop browser's shortcuts", async ({
  start,
}) => {
  const box = await start(['--set', 'input.keyboard_layout=fr']);
  const id = await box.open(solid(RED, field()));
  await box.probe.plug();
  await box.probe.key(EVDEV.CTRL, true);
  // On AZERTY this is Ctrl+Q.
  await box.probe.key(EVDEV.A);
  await box.probe.key(EVDEV.CTRL, false);
  await box.probe.key(EVDEV.Q);
  await box.probe.key(EVDEV.W);
  await eventually(() => box.evaluate(id, 'field.value')).toBe('az');
});

test("a real remote's keys look as the API's do, and repeat while held", async ({ box }) => {
  const id = await box.open(solid(RED));
  await box.probe.plug();
  for (const code of [EVDEV.RED, EVDEV.BACK, EVDEV.OK]) await box.probe.key(code);
  await eventually(() => box.events(id, 'keyup')).toMatchObject([
    { key: 'ColorF0Red', keyCode: 403, isTrusted: true },
    { key: 'BrowserBack', keyCode: 461 },
    { key: 'Enter', keyCode: 13 },
  ]);

  const last = async () => (await box.events(id, 'keydown', 'keyup')).at(-1);
  await box.probe.key(EVDEV.CHANNEL_UP, true);
  await eventually(last).toMatchObject({ type: 'keydown', keyCode: 427, repeat: true });
  await box.probe.unplug();
  await eventually(last).toMatchObject({ type: 'keyup', keyCode: 427 });
  await box.probe.waitFrames(5);
  expect(await last()).toMatchObject({ type: 'keyup' });
});

test('a mouse moves on from where the API left the cursor, and its click gives the focus @compat', async ({
  box,
}) => {
  const id = await box.open(solid(RED, '<div style="height:5000px"></div>'));
  await box.open(solid(BLUE), RIGHT);
  await box.probe.plug();
  await box.client.setCursorAbsolute({ x: 100, y: 100 });
  await box.probe.moveMouseBy(-30, 20);
  await box.probe.click();
  await eventually(() => box.events(id, 'click')).toMatchObject([
    { x: 70, y: 120, isTrusted: true },
  ]);
  expect(await box.focus()).toBe(id);
  await box.shows(BLUE, undefined);

  await box.probe.turnWheel(1);
  await eventually(() => box.evaluate(id, 'scrollY')).toBeGreaterThan(0);
  await box.probe.moveMouseBy(-5000, 5000);
  expect((await box.client.getScene()).cursor).toMatchObject({ x: 0, y: 599 });
});

test('a touch screen works with the cursor disabled, and pages see it only while it is there @compat', async ({
  box,
}) => {
  const id = await box.open(solid(RED, '<style>html { touch-action: none }</style>'), RIGHT);
  await box.open(solid(GREEN), { x: 0, y: 0, width: 100, height: 100 });
  expect(await box.evaluate(id, 'navigator.maxTouchPoints')).toBe(0);
  await box.client.setCursorState({ enabled: false });
  await box.probe.plug({ touchScreen: true });
  await eventually(() => box.evaluate(id, 'navigator.maxTouchPoints')).toBeGreaterThan(0);

  await box.probe.tap(450, 60);
  await eventually(() => box.events(id, 'touchstart', 'touchend', 'click')).toMatchObject(
    ['touchstart', 'touchend', 'click'].map((type) => ({ type, x: 50, y: 60, isTrusted: true })),
  );
  expect(await box.focus()).toBe(id);

  await box.probe.touch('down', 500, 100);
  await box.probe.touch('move', 600, 300);
  await eventually(async () => (await box.events(id, 'touchmove')).at(-1)).toMatchObject({
    x: 200,
    y: 300,
  });
  await box.probe.unplug();
  await eventually(() => box.events(id, 'touchend')).toHaveLength(2);
});

test('on X11, injected and real input both reach the page, until the cursor is disabled', async ({
  xvfb,
  start,
}) => {
  const env = { DISPLAY: xvfb };
  const xdotool = async (...words) => {
    expect(await run('xdotool', words.map(String), env)).toMatchObject({ status: 0 });
  };
  const box = await start(['--backend', 'auto'], { env });
  expect(box.ready.backend).toBe('x11');
  const id = await box.open(solid(RED, field('')));
  // No window manager runs to give Weston's window the keys.
  await xdotool('search', '--sync', '--class', 'weston', 'windowfocus', '--sync');
  const text = () => box.evaluate(id, 'field.value');

  await xdotool('mousemove', 150, 20, 'click', 1, 'key', 'a', 'shift+b');
  await eventually(text).toBe('aB');
  await box.client.clickCursorAbsolute({ x: 190, y: 30 });
  await box.client.sendKey({ key: 0x63 });
  await xdotool('mousemove', 170, 40, 'click', 1, 'key', 'd');
  await eventually(text).toBe('aBcd');
  expect(await box.events(id, 'mousedown')).toMatchObject([
    { x: 150, y: 20, isTrusted: true },
    { x: 190, y: 30, isTrusted: true },
    { x: 170, y: 40, isTrusted: true },
  ]);

  await box.client.setCursorState({ enabled: false });
  await box.evaluate(id, 'log.length = 0');
  // The key comes last on the same path, so once it is there, the mouse's events would be too.
  await xdotool('mousemove', 500, 400, 'click', 1, 'click', 5, 'key', 'e');
  await eventually(text).toBe('aBcde');
  expect(await box.events(id, 'mousedown', 'wheel')).toEqual([]);
  expect((await box.client.getScene()).cursor).toMatchObject({ x: 170, y: 40, visible: false });

  await box.client.setCursorState({ enabled: true });
  await xdotool('mousemove', 300, 300, 'click', 1);
  await eventually(() => box.events(id, 'mousedown')).toMatchObject([{ x: 300, y: 300 }]);
});

test("a full-screen widget follows the size of Weston's window", async ({ xvfb, start }) => {
  const env = { DISPLAY: xvfb };
  const box = await start(['--backend', 'x11'], { env });
  await box.client.setCursorState({ enabled: false });
  const id = await box.open(solid(RED));
  await box.client.setFullScreen({ id });
  const received = await box.collect('SYSTEM_EV_SCREEN_CHANGED');
  await run('xdotool', ['search', '--sync', '--class', 'weston', 'windowsize', '640', '480'], env);
  await eventually(async () => (await box.client.getScene()).screen).toEqual({
    width: 640,
    height: 480,
  });
  await eventually(() => box.evaluate(id, '[innerWidth, innerHeight]')).toEqual([640, 480]);
  await box.shows(RED, { x: 0, y: 0, width: 640, height: 480 });
  await eventually(() => received).toMatchObject([{ details: { width: 640, height: 480 } }]);
});
