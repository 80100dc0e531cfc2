// The main process's side of bin/mullion and bin/mullion-watchdog. They communicate through files.
import { readFileSync, statSync, writeFileSync } from 'node:fs';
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

export interface Restart {
  /** In ms since 1970. */
  time: number;
  cause: string;
}

/** What features may know and ask of the supervisor. */
export interface Supervision {
  /** How many main processes in a row have ended before this one. */
  readonly failures: number;
  /** The last 20 of this run, the oldest first. */
  readonly restarts: readonly Restart[];
  /** When the run began, in ms since 1970. */
  readonly startedAt: number;
  /** Weston could not use the GPU. */
  readonly isRendererFallback: boolean;
  /**
   * Logs the cause, a sentence with no full stop, and has the browser, or Weston and the browser,
   * ended and started again. The scene is restored.
   */
  restart(cause: string, part: 'browser' | 'weston'): void;
}

export class Supervisor implements Supervision {
  readonly restarts: Restart[] = [];
  readonly startedAt: number;
  readonly isRendererFallback = false;
  readonly failures: number;

  /** Who started the watchdog that checks the heartbeats. */
  private watcher: 'launcher' | 'browser' = 'launcher';

  constructor(
    private readonly runDir: string,
    private readonly config: Config,
  ) {
    this.failures = parseInt(readFileSync(join(runDir, 'failures'), 'utf8'));
    this.startedAt = Math.round(statSync(join(runDir, 'weston.ini')).mtimeMs);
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

  restart(cause: string, part: 'browser' | 'weston'): void {
    log(`${cause}; starting again.`, 'error');
    if (part === 'weston') this.write('verdict', 'hung\n');
    process.kill(process.pid, 'SIGKILL');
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
