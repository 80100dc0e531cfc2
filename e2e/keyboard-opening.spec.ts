// When the virtual keyboard opens and closes, and what that does to the screen.
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { countPageProcesses, isKeyboardOpen, KEYBOARD, keyboardIs } from './support/keyboard.ts';
import { BLUE, field, GREEN, RED, solid } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

const [YELLOW, CYAN] = ['#ffff00', '#00ffff'];
const PLACE = { x: 20, y: 30, width: 300, height: 200 };
const IN_FIELD = { x: 30, y: 40 };

test('with four widgets, one is centred above it, and afterwards the screen is as it was', async ({
  box,
}) => {
  const still = field('style="caret-color:transparent;outline:none;width:200px;height:50px"');
  const id = await box.open(solid(RED, still), PLACE);
  const blue = await box.open(solid(BLUE), {
    x: 250,
    y: 150,
    width: 200,
    height: 200,
    opacity: 128,
  });
  await box.open(solid(GREEN), { x: 500, y: 400, width: 200, height: 150, layer: 5 });
  const yellow = await box.open(solid(YELLOW), {
    x: 600,
    y: 20,
    width: 100,
    height: 100,
    focusable: false,
  });
  await box.shows(GREEN, { x: 500, y: 400, width: 200, height: 150 });
  await box.shows(YELLOW, { x: 600, y: 20, width: 100, height: 100 });
  await box.client.setFocus({ id });
  await box.evaluate(id, 'field.focus()');
  await box.painted(id);
  const received = await box.collect('EV_INPUT');
  const [picture, scene] = [await box.picture(), await box.client.getScene()];
  const viewer = new Viewer(box);

  await viewer.press('ok');
  const open = await box.picture();
  expect(open.boundsOf(RED)).toEqual({ ...PLACE, x: 250, y: 74 });
  expect([GREEN, YELLOW].map((colour) => open.boundsOf(colour))).toEqual([undefined, undefined]);
  expect(await box.client.getScene()).toEqual(scene);
  expect(await box.evaluate(id, 'document.hasFocus() && document.activeElement.id')).toBe('field');
  await viewer.press('back');
  expect(Buffer.from((await box.picture()).bytes).equals(picture.bytes)).toBe(true);
  await eventually(() => received.map(({ name, details }) => [name, details])).toEqual([
    ['INPUT_EV_KEYBOARD_SHOWN', { id, component_id: 0, rectangle: KEYBOARD }],
    ['INPUT_EV_KEYBOARD_HIDDEN', { id, component_id: 0 }],
  ]);

  await viewer.press('ok');
  await box.client.setPositionAbsolute({ id, x: 0, y: 300 });
  await box.client.deleteWidget({ id: blue });
  await box.client.setPositionAbsolute({ id: yellow, x: 400, y: 0 });
  const corner = { x: 700, y: 0, width: 50, height: 50 };
  await box.open(solid(CYAN), { ...corner, focusable: false });
  await box.shows(RED, { ...PLACE, x: 250, y: 74 });
  await box.shows(CYAN, undefined);
  await viewer.sees().pressKeys('done');
  await box.shows(RED, { ...PLACE, x: 0, y: 300 });
  await box.shows(YELLOW, { x: 400, y: 0, width: 100, height: 100 });
  await box.shows(CYAN, corner);
});

test('a field at the bottom edge is typed in and not covered, wherever it lives', async ({
  box,
  site,
}) => {
  const style = `position:fixed;left:0;bottom:0;width:200px;height:40px;border:0;padding:0;outline:0;resize:none;background:${GREEN}`;
  const report = `oninput="top.postMessage({ typed: this.value ?? this.textContent }, '*')"`;
  const input = `<input style="${style}" ${report}>`;
  const frame = (attributes: string) =>
    `<iframe ${attributes} style="position:fixed;left:0;bottom:0;width:300px;height:200px;border:0"></iframe>`;
  const fill = (html: string) =>
    `<script>const inner = frames[0].document; inner.open(); inner.write(${JSON.stringify(html)}); inner.close()</script>`;
  const homes = {
    input,
    textarea: `<textarea style="${style}" ${report}></textarea>`,
    editable: `<div contenteditable style="${style}" ${report}></div>`,
    shadow: `<p id="host"></p><script>host.attachShadow({ mode: 'closed' }).innerHTML = ${JSON.stringify(input)}</script>`,
    foreign: frame(`src="${site.foreignPage(frame(`src="${site.page(input)}"`))}"`),
    written: frame('') + fill(input),
  };
  const viewer = new Viewer(box);
  for (const [name, html] of Object.entries(homes)) {
    await test.step(name, async () => {
      const id = await box.open(site.page(solid(RED, html)));
      await box.shows(GREEN, { x: 0, y: 560, width: 200, height: 40 });
      await box.client.clickCursorAbsolute({ x: 150, y: 580 });
      await box.shows(GREEN, { x: 0, y: KEYBOARD.y - 40, width: 200, height: 40 });
      await viewer.sees().type('qw');
      await eventually(() => box.evaluate(id, 'log.findLast((one) => one.typed)?.typed')).toBe(
        'qw',
      );
      await viewer.press('back');
      await keyboardIs(box, 'closed');
      await viewer.press('ok');
      await keyboardIs(box, 'open');
      await box.client.deleteWidget({ id });
      await keyboardIs(box, 'closed');
    });
  }
});

test('a touch opens it; a script, the arrows, and fields that take no typing do not', async ({
  box,
}) => {
  const others = ['readonly', 'inputmode="none"', 'type="checkbox"']
    .map((one) => field(one))
    .join('');
  const id = await box.open(
    solid(RED, `${field('')}${others}<button id="last" onclick="field[0].focus()">Edit</button>`),
  );
  const received = await box.collect('INPUT_EV_KEYBOARD_SHOWN');
  const viewer = new Viewer(box);
  await box.evaluate(id, 'field[0].focus(); field[0].click()');
  await viewer.press('down ok down ok down down');
  await viewer.isAt(id, 'last');
  await viewer.press('ok');
  await box.client.clickCursorAbsolute({ x: 20, y: 70 });
  expect(await isKeyboardOpen(box)).toBe(false);

  await box.probe.plug({ touchScreen: true });
  await eventually(() => box.evaluate(id, 'navigator.maxTouchPoints')).toBeGreaterThan(0);
  await box.probe.tap(20, 20);
  await keyboardIs(box, 'open');
  await eventually(() => received.length).toBe(1);
});

test('it closes when the field, its frame, the page or the focus goes', async ({ start, site }) => {
  const box = await start([], { logs: /has crashed/ });
  const green = solid(RED, `<style>input { background: ${GREEN} }</style>${field('')}`);
  const page = site.page(green);
  const framed = site.page(
    solid(RED, `<iframe id="frame" style="border:0" src="${site.foreignPage(green)}"></iframe>`),
  );
  const other = await box.open(solid(BLUE), { x: 600, y: 0, width: 100, height: 100 });
  const endings = [
    [page, (id) => box.evaluate(id, 'field.remove()')],
    [page, (id) => box.evaluate(id, 'field.disabled = true')],
    [page, (id) => box.evaluate(id, 'field.blur()')],
    [framed, (id) => box.evaluate(id, 'frame.remove()')],
    [page, (id) => box.client.setURL({ id, url: 'about:blank' })],
    [page, (id) => box.client.setVisibility({ id, visible: false })],
    [page, () => box.client.setFocus({ id: other })],
    [page, async (id) => process.kill((await box.window(id)).pid, 'SIGKILL')],
    [page, async (id) => box.hang(id).then(() => new Viewer(box).press('back'))],
  ] as const;
  for (const [url, end] of endings) {
    await test.step(String(end), async () => {
      const id = await box.open(url, PLACE);
      await eventually(async () => (await box.picture()).boundsOf(GREEN)).toBeDefined();
      await box.client.clickCursorAbsolute(IN_FIELD);
      await keyboardIs(box, 'open');
      await end(id);
      await keyboardIs(box, 'closed');
      await box.shows(BLUE, { x: 600, y: 0, width: 100, height: 100 });
      await box.client.deleteWidget({ id });
    });
  }
});

test('a slow click on a button beside the field is not lost as the widget goes back', async ({
  box,
}) => {
  const button =
    '<button style="width:200px;height:50px" onclick="document.title = 1">Send</button>';
  const id = await box.open(solid(RED, field('') + button), PLACE);
  await box.client.clickCursorAbsolute(IN_FIELD);
  await box.client.setCursorAbsolute({ x: 300, y: 74 + 75 });
  await box.probe.plug();
  await box.probe.button(true);
  await eventually(() => box.evaluate(id, 'document.activeElement.localName')).toBe('button');
  await box.probe.waitFrames(10);
  await box.probe.moveMouseBy(1, 0);
  await box.probe.button(false);
  await eventually(() => box.evaluate(id, 'document.title')).toBe('1');
  await keyboardIs(box, 'closed');
});

test('without recenter nothing moves, and it lies where the field is not', async ({ start }) => {
  const box = await start(['--set', 'keyboard.recenter=false']);
  const corner = { x: 700, y: 260, width: 50, height: 50 };
  await box.open(solid(BLUE), corner);
  const low = { ...PLACE, y: 380 };
  await box.open(solid(RED, field()), low);
  const received = await box.collect('INPUT_EV_KEYBOARD_SHOWN');
  await new Viewer(box).press('ok');
  await eventually(() => received[0]?.details.rectangle).toEqual({ ...KEYBOARD, y: 0 });
  await box.shows(RED, low);
  await box.shows(BLUE, corner);

  await box.client.setVirtualKeyboard({ enabled: true, recenter: true });
  await box.shows(RED, { ...PLACE, x: 250, y: 74 });
  await keyboardIs(box, 'open');
});

test('it is made ready for a field that comes late, but not for one that is out of sight', async ({
  start,
}) => {
  const box = await start(['--set', 'widgets.keep_spare=false']);
  const hidden = await box.open(solid(RED, field('')), { visible: false });
  const id = await box.open(solid(RED));
  expect(countPageProcesses(box)).toBe(2);
  await box.evaluate(id, `document.body.innerHTML = '<input>'`);
  await new Viewer(box).press('ok');
  await eventually(() => countPageProcesses(box)).toBe(3);

  await box.client.deleteWidget({ id });
  for (const enabled of [false, true]) await box.client.setVirtualKeyboard({ enabled });
  await eventually(() => countPageProcesses(box)).toBe(1);
  await box.client.setVisibility({ id: hidden, visible: true });
  await eventually(() => countPageProcesses(box)).toBe(2);
  expect(await isKeyboardOpen(box)).toBe(false);
});

test('disabled, it costs no process, and OK submits once with the text unchanged', async ({
  start,
}) => {
  const box = await start(['--set', 'keyboard.enabled=false', '--set', 'widgets.keep_spare=false']);
  const form = `<form onsubmit="log.push({ type: 'submit' }); return false">${field('value="text"')}</form>`;
  const id = await box.open(solid(RED, form));
  const viewer = new Viewer(box);
  await box.client.clickCursorAbsolute(IN_FIELD);
  await viewer.press('ok');
  expect([(await box.events(id, 'submit')).length, await box.evaluate(id, 'field.value')]).toEqual([
    1,
    'text',
  ]);
  await box.shows(RED, SCREEN);
  expect(countPageProcesses(box)).toBe(1);

  await box.client.setVirtualKeyboard({ enabled: true });
  await viewer.press('ok');
  await keyboardIs(box, 'open');
  await box.client.setVirtualKeyboard({ enabled: false });
  expect(await isKeyboardOpen(box)).toBe(false);
  await eventually(() => countPageProcesses(box)).toBe(1);
  expect(await box.events(id, 'submit')).toHaveLength(1);
});
