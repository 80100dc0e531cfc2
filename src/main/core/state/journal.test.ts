import { readdirSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { HOME, startCore } from '../../testing/test-core.ts';
import { Journal } from './journal.ts';
import { collectState } from './restore.ts';

async function keeping() {
  const core = await startCore();
  const collect = vi.fn(() => collectState(core));
  /** As the next main process would. */
  const read = () => new Journal(core.runDir).read();
  expect(read()).toBeUndefined();
  core.journal.keep(collect);
  return { ...core, collect, read };
}

test('each feature that saves has one key, which is written before a call is answered', async () => {
  const { hooks, call, read } = await keeping();
  hooks.running.set('first', { save: () => ({ enabled: false }) });
  hooks.running.set('second', { save: () => 7 }).set('stateless', {});
  await call('interceptKeys', { keys: ['Power'] });
  expect(read().features).toStrictEqual({ first: { enabled: false }, second: 7 });
  expect(read().intercepted).toEqual({ names: ['Power'], releases: false });
});

test("a widget's URL and home are in a file of their own, which goes with the widget", async () => {
  const { open, call, journal, runDir, read } = await keeping();
  const { id, contents } = await open();
  contents.request(`${HOME}link`);
  contents.serve();
  journal.write();
  expect(read()).toMatchObject({
    homes: { 1: HOME },
    scene: { windows: [{ url: `${HOME}link` }] },
  });
  expect(readdirSync(runDir)).toContain('page-1');
  await call('deleteWidget', { id });
  expect(readdirSync(runDir)).not.toContain('page-1');
});

test('changes in one turn are written once, and none after the journal has closed', async () => {
  const { journal, collect } = await keeping();
  collect.mockClear();
  journal.writeSoon();
  journal.writeSoon();
  await new Promise(process.nextTick);
  journal.close();
  journal.write();
  expect(collect).toHaveBeenCalledOnce();
});

test('a state that cannot be written fails no call, is logged once, and leaves the last', async () => {
  const { hooks, call, logged, read } = await keeping();
  const before = read();
  hooks.running.set('broken', { save: () => 1n });
  for (const key of 'ab')
    expect(await call('interceptKeys', { keys: [key] })).toEqual({ code: 'SUCCESS' });
  expect(logged).toEqual([expect.stringContaining('cannot be kept')]);
  expect(read()).toEqual(before);
});
