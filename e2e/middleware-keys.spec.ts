// interceptKeys, INPUT_EV_IDLE, and a remote's own codes.
import { Key } from '../src/client/index.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { field, RED, solid } from './support/pages.ts';

const EVDEV = {
  one: 2,
  a: 30,
  f1: 59,
  volumeUp: 115,
  power: 116,
  home: 172,
  red: 398,
  coffee: 152,
};

const keysIn = async (box, id: number) =>
  (await box.events(id, 'keydown', 'keyup')).map(({ type, key }) => `${key} ${type.slice(3)}`);

test('chosen keys go to the middleware and to no window, whatever has the focus', async ({
  box,
}) => {
  const received = await box.collect('INPUT_EV_KEY');
  const expectKeys = (...keys: string[]) =>
    eventually(() => received.map(({ data }) => data))
      .toEqual(keys)
      .then(() => (received.length = 0));
  await box.probe.plug();
  await box.client.interceptKeys({
    keys: ['Power', 'AudioVolumeUp', 'GoHome', 'ColorF0Red', '1', 'a'],
  });

  await box.probe.key(EVDEV.power);
  await eventually(() => received[0]?.details).toEqual({
    key: 'Power',
    action: 'down',
    repeat: false,
    source: 'device',
  });
  await box.client.sendKeyEvent({ key: 'BrowserHome' });
  await expectKeys('Power', 'GoHome');

  const id = await box.open(solid(RED, field()));
  for (const code of [EVDEV.home, EVDEV.red, EVDEV.one]) await box.probe.key(code);
  await expectKeys('GoHome', 'ColorF0Red', '1');
  await box.probe.key(EVDEV.a);
  await expectKeys('a');
  await box.client.sendKey({ key: Key.RED });
  await expectKeys('ColorF0Red');
  expect(await keysIn(box, id)).toEqual([]);

  // A key that is held as it is chosen repeats and goes up in the page.
  const downs = async () => (await keysIn(box, id)).length;
  await box.probe.key(EVDEV.f1, true);
  await eventually(downs).toBeGreaterThan(0);
  await box.client.interceptKeys({ keys: ['F1', 'AudioVolumeUp'], releases: true });
  await eventually(downs).toBeGreaterThan(await downs());
  await box.probe.key(EVDEV.f1, false);
  await eventually(async () => (await keysIn(box, id)).at(-1)).toBe('F1 up');
  await box.client.sendKey({ key: Key.RED });
  expect((await keysIn(box, id)).at(-1)).toBe('ColorF0Red up');

  await box.hang(id);
  await box.probe.key(EVDEV.volumeUp, true);
  await eventually(() => received[1]?.details).toMatchObject({
    key: 'AudioVolumeUp',
    repeat: true,
  });
  await box.client.interceptKeys({ keys: [], releases: true });
  await box.probe.key(EVDEV.volumeUp, false);
  await eventually(() => received.at(-1)?.details).toMatchObject({ action: 'up' });
});

test('IDLE comes once after each spell of input, of any kind', async ({ start }) => {
  const box = await start(['--set', 'input.idle_after_ms=400']);
  await box.probe.plug({ touchScreen: true });
  await box.client.sendKey({ key: Key.OK });
  const received = await box.collect('INPUT_EV_IDLE');
  const inputs = [
    () => box.client.sendKey({ key: Key.OK }),
    () => box.client.setCursorAbsolute({ x: 5, y: 5 }),
    () => box.probe.key(EVDEV.a),
    () => box.probe.moveMouseBy(3, 3),
    () => box.probe.touch('down', 9, 9),
  ];
  for (const input of inputs) {
    const [count, began] = [received.length, performance.now()];
    await input();
    await eventually(() => received.length).toBeGreaterThan(count);
    if (count > 0) expect(performance.now() - began).toBeGreaterThan(390);
  }
  const count = received.length;
  await box.probe.waitFrames(40);
  expect([received.length, received[0].data, received[0].details]).toEqual([
    count,
    '400',
    { idle_ms: 400 },
  ]);
});

test("the configuration's table maps a remote's codes, and drops some", async ({ start }) => {
  const box = await start([
    '--set',
    `input.keys={ ${EVDEV.coffee} = "Guide", 0x3b = "ColorF0Red", ${EVDEV.red} = "" }`,
  ]);
  const id = await box.open(solid(RED));
  await box.probe.plug();
  for (const code of [EVDEV.red, EVDEV.f1, EVDEV.coffee]) await box.probe.key(code);
  await eventually(() => box.events(id, 'keydown')).toMatchObject([
    { key: 'ColorF0Red', keyCode: 403 },
    { key: 'Guide', keyCode: 458 },
  ]);
});
