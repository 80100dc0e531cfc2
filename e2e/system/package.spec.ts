import {
  copyFileSync,
  existsSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join, relative } from 'node:path';
import { FuseV1Options, getCurrentFuseWire } from '@electron/fuses';
import { ROOT } from '../../scripts/launch.ts';
import { filesIn, sizeOf } from '../../scripts/package/files.ts';
import { eventually, expect, SCREEN, test as base } from '../support/fixtures.ts';
import { GREEN, RED } from '../support/pages.ts';
import { LOGO } from '../support/splash.ts';
import { Machine, slowly } from './box-machine.ts';
import { page, roughly, serveClips, video } from '../support/video.ts';
import {
  attempt,
  fileIn,
  npmRun,
  TIMEOUT_MS,
  scratchFolder,
  showWidget,
  succeed,
  type Command,
} from './package-support.ts';

const IS_FALLBACK = existsSync(`${ROOT}build/electron/FALLBACK`);
/** Of this machine's release. scripts/setup/system.sh makes it. */
const MINIMAL_DEBIAN = '/var/cache/mullion/minimal';
const NOBODY = ['setpriv', '--reuid=nobody', '--regid=nogroup', '--clear-groups'];
const MULLION = ['setpriv', '--reuid=mullion', '--regid=mullion', '--init-groups'];

interface Release {
  folder: string;
  deb: string;
  tarball: string;
  /** The tarball, unpacked. */
  prefix: string;
  said: string;
  warnings: string;
}

interface Debian {
  root: string;
  within: (...words: string[]) => Command;
}

const unpack = (tarball: string, folder: string) =>
  succeed(['tar', '-xf', tarball, `--one-top-level=${folder}`, '--strip-components=1']);

const test = base.extend<object, { release: Release; debian: Debian }>({
  release: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const folder = scratchFolder();
      const { status, stdout, stderr } = await attempt(
        npmRun('package', '--fast', '--out', folder),
      );
      expect(status, stderr).toBe(0);
      const [deb, tarball] = [fileIn(folder, /\.deb$/), fileIn(folder, /\.tar\.gz$/)];
      const prefix = join(folder, 'prefix');
      await unpack(tarball, prefix);
      await use({ folder, deb, tarball, prefix, said: stdout, warnings: stderr });
      rmSync(folder, { recursive: true });
    },
    { scope: 'worker', timeout: TIMEOUT_MS },
  ],

  // It has nothing but what the package depends on.
  debian: [
    async ({ release }, use) => {
      const root = join(release.folder, 'root');
      const within = (...words: string[]): Command => [
        `${ROOT}e2e/system/package-root.sh`,
        root,
        ...words,
      ];
      await succeed(['cp', '--archive', MINIMAL_DEBIAN, root]);
      copyFileSync(release.deb, `${root}/tmp/mullion.deb`);
      writeFileSync(`${root}/usr/sbin/policy-rc.d`, '#!/bin/sh\nexit 101\n', { mode: 0o755 });
      await succeed(within('apt-get', 'update'));
      const install = ['apt-get', 'install', '--yes', '--no-install-recommends'];
      await succeed(within('DEBIAN_FRONTEND=noninteractive', ...install, '/tmp/mullion.deb'));
      await use({ root, within });
    },
    { scope: 'worker', timeout: TIMEOUT_MS },
  ],
});

test.describe.configure({ timeout: TIMEOUT_MS });

function expectSandboxed(pid: number) {
  const status = readFileSync(`/proc/${pid}/status`, 'utf8');
  expect(status).toMatch(/^Uid:\s+[1-9]/m);
  expect(status).toMatch(/^Seccomp:\s+2$/m);
  expect(readlinkSync(`/proc/${pid}/ns/net`)).not.toBe(readlinkSync('/proc/self/ns/net'));
}

const hasOwnUserNamespace = (pid: number) =>
  readlinkSync(`/proc/${pid}/ns/user`) !== readlinkSync('/proc/self/ns/user');

test('the packages have checksums, and name their Weston and a fallback Electron', async ({
  release: { folder, deb, prefix, warnings },
}) => {
  const sums = await succeed(['env', '-C', folder, 'sha256sum', '--check', 'SHA256SUMS']);
  expect(sums.match(/: OK$/gm)).toHaveLength(2);

  const [weston] = /\d+/.exec(await succeed(['weston', '--version']))!;
  const readme = readFileSync(`${prefix}/README.txt`, 'utf8');
  const control = await succeed(['dpkg-deb', '--field', deb]);
  expect(readme).toContain(`It needs Weston ${weston},`);
  expect(deb).toContain(`-weston${weston}`);
  expect(control).toContain(`weston (>= ${weston}), weston (<< ${Number(weston) + 1}~)`);

  const version = await succeed([`${prefix}/bin/mullion`, '--version']);
  const warns = (text: string) => /do not ship/i.test(text);
  expect([warnings, readme, control, version].map(warns)).toEqual(Array(4).fill(IS_FALLBACK));
  expect(deb.includes('~fallback')).toBe(IS_FALLBACK);
});

test('ours is under 10 MB, with one addon, few locales and no sources', ({
  release: { prefix },
}) => {
  const electron = `${prefix}/lib/mullion/electron`;
  const electronsOwn = sizeOf(electron) - sizeOf(`${electron}/resources`);
  expect(sizeOf(prefix) - electronsOwn).toBeLessThan(10e6);

  const files = filesIn(prefix).map((file) => relative(prefix, file));
  const named = (pattern: RegExp) => files.filter((file) => pattern.test(file));
  expect(named(/\.node$/)).toHaveLength(1);
  expect(named(/^(?!share\/doc\/).*(\.(tsx?|map|c|cc|proto|asar)$|\bprobe\b)/)).toEqual([]);
  expect(named(/locales\/(fr|ja)\.pak$/)).toEqual(['lib/mullion/electron/locales/fr.pak']);
  expect(files).toEqual(
    expect.arrayContaining([
      'bin/mullion-player',
      'share/man/man1/mullion-player.1',
      'include/webBrowserApi.h',
      'include/webBrowserCalls.h',
      'share/mullion/S99mullion',
      'share/doc/mullion/examples/c/player.c',
      'share/doc/mullion/examples/hotel/run.sh',
      'share/man/man1/mullionctl.1',
      'share/bash-completion/completions/mullionctl',
      'share/zsh/site-functions/_mullion',
    ]),
  );
});

test('a package without Miracast says so, and how to add it', async ({ release, start }) => {
  const { said, prefix, deb } = release;
  const advice = /Miracast.*npm run package -- --miracast/;
  expect(said).toMatch(advice);
  expect(readFileSync(`${prefix}/README.txt`, 'utf8')).toMatch(advice);
  expect(await succeed(['dpkg-deb', '--field', deb])).toContain('without Miracast');
  const box = await start([], { command: [`${prefix}/bin/mullion`] });
  await box.answers('startWidi', {}, 'ERR_SYSTEM_ERROR', advice);
});

test("the tarball's player plays a page's video, and the .deb recommends its plugins", async ({
  release: { prefix, deb },
  start,
  site,
}) => {
  expect(await succeed(['dpkg-deb', '--field', deb, 'Recommends'])).toContain('plugins-good');
  const box = await start(['--set=video.player=builtin'], { command: [`${prefix}/bin/mullion`] });
  serveClips(site);
  await box.open(site.page(page(video('src="/hls/clip.m3u8" autoplay'))));
  await eventually(async () => roughly((await box.picture()).rgb(200, 150))).toBe('#00ff00');
  expect(readlinkSync(`/proc/${box.pidOf('mullion-player')}/exe`)).toBe(
    `${prefix}/bin/mullion-player`,
  );
});

test('the licence notices cover Mullion and what is bundled', async ({ release }) => {
  const { prefix, deb } = release;
  const own = readFileSync(`${ROOT}LICENSE`, 'utf8');
  const copyright = 'dpkg-deb --fsys-tarfile "$0" | tar -xO ./usr/share/doc/mullion/copyright';
  expect(await succeed(['sh', '-c', copyright, deb])).toContain(own);
  const notice = (name: string) =>
    readFileSync(`${prefix}/share/doc/mullion/licenses/${name}`, 'utf8');
  expect(notice('LICENSE')).toBe(own);
  expect(notice('wayland-protocols.txt')).toContain('Permission is hereby granted');
  expect(notice('LICENSE.electron.txt')).toContain('Electron contributors');
  expect(notice('LICENSES.chromium.html')).toContain('Chromium');
  const npm = notice('THIRD-PARTY-NOTICES.txt');
  for (const name of ['zeromq', 'protobufjs', 'preact', 'zod', 'simple-keyboard-layouts']) {
    expect(npm).toMatch(new RegExp(`^=+\\n${name} \\d`, 'm'));
  }
  expect(npm).toContain('The source code for `libzmq` is available');
  expect(npm).toContain('Frank Denis');
  expect(npm).toMatch(/^pdfjs-dist \d[^]*^pdfjs-dist\/wasm\/LICENSE_OPENJPEG$/m);
});

test("Electron's fuses are set", async ({ release: { prefix } }) => {
  const wire = await getCurrentFuseWire(`${prefix}/lib/mullion/electron/electron`);
  const wanted = {
    RunAsNode: '1',
    GrantFileProtocolExtraPrivileges: '1',
    EnableNodeOptionsEnvironmentVariable: '0',
    EnableNodeCliInspectArguments: '0',
  };
  const found = Object.keys(wanted).map((name) => [
    name,
    String.fromCharCode(wire[FuseV1Options[name]]),
  ]);
  expect(Object.fromEntries(found)).toEqual(wanted);
});

test('in a minimal Debian, the .deb shows a sandboxed widget as its own user', async ({
  debian: { root, within },
}) => {
  expect((await attempt(within('sh', '-c', 'command -v node'))).stdout).toBe('');
  expect(await succeed(within('sh', '-c', 'command -v certutil'))).toContain('certutil');
  expect(await succeed(within('id', 'mullion'))).toContain('(video)');
  expect(await attempt(within('/etc/init.d/mullion', 'status'))).toMatchObject({ status: 3 });
  expect(await succeed(within('dpkg', '--verify', 'mullion'))).toBe('');

  const home = '/var/lib/mullion';
  const asMullion = (...words: string[]) => within(`HOME=${home}`, ...MULLION, ...words);
  const installation = {
    mullion: asMullion('mullion', '--config', '/etc/mullion/mullion.toml'),
    mullionctl: asMullion('mullionctl'),
    folder: [home, root + home] as [string, string],
  };
  await showWidget(installation, async ({ endpoint, pagePid }) => {
    expectSandboxed(pagePid);
    const call = ['testApiClient', 'setOpacity', '1', '100'];
    await succeed(asMullion('env', `RPCZ_CHANNEL=${endpoint}`, 'RPCZ_TIMEOUT=60000', ...call));
  });
});

test('without user namespaces, the .deb has the sandbox by its helper', async ({
  debian: { root, within },
}) => {
  // The kernel refuses them in a chroot.
  const script = 'mount --rbind / /mnt && exec chroot /mnt "$@"';
  const home = '/var/lib/mullion';
  const confined = (...words: string[]) =>
    within(`HOME=${home}`, 'sh', '-c', script, 'sh', ...MULLION, ...words);
  expect((await attempt(confined('mullion', 'doctor'))).stdout).toContain('by the setuid helper');
  await showWidget(
    {
      mullion: confined('mullion'),
      mullionctl: confined('mullionctl'),
      folder: [home, root + home],
    },
    async ({ pagePid }) => {
      expectSandboxed(pagePid);
      expect(hasOwnUserNamespace(pagePid)).toBe(false);
    },
  );
});

test('the installed self-test passes with no Node and no network, also its sandbox check', async ({
  debian: { within },
}) => {
  const offline = ['unshare', '--net', 'sh', '-c', 'ip link set lo up && exec "$@"', 'sh'];
  const selftest = ['mullion', 'selftest', '--backend=headless', '--timeout=60', '--json'];
  const command = within('HOME=/var/lib/mullion', ...MULLION, ...selftest);
  const { checks } = JSON.parse(await succeed([...offline, ...command] as Command));
  const others = checks.filter(({ result }) => result !== 'passed').map(({ name }) => name);
  expect(others).toEqual(['planes', 'sound']);
});

test('the installed doctor passes a sound box, and never sends it to set-up', async ({
  debian: { within },
}) => {
  const doctor = (...env: string[]) =>
    attempt(within(...env, ...MULLION, 'mullion', 'doctor', '--backend=headless'));
  const sound = await doctor();
  expect(sound.status, sound.stdout).toBe(0);
  expect(sound.stdout).toMatch(/^ok +Electron: .* starts/m);
  expect(sound.stdout).toContain('Install a package of Mullion that was made with Miracast');
  expect(sound.stdout).toMatch(/^warn +Player.*lacks .*\n.*gstreamer1.0-plugins-good/m);

  const configured = await attempt(
    within(...MULLION, 'mullion', 'doctor', '--json', '--bind=tcp://127.0.0.1:0'),
  );
  expect(JSON.parse(configured.stdout).checks).toContainEqual(
    expect.objectContaining({ name: 'config.rpc.bind', status: 'ok' }),
  );
  const report = 'mullion report - | tar -xzO';
  const reported = await attempt(within(...MULLION, 'sh', '-c', report));
  expect(reported.stdout).toMatch(/^ok +Electron: .* starts/m);
  expect(reported.stdout).not.toContain("Missing: the app's wording");

  const broken = await doctor('MULLION_SHELL=/missing.so');
  expect(broken.status).toBe(1);
  expect(broken.stdout).toMatch(/^FAIL +Shell: .*\n +Install Mullion's package again/m);
  expect(sound.stdout + broken.stdout).not.toMatch(/npm(?! run package)|build\//);
});

test('on this Debian, the service takes the screen at boot, with the splash and the keys', async ({
  release,
  debian,
}) => {
  const folder = join(release.folder, 'box');
  const root = join(folder, 'root');
  mkdirSync(folder);
  await succeed(['cp', '--archive', debian.root, root]);
  const recommended = await succeed(['dpkg-deb', '--field', release.deb, 'Recommends']);
  const install = `DEBIAN_FRONTEND=noninteractive apt-get install --yes --no-install-recommends
    systemd busybox ${recommended.replaceAll(',', '')} && mkdir /busybox && busybox --install -s /busybox`;
  await succeed([
    `${ROOT}e2e/system/package-root.sh`,
    root,
    'sh',
    '-c',
    install.replaceAll('\n', ' '),
  ]);
  await succeed(['env', '-C', ROOT, 'sh', 'scripts/setup/box.sh', 'disk', folder]);

  const box = new Machine(folder, '/lib/systemd/systemd', { root: `${folder}/disk` });
  try {
    await box.boot();
    await box.shows(GREEN, LOGO);
    await box.run('touch /run/portal-is-open');
    await box.shows(RED, SCREEN);
    await slowly(() => box.run('systemctl show --value -p ActiveState mullion')).toBe('active');
    await box.key('a');
    await slowly(() => box.call('evaluate', 1, 'log[0]?.key')).toBe('"a"');
    await box.call('setScreenMode', '1024x768');
    await box.shows(RED, { ...SCREEN, width: 1024, height: 768 });
    await box.call('setScreenPower', 'false');
    await box.call('setScreenMode', 'preferred');
    await slowly(() => box.run('cat /sys/class/drm/card0-*/enabled')).toBe('disabled');
    await box.key('b');
    await box.shows(RED, SCREEN);
    expect(await box.run('journalctl -u mullion')).not.toMatch(/starting again|Failed/);
  } finally {
    await box.stop();
    rmSync(folder, { recursive: true });
  }
});

test('an upgrade keeps settings and data, and a purge leaves nothing', async ({
  debian: { root, within },
}) => {
  const kept = ['etc/mullion/mullion.toml', 'var/lib/mullion/kept'].map((name) => join(root, name));
  const install = () => succeed(within('dpkg', '--install', '/tmp/mullion.deb'));
  for (const file of kept) writeFileSync(file, '# mine\n');
  await install();
  await succeed(within('dpkg', '--remove', 'mullion'));
  for (const file of kept) expect(readFileSync(file, 'utf8')).toBe('# mine\n');

  await succeed(within('dpkg', '--purge', 'mullion'));
  const places = ['/etc', '/usr', '/var/lib'];
  expect(await succeed(within('find', ...places, '-name', '*mullion*'))).toBe('');
  await install();
});

test('an ordinary user unpacks the tarball anywhere, and runs it', async ({
  release,
  debian: { root, within },
}) => {
  const home = '/tmp/some where';
  const asNobody = (...words: string[]) => within(`HOME=${home}`, ...NOBODY, ...words);
  copyFileSync(release.tarball, `${root}/tmp/mullion.tar.gz`);
  await succeed(asNobody('mkdir', home));
  await succeed(asNobody('tar', '-xf', '/tmp/mullion.tar.gz', '-C', home, '--strip-components=1'));

  const installation = {
    mullion: asNobody(`${home}/bin/mullion`),
    mullionctl: asNobody(`${home}/bin/mullionctl`),
    folder: [home, root + home] as [string, string],
  };
  await showWidget(installation, async ({ pagePid }) => {
    expectSandboxed(pagePid);
    const own = statSync(`${root}${home}/lib/mullion/electron/electron`);
    expect(statSync(`/proc/${pagePid}/exe`).ino).toBe(own.ino);
  });
  const libraries = await succeed(asNobody('ldd', `${home}/bin/testApiClient`));
  expect(libraries).toContain(`libwebbrowserapi.so.1 => ${home}/`);
});

test('the app alone, with an addon that npm run rebuild has compiled, runs', async ({ folder }) => {
  const addon = join(folder, 'zeromq.node');
  // Optimizing would take most of the time.
  await succeed(npmRun('rebuild', '--out', addon), { CXXFLAGS: '-O0' });
  await succeed(npmRun('package', '--app-only', '--fast', '--addon', addon, '--out', folder));
  const app = join(folder, 'app');
  await unpack(fileIn(folder, /^mullion-app-.*\.tar\.gz$/), app);
  const packed = readFileSync(`${app}/electron/resources/app/node_modules/zeromq/addon.node`);
  expect(packed.equals(readFileSync(addon))).toBe(true);
  for (const name of ['LICENSE', 'THIRD-PARTY-NOTICES.txt'])
    expect(existsSync(`${app}/licenses/${name}`)).toBe(true);
  expect(existsSync(`${app}/DO-NOT-SHIP.txt`)).toBe(IS_FALLBACK);

  copyFileSync(`${ROOT}build/native/shell/mullion-shell.so`, `${app}/mullion-shell.so`);
  copyFileSync(`${ROOT}build/native/supervisor/mullion-supervisor`, `${app}/mullion-supervisor`);
  await showWidget({
    mullion: [`${app}/bin/mullion`],
    mullionctl: [`${app}/bin/mullionctl`],
    folder: [folder, folder],
  });
});

test('a binary of another architecture fails the build, and so does a wrong flag', async ({
  folder,
}) => {
  const other = process.arch === 'x64' ? 'arm64' : 'x64';
  const foreign = filesIn(`${ROOT}node_modules/zeromq/build/linux/${other}`)[0];
  const native = join(folder, 'native');
  mkdirSync(`${native}/usr/lib/mullion`, { recursive: true });
  copyFileSync(foreign, `${native}/usr/lib/mullion/mullion-shell.so`);

  const out = join(folder, 'out');
  const cases: [string[], number, string][] = [
    [['--arch', other, '--electron', 'build/electron'], 1, `electron is for ${process.arch}`],
    [['--addon', foreign], 1, `addon.node is for ${other}`],
    [['--native', native], 1, `mullion-shell.so is for ${other}`],
    [['--arch', other], 1, 'give --cross-file, --native or a --tree'],
    [['--arch', other, '--native', native], 1, 'give such a --tree, or --format tar'],
    [['--addon', 'package.json'], 1, "is not zeromq's addon"],
    [['--arch', 'mips'], 2, 'Allowed choices are x64, arm64'],
    [['--tree', folder], 2, 'It has no etc/debian_version'],
  ];
  for (const [flags, status, words] of cases) {
    expect(await attempt(npmRun('package', '--out', out, ...flags))).toMatchObject({
      status,
      stderr: expect.stringContaining(words),
    });
  }
  expect(existsSync(out)).toBe(false);
});
