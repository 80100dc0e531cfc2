import { eventually, expect, test } from './support/fixtures.ts';
import { BLUE, GREEN, RED, solid } from './support/pages.ts';

const LEFT = { x: 0, y: 0, width: 400, height: 300 };
const RIGHT = { x: 300, y: 0, width: 400, height: 300 };
const OVERLAP = [350, 100] as const;

/** The scene, the pages and the keys must all agree. */
async function expectFocus(box, focused) {
  const { focus, windows } = await box.client.getScene();
  expect(focus).toBe(focused);
  for (const { id } of windows) await box.evaluate(id, 'log.length = 0');
  await box.client.sendKey({ key: 0x61 });
  for (const { id } of windows) {
    await eventually(() => box.evaluate(id, 'document.hasFocus()')).toBe(id === focused);
    expect(await box.events(id, 'keydown')).toHaveLength(id === focused ? 1 : 0);
  }
}

test('setFocus gives the keys and raises @smoke', async ({ box }) => {
  const red = await box.open(solid(RED), LEFT);
  const green = await box.open(solid(GREEN), RIGHT);
  await expectFocus(box, green);
  await box.shows(GREEN, RIGHT);

  await box.client.setFocus({ id: red });
  expect(await box.colour(...OVERLAP)).toBe(RED);
  expect(await box.stack()).toEqual([green, red]);
  await expectFocus(box, red);
});

test('the focus returns to the visible widget that had it last', async ({ box }) => {
  const [a, b, c, d] = [
    await box.open(solid(RED)),
    await box.open(solid(RED)),
    await box.open(solid(RED)),
    await box.open(solid(RED)),
  ];
  for (const id of [b, a, c, d]) await box.client.setFocus({ id });
  await box.client.setVisibility({ id: c, visible: false });
  await box.client.deleteWidget({ id: d });
  await expectFocus(box, a);

  await box.client.setVisibility({ id: a, visible: false });
  await expectFocus(box, b);
  await box.client.setVisibility({ id: a, visible: true });
  await expectFocus(box, b);
});

test('the only widget has the keys again when it is shown again', async ({ box }) => {
  const id = await box.open(solid(RED));
  await box.client.setVisibility({ id, visible: false });
  await box.answers('setFocus', { id }, 'INF_IGNORED', /hidden/);
  await box.answers('sendKey', { key: 0x61 }, 'INF_IGNORED', /No window has the focus/);
  await box.client.setVisibility({ id, visible: true });
  await expectFocus(box, id);
});

test('a higher layer stays above, and a notification never takes the focus', async ({ box }) => {
  const red = await box.open(solid(RED), LEFT);
  const notification = await box.open(solid(GREEN), { ...RIGHT, layer: 1, focusable: false });
  await expectFocus(box, red);
  await box.answers('setFocus', { id: notification }, 'INF_IGNORED', /focusable/);

  const blue = await box.open(solid(BLUE));
  const below = await box.open(solid(RED), { layer: -1 });
  expect(await box.stack()).toEqual([below, red, blue, notification]);
  await box.shows(GREEN, RIGHT);
  await box.shows(RED, undefined);

  await box.client.clickCursorAbsolute({ x: 600, y: 100 });
  await eventually(() => box.events(notification, 'click')).toHaveLength(1);
  await expectFocus(box, below);
});

test('a click gives the focus, and passes through what is hidden or at opacity 0', async ({
  box,
}) => {
  const red = await box.open(solid(RED), LEFT);
  const green = await box.open(solid(GREEN), RIGHT);
  const clear = await box.open(solid(BLUE), { opacity: 0 });
  const hidden = await box.open(solid(BLUE));
  await box.client.setVisibility({ id: hidden, visible: false });

  await box.client.clickCursorAbsolute({ x: 10, y: 10 });
  expect(await box.colour(...OVERLAP)).toBe(RED);
  expect(await box.events(red, 'click')).toHaveLength(1);
  for (const id of [green, clear, hidden]) expect(await box.events(id, 'mousedown')).toEqual([]);
  await expectFocus(box, red);

  await box.client.clickCursorAbsolute({ x: 700, y: 500 });
  await expectFocus(box, red);
});
