// What the console's WebSocket sends, and what that costs the box.
import { test } from './support/console.ts';
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import { ANIMATED, BLUE, RED, solid } from './support/pages.ts';

const SIZE = { width: SCREEN.width, height: SCREEN.height };

async function untilHeartbeat(viewer) {
  const heartbeats = () => viewer.messages.filter(({ type }) => type === 'heartbeat').length;
  const before = heartbeats();
  await eventually(heartbeats).toBeGreaterThan(before);
}

test('a still screen sends nothing and composes nothing, and a change sends only its bands', async ({
  web,
}) => {
  const { box } = web;
  await box.open(solid(RED));
  await eventually(() => box.colour(400, 300)).toBe(RED);
  const id = await box.open(solid(BLUE), { x: 0, y: 2, width: 50, height: 12 });
  await box.shows(BLUE, { x: 0, y: 2, width: 50, height: 12 });
  const viewer = await web.view();
  viewer.keepAsking();
  const composed = async () => (await web.metrics()).mullion_frames_total;
  // Chromium draws a new window once more after a few seconds, with the same pixels.
  await eventually(async () => {
    const before = await composed();
    await untilHeartbeat(viewer);
    return (await composed()) - before;
  }).toBe(0);
  expect(viewer.frames).toMatchObject([SIZE]);

  await box.client.setPositionAbsolute({ id, x: 300, y: 2 });
  await eventually(() => viewer.frames.length).toBe(2);
  expect(viewer.frames[0].bands.length).toBeGreaterThan(4);
  expect(viewer.frames[1].bands).toMatchObject([{ y: 0 }]);
});

test('a slow viewer gets fewer frames and no queue, and holds no other back @any-weston', async ({
  web,
}) => {
  const { box } = web;
  await box.open(ANIMATED);
  await eventually(() => box.colour(400, 300)).toBe(RED);
  const [quick, slow] = [await web.view(), await web.view()];
  quick.keepAsking();
  slow.ask();
  await eventually(() => quick.frames.length).toBeGreaterThan(20);
  expect(slow.frames).toHaveLength(1);

  // What it has missed comes as one frame, which is the latest.
  const place = { x: 0, y: 592, width: 50, height: 8 };
  await box.open(solid(BLUE), place);
  await eventually(() => quick.frames.some(({ bands }, at) => at > 0 && bands.at(-1).y > 500)).toBe(
    true,
  );
  slow.ask();
  const seen = quick.frames.length;
  await eventually(() => quick.frames.length).toBeGreaterThan(seen + 5);
  expect(slow.frames).toHaveLength(2);
  expect(slow.frames[1].bands.map(({ y }) => y)).toEqual([0, 16, place.y]);
});

test('the screen is captured only while someone asks for it', async ({ startConsole }) => {
  const web = await startConsole(['--verbose'], {
    // Playwright forces colours, and a recent libwayland obeys.
    env: { WAYLAND_DEBUG: 'server', FORCE_COLOR: '' },
    logs: /^/,
    endsByItself: true,
  });
  const captures = () =>
    web.box.launcher.output.match(/mullion_shell_v1[@#]\d+\.capture\(/g)?.length ?? 0;
  const id = await web.box.open(ANIMATED);
  const drawSome = async () => {
    const first = await web.box.evaluate(id, 'frames');
    await eventually(() => web.box.evaluate(id, 'frames')).toBeGreaterThan(first + 20);
  };
  const viewer = await web.view();
  await drawSome();
  expect(captures()).toBe(0);

  viewer.keepAsking();
  await eventually(captures).toBeGreaterThan(3);
  viewer.socket.terminate();
  // The log's last lines may come late.
  await eventually(async () => {
    const before = captures();
    await drawSome();
    return captures() - before;
  }).toBe(0);
});

test('the picture follows a screen that is turned, or goes and comes', async ({ web }) => {
  const { box } = web;
  await box.open(solid(RED));
  const viewer = await web.view();
  viewer.keepAsking();
  await eventually(() => viewer.frames.at(-1)).toMatchObject(SIZE);
  await box.client.setScreenRotation({ degrees: 90 });
  const turned = { width: SCREEN.height, height: SCREEN.width };
  await eventually(() => viewer.frames.at(-1)).toMatchObject(turned);
  await eventually(() => viewer.state).toMatchObject({ pixels: turned });
  await box.client.setScreenRotation({ degrees: 0 });

  await box.probe.disconnectScreen();
  await eventually(() => viewer.state.isConnected).toBe(false);
  await box.probe.connectScreen(640, 480);
  await eventually(() => viewer.frames.at(-1)).toMatchObject({ width: 640, height: 480 });
});

test('of a burst of pings, the last is answered @any-weston', async ({ web }) => {
  const { socket } = await web.view();
  const pongs = [];
  socket.on('pong', (data) => pongs.push(String(data)));
  for (let number = 1; number <= 100; number++) socket.ping(String(number));
  await eventually(() => pongs.at(-1)).toBe('100');
});
