// The native parts, cross-compiled for arm64 against Debian's libraries, and run under QEMU.
import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { ROOT } from '../../scripts/launch.ts';
import { expect, test } from '../support/fixtures.ts';
import { BLUE, dataUrl, RED, solid } from '../support/pages.ts';
import { run } from '../support/processes.ts';

const CACHE = '/var/cache/mullion/arm64';
const SYSROOT = `${CACHE}/root`;
const BUILD = `${ROOT}build/arm64`;
const PREFIX = `${BUILD}/installed/usr`;

async function succeeds(command: string, args: string[], env: NodeJS.ProcessEnv = {}) {
  const { status, stdout, stderr } = await run(command, args, env);
  expect(status, `${command} ${args.join(' ')}\n${stdout}${stderr}`).toBe(0);
  return stdout;
}

const emulated = (path: string, args: unknown[], env: NodeJS.ProcessEnv = {}) =>
  succeeds(
    'qemu-aarch64',
    ['-L', SYSROOT, '-E', `LD_LIBRARY_PATH=${PREFIX}/lib`, `${PREFIX}/${path}`, ...args].map(
      String,
    ),
    env,
  );

test.describe.configure({ timeout: 180_000 });

test.beforeAll(async () => {
  test.setTimeout(1_200_000);
  rmSync(BUILD, { recursive: true, force: true });
  const options = ['--prefix=/usr', '--libdir=lib', '-Dtests=true'];
  options.push('-Dmiracast=enabled', '-Dplayer=enabled');
  const cross = ['--cross-file', `${CACHE}/cross.ini`];
  await succeeds('meson', ['setup', BUILD, `${ROOT}native`, ...cross, ...options]);
  await succeeds('meson', ['install', '-C', BUILD, '--destdir', 'installed']);
});

test('every native part builds for arm64, with warnings as errors', async () => {
  const binaries = readdirSync(PREFIX, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => ({
      name: entry.name,
      bytes: readFileSync(`${entry.parentPath}/${entry.name}`),
    }))
    .filter(({ bytes }) => bytes.toString('latin1', 0, 4) === '\x7fELF');
  const EM_AARCH64 = 183;
  expect(
    Object.fromEntries(binaries.map(({ name, bytes }) => [name, bytes.readUInt16LE(18)])),
  ).toEqual({
    'libwebbrowserapi.so.1.0.0': EM_AARCH64,
    'mullion-miracast': EM_AARCH64,
    'mullion-miracast-link': EM_AARCH64,
    'mullion-mixer-alsa': EM_AARCH64,
    'mullion-mixer-pulse': EM_AARCH64,
    'mullion-player': EM_AARCH64,
    'mullion-cec': EM_AARCH64,
    'mullion-selftest-player': EM_AARCH64,
    'mullion-shell.so': EM_AARCH64,
    'mullion-supervisor': EM_AARCH64,
    testApiClient: EM_AARCH64,
    testEventClient: EM_AARCH64,
  });
  for (const path of ['bin/mullion-player', 'bin/mullion-miracast', 'sbin/mullion-miracast-link'])
    expect(await emulated(path, ['--help'])).toContain('Usage');
});

test("the supervisor's unit tests pass on arm64", async () => {
  for (const name of ['test-rules', 'test-log']) {
    const words = ['-L', SYSROOT, `${BUILD}/supervisor/${name}`, ROOT];
    expect(await run('qemu-aarch64', words)).toMatchObject({ status: 0, stderr: '' });
  }
});

test('the arm64 shell shows what the arm64 client opens, and passes its click on', async ({
  start,
}) => {
  const box = await start([], {
    env: {
      MULLION_SYSROOT: SYSROOT,
      MULLION_WESTON: `${ROOT}e2e/system/arm64-weston.sh`,
      MULLION_SHELL: `${PREFIX}/lib/mullion/mullion-shell.so`,
      MULLION_WESTON_ARGS: `--modules=${BUILD}/probe/mullion-probe.so`,
    },
  });
  const call = (...words: unknown[]) =>
    emulated('bin/testApiClient', words, {
      RPCZ_CHANNEL: box.ready.endpoint,
      RPCZ_TIMEOUT: '60000',
    });

  const turnBlue = `onclick = () => (document.documentElement.style.background = '${BLUE}')`;
  const page = solid(RED, `<script>${turnBlue}</script>`);
  await call('newWidget', dataUrl(page), 0, 0, 200, 100);
  const [id] = await box.stack();
  await box.loaded(id);
  await box.shows(RED, { x: 0, y: 0, width: 200, height: 100 });
  await call('setPositionAbsolute', id, 300, 200);
  await box.shows(RED, { x: 300, y: 200, width: 200, height: 100 });
  await call('clickCursorAbsolute', 400, 250);
  await box.shows(BLUE, { x: 300, y: 200, width: 200, height: 100 });
});
