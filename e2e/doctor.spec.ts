import { once } from 'node:events';
import {
  chmodSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  rmSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { createServer } from 'node:net';
import { dirname } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { BoxCopy } from './support/box-copy.ts';
import { test as base, expect } from './support/fixtures.ts';
import { run } from './support/processes.ts';

const SHELL = 'build/native/shell/mullion-shell.so';

const test = base.extend({
  copy: async ({ folder }, use) => {
    await use(new BoxCopy(folder));
  },
});

/** Expects the status, and each pattern in one finding with its advice. */
async function expectFindings(running, status: number, ...patterns: RegExp[]) {
  const result = await running;
  const findings = result.stdout.replaceAll('\n      ', ' => ').split('\n');
  expect(findings).toEqual(
    expect.arrayContaining(patterns.map((one) => expect.stringMatching(one))),
  );
  expect(result).toMatchObject({ status, stderr: '' });
}

test('this machine passes, and the check changes nothing', async ({ folder }) => {
  const unset = { MULLION_WESTON: '', MULLION_SHELL: '', MULLION_MIRACAST: '' };
  const env = { ...unset, HOME: folder, TMPDIR: folder, XDG_RUNTIME_DIR: folder };
  await expectFindings(
    run(`${ROOT}bin/mullion-doctor`, ['--backend', 'headless'], env),
    0,
    /^ok +Electron: \d+/,
    /^ok +Features: Electron \d+ has each name/,
    /^ok +Weston: \d+/,
    /^ok +Fonts/,
    /^ok +Player.*decodes in (hard|soft)ware: .*h264 \(\w+\)/,
    process.getuid!() === 0 ? /^warn +Sandbox: as root.* => .*ordinary user/ : /^ok +Sandbox/,
  );
  expect((await run('ls', ['-A', folder])).stdout).toBe('');
  for (const args of [['--backend=vga'], ['--backend'], ['now']]) {
    expect(await run(`${ROOT}bin/mullion-doctor`, args)).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--help'),
    });
  }
});

test('a Weston that is missing, broken or of another version fails', async ({ copy }) => {
  await expectFindings(
    copy.doctor({ MULLION_WESTON: '/absent/weston' }),
    1,
    /^FAIL +Weston: .*not found => Install Weston \d+/,
  );
  copy.script('weston', 'echo "error while loading libdrm.so.2" >&2; exit 127');
  await expectFindings(copy.doctor(), 1, /^FAIL +Weston: it does not start.*libdrm/);
  copy.script('weston', 'echo weston 12.0.1');
  await expectFindings(
    copy.doctor(),
    1,
    /^FAIL +Weston: .*12\.0\.1.* built for (\d+) => Install Weston \1/,
  );
});

test('missing libraries and parts are named', async ({ copy }) => {
  const shell = readFileSync(copy.path(SHELL), 'latin1').replace('libpixman-1', 'libabsent-1');
  copy.write(SHELL, Buffer.from(shell, 'latin1'));
  copy.write('build/electron/FALLBACK');
  rmSync(copy.path('node_modules/zeromq'), { recursive: true });
  await expectFindings(
    copy.doctor(),
    1,
    /^FAIL +Shell: .*: libabsent-1\.so\.0 => Install/,
    /^FAIL +Electron: .*Cannot find module 'zeromq' => .*node_modules/,
    /^warn +Electron: .*do not ship it => Run 'npm run setup -- electron'/,
  );
  rmSync(copy.path('build/electron/libffmpeg.so'));
  await expectFindings(copy.doctor(), 1, /^FAIL +Electron: .*: libffmpeg\.so => Install/);
  rmSync(copy.path('build'), { recursive: true });
  await expectFindings(
    copy.doctor(),
    1,
    /^FAIL +Electron: Mullion is not built.* => .*npm run setup/,
    /^FAIL +Tools: the supervisor.* is missing.* => .*npm run setup/,
    /^FAIL +Shell: .* is missing => .*npm run setup/,
  );
});

test('a feature that this Electron does not know is named, unless it is for another version', async ({
  copy,
}) => {
  const rows = ['disable 33 - Renamed4Good', 'hide 33 - WebAuth', 'enable 1 32 Old4Good'];
  copy.write('build/app/chromium-features.txt', [...rows, 'code 999 - new-4-good', ''].join('\n'));
  await expectFindings(copy.doctor(), 0, /^warn +Features: .*: Renamed4Good => .*ELECTRON_ARGS/);
});

test('a closed display fails, and a closed or absent GPU only warns', async ({ copy }) => {
  await expectFindings(copy.doctor(), 0, /^ok +Display: drm/, /^ok +GPU/);
  for (const node of ['card0', 'renderD128']) chmodSync(copy.path(`system/dev/dri/${node}`), 0);
  await expectFindings(copy.doctor(), 0, /^ok +Display/, /^warn +GPU: .*may not open.* => .*group/);
  rmSync(copy.path('system/run/seatd.sock'));
  await expectFindings(copy.doctor(), 1, /^FAIL +Display: .*may not open.* => .*seatd/);
  rmSync(copy.path('system/dev/dri'), { recursive: true });
  await expectFindings(copy.doctor(), 0, /^warn +Display: .*headless/, /^warn +GPU: .*DRM driver/);
  await expectFindings(copy.doctor({}, ['--backend=drm']), 1, /^FAIL +Display: .*DRM driver/);
  await expectFindings(copy.doctor({ WAYLAND_DISPLAY: 'gone' }), 1, /^FAIL +Display: WAYLAND_/);
});

test('it tells what a running Mullion draws with', async ({ folder, start }) => {
  // The player's check would scan every plug-in each time.
  const env = { XDG_RUNTIME_DIR: folder, MULLION_PLAYER: '/absent' };
  const doctor = () => run(`${ROOT}bin/mullion-doctor`, ['--backend=headless'], env);
  const software = await start(['--renderer=software']);
  await expectFindings(doctor(), 0, /^warn +Acceleration: no: .* in software/);
  await software.launcher.stop();

  await start(['--renderer=gl'], { logs: /^weston: / });
  await expectFindings(doctor(), 0, /^warn +Acceleration: no: .*llvmpipe.* on the CPU/);
  // With the name of a real GPU, it goes on to what Chromium and the shell have said.
  const runDir = readdirSync(folder).find((name) => name.startsWith('mullion.'));
  writeFileSync(`${folder}/${runDir}/graphics.renderer`, 'V3D 4.2\n');
  await expectFindings(
    doctor(),
    0,
    /^ok +Acceleration: Weston composes with GL, on V3D 4\.2/,
    /^warn +Acceleration: Chromium draws pages in software \(disabled.* => .*ignore_gpu_blocklist/,
    /^warn +Acceleration: .*shared memory/,
  );
});

test('the accelerated path is confirmed step by step', async ({ copy }) => {
  await expectFindings(copy.doctor(), 0, /^warn +Acceleration: unknown.* => .*while it shows/);
  const notes = {
    'browser.pid': process.pid,
    display: 'drm gl wayland-1',
    'graphics.renderer': 'Mali-G31',
    'graphics.pages': 'enabled enabled',
    'graphics.buffers': 'dmabuf',
    'graphics.planes': 'supports atomic modesetting',
  };
  const note = (name: string, text: unknown) => copy.write(`run/mullion.abc/${name}`, `${text}\n`);
  for (const [name, text] of Object.entries(notes)) note(name, text);
  await expectFindings(
    copy.doctor(),
    0,
    ...['Mali-G31', 'rasters pages on the GPU', 'dmabuf', 'planes'].map(
      (words) => new RegExp(`^ok +Acceleration: .*${words}`),
    ),
  );
  note('graphics.pages', 'enabled disabled_software');
  note('graphics.planes', 'does not support atomic modesetting');
  await expectFindings(
    copy.doctor(),
    0,
    /^warn +Acceleration: .*rasters them on the CPU/,
    /^warn +Acceleration: .*no overlay planes/,
  );
});

test('a sandbox that cannot work fails, with both ways to fix it', async ({ copy }) => {
  await expectFindings(copy.doctor(), 0, /^ok +Sandbox: by user namespaces/);
  copy.script('unshare', 'false');
  await expectFindings(
    copy.doctor(),
    1,
    /^FAIL +Sandbox: .* => .*seccomp.*chmod 4755 .*chrome-sandbox/,
  );
  copy.write('system/proc/sys/user/max_user_namespaces', '0\n');
  await expectFindings(copy.doctor(), 1, /^FAIL +Sandbox: .* => .*user\.max_user_namespaces/);
});

test('fonts, memory, shared memory, the runtime folder and the clock', async ({ copy }) => {
  const FONTCONFIG_FILE = copy.write('fonts.conf', `<dir>${copy.path('bin')}</dir>`);
  await expectFindings(copy.doctor({ FONTCONFIG_FILE }), 1, /^FAIL +Fonts: .* => Install/);
  await expectFindings(
    copy.doctor({ XDG_RUNTIME_DIR: '/absent', TMPDIR: '/absent' }),
    1,
    /^FAIL +Runtime folder: .* => Set XDG_RUNTIME_DIR/,
  );
  const nextYear = Date.now() / 1000 + 365 * 86400;
  utimesSync(copy.path('build/app/main.cjs'), nextYear, nextYear);
  copy.write('system/proc/meminfo', 'MemTotal:  468000 kB\nSwapTotal:  0 kB\n');
  await expectFindings(
    copy.doctor({ XDG_RUNTIME_DIR: '' }),
    0,
    /^warn +Runtime folder: .* => Set XDG_RUNTIME_DIR/,
    /^warn +Clock: .* => .*NTP/,
    /^warn +Memory: with 457 MiB.* => .*overcommit_memory=1/,
  );
  rmSync(copy.path('system/dev/shm'), { recursive: true });
  await expectFindings(copy.doctor(), 1, /^FAIL +Shared memory: .* => .*mount -t tmpfs/);
});

test('what the player lacks only warns, and its decoders are named', async ({ copy }) => {
  await expectFindings(copy.doctor(), 0, /^warn +Player.*not built.* => .*setup -- player/);
  const doctor = (env: object) =>
    run(`${ROOT}bin/mullion-doctor`, ['--backend=headless'], {
      XDG_RUNTIME_DIR: copy.folder,
      ...env,
    });
  await expectFindings(
    doctor({ GST_PLUGIN_SYSTEM_PATH: '' }),
    0,
    /^warn +Player.*lacks playbin3 for every video, .* => .*plugins-base/,
    /^warn +Player.*hlsdemux2 for HLS.* => .*plugins-good/,
    /^warn +Player.*no hardware decoder => .*V4L2/,
    /^warn +Player.*no decoder for: h264, h265.* => .*libav/,
  );
  // A script stands in for a player that has a hardware decoder.
  const player = copy.script('player', 'echo h264 v4l2h264dec hardware; echo vp9 vp9dec software');
  await expectFindings(
    copy.doctor({ MULLION_PLAYER: player }),
    0,
    /^ok +Player.*in hardware: h264 \(v4l2h264dec\)$/,
    /^ok +Player.*in software: vp9 \(vp9dec\)$/,
  );
});

test('what Miracast lacks only warns', async ({ copy }) => {
  await expectFindings(
    copy.doctor({ MULLION_MIRACAST: '/absent' }),
    0,
    /^warn +Miracast.*not built => .*setup -- miracast/,
    /^warn +Miracast.*no link socket.* => .*mullion-miracast-link --user/,
    /^warn +Miracast.*no control socket.* => .*ctrl_interface=/,
    /^warn +Miracast.*no Wi-Fi radio/,
  );

  const [link, control] = [copy.path('link'), copy.path('control/wlan0')];
  mkdirSync(dirname(control));
  const servers = [link, control].map((path) => createServer().listen(path).unref());
  await Promise.all(servers.map((server) => once(server, 'listening')));
  const doctor = () => copy.doctor({}, ['--link-socket', link, '--control-dir', dirname(control)]);
  copy.write('system/sys/class/ieee80211/phy0');
  copy.script('iw', 'echo " * managed"');
  chmodSync(link, 0);
  await expectFindings(doctor(), 0, /^warn .*may not use .*link => /, /^warn .*no radio can/);
  copy.script('iw', 'echo " * P2P-GO"');
  chmodSync(link, 0o666);
  await expectFindings(
    doctor(),
    0,
    /^ok .*sink is built/,
    /^ok .*link's/,
    /^ok .*wlan0/,
    /^ok .*a radio can/,
  );
  for (const server of servers) server.close();
});

test('--config checks a file and what it asks for, and --json gives the same findings', async ({
  copy,
}) => {
  const settings = [
    'rpc.bind = "tcp://127.0.0.1:0"',
    'storage.data_dir = "/proc/sys/\\u00e9"',
    'miracast.link_socket = "/absent/link"',
    'video.player = "builtin"',
  ];
  const args = ['--config', copy.write('box.toml', settings.join('\n'))];
  const env = { MULLION_WESTON: '/absent/"\\\n\u00e9' };
  const [text, json] = await Promise.all([
    copy.doctor(env, args),
    copy.doctor(env, ['--json', ...args]),
  ]);
  await expectFindings(
    text,
    1,
    /^ok +Configuration: rpc.bind: .* is free/,
    /^warn +Configuration: storage.data_dir: \/proc\/sys\/\u00e9 cannot be written.* => /,
    /^warn +Player.*not built/,
    /^warn +Miracast.*no link socket at \/absent\/link/,
  );
  const { checks, ...summary } = JSON.parse(json.stdout);
  expect(json).toMatchObject({ status: 1, stderr: '' });
  expect(text.stdout).toContain(`Failures: ${summary.failures}. Warnings: ${summary.warnings}.`);
  expect(checks).toHaveLength(text.stdout.match(/^(ok|warn|FAIL) /gm)!.length);
  expect(new Set(checks.map(({ name }) => name)).size).toBe(checks.length);
  expect(checks).toContainEqual({
    name: 'weston',
    topic: 'Weston',
    status: 'fail',
    text: `${env.MULLION_WESTON} is not found`,
    fix: expect.stringMatching(/^Install Weston/),
  });

  const wrong = copy.doctor({}, ['--set', 'console.token=hunter2!']);
  await expectFindings(wrong, 1, /^FAIL +Configuration: --set: console.token must be/);
  expect((await wrong).stdout).not.toContain('hunter2');
});

test('each usual cause of no sound over HDMI is named', async ({ copy }) => {
  const env = { MULLION_MIXERS: copy.path('mixers') };
  const finds = (...patterns: RegExp[]) => expectFindings(copy.doctor(env), 0, ...patterns);
  const says = (mixer: string, ...lines: string[]) =>
    copy.write(
      `mixers/mullion-mixer-${mixer}`,
      `#!/bin/sh\nprintf '${lines.join('\\n')}\\n'`,
      0o755,
    );
  const screen = 'system/sys/class/drm/card0-HDMI-A-1';
  const edid = Buffer.alloc(256).fill(2, 128, 129);
  copy.write(`${screen}/status`, 'connected\n');
  copy.write(`${screen}/modes`, '1280x720\n');
  copy.write(`${screen}/edid`, edid);
  copy.write('system/dev/snd/controlC0', '', 0o400);
  says('pulse', 'absent\tConnection refused');
  says('alsa', 'absent\tno sound card can be opened');
  await finds(
    /^warn +Sound: .*may not open .*controlC0/,
    /^warn +Sound: .*HDMI-A-1 .*takes no sound => .*DVI/,
  );

  copy.write(`${screen}/edid`, edid.fill(0x40, 131, 132));
  says('alsa', 'output\tdefault\tDefault', 'state\talsa\tdefault\t-\t-\t1');
  await finds(
    /^warn +Sound: .*no volume control.* => .*softvol/,
    /^warn +Sound: no sound card has an HDMI/,
  );

  copy.write('system/proc/asound/pcm', '00-03: HDMI 0 : HDMI 0 : playback 1\n');
  says(
    'pulse',
    'output\tjack\tJack',
    'output\ttv\tDigital (HDMI)',
    'state\tpipewire\tjack\t50\t1\t1',
  );
  await finds(
    /^warn +Sound: it is muted/,
    /^warn +Sound: it goes to jack.* => Set audio.output = "tv"/,
  );
});
