// The main process's side of bin/mullion and bin/mullion-watchdog. They communicate through files.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { watchLoop } from '../../base/fatal.ts';
import { log } from '../../base/log.ts';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import type { Config } from '../settings.ts';

/**
 * The watchdog checks at least this often, and kills the main process after a timeout with no
 * heartbeat.
 */
const MAX_STEP_S = 5;

export class Supervisor {
  /** How many main processes in a row have ended before this one. */
  readonly failures: number;

  /** Who started the watchdog that checks the heartbeats. */
  private watcher: 'launcher' | 'browser' = 'launcher';

  constructor(
    private readonly runDir: string,
    private readonly config: Config,
  ) {
    this.failures = parseInt(readFileSync(join(runDir, 'failures'), 'utf8'));
    this.write('format', `${config.log.format} ${config.log.level}\n`);
  }

  /**
   * Once dropping the scene has not helped twice, the stored data may be what causes the crashes.
   */
  get suspectsData(): boolean {
    return this.failures > this.config.recovery.restores + 2;
  }

  /**
   * A heartbeat needs an answer from Weston, so heartbeats stop if this process or Weston hangs.
   */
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
    setTimeout(() => this.write('failures', '0\n'), stableMs);
  }

  /** Starts a watchdog that replaces the launcher's. It exits only after killing this process. */
  async keepWatchdog(): Promise<void> {
    const { spawnApart } = await import('../../platform/linux/spawn-apart.ts');
    this.watcher = 'browser';
    const program = process.env.MULLION_WATCHDOG ?? 'mullion-watchdog';
    spawnApart(program, [this.runDir, String(process.pid)])
      .on('error', (error) => log(`A hang will go unnoticed: ${error.message}`))
      .on('exit', (status, signal) => {
        if (signal) void this.keepWatchdog();
        else if (status === 127) log(`A hang will go unnoticed: ${program} cannot be run.`);
      });
  }

  private write(name: string, text: string): void {
    try {
      // Overwrites the file, so that a full disk cannot refuse the write.
      writeFileSync(join(this.runDir, name), text, { flag: 'r+' });
    } catch {
      // The launcher is exiting.
    }
  }
}
