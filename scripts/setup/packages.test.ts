// Set-up's rules for system packages, on made-up systems whose package managers are scripts.
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { ROOT } from '../launch.ts';

const TOOLS = 'awk cat date echo env grep head mkdir readlink sed tail tr xargs'.split(' ');
const UBUNTU = 'ID=ubuntu\nID_LIKE=debian';
const DEBIAN = 'ID=debian';

/** Runs a script in a folder like the checkout, with the fakes and no other program of note. */
function runWith(fakes: Record<string, string>, files: Record<string, string>, script: string) {
  const cwd = mkdtempSync(join(tmpdir(), 'mullion-packages-'));
  onTestFinished(() => {
    rmSync(cwd, { recursive: true });
  });
  for (const folder of ['bin', 'build/electron']) mkdirSync(join(cwd, folder), { recursive: true });
  for (const folder of ['scripts', 'native']) symlinkSync(ROOT + folder, join(cwd, folder));
  const paths = execFileSync('sh', ['-c', 'which "$@"', 'sh', ...TOOLS], { encoding: 'utf8' });
  execFileSync('ln', ['-s', ...paths.trim().split('\n'), 'bin'], { cwd });
  for (const [name, body] of Object.entries(fakes))
    writeFileSync(join(cwd, 'bin', name), `#!/bin/sh\n${body}\n`, { mode: 0o755 });
  for (const [name, text] of Object.entries({ calls: '', ...files }))
    writeFileSync(join(cwd, name), text);
  const { status, stderr } = spawnSync('/bin/sh', ['-euc', `. scripts/setup/steps.sh; ${script}`], {
    cwd,
    env: { PATH: join(cwd, 'bin') },
    encoding: 'utf8',
  });
  return { status, stderr, calls: readFileSync(join(cwd, 'calls'), 'utf8').match(/.+/g) ?? [] };
}

interface System {
  release: string;
  /** The package manager's version of Weston. */
  offered?: string;
  /** What apt lacks. It has every other name. */
  notOffered?: string[];
  /** Whether apt knows nothing until its lists are updated. */
  hasNoLists?: boolean;
  /** What dpkg has installed. */
  packages?: string[];
  /** The version of the Weston that is installed, with its headers. */
  weston?: string;
  groups?: string;
  fakes?: Record<string, string>;
}

function setUp(system: System) {
  const { offered = '', notOffered = [], packages = [], weston, groups = 'run' } = system;
  const fakes = {
    id: 'echo 1000',
    sudo: 'echo "sudo $*" >>calls; "$@"',
    true: '',
    ldconfig: '',
    dpkg: 'echo amd64',
    'dpkg-query': packages.map((name) => `echo installed amd64 ${name}`).join('\n'),
    'apt-get': '[ "$1" != update ] || echo yes >lists',
    'apt-cache': `[ -s lists ] || exit 0
      shift
      for name; do
        case " ${notOffered.join(' ')} " in *" $name "*) version='(none)' ;; *) version=1.0-1 ;; esac
        [ "$name" != weston ] || version='${offered}'
        printf '%s:\\n  Installed: (none)\\n  Candidate: %s\\n' "$name" "$version"
      done`,
    dnf: `case "$*" in *--cacheonly*repoquery*weston) echo '${offered}' ;; *) echo "dnf $*" >>calls ;; esac`,
    pacman: `[ "$*" = '-Si weston' ] && printf 'Name     : weston\\nVersion  : %s\\n' '${offered}'`,
    ...(weston && {
      weston: `echo weston ${weston}`,
      'pkg-config': `case "$*" in --modversion*) echo ${weston} ;; *weston*) ;; *) exit 1 ;; esac`,
    }),
    ...system.fakes,
  };
  const result = runWith(
    fakes,
    { release: system.release, lists: system.hasNoLists ? '' : 'yes' },
    `. scripts/setup/packages.sh; os_release=release; install_packages '${groups}'`,
  );
  const install = result.calls.find((call) => call.includes('apt-get install'));
  return { ...result, installed: install?.split('--no-install-recommends ')[1]?.split(' ') ?? [] };
}

const T64 = ['libgtk-3-0t64', 'libasound2t64'];
const BEFORE_T64 = ['libgtk-3-0', 'libasound2'];
const DEBIAN_12 = { release: DEBIAN, offered: '10.0.1-1+b1', notOffered: ['weston-dev', ...T64] };
const UBUNTU_24 = { release: UBUNTU, offered: '13.0.0-4build3', notOffered: ['weston-dev'] };

describe('with apt', () => {
  test.each<[string, System, string[]]>([
    ['Debian 12', DEBIAN_12, ['libweston-10-dev', ...BEFORE_T64]],
    ['Ubuntu 24.04', UBUNTU_24, ['libweston-13-dev', ...T64]],
    [
      'a new container',
      { release: DEBIAN, offered: '14.0.2-1', hasNoLists: true },
      ['libweston-14-dev', 'weston-dev', ...T64],
    ],
    [
      'a derivative, with an epoch',
      { release: 'ID=linuxmint\nID_LIKE="ubuntu debian"', offered: '1:16.0.0-1' },
      ['libweston-16-dev', 'weston-dev', ...T64],
    ],
  ])('%s gets the names that it has', (_, system, names) => {
    const { status, installed } = setUp(system);
    expect(status).toBe(0);
    expect(installed.filter((name) => /weston|gtk|asound2(t64)?$/.test(name))).toEqual([
      'weston',
      ...names,
    ]);
    expect(installed).toContain('meson');
  });

  test('only what is missing is installed, and nothing asks for root if nothing is', () => {
    const packages = setUp(DEBIAN_12).installed;
    const system = { ...DEBIAN_12, weston: '10.0.1' };
    expect(setUp({ ...system, packages })).toMatchObject({ status: 0, calls: [] });
    const fewer = packages.filter((name) => name !== 'unzip');
    expect(setUp({ ...system, packages: fewer }).installed).toEqual(['unzip']);
  });

  test('a Weston that was built from source stands, whatever apt offers', () => {
    const { status, installed } = setUp({ release: UBUNTU, offered: '9.0.0-4', weston: '13.0.3' });
    expect(status).toBe(0);
    expect(installed).toContain('meson');
    expect(installed.join()).not.toContain('weston');
  });

  test('what apt lacks is named before anything is installed, unless it is there already', () => {
    const system = { ...UBUNTU_24, notOffered: ['meson'] };
    const { status, stderr, installed } = setUp(system);
    expect({ status, installed }).toEqual({ status: 1, installed: [] });
    expect(stderr).toMatch(/apt does not offer: meson\n.*universe/);
    expect(setUp({ ...system, fakes: { meson: '' } }).status).toBe(0);
  });
});

describe('an unsupported Weston', () => {
  const ADVICE = /needs a release of Weston 10, 13, 14, 15 or 16\.\nUse a system .* from source/s;

  test.each<[string, System]>([
    ['Weston 9.0.0 is what apt offers', { release: UBUNTU, offered: '9.0.0-4ubuntu1' }],
    ['Weston 12.0.1 is what dnf offers', { release: 'ID=fedora', offered: '12.0.1' }],
    ['Weston 17.0.0 is what pacman offers', { release: 'ID=arch', offered: '17.0.0-1' }],
    ['Weston 11.0.1 is installed', { ...UBUNTU_24, weston: '11.0.1' }],
    ['Weston 16.0.91 is installed', { release: 'ID=gentoo', weston: '16.0.91' }],
    ['Weston 12.0.4 is installed', { release: DEBIAN, fakes: { weston: 'echo weston 12.0.4' } }],
  ])('is told before root is asked for: %s', (finding, system) => {
    const { status, stderr, calls } = setUp(system);
    expect({ status, calls }).toEqual({ status: 1, calls: [] });
    expect(stderr).toContain(finding);
    expect(stderr).toMatch(ADVICE);
  });

  test('is told as soon as apt has lists', () => {
    const { stderr, calls } = setUp({ release: DEBIAN, offered: '17.0.0-1', hasNoLists: true });
    expect(stderr).toMatch(ADVICE);
    expect(calls.at(-1)).toBe('sudo apt-get update');
  });

  test('does not concern the packaging of the app alone', () => {
    const result = setUp({ release: UBUNTU, offered: '9.0.0-4', groups: 'app' });
    expect(result).toMatchObject({ status: 0, installed: ['unzip'] });
  });

  test('is the same to set-up, Meson and the launcher', () => {
    const read = (path: string) => readFileSync(ROOT + path, 'utf8');
    const versions = read('native/shell/meson.build').match(/(?<=^ {2}')\d+(?=':)/gm) ?? [];
    const list = `${versions.slice(0, -1).join(', ')} or ${versions.at(-1) ?? ''}`;
    expect(setUp({ release: DEBIAN, weston: '9.0.0' }).stderr).toContain(`Weston ${list}.`);
    expect(read('bin/weston-version.sh')).toContain(`'${list}'`);
  });
});

describe('without apt', () => {
  test.each([
    ['ID=fedora', '15.0.1', /^ {2}sudo dnf install weston weston-devel wayland-devel .*gtk3/m],
    ['ID_LIKE="rhel centos fedora"', '13.0.3', /^ {2}sudo dnf install weston /m],
    ['ID=arch', '16.0.0-1', /^ {2}sudo pacman -S --needed weston wayland .*gtk3/m],
  ])('%s gets one command, without what it has', (release, offered, command) => {
    const { status, stderr, calls } = setUp({ release, offered, fakes: { meson: '' } });
    expect({ status, calls }).toEqual({ status: 1, calls: [] });
    expect(stderr).toMatch(command);
    expect(stderr).not.toMatch(/meson|knows no package|must be version/);
  });

  test('what has no package is named apart, and so is the Weston to look for', () => {
    const { stderr } = setUp({ release: 'ID=fedora', groups: 'run miracast' });
    expect(stderr).toMatch(/dnf install .* avahi-devel/);
    expect(stderr).toContain('\n  wpa_ctrl.h (Debian has it in libwpa-client-dev)\n');
    expect(stderr).toContain('Weston must be version 10, 13, 14, 15 or 16.');
  });

  test('another system is told what is missing, and passes once nothing is', () => {
    const system = { release: 'ID=gentoo', groups: 'app' };
    const { status, stderr } = setUp(system);
    expect(status).toBe(1);
    expect(stderr).toMatch(/for:\n {2}unzip \(Debian has it in unzip\)\n$/);
    expect(setUp({ ...system, fakes: { unzip: '' } })).toMatchObject({ status: 0, stderr: '' });
  });
});

test("where AppArmor forbids Chromium's sandbox, a user is given the command", () => {
  const check = (restriction: string, user: number, prelude = '') =>
    runWith(
      { id: `echo ${user}` },
      { restriction, 'build/electron/chrome-sandbox': '' },
      `${prelude} . scripts/setup/apparmor.sh; userns_restriction=restriction; require_sandbox`,
    );
  expect(check('1', 1000).status).toBe(1);
  expect(check('1', 1000).stderr).toMatch(/sudo chown root .* && sudo chmod 4755 .*chrome-sandbox/);
  expect(check('1', 1000, '/bin/chmod u+s build/electron/chrome-sandbox;').status).toBe(0);
  expect(check('0', 1000).status).toBe(0);
  expect(check('1', 0).status).toBe(0);
});
