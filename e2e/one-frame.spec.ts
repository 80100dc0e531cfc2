// applyScene and workspaces: every composed frame is recorded, and none may be half-made.
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import { BLUE, GREEN, GREY, marked, RED, solid, WHITE } from './support/pages.ts';
import { test } from './support/program-fixtures.ts';
import { cuts, LONG_FRAME_WAIT, record, stages } from './support/recording.ts';

const COLOURS = [
  '#ff0000',
  '#0000ff',
  '#ffff00',
  '#00ffff',
  '#ff00ff',
  '#ffffff',
  '#800000',
  '#008000',
  '#000080',
];
const cell = (index: number) => ({
  x: (index % 5) * 160,
  y: Math.floor(index / 5) * 300,
  width: 100,
  height: 200,
});

test('ten windows move, resize, fade, hide and come back, each time in one frame @compat', async ({
  start,
  qt,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const ids = [];
  for (const [index, colour] of COLOURS.entries())
    ids.push(await box.open(marked(colour), cell(index)));
  ids.push((await qt(box, 'org.example.Guide')).id);
  await box.client.applyScene({ changes: [{ id: ids[9], ...cell(9) }] });
  await box.shows(GREEN, cell(9));
  await box.probe.plug();

  const grown = (index: number) => ({ ...cell(9 - index), width: 150, height: 280 });
  const scenes = [
    (index) => ({
      ...grown(index),
      visible: index !== 2,
      opacity: index === 3 ? 0 : 255,
      scale: index === 4 ? 0.5 : 1,
    }),
    (index) => ({ ...cell(index), visible: true, opacity: 255, scale: 1 }),
  ];
  for (const [round, scene] of [...scenes, ...scenes].entries()) {
    const changes = ids.map((id, index) => ({ id, ...scene(index) }));
    const frames = await record(box, async () => {
      const applied = box.client.applyScene({ changes });
      // Input wakes Weston, and must not end the wait.
      for (let count = 0; count < 20; count++) await box.probe.key(30);
      await applied;
    });
    expect(cuts(frames)).toEqual(['old', 'new']);
    for (const index of [0, 8, 9]) {
      const { x, y, width, height } = round % 2 ? cell(index) : grown(index);
      expect(frames.at(-1)!.boundsOf(COLOURS[index] ?? GREEN)).toEqual({ x, y, width, height });
      if (index < 9) expect(frames.at(-1)!.colour(x + width - 1, y + height - 1)).toBe(GREY);
    }
  }
});

test('resizes in a row each reach the screen whole, and a hung page holds none up for good', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const id = await box.open(marked(RED), cell(0));
  // Also while another window is being animated.
  const moving = await box.open(solid(BLUE), cell(5));
  await box.shows(GREY, { x: 80, y: 180, width: 20, height: 20 });
  await box.client.applyScene({ changes: [{ id: moving, x: 700 }], durationMs: 60_000 });
  const widths = [110, 120, 130, 140];
  const frames = await record(box, () =>
    Promise.all(widths.map((width) => box.client.setSizeAbsolute({ id, width, height: 200 }))),
  );
  expect(stages(frames.map((frame) => frame.boundsOf(GREY)?.x))).toEqual([80, 90, 100, 110, 120]);

  const hasty = await start();
  const [hung, other] = [
    await hasty.open(solid(RED), cell(0)),
    await hasty.open(solid(BLUE), cell(1)),
  ];
  await hasty.hang(hung);
  for (const width of [50, 60]) {
    await hasty.client.applyScene({
      changes: [
        { id: hung, width },
        { id: other, y: width },
      ],
    });
    await hasty.shows(BLUE, { ...cell(1), y: width });
    await hasty.shows(RED, { ...cell(0), width });
  }
});

test('restacking leaves the focus alone', async ({ box }) => {
  const [red, green, blue] = [
    await box.open(solid(RED)),
    await box.open(solid(GREEN)),
    await box.open(solid(BLUE)),
  ];
  const steps = [
    [{ id: red, above: blue }, [green, blue, red], RED],
    [{ id: green, layer: 1 }, [blue, red, green], GREEN],
    [{ id: blue, below: green }, [red, blue, green], GREEN],
    [{ id: green, layer: -1 }, [green, red, blue], BLUE],
  ] as const;
  for (const [change, stack, colour] of steps) {
    await box.client.applyScene({ changes: [change] });
    expect([await box.stack(), await box.focus(), await box.colour(5, 5)]).toEqual([
      stack,
      blue,
      colour,
    ]);
  }
  expect(await box.window(blue)).toMatchObject({ layer: 1 });
  expect(await box.evaluate(blue, 'document.hasFocus()')).toBe(true);
});

test('workspaces swap in one frame, and each remembers its focus', async ({ start, qt }) => {
  const box = await start(LONG_FRAME_WAIT);
  const everywhere = await box.open(solid(WHITE), { ...cell(4), workspace: 0 });
  const [red, other] = [await box.open(marked(RED), cell(0)), await box.open(marked(RED), cell(1))];
  await box.client.setFocus({ id: red });
  await box.client.setWorkspace({ workspace: 2 });
  const app = await qt(box, 'org.example.Guide');
  const blue = await box.open(marked(BLUE), cell(5));
  expect([(await box.window(app.id)).workspace, (await box.window(blue)).workspace]).toEqual([
    2, 2,
  ]);
  await box.answers('setFocus', { id: other }, 'INF_IGNORED', /is in workspace 1/);
  await box.client.setFocus({ id: everywhere });
  await box.shows(GREEN, SCREEN);
  await box.shows(BLUE, cell(5));

  for (const [workspace, focus, colours] of [
    [1, red, [RED, WHITE]],
    [2, everywhere, [GREEN, BLUE, WHITE]],
    [1, red, [RED, WHITE]],
    [0, red, [RED, GREEN, BLUE, WHITE]],
  ] as const) {
    const frames = await record(box, () => box.client.setWorkspace({ workspace }));
    expect(cuts(frames)).toEqual(['old', 'new']);
    expect([RED, GREEN, BLUE, WHITE].filter((colour) => frames.at(-1)!.boundsOf(colour))).toEqual(
      colours,
    );
    expect(await box.client.getScene()).toMatchObject({ workspace, focus });
    await box.client.sendKey({ key: 0x30 + workspace });
    expect((await box.events(focus, 'keydown')).at(-1).key).toBe(String(workspace));
  }
});

test('a slide moves both workspaces edge to edge, and can turn back halfway', async ({ start }) => {
  const box = await start(LONG_FRAME_WAIT);
  const red = await box.open(solid(RED));
  const { id: blue } = await box.client.newWidget({
    url: `data:text/html,<html style="background:blue">`,
    ...SCREEN,
    workspace: 3,
  });
  await box.loaded(blue);
  await box.shows(RED, SCREEN);
  const ends = await box.collect('WIDGET_EV_ANIMATION_DONE');
  const seams = (frames) =>
    stages(
      frames.map((frame) => {
        const [left, right] = [frame.boundsOf(RED), frame.boundsOf(BLUE)];
        expect((left?.width ?? 0) + (right?.width ?? 0)).toBe(800);
        expect(left?.x ?? 0).toBe(0);
        return right?.x ?? 800;
      }),
    );

  const there = seams(
    await record(box, async () => {
      await box.client.setWorkspace({ workspace: 3, durationMs: 500 });
      await eventually(() => ends.length).toBe(2);
    }),
  );
  expect(there).toEqual(there.toSorted((a, b) => b - a));
  // A stall of Weston's may leave only the first step. The slide back has ten frames in any case.
  expect([there[0], there.at(-1), there.length > 2]).toEqual([800, 0, true]);
  await eventually(() => box.evaluate(red, 'document.hidden')).toBe(true);

  const back = seams(
    await record(box, async () => {
      await box.client.setWorkspace({ workspace: 1, durationMs: 20_000, easing: 'linear' });
      await box.probe.waitFrames(10);
      await box.client.setWorkspace({ workspace: 3, durationMs: 200 });
      await eventually(() => ends.length).toBe(6);
    }),
  );
  expect([back[0], back.at(-1), back.length > 3, Math.max(...back) < 400]).toEqual([
    0,
    0,
    true,
    true,
  ]);
  await box.client.setWorkspace({ workspace: 1 });
  await box.shows(RED, SCREEN);
});
