// Lists, dates, suggestions and decimal commas, by a remote's keys and by the cursor.
import { buildSync } from 'esbuild';
import { ROOT } from '../scripts/launch.ts';
import { Key } from '../src/client/index.ts';
import { FOCUS } from './support/colours.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { keyboardIs } from './support/keyboard.ts';
import { GREEN, RED, solid } from './support/pages.ts';
import { Viewer } from './support/viewer.ts';

const ACCENT = '#2f62d9';
const EVDEV = { enter: 28, down: 108 };

/** The picker dims the whole screen, and so the page's corner. */
const pickerIs = (box, state: 'open' | 'closed') =>
  eventually(async () => (await box.colour(795, 5)) !== RED).toBe(state === 'open');

const typeText = async (box, text: string) => {
  for (const character of text) await box.client.sendKey({ key: character.charCodeAt(0) });
};

const REACT_FORM = `
  import { createElement as h, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  const options = (...texts) => texts.map((text) => h('option', { key: text, disabled: text === 'off', hidden: text === 'unseen' }, text));
  function App() {
    const [state, setState] = useState({ one: 'a', box: 'a', many: ['b'], day: '2030-01-31', town: '' });
    window.state = state;
    const field = (tag, id, more, ...children) => h('p', null, h(tag, { id, value: state[id], ...more,
      onChange: ({ target }) => setState({ ...state, [id]: target.multiple
        ? [...target.selectedOptions].map(({ value }) => value).filter((value) => value !== 'refused')
        : target.value }) }, ...children));
    return h('form', { onSubmit: (event) => { event.preventDefault(); document.title = 'sent'; } },
      field('select', 'one', {}, options('a', 'off', 'unseen'), h('optgroup', { label: 'More' }, options('b'))),
      field('select', 'box', { size: 2 }, options('a', 'b')),
      field('select', 'many', { multiple: true }, options('a', 'b', 'refused', 'c')),
      field('input', 'day', { type: 'date', max: '2030-03-15' }),
      field('input', 'town', { list: 'towns' }),
      h('datalist', { id: 'towns' }, options('Paris', 'Besançon', 'Québec', 'off', 'Quito')),
      h('button', null, 'Send'));
  }
  createRoot(document.getElementById('app')).render(h(App));`;

test("six buttons fill in a React form's lists, date and suggestions @smoke", async ({
  box,
  site,
}) => {
  const stdin = { contents: REACT_FORM, resolveDir: ROOT };
  const { outputFiles } = buildSync({ stdin, bundle: true, minify: true, write: false });
  const script = site.script(outputFiles[0].text);
  const id = await box.open(
    site.page(solid(RED, `<div id="app"></div><script src="${script}"></script>`)),
  );
  const viewer = new Viewer(box);
  const holds = (wanted) => eventually(() => box.evaluate(id, 'state')).toMatchObject(wanted);
  await eventually(() => box.evaluate(id, 'document.forms.length')).toBe(1);

  await viewer.press('down down down down up up up');
  await viewer.isAt(id, 'one');
  await holds({ one: 'a', box: 'a', many: ['b'] });
  await viewer.press('ok down back');
  await holds({ one: 'a' });
  await viewer.press('ok down ok down ok down ok');
  await holds({ one: 'b', box: 'b' });
  await viewer.press('down ok ok up ok down down ok down ok back');
  await holds({ many: ['a', 'c'] });

  await viewer.press('down ok down down down ok');
  await holds({ day: '2030-03-15' });
  await viewer.press('ok right right right down ok');
  await holds({ day: '' });

  // The keyboard opens on q. Of Québec and Quito, the first lies above it.
  await viewer.press('down ok ok');
  await holds({ town: 'q' });
  await viewer.press('up up ok');
  await holds({ town: 'Québec' });
  await viewer.press('ok');
  await keyboardIs(box, 'closed');
  await eventually(() => box.evaluate(id, 'document.title')).toBe('sent');
});

test("a small widget's picker is large, serves another site's frame, and follows its list", async ({
  box,
  site,
}) => {
  await box.open(solid(RED));
  const frame = site.foreignPage(`<div id="host"></div><script>
    const root = host.attachShadow({ mode: 'closed' });
    root.innerHTML = '<select style="outline:0"></select>';
    const list = root.firstChild;
    for (let count = 0; count < 3000; count++) list.add(new Option('<b>' + count));
    list.onchange = () => parent.postMessage(list.value, '*');
    onmessage = ({ data }) => { eval(data); parent.postMessage(data, '*'); };</script>`);
  const page = `<iframe src="${frame}" width="100" height="40"></iframe>
    <script>onmessage = ({ data }) => (window.last = data)</script>`;
  const id = await box.open(site.page(page), { width: 130, height: 60 });
  const viewer = new Viewer(box);
  const last = () => box.evaluate(id, 'window.last ?? null');
  const inFrame = async (script: string) => {
    await box.evaluate(id, `frames[0].postMessage(${JSON.stringify(script)}, '*')`);
    await eventually(last).toBe(script);
  };
  await inFrame('list.focus()');

  await viewer.press('ok');
  await eventually(async () => (await viewer.focusOnScreen())?.height).toBeGreaterThan(40);
  await box.client.sendKey({ key: Key.END });
  await viewer.press('ok');
  await eventually(last).toBe('<b>2999');

  await viewer.press('ok');
  await inFrame('list.replaceChildren(new Option("x"), new Option("y"))');
  await eventually(async () => (await viewer.focusOnScreen())?.y).toBeLessThan(SCREEN.height * 0.7);
  await pickerIs(box, 'open');
  await inFrame('list.disabled = true');
  await pickerIs(box, 'closed');

  await inFrame('list.disabled = false; list.focus()');
  await viewer.press('ok');
  await pickerIs(box, 'open');
  await box.evaluate(id, 'document.querySelector("iframe").remove()');
  await pickerIs(box, 'closed');
});

test('the cursor and showPicker() open a picker, which a real remote works too', async ({
  box,
}) => {
  await box.open(solid(RED));
  const at = (top: number) => `style="position:fixed;left:0;top:${top}px;width:150px;height:30px"`;
  const page = `<input id="time" type="time" value="10:00" step="900" ${at(0)}>
    <button onclick="month.showPicker()" ${at(40)}></button><input id="month" type="month" value="2030-12" hidden>
    <select ${at(80)}><option>a<option style="background:${GREEN}">b</select>
    <input id="colour" type="color" ${at(120)}>`;
  const id = await box.open(solid(RED, page));
  const viewer = new Viewer(box);

  await box.client.clickCursorAbsolute({ x: 20, y: 15 });
  await pickerIs(box, 'open');
  // The row beneath the highlight, and then the OK button.
  for (const [colour, rows] of [
    [FOCUS, 1.5],
    [ACCENT, 0.5],
  ] as const) {
    await eventually(async () => (await box.picture()).boundsOf(colour)).toBeDefined();
    const { x, y, height } = (await box.picture()).boundsOf(colour)!;
    await box.client.clickCursorAbsolute({ x: x + 30, y: Math.round(y + height * rows) });
  }
  await eventually(() => box.evaluate(id, 'time.value')).toBe('11:00');
  await pickerIs(box, 'closed');

  await box.client.clickCursorAbsolute({ x: 20, y: 55 });
  await pickerIs(box, 'open');
  await box.probe.plug();
  for (const code of [EVDEV.down, EVDEV.enter]) await box.probe.key(code);
  await eventually(() => box.evaluate(id, 'month.value')).toBe('2031-01');
  await pickerIs(box, 'closed');

  // These two are Chromium's own.
  await box.client.clickCursorAbsolute({ x: 20, y: 95 });
  await eventually(async () => (await box.picture()).boundsOf(GREEN)?.height).toBeGreaterThan(24);
  await viewer.press('back');
  await box.shows(GREEN, undefined);
  await viewer.press('down');
  await viewer.isAt(id, 'colour');
  await viewer.press('ok');
  await eventually(() => box.colour(100, 300)).not.toBe(RED);
  await viewer.press('back');
  await eventually(() => box.colour(100, 300)).toBe(RED);

  await box.client.clickCursorAbsolute({ x: 20, y: 15 });
  await pickerIs(box, 'open');
  await box.client.deleteWidget({ id });
  await pickerIs(box, 'closed');
});

test('a comma is a decimal point in a number, and suggestions need no virtual keyboard', async ({
  box,
}) => {
  const page = `<p><input id="number" type="number" lang="de" onkeypress="return event.key !== ','">
    <p><input id="text" inputmode="decimal">
    <p><input id="town" list="towns"><p><button id="end">End</button>
    <datalist id="towns"><option>Lyon<option>Orléans<option value="Lille" label="Nord"></datalist>`;
  const id = await box.open(solid(RED, page));
  const viewer = new Viewer(box);
  const values = () => box.evaluate(id, '[number.value, text.value, town.value]');
  await viewer.press('down ok');
  await viewer.sees('number').pressKeys('1', ',', '5', 'done');
  await viewer.press('down');
  await typeText(box, '2,5');
  await viewer.press('down');
  await typeText(box, 'l');
  await viewer.press('down');
  await pickerIs(box, 'open');
  await typeText(box, 'e');
  await eventually(values).toContain('le');
  await viewer.press('ok');
  await eventually(values).toEqual(['1.5', '2,5', 'Orléans']);
  await viewer.press('down');
  await viewer.isAt(id, 'end');

  await box.evaluate(id, 'number.value = ""; number.onkeypress = null; number.focus()');
  await typeText(box, '-0,25');
  expect((await values())[0]).toBe('-0.25');
});
