import type { Widget } from './widget.ts';
import type { Widgets } from './widgets.ts';

interface Sleeper {
  timer?: NodeJS.Timeout;
  isFrozen: boolean;
  /** How many calls still need the page's scripts. */
  calls: number;
}

/** Stops the scripts of pages that have long been out of sight. */
export class Freezer {
  private readonly sleepers = new WeakMap<Widget, Sleeper>();

  constructor(
    widgets: Widgets,
    private readonly afterMs: number,
    private readonly isBusy: (widget: Widget) => boolean,
  ) {
    widgets.on('opened', (widget) => {
      const sleeper: Sleeper = { isFrozen: false, calls: 0 };
      const thaw = (): void => {
        this.thaw(widget);
      };
      this.sleepers.set(widget, sleeper);
      widget.window.on('showing', thaw).on('hidden', thaw);
      widget.page.on('asked', thaw).on('settled', thaw);
      widget.window.contents.on('audio-state-changed', thaw).on('destroyed', () => {
        clearTimeout(sleeper.timer);
      });
      thaw();
    });
  }

  isFrozen(widget: Widget): boolean {
    return this.sleepers.get(widget)?.isFrozen === true;
  }

  /** Unfreezes the page, and restarts the widget's freeze timer. */
  thaw(widget: Widget): void {
    const sleeper = this.sleepers.get(widget);
    if (!sleeper || this.afterMs === 0 || widget.window.contents.isDestroyed()) return;
    this.setFrozen(widget, sleeper, false);
    clearTimeout(sleeper.timer);
    sleeper.timer = setTimeout(() => {
      this.freezeIfIdle(widget, sleeper);
    }, this.afterMs);
  }

  async whileThawed<Result>(widget: Widget, work: () => Promise<Result>): Promise<Result> {
    const sleeper = this.sleepers.get(widget) ?? { calls: 0 };
    this.thaw(widget);
    sleeper.calls++;
    try {
      return await work();
    } finally {
      sleeper.calls--;
      this.thaw(widget);
    }
  }

  private freezeIfIdle(widget: Widget, sleeper: Sleeper): void {
    const { window, page } = widget;
    if (window.isMapped || sleeper.calls > 0 || window.contents.isCurrentlyAudible()) return;
    if (page.state.is === 'loading' || this.isBusy(widget)) sleeper.timer?.refresh();
    else this.setFrozen(widget, sleeper, true);
  }

  private setFrozen({ window }: Widget, sleeper: Sleeper, isFrozen: boolean): void {
    if (sleeper.isFrozen === isFrozen) return;
    sleeper.isFrozen = isFrozen;
    const state = isFrozen ? 'frozen' : 'active';
    void window.devTools.trySend('Page.setWebLifecycleState', { state });
  }
}
