import { expect, test } from 'vitest';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';

async function hiddenWidget(afterMs = 1000) {
  const core = await startCore({ 'widgets.freeze_after_ms': afterMs });
  const opened = await core.open({ visible: false });
  const states = () =>
    opened.contents.commands('Page.setWebLifecycleState').map(({ state }) => state);
  return { core, ...opened, states };
}

test('a hidden widget is frozen after its time, and one that shows never is', async () => {
  const { core, id, widget, states } = await hiddenWidget();
  await pass(999);
  expect(states()).toEqual([]);
  await pass(1);
  expect([states(), core.freezer.isFrozen(widget)]).toEqual([['frozen'], true]);
  await core.call('setVisibility', { id, visible: true });
  await pass(10_000);
  expect(states()).toEqual(['frozen', 'active']);
});

test('0 means never', async () => {
  const { states } = await hiddenWidget(0);
  await pass(1_000_000);
  expect(states()).toEqual([]);
});

test.each([
  ['setURL', { url: 'https://other.test/' }],
  ['reload', {}],
  ['goBack', {}],
])('%s thaws it for as long as the load takes', async (name, request) => {
  const { core, id, page, contents, states } = await hiddenWidget();
  page.load('https://second.test/');
  contents.serve();
  await pass(1000);
  await core.call(name, { id, ...request });
  await pass(10_500);
  contents.serve();
  await pass(999);
  expect(states()).toEqual(['frozen', 'active']);
  await pass(1);
  expect(states()).toEqual(['frozen', 'active', 'frozen']);
});

test('a call that needs its scripts keeps it awake, even one that fails', async () => {
  const { core, widget, states } = await hiddenWidget();
  await pass(1000);
  const work = core.freezer.whileThawed(widget, async () => {
    await pass(10_000);
    throw new Error(states().join());
  });
  await expect(work).rejects.toThrow(/^frozen,active$/);
  await pass(1000);
  expect(states().at(-1)).toBe('frozen');
});

test('sound keeps it awake, and so can a feature', async () => {
  const { core, contents, states } = await hiddenWidget();
  contents.isAudible = true;
  await pass(10_000);
  contents.isAudible = false;
  contents.emit('audio-state-changed');
  core.hooks.running.set('busy', { keepsAwake: () => true });
  await pass(10_000);
  expect(states()).toEqual([]);
  core.hooks.running.delete('busy');
  await pass(1000);
  expect(states()).toEqual(['frozen']);
});

test('a widget that has closed gets no command', async () => {
  const { core, id, states } = await hiddenWidget();
  await core.call('deleteWidget', { id });
  await pass(10_000);
  expect(states()).toEqual([]);
});
