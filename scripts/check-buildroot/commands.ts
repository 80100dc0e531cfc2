import { spawnSync, type SpawnSyncOptions } from 'node:child_process';

/** Gives the command's standard output. If it fails, throws with the end of all that it said. */
export function run(command: string, args: string[], options: SpawnSyncOptions = {}): string {
  const { error, status, stdout, stderr } = spawnSync(command, args, {
    ...options,
    env: { ...process.env, LC_ALL: 'C', ...options.env },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (error) throw new Error(`${command} cannot be run: ${error.message}`);
  if (status === 0) return stdout;
  const said = `${stdout}${stderr}`.trimEnd().split('\n').slice(-30).join('\n');
  throw new Error(`${command} has failed:\n${said}`);
}

/** Throws with the list, unless it is empty. */
export function refuse(title: string, problems: string[]): void {
  if (problems.length > 0) throw new Error([`${title}:`, ...problems].join('\n  '));
}
