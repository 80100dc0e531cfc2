// What the virtual keyboard types, by arrows, cursor and touch; and the keyboard component.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildSync } from 'esbuild';
import { ROOT } from '../scripts/launch.ts';
import { Key } from '../src/client/index.ts';
import { FOCUS, SURFACE } from './support/colours.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { KEYBOARD, keyboardIs, keyPoint } from './support/keyboard.ts';
import { BLUE, field, RED, solid } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

const EVDEV = { escape: 1, enter: 28, a: 30, right: 106, ok: 352, back: 158 };

const FORM = solid(
  RED,
  `<form onsubmit="log.push({ type: 'submit' }); return false">${field()}</form>`,
);
const holds = (box, id: number, text: string) =>
  eventually(() => box.evaluate(id, 'field.value')).toBe(text);

test('a React controlled input sees each key as trusted input', async ({ box, site }) => {
  const contents = `
    import { createElement, useState } from 'react';
    import { createRoot } from 'react-dom/client';
    function App() {
      const [text, setText] = useState('');
      window.state = text;
      return createElement('input', { id: 'field', autoFocus: true, value: text, onChange: (event) => setText(event.target.value.replace('x', 'y')) });
    }
    createRoot(document.getElementById('app')).render(createElement(App));`;
  const { outputFiles } = buildSync({
    stdin: { contents, resolveDir: ROOT },
    bundle: true,
    minify: true,
    write: false,
  });
  const script = site.route('/app.js', (_request, response) => response.end(outputFiles[0].text));
  const id = await box.open(
    site.page(solid(RED, `<div id="app"></div><script src="${script}"></script>`)),
  );
  const viewer = new Viewer(box);
  await viewer.isAt(id, 'field');
  await viewer.press('ok');
  await viewer.type('Ax é€');
  await viewer.pressKeys('letters', 'left', 'left', 'backspace', 'home', '1', 'end', '2');
  expect(await box.evaluate(id, '[state, field.value]')).toEqual(['1Ayé€2', '1Ayé€2']);
  const keys = await box.events(id, 'keydown');
  expect(keys.filter(({ isTrusted }) => !isTrusted)).toEqual([]);
  expect(keys.slice(0, 2)).toMatchObject([{ key: 'A', keyCode: 65, shiftKey: true }, { key: 'x' }]);

  await viewer.pressKeys(
    'clear',
    'shift',
    'shift',
    'Q',
    'W',
    'shift',
    'e',
    'layout',
    'layout',
    'ß',
    'layout',
    'ж',
  );
  expect(await box.evaluate(id, 'state')).toBe('QWeßж');
});

test('the cursor, a finger, a real remote, a real keyboard and the calls all type meanwhile', async ({
  box,
}) => {
  const id = await box.open(FORM);
  await box.probe.plug({ touchScreen: true });
  await eventually(() => box.evaluate(id, 'navigator.maxTouchPoints')).toBeGreaterThan(0);
  await box.probe.key(EVDEV.enter);
  await keyboardIs(box, 'open');
  for (const code of [EVDEV.right, EVDEV.enter, EVDEV.right]) await box.probe.key(code);
  await eventually(async () => (await box.picture()).boundsOf(FOCUS)?.x).toBeGreaterThan(
    keyPoint(1, 3.9).x,
  );
  await box.probe.key(EVDEV.ok);
  await holds(box, id, 'we');

  await box.client.clickCursorAbsolute(keyPoint(0, 2.5));
  await box.client.sendKey({ key: 0x21 });
  await box.client.sendUTF8Char({ utf8Char: Buffer.from('ñ') });
  await holds(box, id, 'we1!ñ');
  const { x, y } = keyPoint(3, 2.5);
  await box.probe.tap(x, y);
  await holds(box, id, 'we1!ñz');
  await box.probe.key(EVDEV.a);
  await holds(box, id, 'we1!ñza');
  expect(await box.evaluate(id, 'document.hasFocus()')).toBe(true);
  expect(await box.events(id, 'submit')).toEqual([]);

  await box.probe.key(EVDEV.enter);
  await keyboardIs(box, 'closed');
  await eventually(() => box.events(id, 'submit')).toHaveLength(1);
  await holds(box, id, 'we1!ñza');
  for (const code of [EVDEV.escape, EVDEV.back]) {
    await box.probe.key(EVDEV.ok);
    await keyboardIs(box, 'open');
    await box.probe.key(code);
    await keyboardIs(box, 'closed');
  }
});

test('OK after typing by calls submits once, and Enter always does @smoke', async ({ box }) => {
  const id = await box.open(FORM);
  const submits = async () => (await box.events(id, 'submit')).length;
  await box.client.sendKey({ key: Key.ENTER });
  expect(await submits()).toBe(1);
  for (const key of [0x61, Key.OK]) await box.client.sendKey({ key });
  expect(await submits()).toBe(2);
  await box.client.clickCursorAbsolute({ x: 100, y: 20 });
  await keyboardIs(box, 'open');
  for (const key of [0x62, Key.OK]) await box.client.sendKey({ key });
  expect(await submits()).toBe(3);
  await holds(box, id, 'ab');
  await keyboardIs(box, 'closed');
});

test('each kind of field has its keys, and a password leaves no trace', async ({ box }) => {
  const kinds = ['type=tel', 'type=url', 'type=password', 'inputmode=decimal'];
  const html = `<form>${kinds.map((kind) => `<input ${kind}><br>`).join('')}<textarea></textarea></form>`;
  const id = await box.open(solid(RED, html));
  const received = await box.collect('EV_INPUT', 'EV_WIDGET');
  const viewer = new Viewer(box);
  await viewer.press('down ok');
  await viewer.sees('phone', 'next').pressKeys('+', '3', '#', 'next');
  await viewer.sees('url', 'next').pressKeys('www.', 'a', '.com', '/', 'next');
  await viewer.sees('password', 'next');
  const keyboard = async () => {
    const picture = await box.picture();
    return Array.from({ length: 800 * KEYBOARD.height }, (_, at) =>
      picture.colour(at % 800, KEYBOARD.y + Math.floor(at / 800)),
    ).join();
  };
  const highlightIsAt = (columns: number) =>
    eventually(() => box.colour(...Object.values(keyPoint(1, columns)))).toBe(FOCUS);
  // The picture lags behind the keys, so the highlight is seen to leave q before it is back there.
  await highlightIsAt(2.1);
  await viewer.pressKeys('q', 'w', 'e');
  await highlightIsAt(4.1);
  await viewer.pressKeys('q');
  await highlightIsAt(2.1);
  const before = await keyboard();
  await viewer.pressKeys('q', 'q');
  expect((await keyboard()) === before).toBe(true);
  await viewer.pressKeys('next');
  await viewer.sees('number', 'next').pressKeys('1', '.', '5', 'next');
  await viewer.sees('text', 'newline').pressKeys('a', 'newline', 'b', 'up', 'c', 'done');
  expect(await box.evaluate(id, '[...document.forms[0]].map((one) => one.value)')).toEqual([
    '+3#',
    'www.a.com/',
    'qweqqq',
    '1.5',
    'ac\nb',
  ]);
  expect(JSON.stringify([received, await box.client.getScene()])).not.toContain('qweq');
});

test('layouts come from the configuration, whose text stays text', async ({ start, folder }) => {
  const file = join(folder, 'mullion.toml');
  writeFileSync(
    file,
    `[keyboard]\nlayouts = ["abc", "greek"]\n[keyboard.custom_layouts.abc]\nlabel = "<b>"\nrows = ["a b <i> {x}", "d e f", "g h i"]`,
  );
  const box = await start(['--config', file]);
  const id = await box.open(FORM);
  await new Viewer(box).press('ok ok right right ok right ok down left left left left ok right ok');
  await holds(box, id, 'a<i>{x}α');
});

test('a component types into its parent, obeys the calls, and closes with it', async ({
  start,
}) => {
  const box = await start(['--set', 'keyboard.enabled=false']);
  const parent = await box.open(FORM, { x: 0, y: 0, width: 400, height: 200 });
  const other = await box.open(solid(BLUE, field()), { x: 400, y: 0, width: 400, height: 200 });
  const received = await box.collect('EV_INPUT', 'WIDGET_EV_CLOSED');
  const request = { componentType: 'keyboard', x: 20, y: 300, parentId: parent };
  await box.answers(
    'newComponent',
    { ...request, componentType: 'clock' },
    'ERR_INVALID_TYPE',
    /"clock"/,
  );
  await box.answers('newComponent', { ...request, x: 800 }, 'ERR_INVALID_COORDINATES', /^x must/);
  await box.answers('newComponent', { ...request, parentId: 9 }, 'ERR_INVALID_ID', /id 9/);

  const { id } = await box.client.newComponent(request);
  const { x, y, width, height, ...rest } = await box.window(id);
  expect({ x, y, ...rest }).toMatchObject({ x: 20, y: 300, kind: 'component', parentId: parent });
  await box.shows(SURFACE, { x, y, width, height });
  await box.answers('setURL', { id, url: 'about:blank' }, 'ERR_INVALID_TYPE', /component/);
  await box.answers('newComponent', { ...request, parentId: id }, 'ERR_INVALID_TYPE', /component/);
  const viewer = new Viewer(box);
  await viewer.type('hi');
  await holds(box, parent, 'hi');

  await box.client.setFocus({ id: other });
  await box.client.setPositionAbsolute({ id, x: 100, y: 400 });
  await box.client.setSizeAbsolute({ id, width: 560, height: 180 });
  await box.shows(SURFACE, { x: 100, y: 400, width: 560, height: 180 });
  await box.client.clickCursorAbsolute({ x: 205, y: 422 });
  await holds(box, parent, 'hi1');
  await viewer.press('back');
  await box.shows(SURFACE, undefined);
  await box.client.setVisibility({ id, visible: true });
  await box.client.deleteWidget({ id: parent });
  expect(await box.stack()).toEqual([other]);
  await eventually(() =>
    received
      .map(({ name, details }) => `${name.split('_').at(-1)} ${details.component_id ?? details.id}`)
      .sort(),
  ).toEqual([
    `CLOSED ${parent}`,
    `CLOSED ${id}`,
    `HIDDEN ${id}`,
    `HIDDEN ${id}`,
    `SHOWN ${id}`,
    `SHOWN ${id}`,
  ]);

  await box.client.newComponent({ ...request, parentId: 0 });
  await viewer.sees().type('yo');
  await holds(box, other, 'yo');
});
