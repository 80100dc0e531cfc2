// A widget with an opaque background spares the drawing of what it covers.
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { ANIMATED, BLUE, GREEN, GREY, marked, RED, solid, WHITE } from './support/pages.ts';
import { cuts, lastFrame, LONG_FRAME_WAIT, record, stages } from './support/recording.ts';

const PLACE = { x: 100, y: 100, width: 300, height: 200 };
const OPAQUE = { background: 'white' };

/** The buffers that are drawn while Weston composes twelve frames. */
async function drawn(box) {
  const { buffers } = await box.probe.counts();
  await box.probe.waitFrames(12);
  return (await box.probe.counts()).buffers - buffers;
}
const untilSpared = (box) => eventually(() => drawn(box)).toBeLessThanOrEqual(1);
const untilDrawing = (box) => eventually(() => drawn(box)).toBeGreaterThanOrEqual(6);

test('a covered page draws next to nothing, and does again once any of it shows @compat', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const below = await box.open(ANIMATED, PLACE);
  const id = await box.open(solid(BLUE), { ...OPAQUE, ...PLACE });
  await untilSpared(box);
  // It is not out of sight: it is not told, and its frames still come.
  expect(await box.evaluate(below, 'document.hidden')).toBe(false);
  await box.painted(below);

  for (const [away, back] of [
    [{ x: 101 }, { x: 100 }],
    [{ opacity: 254 }, { opacity: 255 }],
    [{ scale: 0.5 }, { scale: 1 }],
    [{ visible: false }, { visible: true }],
  ]) {
    await box.client.applyScene({ changes: [{ id, ...away }] });
    await untilDrawing(box);
    await box.client.applyScene({ changes: [{ id, ...back }] });
    await untilSpared(box);
  }
  await box.client.deleteWidget({ id });
  await untilDrawing(box);
});

test('a clear or translucent background covers nothing', async ({ box }) => {
  await box.open(ANIMATED, PLACE);
  await box.open('<p>');
  await box.open('<p>', { background: '#0000ff80' });
  await eventually(async () => (await lastFrame(box)).colour(300, 250)).toMatch(
    /^#(7f|80)00(7f|80)$/,
  );
  await untilDrawing(box);
});

test('what was changed and resized under a cover is whole in the frame that reveals it', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const below = await box.open(marked(RED, ANIMATED), PLACE);
  const id = await box.open(solid(BLUE), OPAQUE);
  await box.shows(BLUE, SCREEN);
  await untilSpared(box);
  await box.evaluate(
    below,
    `box.hidden = true; document.documentElement.style.background = '${GREEN}'`,
  );
  await box.client.applyScene({ changes: [{ id: below, width: 500, height: 400 }] });

  const frames = await record(box, () => box.client.deleteWidget({ id }));
  expect(cuts(frames)).toEqual(['old', 'new']);
  expect(frames.at(-1)!.boundsOf(GREEN)).toEqual({ ...PLACE, width: 500, height: 400 });
  expect(frames.at(-1)!.boundsOf(GREY)).toEqual({ x: 580, y: 480, width: 20, height: 20 });
});

test('an opaque widget never shows black, as it opens or when its bars take their white away', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  // Clear of the bars, which are a window of their own.
  await box.open(ANIMATED, { ...PLACE, x: 300, y: 300 });
  const shows = (colour: string) => eventually(() => box.colour(400, 400)).toBe(colour);
  await shows(RED);
  const seen = async (work: () => Promise<unknown>) =>
    stages((await record(box, work)).map((frame) => frame.colour(400, 400)));

  let id;
  const opening = await seen(async () => {
    id = await box.open('<p>', OPAQUE);
    await shows(WHITE);
  });
  expect(opening).toEqual([RED, WHITE]);
  await box.client.deleteWidget({ id });

  id = await box.open('<p>');
  await box.client.setLocationBarVisibility({ id, visible: true });
  await shows(WHITE);
  await untilSpared(box);
  const colours = await seen(async () => {
    await box.client.setLocationBarVisibility({ id, visible: false });
    await box.painted(id);
    await untilDrawing(box);
  });
  expect(colours).toEqual([WHITE, RED]);
});

test('a new widget shows its background, and takes clicks, while its page does not come', async ({
  box,
  site,
}) => {
  const below = await box.open(solid(RED));
  await box.client.newWidget({ url: site.heldPage('').url, ...SCREEN, background: BLUE });
  // Unlike a screenshot, this asks nothing of the shell.
  await box.probe.watch(400, 300, BLUE.slice(1));
  await box.probe.waitFrames(1);
  await box.probe.seen();
  await box.client.clickCursorAbsolute({ x: 10, y: 10 });
  expect(await box.events(below, 'click')).toEqual([]);
});
