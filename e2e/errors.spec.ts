// Each wrong argument gets its code and a message that names it, and changes nothing.
import { callSpecs } from '../src/common/calls.ts';
import { expect, test } from './support/fixtures.ts';
import { field, RED, solid } from './support/pages.ts';

const PLACE = { x: 10, y: 10, width: 100, height: 100 };
const NEW = { url: 'about:blank', ...PLACE };
const MIB = 1024 * 1024;
const WILD = [-1, 2 ** 32 + 5, 2 ** 62, -(2 ** 62)];

const SAMPLES = { int64: 1, double: 1, bool: true, string: 'a', bytes: 'a' };
const requiredOf = (spec) =>
  spec.parameters.filter(({ optional, repeated }) => !optional && !repeated);
const sampleFor = (spec) =>
  Object.fromEntries(requiredOf(spec).map(({ name, type }) => [name, SAMPLES[type]]));

test('every call names each missing argument', async ({ box }) => {
  await box.open(solid(RED), PLACE);
  for (const spec of callSpecs.values()) {
    for (const { name, wireName } of requiredOf(spec)) {
      const request = { ...sampleFor(spec), [name]: undefined };
      await box.answers(
        spec.name,
        request,
        'ERR_NULL_POINTER',
        new RegExp(`^${wireName} is missing`),
      );
    }
  }
});

test('every call that takes an id refuses one that is not open', async ({ box }) => {
  const open = await box.open(solid(RED), PLACE);
  const deleted = await box.open(solid(RED), PLACE);
  await box.client.deleteWidget({ id: deleted });
  const specs = [...callSpecs.values()].filter(({ parameters }) => parameters[0]?.name === 'id');
  expect(specs.length).toBeGreaterThan(10);
  for (const spec of specs) {
    for (const id of [0, deleted, 2 ** 32 + open, -1]) {
      await box.answers(
        spec.name,
        { ...sampleFor(spec), id },
        'ERR_INVALID_ID',
        new RegExp(`^id .* the open ones are ${open}\\.$`),
      );
    }
  }
});

test('coordinates, sizes and opacities out of range', async ({ box }) => {
  const id = await box.open(solid(RED), PLACE);
  const position = { id, x: 0, y: 0 };
  const size = { id, width: 1, height: 1 };
  const cases = [
    ['x', [800], 'ERR_INVALID_COORDINATES', '0 to 799', 'setPositionAbsolute', position],
    ['y', [600], 'ERR_INVALID_COORDINATES', '0 to 599', 'setPositionAbsolute', position],
    ['width', [0, 801], 'ERR_INVALID_WIDTH', '1 to 800', 'setSizeAbsolute', size],
    ['height', [0, 601], 'ERR_INVALID_HEIGHT', '1 to 600', 'setSizeAbsolute', size],
    ['opacity', [256], 'ERR_INVALID_OPACITY', '0 to 255', 'setOpacity', { id }],
  ] as const;
  for (const [name, edges, code, range, setter, request] of cases) {
    const message = new RegExp(`^${name} must be from ${range}`);
    for (const value of [...edges, ...WILD]) {
      await box.answers(setter, { ...request, [name]: value }, code, message);
      await box.answers('newWidget', { ...NEW, [name]: value }, code, message);
    }
  }
  for (const [request, code, message] of [
    [{ opacity: 256 }, 'ERR_INVALID_OPACITY', /^opacity/],
    [{ layer: 1001 }, 'ERR_VALUE_OUTOFRANGE', /^layer must be from -1000 to 1000/],
    [{ background: 'plaid' }, 'ERR_VALUE_OUTOFRANGE', /^background must be #rgb/],
  ] as const) {
    await box.answers('newWidget', { ...NEW, ...request }, code, message);
    await box.answers('newWidgetFullScreen', { url: 'about:blank', ...request }, code, message);
  }
  await box.answers(
    'evaluate',
    { id, script: '1', timeoutMs: 0 },
    'ERR_VALUE_OUTOFRANGE',
    /^timeout_ms/,
  );
  expect(await box.open(solid(RED))).toBe(id + 1);
});

test('the cursor stays put when sent off the screen', async ({ box }) => {
  await box.client.setCursorAbsolute({ x: 10, y: 590 });
  for (const verb of ['set', 'click']) {
    for (const point of [{ x: 800, y: 0 }, { x: 0, y: 600 }, ...WILD.map((x) => ({ x, y: 0 }))]) {
      await box.answers(
        `${verb}CursorAbsolute`,
        point,
        'ERR_INVALID_COORDINATES',
        /^[xy] must be from 0/,
      );
    }
    const name = `${verb}CursorRelative`;
    await box.answers(
      name,
      { offsetX: -11, offsetY: 0 },
      'ERR_INVALID_COORDINATES',
      /^offset_x must be from -10 to 789/,
    );
    await box.answers(
      name,
      { offsetX: 0, offsetY: 10 },
      'ERR_INVALID_COORDINATES',
      /^offset_y must be from -590 to 9/,
    );
    await box.answers(
      name,
      { offsetX: 2 ** 32, offsetY: 0 },
      'ERR_INVALID_COORDINATES',
      /^offset_x/,
    );
  }
  await box.answers(
    'scrollCursor',
    { offsetX: 0, offsetY: 2 ** 32 },
    'ERR_VALUE_OUTOFRANGE',
    /^offset_y/,
  );
});

test('a URL that is not allowed leaves the page as it was', async ({ box }) => {
  const id = await box.open(solid(RED), PLACE);
  await box.evaluate(id, 'window.kept = true');
  const tooLong = `data:text/html,<!--${'a'.repeat(2 * MIB)}`;
  for (const url of [
    '',
    ' ',
    'javascript:alert(1)',
    'ftp://a/b',
    'chrome://gpu',
    'about:gpu',
    'http://',
    'two words',
    tooLong,
  ]) {
    await box.answers('setURL', { id, url }, 'ERR_INVALID_URL', /^url /);
    await box.answers('newWidget', { ...NEW, url }, 'ERR_INVALID_URL', /^url /);
    await box.answers('newWidgetFullScreen', { url }, 'ERR_INVALID_URL', /^url /);
  }
  expect(await box.evaluate(id, 'kept')).toBe(true);
  await box.client.setURL({ id, url: tooLong.slice(0, 2 * MIB) });
  await box.loaded(id);
});

test('keys that cannot be typed reach no page', async ({ box }) => {
  await box.answers('sendKey', { key: 0x61 }, 'INF_IGNORED', /focus/);
  await box.answers('sendUTF8Char', { utf8Char: 'a' }, 'INF_IGNORED', /focus/);
  await box.answers('sendKeyEvent', { key: 'a' }, 'INF_IGNORED', /focus/);

  const id = await box.open(solid(RED, field()));
  for (const key of [0, 0x07, 0x1f, 256, 256 + 0x61, ...WILD]) {
    await box.answers('sendKey', { key }, 'ERR_INVALID_KEY', /^key /);
  }
  for (const key of [0x99, 0x9f])
    await box.answers('sendKey', { key }, 'ERR_INVALID_ID', /^key 0x9. is unknown/);
  for (const [utf8Char, code] of [
    ['', 'ERR_VALUE_OUTOFRANGE'],
    ['ab', 'ERR_VALUE_OUTOFRANGE'],
    [Uint8Array.of(0xe9), 'ERR_VALUE_OUTOFRANGE'],
    [Uint8Array.of(0xed, 0xa0, 0x80), 'ERR_VALUE_OUTOFRANGE'],
    ['\x07', 'ERR_INVALID_KEY'],
    ['\x80', 'ERR_INVALID_KEY'],
    ['\uffff', 'ERR_INVALID_ID'],
    ['\ufdd0', 'ERR_INVALID_ID'],
  ] as const) {
    await box.answers('sendUTF8Char', { utf8Char }, code, /^utf8_char /);
  }
  await box.answers('sendKeyEvent', { key: 'ArowUp' }, 'ERR_INVALID_KEY', /such as ArrowUp/);
  await box.answers('sendKeyEvent', { key: 'a', action: 'tap' }, 'ERR_VALUE_OUTOFRANGE', /^action/);
  await box.answers(
    'sendKeyEvent',
    { key: 'a', modifiers: ['Ctrl'] },
    'ERR_INVALID_KEY',
    /^modifiers/,
  );
  expect(await box.events(id, 'keydown', 'keyup')).toEqual([]);
});

test('text past its limit is refused, and the configuration can raise that', async ({ start }) => {
  const script = `1${' '.repeat(MIB)}`;
  const box = await start();
  const id = await box.open(solid(RED));
  await box.answers(
    'evaluate',
    { id, script },
    'ERR_VALUE_OUTOFRANGE',
    /^script .* limits\.text_bytes/,
  );
  for (const bytes of [10, 1000, MIB])
    expect(await box.evaluate(id, script.slice(0, bytes))).toBe(1);

  const roomy = await start(['--set', `limits.text_bytes=${2 * MIB}`]);
  expect(await roomy.evaluate(await roomy.open(solid(RED)), script)).toBe(1);
});

test('one widget past the limit is refused until one is deleted', async ({ start }) => {
  const box = await start(['--set', 'limits.widgets=2']);
  const id = await box.open(solid(RED));
  await box.open(solid(RED));
  await box.answers('newWidget', NEW, 'ERR_LOW_ON_MEMORY', /limits\.widgets/);
  await box.answers(
    'newWidgetFullScreen',
    { url: 'about:blank' },
    'ERR_LOW_ON_MEMORY',
    /limits\.widgets/,
  );
  await box.client.deleteWidget({ id });
  expect(await box.open(solid(RED))).toBe(3);
});
