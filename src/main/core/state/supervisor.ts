// The browser's side of what bin/mullion and bin/mullion-watchdog do. They speak through files.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { watchLoop } from '../../base/fatal.ts';
import { log } from '../../base/log.ts';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import type { Config } from '../settings.ts';

/** The watchdog looks this often, and gives up when it has found no beat for the whole time. */
const MAX_STEP_S = 5;

export class Supervisor {
  /** How many browsers in a row have ended before this one. */
  readonly failures: number;

  /** Whose watchdog looks at the beats. */
  private watcher: 'launcher' | 'browser' = 'launcher';

  constructor(
    private readonly runDir: string,
    private readonly config: Config,
  ) {
    this.failures = parseInt(readFileSync(join(runDir, 'failures'), 'utf8'));
    this.write('format', `${config.log.format} ${config.log.level}\n`);
  }

  /** Once dropping the scene has not helped twice, the stored data may be what crashes it. */
  get suspectsData(): boolean {
    return this.failures > this.config.recovery.restores + 2;
  }

  /** A beat needs an answer from Weston, so it stops if either hangs. */
  noteReady(compositor: Compositor): void {
    const { browser_hang_ms: hangMs, stable_ms: stableMs } = this.config.recovery;
    const stepS = Math.min(Math.floor(hangMs / 2000), MAX_STEP_S);
    const pace = `${stepS} ${Math.ceil(hangMs / 1000 / stepS)}`;
    const heartbeat = async (): Promise<void> => {
      for (;;) {
        await compositor.ping();
        this.write('beat', `${pace} ${this.watcher} ${process.hrtime.bigint()}\n`);
        await new Promise((resolve) => setTimeout(resolve, stepS * 750));
      }
    };
    this.write('up', 'yes\n');
    watchLoop('The heartbeat', heartbeat());
    setTimeout(() => {
      this.write('failures', '0\n');
    }, stableMs);
  }

  /** Relieves the launcher's. It ends by itself only when it has killed this process. */
  async keepWatchdog(): Promise<void> {
    const { spawnApart } = await import('../../platform/linux/spawn-apart.ts');
    this.watcher = 'browser';
    const program = process.env.MULLION_WATCHDOG ?? 'mullion-watchdog';
    spawnApart(program, [this.runDir, String(process.pid)])
      .on('error', (error) => {
        log(`A hang will go unnoticed: ${error.message}`);
      })
      .on('exit', (status, signal) => {
        if (signal) void this.keepWatchdog();
        else if (status === 127) log(`A hang will go unnoticed: ${program} cannot be run.`);
      });
  }

  private write(name: string, text: string): void {
    try {
      // In place, so that a full disk cannot refuse it.
      writeFileSync(join(this.runDir, name), text, { flag: 'r+' });
    } catch {
      // The launcher is on its way out.
    }
  }
}
