import { expect, test } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { hibernation } from './index.ts';

const AFTER_MS = 10_000;
/** What Mullion needs to notice a change, and to end a process. */
const MOMENT_MS = 100;

async function hibernating(afterMs = AFTER_MS, saved?: number[]) {
  const core = await startCore({ 'widgets.unload_after_ms': afterMs });
  const feature = await hibernation.start(core, core.config, saved);
  core.hooks.running.set('hibernation', feature);
  return { core, feature };
}

test.each([
  ['hidden', 'setVisibility', { visible: false }, { visible: true }],
  ['at opacity 0', 'setOpacity', { opacity: 0 }, { opacity: 1 }],
  [
    'off the screen',
    'applyScene',
    { changes: [{ id: 1, x: -800 }] },
    { changes: [{ id: 1, x: 0 }] },
  ],
  ['in another workspace', 'setWorkspace', { workspace: 2 }, { workspace: 1 }],
])(
  'a widget that is %s hibernates in time, and loads when it is back',
  async (_name, call, away, back) => {
    const { core } = await hibernating();
    const { id, page, contents } = await core.open();
    await pass(2 * AFTER_MS);
    await core.call(call, { id, ...away });
    await pass(AFTER_MS - MOMENT_MS);
    expect(page.isUnloaded).toBe(false);
    await pass(2 * MOMENT_MS);
    expect(core.takeEvents(/WIDGET/)).toEqual([`HIBERNATED ${id} unseen`]);
    await core.call(call, { id, ...back });
    contents.serve();
    expect([contents.requests, page.state.is]).toEqual([[HOME, HOME], 'loaded']);
  },
);

test('only an opaque widget covers another, and none hibernates without the setting', async () => {
  for (const [afterMs, background, isUnloaded] of [
    [AFTER_MS, '#ffffff', true],
    [AFTER_MS, '#ffffff80', false],
    [0, '#ffffff', false],
  ] as const) {
    const { core } = await hibernating(afterMs);
    const { page } = await core.open();
    await core.open({ background });
    await pass(2 * AFTER_MS);
    expect(page.isUnloaded).toBe(isUnloaded);
  }
});

test('a screen that is off counts for a call, but not for the time', async () => {
  const { core } = await hibernating();
  const { id, page } = await core.open();
  const turn = (isOn: boolean) =>
    core.store.change((scene) => ({ ...scene, display: { ...scene.display, isOn } }));
  await turn(false);
  await pass(2 * AFTER_MS);
  expect(page.isUnloaded).toBe(false);
  expect(await core.call('hibernate', { id })).toMatchObject({ code: 'SUCCESS' });
  await turn(true);
  expect(page.state.is).toBe('loading');
});

test('a widget that is in use is left alone until that ends', async () => {
  const { core } = await hibernating();
  const { id, page, contents } = await core.request({ visible: false });
  const refusal = async () => (await core.call('hibernate', { id })).message;
  await pass(3 * AFTER_MS);
  contents.serve();
  contents.isAudible = true;
  await pass(3 * AFTER_MS);
  expect(await refusal()).toMatch(/it plays sound/);
  contents.isAudible = false;
  core.hooks.running.set('video', { keepsAwake: () => true });
  expect(await refusal()).toMatch(/video/);
  core.hooks.running.delete('video');
  await pass(AFTER_MS + MOMENT_MS);
  expect(page.isUnloaded).toBe(true);
});

test('low memory takes one at a time, the longest unseen first, and closes its popups', async () => {
  const { core, feature } = await hibernating(0);
  const [later, sooner, shown] = [await core.open(), await core.open(), await core.open()];
  (await core.openPopup(sooner.widget, `${HOME}login`))!.contents.serve();
  for (const { id } of [sooner, later]) {
    await core.call('setVisibility', { id, visible: false });
    await pass(MOMENT_MS);
  }
  expect((await core.call('hibernate', { id: sooner.id })).message).toMatch(/popup/);
  for (const expected of [[sooner.id], [later.id, sooner.id], [later.id, sooner.id]]) {
    feature.freeMemory!();
    feature.freeMemory!();
    await pass(MOMENT_MS);
    expect(feature.save!()).toEqual(expected);
  }
  expect([core.widgets.all().length, shown.page.state.is]).toEqual([3, 'loaded']);
});

test('a load that is asked for while the process ends is not lost', async () => {
  const { core } = await hibernating();
  const { id, page, contents } = await core.open({ visible: false });
  contents.prependOnceListener('render-process-gone', () => page.load(`${HOME}next`));
  await core.call('hibernate', { id });
  contents.serve();
  expect([page.url, page.state.is]).toEqual([`${HOME}next`, 'loaded']);
});
