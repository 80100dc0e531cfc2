import { readdirSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { eventually, expect, SCREEN, test } from './support/fixtures.ts';
import { unexpectedLines } from './support/instance.ts';
import { BLUE, dataUrl, GREEN, RED, solid, WHITE } from './support/pages.ts';
import { descendantsOf, isRunning, run } from './support/processes.ts';
import { splashPicture } from './support/splash.ts';

const leftIn = (folder) => readdirSync(folder).filter((name) => !/^(data|probe)\d$/.test(name));

test("a URL is shown full screen on white, with the keys, and Chromium's noise is not logged", async ({
  start,
}) => {
  const box = await start(['--set', 'widgets.initial_opacity=0', dataUrl('<p>')]);
  await box.shows(WHITE, SCREEN);
  expect(await box.client.getScene()).toMatchObject({ focus: 1, windows: [{ fullScreen: true }] });
  expect(box.launcher.output).not.toContain('chromium');
});

for (const signal of ['SIGTERM', 'SIGINT'] as const) {
  test(`${signal} leaves no process or socket behind, even with a hung page`, async ({
    start,
    folder,
  }) => {
    const box = await start(['--bind', `ipc://${join(folder, 'rpc')}`]);
    await box.hang(await box.open(solid(RED)));
    const processes = descendantsOf(box.launcher.process.pid!);
    expect(leftIn(folder)).toEqual(expect.arrayContaining(['rpc', basename(box.ready.display)]));

    box.launcher.process.kill(signal);
    expect(await box.launcher.ended).toBe(0);
    await eventually(() => processes.filter(({ pid }) => isRunning(pid))).toEqual([]);
    expect(leftIn(folder)).toEqual([]);
  });
}

test('a browser and a Weston that do not answer SIGTERM are killed', async ({ start }) => {
  const box = await start([], { endsByItself: true });
  const processes = descendantsOf(box.launcher.process.pid!);
  for (const name of ['electron', 'weston']) process.kill(box.pidOf(name), 'SIGSTOP');
  await box.launcher.stop();
  await eventually(() => processes.filter(({ pid }) => isRunning(pid))).toEqual([]);
});

test('a launcher that is killed outright takes the rest with it', async ({ start }) => {
  const box = await start([], { endsByItself: true });
  const processes = descendantsOf(box.launcher.process.pid!);
  box.launcher.process.kill('SIGKILL');
  await eventually(() => processes.filter(({ pid }) => isRunning(pid))).toEqual([]);
});

test('two instances run side by side, also without XDG_RUNTIME_DIR', async ({ start, folder }) => {
  const small = await start(['--size', '320x240', '--socket=tv']);
  const large = await start([], { env: { XDG_RUNTIME_DIR: '', TMPDIR: folder } });
  expect(small.ready.display).toBe(join(folder, 'tv'));
  await small.client.newWidgetFullScreen({ url: dataUrl(solid(RED)) });
  await large.client.newWidgetFullScreen({ url: dataUrl(solid(GREEN)) });
  await small.shows(RED, { x: 0, y: 0, width: 320, height: 240 });
  await large.shows(GREEN, SCREEN);
});

test('what another instance holds is refused by name, and that one is not disturbed', async ({
  start,
  launch,
  folder,
}) => {
  const tcp = await start(['--socket', 'tv']);
  const ipc = await start(['--bind', `ipc://${join(folder, 'rpc')}`]);
  for (const [flags, cause] of [
    [['--bind', tcp.ready.endpoint], /Cannot listen on tcp:.*already in use/],
    [['--bind', ipc.ready.endpoint], /Cannot listen on ipc:.*another program/],
    [['--data-dir', tcp.dataDir], /Another Mullion is using the data folder/],
    [['--socket', 'tv'], /--socket tv is in use/],
  ] as const) {
    const second = launch([...flags]);
    expect(await second.ended).toBeGreaterThan(0);
    expect(second.output).toMatch(cause);
  }
  for (const box of [tcp, ipc]) await box.open(solid(RED));
  expect(leftIn(folder)).toEqual(expect.arrayContaining(['tv', 'rpc']));
});

test('a wrong flag, key or value stops the start with one line that names it @any-weston', async ({
  launch,
  folder,
}) => {
  const file = join(folder, 'box.toml');
  writeFileSync(file, '[widgets]\ninitial_opacty = 0\n');
  for (const [flags, line] of [
    [['--colour'], 'unknown option --colour'],
    [['--size'], '--size needs a value'],
    [['--size', '720p'], "--size must be like 1280x720, each from 128 to 8192, not '720p'"],
    [['--backend', 'vga'], '--backend must be auto, drm'],
    [['--backend', 'x11'], 'needs DISPLAY'],
    [['--bind', 'localhost:5555'], '--bind: rpc.bind must be tcp://ADDRESS:PORT or ipc://PATH'],
    [['--bind', 'tcp://*:0'], 'Name who may call in rpc.allow'],
    [['--set', 'limits.widgets=many'], '--set: limits.widgets must be a whole number'],
    [['--set', 'input.keyboard_layout=klingon'], 'XKB has no layout "klingon"'],
    [
      ['--config', file],
      `${file}: unknown key "widgets.initial_opacty". Did you mean widgets.initial_opacity?`,
    ],
    [['--data-dir', join(file, 'data')], 'cannot be made'],
    [['--data-dir', 'D:\\temp'], '--data-dir: storage.data_dir is a Windows path'],
    [['--config=$HOME/box.toml'], '--config has the variable "$HOME"'],
    [['–verbose'], 'starts with the character – (U+2013). Write -- instead.'],
    [['ftp://example.test'], 'url must be http, https'],
  ] as const) {
    const launcher = launch([...flags]);
    expect(await launcher.ended).toBe(2);
    expect(unexpectedLines(launcher.output, /xkbcommon/)).toEqual([expect.stringContaining(line)]);
  }
  expect(leftIn(folder)).toEqual(['box.toml']);
});

test('a configuration saved on Windows takes effect, and --set wins @any-weston', async ({
  start,
  folder,
}) => {
  const file = join(folder, 'box.toml');
  writeFileSync(
    file,
    '\ufeff[widgets]\r\ninitial_opacity = 7\r\n[limits]\r\nwidgets = 9\r\n',
    'utf16le',
  );
  const box = await start(['--set', 'limits.widgets=1', '--config', file]);
  expect(await box.window(await box.open(solid(RED)))).toMatchObject({ opacity: 7 });
  await box.answers(
    'newWidgetFullScreen',
    { url: 'about:blank' },
    'ERR_LOW_ON_MEMORY',
    /limits\.widgets/,
  );
});

test('~ is the home folder in every flag, where no shell has expanded it @any-weston', async ({
  start,
  folder,
}) => {
  writeFileSync(join(folder, 'box.toml'), 'screen.rotation = 180');
  writeFileSync(join(folder, 'page.html'), solid(RED));
  writeFileSync(join(folder, 'splash.png'), splashPicture(SCREEN));
  const env = { HOME: folder };
  const flags = ['--config=~/box.toml', '--data-dir=~/own', '--splash=~/splash.png'];
  const box = await start([...flags, '--bind=ipc://~/rpc', '~/page.html'], { env });
  await box.shows(RED, SCREEN);
  expect((await box.client.getScene()).display.rotation).toBe(180);
  await run(`${ROOT}bin/mullionctl`, ['--endpoint=ipc://~/rpc', 'screenshot', '~/own/a.png'], env);
  expect(readdirSync(join(folder, 'own'))).toEqual(expect.arrayContaining(['a.png', 'profile-v1']));
});

test('--version names each part, and --help each flag @any-weston', async () => {
  const { stdout: version } = await run(`${ROOT}bin/mullion`, ['--version']);
  expect(version).toMatch(/^Mullion \d.*\nElectron \d.*\nweston \d+\./);
  const { stdout: help } = await run(`${ROOT}bin/mullion`, ['--help']);
  for (const flag of ['backend', 'size', 'socket', 'bind', 'data-dir', 'config', 'set']) {
    expect(help).toContain(`--${flag} `);
  }
});

for (const [renderer, backend] of [
  ['software', 'headless'],
  ['gl', 'headless'],
  ['gl', 'x11'],
]) {
  test(`the ${renderer} renderer shows and captures the same picture on ${backend} @compat`, async ({
    start,
    xvfb,
  }) => {
    const box = await start([`--renderer=${renderer}`, `--backend=${backend}`], {
      env: { DISPLAY: xvfb },
      logs: /^weston: /,
    });
    const place = { x: 10, y: 20, width: 300, height: 200 };
    await box.open(solid(BLUE));
    const id = await box.open(solid(RED), place);
    await box.shows(RED, place);
    await box.client.setOpacity({ id, opacity: 128 });
    expect(await box.colour(50, 50)).toMatch(/^#(7f|80)00(7f|80)$/);
    await box.client.setVisibility({ id, visible: false });
    await box.client.setOpacity({ id, opacity: 255 });
    await box.client.setVisibility({ id, visible: true });
    await box.shows(RED, place);
  });
}

test("another Wayland client sees one seat, and not the shell's protocol", async ({ box }) => {
  await box.probe.plug();
  const { stdout } = await run('wayland-info', [], { WAYLAND_DISPLAY: box.ready.display });
  expect(stdout.match(/interface: 'wl_seat'/g)).toHaveLength(1);
  expect(stdout).toContain('xdg_wm_base');
  expect(stdout).not.toContain('mullion_shell');
});

test('on a Wayland desktop it opens a window there', async ({ start }) => {
  const desktop = await start();
  const box = await start(['--backend', 'auto'], {
    env: { WAYLAND_DISPLAY: desktop.ready.display },
    logs: /^weston: /,
  });
  expect(box.ready.backend).toBe('wayland');
  // From 15 on, Weston takes its window's frame out of the size that the desktop gives.
  const { screen } = await box.client.getScene();
  expect(['800x600', '788x567']).toContain(`${screen.width}x${screen.height}`);
  const place = { x: 10, y: 20, width: 300, height: 200 };
  await box.open(solid(RED), place);
  await box.shows(RED, place);
  await eventually(async () => (await desktop.picture()).boundsOf(RED)?.width).toBeCloseTo(300, -2);
});

test('log.level=debug shows what Weston said before the configuration was read', async ({
  start,
}) => {
  const box = await start(['--set', 'log.level=debug'], { logs: /: (info|debug): / });
  await box.open(solid(RED));
  await eventually(() => box.launcher.output).toMatch(/^weston: debug: .*Command line: /m);
});
