import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';

/** Gives the command of a copy of Mullion whose main process runs this script first. */
export function copyWith(folder: string, script = '') {
  for (const path of ['bin', 'build/app'])
    cpSync(ROOT + path, join(folder, path), { recursive: true });
  for (const path of ['node_modules', 'build/electron', 'build/native'])
    symlinkSync(ROOT + path, join(folder, path));
  const entry = join(folder, 'build/app/main.cjs');
  writeFileSync(entry, `${script}\n${readFileSync(entry, 'utf8')}`);
  return [join(folder, 'bin/mullion')] as const;
}

/** In the copy, Electron is a shell script. */
export function copyWithStandIn(folder: string, script: string) {
  const command = copyWith(folder);
  rmSync(join(folder, 'build/electron'));
  mkdirSync(join(folder, 'build/electron'));
  writeFileSync(join(folder, 'build/electron/electron'), `#!/bin/sh\n${script}`, { mode: 0o755 });
  return command;
}
