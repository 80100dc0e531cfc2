import { EventEmitter } from 'node:events';
import type { WebContents } from 'electron';
import { endsWithin } from '../../common/waiting.ts';

export const ERR_ABORTED = -3;
const COMMIT_MS = 1000;

export type LoadState = { is: 'loading' | 'loaded' } | { is: 'failed'; cause: string };

const LOADING: LoadState = { is: 'loading' };
const LOADED: LoadState = { is: 'loaded' };
const failed = (cause: string): LoadState => ({ is: 'failed', cause });

const NO_PAGE = failed('it gave no page to show (a download, or an empty answer)');

interface Events {
  /** Mullion is about to start a load. */
  asked: [];
  /** Its history has been erased. */
  forgotten: [];
  url: [url: string];
  title: [title: string];
  /** A load has ended, either way. `isNews` is false for a link that led to no page. */
  settled: [isNews: boolean];
}

/** What a widget shows, where it has been, and how its load stands. */
export class Page extends EventEmitter<Events> {
  state = LOADED;

  /** What the state becomes when Chromium stops loading. */
  private outcome = LOADED;
  /** Where the page stands; undefined until its first URL has been reached. */
  private reachedUrl?: string;
  private askedUrl?: string;
  private isAsked = false;
  private isNews = false;
  /** Those that have started since it last settled. */
  private navigations = 0;

  constructor(
    private readonly contents: WebContents,
    /** The last URL that the middleware gave. */
    public home: string,
  ) {
    super();
    contents.on('did-start-navigation', ({ isMainFrame, isSameDocument }) => {
      if (!isMainFrame || isSameDocument) return;
      this.navigations++;
      if (this.state.is === 'loading') return;
      // A link that leads to no page leaves the old one as it was.
      this.outcome = this.state;
      this.state = LOADING;
      this.isNews = false;
    });
    contents.on('did-navigate', (_event, url, status, statusText) => {
      this.reach(url, status >= 400 ? failed(`HTTP ${status} ${statusText}`.trim()) : LOADED);
    });
    contents.on('did-navigate-in-page', (_event, url, isMainFrame) => {
      if (!isMainFrame) return;
      if (url === this.askedUrl) this.outcome = LOADED;
      this.reachedUrl = url;
      this.emit('url', url);
    });
    contents.on('did-fail-load', (_event, code, description, url, isMainFrame) => {
      if (isMainFrame && code !== ERR_ABORTED) this.reach(url, failed(description));
    });
    contents.on('did-stop-loading', () => {
      if (this.navigations > 1) void this.settleUnlessCommitting();
      else this.settle();
    });
    contents.on('render-process-gone', (_event, { reason }) => {
      this.state = this.outcome = failed(`its process ended (${reason})`);
      this.emit('settled', true);
    });
    contents.on('page-title-updated', (_event, title, isThePages) => {
      this.emit('title', isThePages ? title : '');
    });
  }

  /** Whether Mullion has asked for another page, which has not come yet. */
  get isLeaving(): boolean {
    return this.state.is === 'loading' && this.isAsked;
  }

  /** It changes as soon as a step in the history starts. */
  get historyIndex(): number {
    return this.contents.navigationHistory.getActiveIndex();
  }

  load(url: string): void {
    this.askedUrl = url;
    this.ask(NO_PAGE);
    // The events tell the outcome. This promise also rejects when a page redirects itself.
    this.contents.loadURL(url).catch(() => undefined);
  }

  reload(): void {
    // Chromium would reload the page that is being left.
    if (this.askedUrl !== undefined && (this.state.is === 'loading' || this.state === NO_PAGE)) {
      this.load(this.askedUrl);
    } else {
      this.ask(NO_PAGE);
      this.contents.reload();
    }
  }

  stop(): void {
    if (this.isLeaving) this.outcome = failed('the viewer stopped it');
    this.contents.stop();
    if (this.reachedUrl !== undefined) this.emit('url', this.reachedUrl);
  }

  canGo(offset: -1 | 1): boolean {
    return this.reachedUrl !== undefined && this.contents.navigationHistory.canGoToOffset(offset);
  }

  /** Returns false if there is nowhere to go. */
  go(offset: -1 | 1): boolean {
    if (!this.canGo(offset)) return false;
    this.askedUrl = undefined;
    this.ask(LOADED);
    this.contents.navigationHistory.goToOffset(offset);
    return true;
  }

  forgetHistory(): void {
    this.contents.navigationHistory.clear();
    this.emit('forgotten');
  }

  private ask(outcomeWithoutPage: LoadState): void {
    this.state = LOADING;
    this.outcome = outcomeWithoutPage;
    this.isNews = this.isAsked = true;
    this.emit('asked');
  }

  private reach(url: string, outcome: LoadState): void {
    // A spare window comes with about:blank in its history.
    if (this.reachedUrl === undefined) this.forgetHistory();
    // A reload keeps its title without a word, so only another URL clears it.
    if (url !== this.reachedUrl) this.emit('title', '');
    this.reachedUrl = url;
    this.askedUrl = undefined;
    this.isAsked = false;
    this.outcome = outcome;
    this.isNews = true;
    this.emit('url', url);
  }

  /**
   * Chromium reports a stop when one page ends its load while the next is on its way into the same
   * process. That process takes in the next page before it answers a script.
   */
  private async settleUnlessCommitting(): Promise<void> {
    const { contents, navigations } = this;
    await endsWithin(contents.mainFrame.executeJavaScript(''), COMMIT_MS);
    if (!contents.isDestroyed() && !contents.isLoading() && navigations === this.navigations)
      this.settle();
  }

  private settle(): void {
    this.navigations = 0;
    this.isAsked = false;
    if (this.state.is !== 'loading') return;
    this.state = this.outcome;
    this.emit('settled', this.isNews);
  }
}
