import { beforeEach, expect, test, vi } from 'vitest';
import { updateWidget } from '../../core/scene/edit.ts';
import { isStopped } from '../../platform/linux/process-state.ts';
import { startCore } from '../../testing/test-core.ts';
import { deferred, pass } from '../../testing/time-and-log.ts';
import { BuiltInHangs } from './built-in-hangs.ts';
import { HangWatch, heartbeatsIn } from './hang-watch.ts';

vi.mock('../../platform/linux/process-state.ts');
beforeEach(() => void vi.mocked(isStopped).mockReturnValue(false));

const ENDED = 'it hung, and was ended';

async function watched(isHung = true, untilHung = 2) {
  const core = await startCore();
  const opened = await core.open();
  const watch = new HangWatch(core, opened.widget, untilHung);
  opened.contents.isHung = isHung;

  /** Gives the events that these heartbeats cause. */
  async function beat(count: number, isFrozen = false) {
    for (let done = 0; done < count; done++) {
      watch.heartbeat(isFrozen);
      await pass();
    }
    return core.takeEvents();
  }
  return { core, ...opened, watch, beat };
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

test('no page is blamed while the picture is stuck, nor for that time afterwards', async () => {
  const { core, page, watch, beat } = await watched();
  let checked = deferred();
  core.hooks.running.set('picture', { checkPicture: () => checked.promise });
  for (let stalls = 0; stalls < 5; stalls++) {
    expect(await beat(10)).toEqual([]);
    checked.resolve(false);
    checked = deferred();
  }
  expect([await beat(1), watch.problems, page.state.is]).toEqual([[], [], 'loaded']);
  checked.resolve(true);
  expect(await beat(2)).toEqual(['UNRESPONSIVE 1']);
});

test('health names a hung page that is in sight, even before a long hang_ms is over', async () => {
  const { core, id, contents, watch, beat } = await watched(true, 10);
  await beat(2);
  expect(watch.problems).toEqual([]);
  expect(await beat(1)).toEqual([]);
  expect(watch.problems).toMatchObject([{ kind: 'page_unresponsive', id }]);
  for (const visible of [false, true]) {
    await core.store.change((scene) => updateWidget(scene, id, { visible }));
    expect(watch.problems).toHaveLength(Number(visible));
  }
  contents.endHang();
  expect([await beat(1), watch.problems]).toEqual([[], []]);
});

test('a stopped process does not get the time that a script may take', async () => {
  const { page, beat } = await watched(true, 10);
  vi.mocked(isStopped).mockReturnValue(true);
  expect(await beat(3)).toEqual(['UNRESPONSIVE 1']);
  await beat(1);
  expect(page.state.cause).toBe(ENDED);
});

test.each([
  [8000, 20_000, 2],
  [30_000, 20_000, 5],
  [8000, 2000, 6],
  [100, 600_000, 2],
])('hang_ms %d with browser_hang_ms %d has %d heartbeats', (hangMs, browserHangMs, count) => {
  expect(heartbeatsIn(hangMs, browserHangMs)).toBe(count);
});

test.each([
  ['a shown built-in page that hangs', { isBuiltIn: true, isMapped: true }, false, 1, 1],
  ['a hidden one', { isBuiltIn: true, isMapped: false }, false, 0, 0],
  ['a hidden one that is stopped', { isBuiltIn: true, isMapped: false }, true, 0, 1],
  ['a spare that is stopped', { isBuiltIn: false, isMapped: true }, true, 0, 1],
])('%s', async (_, kind, stopped, problems, kills) => {
  const core = await startCore();
  const window = Object.assign(core.windows.create(), kind);
  const kill = vi.mocked(process.kill).mockImplementation(() => {
    window.contents.crash();
    return true;
  });
  core.windows.all.add(window);
  window.contents.isHung = true;
  vi.mocked(isStopped).mockReturnValue(stopped);
  const hangs = new BuiltInHangs(core);
  const seen = [];
  for (let beats = 0; beats < 6; beats++) {
    hangs.heartbeat();
    await pass();
    seen.push(hangs.problems.length);
  }
  expect(seen).toEqual([0, 0, problems, 0, 0, 0]);
  expect(kill.mock.calls).toEqual(Array(kills).fill([window.pid, 'SIGKILL']));
});
