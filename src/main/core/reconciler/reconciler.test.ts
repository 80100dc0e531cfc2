import { expect, test, vi } from 'vitest';
import { SCREEN } from '../../testing/fake-compositor.ts';
import { startCore } from '../../testing/test-core.ts';
import { deferred, hasSettled, pass } from '../../testing/time-and-log.ts';
import { addComponent, update } from '../scene/edit.ts';

const TILE = { type: 'tile', owner: 0, workspace: 1, x: 0, y: 0, width: 100, height: 100 };

/** A core with a kind of window whose drawing the test controls. */
async function withTiles() {
  const core = await startCore();
  const { compositor, store } = core;
  const tiles = new Map();
  const kind = {
    follow: vi.fn(),
    surfacesOf: ({ id, width, height }) => [
      { ...tiles.get(id), placement: { area: { x: 0, y: 0, width, height } } },
    ],
  };
  const feature = { windowKinds: { tile: kind } };
  core.hooks.running.set('tiles', feature);

  async function add(surface = {}) {
    const id = store.scene.nextId;
    const shellWindow = compositor.createWindow();
    const draw = vi.fn();
    tiles.set(id, { shellWindow, draw, ...surface });
    await store.change((scene) => addComponent(scene, TILE));
    return {
      id,
      shellWindow,
      change: (change, more = {}) =>
        core.call('applyScene', { changes: [{ id, ...change }], ...more }),
      isNeeded: () => draw.mock.lastCall[0].isNeeded,
      /** Gives the function that ends its next drawing. */
      drawSlowly() {
        const { promise, resolve } = deferred();
        draw.mockReturnValueOnce(promise);
        compositor.commit.mockClear();
        return resolve;
      },
    };
  }
  return { ...core, feature, kind, add };
}

test('surfaces get the places and the order of the scene, and the focus if they have the keys', async () => {
  const { compositor, add } = await withTiles();
  const [first, second] = [await add({ hasKeys: true }), await add()];
  await first.change({ x: 5, opacity: 9, above: second.id });
  expect(first.shellWindow.placement).toMatchObject({ x: 5, opacity: 9, visible: true, rank: 1 });
  expect(second.shellWindow.placement.rank).toBe(0);
  expect(compositor.setFocus).toHaveBeenLastCalledWith(first.shellWindow);
});

test.each([
  ['resizes a window that shows, and holds the screen', {}, { width: 50 }, 500],
  ['reveals a window, and lets the screen go on', { visible: false }, { visible: true }, 0],
])('the commit waits for a change that %s', async (_name, before, change, holdMs) => {
  const { compositor, add } = await withTiles();
  const tile = await add();
  await tile.change(before);
  const drawn = tile.drawSlowly();
  const reply = tile.change(change);
  expect(await hasSettled(reply)).toBe(false);
  expect(compositor.prepare.mock.calls).toEqual([[holdMs]]);
  expect(compositor.commit).not.toHaveBeenCalled();
  drawn();
  expect(await hasSettled(reply)).toBe(true);
  expect(compositor.commit).toHaveBeenCalledOnce();
});

test('a window that never draws holds the commit up only for screen.frame_wait_ms', async () => {
  const tile = await (await withTiles()).add();
  tile.drawSlowly();
  const reply = tile.change({ width: 50 });
  await pass(499);
  expect(await hasSettled(reply)).toBe(false);
  await pass(1);
  expect(await hasSettled(reply)).toBe(true);
});

test('the commit does not wait for a hidden window', async () => {
  const tile = await (await withTiles()).add();
  await tile.change({ visible: false });
  tile.drawSlowly();
  expect(await hasSettled(tile.change({ width: 50 }))).toBe(true);
});

test('the caller waits for a new window, and the commit does not', async () => {
  const { compositor, add } = await withTiles();
  const { promise, resolve } = deferred();
  compositor.commit.mockClear();
  const added = add({ draw: () => promise, untilReady: (drawn) => drawn });
  expect([await hasSettled(added), compositor.commit.mock.calls.length]).toEqual([false, 1]);
  resolve();
  expect(await hasSettled(added)).toBe(true);
});

test.each([{ visible: false }, { opacity: 0 }, { x: SCREEN.width }, { workspace: 2 }])(
  'a window with %j need not draw, once it has got there',
  async (away) => {
    const { compositor, add } = await withTiles();
    const tile = await add({ isMapped: true });
    const { animationId } = await tile.change(away, { durationMs: 100 });
    expect(tile.isNeeded()).toBe(true);
    compositor.emit('animated', animationId);
    expect(tile.isNeeded()).toBe(false);
  },
);

test('a feature adjusts what is shown, and the stored scene stays as it was', async () => {
  const { store, feature, add } = await withTiles();
  const tile = await add();
  feature.adjustScene = (scene) => update(scene, tile.id, { y: -500 });
  await tile.change({ x: 1 });
  expect([tile.shellWindow.placement.y, store.scene.windows[0].y]).toEqual([-500, 0]);
  expect(tile.isNeeded()).toBe(true);
});

test('a kind hears that its window has gone, and the scene follows the screen', async () => {
  const { call, compositor, store, kind, add } = await withTiles();
  await call('deleteWidget', { id: (await add()).id });
  expect(kind.follow.mock.lastCall[0].windows).toEqual([]);
  compositor.screen = { size: { width: 1920, height: 1080 }, isConnected: true };
  compositor.emit('screen');
  expect(store.scene.screen).toEqual(compositor.screen.size);
});

test('a window of a kind that no feature has is an error', async () => {
  const { store } = await startCore();
  await expect(store.change((scene) => addComponent(scene, TILE))).rejects.toThrow(/kind tile/);
});
