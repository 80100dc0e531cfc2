import type { PageError } from '../../../common/built-in-pages.ts';
import { backOff } from '../../../common/waiting.ts';
import { log } from '../../base/log.ts';
import type { Core } from '../../core/core.ts';
import { updateWidget } from '../../core/scene/edit.ts';
import { findWidget, type SceneWidget } from '../../core/scene/scene.ts';
import type { Failure, LoadState } from '../../core/widgets/load-state.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { isBlank } from '../../core/widgets/blank.ts';
import type { Config } from './settings.ts';
import { watchForStalls } from './stall-watch.ts';

const MAX_WAIT_FACTOR = 10;

export type Settings = Config['recovery'];

export const waitAfter = (firstMs: number, tries: number): number =>
  backOff(firstMs, firstMs * MAX_WAIT_FACTOR, tries);

/** The wait before the next try, after that many crashes in a row. Undefined if there is none. */
export function waitAfterCrash(settings: Settings, crashes: number): number | undefined {
  const { reloads, retry_ms, rest_ms } = settings;
  if (retry_ms === 0) return;
  if (crashes > reloads) return rest_ms || undefined;
  return crashes === 1 ? 0 : waitAfter(retry_ms, crashes - 2);
}

/** Brings one widget's page back after a crash or a failed load, and shows the error page meanwhile. */
export class PageRecovery {
  private retry?: NodeJS.Timeout;
  private deadline?: NodeJS.Timeout;
  private failedLoads = 0;
  private crashes = 0;
  /** Undefined until a page has loaded since the last crash. */
  private loadedAt?: number;
  private owesRecovered = false;
  private error?: PageError;

  constructor(
    private readonly core: Pick<Core, 'store' | 'events'>,
    private readonly settings: Settings,
    private readonly widget: Widget,
  ) {
    const { page, window } = widget;
    page.on('asked', () => {
      clearTimeout(this.retry);
      this.awaitAnswer();
    });
    page.on('progressed', () => {
      if (page.isLeaving) this.deadline?.refresh();
    });
    page.on('reached', (outcome) => {
      clearTimeout(this.retry);
      clearTimeout(this.deadline);
      if (outcome.is !== 'failed' || !outcome.kind) this.show(undefined);
    });
    page.on('settled', (shouldEmit) => {
      clearTimeout(this.deadline);
      this.handleSettled(page.state, shouldEmit);
    });
    page.on('uncovered', () => this.show(this.error));
    window.contents.on('destroyed', () => {
      clearTimeout(this.retry);
      clearTimeout(this.deadline);
    });
    const { load_timeout_ms: timeoutMs } = this.settings;
    if (timeoutMs > 0)
      watchForStalls(widget, timeoutMs, () => this.sceneWidget?.hasDialog === true);
  }

  private get sceneWidget(): SceneWidget | undefined {
    return findWidget(this.core.store.scene, this.widget.id);
  }

  private awaitAnswer(): void {
    const timeoutMs = this.settings.load_timeout_ms;
    clearTimeout(this.deadline);
    if (timeoutMs === 0) return;
    this.deadline = setTimeout(() => {
      // A login waits for the viewer, not for the server.
      if (this.sceneWidget?.hasDialog) this.deadline?.refresh();
      else this.widget.page.giveUp(`the server did not answer within ${timeoutMs} ms`);
    }, timeoutMs);
  }

  private handleSettled(state: LoadState, shouldEmit: boolean): void {
    if (state.is === 'loaded') this.handleLoaded();
    if (state.is !== 'failed') return;
    // A playlist goes on to its next item, and a retry or an error page would show meanwhile.
    if (this.sceneWidget?.playlist !== undefined) {
      if (state.kind === 'crashed' && shouldEmit) this.reportCrash(state.cause, false);
      return;
    }
    if (state.kind === 'crashed' && shouldEmit) this.handleCrash(state);
    if (state.kind === 'unloaded') {
      // The next try comes when the page is woken, and the error page has a process too.
      clearTimeout(this.retry);
      this.show(undefined);
    } else if (state.kind !== 'crashed') this.handleFailedLoad(state.kind, state, shouldEmit);
  }

  private handleFailedLoad(
    kind: PageError['is'] | undefined,
    { cause, status }: Failure,
    shouldEmit: boolean,
  ): void {
    const { id, page } = this.widget;
    const { retry_ms } = this.settings;
    // Nobody else would ask again for the start URL, or a page beneath its picture, whatever
    // its server has said.
    const { isStart, keptPicture } = this.sceneWidget ?? {};
    const isStartUrl = (isStart === true || keptPicture !== undefined) && page.beganAtHome;
    const mayHelp = kind === 'unreachable' || (isStartUrl && status !== undefined);
    const willRetry = mayHelp && retry_ms > 0;
    if (shouldEmit && (kind ?? mayHelp)) log(`Widget ${id} did not load: ${cause}.`, 'info');
    if (willRetry)
      this.retryIn(waitAfter(retry_ms, this.failedLoads++), isStartUrl ? page.home : undefined);
    if (kind) this.show({ is: kind, cause, willRetry });
    else if (status) void this.showIfBlank({ is: 'refused', cause, willRetry });
  }

  /** A server's error page says more than ours, so ours is shown only if the server's is blank. */
  private async showIfBlank(error: PageError): Promise<void> {
    const { page, window } = this.widget;
    const { state } = page;
    const blank = window.untilComposed().then(() => isBlank(this.widget));
    // The capture fails if the page closes or navigates meanwhile.
    if ((await blank.catch(() => false)) && page.state === state) this.show(error);
  }

  private handleLoaded(): void {
    this.failedLoads = 0;
    this.loadedAt ??= performance.now();
    this.show(undefined);
    if (!this.owesRecovered) return;
    this.owesRecovered = false;
    this.core.events.publishAbout(this.widget.id, 'WIDGET_EV_RECOVERED', {});
  }

  private handleCrash({ cause }: Failure): void {
    const { page } = this.widget;
    const { reloads, retry_ms, stable_ms } = this.settings;
    const wasStable = this.loadedAt !== undefined && performance.now() - this.loadedAt > stable_ms;
    this.crashes = wasStable ? 1 : this.crashes + 1;
    this.loadedAt = undefined;
    this.owesRecovered = !page.isCovered;

    const reloading = retry_ms > 0 && this.crashes <= reloads;
    const waitMs = waitAfterCrash(this.settings, this.crashes);
    const willRetry = waitMs !== undefined;
    this.reportCrash(cause, reloading);
    if (willRetry) this.retryIn(waitMs);
    if (!reloading) this.show({ is: 'crashed', cause, willRetry });
  }

  private reportCrash(cause: string, reloading: boolean): void {
    const { id, page } = this.widget;
    log(`Widget ${id} has crashed: ${cause}.`);
    if (!page.isCovered)
      this.core.events.publishAbout(id, 'WIDGET_EV_CRASHED', { cause, reloading });
  }

  private retryIn(milliseconds: number, url?: string): void {
    clearTimeout(this.retry);
    this.retry = setTimeout(() => {
      // The viewer may have gone elsewhere.
      if (this.widget.page.state.is === 'failed') this.widget.page.retry(url);
    }, milliseconds);
  }

  private show(error: PageError | undefined): void {
    const { store } = this.core;
    const { sceneWidget } = this;
    this.error = error;
    if (this.widget.page.isCovered || !this.settings.error_page) return;
    if (!sceneWidget || (!error && !sceneWidget.error)) return;
    store.changeIfOpen(sceneWidget.id, (scene) => updateWidget(scene, sceneWidget.id, { error }));
  }
}
