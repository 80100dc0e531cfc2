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

  constructor(
    private readonly core: Pick<Core, 'store' | 'events'>,
    private readonly widget: Widget,
  ) {
    const { page, window } = widget;
    // A page that is left never answers.
    page.on('reached', () => this.noteAlive());
    window.contents.on('render-process-gone', () => this.forget());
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
      this.publish('WIDGET_EV_UNRESPONSIVE');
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
    if (this.isHung) this.publish('WIDGET_EV_RECOVERED');
    this.forget();
  }

  private publish(name: 'WIDGET_EV_UNRESPONSIVE' | 'WIDGET_EV_RECOVERED'): void {
    const { id, page } = this.widget;
    if (!page.isCovered) this.core.events.publishAbout(id, name, {});
  }

  private forget(): void {
    this.question = undefined;
    this.missedHeartbeats = 0;
  }

  private end(): void {
    this.widget.page.endProcess('it hung, and was ended', 'crashed');
  }
}
