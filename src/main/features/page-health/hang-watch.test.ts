import { expect, test } from 'vitest';
import { updateWidget } from '../../core/scene/edit.ts';
import { startCore } from '../../testing/test-core.ts';
import { pass } from '../../testing/time-and-log.ts';
import { HangWatch } from './hang-watch.ts';

const ENDED = 'it hung, and was ended';

async function watched(isHung = true) {
  const core = await startCore();
  const opened = await core.open();
  const watch = new HangWatch(core, opened.widget);
  opened.contents.isHung = isHung;

  /** Gives the events that these heartbeats cause. */
  async function beat(count: number, isFrozen = false) {
    for (let done = 0; done < count; done++) {
      watch.heartbeat(isFrozen);
      await pass();
    }
    return core.takeEvents();
  }
  return { core, ...opened, beat };
}

test('a page that answers is left alone', async () => {
  expect(await (await watched(false)).beat(20)).toEqual([]);
});

test('a page is reported after two missed heartbeats, and ended after two more', async () => {
  const { page, beat } = await watched();
  expect(await beat(2)).toEqual([]);
  expect(await beat(1)).toEqual(['UNRESPONSIVE 1']);
  expect(await beat(1)).toEqual([]);
  await beat(1);
  expect(page.state).toMatchObject({ kind: 'crashed', cause: ENDED });
  expect(await beat(10)).toEqual([]);
});

test('a page that answers before it is ended has recovered', async () => {
  const { contents, beat } = await watched();
  await beat(4);
  contents.endHang();
  await pass();
  expect(await beat(10)).toEqual(['RECOVERED 1']);
});

test('a frozen page is no hang, nor is one with a dialog', async () => {
  const { core, id, beat } = await watched();
  expect(await beat(10, true)).toEqual([]);
  await core.store.change((scene) => updateWidget(scene, id, { hasDialog: true }));
  expect(await beat(10)).toEqual([]);
});

test('freezing does not excuse a page that has already hung', async () => {
  const { page, beat } = await watched();
  await beat(3);
  await beat(2, true);
  expect(page.state.cause).toBe(ENDED);
});

test('a hung page is ended as soon as another is asked for', async () => {
  const { page, beat } = await watched();
  await beat(3);
  page.load('https://other.test/');
  await pass();
  expect(page.state.cause).toBe(ENDED);
});

test('the question to a page that is left does not count against the next', async () => {
  const { contents, beat } = await watched();
  await beat(2);
  contents.isHung = false;
  contents.request('https://other.test/');
  contents.serve();
  expect((await beat(10)).join()).not.toContain('UNRESPONSIVE');
});
