import fc from 'fast-check';
import { Code } from '../src/client/index.ts';
import { eventually, expect, test } from './support/fixtures.ts';
import { dataUrl, solid } from './support/pages.ts';
import { lastFrame } from './support/recording.ts';

const SEED = 20261221;
const GRID = 100;

const id = fc.nat(7);
const x = fc.nat(8).map((step) => step * GRID);
const length = fc.nat(7).map((step) => step * GRID);
const durationMs = fc.constantFrom(0, 60);
const call = (name, fields) => fc.tuple(fc.constant(name), fc.record(fields));
const anyCall = fc.oneof(
  call('newWidget', {
    x,
    y: length,
    width: length,
    height: length,
    layer: fc.nat(1),
    focusable: fc.boolean(),
  }),
  call('setPositionAbsolute', { id, x, y: length }),
  call('setSizeAbsolute', { id, width: length, height: length }),
  call('setVisibility', { id, visible: fc.boolean() }),
  call('setOpacity', { id, opacity: fc.constantFrom(0, 255, 255, 256) }),
  call('applyScene', {
    id,
    x,
    width: length,
    visible: fc.boolean(),
    layer: fc.nat(1),
    workspace: fc.nat(2),
    durationMs,
  }),
  call('setWorkspace', { workspace: fc.nat(2), durationMs }),
  ...['setFocus', 'setFullScreen', 'deleteWidget'].map((name) => call(name, { id })),
);

const points = Array.from({ length: 48 }, (_, index) => [
  (index % 8) * GRID + 50,
  Math.floor(index / 8) * GRID + 50,
]);
const colourOf = (window) => /%23([\da-f]{6})/.exec(window.url)![1];

test('after any burst of calls, the screen shows what getScene says', async ({ start }) => {
  const box = await start(['--set', 'limits.widgets=6']);
  let opened = 0;
  for (const burst of fc.sample(fc.array(anyCall, { minLength: 12, maxLength: 12 }), {
    seed: SEED,
    numRuns: 20,
  })) {
    // A drawn id picks among the open widgets, so that most calls are valid.
    const open = await box.stack();
    const complete = (name: string, { id, durationMs, ...rest }: Record<string, number>) => {
      const window = { ...rest, id: open[id % open.length] ?? 0 };
      if (name === 'newWidget')
        return { ...rest, url: dataUrl(solid(`#${(0x800000 + ++opened * 0x0307).toString(16)}`)) };
      if (name === 'setWorkspace') return { ...rest, durationMs };
      return name === 'applyScene' ? { changes: [window], durationMs } : window;
    };
    const replies = await Promise.all(
      burst.map(([name, request]) => box.client.call(name, complete(name, request))),
    );
    expect(replies.filter(({ code }) => code === Code.ERR_SYSTEM_ERROR)).toEqual([]);

    const scene = await box.client.getScene();
    const seen = scene.windows.filter(
      ({ visible, opacity, workspace }) =>
        visible &&
        opacity > 0 &&
        (workspace === scene.workspace || workspace * scene.workspace === 0),
    );
    const expected = points.map(([px, py]) => {
      const top = seen.findLast(
        (w) => px >= w.x && px < w.x + w.width && py >= w.y && py < w.y + w.height,
      );
      return `#${top ? colourOf(top) : '000000'}`;
    });
    await eventually(async () => {
      // A screenshot repaints everything, and so would hide a stale pixel.
      const picture = await lastFrame(box);
      return points.map(([px, py]) => picture.colour(px, py));
    }).toEqual(expected);
  }
  expect(opened).toBeGreaterThan(10);
});
