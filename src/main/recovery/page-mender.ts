import type { Trouble } from '../../common/own-pages.ts';
import { backOff } from '../../common/waiting.ts';
import type { Config } from '../config/schema.ts';
import type { EventHub } from '../events/hub.ts';
import { log } from '../log.ts';
import { update } from '../scene/edit.ts';
import { findWindow } from '../scene/scene.ts';
import type { SceneStore } from '../scene/store.ts';
import type { Failure, LoadState } from '../widgets/page.ts';
import type { Widget } from '../widgets/widgets.ts';

const LONGEST_WAIT_FACTOR = 10;

export interface MenderParts {
  config: Config;
  store: SceneStore;
  events: EventHub;
}

/** Brings one widget's page back after a crash or a failed load, and shows the error page meanwhile. */
export class PageMender {
  private retry?: NodeJS.Timeout;
  private deadline?: NodeJS.Timeout;
  private failedLoads = 0;
  private crashes = 0;
  /** Undefined until a page has loaded since the last crash. */
  private loadedAt?: number;
  private owesRecovered = false;

  constructor(
    private readonly parts: MenderParts,
    private readonly widget: Widget,
  ) {
    const { page, window } = widget;
    page.on('asked', () => {
      clearTimeout(this.retry);
      this.awaitAnswer();
    });
    page.on('reached', (outcome) => {
      clearTimeout(this.deadline);
      if (outcome.is !== 'failed' || !outcome.kind) this.show(undefined);
    });
    page.on('settled', (isNews) => {
      clearTimeout(this.deadline);
      this.handleSettled(page.state, isNews);
    });
    window.on('waking', () => {
      if (page.state.is === 'failed' && page.state.kind === 'unloaded') page.retry();
    });
    window.contents.on('destroyed', () => {
      clearTimeout(this.retry);
      clearTimeout(this.deadline);
    });
  }

  private get settings(): Config['recovery'] {
    return this.parts.config.recovery;
  }

  private awaitAnswer(): void {
    const timeoutMs = this.settings.load_timeout_ms;
    clearTimeout(this.deadline);
    if (timeoutMs === 0) return;
    this.deadline = setTimeout(() => {
      // A login waits for the viewer, not for the server.
      if (findWindow(this.parts.store.scene, this.widget.id)?.hasDialog) this.deadline?.refresh();
      else this.widget.page.giveUp(`the server did not answer within ${timeoutMs} ms`);
    }, timeoutMs);
  }

  private handleSettled(state: LoadState, isNews: boolean): void {
    if (state.is === 'loaded') this.handleLoaded();
    if (state.is !== 'failed') return;
    if (state.kind === 'crashed' && isNews) this.handleCrash(state);
    // It may have been shown while its process was ending.
    if (state.kind === 'unloaded' && this.widget.window.isAwake) this.retryIn(0);
    if (state.kind !== 'unreachable' && state.kind !== 'refused') return;

    const willRetry = state.kind === 'unreachable' && this.settings.retry_ms > 0;
    if (isNews) log(`Widget ${this.widget.id} did not load: ${state.cause}.`, 'info');
    if (willRetry) this.retryIn(this.waitAfter(this.failedLoads++));
    this.show({ is: state.kind, cause: state.cause, willRetry });
  }

  private handleLoaded(): void {
    this.failedLoads = 0;
    this.loadedAt ??= performance.now();
    this.show(undefined);
    if (!this.owesRecovered) return;
    this.owesRecovered = false;
    this.parts.events.publishAbout(this.widget.id, 'WIDGET_EV_RECOVERED', {});
  }

  private handleCrash({ cause }: Failure): void {
    const { id } = this.widget;
    const { reloads, retry_ms, rest_ms, stable_ms } = this.settings;
    const wasStable = this.loadedAt !== undefined && performance.now() - this.loadedAt > stable_ms;
    this.crashes = wasStable ? 1 : this.crashes + 1;
    this.loadedAt = undefined;
    this.owesRecovered = true;

    const reloading = retry_ms > 0 && this.crashes <= reloads;
    const willRetry = retry_ms > 0 && rest_ms > 0;
    log(`Widget ${id} has crashed: ${cause}.`);
    this.parts.events.publishAbout(id, 'WIDGET_EV_CRASHED', { cause, reloading });
    if (reloading) this.retryIn(this.crashes === 1 ? 0 : this.waitAfter(this.crashes - 2));
    else if (willRetry) this.retryIn(rest_ms);
    if (!reloading) this.show({ is: 'crashed', cause, willRetry });
  }

  private waitAfter(tries: number): number {
    const { retry_ms: firstMs } = this.settings;
    return backOff(firstMs, firstMs * LONGEST_WAIT_FACTOR, tries);
  }

  private retryIn(milliseconds: number): void {
    clearTimeout(this.retry);
    this.retry = setTimeout(() => {
      // The viewer may have gone elsewhere.
      if (this.widget.page.state.is === 'failed') this.widget.page.retry();
    }, milliseconds);
  }

  private show(trouble: Trouble | undefined): void {
    const { store } = this.parts;
    const placed = findWindow(store.scene, this.widget.id);
    if (!placed || !this.settings.error_page || (!trouble && !placed.trouble)) return;
    void store.change((scene) => update(scene, placed.id, { trouble }));
  }
}
