// The pointer that holding OK starts, and the notices. The rules' tables are in the unit tests.
import type { Box } from './support/box.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { BLUE, GREEN, RED, solid } from './support/pages.ts';

const EVDEV = { ENTER: 28, DOWN: 108, BACK: 158, OK: 352 };
const [ARROW, NOTICE] = ['#ffb000', '#121722'];

const send = (box: Box, key: string, action = 'press') => box.client.sendKeyEvent({ key, action });
const cursorOf = async (box: Box) => (await box.client.getScene()).cursor;
const boundsOf = async (box: Box, colour: string) => (await box.picture()).boundsOf(colour);
const place = (x, y, width, height) =>
  `style="position:absolute;left:${x}px;top:${y}px;width:${width}px;height:${height}px;border:0"`;

test('a held OK starts a pointer that clicks, drags and scrolls in its widget @compat', async ({
  box,
  site,
}) => {
  const inner = site.foreignPage(solid(BLUE, `<button ${place(20, 20, 60, 40)}></button>`));
  const id = await box.open(
    site.page(
      solid(
        RED,
        `<iframe src="${inner}" ${place(100, 100, 200, 100)}></iframe><div style="height:5000px"></div>`,
      ),
    ),
    { x: 200, y: 100, width: 500, height: 400 },
  );
  const mouse = () => box.events(id, 'mousedown', 'mouseup', 'click');
  await eventually(() => boundsOf(box, BLUE)).toBeDefined();
  await send(box, 'Tab');
  await eventually(() => box.evaluate(id, 'document.activeElement.localName')).toBe('iframe');
  await box.probe.plug();
  await box.probe.key(EVDEV.ENTER, true);
  await eventually(() => cursorOf(box)).toMatchObject({ x: 350, y: 240, visible: true });
  await box.probe.key(EVDEV.ENTER, false);
  await eventually(async () => (await boundsOf(box, ARROW))?.height).toBeGreaterThan(30);

  await send(box, 'ArrowLeft');
  await send(box, 'Enter');
  await send(box, 'Enter', 'down');
  await send(box, 'ArrowUp');
  await send(box, 'Enter', 'up');
  await eventually(mouse).toMatchObject([
    ...['mousedown', 'mouseup', 'click'].map((type) => ({ type, x: 43, y: 40, isTrusted: true })),
    { type: 'mousedown', y: 40 },
    { type: 'mouseup', y: 33 },
    { type: 'click' },
  ]);

  await box.probe.key(EVDEV.DOWN, true);
  await eventually(() => box.evaluate(id, 'scrollY')).toBeGreaterThan(100);
  await box.probe.key(EVDEV.DOWN, false);
  expect(await cursorOf(box)).toMatchObject({ x: 343, y: 499 });

  await box.probe.key(EVDEV.BACK);
  await eventually(() => cursorOf(box)).toMatchObject({ visible: false });
  await box.shows(ARROW, undefined);
  await box.shows(NOTICE, undefined);
  const keys = (await box.events(id, 'keydown')).map(({ key }) => key);
  expect(new Set(keys)).toEqual(new Set(['Tab', 'Enter']));
});

test('a short OK acts once, on its release, and a refusal that answers it gets a notice @compat', async ({
  start,
  site,
}) => {
  const settings = ['input.pointer_hold_ms=60000', 'urls.deny=*/denied'];
  const box = await start(settings.flatMap((setting) => ['--set', setting]));
  const download = site.route('/file.bin', (_request, response) =>
    response.writeHead(200, { 'content-disposition': 'attachment' }).end('bytes'),
  );
  const framed = site.foreignPage(
    solid(GREEN, `<a href="${site.url('/denied')}" ${place(0, 0, 100, 100)}></a>`),
  );
  const url = site.page(
    solid(
      RED,
      `<input id="tick" type="checkbox"><a id="link" href="${download}" target="named">file</a>
      <button id="button" onclick="wasActive = navigator.userActivation.isActive"></button>
      <iframe src="${framed}" ${place(600, 0, 100, 100)}></iframe>`,
    ),
  );
  const id = await box.open(url);
  const blocked = await box.collect('WIDGET_EV_BLOCKED');
  const seen = async () =>
    (await box.events(id, 'keydown', 'click', 'keyup')).map(({ type }) => type).join(' ');
  await box.probe.plug();
  for (const code of [EVDEV.ENTER, EVDEV.OK]) {
    await box.evaluate(id, 'log.length = 0; button.focus()');
    await box.probe.key(code, true);
    await eventually(seen).toMatch(/^keydown( keydown)*$/);
    await box.probe.key(code, false);
    await eventually(seen).toMatch(/^(keydown )+click keyup$/);
    expect(await box.events(id, 'click')).toMatchObject([{ isTrusted: true }]);
    expect((await box.events(id, 'keydown')).filter(({ repeat }) => !repeat)).toHaveLength(1);
  }
  expect(await box.evaluate(id, 'tick.focus(), wasActive')).toBe(true);
  await send(box, 'Enter', 'down');
  expect(await box.evaluate(id, 'tick.checked')).toBe(false);
  await send(box, 'Enter', 'up');
  await eventually(() => box.evaluate(id, 'tick.checked')).toBe(true);

  // A frame is watched for, since a busy machine could miss the notice between two pictures.
  await box.probe.watch(400, 550, NOTICE.slice(1));
  await box.evaluate(id, 'link.focus()');
  await send(box, 'Enter');
  await box.probe.seen();
  await box.client.clickCursorAbsolute({ x: 400, y: 550 });
  await eventually(() => box.hit(id)).toEqual([400, 550]);

  await box.client.clickCursorAbsolute({ x: 650, y: 50 });
  await eventually(() => blocked.map(({ details }) => details.what)).toEqual(['download', 'url']);
  await box.loaded(id);
  expect(await box.window(id)).toMatchObject({ url });
  expect(await box.stack()).toEqual([id]);
  await box.shows(RED, SCREEN);
  await box.shows(GREEN, { x: 600, y: 0, width: 100, height: 100 });
});
