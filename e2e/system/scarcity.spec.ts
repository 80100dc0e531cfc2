// Too little memory, and disks that are full or read-only, each in a mount namespace of its own.
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import { Code } from '../../src/client/index.ts';
import { eventually, expect, SCREEN, test } from '../support/fixtures.ts';
import { roleOf } from '../support/footprint.ts';
import { BLUE, dataUrl, GREEN, RED, solid } from '../support/pages.ts';
import { descendantsOf } from '../support/processes.ts';

const after = (script: string) =>
  ['unshare', '--mount', 'sh', '-c', `${script} && exec "$@"`, 'sh', `${ROOT}bin/mullion`] as const;

const problemsOf = async (box) => (await box.client.getHealth()).problems.map(({ kind }) => kind);

test('short of memory it says so, gives up the spare and hidden pages, and opens no more', async ({
  start,
  site,
  folder,
}) => {
  const meminfo = join(folder, 'meminfo');
  const real = readFileSync('/proc/meminfo', 'utf8');
  const leave = (mib: number) => {
    const line = `MemAvailable: ${String(mib * 1024).padStart(12)} kB`;
    writeFileSync(meminfo, real.replace(/MemAvailable.*/, line), { flag: 'r+' });
  };
  writeFileSync(meminfo, '');
  leave(250);
  const box = await start([], {
    command: after(`mount --bind ${meminfo} /proc/meminfo`),
    logs: /Memory is low/,
  });
  const renderers = () =>
    descendantsOf(box.launcher.process.pid!).filter((one) => roleOf(one) === 'renderer').length;
  const shown = await box.open(site.page(solid(BLUE)));
  const hidden = await box.open(site.page(solid(GREEN)), { visible: false });
  await box.evaluate(shown, 'window.mark = 1');
  await eventually(renderers).toBe(3);
  const received = await box.collect(
    'SYSTEM_EV_LOW_MEMORY',
    'WIDGET_EV_CRASHED',
    'WIDGET_EV_LOAD_FAILED',
  );

  leave(60);
  await box.answers(
    'newWidgetFullScreen',
    { url: 'about:blank' },
    'ERR_LOW_ON_MEMORY',
    /Only 60 MiB/,
  );
  await eventually(() => box.client.call('isLoaded', { id: hidden })).toMatchObject({
    code: Code.ERR_SYSTEM_ERROR,
    message: expect.stringMatching(/unloaded to free memory/),
  });
  await eventually(renderers).toBe(1);
  await box.client.setVisibility({ id: hidden, visible: true });
  await box.shows(GREEN, SCREEN);
  expect(await box.evaluate(shown, 'mark')).toBe(1);
  expect(received).toMatchObject([{ name: 'SYSTEM_EV_LOW_MEMORY', data: '60' }]);
  await eventually(() => problemsOf(box)).toEqual(['low_memory']);

  leave(250);
  await eventually(renderers).toBe(3);
  await eventually(() => problemsOf(box)).toEqual([]);
  await box.open(solid(RED));
});

test('with a read-only root, home and data folder it runs on a temporary profile, and warns', async ({
  start,
  site,
  folder,
}) => {
  const disk = join(folder, 'disk');
  mkdirSync(disk);
  const script = `mount --bind ${folder} ${folder} && mount -t tmpfs -o ro none ${disk} && mount -o remount,bind,ro /`;
  const box = await start(['--data-dir', join(disk, 'data')], {
    command: after(script),
    env: { HOME: disk, TMPDIR: folder },
    logs: /cannot be written|^chromium: /,
  });
  expect(box.launcher.output).toMatch(/warning: The data folder .* cannot be written \(EROFS\)/);
  expect(await problemsOf(box)).toContain('temporary_profile');
  const id = await box.open(site.page(solid(RED)));
  expect(await box.evaluate(id, 'localStorage.a = 1; localStorage.a')).toBe('1');
  await box.shows(RED, SCREEN);
});

test('a page that fills the disk stops neither the next page nor a restart', async ({
  start,
  site,
  folder,
}) => {
  const disk = join(folder, 'disk');
  mkdirSync(disk);
  const box = await start(['--data-dir', disk], {
    command: after(`mount -t tmpfs -o size=8m none ${disk}`),
    logs: /starting again|^chromium: /,
  });
  const id = await box.open(site.page(solid(RED)));
  expect(() =>
    writeFileSync(`/proc/${box.pidOf('electron')}/root${disk}/filler`, Buffer.alloc(9e6)),
  ).toThrow('ENOSPC');
  const fill = `localStorage.a = 'x'.repeat(1e6);
    caches.open('c').then((cache) => cache.put('/a', new Response(new Uint8Array(2e7)))).catch(() => 'refused')`;
  expect(await box.evaluate(id, fill)).toBe('refused');
  await eventually(() => problemsOf(box)).toEqual(['disk_full']);

  await box.client.setURL({ id, url: site.page(solid(GREEN)) });
  await box.shows(GREEN, SCREEN);
  const started = await box.collect('SYSTEM_EV_STARTED');
  process.kill(box.pidOf('electron'), 'SIGKILL');
  await eventually(() => started.length).toBe(1);
  await box.shows(GREEN, SCREEN);
  rmSync(`/proc/${box.pidOf('electron')}/root${disk}/filler`);
  await eventually(() => problemsOf(box)).toEqual([]);
});

test('in a full runtime folder the last good scene survives, with a warning', async ({
  start,
  folder,
}) => {
  const disk = join(folder, 'run');
  mkdirSync(disk);
  const box = await start([], {
    command: after(`mount -t tmpfs -o size=4m none ${disk}`),
    env: { XDG_RUNTIME_DIR: disk },
    logs: /cannot be kept|screenshot failed|starting again|Weston has ended|^chromium: /,
  });
  const filler = `/proc/${box.launcher.process.pid}/root${disk}/filler`;
  const started = await box.collect('SYSTEM_EV_STARTED');
  const kill = async (name: string) => {
    const count = started.length;
    process.kill(box.pidOf(name), 'SIGKILL');
    await eventually(() => started[count]?.data).toBe('restored');
  };
  const id = await box.open(solid(RED));
  await box.client.setURL({ id, url: dataUrl(solid(GREEN)) });
  await box.shows(GREEN, SCREEN);
  expect(() => writeFileSync(filler, Buffer.alloc(5e6))).toThrow('ENOSPC');

  // Each is longer than the room that is left in its file's last block.
  for (const letter of 'abc')
    await box.client.setURL({ id, url: dataUrl(solid(BLUE, letter.repeat(70_000))) });
  await eventually(() => box.launcher.output.match(/cannot be kept.*ENOSPC/g)).toHaveLength(1);
  await expect(box.client.screenshot()).rejects.toThrow(/No space left/);
  const [run] = readdirSync(dirname(filler), { recursive: true, encoding: 'utf8' }).filter((path) =>
    path.endsWith('health.json'),
  );
  await eventually(() => readFileSync(join(dirname(filler), run), 'utf8')).toContain('disk_full');
  for (const name of ['electron', 'weston']) {
    await kill(name);
    expect(await box.window(id)).toMatchObject({ url: dataUrl(solid(GREEN)) });
  }

  rmSync(filler);
  await eventually(() => problemsOf(box)).toEqual([]);
  await box.shows(GREEN, SCREEN);
  const url = dataUrl(solid(BLUE, 'd'.repeat(70_000)));
  await box.client.setURL({ id, url });
  await kill('electron');
  expect(await box.window(id)).toMatchObject({ url });
});

test('with a runtime folder that is full at the start, it runs from the temporary one', async ({
  start,
  folder,
}) => {
  const disk = join(folder, 'run');
  mkdirSync(disk);
  const box = await start([], {
    command: after(`mount -t tmpfs -o size=1m none ${disk} && fallocate -l 1M ${disk}/filler`),
    env: { XDG_RUNTIME_DIR: disk, TMPDIR: folder },
    logs: /is full/,
  });
  expect(box.launcher.output).toContain(`warning: ${disk} is full`);
  await box.open(solid(RED));
  await box.shows(RED, SCREEN);
});
