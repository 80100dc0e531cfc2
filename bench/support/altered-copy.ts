import { cp, symlink, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { ROOT } from '../../scripts/launch.ts';
import type { Scope } from './scope.ts';

/** Gives the launcher of a copy of Mullion in which these files of the app are empty. */
export async function copyWithout(scope: Scope, ...files: string[]): Promise<string> {
  const copy = scope.temporaryFolder();
  for (const path of ['bin', 'build/app'])
    await cp(ROOT + path, join(copy, path), { recursive: true });
  for (const path of ['node_modules', 'build/electron', 'build/native'])
    await symlink(ROOT + path, join(copy, path));
  for (const file of files) await writeFile(join(copy, 'build/app', file), '');
  return join(copy, 'bin/mullion');
}
