import { eventually, expect, test } from './support/fixtures.ts';
import { BLACK, BLUE, field, GREEN, RED, solid, WHITE } from './support/pages.ts';

const PLACE = { x: 100, y: 50, width: 600, height: 500 };
const HOVER_LINK = `<style>a { display: block; height: 100vh } a:hover { background: ${GREEN} }</style><a href="#"></a>`;

const cursorOf = async (box) => (await box.client.getScene()).cursor;

test('no cursor is drawn, and nothing hovers, until it first moves', async ({ start }) => {
  // Each window is then made at its own size.
  const box = await start(['--set', 'widgets.keep_spare=false']);
  await box.open(solid(RED), { width: 100, height: 100 });
  const id = await box.open(solid(RED, HOVER_LINK));
  await eventually(async () => (await box.picture()).boundsOfAllBut(RED)).toBeUndefined();
  expect(await cursorOf(box)).toEqual({ x: 400, y: 300, enabled: true, visible: false });
  expect(await box.events(id, 'mousemove')).toEqual([]);

  await box.client.setCursorAbsolute({ x: 200, y: 100 });
  await eventually(async () => (await box.picture()).boundsOfAllBut(GREEN)?.width).toBeLessThan(40);
  const { x, y } = (await box.picture()).boundsOfAllBut(GREEN)!;
  expect(Math.hypot(x - 200, y - 100)).toBeLessThan(16);
});

test('the cursor is drawn where there is no widget too @compat', async ({ box }) => {
  await box.client.setCursorState({ enabled: true });
  expect((await box.picture()).boundsOf(WHITE)).toMatchObject({ x: 400, y: 300 });
  await box.open(solid(RED), { x: 0, y: 0, width: 100, height: 100 });
  await box.client.setCursorAbsolute({ x: 10, y: 10 });
  await box.client.setCursorAbsolute({ x: 500, y: 400 });
  await box.shows(WHITE, { x: 500, y: 400, width: 12, height: 19 });
});

test('a disabled cursor is hidden even over a link, and its calls are ignored @compat', async ({
  box,
}) => {
  const id = await box.open(solid(RED, HOVER_LINK));
  await box.client.setCursorAbsolute({ x: 200, y: 100 });
  await eventually(() => box.colour(0, 0)).toBe(GREEN);

  await box.client.setCursorState({ enabled: false });
  await eventually(async () => (await box.picture()).boundsOfAllBut(RED)).toBeUndefined();
  for (const name of ['setCursorAbsolute', 'clickCursorAbsolute']) {
    await box.answers(name, { x: 5, y: 5 }, 'INF_IGNORED', /disabled/);
  }
  for (const name of ['setCursorRelative', 'clickCursorRelative', 'scrollCursor']) {
    await box.answers(name, { offsetX: 5, offsetY: 5 }, 'INF_IGNORED', /disabled/);
  }
  expect(await box.events(id, 'mousedown', 'wheel')).toEqual([]);
  expect(await cursorOf(box)).toEqual({ x: 200, y: 100, enabled: false, visible: false });

  await box.client.setCursorState({ enabled: true });
  await eventually(async () => (await box.picture()).boundsOfAllBut(GREEN)?.width).toBeLessThan(40);
});

test('moves and clicks arrive trusted, at the right pixel @smoke', async ({ box }) => {
  const id = await box.open(solid(RED), PLACE);
  const lastMove = async () => (await box.events(id, 'mousemove')).at(-1);
  await box.client.setCursorAbsolute({ x: 150, y: 80 });
  await eventually(lastMove).toMatchObject({ x: 50, y: 30, isTrusted: true });
  await box.client.setCursorRelative({ offsetX: -10, offsetY: 25 });
  await eventually(lastMove).toMatchObject({ x: 40, y: 55 });

  await box.client.clickCursorAbsolute({ x: 100, y: 50 });
  await box.client.clickCursorRelative({ offsetX: 599, offsetY: 499 });
  const press = (x, y) =>
    ['mousedown', 'mouseup', 'click'].map((type) => ({ type, x, y, button: 0, isTrusted: true }));
  await eventually(() => box.events(id, 'mousedown', 'mouseup', 'click')).toMatchObject([
    ...press(0, 0),
    ...press(599, 499),
  ]);
  expect(await cursorOf(box)).toEqual({ x: 699, y: 549, enabled: true, visible: true });
});

test('a click lands on what the call before it put there', async ({ box }) => {
  const red = await box.open(solid(RED), { x: 0, y: 0, width: 100, height: 100 });
  const blue = await box.open(solid(BLUE), { x: 0, y: 0, width: 100, height: 100 });
  const calls: Promise<unknown>[] = [];
  for (let round = 1; round <= 5; round++) {
    const [x, y] = [round * 100, round * 80];
    for (const id of [red, blue]) calls.push(box.client.setPositionAbsolute({ id, x, y }));
    for (const [offset, id] of [red, blue].entries()) {
      calls.push(box.client.setFocus({ id }), box.client.clickCursorAbsolute({ x: x + offset, y }));
    }
  }
  await Promise.all(calls);
  for (const [offset, id] of [red, blue].entries()) {
    await eventually(() => box.events(id, 'mousedown')).toMatchObject(
      Array(5).fill({ x: offset, y: 0 }),
    );
  }
});

test('a click, then keys, type into the clicked field of any frame without waiting', async ({
  start,
  site,
}) => {
  // Keys overtake a click that the page takes longer than this to handle.
  const box = await start(['--set', 'widgets.busy_wait_ms=10000']);
  const echo =
    '<script>field.oninput = () => top.postMessage({ type: "text", text: field.value }, "*")</script>';
  const frame = site.foreignPage(solid(GREEN, field('') + echo));
  const id = await box.open(
    site.page(solid(RED, `${field('')}<iframe src="${frame}" style="border:0"></iframe>`)),
  );
  await box.shows(GREEN, { x: 0, y: 50, width: 300, height: 150 });
  await box.open(solid(BLUE), { x: 400, y: 0, width: 100, height: 100 });

  const calls: Promise<unknown>[] = [];
  const letters = 'abcdefghijklmnop';
  for (const letter of letters) {
    calls.push(
      box.client.clickCursorAbsolute({ x: 190, y: 25 }),
      box.client.sendUTF8Char({ utf8Char: letter }),
      box.client.clickCursorAbsolute({ x: 190, y: 75 }),
      box.client.sendUTF8Char({ utf8Char: letter }),
    );
  }
  await Promise.all(calls);
  expect(await box.evaluate(id, 'field.value')).toBe(letters);
  await eventually(async () => (await box.events(id, 'text')).at(-1)?.text).toBe(letters);
});

test('the wheel scrolls the page under the cursor by pixels', async ({ box }) => {
  const id = await box.open(solid(RED, '<div style="width:5000px;height:5000px"></div>'), PLACE);
  await box.open(solid(BLUE), { x: 0, y: 0, width: 50, height: 50 });
  await box.client.setCursorAbsolute({ x: 300, y: 300 });
  await box.client.scrollCursor({ offsetX: 0, offsetY: 250 });
  await eventually(() => box.evaluate(id, '[scrollX, scrollY]')).toEqual([0, 250]);
  await box.client.scrollCursor({ offsetX: 31, offsetY: -50 });
  await eventually(() => box.evaluate(id, '[scrollX, scrollY]')).toEqual([31, 200]);
  expect((await box.events(id, 'wheel'))[0]).toMatchObject({ deltaY: 250, isTrusted: true });
});

test.describe('a <select> popup', () => {
  const options = ['a', 'b', 'c', 'd'].map((text) => `<option style="background:${GREEN}">${text}`);
  const select = `<select id="choice" style="width:100px;height:30px;display:block">${options.join('')}</select>`;
  const popupOf = async (box) => (await box.picture()).boundsOf(GREEN);

  test('hangs out of its widget, follows it, fades with it and takes a click @compat', async ({
    box,
  }) => {
    const id = await box.open(solid(BLACK, select), { x: 100, y: 100, width: 120, height: 40 });
    await box.client.clickCursorAbsolute({ x: 110, y: 110 });
    await eventually(async () => (await popupOf(box))?.height).toBeGreaterThan(50);
    const popup = await popupOf(box);

    await box.client.setPositionAbsolute({ id, x: 300, y: 200 });
    const moved = { ...popup, x: popup.x + 200, y: popup.y + 100 };
    await box.shows(GREEN, moved);
    const lastOption = { x: moved.x + moved.width - 5, y: moved.y + moved.height - 5 };
    await box.client.setOpacity({ id, opacity: 128 });
    expect(await box.colour(lastOption.x, lastOption.y)).toMatch(/^#00(7f|80)00$/);

    await box.client.clickCursorAbsolute(lastOption);
    await eventually(() => box.evaluate(id, 'choice.value')).toBe('d');
  });

  test('stays on the screen, takes keys, and goes with its widget', async ({ box }) => {
    const id = await box.open(solid(BLACK, select), { x: 740, y: 565, width: 120, height: 35 });
    await box.client.clickCursorAbsolute({ x: 745, y: 570 });
    await box.client.setCursorState({ enabled: false });
    await eventually(async () => (await popupOf(box))?.height).toBeGreaterThan(50);
    expect((await popupOf(box)).width).toBeGreaterThan(90);

    await box.client.sendKeyEvent({ key: 'End' });
    await box.client.sendKeyEvent({ key: 'Enter' });
    await eventually(() => box.evaluate(id, 'choice.value')).toBe('d');
    await box.shows(GREEN, undefined);

    await box.client.sendKeyEvent({ key: ' ' });
    await eventually(() => popupOf(box)).toBeDefined();
    await box.client.deleteWidget({ id });
    expect((await box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
  });
});
