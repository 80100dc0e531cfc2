// Keys, clicks, and what they open.
import { Key } from '../../client/index.ts';
import type { Point } from '../../common/geometry.ts';
import type { Box } from '../box.ts';
import { Mismatch } from '../result.ts';
import type { Check } from './check.ts';
import { boundsOf, colourAt } from '../colours.ts';

const SELECT = `<select id="list" style="display:block;width:100px;height:30px;background:red">
  ${['a', 'b', 'c'].map((text) => `<option style="background:lime">${text}`).join('')}</select>`;

const select: Check = {
  name: 'select',
  expected: "a <select>'s green list hangs out of its widget, and takes a click",
  async run(box) {
    const place = { x: 40, y: 40, width: 120, height: 34 };
    const id = await box.open(box.site.page('blue', SELECT), place);
    await box.awaitColour('blue', { x: 150, y: 50 });
    await box.client.clickCursorAbsolute({ x: 50, y: 50 });
    const list = await box.poll(async () => boundsOf(await box.picture(), 'green'));
    if (!list) throw new Mismatch('a list', 'none');
    const bottom = list.y + list.height;
    const isBelow = Math.abs(list.x - place.x) <= 8 && bottom > place.y + place.height;
    const seen = isBelow ? 'below the widget' : `at ${list.x},${list.y}`;
    box.expect('the list', 'below the widget', seen);
    await box.client.clickCursorAbsolute({ x: list.x + list.width - 5, y: bottom - 5 });
    await box.until('chosen', 'c', () => box.evaluate(id, 'list.value'));
    await box.shows('then', { green: undefined });
  },
};

const RECORDING_FRAME = `<script>
  const report = (event, text) => parent.postMessage(event.isTrusted ? text : 'untrusted ' + text, '*');
  onclick = (event) => report(event, 'a click at ' + event.clientX + ',' + event.clientY);
  onkeydown = (event) => report(event, event.key);
</script>`;

const frameInput: Check = {
  name: 'frame-input',
  expected: "a click and keys reach another site's frame",
  async run(box) {
    const frame = box.site.page('lime', RECORDING_FRAME, 'localhost');
    const body = `<iframe src="${frame}" style="position:absolute;left:30px;top:20px;width:100px;height:80px;border:0"></iframe>
      <script>const received = []; onmessage = ({ data }) => received.push(data)</script>`;
    const id = await box.open(box.site.page('red', body), {
      x: 10,
      y: 10,
      width: 200,
      height: 150,
    });
    await box.awaitColour('green', { x: 65, y: 45 });
    await box.client.clickCursorAbsolute({ x: 65, y: 45 });
    await box.client.sendUTF8Char({ utf8Char: 'é' });
    await box.client.sendKey({ key: Key.RED });
    await box.until('the frame got', 'a click at 25,15 then é then ColorF0Red', () =>
      box.evaluate(id, 'received.join(" then ") || "nothing"'),
    );
  },
};

/** A built-in page has none of the colours that `colourAt` knows by name. */
function builtInPageIs(box: Box, subject: string, state: string, point: Point): Promise<void> {
  return box.until(subject, state, async () =>
    colourAt(await box.picture(), point).startsWith('#') ? 'drawn' : 'not drawn',
  );
}

const keyboard: Check = {
  name: 'keyboard',
  expected: 'a click on a text field opens the keyboard, OK types, and back closes it',
  async run(box) {
    const field = '<input id="field" style="display:block;width:100px;height:30px">';
    const id = await box.open(box.site.page('red', field), { height: 60 });
    await box.awaitColour('red', { x: 200, y: 50 });
    await box.client.clickCursorAbsolute({ x: 50, y: 15 });
    const { x, y, height } = (await box.event('INPUT_EV_KEYBOARD_SHOWN')).details.rectangle;
    const edge = { x: x + 2, y: y + height - 2 };
    await builtInPageIs(box, 'the keyboard', 'drawn', edge);
    await box.client.sendKey({ key: Key.OK });
    await box.until('characters typed:', '1', () => box.evaluate(id, 'field.value.length'));
    await box.client.sendKey({ key: Key.BACK });
    await box.event('INPUT_EV_KEYBOARD_HIDDEN');
    await builtInPageIs(box, 'then', 'not drawn', edge);
  },
};

const dialog: Check = {
  name: 'dialog',
  expected: 'confirm() shows a dialog in its widget, and OK answers it',
  async run(box) {
    const id = await box.open(box.site.page('red'));
    const middle = { x: 120, y: 120 };
    await box.awaitColour('red', middle);
    await box.evaluate(id, 'void setTimeout(() => (window.answer = confirm("Self-test")))');
    await builtInPageIs(box, 'the dialog', 'drawn', middle);
    await box.client.sendKey({ key: Key.OK });
    await builtInPageIs(box, 'then', 'not drawn', middle);
    await box.until('the answer', 'true', () => box.evaluate(id, 'window.answer'));
  },
};

export const INPUT_CHECKS = [select, frameInput, keyboard, dialog];
