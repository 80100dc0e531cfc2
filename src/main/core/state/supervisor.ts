// The main process's side of native/supervisor.
import { watchLoop } from '../../base/fatal.ts';
import { toSharedWake } from '../../base/shared-wake.ts';
import type { Compositor } from '../../platform/compositor/compositor.ts';
import {
  tellSupervisor,
  type Greeting,
  type Restart,
} from '../../platform/linux/supervisor-socket.ts';
import type { Config } from '../settings.ts';

/** A hang is found at most this long after recovery.browser_hang_ms. */
const MAX_HEARTBEAT_MS = 1500;
/** The supervisor keeps no more. */
const MAX_CAUSE_LENGTH = 300;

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
   * ended and started again. The scene is restored. A restart that somebody has asked for ends a
   * row of failures, so that many of them never pass for a crash loop.
   */
  restart(cause: string, part: 'browser' | 'weston', options?: { isAskedFor: boolean }): void;
}

export class Supervisor implements Supervision {
  readonly failures: number;
  readonly restarts: readonly Restart[];
  readonly isRendererFallback: boolean;

  /** The run's start, by `performance.now()`. */
  private readonly origin: number;

  constructor(
    greeting: Greeting,
    private readonly config: Config,
  ) {
    this.failures = greeting.failures;
    this.restarts = greeting.restarts;
    this.isRendererFallback = greeting.isRendererFallback;
    this.origin = performance.now() - greeting.uptimeMs;
    tellSupervisor('log', config.log.format, config.log.level);
  }

  /** By today's clock, since a box's date is often set only after the boot. */
  get startedAt(): number {
    return Math.round(Date.now() - (performance.now() - this.origin));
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
    const { recovery } = this.config;
    const heartbeatMs = Math.min(Math.floor(recovery.browser_hang_ms / 4), MAX_HEARTBEAT_MS);
    const heartbeat = async (): Promise<void> => {
      for (;;) {
        await new Promise((resolve) => setTimeout(resolve, toSharedWake(heartbeatMs)));
        await compositor.ping();
        tellSupervisor('heartbeat');
      }
    };
    tellSupervisor('ready', heartbeatMs, recovery.browser_hang_ms, recovery.watchdog_device);
    watchLoop('The heartbeat', heartbeat());
    setTimeout(tellSupervisor, recovery.stable_ms, 'stable');
  }

  restart(cause: string, part: 'browser' | 'weston', { isAskedFor = false } = {}): void {
    if (isAskedFor) tellSupervisor('stable');
    tellSupervisor('restart', part, cause.slice(0, MAX_CAUSE_LENGTH));
  }
}
