// Sources and daemons that share no code with ours, across a cable between two namespaces.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import { startBus } from '../support/bus.ts';
import { eventually, expect } from '../support/fixtures.ts';
import { isAbout, test as base } from '../support/miracast/fixtures.ts';
import { miceMessage, SOURCE_READY } from '../support/miracast/mice.ts';
import { BLUE, RED } from '../support/pages.ts';
import { run } from '../support/processes.ts';
import { BOX, ip, layCable, NEIGHBOUR, removeCable } from './cable.ts';
import { RIGS } from './guest.ts';

const UNPACKED = `${RIGS}/root`;
const PIPE_TO_SINK = `process.stdin.pipe(require('net').connect(7250, '192.0.2.1')).resume()`;

const test = base.extend({
  /** Starts a program in a namespace. */
  on: async ({ program }, use) => {
    await use((host, words, env = {}) => program('ip', ['netns', 'exec', host, ...words], env));
  },

  /** Starts a D-Bus of the test's own, and gives the environment that leads to it. */
  bus: async ({ program, folder }, use) => {
    await use(async (name: string) => {
      const { env } = await startBus(program, join(folder, name));
      return env;
    });
  },

  boxOnLan: async ({ bus, sink, folder }, use) => {
    await use(async (settings = {}) => {
      const { DBUS_SYSTEM_BUS_ADDRESS } = await bus('box-bus');
      const all = { lan_bind: '0.0.0.0:7250', ...settings };
      const started = await sink(all, {
        command: ['ip', 'netns', 'exec', BOX, 'setarch', '-R', `${ROOT}bin/mullion`],
        env: { DBUS_SYSTEM_BUS_ADDRESS },
        flags: ['--bind', `ipc://${folder}/rpc`],
      });
      return Object.assign(started, { env: { DBUS_SYSTEM_BUS_ADDRESS } });
    });
  },

  /** Has gnome-network-displays cast an X screen that is red, with its own window in a corner. */
  castDesktop: async ({ on, bus, xvfb, folder }, use) => {
    await use(async (more = {}) => {
      const env = {
        ...(await bus('desktop-bus')),
        ...{ DISPLAY: xvfb, WAYLAND_DISPLAY: '', GDK_BACKEND: 'x11', NO_AT_BRIDGE: '1' },
        ...{ HOME: folder, XDG_RUNTIME_DIR: folder, PULSE_SERVER: `unix:${folder}/no-pulse` },
        ...{ NETWORK_DISPLAYS_DUMMY: '1', GSETTINGS_BACKEND: 'memory', ...more },
      };
      const paint = (colour: string) => run('xsetroot', ['-solid', colour], env);
      await paint(RED);
      const desktop = on(NEIGHBOUR, [`${UNPACKED}/usr/bin/gnome-network-displays`], {
        ...env,
        LD_PRELOAD: `${ROOT}build/native/probe/one-rtsp-thread.so`,
      });
      const search = ['search', '--sync', '--onlyvisible', '--name', 'Network Displays'];
      const window = (await run('xdotool', search, env)).stdout.split('\n')[0];
      // Its one entry comes a moment after its window, and nothing tells when.
      await eventually(async () => {
        await run('xdotool', ['mousemove', '--window', window, '300', '139', 'click', '1'], env);
        return (await run('ss', ['-N', NEIGHBOUR, '-ltn'])).stdout;
      }).toContain(':7236');
      await run('xdotool', ['windowmove', window, '700', '500'], env);
      const caller = on(NEIGHBOUR, [process.execPath, '-e', PIPE_TO_SINK]);
      caller.child.stdin.write(miceMessage(SOURCE_READY, 'GNOME', 7236));
      return { desktop, paint, env };
    });
  },
});

test.beforeEach(layCable);
test.afterEach(removeCable);

const showsInMiddle = ({ box }, colour: string) =>
  eventually(async () => isAbout(colour)(parseInt((await box.colour(400, 300)).slice(1), 16))).toBe(
    true,
  );

test('gnome-network-displays casts its screen and its sound', async ({
  boxOnLan,
  castDesktop,
  on,
  folder,
}, testInfo) => {
  const file = join(folder, 'sound');
  const sink = await boxOnLan({
    audio_sink: `audio/x-raw,format=S16LE ! filesink buffer-mode=unbuffered location=${file}`,
  });
  const found = (name: string) =>
    readdirSync(UNPACKED, { recursive: true, withFileTypes: true }).find(
      (one) => one.name === name,
    )!.parentPath;
  const [modules, socket] = [found('module-null-sink.so'), join(folder, 'pulse')];
  const libraries = readdirSync(`${UNPACKED}/usr/lib/x86_64-linux-gnu`).map(
    (name) => `${UNPACKED}/usr/lib/x86_64-linux-gnu/${name}`,
  );
  on(
    NEIGHBOUR,
    [
      ...[
        `${UNPACKED}/usr/bin/pulseaudio`,
        '-n',
        '--exit-idle-time=-1',
        '--disable-shm',
        '-p',
        modules,
      ],
      ...['-L', 'module-null-sink sink_name=gnome_network_displays'],
      ...['-L', 'module-sine sink=gnome_network_displays frequency=1000'],
      ...['-L', `module-native-protocol-unix auth-anonymous=1 socket=${socket}`],
    ],
    {
      HOME: folder,
      XDG_RUNTIME_DIR: `${folder}/pulse-run`,
      LD_LIBRARY_PATH: [modules, ...libraries].join(':'),
    },
  );
  await eventually(() => existsSync(socket)).toBe(true);

  const { paint } = await castDesktop({ PULSE_SERVER: `unix:${socket}` });
  const [, { details }] = await sink.expectEvents('CONNECTING', 'CONNECTION');
  expect(details).toMatchObject({ source: 'GNOME', address: '192.0.2.2' });
  await showsInMiddle(sink, RED);
  writeFileSync(testInfo.outputPath('cast.png'), (await sink.box.picture()).bytes);
  await paint(BLUE);
  await showsInMiddle(sink, BLUE);
  await eventually(() => {
    const bytes = existsSync(file) ? readFileSync(file) : Buffer.alloc(0);
    return new Int16Array(Uint8Array.from(bytes.subarray(-9600)).buffer).some((one) => one > 5000);
  }).toBe(true);

  await sink.box.client.disconnectWidi();
  await sink.expectEvents('DISCONNECTED', 'READY');
});

test('its picture plays with no sound, and a cable that is pulled is noticed', async ({
  boxOnLan,
  castDesktop,
}) => {
  const sink = await boxOnLan();
  await castDesktop();
  await sink.expectEvents('CONNECTING', 'CONNECTION');
  await showsInMiddle(sink, RED);
  await ip(`-n ${NEIGHBOUR} link set lan down`);
  await expect.poll(() => sink.events, { timeout: 30_000 }).not.toEqual([]);
  await sink.expectEvents(['CONNECTION_FAIL', /can no longer be reached/], 'READY');
  expect(await sink.box.stack()).toEqual([]);
});

test('Avahi announces it from startWidi to stopWidi, also if Avahi comes later', async ({
  boxOnLan,
  on,
  bus,
  folder,
}) => {
  const startAvahi = async (host: string, env) => {
    const file = join(folder, `${host}.conf`);
    writeFileSync(file, `[server]\nhost-name=${host}\nuse-ipv6=no\n`);
    // Each needs a /run of its own for its PID file, and a user who exists.
    const script = `mount -t tmpfs none /run && echo avahi:x:0:0::/:/bin/false >/run/passwd &&
      echo avahi:x:0: >/run/group && mount --bind /run/passwd /etc/passwd &&
      mount --bind /run/group /etc/group && exec "$@"`;
    const flags = ['-f', file, '--no-drop-root', '--no-chroot', '--no-rlimits'];
    const words = [
      'unshare',
      '--mount',
      'sh',
      '-c',
      script,
      'sh',
      `${UNPACKED}/usr/sbin/avahi-daemon`,
    ];
    const daemon = on(host, [...words, ...flags], env);
    await eventually(() => daemon.stderr).toContain('Server startup complete');
  };
  const sink = await boxOnLan({ name: 'Salon TV' });
  const env = await bus('neighbour-bus');
  await Promise.all([startAvahi(BOX, sink.env), startAvahi(NEIGHBOUR, env)]);
  const browser = on(NEIGHBOUR, [`${UNPACKED}/usr/bin/avahi-browse`, '-rpk', '_display._tcp'], env);
  await eventually(() => browser.stdout).toMatch(
    /^=;lan;IPv4;Salon\\032TV;_display._tcp;local;\S+;192.0.2.1;7250;"container_id=\{[\dA-F-]{36}\}"$/m,
  );
  await sink.box.client.stopWidi();
  await eventually(() => browser.stdout).toMatch(/^-;lan;IPv4;Salon/m);
});
