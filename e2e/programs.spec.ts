// Other programs' windows: Qt 6, Weston's own clients, and a nested Weston.
import { ROOT } from '../scripts/launch.ts';
import { Key, MullionClient } from '../src/client/index.ts';
import { callSpecs } from '../src/common/calls.ts';
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import { BLACK, GREEN, RED, solid } from './support/pages.ts';
import { test } from './support/program-fixtures.ts';

const [YELLOW, MAGENTA, CYAN] = ['#ffff00', '#ff00ff', '#00ffff'];
const PLACE = { x: 100, y: 50, width: 400, height: 300 };

const place = (box, id: number, { x, y, width, height }) =>
  Promise.all([
    box.client.setSizeAbsolute({ id, width, height }),
    box.client.setPositionAbsolute({ id, x, y }),
  ]);

test('a Qt window starts full screen beneath the widgets, and obeys the calls', async ({
  box,
  qt,
}) => {
  const corner = { x: 0, y: 0, width: 50, height: 50 };
  const widget = await box.open(solid(RED), corner);
  const app = await qt(box, 'org.example.Guide');
  const { id } = app;
  const about = { id, kind: 'program', url: '', title: 'Main', pid: app.child.pid };
  expect(app.details).toEqual({ ...about, app_id: 'org.example.Guide', parent_id: 0 });
  expect(await box.window(id)).toMatchObject({ ...about, ...SCREEN, appId: 'org.example.Guide' });
  expect([await box.stack(), await box.focus()]).toEqual([[id, widget], widget]);
  await box.shows(GREEN, SCREEN);
  await box.shows(RED, corner);
  await app.says('full-screen True');

  await place(box, id, PLACE);
  await app.says('size 400 300');
  await app.says('full-screen False');
  await box.shows(GREEN, PLACE);
  await box.client.setOpacity({ id, opacity: 128 });
  expect(await box.colour(200, 200)).toMatch(/^#00(7f|80)00$/);
  await box.client.setOpacity({ id, opacity: 255 });
  await box.client.setVisibility({ id, visible: false });
  expect(await box.colour(200, 200)).toBe(BLACK);
  await box.client.setVisibility({ id, visible: true });
  await box.shows(GREEN, PLACE);

  await box.client.setFullScreen({ id });
  await box.client.setFocus({ id });
  await app.says('active True');
  await box.shows(RED, undefined);
  await box.client.setFocus({ id: widget });
  await app.says('active False');

  const pageCalls = [
    'setURL',
    'isLoaded',
    'reload',
    'goBack',
    'goForward',
    'evaluate',
    'postMessage',
    'hibernate',
  ];
  for (const name of pageCalls) {
    const texts = callSpecs.get(name)!.parameters.filter(({ type }) => type === 'string');
    const request = { id, ...Object.fromEntries(texts.map((field) => [field.name, 'a'])) };
    await box.answers(name, request, 'ERR_INVALID_TYPE', /another program's window/);
  }

  const received = await box.collect('WIDGET_EV_TITLE_CHANGED', 'WIDGET_EV_CLOSED');
  await app.sendCommand('title Später');
  await eventually(() => received.length).toBe(1);
  await box.client.deleteWidget({ id });
  expect(await app.ended).toBe(0);
  await eventually(() => received.map(({ details }) => details)).toEqual([
    { id, title: 'Später' },
    { id },
  ]);
});

test('injected and real input reach it, whatever the keymap @compat', async ({ start, qt }) => {
  const box = await start(['--set', 'input.keyboard_layout=fr']);
  const app = await qt(box, 'typing');
  await box.answers('sendKey', { key: 0x61 }, 'INF_IGNORED', /focus/);
  await place(box, app.id, PLACE);
  await app.says('size 400 300');
  await box.shows(GREEN, PLACE);
  await box.client.clickCursorAbsolute({ x: 130, y: 90 });
  await app.says('click 30 40');
  await app.says('active True');

  for (const key of [...Buffer.from('aQ1@ñx', 'latin1'), Key.BACKSPACE])
    await box.client.sendKey({ key });
  for (const utf8Char of ['€', 'Ж', '😀', 'z']) await box.client.sendUTF8Char({ utf8Char });
  await app.says('text aQ1@ñ€Ж😀z');
  await box.client.sendKeyEvent({ key: 'a', modifiers: ['Control'] });
  await box.client.sendKey({ key: 0x62 });
  await app.says('text b');

  // Unread, this many keys would have Weston disconnect the program.
  const text = `${'Ж😀é'.repeat(4)}${'Slow, 1'.repeat(50)}`;
  const other = new MullionClient({ endpoint: box.ready.endpoint });
  app.child.kill('SIGSTOP');
  const typed = box.client.sendText({ text });
  // Each takes one turn of Weston's, as a key does.
  await Promise.all(Array.from({ length: 400 }, () => other.getScene()));
  app.child.kill('SIGCONT');
  await other.close();
  await typed;
  await app.says(`text b${text}`);
  await box.answers('sendText', { text: 'x'.repeat(2001) }, 'ERR_VALUE_OUTOFRANGE', /2000/);
  await box.client.sendKeyEvent({ key: 'a', modifiers: ['Control'] });
  await box.client.sendText({ text: 'b' });
  await eventually(() => app.lines.at(-1)).toBe('text b');

  app.stdout = '';
  for (const key of [Key.LEFT, Key.OK, Key.RED, Key.BACK, Key.PLAY])
    await box.client.sendKey({ key });
  await box.probe.plug();
  await box.probe.key(399);
  const names = ['Left', 'Return', 'Red', 'Back', 'MediaPlay', 'Green'];
  await eventually(() => app.lines).toEqual(names.map((name) => `key Key_${name}`));
  // The key of a US keyboard's Q.
  await box.probe.key(16);
  await app.says('text ab');
  await box.answers('sendKeyEvent', { key: 'PinPUp' }, 'ERR_INVALID_KEY', /no keysym/);
});

test('one that keeps its size is scaled to fit, and clicks land on what is seen', async ({
  box,
  qt,
}) => {
  const small = await qt(box, 'small', 200, 200);
  await place(box, small.id, PLACE);
  // Scaling blends the outermost pixels with what is beneath.
  const isNear = (wanted) => async () => {
    const seen = (await box.picture()).boundsOfAllBut(BLACK) ?? {};
    return Object.keys(wanted).every((key) => Math.abs(seen[key] - wanted[key]) <= 2);
  };
  await eventually(isNear({ x: 150, y: 50, width: 300, height: 300 })).toBe(true);
  await box.client.clickCursorAbsolute({ x: 300, y: 110 });
  await small.says('click 100 40');
  await box.client.setCursorState({ enabled: false });
  await box.client.deleteWidget({ id: small.id });

  const large = await qt(box, 'large', 1600, 800);
  await eventually(isNear({ x: 0, y: 100, width: 800, height: 400 })).toBe(true);
  await large.sendCommand('title alive');
});

test('a full-screen program that outgrows the screen is scaled, and stays connected @smoke @compat', async ({
  box,
  qt,
}) => {
  const app = await qt(box, 'growing');
  await app.says('full-screen True');
  // A configure event that Qt has yet to apply would undo the new size.
  await app.says('size 800 600');
  await box.showsAbout(GREEN, { x: 0, y: 0, width: 800, height: 600 });
  await app.sendCommand('size 1600 800');
  await box.showsAbout(GREEN, { x: 0, y: 100, width: 800, height: 400 });
});

test('a program with only two buffers draws on while it is hidden or off the screen @compat', async ({
  box,
  client,
}) => {
  const app = await client(box, 'weston-simple-shm');
  await eventually(async () => (await box.picture()).boundsOfAllBut(BLACK)).toBeDefined();
  for (const change of [{ visible: false }, { visible: true, x: 1000 }]) {
    await box.client.applyScene({ changes: [{ id: app.id, ...change }] });
    const { buffers } = await box.probe.counts();
    await eventually(async () => (await box.probe.counts()).buffers).toBeGreaterThan(buffers + 10);
  }
  expect(await box.stack()).toEqual([app.id]);
});

test('waylandsink is shown though Weston was too busy to configure it in time @compat', async ({
  start,
  program,
  folder,
}) => {
  const box = await start();
  const pipeline = 'fdsrc ! rawvideoparse format=bgrx width=4 height=3 ! waylandsink';
  const env = { WAYLAND_DISPLAY: box.ready.display, XDG_RUNTIME_DIR: folder, LC_ALL: 'C' };
  const sink = program('gst-launch-1.0', pipeline.split(' '), env);
  await eventually(() => sink.stdout).toContain('PREROLLING');
  const weston = box.pidOf('weston');
  process.kill(weston, 'SIGSTOP');
  try {
    sink.child.stdin.write(Buffer.alloc(4 * 3 * 4, '00ff0000', 'hex'));
    await eventually(() => sink.stdout).toContain('PREROLLED');
  } finally {
    process.kill(weston, 'SIGCONT');
  }
  await eventually(() => box.colour(400, 300)).toBe(GREEN);
});

test('popups, dialogs and further windows each take their place', async ({ box, qt }) => {
  const app = await qt(box, 'windows');
  await place(box, app.id, { ...PLACE, x: 400, y: 300 });
  await box.shows(GREEN, { ...PLACE, x: 400, y: 300 });
  await app.sendCommand('menu');
  await box.client.clickCursorAbsolute({ x: 790, y: 590 });
  await box.client.setCursorState({ enabled: false });
  // The shell slides the menu onto the screen. From 15 on, Weston flips it before that.
  await eventually(async () => {
    const menu = (await box.picture()).boundsOf(YELLOW);
    return `${menu?.x},${menu?.y}`;
  }).toMatch(/^(700,520|691,511)$/);
  expect(await box.stack()).toEqual([app.id]);
  for (const key of [Key.DOWN, Key.OK]) await box.client.sendKey({ key });
  await app.says('chosen');

  await app.sendCommand('dialog');
  await box.shows(MAGENTA, { x: 500, y: 400, width: 200, height: 100 });
  const dialog = await box.focus();
  expect(await box.window(dialog)).toMatchObject({ parentId: app.id, width: 200 });
  await app.sendCommand('grow');
  await box.shows(MAGENTA, { x: 450, y: 350, width: 300, height: 200 });

  await app.sendCommand('second');
  await box.shows(CYAN, SCREEN);
  await box.client.setFocus({ id: app.id });
  expect(await box.stack()).toEqual([dialog + 1, app.id, dialog]);
  await box.client.setVisibility({ id: app.id, visible: false });
  await box.shows(MAGENTA, undefined);
});

test('a rule places it by its app id, and it may ask for the full screen and back', async ({
  start,
  qt,
}) => {
  const rules =
    '[{app_id="other"},{app_id="tv.*",x=100,y=50,width=400,height=300,layer=1,focus=true}]';
  const box = await start(['--set', `programs.rules=${rules}`]);
  await box.open(solid(RED));
  const app = await qt(box, 'tv.player');
  await box.shows(GREEN, PLACE);
  expect(await box.focus()).toBe(app.id);

  await app.says('size 400 300');
  await app.sendCommand('full-screen on');
  await box.shows(GREEN, SCREEN);
  await app.says('size 800 600');
  await app.sendCommand('full-screen off');
  await box.shows(GREEN, PLACE);
});

test('one that hangs is reported, and one that crashes or will not close disturbs nothing', async ({
  box,
  qt,
}) => {
  const widget = await box.open(solid(RED), PLACE);
  const [hanging, stubborn] = [await qt(box, 'hanging'), await qt(box, 'stubborn')];
  const received = await box.collect(
    'WIDGET_EV_UNRESPONSIVE',
    'WIDGET_EV_RECOVERED',
    'WIDGET_EV_CLOSED',
    'WIDGET_EV_ADDED',
  );
  const lines = () => received.map(({ name, data }) => `${name.slice(10)} ${data}`);

  await stubborn.sendCommand('refuse');
  await box.client.deleteWidget({ id: stubborn.id });
  await stubborn.says('close');
  await stubborn.sendCommand('title still-here');

  hanging.child.kill('SIGSTOP');
  await box.client.setFocus({ id: hanging.id });
  await box.client.sendKey({ key: Key.OK });
  await box.client.clickCursorAbsolute({ x: 5, y: 5 });
  await eventually(lines).toContain(`UNRESPONSIVE ${hanging.id}`);
  hanging.child.kill('SIGCONT');
  await eventually(lines).toContain(`RECOVERED ${hanging.id}`);
  await hanging.sendCommand('dialog');
  const dialog = stubborn.id + 1;
  await eventually(lines).toContain(`ADDED ${dialog}`);
  hanging.child.kill('SIGKILL');

  await eventually(lines).toEqual([
    `CLOSED ${stubborn.id}`,
    `UNRESPONSIVE ${hanging.id}`,
    `RECOVERED ${hanging.id}`,
    `ADDED ${dialog}`,
    `CLOSED ${hanging.id}`,
    `CLOSED ${dialog}`,
  ]);
  expect([await box.stack(), await box.focus()]).toEqual([[widget], widget]);
  await box.shows(GREEN, undefined);
  await box.shows(RED, PLACE);
});

test('weston-fullscreen shows through the fullscreen shell, and takes keys', async ({
  box,
  client,
}) => {
  const app = await client(box, 'weston-fullscreen', '-w', 400, '-h', 400);
  const bounds = async () => (await box.picture()).boundsOfAllBut(BLACK);
  await eventually(async () => (await bounds())?.height).toBe(600);
  expect((await bounds()).width).toBeLessThan(604);
  await box.client.setFocus({ id: app.id });
  await box.client.sendKey({ key: 'q'.charCodeAt(0) });
  expect(await app.ended).toBe(0);
  await eventually(() => box.stack()).toEqual([]);
});

test("a viewporter client's crop and scale hold", async ({ box, client }) => {
  await client(box, 'weston-scaler', '-b');
  // It shows the blue part of a larger buffer that is otherwise red, at 220x308.
  await eventually(() => box.colour(350, 250)).toMatch(/^#0000/);
  const picture = await box.picture();
  expect(picture.boundsOfAllBut(BLACK)).toMatchObject({ y: 0, height: 600 });
  expect(Math.abs(picture.boundsOfAllBut(BLACK)!.width - (600 * 220) / 308)).toBeLessThan(4);
});

test('a nested Weston is one window, and its own clients get the input', async ({
  box,
  client,
  program,
  folder,
}) => {
  const flags = ['--backend=wayland-backend.so', '--use-pixman', '--no-config', '--idle-time=0'];
  const nested = await client(box, 'weston', ...flags, '--shell=kiosk-shell.so', '--socket=nested');
  const env = {
    WAYLAND_DISPLAY: 'nested',
    XDG_RUNTIME_DIR: folder,
    QT_WAYLAND_DISABLE_WINDOWDECORATION: '1',
  };
  const inner = program('/usr/bin/python3', [`${ROOT}e2e/support/qt_program.py`, 'inner'], env);
  await box.shows(GREEN, SCREEN);

  await place(box, nested.id, PLACE);
  await box.shows(GREEN, PLACE);
  await box.client.clickCursorAbsolute({ x: 200, y: 100 });
  await eventually(() => inner.lines).toContain('click 200 100');
  await eventually(() => inner.lines).toContain('active True');
  await box.client.sendKey({ key: 0x41 });
  await eventually(() => inner.lines).toContain('text A');

  await box.client.deleteWidget({ id: nested.id });
  await nested.ended;
  expect(await box.stack()).toEqual([]);
});
