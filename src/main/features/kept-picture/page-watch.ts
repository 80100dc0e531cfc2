import type { Core } from '../../core/core.ts';
import type { KeptPage } from '../../core/hooks.ts';
import { isPageCovered } from '../../core/scene/chrome.ts';
import { findWidget } from '../../core/scene/scene.ts';
import { capture, isWhite } from '../../core/widgets/content.ts';
import type { Widget } from '../../core/widgets/widget.ts';
import { PERIOD_MS, type Pictures } from './pictures.ts';

/** For the page to draw what it has fetched. */
const QUIET_MS = 500;
/** A page that polls its server is never idle. */
const BUSY_MS = 20_000;
/** A page that is white, covered or out of sight may not stay so. */
const AGAIN_MS = 10_000;

/** A hotel's or a café's login page answers for any address, from a host of its own. */
export function isSameSite(url: string, home: string): boolean {
  const hostOf = (one: string): string => new URL(one).hostname.replace(/^www\./, '');
  return URL.canParse(url) && `.${hostOf(url)}`.endsWith(`.${hostOf(home)}`);
}

export interface Host {
  /** The page that the widget shows, if it is at home and its picture is wanted. */
  page: () => KeptPage | undefined;
  onKept: () => void;
}

/** Takes pictures of one widget: once each document has all that it fetches, and then now and then. */
export class PageWatch {
  private timer?: NodeJS.Timeout;
  private isComplete = false;
  /** Counts the documents, and whatever else makes a capture that is under way unfit. */
  private generation = 0;
  /** Whether the document may show what has been erased since. */
  private isOutdated = false;
  private loaderId?: string;
  private isIdle = false;

  constructor(
    private readonly core: Core,
    private readonly widget: Widget,
    private readonly pictures: Pictures,
    private readonly host: Host,
  ) {
    const { page, window } = widget;
    page.on('reached', () => {
      this.cancel();
      this.isOutdated = false;
    });
    page.on('settled', () => this.awaitCompletion());
    window.on('showing', () => this.isComplete && this.lookIn(QUIET_MS));
    window.contents.on('destroyed', () => this.cancel());
    window.devTools.on('message', (method, parameters, session) => {
      if (method === 'Page.lifecycleEvent' && session === undefined)
        this.noteStage(parameters as { name: string; loaderId: string });
    });
    if (page.state.is === 'loaded') this.awaitCompletion();
  }

  /** No picture is taken before the next document. */
  outdate(): void {
    this.cancel();
    this.isOutdated = true;
  }

  private cancel(): void {
    clearTimeout(this.timer);
    this.generation++;
    this.isComplete = this.isIdle = false;
    this.loaderId = undefined;
  }

  /** The DevTools protocol is asked only after the load, and then repeats the stages so far. */
  private awaitCompletion(): void {
    const { page, window } = this.widget;
    if (page.state.is !== 'loaded' || !this.host.page()) return;
    const { generation } = this;
    const { devTools } = window;
    this.lookIn(BUSY_MS);
    void devTools
      .trySend<{ frameTree: { frame: { loaderId: string } } }>('Page.getFrameTree')
      .then(async (tree) => {
        if (generation !== this.generation) return;
        this.loaderId = tree?.frameTree.frame.loaderId;
        await devTools.trySend('Page.enable');
        await devTools.trySend('Page.setLifecycleEventsEnabled', { enabled: true });
      });
  }

  private noteStage({ name, loaderId }: { name: string; loaderId: string }): void {
    if (name !== 'networkIdle' || loaderId !== this.loaderId || this.isIdle) return;
    this.isIdle = true;
    this.lookIn(QUIET_MS);
  }

  private lookIn(waitMs: number): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => {
      const { generation } = this;
      this.isComplete = true;
      // A capture fails if its page goes, which has an event of its own.
      this.look().then(
        (nextMs) => generation === this.generation && this.lookIn(nextMs),
        () => undefined,
      );
    }, waitMs);
  }

  private isFit(): boolean {
    const { store, config } = this.core;
    const { id, page, window } = this.widget;
    const wanted = findWidget(store.scene, id);
    if (!wanted || isPageCovered(wanted) || page.isCovered || !window.isMapped) return false;
    // A call's rotation does not last until the next start.
    if (store.scene.display.rotation !== config.screen.rotation) return false;
    return page.state.is === 'loaded' && isSameSite(page.url, page.home);
  }

  /** Resolves to the time until the next look. */
  private async look(): Promise<number> {
    const { widget, pictures, generation } = this;
    const page = this.host.page();
    if (!page || this.isOutdated) return PERIOD_MS;
    if (pictures.isUsed(page.profile)) {
      // The start's picture may have to be made anew from the older one.
      this.host.onKept();
      return PERIOD_MS;
    }
    if (pictures.waitMs(page) > 0) return pictures.waitMs(page);
    const image = this.isFit() ? await capture(widget) : undefined;
    if (!image || generation !== this.generation || !this.isFit()) return AGAIN_MS;
    const pixels = image.toBitmap();
    if (isWhite(pixels) || pictures.isUsed(page.profile)) return AGAIN_MS;
    await pictures.keep(page, pixels, image.getSize());
    this.host.onKept();
    return PERIOD_MS;
  }
}
