// A widget that cannot be seen draws nothing, and is frozen after a while.
import { eventually, expect, test } from './support/fixtures.ts';
import { ANIMATED, BLACK, BLUE, dataUrl, GREEN, marked, RED, solid } from './support/pages.ts';
import { cuts, LONG_FRAME_WAIT, record, stages } from './support/recording.ts';

const PLACE = { x: 100, y: 100, width: 300, height: 200 };

/** Tells the site when it is frozen and resumed, which takes no call. */
const reporting = (colour: string, script = '') =>
  marked(
    colour,
    `<script>
    let ticks = 0, ticksWhileFrozen = 0;
    setInterval(() => ticks++, 10);
    document.onfreeze = () => { ticksWhileFrozen -= ticks; navigator.sendBeacon('/freeze' + location.search); };
    document.onresume = () => { ticksWhileFrozen += ticks; };
    ${script}
  </script>`,
  );

test('hidden, clear, off the screen or in another workspace, it is told so and draws nothing', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const id = await box.open(ANIMATED, PLACE);
  const drawsNothing = async () => {
    const { buffers } = await box.probe.counts();
    await box.probe.waitFrames(8);
    return (await box.probe.counts()).buffers === buffers;
  };
  const hidden = (one = id) => box.evaluate(one, 'document.hidden');

  await box.client.setOpacity({ id, opacity: 0 });
  await box.painted(id);
  expect(await hidden()).toBe(false);
  await box.open(solid(BLUE), { width: 50, height: 50 });
  await eventually(hidden).toBe(true);
  await box.client.setOpacity({ id, opacity: 255 });

  const ways = [
    [{ visible: false }, { visible: true }],
    [{ opacity: 0 }, { opacity: 255 }],
    [{ x: 800 }, { x: 100 }],
    [{ workspace: 2 }, { workspace: 1 }],
  ];
  for (const [away, back] of ways) {
    await box.client.applyScene({ changes: [{ id, ...away }] });
    await eventually(hidden).toBe(true);
    await eventually(drawsNothing).toBe(true);
    await box.client.applyScene({ changes: [{ id, ...back }] });
    expect([await box.colour(300, 200), await hidden()]).toEqual([RED, false]);
    await eventually(drawsNothing).toBe(false);
  }

  // More than the one spare window, so that some have never been shown.
  const opened = [1, 2, 3].map(() =>
    box.client.newWidget({ url: dataUrl(ANIMATED), ...PLACE, workspace: 2 }),
  );
  for (const { id: unseen } of await Promise.all(opened)) {
    await box.loaded(unseen);
    expect(await hidden(unseen)).toBe(true);
  }
});

test('it is frozen after a while, every call still works, and it comes back with no blank frame', async ({
  start,
  site,
}) => {
  const box = await start([
    ...LONG_FRAME_WAIT,
    '--set',
    'widgets.freeze_after_ms=100',
    '--set',
    `bridge.origins=${site.url('')}`,
  ]);
  const below = await box.open(solid(BLUE), { width: 50, height: 50 });
  const echo = 'mullion.onmessage = ({ data }) => mullion.postMessage(data)';
  const [red, green] = [site.page(reporting(RED, echo)), site.page(reporting(GREEN))];
  const id = await box.open(red, PLACE);
  const events = await box.client.subscribe('EV_WIDGET');
  const frozenAfter = async (call: () => Promise<unknown>) => {
    site.requests.length = 0;
    await call();
    await eventually(() => site.requests).toContain('/freeze');
  };
  const loaded = () => events.waitFor('WIDGET_EV_LOADED');

  await frozenAfter(() => box.client.setVisibility({ id, visible: false }));
  await box.probe.waitFrames(50);
  await frozenAfter(async () => {
    expect(
      await box.evaluate(id, 'new Promise((done) => setTimeout(done, 300, ticksWhileFrozen))'),
    ).toBe(0);
  });
  await frozenAfter(async () => {
    await box.client.postMessage({ id, data: 'hello' });
    await events.waitFor('WIDGET_EV_MESSAGE');
  });
  await frozenAfter(() => box.client.setURL({ id, url: green }).then(loaded));
  await frozenAfter(() => box.client.goBack({ id }).then(loaded));
  await box.client.deleteUserData();

  for (const width of [400, 400, 200]) {
    await box.client.setSizeAbsolute({ id, width, height: 200 });
    const changes = [
      { id, visible: true },
      { id: below, x: width + 200 },
    ];
    const frames = await record(box, () => box.client.applyScene({ changes }));
    expect(cuts(frames)).toEqual(['old', 'new']);
    expect(frames.at(-1)!.boundsOf(RED)).toEqual({ ...PLACE, width });
    await box.painted(id);
    await frozenAfter(() =>
      box.client.applyScene({
        changes: [
          { id, visible: false },
          { id: below, x: 0 },
        ],
      }),
    );
  }
  await box.client.deleteWidget({ id });
  expect(await box.stack()).toEqual([below]);
});

test('what a page changed while it was hidden is there in its first frame back', async ({
  start,
}) => {
  const box = await start(LONG_FRAME_WAIT);
  const id = await box.open(solid(RED));
  for (const colour of [GREEN, BLUE, RED, GREEN, BLUE, RED]) {
    await box.client.setVisibility({ id, visible: false });
    await box.evaluate(id, `document.documentElement.style.background = '${colour}'`);
    const frames = await record(box, () => box.client.setVisibility({ id, visible: true }));
    expect(stages(frames.map((frame) => frame.colour(400, 300)))).toEqual([BLACK, colour]);
  }
});

test('one that plays sound is not frozen until it is silent @any-weston', async ({
  start,
  site,
}) => {
  const box = await start(['--set', 'widgets.freeze_after_ms=1000']);
  const tone =
    'const audio = new AudioContext(), tone = audio.createOscillator(); tone.connect(audio.destination); tone.start()';
  const radio = await box.open(`${site.page(reporting(RED, tone))}?radio`);
  await eventually(() => box.evaluate(radio, 'audio.currentTime')).toBeGreaterThan(0.5);
  await box.client.setVisibility({ id: radio, visible: false });
  await box.open(`${site.page(reporting(RED))}?silent`, { visible: false });
  await eventually(() => site.requests).toContain('/freeze?silent');
  expect(site.requests).not.toContain('/freeze?radio');
  await box.evaluate(radio, 'audio.close()');
  await eventually(() => site.requests).toContain('/freeze?radio');
});
