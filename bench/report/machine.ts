import { execFileSync } from 'node:child_process';
import { availableParallelism, cpus, loadavg, release, totalmem } from 'node:os';
import { ROOT } from '../../scripts/launch.ts';
import { COG_VERSION } from '../contenders/cog.ts';
import { SCREEN } from '../support/platform.ts';

export interface Machine {
  date: string;
  cpu: string;
  cores: number;
  memoryGiB: number;
  /** Over the minute before the run: tells a quiet machine from a busy one. */
  load: number;
  versions: string[];
  graphics: string;
  /** The contenders whose sandbox was seen to be on. */
  sandboxed: string[];
}

const [LOAD = 0] = loadavg();

export function describeMachine(sandboxed: string[]): Machine {
  const versionsOf = (program: string): string[] =>
    execFileSync(program, ['--version'], { encoding: 'utf8', stdio: 'pipe' }).trim().split('\n');
  return {
    date: new Date().toISOString(),
    cpu: cpus()[0]?.model ?? process.arch,
    cores: availableParallelism(),
    memoryGiB: totalmem() / 2 ** 30,
    load: LOAD,
    versions: [
      ...[`${ROOT}bin/mullion`, 'chromium'].flatMap(versionsOf),
      `Cog ${COG_VERSION}`,
      `Linux ${release()}`,
    ],
    graphics: `headless, pixman, ${SCREEN.width}x${SCREEN.height}`,
    sandboxed,
  };
}
