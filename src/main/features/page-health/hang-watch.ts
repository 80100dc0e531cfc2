import type { Finding } from '../../../common/health.ts';
import type { Core } from '../../core/core.ts';
import { findWidget } from '../../core/scene/scene.ts';
import { isPageInSight } from '../../core/scene/sight.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { isStopped } from '../../platform/linux/process-state.ts';
import { isPaused } from './floods.ts';
import { Pings } from './pings.ts';

/** The fewest missed heartbeats that make a hang. Health names a page after as many. */
export const HEARTBEATS_UNTIL_HUNG = 2;

/**
 * How many heartbeats `hang_ms` is divided into. Where that is long, there are more, so that four
 * still fit into `browser_hang_ms` and 4 s.
 */
export const heartbeatsIn = (hangMs: number, browserHangMs: number): number =>
  Math.max(Math.ceil(hangMs / (browserHangMs / 4 + 1000)), HEARTBEATS_UNTIL_HUNG);

/** Finds a page that never returns from a script. Chromium would notice only after input. */
export class HangWatch {
  private readonly pings: Pings;
  private isHung = false;
  /** A covered page's hang is not published. */
  private isReported = false;

  constructor(
    private readonly core: Pick<Core, 'store' | 'events' | 'hooks' | 'noteHealth'>,
    private readonly widget: Widget,
    private readonly untilHung = HEARTBEATS_UNTIL_HUNG,
  ) {
    const { page, window } = widget;
    this.pings = new Pings(core.hooks, window.contents, {
      onAnswer: () => this.noteAlive(),
      onMiss: () => this.handleMiss(),
    });
    // A page that is left never answers.
    page.on('reached', () => this.noteAlive());
    window.contents.on('render-process-gone', () => this.forget());
    // The page beneath a hung popup that is closed answers in its place.
    window.contents.on('destroyed', () => {
      if (findWidget(core.store.scene, widget.id)) this.noteAlive();
    });
    // The hung process would have to load the next page, if that is of the same site.
    page.on('asked', () => {
      if (this.isHung) this.end();
    });
  }

  get problems(): Finding[] {
    const { id } = this.widget;
    return this.isLate && isPageInSight(this.core.store.scene, this.widget)
      ? [{ kind: 'page_unresponsive', id, message: `The page of widget ${id} does not respond.` }]
      : [];
  }

  heartbeat(isFrozen: boolean): void {
    const { id, page, window } = this.widget;
    const isExcused = isFrozen || findWidget(this.core.store.scene, id)?.hasDialog;
    if (window.contents.isCrashed() || page.isUnloaded || (isExcused && !this.isHung))
      this.forget();
    else this.pings.heartbeat();
  }

  private get isLate(): boolean {
    return this.pings.missed >= HEARTBEATS_UNTIL_HUNG;
  }

  private handleMiss(): void {
    if (!this.isLate) return;
    const { id, page, window } = this.widget;
    const { missed } = this.pings;
    // `hang_ms` is the time that a script may take, and a stopped process runs none.
    const runsNothing = isStopped(window.pid) && !isPaused(window.pid);
    if (this.isHung) {
      if (runsNothing || missed >= 2 * this.untilHung) this.end();
    } else if (runsNothing || missed >= this.untilHung) {
      this.isHung = true;
      this.isReported = !page.isCovered;
      if (this.isReported) this.core.events.publishAbout(id, 'WIDGET_EV_UNRESPONSIVE', {});
    }
    this.core.noteHealth();
  }

  private noteAlive(): void {
    if (this.isReported) this.core.events.publishAbout(this.widget.id, 'WIDGET_EV_RECOVERED', {});
    this.forget();
  }

  private forget(): void {
    const wasLate = this.isLate;
    this.pings.forget();
    this.isHung = false;
    this.isReported = false;
    if (wasLate) this.core.noteHealth();
  }

  private end(): void {
    this.widget.page.endProcess('it hung, and was ended', 'crashed');
  }
}
