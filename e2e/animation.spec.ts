import { eventually, expect, SCREEN } from './support/fixtures.ts';
import { BLACK, BLUE, GREEN, GREY, marked, RED, solid } from './support/pages.ts';
import { descendantsOf } from './support/processes.ts';
import { test } from './support/program-fixtures.ts';
import { LONG_FRAME_WAIT, record, stages } from './support/recording.ts';

const START = { x: 0, y: 0, width: 100, height: 100 };
const REFRESH_MS = 1000 / 60;
const LINEAR = { durationMs: 500, easing: 'linear' };

/** CSS's cubic-bezier, by bisection. */
const bezier = (x1, y1, x2, y2) => (time: number) => {
  const at = (t, a, b) => 3 * (1 - t) ** 2 * t * a + 3 * (1 - t) * t ** 2 * b + t ** 3;
  let [low, high] = [0, 1];
  while (high - low > 1e-7) {
    if (at((low + high) / 2, x1, x2) < time) low = (low + high) / 2;
    else high = (low + high) / 2;
  }
  return at(low, y1, y2);
};

/** Each frame shows the moment that the one before it was presented. Gives the worst miss in pixels. */
function missOf(frames, positions: number[], wanted: (ms: number) => number) {
  const moved = positions.findIndex((position) => position !== positions[0]);
  const missFrom = (first: number) => {
    const start = frames[first].time - REFRESH_MS;
    const misses = positions
      .slice(first + 1)
      .map((position, index) => Math.abs(position - wanted(frames[first + index].time - start)));
    return Math.max(...misses);
  };
  // Its first steps may be under a pixel.
  return Math.min(...frames.slice(0, moved).map((_, index) => missFrom(index)));
}

/** `missOf` for a linear animation. */
const missOfLine = (frames, values: number[], from: number, to: number) =>
  missOf(frames, values, (ms) => from + (to - from) * Math.min(ms / LINEAR.durationMs, 1));

/** A stall of Weston's may leave one animation with few frames, each of them still on its curve. */
function expectSteps(animations: number[][]) {
  expect(Math.max(...animations.map((values) => stages(values).length))).toBeGreaterThan(4);
}

async function animate(box, request, meanwhile = async () => undefined) {
  const ends = await box.client.subscribe('WIDGET_EV_ANIMATION_DONE');
  return record(box, async () => {
    const { animationId } = await box.client.applyScene(request);
    await meanwhile();
    await ends.waitFor(
      'WIDGET_EV_ANIMATION_DONE',
      ({ details }) => details.animation_id === animationId,
    );
    await ends.close();
  });
}

test('every frame of a move lies on its curve, for a widget and a program alike', async ({
  box,
  qt,
}) => {
  const id = await box.open(solid(RED), START);
  const app = await qt(box, 'org.example.Guide');
  await box.client.applyScene({ changes: [{ id: app.id, ...START, y: 200 }] });
  await box.shows(GREEN, { ...START, y: 200 });
  const curves = [
    ['linear', (time) => time],
    [undefined, bezier(0.25, 0.1, 0.25, 1)],
    ['ease-in-out', bezier(0.42, 0, 0.58, 1)],
    ['cubic-bezier(0.3, -0.3, 0.6, 1.4)', bezier(0.3, -0.3, 0.6, 1.4)],
  ] as const;
  const moves = [];
  for (const [easing, curve] of curves) {
    await box.client.applyScene({ changes: [id, app.id].map((id) => ({ id, x: 100 })) });
    const changes = [id, app.id].map((id) => ({ id, x: 600 }));
    const frames = await animate(box, { changes, durationMs: 600, easing });
    const positions = frames.map((frame) => frame.boundsOf(RED)!.x);
    expect(frames.map((frame) => frame.boundsOf(GREEN)!.x)).toEqual(positions);
    moves.push(positions);
    expect(
      missOf(frames, positions, (ms) => 100 + 500 * curve(Math.min(ms / 600, 1))),
    ).toBeLessThan(1);
  }
  expectSteps(moves);
});

test('it goes on while the page loops and the main process is stopped, and its end is reported once', async ({
  start,
}) => {
  const box = await start();
  const id = await box.open(solid(RED), START);
  await box.shows(RED, START);
  await box.hang(id);
  const received = await box.collect('EV_WIDGET');
  const browser = descendantsOf(box.launcher.process.pid!).find(
    ({ name }) => name === 'electron',
  )!.pid;
  const frames = await animate(
    box,
    { changes: [{ id, x: 700 }], durationMs: 1000, easing: 'linear' },
    async () => {
      process.kill(browser, 'SIGSTOP');
      await box.probe.watch(799, 50, RED.slice(1));
      // The move may be over already.
      await box.probe.waitFrames(1);
      await box.probe.seen().finally(() => process.kill(browser, 'SIGCONT'));
    },
  );
  const positions = frames.map((frame) => frame.boundsOf(RED)!.x);
  expect(missOf(frames, positions, (ms) => 700 * Math.min(ms / 1000, 1))).toBeLessThan(1);
  await box.client.deleteWidget({ id });
  await eventually(() => received.map(({ name, data, details }) => [name, data, details])).toEqual([
    ['WIDGET_EV_ANIMATION_DONE', '1', { id, animation_id: 1, interrupted: false }],
    ['WIDGET_EV_CLOSED', '1', { id }],
  ]);
});

test('a new change takes over from where the window is, and leaves the rest running', async ({
  start,
}) => {
  const box = await start();
  const id = await box.open(solid(RED), START);
  const received = await box.collect('EV_WIDGET');
  const endings = () => received.map(({ details }) => [details.animation_id, details.interrupted]);
  const slowly = { durationMs: 30_000, easing: 'linear' };
  const corner = async () => (await box.picture()).boundsOf(RED)!;

  await box.client.applyScene({ changes: [{ id, x: 700, y: 500 }], ...slowly });
  expect(await box.window(id)).toMatchObject({ x: 700, y: 500 });
  await eventually(async () => (await corner()).x).toBeGreaterThan(20);
  const frames = await animate(box, { changes: [{ id, x: 0 }], durationMs: 600, easing: 'linear' });
  const corners = frames.map((frame) => frame.boundsOf(RED)!);
  const turn = Math.max(...corners.map(({ x }) => x));
  for (let index = 2; index < frames.length; index++) {
    const ms = Math.max(frames[index - 1].time - frames[index - 2].time, REFRESH_MS);
    expect(Math.abs(corners[index].x - corners[index - 1].x)).toBeLessThan(
      1.5 + ms * Math.max(turn / 600, 700 / 30_000),
    );
  }
  expect(corners.at(-1)!.x).toBe(0);
  expect(corners.at(-1)!.y).toBeGreaterThan(corners[0].y);
  await eventually(endings).toEqual([[2, false]]);

  // The same target, at once.
  await box.client.setPositionAbsolute({ id, x: 0, y: 500 });
  expect(await corner()).toEqual({ ...START, y: 500 });
  await box.client.applyScene({ changes: [{ id, layer: 1 }], durationMs: 1 });
  await eventually(endings).toEqual([
    [2, false],
    [1, true],
    [3, false],
  ]);
  await box.client.applyScene({ changes: [{ id, opacity: 0 }], ...slowly });
  await box.client.deleteWidget({ id });
  await eventually(() => endings().slice(3)).toEqual([
    [4, true],
    [undefined, undefined],
  ]);
});

test('size, scale and opacity move by steps, and the page is laid out once', async ({ start }) => {
  const box = await start(LONG_FRAME_WAIT);
  const id = await box.open(
    marked(RED, '<script>const sizes = []; onresize = () => sizes.push(innerWidth)</script>'),
    START,
  );
  await box.shows(GREY, { x: 80, y: 80, width: 20, height: 20 });
  await box.evaluate(id, 'sizes.length = 0');
  const changes = [];
  const along = async (change, read, from: number, to: number) => {
    const frames = await animate(box, { changes: [{ id, ...change }], ...LINEAR });
    const values = frames.map(read);
    changes.push(values);
    expect(values).toEqual(values.toSorted((a, b) => (a - b) * Math.sign(to - from)));
    expect([values[0], values.at(-1)]).toEqual([from, to]);
    expect(missOfLine(frames, values, from, to)).toBeLessThan(3);
  };
  const extent = (frame) => frame.boundsOfAllBut(BLACK).width;
  await along({ width: 600, height: 400 }, extent, 100, 600);
  await box.shows(GREY, { x: 580, y: 380, width: 20, height: 20 });
  await along({ scale: 0.5 }, extent, 600, 300);
  await along({ opacity: 0 }, (frame) => frame.rgb(50, 50)[0], 255, 0);
  expectSteps(changes);
  expect(await box.evaluate(id, 'sizes')).toEqual([600]);
});

test('a window slides in from off the screen, and is hidden only when it has slid out', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const id = await box.open(solid(RED), { ...START, focusable: false });
  await box.client.applyScene({ changes: [{ id, x: -100, visible: false }] });
  const slide = (change) => animate(box, { changes: [{ id, ...change }], ...LINEAR });
  const widthsIn = (frames) => frames.map((frame) => frame.boundsOf(RED)?.width ?? 0);
  const coming = await slide({ x: 0, visible: true });
  const going = await slide({ x: -50, visible: false });
  const [rising, falling] = [widthsIn(coming), widthsIn(going)];
  expect([rising.at(-1), falling.at(-1)]).toEqual([100, 0]);
  expect(missOfLine(coming, rising, 0, 100)).toBeLessThan(1);
  // A hidden window counts as one that has arrived.
  const untilHidden = falling.map((width) => width || 50);
  expect(missOfLine(going, untilHidden, 100, 50)).toBeLessThan(1);
  expectSteps([rising, falling]);
  await eventually(() => box.evaluate(id, 'document.hidden')).toBe(true);
});

test('clicks and touches land on what is seen, on a scaled window and a moving one', async ({
  box,
  qt,
}) => {
  const below = await box.open(solid(BLUE));
  const id = await box.open(solid(RED), { x: 100, y: 100, width: 400, height: 400 });
  const app = await qt(box, 'org.example.Guide');
  await box.probe.plug({ touchScreen: true });
  await box.client.applyScene({
    changes: [
      { id, scale: 0.5 },
      { id: app.id, x: 500, y: 300, width: 140, height: 140, scale: 2, layer: 1 },
    ],
  });
  await box.showsAbout(RED, { x: 100, y: 100, width: 200, height: 200 });
  await box.showsAbout(GREEN, { x: 500, y: 300, width: 280, height: 280 });
  await box.client.clickCursorAbsolute({ x: 250, y: 200 });
  expect(await box.hit(id)).toEqual([300, 200]);
  await eventually(() => box.evaluate(id, 'navigator.maxTouchPoints')).toBeGreaterThan(0);
  await box.probe.tap(150, 290);
  await eventually(() => box.hit(id, 'touchstart')).toEqual([100, 380]);
  await box.client.clickCursorAbsolute({ x: 700, y: 540 });
  await app.says('click 100 120');

  // It stands halfway for the whole time.
  await box.client.applyScene({
    changes: [{ id, x: 300, layer: 1 }],
    durationMs: 600_000,
    easing: 'steps(1, jump-both)',
  });
  await box.showsAbout(RED, { x: 200, width: 200 });
  await box.client.clickCursorAbsolute({ x: 210, y: 110 });
  expect(await box.hit(id)).toEqual([20, 20]);
  await box.client.clickCursorAbsolute({ x: 450, y: 110 });
  expect(await box.hit(below)).toEqual([450, 110]);
});

test("a widget's bars move and scale with its page", async ({ start }) => {
  const box = await start(LONG_FRAME_WAIT);
  await box.open(solid(BLUE));
  await box.shows(BLUE, SCREEN);
  const id = await box.open(solid(RED), { x: 0, y: 0, width: 600, height: 400 });
  await box.client.setHistoryNavigationVisibility({ id, visible: true });
  const bar = (await box.picture()).boundsOf(RED)!.y;
  const frames = await animate(box, {
    changes: [{ id, x: 400, y: 300, scale: 0.5 }],
    durationMs: 500,
  });
  for (const frame of frames) {
    const [whole, page] = [frame.boundsOfAllBut(BLUE)!, frame.boundsOf(RED)!];
    expect(Math.abs(page.y - whole.y - (bar * whole.width) / 600)).toBeLessThan(2.5);
    expect(Math.abs(page.width - whole.width)).toBeLessThan(4);
  }
  expect(frames.at(-1)!.boundsOfAllBut(BLUE)).toMatchObject({ x: 400, y: 300, width: 300 });
});
