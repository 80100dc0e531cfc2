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
      widget.page.on('asked', thaw).on('settled', thaw).on('uncovered', thaw);
      widget.window.contents.on('audio-state-changed', thaw).on('destroyed', () => {
        clearTimeout(freeze.timer);
      });
      thaw();
    });
  }

  isFrozen(widget: Widget): boolean {
    return this.freezes.get(widget)?.isFrozen === true;
  }

  /** Unfreezes the widget's pages, which may wait for each other, and restarts their timers. */
  thaw({ stack }: Widget): void {
    for (const widget of stack.pages) this.thawPage(widget);
  }

  /** Whether a call is waiting for the page's scripts. */
  isInCall(widget: Widget): boolean {
    return (this.freezes.get(widget)?.calls ?? 0) > 0;
  }

  /** A page that hibernates is loaded first. */
  async whileThawed<Result>(widget: Widget, work: () => Promise<Result>): Promise<Result> {
    const freeze = this.freezes.get(widget) ?? { calls: 0 };
    this.thaw(widget);
    freeze.calls++;
    try {
      const waking = widget.page.wake();
      if (waking) await waking;
      return await work();
    } finally {
      freeze.calls--;
      this.thaw(widget);
    }
  }

  private thawPage(widget: Widget): void {
    const freeze = this.freezes.get(widget);
    if (!freeze || this.afterMs === 0 || widget.window.contents.isDestroyed()) return;
    this.setFrozen(widget, freeze, false);
    clearTimeout(freeze.timer);
    freeze.timer = setTimeout(() => this.freezeIfIdle(widget, freeze), this.afterMs);
  }

  private freezeIfIdle(widget: Widget, freeze: FreezeState): void {
    const pages = widget.stack.pages.filter(({ window }) => !window.contents.isDestroyed());
    const isInUse = (one: Widget): boolean =>
      one.window.isMapped || this.isInCall(one) || one.window.contents.isCurrentlyAudible();
    const isWorking = (one: Widget): boolean => one.page.state.is === 'loading' || this.isBusy(one);
    if (widget.page.isUnloaded || pages.some(isInUse)) return;
    if (pages.some(isWorking)) freeze.timer?.refresh();
    else this.setFrozen(widget, freeze, true);
  }

  private setFrozen({ window }: Widget, freeze: FreezeState, isFrozen: boolean): void {
    if (freeze.isFrozen === isFrozen) return;
    freeze.isFrozen = isFrozen;
    const state = isFrozen ? 'frozen' : 'active';
    void window.devTools.trySend('Page.setWebLifecycleState', { state });
  }
}
