import type { Finding } from '../../../common/health.ts';
import type { Problem } from '../../../generated/api.ts';
import type { Core } from '../../core/core.ts';
import { findWidget } from '../../core/scene/scene.ts';
import { isPageInSight } from '../../core/scene/sight.ts';
import { isBlank } from '../../core/widgets/blank.ts';
import type { Failure } from '../../core/widgets/load-state.ts';
import { STOPPED } from '../../core/widgets/page.ts';
import type { Widget } from '../../core/widgets/widget.ts';

/** A load is stuck after this many looks in a row, over `browser_hang_ms`, have found nothing. */
const LOOKS_UNTIL_STUCK = 4;
/** The wait between looks while there is a problem, which should go as soon as the page shows. */
const ALERT_MS = 500;

/**
 * Tells whether one page has failed or is stuck loading. Either lasts until the page has loaded or
 * shows something, so a retry changes nothing. A load that ends soon is never looked at.
 */
export class LoadWatch {
  problem?: Finding;
  /** Whether a good document has committed since the last failure or request. */
  private hasDocument = false;
  private emptyLooks = 0;
  /** Stays set while its look is under way. */
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly core: Pick<Core, 'store' | 'config' | 'noteHealth'>,
    private readonly widget: Widget,
    inherited: readonly Problem[],
  ) {
    const { id, page, window } = widget;
    for (const { kind, message } of inherited)
      if (kind === 'page_failed' || kind === 'page_stuck') this.problem = { kind, id, message };

    page.on('asked', () => {
      this.hasDocument = false;
      this.lookLater();
    });
    // A link or a script starts a load with no request of Mullion's.
    window.contents.on('did-start-navigation', ({ isMainFrame, isSameDocument }) => {
      if (isMainFrame && !isSameDocument) this.lookLater();
    });
    page.on('reached', (outcome) => {
      this.hasDocument = outcome.is !== 'failed';
      if (outcome.is === 'failed') this.fail(outcome);
      else this.lookLater();
    });
    page.on('settled', () => this.handleSettled());
    window.contents.on('destroyed', () => this.stopLooking());
  }

  private get limitMs(): number {
    return this.core.config.recovery.browser_hang_ms;
  }

  private handleSettled(): void {
    const { state } = this.widget.page;
    this.stopLooking();
    // The viewer's Stop and an unloading are wanted, but mend no earlier failure.
    if (state.is !== 'failed') this.set(undefined);
    else if (state !== STOPPED && state.kind !== 'unloaded') this.fail(state);
    else if (this.problem?.kind === 'page_stuck') this.set(undefined);
  }

  private fail({ cause, status }: Failure): void {
    const { id } = this.widget;
    // The text after an HTTP status is the server's.
    const why = status === undefined ? cause : `HTTP ${status}`;
    this.hasDocument = false;
    this.set({ kind: 'page_failed', id, message: `Widget ${id} has failed: ${why}.` });
  }

  private set(problem: Finding | undefined): void {
    if (problem?.message === this.problem?.message) return;
    this.problem = problem;
    this.core.noteHealth();
  }

  private stopLooking(): void {
    clearTimeout(this.timer);
    this.timer = undefined;
    this.emptyLooks = 0;
  }

  /** A page with no frame is slow to capture, so the last look's time is taken off the wait. */
  private lookLater(spentMs = 0): void {
    const waitMs = this.problem
      ? ALERT_MS
      : Math.max(0, this.limitMs / LOOKS_UNTIL_STUCK - spentMs);
    this.timer ??= setTimeout(() => void this.look(), waitMs);
  }

  private async look(): Promise<void> {
    const { timer, widget } = this;
    const { id, page } = widget;
    const { scene } = this.core.store;
    const hasDialog = findWidget(scene, id)?.hasDialog === true;
    // A dialog waits for the viewer, and a page that nobody sees may not be drawn.
    const counts = scene.display.isConnected && !hasDialog && isPageInSight(scene, widget);
    const startedAt = performance.now();
    const isEmpty = counts && (page.isLeaving || (await isBlank(widget).catch(() => true)));
    if (timer !== this.timer) return;
    this.timer = undefined;

    this.emptyLooks = isEmpty ? this.emptyLooks + 1 : 0;
    // A server that asks for a login is back, too.
    const isAnswered = this.hasDocument || (hasDialog && page.isLeaving);
    if (!isEmpty && (isAnswered || this.problem?.kind === 'page_stuck')) this.set(undefined);
    if (this.emptyLooks >= LOOKS_UNTIL_STUCK && !this.problem) {
      const message = `Widget ${id} has been loading for over ${this.limitMs} ms with nothing to show.`;
      this.set({ kind: 'page_stuck', id, message });
    }
    if (isEmpty || !counts || page.isLeaving) this.lookLater(performance.now() - startedAt);
  }
}
