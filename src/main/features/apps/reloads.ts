import type { Core } from '../../core/core.ts';
import { findNamed } from '../../core/scene/scene.ts';
import type { App } from './apps.ts';

/** A reload would take what somebody has just typed, so it waits this long after a use at most. */
const MAX_QUIET_MS = 60_000;

/** Reloads the apps that have `reload_every_ms`. */
export class Reloads {
  private readonly timers = new Map<string, { periodMs: number; timer: NodeJS.Timeout }>();
  private readonly usedAt = new Map<string, number>();

  constructor(private readonly core: Pick<Core, 'store' | 'widgets'>) {}

  noteUse(name: string): void {
    this.usedAt.set(name, performance.now());
  }

  /** Starts the app's period again, as when it has just opened. */
  restart(name: string): void {
    this.timers.get(name)?.timer.refresh();
  }

  follow(apps: ReadonlyMap<string, App>): void {
    for (const [name, { periodMs, timer }] of this.timers) {
      if (apps.get(name)?.reload_every_ms === periodMs) continue;
      clearInterval(timer);
      this.timers.delete(name);
    }
    for (const { name, reload_every_ms: periodMs } of apps.values()) {
      if (periodMs === 0 || this.timers.has(name)) continue;
      const timer = setInterval(() => this.reload(name, periodMs), periodMs);
      this.timers.set(name, { periodMs, timer });
    }
  }

  private reload(name: string, periodMs: number): void {
    const { store, widgets } = this.core;
    const quietMs = performance.now() - (this.usedAt.get(name) ?? -Infinity);
    const page = widgets.find(findNamed(store.scene, name)?.id ?? 0)?.stack.bottom.page;
    if (!page || page.isCovered || quietMs < Math.min(periodMs, MAX_QUIET_MS)) return;
    // Another load would keep a slow one from ever ending. A failure of a kind has its own retries.
    const { state } = page;
    if (state.is === 'loaded' || (state.is === 'failed' && !state.kind)) page.reload();
  }
}
