import { EventEmitter } from 'node:events';
import { afterEach, expect, test, vi } from 'vitest';
import { readPlaylists, verify } from './playlists.ts';
import { Rotation } from './rotation.ts';
import { parseHours } from '../../base/schedule.ts';

const LOAD_MS = 200;
const LIMITS = { url_bytes: 1000, widgets: 4, profiles: 4 };
const pass = (milliseconds: number) => vi.advanceTimersByTimeAsync(milliseconds);

afterEach(() => vi.useRealTimers());

/** Loads each page in a fixed time. A page is known by its host. */
class FakeStage extends EventEmitter {
  front = 1;
  hasRoom = true;
  readonly broken = new Set<string>();
  readonly loads: string[] = [];
  readonly slides = new Set();
  /** What has come to the screen, and at which second of the minute. */
  readonly seen: string[] = [];
  shown;

  load({ url }) {
    const name = new URL(url).host;
    const become = (state: string) => {
      slide.state = state;
      this.emit('changed');
    };
    const slide = {
      name,
      state: 'proving',
      cause: 'HTTP 500',
      become,
      rest: () => become('resting'),
      wake: () => become('ready'),
    };
    setTimeout(() => become(this.broken.has(name) ? 'failed' : 'ready'), LOAD_MS);
    this.loads.push(name);
    this.slides.add(slide);
    return slide;
  }

  async show(slide, onSeen) {
    (this.shown = slide).become('shown');
    this.note(slide.name);
    onSeen();
  }

  drop = (slide) => this.slides.delete(slide);
  empty = () => this.note('-');
  open = () => undefined;
  configure = () => undefined;

  private note(name: string) {
    this.seen.push(`${name}@${new Date().getSeconds()}`);
  }
}

function configOf(items, more = {}) {
  const sign = {
    duration_ms: 10_000,
    load_timeout_ms: 3000,
    resume_after_ms: 30_000,
    profile: 'default',
    items: items.map((item) => (typeof item === 'string' ? { url: item } : item)),
    ...more,
  };
  return { playlists: { sign }, limits: LIMITS, kiosk: { url: '' }, profiles: {} };
}

function run(items, more = {}, now = '2027-01-04T11:59:00') {
  vi.useFakeTimers({ now: new Date(now) });
  const stage = new FakeStage();
  const [playlist] = readPlaylists(configOf(items, more));
  const rotation = new Rotation(playlist, stage, vi.fn());
  rotation.start();
  return { stage, rotation, seen: () => stage.seen.join(' ') };
}

test('items take turns, and only one that is not kept loads again', async () => {
  const { stage, seen } = run([
    { url: 'a', keep_loaded: true },
    { url: 'b', duration_ms: 5000 },
  ]);
  await pass(31_000);
  expect(seen()).toBe('a@0 b@10 a@15 b@25 a@30');
  expect(stage.loads).toEqual(['a', 'b', 'b']);
  expect(stage.slides.size).toBe(1);
});

test('a failed item is a problem until it has shown, and delays no other', async () => {
  const { stage, rotation, seen } = run(['a', 'b', 'c']);
  stage.broken.add('b');
  await pass(15_000);
  expect(rotation.problems).toEqual(['Item 2 of the playlist sign has failed: HTTP 500.']);
  stage.broken.clear();
  await pass(16_000);
  expect(seen()).toBe('a@0 c@10 a@20 b@30');
  expect(rotation.problems).toEqual([]);
});

test('when all fail the last stays, and they are tried at growing intervals', async () => {
  const { stage, seen } = run(['a', 'b'], { fallback: 'f' });
  await pass(1000);
  stage.broken.add('a').add('b');
  await pass(300_000);
  expect(seen()).toBe('a@0');
  expect(stage.loads.length).toBeLessThan(40);
  stage.broken.clear();
  await pass(32_000);
  expect(seen()).toMatch(/^a@0 b@/);
});

test('the fallback shows until an item works', async () => {
  const { stage, seen } = run(['a'], { fallback: 'f' });
  stage.broken.add('a');
  await pass(5000);
  stage.broken.clear();
  await pass(8000);
  expect(seen()).toMatch(/^f@0 a@\d+$/);
});

test.each([
  [{}, 'a@0 -@0'],
  [{ fallback: 'f' }, 'a@0 f@0'],
])('an item leaves when its hours end, even while paused: %j', async (more, wanted) => {
  const { rotation, seen } = run([{ url: 'a', hours: parseHours('8-12') }], more);
  rotation.pause();
  await pass(59_990);
  expect(seen()).toBe('a@0');
  await pass(20);
  expect(seen()).toBe(wanted);
});

test('an item is kept loaded only while it is due', async () => {
  const hours = parseHours('8-12');
  const { stage } = run(['a', 'b', 'c'].map((url) => ({ url, hours, keep_loaded: true })));
  await pass(59_000);
  expect(stage.slides.size).toBe(3);
  await pass(3000);
  expect(stage.slides.size).toBe(0);
});

test('a clock that is set changes what is due, and no length of a turn', async () => {
  const { seen } = run(['a', { url: 'b', from: '2027-01-01' }, 'c'], {}, '1970-01-02T00:00:00');
  await pass(15_000);
  vi.setSystemTime(new Date('2027-01-04T00:00:15'));
  await pass(18_000);
  vi.setSystemTime(new Date('2020-01-01T00:00:33'));
  await pass(3000);
  expect(seen()).toBe('a@0 c@10 a@20 b@30 c@33');
});

test('by the clock, screens agree whenever they start and whatever fails', async () => {
  const { stage, seen } = run(['a', 'b', 'c'], { follow_clock: true }, '2027-01-04T11:59:14');
  await pass(20_000);
  stage.broken.add('b');
  await pass(20_000);
  expect(seen()).toBe('b@14 c@20 a@30 c@50');
});

test('a pause keeps the rest of the turn, and a use holds it', async () => {
  const { stage, rotation, seen } = run(['a', 'b']);
  await pass(4000);
  rotation.pause();
  await pass(7000);
  rotation.resume();
  await pass(9000);
  rotation.noteUse(stage.shown.id);
  expect(rotation.status.in_use).toBe(true);
  await pass(31_000);
  expect(seen()).toBe('a@0 b@17 a@50');
});

test('two calls go two items on, and a named item shows outside its dates', async () => {
  const { rotation, seen } = run(['a', 'b', 'c', { url: 'd', until: '2001-01-01' }]);
  await pass(1000);
  rotation.goTo();
  rotation.goTo();
  await pass(1000);
  rotation.goTo(rotation.playlist.items[3]);
  await pass(11_000);
  expect(seen()).toBe('a@0 c@1 d@2 a@12');
});

test('a reload keeps the turn of an item that is still there', async () => {
  const { rotation, seen } = run(['a', 'b']);
  await pass(5000);
  rotation.configure(readPlaylists(configOf(['c', 'a', 'd']))[0]);
  await pass(7000);
  rotation.configure(readPlaylists(configOf(['e']))[0]);
  await pass(1000);
  expect(seen()).toBe('a@0 d@10 e@12');
});

test.each([
  [{ apps: { sign: {} } }, /name of an app/],
  [{ limits: { ...LIMITS, widgets: 1 } }, /needs 2, and limits.widgets is 1/],
  [configOf([]), /needs an item/],
])('a configuration that cannot work is refused: %#', (more, cause) => {
  expect(() => verify({ ...configOf(['a']), ...more })).toThrow(cause);
});
