import type { Core } from '../../core/core.ts';
import { findWidget } from '../../core/scene/scene.ts';
import type { Widget } from '../../core/widgets/widget.ts';

/**
 * Heartbeats are counted, not time, so that a stall of the main process is not blamed on a page.
 */
export const HEARTBEATS_UNTIL_HUNG = 2;

/** Finds a page that never returns from a script. Chromium would notice only after input. */
export class HangWatch {
  private question?: Promise<unknown>;
  private missedHeartbeats = 0;
  /** A covered page's hang is not published. */
  private isReported = false;

  constructor(
    private readonly core: Pick<Core, 'store' | 'events'>,
    private readonly widget: Widget,
  ) {
    const { page, window } = widget;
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

  heartbeat(isFrozen: boolean): void {
    const { id, window } = this.widget;
    const isExcused = isFrozen || findWidget(this.core.store.scene, id)?.hasDialog;
    if (window.contents.isCrashed() || (isExcused && !this.isHung)) {
      this.forget();
    } else if (!this.question) {
      this.ask();
    } else if (++this.missedHeartbeats === HEARTBEATS_UNTIL_HUNG) {
      this.isReported = !this.widget.page.isCovered;
      if (this.isReported) this.core.events.publishAbout(id, 'WIDGET_EV_UNRESPONSIVE', {});
    } else if (this.missedHeartbeats === 2 * HEARTBEATS_UNTIL_HUNG) {
      this.end();
    }
  }

  private get isHung(): boolean {
    return this.missedHeartbeats >= HEARTBEATS_UNTIL_HUNG;
  }

  private ask(): void {
    const { contents } = this.widget.window;
    // Until its first page comes, the widget has nothing that could answer.
    if (contents.getURL() === '') return;
    const question = (this.question = contents.mainFrame.executeJavaScript(''));
    const handle = (): void => {
      if (this.question === question && !contents.isDestroyed()) this.noteAlive();
    };
    question.then(handle, () => {
      if (this.question === question) this.forget();
    });
  }

  private noteAlive(): void {
    if (this.isReported) this.core.events.publishAbout(this.widget.id, 'WIDGET_EV_RECOVERED', {});
    this.forget();
  }

  private forget(): void {
    this.question = undefined;
    this.missedHeartbeats = 0;
    this.isReported = false;
  }

  private end(): void {
    this.widget.page.endProcess('it hung, and was ended', 'crashed');
  }
}
