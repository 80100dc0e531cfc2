// The scene outlives the browser and Weston, and the next start outlives a power cut.
import {
  readdirSync,
  readFileSync,
  readlinkSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { Key } from '../src/client/index.ts';
import { eventually, expect, SCREEN } from './support/fixtures.ts';
import { freePort } from './support/free-endpoint.ts';
import { noise } from './support/noise.ts';
import { BLUE, dataUrl, GREEN, RED, solid } from './support/pages.ts';
import { descendantsOf, descriptorsOf, isRunning } from './support/processes.ts';
import { test } from './support/program-fixtures.ts';
import { CLIP, serveClips, video } from './support/video.ts';

const PLACE = { x: 100, y: 50, width: 400, height: 300 };
/** What the dying say is their own. */
const logs = /starting again|scene is dropped|Weston|^(chromium|weston): /;

const sceneOf = async (box) => {
  const { windows, cursor, ...rest } = await box.client.getScene();
  return {
    ...rest,
    cursor: cursor.enabled,
    windows: windows.map((one) => ({ ...one, pid: 0, state: '' })),
  };
};

for (const [victim, signal, cause] of [
  ['electron', 'SIGKILL', 'error: The browser has ended with status 137; starting again.'],
  ['weston', 'SIGKILL', 'error: Weston has ended; starting again.'],
  ['electron', 'SIGSTOP', 'error: The browser has hung; starting again.'],
  ['weston', 'SIGSTOP', 'error: Weston has hung; starting again.'],
] as const) {
  test(`after ${signal} to ${victim}, the scene and its subscribers are back`, async ({
    start,
    site,
  }) => {
    const hangMs = signal === 'SIGSTOP' ? 6000 : 20_000;
    const box = await start(['--set', `recovery.browser_hang_ms=${hangMs}`], { logs });
    const { client } = box;
    const portal = await box.open(site.page(solid(BLUE)));
    const id = await box.open(site.page(solid(GREEN)), { ...PLACE, layer: 2 });
    const hidden = await box.open(solid(GREEN), { visible: false, workspace: 2 });
    await client.deleteWidget({ id: await box.open('about:blank') });
    await box.evaluate(id, `location = '${site.page(solid(RED))}'`);
    await box.shows(RED, PLACE);
    await client.setCursorState({ enabled: false });
    await client.interceptKeys({ keys: ['ColorF0Red'] });
    const received = await box.collect(
      'SYSTEM_EV_STARTED',
      'SYSTEM_EV_SCREEN_CHANGED',
      'INPUT_EV_KEY',
      'WIDGET_EV_ADDED',
      'WIDGET_EV_CLOSED',
    );
    await client.sendKey({ key: Key.RED });
    await eventually(() => received.length).toBe(1);
    await client.setFocus({ id: portal });
    const before = await sceneOf(box);
    const processes = descendantsOf(box.launcher.process.pid!).filter(
      ({ name }) => name === 'electron',
    );

    const weston = box.pidOf('weston');
    process.kill(box.pidOf(victim), signal);
    await eventually(() => received[1]).toMatchObject({
      name: 'SYSTEM_EV_STARTED',
      data: 'restored',
    });
    await box.shows(RED, PLACE);
    await box.shows(BLUE, SCREEN);
    expect(box.launcher.output).toContain(cause);
    expect(box.pidOf('weston') === weston).toBe(victim !== 'weston');
    expect(await sceneOf(box)).toEqual(before);
    await eventually(() => processes.filter(({ pid }) => isRunning(pid))).toEqual([]);

    await client.sendKey({ key: Key.RED });
    await client.sendKey({ key: 0x61 });
    expect(await box.events(portal, 'keydown')).toMatchObject([{ key: 'a' }]);
    expect(await box.open('about:blank')).toBe(hidden + 2);
    await eventually(() => received.slice(2).map(({ name }) => name)).toEqual([
      'INPUT_EV_KEY',
      'WIDGET_EV_ADDED',
    ]);
  });
}

test("a C subscriber, another program's window and the Miracast sink outlive the browser", async ({
  start,
  client,
  program,
}) => {
  const sink = ['p2p=false', 'lan=true', `lan_bind=127.0.0.1:${await freePort()}`];
  const box = await start(
    sink.flatMap((setting) => ['--set', `miracast.${setting}`]),
    { logs },
  );
  const { id } = await client(box, 'weston-simple-shm');
  await box.client.applyScene({ changes: [{ id, ...PLACE }] });
  await box.client.startWidi();
  const tool = program(`${ROOT}build/native/client/tools/testEventClient`, [], {
    RPCZ_CHANNEL: box.ready.endpoint,
  });
  await eventually(async () => {
    await box.client.notifyEvent({ category: 3, eventId: 3, data: '' });
    return tool.stdout;
  }).toContain('INPUT_EV_IDLE');
  const before = await sceneOf(box);

  // Neither Chromium's children nor Node's have the socket to the supervisor.
  const browser = box.pidOf('electron');
  const socket = readlinkSync(`/proc/${browser}/fd/0`);
  const children = descendantsOf(browser);
  expect(children.map(({ name }) => name)).toContain('mullion-miracas');
  expect(socket).toMatch(/^socket:/);
  expect(children.flatMap(({ pid }) => descriptorsOf(pid))).not.toContain(socket);

  process.kill(browser, 'SIGKILL');
  await eventually(() => tool.stdout).toMatch(/SYSTEM_EV_STARTED data=restored.*WIDI_EV_READY/s);
  expect(tool.stdout.match(/SYSTEM_EV_STARTED/g)).toHaveLength(1);
  await eventually(() => box.client.call('getScene').catch(() => undefined)).toBeDefined();
  expect(await sceneOf(box)).toEqual(before);
  await eventually(async () => (await box.picture()).boundsOfAllBut('#000000')).toMatchObject({
    y: PLACE.y,
    height: PLACE.height,
  });

  process.kill(box.pidOf('weston'), 'SIGKILL');
  await eventually(() => tool.stdout).toContain(`WIDGET_EV_CLOSED data=${id}`);
});

test('a scene that keeps crashing is dropped, and the start page comes back @smoke @any-weston', async ({
  start,
}) => {
  const box = await start(['--set', 'recovery.restores=1', dataUrl(solid(BLUE))], { logs });
  await box.open(solid(RED), PLACE);
  const received = await box.collect('SYSTEM_EV_STARTED');
  for (const count of [1, 2]) {
    process.kill(box.pidOf('electron'), 'SIGKILL');
    await eventually(() => received.length).toBe(count);
  }
  expect(received.map(({ details }) => details.restored)).toEqual([true, false]);
  expect(await box.stack()).toEqual([3]);
  await box.shows(BLUE, SCREEN);
});

test('no id or sequence number comes twice, even if the browser crashes as it restores @any-weston', async ({
  start,
  folder,
  site,
}) => {
  const box = await start([], { logs });
  const { client } = box;
  serveClips(site);
  const id = await box.open(site.page(video(CLIP)));
  const received = await box.collect('SYSTEM_EV_STARTED', 'VIDEO_EV_URI');
  const all = (wanted) => received.filter(({ name }) => name === wanted);
  const takeIds = async (count) => {
    await box.evaluate(id, 'void v.play()');
    await eventually(() => all('VIDEO_EV_URI').length).toBe(count);
    const changes = [{ id, x: count }];
    const { animationId } = await client.applyScene({ changes, durationMs: 10 });
    return [all('VIDEO_EV_URI').at(-1).details.video_id, animationId];
  };
  expect(await takeIds(1)).toEqual([1, 1]);

  // A browser that ends as it restores leaves the journal as it found it.
  const runDir = join(
    folder,
    readdirSync(folder).find((name) => name.startsWith('mullion')),
  );
  const journal = readdirSync(runDir)
    .filter((name) => name.startsWith('state'))
    .map((name) => [join(runDir, name), readFileSync(join(runDir, name))]);
  const lastWindow = await box.open('about:blank', { visible: false });
  for (const count of [1, 2]) {
    const pid = box.pidOf('electron');
    process.kill(pid, 'SIGSTOP');
    for (const [path, bytes] of journal) writeFileSync(path, bytes);
    process.kill(pid, 'SIGKILL');
    await eventually(() => all('SYSTEM_EV_STARTED').length).toBe(count);
  }
  await box.loaded(id);
  expect(await takeIds(2)).toEqual([2, 2]);
  expect(await box.open('about:blank')).toBe(lastWindow + 1);
  const sequences = received.map(({ sequence }) => sequence);
  expect(sequences).toEqual([...new Set(sequences)].sort((a, b) => a - b));
});

test('a start after a power cut is empty, and works whatever is left in the data folder @any-weston', async ({
  start,
  site,
}) => {
  const url = site.page(solid(RED));
  const store = `localStorage.a = document.cookie = 'a=1; max-age=999'; caches.open('c').then(() =>
    new Promise((done, fail) => Object.assign(indexedDB.open('d'), { onsuccess: () => done(localStorage.a), onerror: fail })))`;
  const first = await start();
  await first.evaluate(await first.open(url), store);
  await first.launcher.stop();
  const flags = ['--data-dir', first.dataDir];

  for (const spoil of [
    () => undefined,
    (file: string) => truncateSync(file, statSync(file).size >> 1),
    (file: string) => writeFileSync(file, noise(statSync(file).size + 1)),
  ]) {
    const entries = readdirSync(first.dataDir, { recursive: true, withFileTypes: true });
    for (const entry of entries) if (entry.isFile()) spoil(join(entry.parentPath, entry.name));
    const box = await start(flags, { endsByItself: true });
    expect(await box.stack()).toEqual([]);
    const id = await box.open(url);
    if (spoil.length === 0) expect(await box.evaluate(id, 'document.cookie')).toBe('a=1');
    expect(await box.evaluate(id, 'localStorage.b = "2"; localStorage.b')).toBe('2');
    await box.shows(RED, SCREEN);
    await box.killAll();
  }
});
