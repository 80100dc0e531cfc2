import { Key } from '../src/client/index.ts';
import { ROOT } from '../scripts/launch.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { BLUE, field, RED, solid } from './support/pages.ts';

const range = (first, last) =>
  Array.from({ length: last - first + 1 }, (_, index) => first + index);

test('sendKey types every Latin-1 character, whatever the keymap', async ({ start }) => {
  const box = await start(['--set', 'input.keyboard_layout=ru']);
  const id = await box.open(solid(RED, field()));
  const bytes = [...range(0x20, 0x7e), ...range(0xa0, 0xff)];
  await Promise.all(bytes.map((key) => box.client.sendKey({ key })));

  const text = String.fromCharCode(...bytes);
  await eventually(() => box.evaluate(id, 'field.value')).toBe(text);
  const downs = await box.events(id, 'keydown');
  expect(downs.map(({ key }) => key).join('')).toBe(text);
  expect(downs.every(({ isTrusted }) => isTrusted)).toBe(true);
  expect(downs[0x41 - 0x20]).toMatchObject({ code: 'KeyA', keyCode: 65, shiftKey: true });
  expect(downs[0x25 - 0x20]).toMatchObject({ key: '%', code: 'Digit5', keyCode: 53 });
});

test("the remote's keys have the names and numbers that TV apps expect, and type nothing", async ({
  box,
}) => {
  await box.client.setVirtualKeyboard({ enabled: false });
  const id = await box.open(solid(RED, field('autofocus value="kept"')));
  const expected = [
    ['ArrowUp', 38], ['ArrowDown', 40], ['ArrowLeft', 37], ['ArrowRight', 39], ['Enter', 13],
    ['BrowserBack', 461], ['ColorF0Red', 403], ['ColorF1Green', 404], ['ColorF2Yellow', 405],
    ['ColorF3Blue', 406], ['ChannelUp', 427], ['ChannelDown', 428], ['PageUp', 33], ['PageDown', 34],
    ['Home', 36], ['End', 35], ['MediaPlayPause', 402], ['MediaPlay', 415], ['MediaPause', 19],
    ['MediaStop', 413], ['MediaRewind', 412], ['MediaFastForward', 417], ['ContextMenu', 462],
    ['Info', 457], ['Guide', 458],
  ]; // prettier-ignore
  for (const key of range(0x80, 0x98)) await box.client.sendKey({ key });

  await eventually(() => box.events(id, 'keydown', 'keyup')).toMatchObject(
    expected.flatMap(([key, keyCode]) =>
      ['keydown', 'keyup'].map((type) => ({ type, key, keyCode, isTrusted: true })),
    ),
  );
  expect(await box.evaluate(id, 'field.value')).toBe('kept');
});

test('control codes edit and submit, and OK submits once with the text unchanged', async ({
  box,
}) => {
  const form = `<form onsubmit="sent.push(field.value); return false">${field()}</form>
    <textarea id="area"></textarea><script>const sent = []</script>`;
  const id = await box.open(solid(RED, form));
  const keys = [
    0x61,
    0x62,
    0x63,
    Key.BACKSPACE,
    Key.HOME,
    Key.DELETE,
    Key.OK,
    Key.TAB,
    0x0a,
    0x0d,
    Key.ESCAPE,
  ];
  for (const key of keys) await box.client.sendKey({ key });
  await eventually(() => box.evaluate(id, '[sent, field.value, area.value]')).toEqual([
    ['b'],
    'b',
    '\n\n',
  ]);
  expect((await box.events(id, 'keydown')).at(-1)).toMatchObject({ key: 'Escape', keyCode: 27 });
});

test('sendUTF8Char types any one grapheme @smoke', async ({ box }) => {
  const id = await box.open(solid(RED, field()));
  const characters = ['a', 'é', 'e\u0301', 'ж', '€', '漢', '😀', '👨‍👩‍👧‍👦', '🇫🇷', 'कि', '"'];
  for (const utf8Char of [...characters, 'x', '\b']) await box.client.sendUTF8Char({ utf8Char });
  await eventually(() => box.evaluate(id, 'field.value')).toBe(characters.join(''));
  expect((await box.events(id, 'keydown'))[3]).toMatchObject({ key: 'ж', isTrusted: true });
});

test('sendText types a whole text, ahead of the keys and clicks that follow', async ({ box }) => {
  const form = `<form onsubmit="sent.push(field.value); return false">${field()}</form>
    <textarea id="area"></textarea><script>sent = []</script>
    <p onclick="sent.push(area.value)" style="position:fixed;inset:300px 0 0">`;
  const id = await box.open(solid(RED, form));
  const { client } = box;
  const [line, lines] = ['Où? 漢 👨‍👩‍👧‍👦 e\u0301', `\ta\n\n😀\t${'long '.repeat(400)}\n`];
  await Promise.all([
    client.sendText({ text: line }),
    client.sendText({ text: ' one\r\ntwo\n' }),
    client.sendKey({ key: 0x0d }),
    client.sendKeyEvent({ key: 'Tab' }),
    client.sendText({ text: lines }),
    client.clickCursorAbsolute({ x: 400, y: 400 }),
  ]);
  await eventually(() => box.evaluate(id, 'sent')).toEqual([`${line} one two`, lines]);
  expect((await box.events(id, 'keydown'))[1]).toMatchObject({ key: 'ù', isTrusted: true });
});

test('sendKeyEvent sends any key, down or up, with modifiers', async ({ box }) => {
  const id = await box.open(solid(RED, field('autofocus value="old"')));
  await box.client.sendKeyEvent({ key: 'a', modifiers: ['Control'] });
  await box.client.sendKeyEvent({ key: 'n' });
  await eventually(() => box.evaluate(id, 'field.value')).toBe('n');

  await box.evaluate(id, 'log.length = 0');
  await box.client.sendKeyEvent({ key: 'Shift', action: 'down' });
  await box.client.sendKeyEvent({ key: 'F5', action: 'down' });
  await box.client.sendKeyEvent({ key: 'F5', action: 'down' });
  await box.client.sendKeyEvent({ key: 'Shift', action: 'up' });
  await box.client.sendKeyEvent({ key: 'F5', action: 'up' });
  await box.client.sendKeyEvent({ key: 'TVInput' });
  await eventually(() => box.events(id, 'keydown', 'keyup')).toMatchObject([
    { type: 'keydown', key: 'Shift', shiftKey: true },
    { type: 'keydown', key: 'F5', keyCode: 116, shiftKey: true, repeat: false },
    { type: 'keydown', key: 'F5', repeat: true },
    { type: 'keyup', key: 'Shift', shiftKey: false },
    { type: 'keyup', key: 'F5', shiftKey: false },
    { type: 'keydown', key: 'TVInput' },
    { type: 'keyup', key: 'TVInput' },
  ]);
});

test("impress.js's demo is stepped through by sendKey, under a half-clear widget", async ({
  box,
}) => {
  const slides = await box.open(`${ROOT}node_modules/impress.js/index.html`);
  const veil = { x: 400, y: 0, width: 400, height: 600, opacity: 128, layer: 1, focusable: false };
  await box.open(solid(BLUE), veil);
  const present = () => box.evaluate(slides, 'document.querySelector(".step.present")?.id');
  const steps = await box.evaluate(
    slides,
    '[...document.querySelectorAll(".step")].map(({ id }) => id)',
  );
  await eventually(present).toBe(steps[0]);

  let previous = await box.picture();
  for (const step of steps.slice(1, 5)) {
    await box.client.sendKey({ key: Key.RIGHT });
    await eventually(present).toBe(step);
    const { bytes } = previous;
    await eventually(async () =>
      Buffer.compare((previous = await box.picture()).bytes, bytes),
    ).not.toBe(0);
  }
  // The demo's backdrop is grey, and the same on both sides of the middle.
  // A step is present by a timer, while its text may still be on its way across that point.
  await eventually(async () => {
    const picture = await box.picture();
    const [[grey], [red, , blue]] = [picture.rgb(399, 5), picture.rgb(400, 5)];
    return grey > 150 && Math.abs(red - grey / 2) + Math.abs(blue - (grey + 255) / 2) < 6;
  }).toBe(true);

  await box.client.sendKey({ key: Key.LEFT });
  await eventually(present).toBe(steps[3]);
  expect((await box.window(slides)).url).toContain(`#/${steps[3]}`);
});
