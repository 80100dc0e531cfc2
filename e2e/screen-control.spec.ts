// The screen's power, margins, brightness and touch calibration. Their rules are in features/screen's
// unit tests, and DRM's power and modes, and CEC, in system/box.spec.ts.
import { Key } from '../src/client/index.ts';
import type { Box } from './support/box.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { ANIMATED, BLACK, BLUE, GREEN, RED, solid } from './support/pages.ts';
import { endRecording, lastFrame, LONG_FRAME_WAIT, stages } from './support/recording.ts';

const [KEY_A, KEY_B, KEY_POWER, KEY_RED] = [30, 48, 116, 398];
const PLACE = { x: 100, y: 100, width: 300, height: 200 };

const settingsOf = (...settings: string[]) => settings.map((setting) => `--set=${setting}`);
const isOn = async (box: Box) => (await box.client.getScene()).display.on;

async function plugTouchScreen(box: Box, id: number) {
  await box.probe.plug({ touchScreen: true });
  await eventually(() => box.evaluate(id, 'navigator.maxTouchPoints')).toBeGreaterThan(0);
}

test('off composes nothing and hides the pages, and on shows them as they are by then @compat', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const back = await box.open(ANIMATED);
  const front = await box.open(solid(BLUE), PLACE);
  await box.shows(BLUE, PLACE);
  const events = await box.collect('SYSTEM_EV_SCREEN_POWER_CHANGED', 'SYSTEM_EV_SCREEN_CHANGED');

  const { message } = await box.client.call('setScreenPower', { on: false });
  expect(message).toContain('headless backend powers nothing down');
  for (const id of [back, front])
    await eventually(() => box.evaluate(id, 'document.hidden')).toBe(true);
  const path = `${box.dataDir}.frames`;
  await box.probe.startRecording(path);
  await box.probe.plug();
  await box.probe.moveMouseBy(10, 10);
  await box.evaluate(front, `document.documentElement.style.background = '${GREEN}'`);
  await box.client.setPositionAbsolute({ id: front, x: 300, y: 100 });
  expect((await box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
  const { frames } = await box.probe.counts();
  await box.client.setOpacity({ id: back, opacity: 0 });
  await box.client.setOpacity({ id: back, opacity: 255 });
  expect([await isOn(box), (await box.probe.counts()).frames]).toEqual([false, frames]);

  await box.client.setScreenPower({ on: true });
  const seen = (await endRecording(box, path))
    .filter((frame) => frame.boundsOfAllBut(BLACK))
    .map((frame) => [frame.colour(700, 500), frame.boundsOf(GREEN)]);
  expect(stages(seen)).toEqual([[RED, { ...PLACE, x: 300 }]]);
  await eventually(() => events.map(({ details }) => details)).toEqual([
    { on: false, cause: 'call' },
    { on: true, cause: 'call' },
  ]);
});

test('any first key, click or touch only wakes it, and the middleware keeps its keys', async ({
  start,
}) => {
  const box = await start(settingsOf('screen.off_mode=black'));
  const id = await box.open(solid(RED));
  await plugTouchScreen(box, id);
  const keys = await box.collect('INPUT_EV_KEY');
  await box.client.interceptKeys({ keys: ['Power'] });

  for (const wake of [
    () => box.probe.key(KEY_A),
    () => box.probe.key(KEY_RED),
    () => box.probe.tap(50, 50),
    () => box.client.sendKey({ key: Key.OK }),
    () => box.client.call('clickCursorAbsolute', { x: 50, y: 50 }),
    () => box.probe.click(),
  ]) {
    await box.client.setScreenPower({ on: false });
    const count = keys.length;
    await box.probe.key(KEY_POWER);
    await eventually(() => keys.length).toBe(count + 1);
    expect(await isOn(box)).toBe(false);
    await wake();
    await box.shows(RED, SCREEN);
  }
  await eventually(() => box.evaluate(id, 'document.hasFocus()')).toBe(true);
  await box.probe.key(KEY_B);
  await eventually(() => box.evaluate(id, 'log.map(({ type, key }) => type + key)')).toEqual([
    'keydownb',
    'keyupb',
  ]);
});

test('it goes off by itself, and stays off and dim through a crash and a new screen', async ({
  start,
}) => {
  const box = await start(settingsOf('screen.off_after_ms=1000'), { logs: /starting again/ });
  await eventually(() => isOn(box)).toBe(false);
  const id = await box.open(solid(RED), { ...PLACE, visible: false });
  await box.client.setVisibility({ id, visible: true });
  await box.client.setScreenBrightness({ percent: 40 });
  const starts = await box.collect('SYSTEM_EV_STARTED');

  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(() => starts.length).toBe(1);
  await box.probe.connectScreen(640, 480);
  await eventually(() => box.client.getScene()).toMatchObject({
    display: { on: false, brightness: 40, mode: '640x480@60', modes: ['640x480@60'] },
  });
  expect((await box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
  await box.answers(
    'setScreenMode',
    { mode: '800x600' },
    'ERR_VALUE_OUTOFRANGE',
    /has 640x480@60:/,
  );
  // Each look wakes it again.
  await eventually(async () => {
    await box.client.call('setScreenPower', { on: true });
    return (await box.picture()).boundsOf('#660000');
  }).toEqual(PLACE);
});

test('the scene keeps inside the margins, also dimmed, and the targets mend a wrong touch screen @compat', async ({
  start,
}) => {
  const flags = ['screen.rotation=90', 'screen.margins=[10, "5%", 30, 20]', 'screen.brightness=20'];
  const box = await start(settingsOf(...flags, 'input.touch_calibration=-1 0 1 0 1 0'));
  const inside = { x: 20, y: 10, width: 550, height: 760 };
  const id = await box.open(solid(RED), { width: inside.width, height: inside.height });
  await box.shows('#330000', inside);
  await box.client.setScreenBrightness({ percent: 100 });
  await box.shows(RED, inside);
  await box.answers('calibrateTouch', {}, 'ERR_SYSTEM_ERROR', /No touch screen/);
  await plugTouchScreen(box, id);
  await box.probe.tap(110.5, 220.5);
  const touched = async () => {
    const { x, y } = (await box.events(id, 'touchstart')).at(-1) ?? {};
    return [x, y].map((at) => Math.round(at / 10) * 10);
  };
  await eventually(touched).toEqual([200, 100]);

  const events = await box.collect('SYSTEM_EV_TOUCH_CALIBRATED');
  await box.client.calibrateTouch();
  await box.client.sendKey({ key: Key.BACK });
  await eventually(() => events.map(({ data }) => data)).toEqual(['']);

  /** A touch screen with its axes swapped, and too short a range. It takes the panel's pixels. */
  const tap = (x: number, y: number) => box.probe.tap(100 + y, x / 2);
  await box.client.calibrateTouch();
  for (let count = 0, last; count < 5; count++) {
    let target;
    const hasMoved = async () => {
      target = (await lastFrame(box)).boundsOf('#ffc233');
      return target !== undefined && JSON.stringify(target) !== last;
    };
    await eventually(hasMoved).toBe(true);
    last = JSON.stringify(target);
    await tap(target.x + target.width / 2, target.y + target.height / 2);
  }
  await eventually(() => events.at(1)?.details.matrix).toEqual(
    [0, 1.5, 0, 1.333, 0, -0.167].map((value) => expect.closeTo(value, 1)),
  );
  await box.shows(RED, inside);
  await tap(800 - inside.y - 600, inside.x + 50);
  await eventually(touched).toEqual([50, 600]);
  expect(await box.events(id, 'touchstart')).toHaveLength(2);
});
