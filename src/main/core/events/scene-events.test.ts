import { expect, test } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { addWidget, removeWindow } from '../scene/changes.ts';
import { changeDisplay } from '../scene/display.ts';
import { update } from '../scene/edit.ts';
import { addProgram } from '../scene/programs.ts';

const PROGRAM = { appId: 'guide', title: 'Old', pid: 7, size: { width: 10, height: 10 } };

async function startWithPrograms() {
  const core = await startCore();
  core.hooks.running.get('core').windowKinds.program = { follow() {}, surfacesOf: () => [] };
  return core;
}

test('one change gives its events in the stated order, before any listener hears of it', async () => {
  const { store, hooks, events, open, call, takeEvents } = await startWithPrograms();
  const { id } = await open();
  await store.change((scene) => addProgram(scene, PROGRAM));
  await call('applyScene', { changes: [{ id, x: 9 }], durationMs: 100 });
  expect(takeEvents()).toEqual(['ADDED 2 program  Old guide 7 0']);

  store.prependListener('changed', () => events.publish('LISTENER', '', {}));
  hooks.running.set('feature', { publishChange: () => events.publish('FEATURE', '', {}) });
  const steps = [
    (scene) => changeDisplay(scene, { size: { width: 640, height: 480 } }),
    (scene) => addWidget(scene, { url: HOME, layer: 1 }),
    (scene) => update(scene, 2, { title: 'New' }),
    (scene) => addWidget(scene, { url: HOME, layer: -1 }),
    (scene) => removeWindow(scene, id),
  ];
  await store.change((scene) => steps.reduce((next, step) => step(next), scene));
  expect(takeEvents()).toEqual([
    'ANIMATION_DONE 1 1 true',
    'CLOSED 1',
    `ADDED 4 widget ${HOME}`,
    'TITLE_CHANGED 2 New',
    `ADDED 3 widget ${HOME}`,
    'SCREEN_CHANGED 640 480 640 480 0 true',
    'FEATURE',
    'LISTENER',
  ]);
});

test.each(['once', 'prependOnceListener'])(
  'a window that a listener (%s) closes at once is still ADDED first',
  async (listen) => {
    const { store, takeEvents } = await startCore();
    store[listen]('changed', () => void store.change((scene) => removeWindow(scene, 1)));
    await store.change((scene) => addWidget(scene, { url: HOME }));
    expect(takeEvents()).toEqual([`ADDED 1 widget ${HOME}`, 'CLOSED 1']);
  },
);

test('a move gives no event, nor does a screen that is as it was', async () => {
  const { open, call, compositor, takeEvents } = await startCore();
  await call('setPositionAbsolute', { id: (await open()).id, x: 5, y: 5 });
  compositor.emit('screen');
  expect(takeEvents()).toEqual([]);
});
