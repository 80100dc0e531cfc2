// Each wrong argument of the core's calls gets its code and a message that names it, and changes nothing.
import { expect, test } from 'vitest';
import { callSpecs } from '../../../common/calls.ts';
import { startCore } from '../../testing/test-core.ts';

const PLACE = { x: 10, y: 10, width: 100, height: 100 };
const NEW = { url: 'about:blank', ...PLACE };
const WILD = [-1, 2 ** 32 + 5, 2 ** 62, -(2 ** 62)];
const RANGE = 'ERR_VALUE_OUTOFRANGE';
const id = 1;

async function withWidget(settings = {}) {
  const core = await startCore(settings);
  const { contents } = await core.open({ rectangle: PLACE });

  async function refuses(name, request, code, message) {
    const { scene } = core.store;
    const reply = await core.call(name, request);
    expect(reply, name).toEqual({ code, message: expect.stringMatching(message) });
    expect(core.store.scene).toBe(scene);
    expect(contents.requests).toHaveLength(1);
  }
  return { ...core, refuses };
}

test('every call that takes an id refuses one that is not open', async () => {
  const { hooks, open, call, refuses } = await withWidget();
  await call('deleteWidget', { id: (await open()).id });
  const specs = Object.keys(hooks.all('calls')[0])
    .map((name) => callSpecs.get(name))
    .filter(({ parameters }) => parameters[0]?.name === 'id');
  expect(specs.length).toBeGreaterThan(10);
  for (const { name, parameters } of specs) {
    const sample = Object.fromEntries(parameters.map((field) => [field.name, 1]));
    for (const id of [0, 2, 2 ** 32 + 1, -1])
      await refuses(name, { ...sample, id }, 'ERR_INVALID_ID', /^id .* the open ones are 1\.$/);
  }
});

test.each([
  ['x', [800], 'ERR_INVALID_COORDINATES', '0 to 799', 'setPositionAbsolute', { y: 0 }],
  ['y', [600], 'ERR_INVALID_COORDINATES', '0 to 599', 'setPositionAbsolute', { x: 0 }],
  ['width', [0, 801], 'ERR_INVALID_WIDTH', '1 to 800', 'setSizeAbsolute', { height: 1 }],
  ['height', [0, 601], 'ERR_INVALID_HEIGHT', '1 to 600', 'setSizeAbsolute', { width: 1 }],
  ['opacity', [256], 'ERR_INVALID_OPACITY', '0 to 255', 'setOpacity', {}],
])('%s of %j gets %s', async (name, edges, code, range, setter, others) => {
  const { refuses } = await withWidget();
  const message = `^${name} must be from ${range}`;
  for (const value of [...edges, ...WILD]) {
    await refuses(setter, { id, ...others, [name]: value }, code, new RegExp(message));
    await refuses('newWidget', { ...NEW, [name]: value }, code, new RegExp(message));
  }
});

test.each([
  [{ opacity: 256 }, 'ERR_INVALID_OPACITY', /^opacity/],
  [{ layer: 1001 }, RANGE, /^layer must be from -1000 to 1000/],
  [{ background: 'plaid' }, RANGE, /^background must be #rgb/],
])('a new widget with %j gets %s', async (request, code, message) => {
  const { refuses } = await withWidget();
  await refuses('newWidget', { ...NEW, ...request }, code, message);
  await refuses('newWidgetFullScreen', { url: NEW.url, ...request }, code, message);
});

test('a URL that is not allowed leaves the page as it was', async () => {
  const { refuses } = await withWidget();
  const schemes = ['javascript:alert(1)', 'ftp://a/b', 'chrome://gpu', 'about:gpu'];
  const tooLong = `data:,${'a'.repeat(2 ** 21)}`;
  for (const url of ['', ' ', 'http://', 'two words', ...schemes, tooLong]) {
    await refuses('setURL', { id, url }, 'ERR_INVALID_URL', /^url /);
    await refuses('newWidget', { ...NEW, url }, 'ERR_INVALID_URL', /^url /);
    await refuses('newWidgetFullScreen', { url }, 'ERR_INVALID_URL', /^url /);
  }
});

test.each(['set', 'click'])('%sCursor stays put when sent off the screen', async (verb) => {
  const { compositor, refuses } = await withWidget();
  const code = 'ERR_INVALID_COORDINATES';
  compositor.cursor = { x: 10, y: 590 };
  for (const point of [{ x: 800, y: 0 }, { x: 0, y: 600 }, ...WILD.map((x) => ({ x, y: 0 }))])
    await refuses(`${verb}CursorAbsolute`, point, code, /^[xy] must be from 0/);
  for (const [offsetX, offsetY, message] of [
    [-11, 0, /^offset_x must be from -10 to 789/],
    [0, 10, /^offset_y must be from -590 to 9/],
    [2 ** 32, 0, /^offset_x/],
  ])
    await refuses(`${verb}CursorRelative`, { offsetX, offsetY }, code, message);
  expect(compositor.moveCursor).not.toHaveBeenCalled();
});

test.each([
  [{ id: 9 }, 'ERR_INVALID_ID', /^changes\[1\] \(id 9\): id 9 is no open/],
  [{ x: 1 }, 'ERR_NULL_POINTER', /^changes\[1\]: id is missing/],
  [{ id, x: 1601 }, 'ERR_INVALID_COORDINATES', /\[1\] \(id 1\): x must be from -800 to 1600/],
  [{ id, y: -601 }, 'ERR_INVALID_COORDINATES', /y must be from -600/],
  [{ id, width: 0 }, 'ERR_INVALID_WIDTH', /width must be from 1 to 800/],
  [{ id, height: 601 }, 'ERR_INVALID_HEIGHT', /height/],
  [{ id, opacity: 256 }, 'ERR_INVALID_OPACITY', /opacity/],
  [{ id, scale: NaN }, RANGE, /scale must be from 0.01 to 8, not NaN/],
  [{ id, layer: 1001 }, RANGE, /layer/],
  [{ id, workspace: -1 }, RANGE, /workspace/],
  [{ id, above: 9 }, 'ERR_INVALID_ID', /id 9/],
  [{ id, below: id }, RANGE, /below must be another/],
  [{ id, above: 2, layer: 1 }, RANGE, /only one of/],
  [{ id, fullScreen: true, x: 1 }, RANGE, /with full_screen/],
])('the change %j rejects all of applyScene with %s', async (change, code, message) => {
  const { open, refuses } = await withWidget();
  const good = { id: (await open()).id, x: 5 };
  await refuses('applyScene', { changes: [good, change] }, code, message);
});

test.each([
  ['applyScene', /duration_ms/, { changes: [{ id }], durationMs: -1 }],
  ['applyScene', /easing must be linear.*"bouncy"/, { changes: [{ id }], easing: 'bouncy' }],
  ['applyScene', /1024 at most/, { changes: Array(1025).fill({ id }) }],
  ['setWorkspace', /workspace must be from 0 to 1000/, { workspace: 1001, durationMs: 9 }],
  ['setScreenZoom', /factor must be from 1 to 16/, { factor: 0.5 }],
  ['setScreenZoom', /x must/, { factor: 2, x: 800, y: 0 }, 'ERR_INVALID_COORDINATES'],
  ['setScreenRotation', /0, 90, 180 or 270/, { degrees: 45 }],
  ['setPageZoom', /factor must be from 0.25 to 5/, { id, factor: 6 }],
  ['evaluate', /^timeout_ms/, { id, script: '1', timeoutMs: 0 }],
  ['scrollCursor', /^offset_y/, { offsetX: 0, offsetY: 2 ** 32 }],
  ['sendKeyEvent', /^action/, { key: 'a', action: 'tap' }],
  ['sendKeyEvent', /^modifiers/, { key: 'a', modifiers: ['Ctrl'] }, 'ERR_INVALID_KEY'],
])('%s refuses with %s', async (name, message, request, code = RANGE) => {
  await (await withWidget()).refuses(name, request, code, message);
});

test('the configuration sets the limit on text', async () => {
  const { refuses } = await withWidget({ 'limits.text_bytes': 3 });
  await refuses('evaluate', { id, script: '1234' }, RANGE, /^script is longer than 3 bytes/);
});

test('one widget past the limit is refused until one is deleted', async () => {
  const { call, refuses } = await withWidget({ 'limits.widgets': 1 });
  await refuses('newWidget', NEW, 'ERR_LOW_ON_MEMORY', /limits\.widgets/);
  await refuses('newWidgetFullScreen', { url: NEW.url }, 'ERR_LOW_ON_MEMORY', /limits\.widgets/);
  await call('deleteWidget', { id });
  expect(await call('newWidget', NEW)).toEqual({ code: 'SUCCESS', id: 2 });
});
