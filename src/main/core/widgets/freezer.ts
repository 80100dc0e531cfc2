import type { Widget } from './widget.ts';
import type { Widgets } from './widgets.ts';

interface FreezeState {
  timer?: NodeJS.Timeout;
  isFrozen: boolean;
  /** How many calls still need the page's scripts. */
  calls: number;
}

/** Stops the scripts of pages that have long been out of sight. */
export class Freezer {
  private readonly freezes = new WeakMap<Widget, FreezeState>();

  constructor(
    widgets: Widgets,
    private readonly afterMs: number,
    private readonly isBusy: (widget: Widget) => boolean,
  ) {
    widgets.on('opened', (widget) => {
      const freeze: FreezeState = { isFrozen: false, calls: 0 };
      const thaw = (): void => this.thaw(widget);
      this.freezes.set(widget, freeze);
      widget.window.on('showing', thaw).on('hidden', thaw);
      widget.page.on('asked', thaw).on('settled', thaw);
      widget.window.contents.on('audio-state-changed', thaw).on('destroyed', () => {
        clearTimeout(freeze.timer);
      });
      thaw();
    });
  }

  isFrozen(widget: Widget): boolean {
    return this.freezes.get(widget)?.isFrozen === true;
  }

  /** Unfreezes the page, and restarts the widget's freeze timer. */
  thaw(widget: Widget): void {
    const freeze = this.freezes.get(widget);
    if (!freeze || this.afterMs === 0 || widget.window.contents.isDestroyed()) return;
    this.setFrozen(widget, freeze, false);
    clearTimeout(freeze.timer);
    freeze.timer = setTimeout(() => this.freezeIfIdle(widget, freeze), this.afterMs);
  }

  async whileThawed<Result>(widget: Widget, work: () => Promise<Result>): Promise<Result> {
    const freeze = this.freezes.get(widget) ?? { calls: 0 };
    this.thaw(widget);
    freeze.calls++;
    try {
      return await work();
    } finally {
      freeze.calls--;
      this.thaw(widget);
    }
  }

  private freezeIfIdle(widget: Widget, freeze: FreezeState): void {
    const { window, page } = widget;
    if (window.isMapped || freeze.calls > 0 || window.contents.isCurrentlyAudible()) return;
    if (page.state.is === 'loading' || this.isBusy(widget)) freeze.timer?.refresh();
    else this.setFrozen(widget, freeze, true);
  }

  private setFrozen({ window }: Widget, freeze: FreezeState, isFrozen: boolean): void {
    if (freeze.isFrozen === isFrozen) return;
    freeze.isFrozen = isFrozen;
    const state = isFrozen ? 'frozen' : 'active';
    void window.devTools.trySend('Page.setWebLifecycleState', { state });
  }
}
