import { expect, test } from 'vitest';
import { addWidget, fadeWindow, removeWindow } from './changes.ts';
import { emptyScene } from './scene.ts';
import { SceneStore } from './store.ts';

const add = (scene) => addWidget(scene, { url: '' });
const refuse = () => {
  throw new Error('Refused.');
};

/** `seen` has each step, with the number of windows before and after. */
function createStore() {
  const seen: string[] = [];
  const note = (step) => (scene, previous) =>
    seen.push(`${step} ${previous.windows.length}>${scene.windows.length}`);
  const store = new SceneStore(emptyScene({ width: 800, height: 600 }), note('published'));
  store.on('changed', note('changed'));
  store.reconcileWith(async ({ windows }) => void seen.push(`reconciled ${windows.length}`));
  return { store, seen };
}

test('a change that is made during a change waits until all have seen the first', () => {
  const { store, seen } = createStore();
  store.prependOnceListener('changed', () => void store.change(add));
  void store.change(add);
  expect(seen).toEqual([
    'published 0>1',
    'changed 0>1',
    'reconciled 1',
    'published 1>2',
    'changed 1>2',
    'reconciled 2',
  ]);
});

test('a change that throws changes nothing, and rejects only for its own caller', async () => {
  const { store, seen } = createStore();
  await expect(store.change(refuse)).rejects.toThrow('Refused.');
  expect(seen).toEqual([]);

  const queued = [];
  store.once('changed', () => queued.push(store.change(refuse), store.change(add)));
  const outcomes = await Promise.allSettled([store.change(add), ...queued]);
  expect(outcomes.map(({ status }) => status)).toEqual(['fulfilled', 'rejected', 'fulfilled']);
  expect(store.scene.windows).toHaveLength(2);
});

test('a listener that throws does not block later changes', async () => {
  const { store, seen } = createStore();
  store.once('changed', refuse);
  await expect(store.change(add)).rejects.toThrow('Refused.');
  await store.change(add);
  expect(seen.at(-1)).toBe('reconciled 2');
});

test('the next change does not wait for the screen, but the caller does', async () => {
  const { store } = createStore();
  let show;
  const shown = new Promise((resolve) => (show = resolve));
  store.reconcileWith(() => shown);
  const order = [];
  const changes = [1, 2].map(() => store.change(add).then(() => order.push('resolved')));
  expect(store.scene.windows).toHaveLength(2);
  await new Promise(setImmediate);
  order.push('shown');
  show();
  await Promise.all(changes);
  expect(order).toEqual(['shown', 'resolved', 'resolved']);
});

test('changeIfOpen is dropped for a window that has closed by its turn', async () => {
  const { store } = createStore();
  const made = [];
  const fade = (scene) => (made.push('fade'), fadeWindow(scene, 1, 0));
  store.once('changed', () => {
    store.changeIfOpen(1, fade);
    void store.change((scene) => removeWindow(scene, 1));
    store.changeIfOpen(1, fade);
  });
  await store.change(add);
  store.changeIfOpen(1, fade);
  expect(made).toEqual(['fade']);
});
