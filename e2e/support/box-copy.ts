import { execFileSync } from 'node:child_process';
import {
  chmodSync,
  chownSync,
  linkSync,
  mkdirSync,
  copyFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import { run } from './processes.ts';

const NOBODY = 65534;
const IS_ROOT = process.getuid!() === 0;
const PARTS = [
  'bin',
  'build/app',
  'build/native/shell/mullion-shell.so',
  'build/native/supervisor/mullion-supervisor',
  'build/native/miracast/mullion-miracast',
  'node_modules/zeromq',
  'node_modules/cmake-ts',
];

/** A healthy copy of Mullion for a test to break, with `system/` in place of /dev, /proc and /sys. */
export class BoxCopy {
  constructor(readonly folder: string) {
    chmodSync(folder, 0o755);
    execFileSync('cp', ['-RH', '--parents', ...PARTS, folder], { cwd: ROOT });
    // With this table, each run of the doctor reads through Electron's binary.
    rmSync(this.path('build/app/chromium-features.txt'));
    mkdirSync(this.path('build/electron'));
    for (const name of ['libffmpeg.so', 'chrome-sandbox', 'version', 'icudtl.dat']) {
      copyFileSync(`${ROOT}build/electron/${name}`, this.path(`build/electron/${name}`));
    }
    for (const name of ['electron', 'snapshot_blob.bin', 'v8_context_snapshot.bin']) {
      const [from, to] = [`${ROOT}build/electron/${name}`, this.path(`build/electron/${name}`)];
      try {
        linkSync(from, to);
      } catch {
        copyFileSync(from, to);
      }
    }
    for (const name of ['dev/dri/card0', 'dev/dri/renderD128', 'run/seatd.sock', 'dev/shm/file']) {
      this.write(`system/${name}`, '', 0o666);
    }
    this.write('system/proc/self/ns/user');
    // Whether this machine has user namespaces must not decide a test.
    this.script('unshare', 'true');
    execFileSync(
      'chmod',
      ['-R', 'a+rX', ...['bin', 'build/app', 'build/native', 'node_modules', 'system', 'path']],
      { cwd: folder },
    );
    for (const name of ['build', 'build/electron']) chmodSync(this.path(name), 0o755);
    chmodSync(this.path('system/dev/shm'), 0o777);
    mkdirSync(this.path('run'), 0o700);
    if (IS_ROOT) chownSync(this.path('run'), NOBODY, NOBODY);
  }

  path(name: string) {
    return join(this.folder, name);
  }

  write(name: string, content: string | Buffer = '', mode = 0o644) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
    chmodSync(this.path(name), mode);
    return this.path(name);
  }

  /** Puts a command in front of the PATH. */
  script(name: string, body: string) {
    return this.write(`path/${name}`, `#!/bin/sh\n${body}\n`, 0o755);
  }

  /** As an ordinary user, whom permissions bind, and with none of the test's environment. */
  doctor(env: Record<string, string> = {}, args: string[] = []) {
    return this.run('bin/mullion-doctor', env, args);
  }

  run(script: string, env: Record<string, string>, args: string[]) {
    const variables = Object.entries({
      PATH: `${this.path('path')}:/usr/local/bin:/usr/bin:/bin`,
      XDG_RUNTIME_DIR: this.path('run'),
      MULLION_DOCTOR_SYSTEM: this.path('system'),
      ...env,
    }).map((pair) => pair.join('='));
    const asNobody = ['setpriv', `--reuid=${NOBODY}`, `--regid=${NOBODY}`, '--clear-groups'];
    const [command, ...words] = [
      ...(IS_ROOT ? asNobody : []),
      ...['env', '-C', this.folder, '-i', ...variables, this.path(script), ...args],
    ];
    return run(command, words);
  }
}
