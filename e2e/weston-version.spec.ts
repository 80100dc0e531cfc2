// What a user is told when Weston is not the one that the shell was built for, or can be.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../scripts/launch.ts';
import { expect, test } from './support/fixtures.ts';
import { run } from './support/processes.ts';

/** Makes a Weston that gives this version, and else does what the script says. */
function westonOf(folder: string, version: string, script: string) {
  const path = join(folder, 'weston');
  const text = `#!/bin/sh\n[ "$1" != --version ] || exec echo weston ${version}\n${script}\n`;
  writeFileSync(path, text, { mode: 0o755 });
  return { env: { MULLION_WESTON: path } };
}

test('the launcher names both versions, and what to do', async ({ launch, folder }) => {
  const builtFor = parseInt((await run('pkg-config', ['--modversion', 'weston'])).stdout);
  for (const [version, line] of [
    ['12.0.1', `built for ${builtFor}. Install Weston ${builtFor}. Mullion can be built for 10, `],
    [builtFor === 15 ? '14.0.2' : '15.0.1', `built for ${builtFor}. Run 'npm run setup' in`],
    [`${builtFor}.0.5`, 'Weston did not start on the headless backend'],
  ]) {
    const launcher = launch([], westonOf(folder, version, 'exit 1'));
    expect(await launcher.ended).toBe(1);
    expect(launcher.output).toContain(line);
    expect(launcher.output.includes(`is version ${version},`)).toBe(line.startsWith('built'));
  }
});

test('the shell refuses another Weston that manages to load it', async ({ launch, folder }) => {
  const [source, library] = [join(folder, 'version.c'), join(folder, 'version.so')];
  writeFileSync(source, 'void weston_version(int *a, int *b, int *c) { *a = 12; *b = *c = 0; }');
  expect(await run('cc', ['-shared', '-fPIC', source, '-o', library])).toMatchObject({ status: 0 });
  const launcher = launch([], westonOf(folder, '12.0.0', `LD_PRELOAD=${library} exec weston "$@"`));
  expect(await launcher.ended).toBe(1);
  expect(launcher.output).toContain('the shell was built for another version of Weston');
  expect(launcher.output).toContain('Weston is version 12.0.0, and the shell was built for');
});

test('the shell does not build for a version that has not been run', async ({ folder }) => {
  for (const version of ['12.0.1', '16.0.91', '17.0.0']) {
    writeFileSync(join(folder, 'weston.pc'), `Name: w\nDescription: w\nVersion: ${version}\n`);
    const setup = ['setup', join(folder, version), `${ROOT}native`];
    expect(await run('meson', setup, { PKG_CONFIG_PATH: folder })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining(
        `does not support Weston ${version}. Install a release of one of these versions: 10, 13,`,
      ),
    });
  }
});
