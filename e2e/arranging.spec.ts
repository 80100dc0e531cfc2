import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { ANIMATED, BLACK, BLUE, dataUrl, GREEN, RED, solid, WHITE } from './support/pages.ts';

const PLACE = { x: 100, y: 50, width: 300, height: 200 };

for (const spare of [true, false]) {
  test(`a widget fills exactly its rectangle, ${spare ? 'from' : 'without'} a spare`, async ({
    start,
  }) => {
    const box = await start(['--set', `widgets.keep_spare=${spare}`]);
    expect((await box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();

    const id = await box.open(solid(RED, '<title>Red</title>'), PLACE);
    await box.shows(RED, PLACE);
    expect((await box.picture()).boundsOfAllBut(BLACK)).toEqual(PLACE);
    expect(await box.evaluate(id, '[innerWidth, innerHeight, document.hasFocus()]')).toEqual([
      300,
      200,
      true,
    ]);
    expect(await box.client.getScene()).toMatchObject({
      screen: { width: 800, height: 600 },
      focus: 1,
      windows: [
        {
          id: 1,
          kind: 'widget',
          title: 'Red',
          ...PLACE,
          opacity: 255,
          visible: true,
          layer: 0,
          workspace: 1,
        },
      ],
    });
    expect((await box.window(id)).pid).toBeGreaterThan(0);
  });
}

test('a widget is clear where its page paints nothing, and before its first frame', async ({
  box,
  site,
}) => {
  await box.open(solid(BLUE));
  const held = site.heldPage(
    '<body style="margin:0"><div style="width:50px;height:50px;background:red">',
  );
  await box.client.newWidget({ url: held.url, ...PLACE });
  await box.shows(BLUE, SCREEN);
  expect((await box.picture()).boundsOfAllBut(BLUE)).toBeUndefined();

  held.answer();
  await box.shows(RED, { ...PLACE, width: 50, height: 50 });
  expect(await box.colour(300, 200)).toBe(BLUE);
});

test('a background lies behind the page, and behind the next one too', async ({ box, site }) => {
  await box.open(solid(BLUE));
  const id = await box.open('<p>', { ...PLACE, background: 'white' });
  await box.shows(WHITE, PLACE);
  await box.client.setURL({ id, url: site.page('<p>') });
  await box.loaded(id);
  await box.painted(id);
  await box.shows(WHITE, PLACE);
});

test('a translucent background is blended once, beneath the page, and fades with it as one', async ({
  box,
  site,
}) => {
  await box.open(solid(BLUE));
  const patch = `<div style="position:fixed;left:0;top:0;width:50px;height:50px;background:${GREEN}">`;
  const id = await box.open(patch, { ...PLACE, background: '#ff000080' });
  const halfRed = /^#(7f|80)00(7f|80)$/;
  await box.shows(GREEN, { ...PLACE, width: 50, height: 50 });
  await eventually(() => box.colour(300, 200)).toMatch(halfRed);

  await box.client.setURL({ id, url: site.page(patch) });
  await box.loaded(id);
  const larger = { ...PLACE, width: 600, height: 500 };
  await box.client.applyScene({ changes: [{ id, ...larger, opacity: 128 }] });
  await eventually(async () => (await box.picture()).boundsOfAllBut(BLUE)).toEqual(larger);
  // No red shows through the patch.
  await eventually(() => box.colour(PLACE.x + 9, PLACE.y + 9)).toMatch(/^#00(7f|80)(7f|80)$/);
  expect(await box.colour(PLACE.x + 590, PLACE.y + 490)).toMatch(/^#(3f|40)00(bf|c0)$/);
});

test('a move shows in the next frame, and may overhang the screen @smoke', async ({ box }) => {
  const id = await box.open(solid(RED), PLACE);
  await box.shows(RED, PLACE);
  await box.client.setPositionAbsolute({ id, x: 10, y: 20 });
  expect((await box.picture()).boundsOf(RED)).toEqual({ ...PLACE, x: 10, y: 20 });
  await box.client.setPositionAbsolute({ id, x: 799, y: 590 });
  expect((await box.picture()).boundsOf(RED)).toEqual({ x: 799, y: 590, width: 1, height: 10 });
});

test('a resize lays the page out anew, from 1x1 to the whole screen', async ({ box }) => {
  const id = await box.open(solid(RED), { ...PLACE, x: 0, y: 0 });
  for (const [width, height] of [
    [500, 400],
    [1, 1],
    [800, 600],
    [37, 590],
  ]) {
    await box.client.setSizeAbsolute({ id, width, height });
    await box.shows(RED, { x: 0, y: 0, width, height });
    await eventually(() => box.evaluate(id, '[innerWidth, innerHeight]')).toEqual([width, height]);
  }
});

test('a widget is full screen until it is moved or resized', async ({ box }) => {
  const { id } = await box.client.newWidgetFullScreen({ url: dataUrl(solid(RED)) });
  await box.shows(RED, SCREEN);
  expect(await box.window(id)).toMatchObject({ ...SCREEN, fullScreen: true });
  await box.client.setSizeAbsolute({ id, width: 300, height: 200 });
  await box.client.setPositionAbsolute({ id, x: 100, y: 50 });
  await box.shows(RED, PLACE);
  expect((await box.window(id)).fullScreen).toBe(false);
  await box.client.setFullScreen({ id });
  await box.shows(RED, SCREEN);
});

test('opacity blends a widget with what lies below @smoke @compat', async ({ box }) => {
  await box.open(solid(BLUE));
  const id = await box.open(solid(RED), PLACE);
  await box.shows(RED, PLACE);
  for (const opacity of [128, 0, 51, 255]) {
    await box.client.setOpacity({ id, opacity });
    const [red, green, blue] = (await box.picture()).rgb(200, 100);
    expect(Math.abs(red - opacity) + green + Math.abs(blue - (255 - opacity))).toBeLessThanOrEqual(
      2,
    );
  }
});

test('with initial_opacity 0 a widget draws unseen, ready to be faded in', async ({ start }) => {
  const box = await start(['--set', 'widgets.initial_opacity=0']);
  const id = await box.open(solid(RED), PLACE);
  await box.probe.waitFrames(10);
  expect((await box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
  await box.client.setOpacity({ id, opacity: 255 });
  await box.shows(RED, PLACE);

  await box.open(solid(GREEN), { ...PLACE, opacity: 255 });
  await box.shows(GREEN, PLACE);
});

test('a widget that is hidden and shown 20 times always comes back in its place', async ({
  box,
}) => {
  const below = await box.open(solid(BLUE));
  const id = await box.open(solid(RED), PLACE);
  const above = await box.open(solid(GREEN), { ...PLACE, x: 300 });
  await box.evaluate(id, 'window.kept = 7');
  const uncovered = { ...PLACE, width: 200 };
  await box.shows(RED, uncovered);
  for (let round = 0; round < 20; round++) {
    await box.client.setVisibility({ id, visible: false });
    expect(await box.colour(150, 100)).toBe(BLUE);
    await box.client.setVisibility({ id, visible: true });
    await box.shows(RED, uncovered);
  }
  expect(await box.evaluate(id, 'kept')).toBe(7);
  expect(await box.stack()).toEqual([below, id, above]);
});

test('a widget that is hidden or cleared in mid-frame goes on drawing afterwards @compat', async ({
  box,
}) => {
  const id = await box.open(ANIMATED, PLACE);
  for (let round = 0; round < 10; round++) {
    const colour = round % 2 ? RED : GREEN;
    await box.client.setVisibility({ id, visible: false });
    await box.client.setVisibility({ id, visible: true });
    await box.client.setOpacity({ id, opacity: 0 });
    await box.evaluate(id, `document.documentElement.style.background = '${colour}'`);
    await box.painted(id);
    await box.client.setOpacity({ id, opacity: 255 });
    await box.shows(colour, PLACE);
  }
});

test('a widget can be opened, moved and resized while hidden', async ({ box }) => {
  const first = await box.open(solid(BLUE));
  const id = await box.open(solid(RED), { visible: false });
  await box.client.setSizeAbsolute({ id, width: 300, height: 200 });
  await box.client.setPositionAbsolute({ id, x: 100, y: 50 });
  expect((await box.picture()).boundsOf(RED)).toBeUndefined();
  expect(await box.focus()).toBe(first);
  await box.client.setVisibility({ id, visible: true });
  await box.shows(RED, PLACE);
});

test('moves and fades repaint no page, and a hidden widget draws no frame', async ({ start }) => {
  const box = await start(['--set', 'widgets.keep_spare=false']);
  const buffersDuring = async (work) => {
    const before = (await box.probe.counts()).buffers;
    await work();
    await box.probe.waitFrames(15);
    return (await box.probe.counts()).buffers - before;
  };
  const idle = () => buffersDuring(() => undefined);

  const still = await box.open(solid(GREEN), PLACE);
  await eventually(idle).toBe(0);
  const moveAndFade = async () => {
    for (let step = 1; step <= 20; step++) {
      await box.client.setPositionAbsolute({ id: still, x: step * 10, y: step });
      await box.client.setOpacity({ id: still, opacity: (step % 5) * 60 });
      await box.probe.waitFrames(1);
    }
  };
  // Chromium draws a new window once more after a few seconds, whatever happens to it.
  await eventually(() => buffersDuring(moveAndFade)).toBe(0);

  const id = await box.open(ANIMATED, PLACE);
  await eventually(idle).toBeGreaterThan(0);
  await box.client.setVisibility({ id, visible: false });
  await eventually(() => box.evaluate(id, 'document.visibilityState')).toBe('hidden');
  await eventually(idle).toBe(0);
  const frames = await box.evaluate(id, 'frames');
  await eventually(idle).toBe(0);
  expect(await box.evaluate(id, 'frames')).toBe(frames);
});

test('a page cannot move, resize or retitle its window', async ({ box }) => {
  const id = await box.open(solid(RED), PLACE);
  await box.evaluate(id, 'document.title = "other"; moveTo(0, 0); resizeTo(700, 500)');
  await box.client.setVisibility({ id, visible: false });
  await box.client.setVisibility({ id, visible: true });
  await box.shows(RED, PLACE);
  expect(await box.evaluate(id, '[innerWidth, innerHeight]')).toEqual([300, 200]);

  await box.evaluate(id, 'onclick = () => document.body.requestFullscreen(); 0');
  await box.client.clickCursorAbsolute({ x: 150, y: 100 });
  await eventually(() => box.evaluate(id, 'document.fullscreenElement !== null')).toBe(true);
  expect(await box.evaluate(id, '[innerWidth, innerHeight]')).toEqual([300, 200]);
});

test('a deleted widget goes, and its id is not used again', async ({ box }) => {
  const id = await box.open(solid(RED), PLACE);
  await box.client.deleteWidget({ id });
  expect((await box.picture()).boundsOfAllBut(BLACK)).toBeUndefined();
  expect(await box.client.getScene()).toMatchObject({ focus: 0, windows: [] });
  expect(await box.open(solid(RED))).toBe(id + 1);
});

test('many widgets opened at once all appear', async ({ box }) => {
  const colours = [RED, GREEN, BLUE, WHITE, '#ffff00', '#00ffff'];
  const placeOf = (index) => ({ x: index * 100, y: index * 50, width: 90, height: 90 });
  await Promise.all(
    colours.map((colour, index) =>
      box.client.newWidget({ url: dataUrl(solid(colour)), ...placeOf(index) }),
    ),
  );
  for (const [index, colour] of colours.entries()) await box.shows(colour, placeOf(index));
});
