import { spawnSync } from 'node:child_process';
import { messageOf } from '../../src/common/text.ts';

export type Command = [program: string, ...args: string[]];

/** Gives a command's output. What it said is shown only if it fails. */
export function run([program, ...args]: Command, env: NodeJS.ProcessEnv = {}): string {
  const { status, stdout, stderr, error } = spawnSync(program, args, {
    env: { ...process.env, ...env },
    encoding: 'utf8',
    maxBuffer: 2 ** 26,
  });
  if (error) throw new Error(`${program} cannot be run: ${error.message}`);
  if (status === 0) return stdout;
  const ending = `${stdout}${stderr}`.trim().split('\n').slice(-40).join('\n');
  throw new Error(`this failed: ${[program, ...args].join(' ')}\n${ending}`);
}

/** The command as it runs in a Debian tree, if there is one. Its paths must be relative. */
export const within = (tree: string | undefined, command: Command): Command =>
  tree === undefined ? command : ['sh', 'scripts/package/in-tree.sh', tree, ...command];

/** Installs groups of scripts/setup/packages.txt. It has the terminal, since sudo may ask. */
export function installPackages(tree: string | undefined, groups: string[]): void {
  const [program, ...args] = within(tree, ['sh', 'scripts/package/packages.sh', ...groups]);
  if (spawnSync(program, args, { stdio: 'inherit' }).status !== 0) {
    throw new Error(`the system packages could not be installed${tree ? ` in ${tree}` : ''}`);
  }
}

export async function runScript(name: string, main: () => Promise<void>): Promise<void> {
  try {
    await main();
  } catch (error) {
    console.error(`${name}: ${messageOf(error)}`);
    // electron-builder's own exit hook would reset a mere exitCode.
    process.exit(1);
  }
}
