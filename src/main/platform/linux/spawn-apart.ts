import { spawn, type ChildProcess } from 'node:child_process';
import { closeSync, openSync, readdirSync } from 'node:fs';

/** Chromium's threads go on opening descriptors meanwhile. */
const MARGIN = 64;

interface Options {
  env?: NodeJS.ProcessEnv;
  /** Makes pipes of the standard input, output and error. */
  hasPipes?: boolean;
}

/**
 * Starts a program with /dev/null in place of every descriptor of the main process's. Chromium's
 * would be inherited, and whoever holds a page's end of its channel hides that page's death. A
 * shell cannot close those past 9 by itself. A program that cannot be run may just end with status
 * 127.
 */
export function spawnApart(
  program: string,
  args: string[],
  { env, hasPipes = false }: Options = {},
): ChildProcess {
  const nothing = openSync('/dev/null', 'r+');
  try {
    const highest = Math.max(...readdirSync('/proc/self/fd').map(Number));
    const stdio = new Array<number | 'pipe'>(highest + MARGIN).fill(nothing);
    return spawn(program, args, { env, stdio: hasPipes ? stdio.fill('pipe', 0, 3) : stdio });
  } finally {
    closeSync(nothing);
  }
}
